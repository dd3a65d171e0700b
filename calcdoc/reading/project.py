"""Reads a project file into the model, or lists all its faults."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any, cast

from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text, coded
from calcdoc.engine.units import Language
from calcdoc.model.fields import Context
from calcdoc.model.kinds import KINDS
from calcdoc.model.project import MAX_MEMBERS, Floor, Load, Member, Project
from calcdoc.model.project_trace import REST, Heading, UnitSystem
from calcdoc.model.schema import CheckedTable, Document
from calcdoc.model.section_tables import Selection
from calcdoc.model.spelling import Unreadable, identity, nearest, shown, unknown_key
from calcdoc.model.tables import number, word
from calcdoc.reading.accepting import ACCEPT, read_acceptances
from calcdoc.reading.defaults import is_written
from calcdoc.reading.drawn import settled
from calcdoc.reading.files import decode, read_bytes
from calcdoc.reading.gathering import GatheredMember, Gathering
from calcdoc.reading.linking import ProjectLinks
from calcdoc.reading.logo import read_logo
from calcdoc.reading.members import MemberReader
from calcdoc.reading.named import files_of
from calcdoc.reading.syntax import parse_toml, stated_language
from calcdoc.reading.tables.loads import joined

FORMAT = 1
FILE_NAME = "project.toml"

_NO_MEMBERS = coded(
    "no-members",
    "the project has no members; add a [[punching]], a [[beam_shear]] or a [[contour]]",
    "в проекте нет элементов; добавьте [[punching]], [[beam_shear]] или [[contour]]",
)
_NO_LOAD = Text(
    "the member has no load in {files}; add its rows there, ",
    "для элемента нет нагрузок в {files}; добавьте туда его строки ",
) + coded("give-loads", "or give it loads", "или задайте loads")
_NO_ELEMENTS = Text(
    'the joint has no loads; name its bars, as in elements = { below = "1", above = "2" }, or its node, or give it '
    "loads",
    'у узла нет нагрузок; укажите его стержни, например elements = { below = "1", above = "2" }, или узел схемы либо '
    "задайте loads",
)
_SOURCES = ("table", "floor")


def read_project(path: Path) -> Project:
    """Read a TOML file, or the project.toml of a folder. Raises `InputError`."""
    try:
        file = path / FILE_NAME if path.is_dir() else path
    except OSError:  # reading it will say what is wrong
        file = path
    content, text = b"", ""
    try:
        content = read_bytes(file)
        text = decode(content)
        data = parse_toml(text)
    except Unreadable as error:
        text = text or content.decode("ascii", "ignore").replace("\0", "")
        raise InputError([Fault(error.text, str(file))], stated_language(text)) from None
    return project_from(data, str(file))


def project_from(data: Mapping[str, Any], file: str) -> Project:
    """Validate parsed TOML. `file` names it in messages, and other files are sought beside it. Raises `InputError`."""
    faults: list[Fault] = []
    heading, stated = read_heading(data, file, faults)
    context = ProjectLinks(data, Path(file).parent, stated).context
    gathering = Gathering(Path(file).parent, context)
    members = _members(data, gathering, context, faults)
    acceptances, bar_types = read_acceptances(data, faults), read_bar_types(data, faults)
    faults += () if faults else list(_chapter_faults(heading, members))
    if faults:
        raise InputError((replace(fault, file=fault.file or file) for fault in faults), stated or "en")
    files = files_of(data, Path(file))
    drawn = {entry.id: entry.drawn for entry in gathering.entries if entry.drawn}
    notices = tuple(settled(gathering.notices, drawn, members))
    return Project(
        file, heading, tuple(members), stated or "en", tuple(gathering.floors), notices, files, acceptances, bar_types
    )


def read_heading(data: Mapping[str, Any], file: str, faults: list[Fault]) -> tuple[Heading, Language | None]:
    """Return the heading, and the language if the project states one. Raises `InputError` for a later format."""
    document = Document.read(_section(data, "document", faults), Context())
    stated = cast(Language | None, word(document.language))
    version = shown(data.get("format"))
    if version.isdecimal() and int(version) > FORMAT:
        # Its other keys may mean something else, so nothing is said of them.
        text = Text(
            "the file has format {version}, and this version of calcdoc reads format {known}; update calcdoc",
            "файл имеет формат {version}, а эта версия calcdoc читает формат {known}; обновите calcdoc",
        )
        raise InputError([Fault(text.format(version=version, known=FORMAT), file, key="format")], stated or "en")
    faults += _top_faults(data)
    faults += (replace(fault, key=f"document.{fault.key}") for fault in document.faults())
    fields = {key: str(given.value) for key, given in document.flat("language", "units").items() if given.value}
    if "first_sheet" in fields:
        fields["first_sheet"] = fields["first_sheet"].removesuffix(".0")
    if "logo" in fields:
        try:
            fields["logo"] = read_logo(Path(file).parent, fields["logo"])
        except Unreadable as error:
            faults.append(Fault(error.text, key="document.logo"))
    return Heading(stated or "ru", cast(UnitSystem, word(document.units) or "si"), fields), stated


def read_bar_types(data: Mapping[str, Any], faults: list[Fault]) -> int:
    """Return the most types of chosen bars that `[selection]` allows, or 0 for no limit."""
    selection = Selection.read(_section(data, "selection", faults), Context())
    faults += (replace(fault, key=f"selection.{fault.key}") for fault in selection.faults())
    return round(number(selection.types) or 0)


def _chapter_faults(heading: Heading, members: Sequence[Member]) -> Iterator[Fault]:
    listed = {key: id for key, id in heading.fields.items() if key.startswith("chapters.")}
    known, seen = {identity(member.id) for member in members if listed} | {REST}, set()
    for key, id in listed.items():
        if identity(id) not in known:
            text = Text('the project has no member "{id}"', "в проекте нет элемента «{id}»").format(id=id)
            if meant := nearest(id, [member.id for member in members]):
                text += Text("; did you mean {meant}?", "; возможно, нужно {meant}").format(meant=meant)
            yield Fault(text, key=f"document.{key}")
        elif identity(id) in seen:
            text = Text('"{id}" is listed twice; keep one', "«{id}» указано дважды; оставьте одно").format(id=id)
            yield Fault(text, key=f"document.{key}")
        seen.add(identity(id))


def _top_faults(data: Mapping[str, Any]) -> Iterator[Fault]:
    if shown(data.get("format")) != str(FORMAT):
        text = Text("the file must begin with the line format = {n}", "файл должен начинаться строкой format = {n}")
        yield Fault(text.format(n=FORMAT), key="format")
    known = ("format", "document", "defaults", "selection", ACCEPT, *KINDS, *_SOURCES, "combination")
    yield from (Fault(unknown_key(key, known), key=shown(key)) for key in data if key not in known)
    if all(data.get(key, []) == [] for key in (*KINDS, *_SOURCES)):
        yield Fault(_NO_MEMBERS)


def _section(data: Mapping[str, Any], key: str, faults: list[Fault], within: str = "") -> Mapping[str, Any]:
    section = data.get(key, {})
    if isinstance(section, Mapping):
        return section
    text = Text(
        "begin it with the line [{key}], in single brackets", "начните раздел строкой [{key}], в одинарных скобках"
    )
    faults.append(Fault(text.format(key=within + key), key=within + key))
    return {}


def readers_of(
    data: Mapping[str, Any], kinds: set[str], context: Context, faults: list[Fault]
) -> dict[str, MemberReader]:
    defaults = _section(data, "defaults", faults)
    faults += (Fault(unknown_key(key, KINDS), key=f"defaults.{shown(key)}") for key in defaults if key not in KINDS)
    readers = {
        kind: MemberReader(kind, _section(defaults, kind, faults, "defaults."), context)
        for kind in KINDS
        if kind in defaults or kind in kinds
    }
    for kind, reader in readers.items():
        faults += (replace(fault, key=f"defaults.{kind}.{fault.key}") for fault in reader.default_faults)
    return readers


def written_members(data: Mapping[str, Any], faults: list[Fault]) -> list[tuple[str, int, Mapping[str, Any]]]:
    """Return each member's kind, its place among those of its kind, and its keys."""
    entries: list[tuple[str, int, Mapping[str, Any]]] = []
    for kind, tables in data.items():
        if kind not in KINDS:
            continue
        if isinstance(tables, list) and all(isinstance(table, Mapping) for table in tables):
            entries += ((kind, place, table) for place, table in enumerate(tables, 1))
        else:
            text = Text(
                "begin each member with the line [[{kind}]], in double brackets",
                "начинайте каждый элемент строкой [[{kind}]], в двойных скобках",
            )
            faults.append(Fault(text.format(kind=kind), key=kind))
    return entries


