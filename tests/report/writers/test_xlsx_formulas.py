"""The workbook with live formulas, as LibreOffice works it out with no stored values to go by."""

import math
import re
import subprocess
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

import openpyxl
import pytest
import tomlkit
from building import project
from python_calamine import CalamineWorkbook

import calcdoc
from calcdoc import api
from calcdoc.calculation.detail import left_out
from calcdoc.calculation.run import MethodRun
from calcdoc.engine.records import replace
from calcdoc.engine.trace import Given
from calcdoc.engine.units import size
from calcdoc.report import wording
from calcdoc.report.style import Style
from calcdoc.report.writers.xlsx.book import words

EXAMPLES = sorted(path.parent for path in (Path(__file__).parents[3] / "projects").glob("*/project.toml"))
SYSTEMS = ("si", "mkgf", "us")
TITLE, SYMBOL, VALUE, STORED, STATE, NOTE = 0, 1, 2, 5, 6, 7
FIRST_ROW = 8
PASSES, FAILS, INCOMPLETE = "adequate", "NOT ADEQUATE", "check incomplete"
AGAIN = "RECALCULATE"

# By hand: R_bt · 2400 mm · 200 mm is 480 kN with 1 MPa, and 504 kN with the 1.05 MPa of B25.
JOINT = {"support": {"cx": "400 mm", "cy": "400 mm"}, "slab": {"h0": "200 mm"}, "concrete": {"R_bt": "1 MPa"}}
ONE = JOINT | {"loads": [{"F": "240 kN"}]}
TWO = JOINT | {"loads": [{"name": "a", "F": "240 kN"}, {"name": "b", "F": "120 kN"}]}
BY_CLASS = ONE | {"concrete": {"class": "B25"}}
BY_DEPTHS = ONE | {"slab": {"h0x": "190 mm", "h0y": "210 mm"}}
BY_COLUMNS = JOINT | {"loads": [{"N_below": "1240 kN", "N_above": "1000 kN"}]}
BEAM = {
    "section": {"b": "300 mm", "h": "600 mm", "h0": "550 mm"},
    "concrete": {"class": "B25"},
    "stirrups": {"class": "A240", "diameter": "8 mm", "spacing": "150 mm", "legs": 2},
    "loads": [{"Q": "150 kN", "q": "40 kN/m"}],
}
SHEET = """# Tie

```calc
N = 100 kN
A = 500 mm^2
R = 400 MPa
scope A >= 100 mm^2
φ = exp(ln(2) * lg(10)) * sin(asin(0.5)) * tan(atan(1)) * cot(45 deg) * floor(1.5) / ceil(0.5)
check N <= φ * R * A
```
"""
TIE = {"file": "tie.md"}  # φ is 1, so it holds 200 kN
SLAB = {
    "method": "sp63-bending",
    "inputs": {"concrete": "B25", "steel": "A400", "b": "1000 mm", "h0": "200 mm", "A_s": "1000 mm^2"},
    "loads": [{"M": "50 kN*m"}],
}
# A member, what is typed over the values of these symbols, and then its utilization and its verdict under all loads.
CHANGES = {
    "force": (ONE, {"F": 360}, 0.75, PASSES),
    "force at the limit": (ONE, {"F": 480}, 1, PASSES),
    "too much force": (ONE, {"F": 600}, 1.25, FAILS),
    "strength": (ONE, {"R_bt": 0.8}, 0.625, PASSES),
    "strength over its formula": (BY_CLASS, {"R_bt": 0.4}, 1.25, FAILS),
    "force over its formula": (BY_COLUMNS, {"F": 360}, 0.75, PASSES),
    "mended": (JOINT | {"loads": [{"F": "600 kN"}]}, {"F": 240}, 0.5, PASSES),
    "one of two loads": (TWO, {"F": 48}, 0.1, PASSES),
    "another load fails": (JOINT | {"loads": [{"F": "600 kN"}, {"F": "500 kN"}]}, {"F": 240}, 0.5, FAILS),
    "strength under two loads": (TWO, {"R_bt": 0.8}, 0.625, AGAIN),
    "too weak under two loads": (TWO, {"R_bt": 0.4}, 1.25, FAILS),
    "incomplete": (ONE | {"concrete": {"R_bt": "10 MPa"}}, {"F": 480}, 0.1, INCOMPLETE),
    "implausible strength": (ONE, {"R_bt": 10}, 0.05, AGAIN),
    "depth": (ONE, {"h_0": 250}, None, AGAIN),
    "depth over its formula": (BY_DEPTHS, {"h_0": 250}, None, AGAIN),
    "negative force": (ONE, {"F": -1}, None, AGAIN),
    "reversed columns": (BY_COLUMNS, {"N_sup": 2000}, None, AGAIN),
    "no strength": (ONE, {"R_bt": 0}, None, AGAIN),
    "a formula typed over": (ONE, {"F": 600, "F_b,ult": 960}, None, AGAIN),
    "sheet": (TIE, {"A": 1000}, 0.25, PASSES),
    "sheet that fails": (TIE, {"N": 300}, 1.5, FAILS),
    "sheet out of scope": (TIE, {"A": 50, "N": 1}, 0.05, AGAIN),
    "fed by a changed sheet": (JOINT | {"loads": [{"F": "= sheet.N"}]}, {}, 100 / 480, AGAIN),
    # By hand: x = 340 MPa · 1000 mm² / (0.9 · 14.5 MPa · 1000 mm), and M_ult = 340 kN · (200 mm − x/2).
    "packaged sheet": (SLAB, {"M": 52}, 52 / (0.34 * (200 - 170 / 13.05)), PASSES),
    "a rule comes to apply": (SLAB, {"M": 60}, None, AGAIN),  # under 15 % of the bars are spare
    "search": (BEAM, {"q": 10}, None, AGAIN),
}


