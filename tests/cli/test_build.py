"""`build`: its flags, the files it leaves, and users' text in them."""

import errno
import json
import re
from pathlib import Path

import pdfplumber
import pytest
from outline import html_outline

from calcdoc import api

TYPED = ["<b>&amp;", "$x_1$", "{x} {0} {{ 7*7 }}", "a\\b\\\\c\\", '"><script>', "%s *a* _b_"]


def page(name="r.html"):
    return Path(name).read_text(encoding="utf-8")


def listing():
    return sorted(each.name for each in Path().iterdir())


def test_a_failing_member_still_builds(run, write):
    write({"C1": "600 kN"})
    done = run("build", ".", "-o", "r.html", "-o", "new/папка/R.JSON")
    assert done.exit_code == 0
    assert "1.250" in done.stdout
    assert done.stderr.splitlines() == ["Wrote r.html", f"Wrote {Path('new/папка/R.JSON')}"]
    assert "C1 FAILS" in html_outline(page())
    assert json.loads(page("new/папка/R.JSON"))["members"][0]["results"][0]["verdict"] == "fail"
    assert listing() == ["new", "project.toml", "r.html"]


@pytest.mark.parametrize(
    ("flags", "language", "resistance"),
    [
        ("", "en", r"480(\.0)? ?kN"),
        ("--lang ru", "ru", r"480(,0)? ?кН"),
        ("--lang ru --units mkgf", "ru", r"48,95 ?тс"),  # 480/9.80665
        ("--units us", "en", r"107\.9 ?kip"),  # 480/4.44822
    ],
)
def test_language_and_units(run, write, flags, language, resistance):
    write()
    done = run("build", ".", "-o", "r.html", *flags.split())
    assert ("0,500" if language == "ru" else "0.500") in done.stdout
    assert f'<html lang="{language}"' in page()
    assert re.search(resistance, html_outline(page()))


def test_only_keeps_the_named_members(run, write):
    write({"K-1": "240 kN", "K-2": "240 kN", "K-3": "240 kN"})
    done = run("build", ".", "-o", "r.html", "--only", "K-3", "--only", "К-1")  # the second К is Cyrillic
    for text in (done.stdout, html_outline(page())):
        assert set(re.findall(r"K-\d", text)) == {"K-1", "K-3"}


def test_only_refuses_every_unknown_id(run, write):
    write()
    done = run("build", ".", "-o", "r.html", "--only", "C7", "--only", "C1", "--only", "C8")
    assert done.exit_code == 2
    assert [line.split(": ")[1] for line in done.stderr.splitlines()] == ["C7", "C8"]
    assert listing() == ["project.toml"]


@pytest.mark.parametrize(
    ("target", "mend"),
    [("r.txt", ".html"), ("r", ".html"), ("project.toml", ".html"), ("old.html", "folder"), (".", "folder")],
)
def test_a_wrong_target_is_refused_before_any_calculation(run, write, monkeypatch, target, mend):
    write()
    Path("old.html").mkdir()
    monkeypatch.setattr(api, "check", lambda project: pytest.fail("it calculated"))
    done = run("build", ".", "-o", "good.html", "-o", target)
    assert (done.exit_code, done.stdout) == (2, "")
    assert done.stderr.startswith(f"{target}: ")
    assert mend in done.stderr
    assert listing() == ["old.html", "project.toml"]


def test_a_wrong_target_is_listed_with_the_projects_faults(run, write):
    write({"C1": "240"})
    faults = run("build", "project.toml", "-o", "r.txt").stderr.splitlines()
    assert [fault.split(": ")[0] for fault in faults] == ["project.toml", "r.txt"]


@pytest.mark.parametrize("target", ["project.toml/r.html", "r" * 300 + ".html"], ids=["under a file", "too long"])
def test_a_target_that_cannot_be_made_spares_the_others(run, write, target):
    write()
    done = run("build", ".", "-o", target, "-o", "r.html")
    assert done.exit_code == 2
    assert done.stderr.startswith(f"{Path(target)}: cannot be written")
    assert listing() == ["project.toml", "r.html"]


def test_a_full_disk_leaves_the_old_report_whole(run, write, monkeypatch):
    def write_half(path, content):
        with path.open("wb") as file:
            file.write(content[: len(content) // 2])
        raise OSError(errno.ENOSPC, "No space left on device")

    write()
    Path("r.json").write_text("old", encoding="utf-8")
    monkeypatch.setattr(Path, "write_bytes", write_half)
    done = run("build", ".", "-o", "r.json")
    assert (done.exit_code, page("r.json"), listing()) == (2, "old", ["project.toml", "r.json"])
    assert "No space left" in done.stderr


@pytest.mark.parametrize("typed", TYPED)
def test_users_text_prints_as_typed(run, write, typed):
    write({f"I{typed}": "240 kN", "C2": "600 kN"}, title=f"T{typed}", load=f"L{typed}")
    done = run("build", ".", "-o", "r.html")
    assert f"I{typed}" in done.stdout
    assert f"L{typed}" in done.stdout
    outline = html_outline(page())
    assert f"h1: T{typed}\n" in outline
    assert f"I{typed} passes" in outline
    assert f"under load L{typed}." in outline
    assert "<b>&" not in page()
    assert '"><script>' not in page()


def test_users_text_prints_as_typed_in_a_pdf(run, write, pango):
    typed = "<b>&$x${x}\\"
    write({f"I{typed}": "240 kN"}, title=f"T{typed}", load=f"L{typed}")
    assert run("build", ".", "-o", "r.pdf").exit_code == 0
    with pdfplumber.open("r.pdf") as pdf:
        text = "".join(each.extract_text(x_tolerance=1.5) for each in pdf.pages[:2])
    assert all(letter + typed in text for letter in "TIL")


def test_a_logo_in_cmyk_goes_into_a_typst_pdf(run, write):
    from PIL import Image

    Image.new("CMYK", (90, 30), (255, 0, 0, 0)).save("logo.jpg")
    file = write()
    file.write_text(file.read_text("utf-8").replace("[document]", "[document]\nlogo = 'logo.jpg'"), "utf-8")
    assert run("build", ".", "-o", "r.pdf", "--engine", "typst").exit_code == 0


def test_weasyprint_names_the_letters_that_its_fonts_lack(run, write, pango):
    write(title="Slab 板")
    assert "fonts have no 板" in run("build", ".", "-o", "r.pdf", "--detail", "summary").stderr
