"""Builds the chapter on the method: what holds for all members, and so is said once."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcdoc.engine.operations import Term
from calcdoc.engine.records import replace
from calcdoc.engine.sources import DERIVED, Source
from calcdoc.engine.text import COMMA, SPACE, Text
from calcdoc.engine.trace import Entry, MethodInfo, Statement
from calcdoc.model.kinds import has_checks
from calcdoc.model.method_names import name_of
from calcdoc.model.project_trace import Trace
from calcdoc.report.document import Document, Line
from calcdoc.report.formulas import compose, plain
from calcdoc.report.formulas.tree import without_refs
from calcdoc.report.outline.brief import shared
from calcdoc.report.outline.brief.elements import totals_of
from calcdoc.report.outline.brief.selection import Brief, briefs_of, is_printed, items_of
from calcdoc.report.outline.brief.simplifying import reached
from calcdoc.report.outline.brief.steps import compact
from calcdoc.report.outline.brief.values import stated
from calcdoc.report.outline.inputs import symbol_text
from calcdoc.report.outline.reasons import PREMISES, REASONS
from calcdoc.report.outline.steps import add_figure, citation_of

_WITH_CONTOURS = ("punching", "contour")
_WHY_CUBED = Text(
    "A contour is a line with no width, so $I$ = ∫$x$²d$l$ is a length³ (m³, not m⁴), and $S$ and $W$ are a length². "
    "As in SP 63, $I_x$ and $W_x$ are taken in the direction of $x$, not about it.",
    "Контур — линия без ширины, поэтому $I$ = ∫$x$²d$l$ имеет размерность длины в кубе (м³, а не м⁴), а $S$ и $W$ — "
    "длины в квадрате. Как и в СП 63, $I_x$ и $W_x$ вычисляются в направлении оси $x$, а не относительно неё.",
)
_ROUNDING = Text(
    "Values are calculated unrounded, and each printed line gives its result within one unit of the last digit. In a "
    "min or a max the side that wins is underlined. A step that cites no source follows from geometry or statics, or "
    "is the program's own reading.",
    "Вычисления выполнены без округления; результат каждой строки воспроизводится по напечатанным числам с точностью "
    "до единицы последнего разряда. В min и max подчёркнуто принятое значение. Формулы без ссылки следуют из "
    "геометрии или статики либо приняты в программе.",
)
_ASSUMED = Text(
    "Unless a member's inputs say otherwise, the following is assumed.",
    "Если в исходных данных элемента не указано иное, принято следующее.",
)
_ELEMENTS = Text(
    "A contour is divided into elements $i$, whose properties are tabulated by the formulas below. A column marked Δ "
    "holds the terms of a sum. Further indices tell contours apart.",
    "Контур разбит на элементы $i$; их характеристики сведены в таблицы и вычислены по формулам ниже. В графах со "
    "знаком Δ даны слагаемые суммы. Дополнительные индексы различают контуры.",
)
_ALONG_Y = Text("The formulas along $y$ are alike.", "Формулы для оси $y$ аналогичны.")
_SWAP = str.maketrans("xy", "yx")
_OF_KIND = Text("{title} ({kind})", "{title} ({kind})")
_STOP = Text(".", ".")


class _Worked(NamedTuple):
    method: MethodInfo
    briefs: list[Brief]
    decides: bool  # the member's verdict


def add_method(doc: Document, trace: Trace, sources: Sequence[Source]) -> dict[int, Entry]:
    """Add the chapter, and note in `doc.assumed` the defaults that it states. A framed volume lists sources last.

    Returns the materials' values that it works, by their places among the blocks.
    """
    worked = [
        _Worked(result.method, briefs_of(result), result is member.results[0])
        for member in trace.members
        if has_checks(member.kind) and not member.sheet
        for result in (*member.results, *member.also)
    ]
    doc.heading(1, Text("Method", "Методика расчёта"), "sources")
    if not doc.page.gost:
        doc.listing([source.reference for source in sources if source.id != DERIVED.source.id], numbered=True)
    if any(member.worked for member in trace.members):
        doc.paragraph(_ROUNDING)
    for figure in trace.figures:
        add_figure(doc, figure)
    _add_assumptions(doc, trace, worked)
    materials = {}
    for entry, line in _materials(doc, worked) if doc.is_brief else ():
        materials[len(doc.blocks)] = entry
        doc.blocks.append(compact(line, doc))
    if any(member.kind in _WITH_CONTOURS for member in trace.members):
        doc.paragraph(_WHY_CUBED)
    _add_element_formulas(doc, [brief for each in worked for brief in each.briefs])
    return materials


def _set(line: Line, doc: Document) -> Line:
    """Set a line closely. It belongs to no one member, so its values cannot be followed on the screen."""
    conditions = [replace(each, row=without_refs(each.row)) for each in line.conditions]
    formula = line.formula and replace(line.formula, row=without_refs(line.formula.row))
    return compact(replace(line, conditions=conditions, formula=formula), doc)


def _add_assumptions(doc: Document, trace: Trace, worked: Sequence[_Worked]) -> None:
    taken: dict[tuple[MethodInfo, str], dict[object, Entry]] = {}
    for method, briefs, _ in worked:
        # A value that the project states is explained too, if it is the usual one.
        usual = (it for brief in briefs for it in brief.whole.values() if (it.key, it.value) in REASONS)
        for entry in (*shared.assumptions_of(briefs), *usual):
            taken.setdefault((method, entry.key), {}).setdefault(entry.value, entry)
    by_title: dict[Text, dict[Text, list[MethodInfo]]] = {}
    for (method, key), by_value in taken.items():
        entry, *others = by_value.values()
        if not others:
            doc.assumed.add((method.id, key))
            if entry.value is not False or (key, False) in REASONS:  # a switch that is off is seldom worth a word
                by_title.setdefault(entry.title, {}).setdefault(_assumption(doc, entry), []).append(method)
    items = [
        words if len(ways) == 1 else COMMA.join(map(name_of, methods)) + Text(". ", ". ") + words
        for ways in by_title.values()
        for words, methods in ways.items()
    ]
    used = dict.fromkeys((member.kind, result.method.id) for member in trace.members for result in member.results)
    items += dict.fromkeys(PREMISES[each] for each in used if each in PREMISES)
    items += _asides([brief for each in worked for brief in each.briefs if brief.is_aside])
    if items:
        doc.paragraph(_ASSUMED)
        doc.listing(items)


def _assumption(doc: Document, entry: Entry) -> Text:
    is_number = isinstance(entry.value, float)
    words = entry.title + (SPACE if is_number and entry.symbol else Text(": ", ": ")) + stated(entry, doc.style)
    if citation := citation_of(entry.source):
        words += Text(" [{source}]", " [{source}]").format(source=citation)
    if reason := REASONS.get((entry.key, entry.value)):
        return words + _STOP + SPACE + reason
    note = entry.note.for_reviewer() if is_number and entry.note else None
    if not (note and note.en):
        return words + _STOP
    return words + Text(": ", ": ") + Text(note.en.rstrip("."), note.ru.rstrip(".")).lowered() + _STOP


def _asides(briefs: Sequence[Brief]) -> Iterator[Text]:
    """Yield the notes of the workings that check nothing, since they say what is left to the engineer."""
    about: dict[Text, dict[Text, None]] = {}
    for brief in briefs:
        for item in items_of(brief.working):
            if isinstance(item, Statement) and is_printed(item):
                titles = about.setdefault(item.text.for_reviewer(), {})
                titles |= {brief.working.title: None} if brief.working.title else {}
    for note, titles in about.items():
        listed = Text("; ", "; ").join(title.lowered() if place else title for place, title in enumerate(titles))
        yield listed + _STOP + SPACE + note if titles else note


def _materials(doc: Document, worked: Sequence[_Worked]) -> Iterator[tuple[Entry, Line]]:
    said = set()
    for each in worked:
        for entry, brief in shared.materials_of(each.briefs).values() if each.decides else ():
            behind = [brief.whole[name] for name in sorted(reached([entry.name], brief.whole))]
            if (key := (entry, *(it.value for it in behind))) not in said:
                said.add(key)
                classes = [brief.whole[name].note for it in behind if it.kind == "lookup" for name in it.choices]
                title = _OF_KIND.format(title=entry.title, kind=COMMA.join(dict.fromkeys(filter(None, classes))))
                source = citation_of(entry.source)
                line = Line(
                    doc.style.runs(title),
                    doc.style.runs(source) if source else (),
                    formula=compose.step(entry, brief.whole, doc.style),
                    notes=[doc.style.runs(entry.note.for_reviewer())] if entry.note else (),
                )
                yield entry, line


def _add_element_formulas(doc: Document, briefs: Sequence[Brief]) -> None:
    """Add the formulas of the tabulated values and of their sums, each once and in symbols."""
    lines: dict[str, Line] = {}
    measured: dict[Text, Entry] = {}
    twinned = False
    for entry, kind, brief in _tabulated(briefs):
        if entry.term is None:
            measured.setdefault(entry.title, entry)
            continue
        formula = compose.general(entry, brief.whole, doc.style)
        spelled = plain.write(formula)
        if spelled not in lines and _along_the_other_axis(spelled) in lines:
            twinned = True
        elif spelled not in lines:
            title = _OF_KIND.format(title=entry.title, kind=kind) if kind else entry.title
            source = citation_of(entry.source)
            conditions = [compose.general_fact(fact, brief.whole, doc.style) for fact in entry.facts]
            lead = Text("if", "при").plain(doc.style.language)
            runs = doc.style.runs
            lines[spelled] = Line(runs(title), runs(source) if source else (), conditions, formula, lead=lead)
    if not lines:
        return
    words = _ELEMENTS + SPACE + _ALONG_Y if twinned else _ELEMENTS
    if measured:
        ordered = sorted(measured.values(), key=lambda entry: entry.symbol)
        places = Text("; ", "; ").join(
            symbol_text(it.symbol) + Text(" – ", " — ") + it.title.lowered() for it in ordered
        )
        words += Text(" Measured on the plan: {list}.", " По схеме измерены: {list}.").format(list=places)
    doc.paragraph(words)
    doc.blocks += [_set(line, doc) for line in lines.values()]


def _along_the_other_axis(spelled: str) -> str:
    return spelled.translate(_SWAP).replace("may", "max")


def _in_words(term: Term | None, brief: Brief) -> object:
    """Return a formula with titles for its names, which is the same in every row and in every table of elements."""
    if term is None or term[0] == "num":
        return term
    if term[0] == "ref":
        return brief.whole[term[1]].title
    return tuple(_in_words(each, brief) if isinstance(each, tuple) else each for each in term)


def _tabulated(briefs: Sequence[Brief]) -> Iterator[tuple[Entry, Text | None, Brief]]:
    """Yield each distinct formula of the tables, with the kind of element that it is for; then those of the sums."""
    seen: set[object] = set()
    sums = []
    for brief in briefs:
        for table in brief.tables():
            for entry in table.entries:
                if entry.name in brief.needed and isinstance(entry.value, float):
                    kind = table.kinds[entry.row - 1] if entry.choices and table.kinds[entry.row - 1].en else None
                    if (key := (entry.title, kind, entry.source, _in_words(entry.term, brief))) not in seen:
                        seen.add(key)
                        yield entry, kind, brief
        sums += [(brief.whole[name], None, brief) for name in totals_of(brief)]
    yield from sums