def kind_of(member):
    return "beam_shear" if member is BEAM else "sheet" if member in (TIE, SLAB) else "punching"


class Sheet(NamedTuple):
    name: str
    rows: list

    @property
    def steps(self):
        return [row for row in self.rows[FIRST_ROW:] if row[VALUE] != ""]

    @property
    def utilization(self):
        return self.rows[1][VALUE] if self.rows[1][TITLE] else None

    @property
    def verdict(self):
        return self.rows[2][VALUE]

    @property
    def verdict_of_all(self):
        return self.rows[5][VALUE] or self.verdict

    def row_of(self, symbol):
        return next(number for number, row in enumerate(self.rows, 1) if row[SYMBOL] == symbol)


def sheets_of(path):
    book = CalamineWorkbook.from_path(path)
    return [Sheet(name, book.get_sheet_by_name(name).to_python(skip_empty_area=False)) for name in book.sheet_names]


def workings_of(path):
    return [sheet for sheet in sheets_of(path) if len(sheet.rows) > 3 and sheet.rows[3][TITLE] == "Changes"]


def edited(source, target, typed):
    """Copy a workbook without its formulas' values. `typed` has numbers for cells, by worksheet's name and row."""
    names = CalamineWorkbook.from_path(source).sheet_names
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for part in old.namelist():
            xml = old.read(part).decode()
            if found := re.fullmatch(r"xl/worksheets/sheet(\d+)\.xml", part):
                xml = re.sub(r"</f><v>[^<]*</v>", "</f>", xml)
                for row, value in typed.get(names[int(found[1]) - 1], {}).items():
                    xml, count = re.subn(f'<c r="C{row}".*?</c>', f'<c r="C{row}"><v>{value!r}</v></c>', xml)
                    assert count == 1
            new.writestr(part, xml)


def runs_of(calculation):
    """Each run with a worksheet, in their order."""
    unworked = left_out([replace(it.trace("verdicts"), digest=it.digest) for it in api.checked(calculation)], "typical")
    runs = [run for each in api.checked(calculation) if each.member.id not in unworked for run in each.runs]
    return [run for run in runs if isinstance(run, MethodRun)]


def force_of(run):
    """The entry of the first force among a run's loads, unless its bars are chosen and would differ in a new run."""
    entries = (entry for working in run.result("values").workings for entry in working.entries())
    forces = (it for it in entries if it.kind == "input" and it.key in ("load.F", "load.N_below", "load.Q"))
    return None if "shear_reinforcement.select" in run.member.given else next(forces, None)


def under_force(run, key, value):
    loads = list(run.member.loads)
    load = loads[run.load_number]
    loads[run.load_number] = replace(load, given=load.given | {key.removeprefix("load."): Given(value, "")})
    return MethodRun.under(replace(run.member, loads=tuple(loads)), run.method, run.load_number)


