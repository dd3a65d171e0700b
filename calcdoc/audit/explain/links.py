"""Follows the inputs that are formulas into the sheets whose values they take."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from calcdoc.audit.explain.tree import PLAN, Branch, Explanation, Tree
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.trace import Part, Result, SheetValue, Working, file_key
from calcdoc.model.links import IN_TEXT, Linked, linked_inputs
from calcdoc.model.project import Member
from calcdoc.model.project_trace import MemberTrace
from calcdoc.report import wording
from calcdoc.report.outline.links import source_entry, target_entry

Sheets = Callable[[str], tuple[Member | MemberTrace, Result] | None]  # by id, under the governing load


class _Reached(NamedTuple):
    member: Member | MemberTrace
    tree: Tree
    root: str


def followed(explanation: Explanation, member: Member | MemberTrace, sheets: Sheets) -> Explanation:
    """Add a branch for each formula that the tree reaches, and one for each sheet's value that such a formula takes."""
    if explanation.tree is None:
        return explanation
    branches, seen, style = [], set(), explanation.tree.style
    queue = [_Reached(member, explanation.tree, explanation.root)]
    for owner, tree, root in queue:
        for linked, level in _links_in(owner, tree, root):
            left = None if tree.depth is None else tree.depth - level - 1
            if (owner.id, linked.key) in seen or (left is not None and left < 0):
                continue
            seen.add((owner.id, linked.key))
            if not linked.key.startswith(IN_TEXT):
                branches.append(_formula(owner, linked, tree))
            for value in (it for it in linked.link.values if (it.sheet, f"={it.name}") not in seen):
                seen.add((value.sheet, f"={value.name}"))
                sheet, result = sheets(value.sheet) or (None, None)
                for working in result.workings if sheet and result else ():
                    if sheet and result and value.name in (its := Tree(result, working, style, left)).entries:
                        branches.append(Branch(_title(value), its, value.name))
                        queue.append(_Reached(sheet, its, value.name))
    return explanation._replace(branches=branches)


def _links_in(member: Member | MemberTrace, tree: Tree, root: str) -> Iterator[tuple[Linked, int]]:
    """Yield the linked inputs that a tree reaches, each with its level. What is measured takes those of the plan."""
    inputs: Mapping[str, Linked] = {it.key: it for it in linked_inputs(member) if it.load in ("", tree.result.load)}
    for entry, level, _ in tree.walk(root) if inputs else ():
        if entry.kind == "input" and (key := file_key(entry.key, tree.result.method.id)) in inputs:
            yield inputs[key], level
        elif entry.kind == "placed":
            yield from ((each, level) for key, each in inputs.items() if key.startswith(PLAN))


def _formula(member: Member | MemberTrace, linked: Linked, tree: Tree) -> Branch:
    method, link = tree.result.method.id, linked.link
    read = next((it for it in tree.entries.values() if it.key and file_key(it.key, method) == linked.key), None)
    target = replace(target_entry(member.kind, linked, read), name=linked.key)
    sources = (source_entry(value, name) for name, value in zip(link.names, link.values, strict=False))
    working = Working("", None, (Part(None, (*sources, target)),))
    title = Text("{id}: the formula of {it}", "{id}: формула для {it}").format(
        id=member.id, it=read.name if read else linked.key
    )
    return Branch(title, Tree(tree.result, working, tree.style, 0), target.name)


def _title(value: SheetValue) -> Text:
    title = Text("{name} from the sheet {id}", "{name} с листа {id}").format(name=value.name, id=value.sheet)
    return (
        title
        if value.verdict == "pass"
        else title + Text(" ({it})", " ({it})").format(it=wording.VERDICT[value.verdict])
    )
