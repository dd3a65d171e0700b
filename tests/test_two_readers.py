"""The reviewer reads a remark's statement, and the engineer its advice too."""

import re
import tomllib

import pytest
from building import project, results, trace
from examples import NAMES, calculation
from msgspec import Struct

from calcdoc import api, declare
from calcdoc.audit.verify.methods import other_findings
from calcdoc.engine.procedure import Rule
from calcdoc.engine.sources import DERIVED, Source
from calcdoc.engine.text import LANGUAGES, Text, advice, by_reader, engineer_only, mended
from calcdoc.methods import registry
from calcdoc.model.kinds import KINDS
from calcdoc.reading.floor import notices
from calcdoc.report import wording
from calcdoc.report.outline.volume import document_of
from calcdoc.report.writers import html
from calcdoc.storage import trace_file

METHODS = [registry.find(kind, id) for kind, each in KINDS.items() for id in each.methods]
FOR_THE_ENGINEER = re.compile(
    "|".join(
        [
            *(rf"\b{re.escape(id)}\b" for id in registry.BUILT_IN),
            r"\b(true|false|calcdoc|tip)\b|\[\[|\w = [\"\[{]",
            r"\b[A-Za-z]+_[A-Za-z]|\b[a-z]{3,}\.[A-Za-z]{1,}\b(?<!\.dxf)(?<!\.csv)(?<!\.xlsx)",  # keys
            r"\b[Tt]he option\b|\b[Пп]араметр(ом|а)? [a-z]",
            r"(^|[.;:] )(?i:check|give|try|write|add|remove|compare|confirm|make sure|set|use|move|draw) (?!of\b|at\b)",
            r"(?i:\b(?!плите|защите|высоте|расчете|свете)[а-яё]{3,}(ьте|йте|ите|итесь)\b)",  # imperatives
        ]
    )
)
BLADE = {
    "support": {"cx": "1500 mm", "cy": "250 mm"},
    "slab": {"h0": "200 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "400 kN"}],
}


def texts_in(value):
    if isinstance(value, Text):
        yield value
    elif isinstance(value, Source):
        yield value.name  # a reference has a DOI, and its authors' initials
    elif isinstance(value, Struct):
        for name in value.__struct_fields__:
            if name not in ("arguments", "notes"):  # not printed, and the user's own
                yield from texts_in(getattr(value, name))
    elif isinstance(value, tuple | list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from texts_in(each)


def leaks(texts):
    """The statements that hold a key, a method's id or advice. Symbols and unfilled places are not words."""
    statements = (
        " ".join(piece for piece in wording.for_reviewer(text).pieces(language) if isinstance(piece, str))
        for text in set(texts)
        for language in LANGUAGES
    )
    return sorted(each for each in statements if FOR_THE_ENGINEER.search(re.sub(r"\{\w+\}", "…", each)))


@pytest.mark.parametrize(
    "words", ["Try blade = true.", "Задайте slab.h.", "It fails by sp63.", "Low. Check the unit.", "Give A_sw."]
)
def test_a_leak_is_seen(words):
    assert leaks([Text.verbatim(words)])


@pytest.mark.parametrize("method", METHODS, ids=lambda method: f"{method.kind}-{method.id}")
def test_no_declared_text_speaks_to_the_engineer(method):
    fields = (getattr(node, name, None) for node in method.nodes for name in ("title", "text", "note", "words"))
    assert leaks([method.title, *(text for field in fields for text in texts_in(field))]) == []
    assert all(wording.for_reviewer(node.text).ru for node in method.nodes if isinstance(node, Rule))


@pytest.mark.parametrize("name", NAMES)
def test_no_example_speaks_to_the_engineer(name):
    traced = api.trace(calculation(name))
    remarks = [text for member in traced.members for text in wording.remarks(member)]
    assert leaks([*texts_in((traced.members, traced.notices)), *remarks]) == []


def test_no_notice_of_a_drawing_speaks_to_the_engineer():
    assert leaks(each.text for each in vars(notices).values() if isinstance(each, notices.Notice)) == []


def test_each_reader_has_their_own_words():
    key = by_reader(engineer=Text.key("slab.h"), reviewer=Text("the thickness", "толщина"))
    text = (Text("No {key}.", "Не задана {key}.") + advice("Give {key}.", "Задайте {key}.")).format(key=key)
    assert text.plain("en") == "No slab.h. Give slab.h."
    assert wording.for_reviewer(text) == Text("No the thickness.", "Не задана толщина.")


def test_advice_may_hold_advice():
    text = mended(Text("Fact", "Факт"), Text("; mend", "; совет") + engineer_only(Text(" it", " ещё")) + Text("!", "!"))
    assert (text.plain("ru"), text.for_reviewer().plain("ru")) == ("Факт; совет ещё!.", "Факт.")


@pytest.mark.parametrize("name", ["$[$", "$]$ x", "a $<$ b $>$", "\\", "\\$[$", "$"])
def test_a_users_words_are_never_a_mark(name):
    text = (Text("Load {name} fails.", "{name}") + advice("Mend {name} now.", "{name}")).format(name=name)
    assert text.plain("en") == f"Load {name} fails. Mend {name} now."
    assert text.for_reviewer().plain("en") == f"Load {name} fails."


def test_the_stored_trace_keeps_both():
    (warning,) = trace_file.read(trace_file.write(trace(project(BLADE), "steps"))).members[0].results[0].warnings
    assert "blade = true" in warning.plain("ru")
    assert wording.for_reviewer(warning).plain("ru").endswith("несущая способность может быть завышена.")


def test_the_advice_on_a_long_support_works_as_typed():
    (warning,) = results(BLADE)[0]["warnings"]
    typed = tomllib.loads(re.search(r"options = \{.*\}", warning)[0])
    assert typed == {"options": {"sp63": {"blade": True}}}
    assert results(BLADE | typed)[0]["warnings"] == []


def test_a_compared_method_that_lacks_a_value_is_told_of_without_keys():
    (member,) = trace(project(BLADE | {"compare": ["mc2010"]}), "steps").members
    reason = list(wording.remarks(member))[-1]
    assert "mc2010" in reason.plain("en")
    assert wording.for_reviewer(reason).plain("en").startswith("fib Model Code 2010: The check was not made")
    assert leaks([reason]) == []


def test_a_step_with_no_clause_has_no_mark():
    assert DERIVED.citation == Text("", "")


def test_the_unit_width_answers_its_question():
    page = html.write(document_of(api.trace(calculation("unit-width")))).decode()
    conclusion = re.sub(r"<[^>]+>", "", page).partition("Contours measured")[2][:200]
    assert "The moment of inertia of a design contour is in m3, not m4" in conclusion


def test_verify_sees_a_statement_that_was_passed_off_as_advice():
    text = Text("It may be overrated.", "Может быть завышена.")
    assert list(other_findings(text, engineer_only(text), text, "changed"))


def test_an_own_method_names_what_it_ignores_by_title(monkeypatch):
    words = Text("Force", "Сила")
    force = declare.Input("F", "load.F", unit="kN", title=words)
    check = declare.Check("k", force / declare.constant(1, "MN"), title=words, source=DERIVED)
    method = declare.make_method("office", [check], title=words, source=Source("own", words, words), kind="punching")
    monkeypatch.setitem(registry.added, ("punching", "office"), method)
    (member,) = trace(project(BLADE | {"method": "office"}), "steps").members
    (warning,) = member.results[0].warnings
    assert "slab.h0" in warning.plain("en")
    assert "рабочая высота" in wording.for_reviewer(warning).plain("ru")
    assert leaks([warning]) == []
