"""Whole files: encodings, syntax, the document and limits."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from calcdoc.engine.errors import InputError
from calcdoc.model.kinds import KINDS
from calcdoc.model.schema import Document
from calcdoc.model.tables import Nested, Several, fields_of
from calcdoc.reading import files
from calcdoc.reading.project import read_project

DOC = Path(__file__).parents[2] / "docs" / "project-file.md"
JOINT = """
[[punching]]
id = "К-1"
support = { cx = "400 мм", cy = "400 мм" }
slab = { h = "220 мм", h0 = "185 мм" }
concrete = { class = "В25" }
loads = [{ F = "62,5 тс", Mx = "45 кН·м" }]
"""
PROJECT = 'format = 1\n[document]\ntitle = "Плита"\n' + JOINT


@pytest.fixture
def read(tmp_path):
    def read(content):
        (tmp_path / "project.toml").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_project(tmp_path)

    return read


@pytest.fixture
def refusal(read):
    def refusal(content):
        with pytest.raises(InputError) as caught:
            read(content)
        return str(caught.value)

    return refusal


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251"])
def test_encodings(read, encoding, newline):
    project = read(PROJECT.replace("\n", newline).encode(encoding))
    assert project == read(PROJECT)
    assert (project.heading.fields, project.members[0].id) == ({"title": "Плита"}, "К-1")


@pytest.mark.parametrize(
    ("text", "encoding"), [("Béton", "cp1252"), ("50 mm²", "cp1252"), ("К-1 А500С", "cp1251"), ("5 Н·м", "cp1251")]
)
def test_code_pages_are_told_apart(text, encoding):
    assert files.decode(text.encode(encoding)) == text


def test_no_break_spaces_between_keys(read):
    assert read(PROJECT.replace(" = ", "\u00a0=\u00a0")) == read(PROJECT)


def test_the_heading(read):
    silent = read(PROJECT)
    assert (silent.language, silent.heading.language, silent.heading.units) == ("en", "ru", "si")
    stated = read(PROJECT.replace('title = "Плита"', 'language = "RU"\nunits = "us"\ndate = 2026-03-01\nrevision = 0'))
    assert (stated.language, stated.heading.units) == ("ru", "us")
    assert stated.heading.fields == {"date": "2026-03-01", "revision": "0"}


def test_messages_are_in_the_stated_language(refusal):
    russian = PROJECT.replace("title", 'language = "ru"\ntitle')
    assert "К-1: slab.hh: неизвестный ключ" in refusal(russian.replace("h =", "hh ="))
    assert "строка 12" in refusal(russian + "oops")
    assert "строка 12" in refusal(russian.encode() + b"\xff")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (PROJECT.replace("format = 1", ""), "format = 1"),
        (PROJECT.replace("format = 1", "format = true"), "format = 1"),
        (PROJECT.replace("format = 1", "format = 2"), "update calcdoc"),
        ("format = 1", "no members"),
        (PROJECT + JOINT.replace("К-1", " K–1"), "repeats the id"),
        (PROJECT.replace('id = "К-1"', ""), "[[punching]] 1: id: not given"),
        (PROJECT.replace("[[punching]]", "[punching]"), "double brackets"),
        (PROJECT.replace("[[punching]]", "[[punchng]]"), "did you mean punching"),
        (PROJECT + "[defaults.slab]", "defaults.slab: unknown key"),
        (PROJECT.encode() + b"# \xff", "line 11 is not text"),
        (b"PK\x03\x04\0\0\0\0\0", "not text"),
        ("a = " + "[" * 100_000, "nested too deeply"),
        ("a" + ".a" * 100_000 + " = 1", "nested too deeply"),
        ("a = " + "9" * 100_000, "too long"),
        (PROJECT + "openings = [" + "{}," * 501 + "]", "from 0 to 500"),
    ],
    ids=lambda value: value if len(value) < 40 and isinstance(value, str) else "",
)
def test_a_wrong_file(refusal, content, cause):
    message = refusal(content)
    assert "project.toml" in message
    assert cause in message


@pytest.mark.parametrize(
    ("line", "mend"),
    [
        ("edges = { left = 150 мм }", "in quotes"),
        ("method = sp63", "in quotes"),
        ("method = «sp63»", "straight quotes"),
        ('method = "sp63', "not closed"),
        ("steel = { E = 0,9 }", "decimal point"),
        ('edges = { lеft = "0 мм" }', "Latin letters"),
        ('id = "again"', "given twice"),
        ("edges = False", "small letters"),
        ('edges = { left = "0 мм",\n top = "0 мм" }', "one line"),
        ('note = "C:\\Users"', "backslash"),
    ],
)
def test_a_syntax_error_has_its_line_and_mend(refusal, line, mend):
    message = refusal(PROJECT + line + "\n")
    assert "line 11," in message
    assert mend in message


def test_a_missing_or_huge_file(tmp_path, refusal):
    with pytest.raises(InputError, match=r"project\.toml: there is no such file"):
        read_project(tmp_path)
    assert "larger than 32 MB" in refusal(PROJECT + "#" * 32 * 2**20)


def test_a_plain_joint_needs_no_shapely(tmp_path, read):
    read(PROJECT)
    script = (
        "import pathlib, sys; from calcdoc.reading.project import read_project;"
        "read_project(pathlib.Path(sys.argv[1])); sys.exit('shapely' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, tmp_path], check=False).returncode == 0


def keys_of(table):
    for key, field in fields_of(table).items():
        yield key
        inner = field.item if isinstance(field, Several) else field
        if isinstance(inner, Nested):
            yield from keys_of(inner.table)


def test_the_reference_names_every_key_and_its_example_reads(read):
    page = DOC.read_text(encoding="utf-8")
    keys = {key for table in (Document, *(kind.table for kind in KINDS.values())) for key in keys_of(table)}
    assert {key for key in keys if f"`{key}`" not in page} == set()
    example = re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1]
    assert read(example).members[0].given["slab.h0"].value == 185
