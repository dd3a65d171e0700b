"""The codes of the methods' rules are released. docs/remarks.md lists them, and --snapshot-update renews its table."""

import re
from pathlib import Path

from calcdoc.engine.procedure import OWN, Rule
from calcdoc.methods import registry
from calcdoc.model.kinds import KINDS

PAGE = Path(__file__).parents[1] / "docs" / "remarks.md"
HEAD = "| Code | Verdict | Says, for example |\n|---|---|---|\n"
VERDICTS = {"broken": "`fail`", "warning": "Unchanged", "incomplete": "At best `incomplete`"}


def rules():
    methods = (registry.find(kind, id) for kind in KINDS for id in registry.names(kind))
    nodes = (node for method in methods if method.id in registry.BUILT_IN for node in method.nodes)
    return [node for node in nodes if isinstance(node, Rule) and node.breach != "note"]


def table():
    rows = []
    for code in sorted({rule.code for rule in rules()}):
        same = [rule for rule in rules() if rule.code == code]
        verdicts = dict.fromkeys(VERDICTS.get(rule.breach, f"`{rule.breach}`") for rule in same)
        sentence = re.split(r"(?<=[.:]) ", re.sub(r"\{\w+\}", "…", same[0].text.plain("en")))[0].rstrip(".:")
        rows.append(
            f"| `{code}` | {' or '.join(verdicts)} | {'Not met: ' * (same[0].breach == 'broken')}{sentence} |\n"
        )
    return "".join(rows)


def test_every_rule_has_a_code_of_its_own():
    assert [rule.text.en for rule in rules() if rule.code == OWN or not re.fullmatch(r"[a-z0-9-]+", rule.code)] == []


def test_the_page_is_current(request):
    prose = PAGE.read_text(encoding="utf-8").partition(HEAD)[0]
    if request.config.getoption("--snapshot-update"):
        PAGE.write_text(prose + HEAD + table(), encoding="utf-8", newline="\n")
    assert PAGE.read_text(encoding="utf-8") == prose + HEAD + table()
