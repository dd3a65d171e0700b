"""The key `show`, from the project file and from tables."""

import pytest
from building import project

import calcdoc
from calcdoc.engine.errors import InputError

JOINT = {
    "id": "A",
    "support": {"cx": "400 mm", "cy": "400 mm"},
    "slab": {"h0": "200 mm"},
    "concrete": {"class": "B25"},
    "loads": [{"F": "10 kN"}, {"name": "РСУ 7", "F": "20 kN"}],
}


@pytest.mark.parametrize(
    ("show", "read"),
    [
        (True, (True, ())),
        (False, (False, ())),
        ([], (False, ())),
        (["РСУ 7", 1, "РСУ 7"], (True, ("РСУ 7", "1"))),
        ("РСУ 7", (True, ("РСУ 7",))),
    ],
)
def test_show_is_a_switch_or_names_of_loads_and_no_input(show, read):
    (member,) = project(JOINT | {"show": show}).members
    assert (member.show, member.show_loads) == read
    assert member.given == project(JOINT).members[0].given


@pytest.mark.parametrize(("show", "said"), [(["РСУ 8"], 'no load "РСУ 8"'), ([True], "as text"), (1.5, "as text")])
def test_a_wrong_show_is_refused(show, said):
    with pytest.raises(InputError, match=said):
        project(JOINT | {"show": show}, language="en")


def test_a_table_gives_show_over_the_defaults(tmp_path):
    rows = ["A,да,one,1", "B,one; two words,one,1", "B,,two words,2", "C,no,one,1", "D,,one,1"]
    (tmp_path / "t.csv").write_text("\n".join(["id,show,name,F (kN)", *rows]), encoding="utf-8")
    (tmp_path / "project.toml").write_text(
        'format = 1\n[[table]]\nfile = "t.csv"\nholds = "punching"\n[defaults.punching]\nshow = ["one"]\n'
        'support = { cx = "400 mm", cy = "400 mm" }\nslab = { h0 = "200 mm" }\nconcrete = { class = "B25" }\n',
        encoding="utf-8",
    )
    read = [(each.show, each.show_loads) for each in calcdoc.load(tmp_path).members]
    assert read == [(True, ()), (True, ("one", "two words")), (False, ()), (True, ("one",))]
