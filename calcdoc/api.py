"""The Python front: `load`, `calculate` and `render`."""

from collections.abc import Iterable
from html import escape
from os import PathLike
from os.path import isdir
from pathlib import Path
from typing import Any, cast, get_args

from calcdoc.calculation.detail import left_out
from calcdoc.calculation.loads import name_of
from calcdoc.calculation.project import Checked, check, in_a_row, trace_of
from calcdoc.calculation.run import Depth
from calcdoc.engine import progress
from calcdoc.engine.errors import Fault, InputError
from calcdoc.engine.records import replace
from calcdoc.engine.text import Text
from calcdoc.engine.units import Language
from calcdoc.model.live_working import LiveWorking
from calcdoc.model.project import Project, Punching
from calcdoc.model.project_trace import Detail, Engine, Trace, UnitSystem, WorkingForm
from calcdoc.model.spelling import identity, shown, suggestion
from calcdoc.reading.named import is_input
from calcdoc.reading.project import read_project
from calcdoc.report.writers.check_json import results_of

AnyPath = str | PathLike[str]

_NO_WORKBOOK = Text(
    "Live formulas go only into a workbook; add an output that ends with .xlsx.",
    "Формулы записываются только в книгу Excel; добавьте выходной файл с расширением .xlsx.",
)


class Calculation:
    """The results of a project."""

    def __init__(self, project: Project, checked: list[Checked]) -> None:
        self._project, self._checked = project, checked

    @property
    def passed(self) -> bool:
        """Whether every member has the verdict "pass"."""
        return all(each.runs[0].verdict == "pass" for each in self._checked)

    def to_dict(self) -> dict[str, Any]:
        """The results as `calcdoc check --json` gives them."""
        return results_of(trace(self, "values"))

    def _repr_html_(self) -> str:
        """The report in a notebook. A frame keeps its styles and scripts to itself."""
        from tempfile import TemporaryDirectory

        with TemporaryDirectory() as folder:
            render(self, file := Path(folder, "report.html"))
            page = _for_frame(file.read_text(encoding="utf-8"))
        style = "width: 100%; height: 80vh; border: 0; background: white"
        return f'<iframe title="calcdoc" sandbox="allow-scripts" style="{style}" srcdoc="{escape(page)}"></iframe>'


def trace(calculation: Calculation, depth: Depth = "figures") -> Trace:
    """Return a calculation's trace, for the commands and the editor; not public."""
    return trace_of(calculation._project, calculation._checked, depth)


def checked(calculation: Calculation) -> list[Checked]:
    """Return each member with its runs, for the commands; not public."""
    return calculation._checked


def page(calculation: Calculation, lang: Language) -> str:
    """Return the full HTML report, to be shown in a frame's srcdoc; not public."""
    from calcdoc.report.proof import with_proof
    from calcdoc.report.writers import html

    return _for_frame(html.write(with_proof(as_shown(calculation, lang, None))).decode("utf-8"))


def _for_frame(page: str) -> str:
    """Give a page a base, so that inside a frame its links to steps do not lead to the page round it."""
    return page.replace("<head>", '<head><base href="about:srcdoc">', 1)


def load(path: AnyPath) -> Project:
    """Read a project file, or a folder that holds project.toml. Raises InputError with every fault in it."""
    return read_project(Path(path))


def calculate(project: Project, *, only: Iterable[str] | str = ()) -> Calculation:
    """Check every member, or those whose ids are in `only`. Raises InputError where a method lacks an input."""
    if wanted := {identity(id): id for id in ([only] if isinstance(only, str) else only)}:
        known = {identity(member.id) for member in project.members}
        text = Text("the project has no such member; check the id", "в проекте нет такого элемента; проверьте марку")
        if unknown := [Fault(text, project.file, id) for key, id in wanted.items() if key not in known]:
            raise InputError(unknown, project.language)
    return Calculation(
        project, check(project, {each.id for each in project.members if identity(each.id) in wanted} if wanted else ())
    )


def under_loads(calculation: Calculation, names: Iterable[str]) -> Calculation:
    """The same results, whose reports also work these loads wherever a worked member has them; not public."""
    project, asked = calculation._project, {identity(name): name for name in names}
    if not asked:
        return calculation
    checked = []
    known: dict[str, str] = {}
    for each in calculation._checked:
        loads = each.member.loads
        own = {identity(name): name for name in (name_of(loads, number) for number in range(len(loads)))}
        more = tuple(own[key] for key in asked if key in own)
        checked.append(replace(each, member=replace(each.member, show_loads=each.member.show_loads + more)))
        known |= own
    text = Text('no member has the load "{name}"; ', "ни у одного элемента нет сочетания «{name}»; ")
    faults = [
        Fault(text.format(name=shown(name)) + suggestion(name, list(known.values())[:50]), project.file, key="--load")
        for key, name in asked.items()
        if key not in known
    ]
    if faults:
        raise InputError(faults, project.language)
    return Calculation(project, checked)