def gather(data: Mapping[str, Any], gathering: Gathering, faults: list[Fault]) -> bool:
    """Gather the members from tables, floors and the project file. Return False if there are too many to go on."""
    gathering.add_member_tables(data)
    gathering.add_floors(data)
    written = written_members(data, faults)
    if max(len(written), len(gathering.entries)) <= MAX_MEMBERS:
        gathering.add_written(written)
    if max(len(written), len(gathering.entries)) > MAX_MEMBERS:
        text = Text("the project has over {n} members; split it", "в проекте больше {n} элементов; разделите его")
        faults.append(Fault(text.format(n=MAX_MEMBERS)))
        return False
    gathering.add_load_tables(data.get("defaults"))
    gathering.add_analysis_loads(data)
    gathering.drop_undescribed(data)
    return True


def sheet_reader(data: Mapping[str, Any], context: Context) -> tuple[list[str], Callable[[str], Member | None]]:
    """Return the ids of the sheets, and what reads one ahead of the other members. Its faults are told with theirs."""
    gathering = Gathering(context.folder, context)
    gathering.add_written(each for each in written_members(data, []) if each[0] in ("sheet", "custom"))
    gathering.add_sheet_loads(data)
    is_sound = gathering.has_loads
    entries = {entry.id: entry for entry in reversed(gathering.entries) if entry.id and entry.kind == "sheet"}
    reader = cache(lambda: readers_of({"defaults": _sheet_defaults(data)}, {"sheet"}, context, [])["sheet"])
    return list(entries)[::-1], lambda id: read_member(entries[id], reader(), gathering) if is_sound else None


