"""A packaged sheet is copied and amended, and `slab-volume` follows a change from its loads to its checks."""

import json
from pathlib import Path

from pytest import approx


def results(run, folder):
    members = json.loads(run("check", folder, "--json").stdout)["members"]
    return {member["id"]: member["results"][0] for member in members}


def edit(file, old, new):
    text = Path(file).read_text("utf-8")
    assert text.count(old) == 1
    Path(file).write_text(text.replace(old, new), "utf-8")


def test_a_thicker_screed_moves_the_punching_result_and_diff_shows_the_chain(run):
    for folder in ("old", "new"):
        run("new", folder, "--example", "slab-volume")
    edit("new/project.toml", 't = "50 мм"', 't = "80 мм"')
    old, new = results(run, "old"), results(run, "new")
    assert {each["verdict"] for each in old.values()} == {"pass"}
    q = 1.1 * 5.5 + 1.3 * (0.03 + 0.9 + 0.5 + 0.7 * 1.5) + 1.2 * 0.15
    capacity = 0.9 * 1.15 * 4 * 580 * 180 / 1000
    assert old["К-1"]["utilization"] == approx(q * 36 / capacity)
    assert new["К-1"]["utilization"] == approx((q + 1.3 * 18 * 0.03) * 36 / capacity)
    assert all(new[id]["utilization"] > old[id]["utilization"] for id in ("Bending", "Cracks", "Anchorage"))
    shown = run("diff", "old", "new", "--lang", "en")
    assert shown.exit_code == 1
    assert all(part in shown.stdout for part in ("layers.3.t", "9.454", "10.16", "Loads.q", "К-1", "365.6"))


def test_a_copy_of_a_packaged_sheet_can_be_amended(run):
    run("new", ".", "--example", "slab-volume")
    before = results(run, ".")["Anchorage"]["values"]
    assert run("methods", "sp63-anchorage", "-o", "my.md").exit_code == 0
    edit("project.toml", 'method = "sp63-anchorage"', 'file = "my.md"')
    assert results(run, ".")["Anchorage"]["values"] == before
    edit("my.md", "15 * d_s", "45 * d_s")
    assert results(run, ".")["Anchorage"]["values"]["l_an"]["value"] == approx(540)
    assert run("methods", "sp63-anchorage", "-o", "my.md").exit_code == 2
    assert "45 * d_s" in Path("my.md").read_text("utf-8")


def test_only_a_packaged_sheet_is_copied(run):
    done = run("methods", "sp63", "-o", "my.md")
    assert done.exit_code == 2 and "sp63-bending" in done.stderr and not Path("my.md").exists()