def render(
    calculation: Calculation,
    *targets: AnyPath,
    lang: Language | None = None,
    units: UnitSystem | None = None,
    detail: Detail | None = None,
    engine: Engine | None = None,
    templates: AnyPath | None = None,
    working: WorkingForm | None = None,
    formulas: bool = False,
) -> None:
    """Write the report to each target: .html, .pdf, .docx, .json for the full trace, .xlsx or .dxf.

    `lang`, `units`, `detail`, `engine` and `working` stand instead of the project's own. Files in the folder
    `templates` stand instead of the packaged templates of the same names. With `formulas` the .xlsx also gets
    the working of each worked member. Notices go to the logger "calcdoc".
    """
    from calcdoc.report.files import OVERVIEW_SUFFIXES, write_overview, write_reports  # a bare check needs no templates

    if not targets:
        raise TypeError("render needs the name of at least one file to write")
    _refuse_unknown("engine", engine, Engine)
    _refuse_unknown("detail", detail, Detail)
    _refuse_unknown("working", working, WorkingForm)
    project = calculation._project
    paths = [Path(target) for target in targets]
    if wrong := target_faults(paths, project):
        raise InputError(wrong, project.language)
    stated = project.heading.fields
    detail = detail or cast(Detail, stated.get("detail", "full"))
    has_workbook = any(path.suffix.lower() == ".xlsx" for path in paths)
    if formulas and not has_workbook:
        progress.notice(_NO_WORKBOOK, project.language)
    faults: list[Fault] = []
    if overviews := [path for path in paths if path.suffix.lower() in OVERVIEW_SUFFIXES]:
        brief = as_shown(calculation, lang, units, depth="verdicts")
        members = progress.counted(calculation._checked, Text("Counting bars", "Подсчёт арматуры"), project.language)
        bills = {each.member.id: bill for each in members if (bill := each.bill())}
        for path in overviews:
            try:
                if path.suffix.lower() == ".dxf":
                    write_overview(_to_draw(calculation, brief), bills, path, project.language)
                else:
                    scheduled = _with_digests(calculation, brief)
                    workings = _live_workings(calculation, scheduled, detail) if formulas else ()
                    write_overview(scheduled, bills, path, project.language, workings)
            except InputError as error:
                faults += error.faults
    try:
        if reports := [path for path in paths if path not in overviews]:
            write_reports(
                as_shown(calculation, lang, units, detail, working=working),
                reports,
                project.language,
                None if templates is None else Path(templates),
                engine or cast(Engine | None, stated.get("engine")),
            )
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults, project.language)


def _with_digests(calculation: Calculation, brief: Trace) -> Trace:
    pairs = zip(brief.members, calculation._checked, strict=True)
    return replace(brief, members=tuple(replace(member, digest=each.digest) for member, each in pairs))


def _live_workings(calculation: Calculation, scheduled: Trace, detail: Detail) -> list[LiveWorking]:
    from calcdoc.calculation.live import live_workings

    unworked = left_out(scheduled.members, detail)
    return live_workings(
        calculation._project, [each for each in calculation._checked if each.member.id not in unworked]
    )


def _to_draw(calculation: Calculation, brief: Trace) -> Trace:
    if not brief.plans:
        return replace(brief, plans=tuple(in_a_row(calculation._checked)))
    if off := [each.member.id for each in calculation._checked if isinstance(each.member, Punching) and not each.spots]:
        text = Text(
            "These joints are on no floor, so the DXF lacks them: {ids}.",
            "Этих узлов нет на плане, поэтому в DXF они не попали: {ids}.",
        )
        progress.notice(text.format(ids=", ".join(off)), calculation._project.language)
    return brief


def target_faults(targets: Iterable[Path], project: Project | None = None) -> list[Fault]:
    """Find the faults of the reports' names that show before any work is done."""
    from calcdoc.report.files import SUFFIXES, held_fault

    folder = Text(
        "is a folder; give a file's name, such as report.html", "это папка; укажите имя файла, например report.html"
    )
    unknown = Text(
        "unknown kind of report; end the name with one of {known}",
        "неизвестный формат отчёта; допустимые расширения: {known}",
    ).format(known=", ".join(SUFFIXES))
    own = Text(
        "the project reads this file, and it would be overwritten; choose another name or folder",
        "это исходный файл проекта, он был бы перезаписан; выберите другое имя или папку",
    )
    faults = []
    for target in targets:
        if isdir(target):  # noqa: PTH112 - Path.is_dir raises on a name that is too long
            faults.append(Fault(folder, str(target)))
        elif target.suffix.lower() not in SUFFIXES:
            faults.append(Fault(unknown, str(target)))
        elif project and is_input(project, target):
            faults.append(Fault(own, str(target)))
        elif held := held_fault(target):
            faults.append(held)
    return faults


def _refuse_unknown(name: str, chosen: str | None, kind: object) -> None:
    if chosen not in (None, *get_args(kind)):
        raise ValueError(f"{name} is one of {get_args(kind)}")


def as_shown(
    calculation: Calculation,
    lang: Language | None,
    units: UnitSystem | None,
    detail: Detail = "full",
    depth: Depth = "figures",
    working: WorkingForm | None = None,
) -> Trace:
    """Return the trace in the language and units asked for; not public."""
    _refuse_unknown("lang", lang, Language)
    _refuse_unknown("units", units, UnitSystem)
    whole = trace_of(calculation._project, calculation._checked, depth, detail)
    heading = replace(whole.heading, language=lang or whole.heading.language, units=units or whole.heading.units)
    form = working or heading.fields.get("working", "brief")
    return replace(whole, heading=replace(heading, fields=heading.fields | {"working": form}))
