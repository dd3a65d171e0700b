"""What every method, and every piece of wording, must have."""

import ast
import re
from pathlib import Path

import pytest

import calcdoc
from calcdoc.engine.declare import Clause, Lookup, Step, Variable
from calcdoc.engine.nodes import walk
from calcdoc.methods import registry
from calcdoc.model.kinds import KINDS

METHODS = [(kind, id) for kind in KINDS for id in registry.names(kind)]
CYRILLIC = re.compile("[А-Яа-яЁё]")
PLACE = re.compile(r"\{(\w+)\}")
# Symbols, places, and names such as keys or codes, which read the same in both languages.
NOT_WORDS = re.compile(r"\$[^$]*\$|\{[^{}]*\}|\S*[\d_=]\S*")


@pytest.mark.parametrize(("kind", "id"), METHODS)
def test_every_formula_has_a_source(kind, id):
    method = registry.find(kind, id)
    assert (method.kind, method.id) == (kind, id)
    formulas = [node for node in method.nodes if isinstance(node, Step | Lookup)]
    assert formulas
    assert [f.name for f in formulas if not (isinstance(f.source, Clause) and f.source.source.reference.en)] == []


@pytest.mark.parametrize(("kind", "id"), METHODS)
def test_every_variable_has_its_search(kind, id):
    for sheet in registry.find(kind, id).procedures:
        assert {node for node in walk(sheet) if isinstance(node, Variable)} == {s.variable for s in sheet.searches}


def fault_of(en, ru):
    if bool(en.strip()) != bool(ru.strip()):
        return "an empty side"
    if CYRILLIC.search(en):
        return "Cyrillic in the English"
    if re.search("[a-z]{3}", NOT_WORDS.sub("", en)) and not CYRILLIC.search(ru):
        return "no Russian"
    return "different places" if set(PLACE.findall(en)) != set(PLACE.findall(ru)) else None


def literal(node):
    """A string as written. What an f-string puts in may differ by language, and stands as 0."""
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else " 0 " for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def pairs(source):
    """The line and the sides of each Text(...) that is written out."""
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call):
            sides = [literal(node) for node in (*call.args, *(k.value for k in call.keywords if k.arg in ("en", "ru")))]
            if len(sides) == 2 and None not in sides and getattr(call.func, "id", "") == "Text":
                yield call.lineno, *sides


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        ('Text("Length", "")', "an empty side"),
        ('Text(en="Length", ru="Length")', "no Russian"),
        ('Text(f"Length {v}", f"Length {v}")', "no Russian"),
        ('Text("Длина", "Длина")', "Cyrillic in the English"),
        ('Text("Load {name}", "Сочетание {имя}")', "different places"),
        ('Text("$alpha$ = {value}", "$alpha$ = {value}")', None),
    ],
)
def test_a_missing_translation_is_noticed(call, fault):
    assert [fault_of(en, ru) for _, en, ru in pairs(call)] == [fault]


def test_all_wording_is_translated():
    files = sorted(Path(calcdoc.__file__).parent.rglob("*.py"))
    texts = [(file, *pair) for file in files for pair in pairs(file.read_text(encoding="utf-8"))]
    assert len(texts) > 300
    assert [f"{file}:{line}: {fault}: {en}" for file, line, en, ru in texts if (fault := fault_of(en, ru))] == []


@pytest.mark.parametrize(("kind", "id"), METHODS)
def test_titles_made_by_helpers_are_translated(kind, id):
    titles = {title for node in registry.find(kind, id).nodes if (title := getattr(node, "title", None))}
    assert [title for title in titles if fault_of(title.en, title.ru)] == []
