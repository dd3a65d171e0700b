"""Exports whose rows are not what they seem: further tables on a sheet, and names that hide a case or an envelope."""

import pytest

from calcdoc.engine.errors import InputError
from calcdoc.reading.project import project_from

JOINT = {"id": "A", "slab": {"h0": "210 mm"}, "concrete": {"class": "B30"}, "support": {"cx": "400 mm", "cy": "400 mm"}}
OWN = "Element;Section;Load;N, kN;My, kN*m;Mz, kN*m\n"
MIDAS = "Elem;Part;Load;Axial (kN);Moment-y (kN*m);Moment-z (kN*m)\n"
ETABS = "Unique Name;Station;Load Case/Combo;P;M2;M3\n;m;;kN;kN-m;kN-m\n"


def scad(unit="кН", forces="N;My;Mz", more=""):
    units = f"Единицы измерения:\n - Силы: {unit}\n - Единицы длины для силовых факторов: м\n{more}"
    return f"Величины усилий\n{units}Элемент;Сечение;Комбинация;Значение;;\n;;;{forces}\n"


def rows(*names, sign=-1, bars=(1, 2)):
    """For each load, 900 at the top of the first bar and 500 at the foot of the second."""
    ends = ((bars[0], 1, 910), (bars[0], 2, 900), (bars[1], 1, 500), (bars[1], 2, 490))
    return "".join(f"{bar};{section};{name};{sign * n};5;5\n" for name in names for bar, section, n in ends)


def read(folder, *texts, more=None, **keys):
    tables = []
    for number, text in enumerate(texts):
        (folder / f"{number}.csv").write_text(text, "utf-8")
        tables.append({"file": f"{number}.csv", "holds": "bar_forces", **keys})
    joint = JOINT | {"elements": {"below": "1", "above": "2"}}
    data = {"format": 1, "punching": [joint], "table": tables, **(more or {})}
    return project_from(data, str(folder / "p.toml")).members[0]


def codes(member):
    return {each.code for each in member.remarks if each.blocks_pass}


@pytest.mark.parametrize(
    ("program", "text", "row"),
    [
        ("scad", scad() + rows(1) + scad("Т") + rows(2), 13),
        ("scad", scad() + rows(1) + scad(forces="N;Mz;My") + rows(2), 16),
        ("etabs", ETABS + rows("ULS1") + ETABS.replace("kN", "tonf") + rows("ULS2"), 8),
        ("etabs", ETABS + rows("ULS1") + ETABS.replace("kN", "tons") + rows("ULS2"), 8),
    ],
)
def test_a_further_table_with_other_units_or_headers_is_refused(tmp_path, program, text, row):
    with pytest.raises(InputError, match=f"row {row} gives other units or headers"):
        read(tmp_path, text, program=program)


def test_a_further_table_of_the_same_form_is_read(tmp_path):
    member = read(tmp_path, scad() + rows(1) + scad("kN") + rows(2), program="scad")
    assert [load.given["N_below"].value for load in member.loads] == [900e3, 900e3]


def test_etabs_calls_the_tonne_tonf(tmp_path):
    (load,) = read(tmp_path, ETABS.replace("kN", "tonf") + rows("ULS1"), program="etabs").loads
    assert (load.given["N_below"].value, load.given["Mx_below"].value) == pytest.approx((900 * 9806.65, 5 * 9.80665e6))


def test_a_preamble_may_give_the_moments_their_own_unit(tmp_path):
    (load,) = read(tmp_path, scad(more=" - Моменты: Т*м\n") + rows(1), program="scad").loads
    assert load.given["Mx_below"].value == pytest.approx(5 * 9.80665e6)


@pytest.mark.parametrize("name", ["WX+", "Wind+X", "EQX+e", "Prestress", "Structure", "0.5kPa", "C1", "SW+SDL"])
def test_a_case_is_not_taken_for_a_combination(tmp_path, name):
    assert codes(read(tmp_path, MIDAS + rows("DL", "LL", name), program="midas"))


@pytest.mark.parametrize("name", ["cLCB12", "1.2D+1.6L", "1.4DL", "1,35*G+1,5*Q", "D+L", "STR_2", "Comb 3", "РСН1"])
def test_the_usual_names_of_combinations(tmp_path, name):
    member = read(tmp_path, MIDAS + rows("DL", "LL", name), program="midas")
    assert ([load.name for load in member.loads], codes(member)) == ([name], set())


