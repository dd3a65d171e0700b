"""Words the rules that a member breaches: each once, with the figures of its worst load and the names of the others."""

from collections.abc import Sequence
from functools import lru_cache

from calcdoc.calculation.loads import name_of
from calcdoc.engine.judging import Outcome, RuleBreach
from calcdoc.engine.nodes import walk
from calcdoc.engine.procedure import Rule
from calcdoc.engine.records import replace
from calcdoc.engine.remarks import Remark
from calcdoc.engine.text import COMMA, Text
from calcdoc.engine.trace import LOAD
from calcdoc.model.project import Load

_NAMED_LOADS = 5  # in a warning; the rest are counted


def remark_of(findings: Sequence[tuple[RuleBreach, Outcome]], loads: Sequence[Load]) -> Remark:
    """Make one remark of a rule's findings, each given with the outcome of the contour where it was found."""
    worst, outcome = max(findings, key=lambda pair: max(_severities(*pair)))
    severities = _severities(worst, outcome)
    rule, place = worst.rule, severities.index(max(severities))
    remark = rule.remark(worst.figures, place)
    text = _not_met(rule, remark.text) if rule.breach == "broken" else remark.text
    if rule.worst_by is not None:
        remark = replace(remark, severity=severities[place][0])
    numbers = dict.fromkeys([int(worst.loads[place]), *sorted(n for each, _ in findings for n in each.loads.tolist())])
    if len(loads) < 2 or (len(numbers) == len(loads) and not _varies(rule)):
        return replace(remark, text=text)
    names = [Text.verbatim(name_of(loads, number)) for number in list(numbers)[:_NAMED_LOADS]]
    if len(numbers) > _NAMED_LOADS:
        names.append(Text("and {n} more", "и ещё {n}").format(n=len(numbers) - _NAMED_LOADS))
    if len(names) == 1:
        form = Text("Load {name}: ", "Сочетание {name}: ")
    else:
        form = Text("Load {name} (also {rest}): ", "Сочетание {name} (также {rest}): ")
    lead = form.format(name=names[0], rest=COMMA.join(names[1:]))
    return replace(remark, text=lead + text, lead=lead, arguments=(*remark.arguments, ("load", names[0])))


def _severities(found: RuleBreach, outcome: Outcome) -> list[tuple[float, ...]]:
    """Return what orders a finding's loads: the rule's own figure if it names one, then verdict and utilization."""
    columns = [outcome.verdict[found.loads], outcome.utilization[found.loads], *found.figures.values()]
    if found.rule.worst_by is not None:
        columns.insert(0, found.figures[found.rule.worst_by.name])
    return list(zip(*(column.tolist() for column in columns), strict=True))


def _not_met(rule: Rule, text: Text) -> Text:
    assert rule.source
    if rule.source.is_derived:
        return Text("Requirement not met: {text}.", "Нарушено требование: {text}.").format(text=text.lowered())
    form = Text("Requirement not met: {text} ({source}).", "Нарушено требование: {text} ({source}).")
    return form.format(text=text.lowered(), source=rule.source.citation)


@lru_cache(maxsize=1024)
def _varies(rule: Rule) -> bool:
    """Return whether the rule's wording may differ from load to load."""
    return any(getattr(node, "key", "").startswith(LOAD) for step in rule.about for node in walk(step))