def is_close(first, second):
    are_numbers = not isinstance(first, str) and not isinstance(second, str)
    return are_numbers and math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-12)


def shown(entry, style):
    return entry.value / size(style.unit(entry.unit))


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory, program):
    """The folder of all the workbooks after one conversion, and the examples' runs and units."""
    office, folder = program("soffice", "libreoffice"), tmp_path_factory.mktemp("workbooks")
    (folder / "in").mkdir()
    examples = {}
    for place, path in enumerate(EXAMPLES):
        calculation, units, built = (
            calcdoc.calculate(calcdoc.load(path)),
            SYSTEMS[place % 3],
            folder / f"{path.name}.xlsx",
        )
        calcdoc.render(calculation, built, formulas=True, lang="en", units=units, detail="typical")
        examples[path.name] = runs, _ = runs_of(calculation), units
        edited(built, folder / "in" / built.name, {})
        typed = {}
        for run, sheet in zip(runs, workings_of(built), strict=True):
            if force := force_of(run):
                title = words(force.title, style := Style("en", units))
                row = next(n for n, row in enumerate(sheet.rows, 1) if row[TITLE] == title and "input" in row[NOTE])
                typed[sheet.name] = {row: 1.04 * shown(force, style)}
        if typed:
            edited(built, folder / "in" / f"{path.name}-force.xlsx", typed)
    (folder / "tie.md").write_text(SHEET, encoding="utf-8")
    data = {"format": 1}
    for name, (member, *_) in CHANGES.items():
        data.setdefault(kind_of(member), []).append(member | {"id": name})
    (folder / "project.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    built = folder / "changes.xlsx"
    calcdoc.render(calcdoc.calculate(calcdoc.load(folder)), built, formulas=True, lang="en")
    typed = {it.name: {it.row_of(key): new for key, new in CHANGES[it.name][1].items()} for it in workings_of(built)}
    edited(built, folder / "in" / built.name, typed)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *sorted((folder / "in").iterdir())], check=True, capture_output=True, timeout=600)
    return folder, examples


def check_every_cell(folder, name, runs, units):
    stored, worked = (workings_of(each / f"{name}.xlsx") for each in (folder, folder / "out"))
    for run, before, after in zip(runs, stored, worked, strict=True):
        where, style = (
            (name, after.name),
            Style("en", units, getattr(run.member, "unit", "")),
        )
        for old, new in zip(before.rows, after.rows, strict=True):
            assert new[VALUE] == old[VALUE] or is_close(new[VALUE], old[VALUE]), (where, old, new)
        assert {row[STATE] for row in after.steps} <= {0}, where
        assert after.utilization is run.utilization or is_close(after.utilization, run.utilization), where
        assert after.verdict_of_all in (wording.STATED_VERDICT[run.verdict].en, "calculated"), where
        numbers = sorted(row[VALUE] for row in after.steps if not isinstance(row[VALUE], str))
        for working in (each for each in run.result("values").workings if each.load == (run.load or "")):
            for entry in (each for each in working.entries() if isinstance(each.value, float)):
                value = shown(entry, style)
                assert any(is_close(value, it) for it in numbers), (where, entry.name)
    verdicts = ([row[5] for row in sheets_of(each / f"{name}.xlsx")[0].rows] for each in (folder, folder / "out"))
    assert next(verdicts) == next(verdicts)


def check_changed_forces(folder, name, runs):
    """Return how many of an example's worksheets followed their forces."""
    followed, path = 0, folder / "out" / f"{name}-force.xlsx"
    for run, sheet in zip(runs, workings_of(path), strict=True) if path.exists() else ():
        if (force := force_of(run)) and not sheet.verdict.startswith(AGAIN):
            new = under_force(run, force.key, 1.04 * force.value)
            assert sheet.utilization == pytest.approx(new.utilization, rel=1e-9), (name, sheet.name)
            assert sheet.verdict == wording.STATED_VERDICT[new.verdict].en, (name, sheet.name)
            followed += 1
    return followed


def check_changes(folder):
    book = folder / "out" / "changes.xlsx"
    sheets = {sheet.name: sheet for sheet in workings_of(book)}
    for name, (_, _, utilization, verdict) in CHANGES.items():
        assert sheets[name].verdict_of_all.startswith(verdict), name
        assert utilization is None or sheets[name].utilization == pytest.approx(utilization), name
    assert {row[5] for row in sheets_of(book)[0].rows[1:]} == {"changed: see its worksheet"}