def _sheet_defaults(data: Mapping[str, Any]) -> dict[str, Any]:
    return {"sheet": _section(_section(data, "defaults", []), "sheet", [])}


def _members(data: Mapping[str, Any], gathering: Gathering, context: Context, faults: list[Fault]) -> list[Member]:
    if not gather(data, gathering, faults):
        return []
    readers = readers_of(data, {entry.kind for entry in gathering.entries}, context, faults)
    # Half-read members would only add false faults to those of their file.
    entries = gathering.entries if gathering.has_members else []
    read = {
        id(entry): read_member(entry, readers[entry.kind], gathering)
        for entry in entries
        if not (gathering.floors and entry.names_pair)
    }
    gathering.floors, pairs = with_pairs(gathering.floors, entries, lambda entry: read.get(id(entry)), context)
    taken = {identity(pair.id) for pair in pairs}
    rest = [entry for entry in entries if id(entry) not in read and identity(entry.id) not in taken]
    if any(member is None for member in read.values()):
        rest = []  # a pair whose joint has a fault would only add a false one
    more = (read_member(entry, readers[entry.kind], gathering) for entry in (*pairs, *rest))
    members = [member for member in (*read.values(), *more) if member]
    faults += gathering.faults
    if not members and not faults:
        faults.append(Fault(_NO_MEMBERS))
    for kind, reader in readers.items():
        faults += (replace(fault, key=f"defaults.{kind}.{fault.key}") for fault in reader.late_faults())
    return members


def with_pairs(
    floors: Sequence[Floor],
    entries: Sequence[GatheredMember],
    member_of: Callable[[GatheredMember], Member | None],
    context: Context,
) -> tuple[list[Floor], list[GatheredMember]]:
    """Return the floors with their pairs of close joints, and the entries of those pairs."""
    if not floors:
        return [], []
    from calcdoc.reading.pairs.members import pairs_on  # shapely is slow to load

    by_id = {identity(entry.id): entry for entry in entries}
    found = [pairs_on(floor, by_id, member_of, context.language or "en") for floor in floors]
    return [floor for floor, _ in found], [pair for _, pairs in found for pair in pairs]


def _all_loads(entry: GatheredMember, table: CheckedTable, written: Sequence[Load]) -> Sequence[Load]:
    """Return the loads of the project file, then those of tables, then those of the analysis."""
    loads = joined(entry.id, table, written, entry.shares)
    if entry.paired:  # loads of its own, which the project may give it, stand instead
        return loads if entry.shares or "loads" in (entry.own or {}) else entry.paired
    return entry.forces.added_to(table, loads) if entry.forces else loads


def read_member(entry: GatheredMember, reader: MemberReader, gathering: Gathering) -> Member | None:
    found, own = entry.found, entry.own or {}
    if found:
        # The id is spelled as the floor has it, since the plan's places go by it.
        *found, own = [*found, own] if entry.own else found
        own = {**own, "id": entry.id}
    if entry.declared_loads and isinstance(written := own.get("loads") or [], list | Mapping):
        own = {**own, "loads": [*(written if isinstance(written, list) else [written]), *entry.declared_loads]}
    if entry.drawn and entry.drawn.defaults:
        reader = reader.under(entry.drawn.defaults)
    name, member, faults = reader.read(
        own, found, partial(_all_loads, entry) if entry.shares or entry.forces or entry.paired else None, entry.drawn
    )
    for fault in faults:
        is_unloaded = fault.key == "loads" and "loads" not in own
        if is_unloaded and not gathering.has_loads:
            continue
        if is_unloaded and gathering.analysis.exports and entry.kind == "punching":
            fault = replace(fault, text=_NO_ELEMENTS)
        elif is_unloaded and gathering.load_files:
            fault = replace(fault, text=_NO_LOAD.format(files=gathering.load_files))
        kind = (fault.key, fault.text.en[-30:]) if entry.found or (is_unloaded and gathering.load_files) else None
        if entry.origins and not is_written(entry.own or {}, fault.key):
            fault = replace(fault, key=f"{fault.key} ({entry.origins.get(fault.key, entry.origins['id'])})")
        gathering.faults.add(replace(fault, member=name or entry.where), kind)
    return (
        replace(member, remarks=tuple(dict.fromkeys([*member.remarks, *entry.remarks])))
        if member and entry.remarks
        else member
    )
