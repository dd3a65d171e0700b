"""Rules and stops: as they are judged on arrays, and as they are traced."""

import numpy as np
import pytest

from calcdoc.engine import declare as d
from calcdoc.engine import tracing
from calcdoc.engine.judging import NO_RATIO, judge
from calcdoc.engine.trace import VERDICTS, Statement

T = d.Text("Title", "Название")
a = d.Input("a", "a", title=T)
check = d.Check("k", d.sqrt(a) / 4, title=T, source=d.DERIVED)


def judged(items, numbers):
    procedure = d.Procedure("procedure", None, items)
    outcome = judge(procedure, procedure.frame({"a": np.array(numbers, dtype=float)}, count=len(numbers)))
    pairs = list(zip((VERDICTS[each] for each in outcome.verdict), outcome.utilization, strict=True))
    for number, pair in zip(numbers, pairs, strict=True):
        alone = judge(procedure, procedure.frame({"a": float(number)}))
        assert (VERDICTS[alone.verdict[0]], alone.utilization[0]) == pair
    return pairs


def traced(items, number):
    procedure = d.Procedure("procedure", None, items)
    working = tracing.work(procedure, procedure.frame({"a": float(number)}), {})
    return [item.status if isinstance(item, Statement) else item.name for part in working.parts for item in part.items]


@pytest.mark.parametrize(
    ("rule", "verdict", "status"),
    [
        (d.require(a < 2, T, d.DERIVED), "fail", "broken"),
        (d.fail(a > 2, T), "fail", "fail"),
        (d.scope(a < 2, T, stops=False), "not_applicable", "not_applicable"),
        (d.needs(a < 2, T), "incomplete", "incomplete"),
        (d.warn(a > 2, T), "pass", "warning"),
        (d.note(T, when=a > 2), "pass", "note"),
    ],
)
def test_each_rule_gives_its_verdict_and_leaves_the_utilization(rule, verdict, status):
    assert judged([rule, check], [1, 4, 16, 64]) == [("pass", 0.25), (verdict, 0.5), (verdict, 1), ("fail", 2)]
    assert traced([rule, check], 4) == ["a", status, "k"]
    assert traced([rule, check], 1) == (["a", "met", "k"] if status == "broken" else ["a", "k"])


def test_a_stop_ends_the_sheet_for_its_own_loads_from_any_depth():
    items = [d.Section(T, [d.When(a < 2, [d.scope(a > 0, T), d.warn(None, T)])]), d.Section(T, [check])]
    assert judged(items, [64, -1, 1]) == [("fail", 2), ("not_applicable", NO_RATIO), ("pass", 0.25)]
    assert traced(items, -1) == ["a", "not_applicable"]


def test_when_works_its_items_only_for_its_own_loads():
    assert judged([d.When(a > 0, [check])], [-1, 4]) == [("pass", NO_RATIO), ("pass", 0.5)]


def test_a_finding_has_its_loads_and_the_numbers_of_each():
    procedure = d.Procedure(
        "procedure", None, [d.scope(a > 0, T), d.warn(a > 2, d.Text("is {a}", "равно {a}"), about=[a])]
    )
    found = judge(procedure, procedure.frame({"a": np.array([-1, 1, 2.5, 9])}, count=4)).findings[1]
    assert (list(found.loads), found.rule.remark(found.figures, 0).text.plain("ru")) == ([2, 3], "равно 2,5")
    assert found.figures["a"].tolist() == [2.5, 9]


def test_a_case_is_traced_with_the_comparisons_that_chose_it():
    step = d.Step("s", [d.Case(a < 0, 1), d.Case(a < 5, 2), d.Case(None, 3)], title=T, source=d.DERIVED)
    procedure = d.Procedure("procedure", None, [step])
    *_, entry = tracing.work(procedure, procedure.frame({"a": 4.0}), {}).entries()
    assert (entry.value, [(fact[0], fact[2][1]) for fact in entry.facts]) == (2, [("ge", 0), ("lt", 5)])


def test_two_steps_of_one_name_are_refused():
    with pytest.raises(ValueError, match="two different steps are named a"):
        traced([a, d.Input("a", "a", title=T)], 1)


def test_a_sheet_cut_to_what_decides_gives_the_same_verdicts():
    failing = d.Step("s", d.sqrt(-a), title=T, source=d.DERIVED)  # would raise, if it were worked
    rules = [d.scope(a > 0, T), d.Section(T, [d.When(a > 20, [d.needs(a < 0, T)]), d.fail(a.equals(9), T), check])]
    idle = [d.warn(failing > 0, T), d.When(failing > 0, [d.Section(T, [failing, d.note(T)])])]
    cut = d.Procedure("procedure", None, [*idle, *rules]).deciding
    assert judged(cut.items, [-1, 4, 9]) == [("not_applicable", NO_RATIO), ("pass", 0.5), ("fail", 0.75)]
    assert judged(d.Procedure("procedure", None, rules[1].items[:1]).deciding.items, [25]) == [("incomplete", NO_RATIO)]