@pytest.mark.parametrize(
    ("names", "keys", "said"),
    [
        (("Постоянная", "Полезная", "Снег"), {}, {"cases-without-combination"}),
        (("Собственный вес", "Перегородки"), {}, {"case-or-combination"}),
        (("Gravity", "Wind"), {}, {"case-or-combination"}),
        (("a", "b"), {"more": {"combination": [{"name": "U", "factors": {"a": 1.1}}]}}, {"case-or-combination"}),
        (("Основное", "Особое"), {}, set()),
    ],
)
def test_an_own_table_that_names_cases(tmp_path, names, keys, said):
    assert codes(read(tmp_path, OWN + rows(*names, sign=1), **keys)) == said


def test_names_that_are_picked_from_an_own_table_are_all_checked(tmp_path):
    member = read(tmp_path, OWN + rows("Gravity", "Wind", sign=1), where={"Load": ["Gravity", "Wind"]})
    assert ([load.name for load in member.loads], codes(member)) == (["Gravity", "Wind"], set())


@pytest.mark.parametrize("header", ["Load", "Combination"])
@pytest.mark.parametrize(
    "names", [("Nmax", "min My"), ("max", "min"), ("Огибающая",), ("ENV Max",), ("ULS max", "ULS min")]
)
def test_rows_that_are_named_as_bounds_are_never_subtracted(tmp_path, header, names):
    member = read(tmp_path, OWN.replace("Load", header) + rows(*names, sign=1))
    assert (len(member.loads), codes(member)) == (0, {"not-concurrent"})


def test_one_bound_of_an_envelope_is_still_a_bound(tmp_path):
    picked = read(tmp_path, OWN + rows("ULS max", "ULS min", sign=1), where={"Load": "ULS min"})
    assert codes(picked) == codes(read(tmp_path, ETABS + rows("COMB1 Max"), program="etabs")) == {"not-concurrent"}
    assert not codes(read(tmp_path, OWN + rows("ULS max", sign=1)))


@pytest.mark.parametrize(
    ("header", "cell"),
    [*(("Step Type", it) for it in ("Max P", "Min M3", "Maximum", "Abs Max")), ("Max/Min", "Max"), ("Крит.", "2")],
)
def test_a_bound_is_known_in_its_other_spellings(tmp_path, header, cell):
    member = read(tmp_path, OWN.replace("Load", f"Combination;{header}") + rows(f"U;{cell}", sign=1))
    assert (len(member.loads), codes(member)) == (0, {"not-concurrent"})


def test_a_force_of_no_element_is_not_dropped(tmp_path):
    with pytest.raises(InputError, match=r"A2 .*the id is blank"):
        read(tmp_path, OWN + ";2;U;2000;5;5\n" + rows("U", sign=1))
    saf = "Member;Section at [m];Load combination;N [kN];My [kNm];Mz [kNm]\n"
    with pytest.raises(InputError, match=r"A6 .*the id is blank"):
        read(tmp_path, saf + rows("U") + ";3;U;-480;90;5\n", program="saf")


def test_a_dash_is_no_mode(tmp_path):
    head = "№ элем;№ сечен;№ РСН;Составл;N (кН);My (кН*м);Mz (кН*м)\n"
    member = read(tmp_path, head + rows("1;-"), program="lira")
    assert (len(member.loads), codes(member)) == (1, set())


def test_an_export_that_is_cut_short_does_not_pass(tmp_path):
    own, others = rows("1", sign=1), rows("1", "2", sign=1, bars=(3, 4))
    assert codes(read(tmp_path, OWN + own + others)) == {"missing-rows"}
    assert not codes(read(tmp_path, OWN + own, OWN + others))


@pytest.mark.parametrize("moments", ["Mx, kN*m;My", "M1, kN*m;M2"])
def test_no_moment_of_an_own_table_is_presumed_to_be_torsion(tmp_path, moments):
    with pytest.raises(InputError, match="an unknown column of moments"):
        read(tmp_path, OWN.replace("My, kN*m;Mz", moments) + rows("1", sign=1))


def test_the_error_at_a_total_among_loads_gives_a_mend_that_works(tmp_path):
    (tmp_path / "loads.csv").write_text("Марка;name;F, kN\nA;1;100\nA;2;120\nИтого;;220\n", "utf-8")
    table, file = {"file": "loads.csv", "holds": "loads"}, str(tmp_path / "p.toml")
    with pytest.raises(InputError, match=r'where = \{ id = "!Итого" \}'):
        project_from({"format": 1, "punching": [JOINT], "table": [table]}, file)
    mended = project_from({"format": 1, "punching": [JOINT], "table": [table | {"where": {"id": "!Итого"}}]}, file)
    assert [load.name for load in mended.members[0].loads] == ["1", "2"]