def test_libreoffice_works_the_formulas_as_calcdoc_does(recalculated):
    """One test, so that parallel workers do not each convert the batch."""
    folder, examples = recalculated
    check_changes(folder)
    for name, (runs, units) in examples.items():
        check_every_cell(folder, name, runs, units)
    followed = {name: check_changed_forces(folder, name, runs) for name, (runs, _) in examples.items()}
    assert all(followed[name] for name in ("interior-column", "edge-column", "mc2010", "raft", "eight-methods"))


def built(tmp_path, *members, **options):
    calcdoc.render(calcdoc.calculate(project(*members)), tmp_path / "s.xlsx", formulas=True, lang="en", **options)
    return tmp_path / "s.xlsx"


def test_a_step_has_a_formula_in_the_readers_units_and_an_input_is_marked(tmp_path):
    (sheet,) = workings_of(path := built(tmp_path, ONE))
    cells = openpyxl.load_workbook(path)[sheet.name]
    R_bt, area, resistance = (sheet.row_of(symbol) for symbol in ("R_bt", "A_b", "F_b,ult"))
    assert cells[f"C{resistance}"].value == f"=C{R_bt}*C{area}/1000"
    assert sheet.rows[resistance - 1][VALUE:4] == [pytest.approx(480), "kN"]
    assert "8.1.47" in sheet.rows[resistance - 1][4]
    assert (cells[f"C{R_bt}"].fill.fill_type, cells[f"C{resistance}"].fill.fill_type) == ("solid", None)


def test_the_users_words_stay_words_and_worksheets_get_valid_names(tmp_path):
    ids = [
        "=1+1",
        "4/В",
        "4:В",
        "summary",
        "History",
        "'a'",
        "<r><t>x</t></r>",
        "x" * 40,
        "x" * 41,
        "SORT(1)",
        "_x0041_",
    ]
    path = built(tmp_path, *(JOINT | {"id": id, "loads": [{"name": '=A1&"', "F": "1 kN"}]} for id in ids))
    summary, *_ = sheets = sheets_of(path)
    assert [row[0] for row in summary.rows[1:]] == ids
    assert {cell.data_type for column in "AD" for cell in openpyxl.load_workbook(path).active[column]} == {"s"}
    assert len({sheet.name.upper() for sheet in sheets} - {"HISTORY"}) == len(ids) + 2
    assert all(re.fullmatch(r"[^][:*?/\\']{1,31}", sheet.name) for sheet in sheets)


def test_only_worked_members_have_a_worksheet_and_a_shown_load_has_its_own(tmp_path):
    path = built(tmp_path, ONE | {"id": "1"}, TWO | {"id": "2", "show": ["b"]}, detail="summary")
    assert [(it.name, it.utilization) for it in workings_of(path)] == [("2", 0.5), ("2 b", 0.25)]


def test_a_contour_of_many_sides_keeps_within_the_limits_of_a_formula(tmp_path):
    turns = [2 * math.pi * n / 150 for n in range(150)]
    points = [[f"{900 * math.cos(turn):.3f} mm", f"{900 * math.sin(turn):.3f} mm"] for turn in turns]
    with ZipFile(built(tmp_path, ONE | {"support": {"points": points}})) as package:
        formulas = re.findall("<f>(.*?)</f>", package.read("xl/worksheets/sheet3.xml").decode())
    assert len(formulas) > 1000
    assert max(map(len, formulas)) < 8192
    assert max(formula.count(",") for formula in formulas) < 255


def test_a_load_that_is_asked_for_is_worked_with_the_bars_of_all_loads(tmp_path):
    loads = [{"name": "1", "F": "700 kN"}, {"name": "7", "F": "350 kN"}]  # which alone would need no bars
    bars = {"slab": {"h": "240 mm", "h0": "200 mm"}, "shear_reinforcement": {"class": "A500", "select": True}}
    calculation = api.under_loads(calcdoc.calculate(project(JOINT | bars | {"id": "12", "loads": loads})), ["7"])
    calcdoc.render(calculation, tmp_path / "s.xlsx", formulas=True)
    governing, other = workings_of(tmp_path / "s.xlsx")
    assert (other.name, other.utilization) == ("12 7", pytest.approx(governing.utilization / 2))
