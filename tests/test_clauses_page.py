"""docs/clauses.md is made from the declarations. pytest --snapshot-update writes it anew."""

import re
from pathlib import Path

from calcdoc.engine.procedure import Rule
from calcdoc.engine.steps import Named
from calcdoc.methods import registry

PAGE = Path(__file__).parents[1] / "docs" / "clauses.md"
HEAD = """# Clauses covered and not covered

This page is made from the methods' declarations by `pytest tests/test_clauses_page.py --snapshot-update`. A clause is
listed as covered where a step or a rule cites it; that does not mean that every sentence of it is checked. Each
method's page says what is unconfirmed.
"""


def in_order(place):
    return [int(part) if part.isdigit() else part for part in re.split(r"(\d+)", place)]


def covered(method):
    found = {}
    for node in method.nodes:
        if isinstance(node, Named) or (isinstance(node, Rule) and node.breach == "broken"):
            title = (node.title if isinstance(node, Named) else node.text).plain("en")
            for clause in (node.source, *(case.source for case in getattr(node, "cases", ()))):
                if clause and clause.source == method.source and clause.place.en:
                    found.setdefault(clause.place.plain("en"), {})[title] = None
    return found


def page():
    lines = [HEAD]
    methods = [registry.find(kind, id) for kind in ("punching", "beam_shear") for id in registry.names(kind)]
    for method in (method for method in methods if method.normative):
        assert method.omits, f"{method.id} does not say what it leaves out"
        lines += [f"## {method.title.plain('en')} (`{method.id}`)", "", "| Covered | For |", "|---|---|"]
        found = covered(method)
        lines += (f"| {place} | {'; '.join(found[place])} |" for place in sorted(found, key=in_order))
        lines += ["", "| Not covered | What |", "|---|---|"]
        lines += (f"| {clause.place.plain('en') or '—'} | {text.plain('en')} |" for clause, text in method.omits)
        lines.append("")
    return "\n".join(lines).replace("\u00a0", " ")


def test_the_page_is_current(request):
    if request.config.getoption("--snapshot-update"):
        PAGE.write_text(page(), encoding="utf-8", newline="\n")
    assert PAGE.read_text(encoding="utf-8") == page()
