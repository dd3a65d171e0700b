"""The form of the working and the extra loads, through the commands: pages, `--load`, `show` and `verify`."""

from itertools import cycle

import pytest
from click.testing import CliRunner
from examples import NAMES, calculation
from outline import html_outline
from pypdf import PdfReader

import calcdoc
from calcdoc.cli.commands import commands
from calcdoc.report import wording

# By hand: u = 4·(400 + 180) = 2320 mm and F_b,ult = 0.9·1.05·2320·180 = 394.6 kN, so B gives 200/394.6 = 0.507.
PLAIN = """format = 1
[document]
language = "en"
[[punching]]
id = "C1"
support = { cx = "400 mm", cy = "400 mm" }
slab = { h = "220 mm", h0 = "180 mm" }
concrete = { class = "B25" }
loads = [{ name = "A", F = "250 kN", Mx = "20 kN*m", My = "10 kN*m" }, { name = "B", F = "200 kN" }]
"""
CROWDED = (
    PLAIN
    + """edges = { left = "250 mm" }
openings = [
  { x = "750 mm", y = "450 mm", cx = "300 mm", cy = "400 mm" },
  { x = "100 mm", y = "-650 mm", diameter = "160 mm" },
]
shear_reinforcement = { class = "A500", select = true }
"""
)


@pytest.fixture
def build(tmp_path):
    def run(text, name, *flags):
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        done = CliRunner().invoke(commands, ["build", str(tmp_path / "p.toml"), "-o", str(tmp_path / name), *flags])
        assert done.exit_code == 0, done.output
        return tmp_path / name

    return run


def verified(path):
    done = CliRunner().invoke(commands, ["verify", str(path)], catch_exceptions=False)
    return done.exit_code, done.output


def read(path):
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize("engine", ["typst", "weasyprint"])
@pytest.mark.parametrize(("text", "most", "in_all"), [(PLAIN, 2, 4), (CROWDED, 4, 7)], ids=["plain", "crowded"])
def test_a_chapter_is_a_few_pages_and_verifies(request, build, engine, text, most, in_all):
    if engine == "weasyprint":
        request.getfixturevalue("pango")
    path = build(text, "r.pdf", "--engine", engine, "--lang", "ru")
    pdf = PdfReader(path)
    (chapter,) = (each for each in flat(pdf.outline) if "C1" in each.title)
    assert len(pdf.pages) - pdf.get_destination_page_number(chapter) <= most
    assert len(pdf.pages) <= in_all
    code, said = verified(path)
    assert code == 0, said


def flat(outline):
    for each in outline:
        yield from flat(each) if isinstance(each, list) else [each]


@pytest.mark.parametrize(("name", "suffix"), list(zip(NAMES, cycle([".html", ".docx", ".pdf"]))))
def test_every_brief_example_verifies(tmp_path, name, suffix):
    calcdoc.render(calculation(name), path := tmp_path / f"r{suffix}", working="brief", engine="typst")
    code, said = verified(path)
    assert code == 0, said


@pytest.mark.parametrize("place", ["in a line", "in a table", "in a fold"])
def test_verify_finds_a_changed_number(build, place):
    path = build(PLAIN, "r.html")
    page = read(path)
    start = page.index('id="member-1"')
    mark, old = {"in a line": ("F_b_ult", "394.6"), "in a table": ("L_i[1]", "580"), "in a fold": ("I_u", "130.1")}[
        place
    ]
    at = page.index(old, page.index(f'data-ref="{mark}"', start))
    assert (page.rfind("<details", 0, at) > page.rfind("</details>", 0, at)) == (place == "in a fold")
    path.write_text(page[:at] + "9" + page[at + 1 :], encoding="utf-8")
    assert verified(path)[0] == 1


def test_the_flag_stands_instead_of_the_key(build):
    complete = PLAIN.replace('language = "en"', 'language = "en"\nworking = "complete"')
    assert "<details" in read(build(PLAIN, "r.html"))
    assert "<details" not in read(build(complete, "r.html"))
    assert "<details" in read(build(complete, "r.html", "--working", "brief"))
    assert "concrete.class" in html_outline(read(build(PLAIN, "r.html", "--working", "complete")))


@pytest.mark.parametrize("working", ["brief", "complete"])
@pytest.mark.parametrize(("more", "flags"), [("", ("--load", "B", "--load", "A")), ('show = ["B"]', ())])
def test_another_load_is_worked_too(build, working, more, flags):
    path = build(PLAIN + more, "r.html", "--working", working, *flags)
    shown = html_outline(read(path))
    assert "Under load B: adequate. The utilization is 0.507." in shown
    assert "Under load A" not in shown  # it governs, so it is worked anyway
    code, said = verified(path)
    assert code == 0, said


def test_another_load_has_the_bars_that_were_chosen_for_all(tmp_path):
    (tmp_path / "p.toml").write_text(CROWDED + 'show = ["B"]', encoding="utf-8")
    (member,) = calcdoc.api.trace(calcdoc.calculate(calcdoc.load(tmp_path / "p.toml"))).members
    bars = [
        {entry.name: entry.value for each in result.workings if each.id == "selection" for entry in each.entries()}
        for result in (*member.results, *member.also)
    ]
    assert bars[0]["n_sw"] > 0
    assert bars == [bars[0], bars[0]]


def test_an_unknown_load_is_refused_before_anything_is_written(tmp_path):
    (tmp_path / "p.toml").write_text(PLAIN, encoding="utf-8")
    arguments = ["build", str(tmp_path / "p.toml"), "-o", str(tmp_path / "r.html"), "--load", "ULS 7"]
    done = CliRunner().invoke(commands, arguments)
    assert done.exit_code == 2
    assert 'no member has the load "ULS 7"' in done.output
    assert not (tmp_path / "r.html").exists()


def test_the_verdicts_words_of_an_earlier_release_are_no_edit(tmp_path, monkeypatch):
    (tmp_path / "p.toml").write_text(PLAIN + 'compare = ["sp63-ixy"]', encoding="utf-8")
    with monkeypatch.context() as earlier:
        earlier.setattr("calcdoc.calculation.project.VERSION", "0.2.0")
        earlier.setattr(wording, "STATED_VERDICT", wording.VERDICT)
        results = calcdoc.calculate(calcdoc.load(tmp_path / "p.toml"))
        calcdoc.render(results, tmp_path / "r.html", working="complete")
    assert "disagrees with itself" not in verified(tmp_path / "r.html")[1]
    (tmp_path / "r.html").write_text(read(tmp_path / "r.html").replace(">passes<", ">FAILS<"), encoding="utf-8")
    assert "disagrees with itself" in verified(tmp_path / "r.html")[1]
