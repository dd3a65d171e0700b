"""A sheet's prose in the report, its pictures, and the order of chapters."""

import io
import random
import re
import zipfile
from base64 import b64encode

import pytest
import tomlkit
from click.testing import CliRunner
from PIL import Image

from calcdoc.cli.commands import commands

PROSE = """# The model

A **bold** and *sloped* slab of {h}, 2*3*4, `{h}`, \\{h}, <script>x</script>, #import "a", [site](https://example.org).

## Parts
### Of {h}

3. Third
   - inner
4. Fourth

Table: Classes

| Part | Depth |
|---|--:|
| Slab | {h} |

![Scheme](pictures/a.png)

```calc
h = 220 mm
```
"""


def run(*arguments):
    return CliRunner().invoke(commands, [str(each) for each in arguments], catch_exceptions=False)


def picture(colour="red", kind="PNG", **options):
    saved = io.BytesIO()
    Image.new("RGB", (40, 20), colour).save(saved, kind, **options)
    return saved.getvalue()


def built(folder, text, name="r.html", flags=(), others=(), **document):
    (folder / "pictures").mkdir(parents=True, exist_ok=True)
    (folder / "pictures" / "a.png").write_bytes(picture())
    sheets = {"S": text, **dict(others)}
    for id, words in sheets.items():
        (folder / f"{id}.md").write_text(words, encoding="utf-8")
    listed = [{"id": id, "file": f"{id}.md"} for id in sheets]
    data = {"format": 1, "document": {"language": "en", **document}, "sheet": listed}
    (folder / "project.toml").write_text(tomlkit.dumps(data), encoding="utf-8")
    return run("build", folder / "project.toml", "-o", folder / name, *flags)


def page(folder, text, **more):
    assert (told := built(folder, text, **more)).exit_code == 0, told.output
    return (folder / "r.html").read_text(encoding="utf-8").partition("<body")[2].replace("\u00a0", " ")


def test_html_has_every_kind_of_prose(tmp_path):
    html = page(tmp_path, PROSE)
    assert "A <b>bold</b> and <i>sloped</i> slab of 220 mm, 2*3*4, {h}, {h}, &lt;script&gt;x" in html
    assert "site (https://example.org)" in html and 'href="https' not in html
    assert re.search(r"<h3[^>]*>\d\.1 Parts</h3>\s*<h4[^>]*>\d\.1\.1 Of 220 mm</h4>", html)
    assert re.findall(r'<ol start="(\d)">\s*<li>(\w+)', html) == [("3", "Third"), ("4", "Fourth")]
    assert "Table 1. Classes" in html and '<td class="number">220 mm</td>' in html
    assert b64encode(picture()).decode() in html and "Figure 1. Scheme" in html


@pytest.mark.parametrize(
    ("name", "engine"), [("r.html", ""), ("r.docx", ""), ("r.pdf", "typst"), ("r.pdf", "weasyprint")]
)
def test_every_format_is_verified(tmp_path, request, name, engine):
    if engine == "weasyprint":
        request.getfixturevalue("pango")
    assert built(tmp_path, PROSE, name, ("--engine", engine) if engine else ()).exit_code == 0
    assert (told := run("verify", tmp_path / name)).exit_code == 0, told.output
    if name == "r.docx":
        assert zipfile.ZipFile(tmp_path / name).read("word/media/picture1.png") == picture()
    elif engine:
        from pypdf import PdfReader

        assert (40, 20) in [each.image.size for sheet in PdfReader(tmp_path / name).pages for each in sheet.images]


def test_long_prose_is_verified_over_the_pages(tmp_path):
    chance, words = (
        random.Random(1),
        ["slab", "column", "is", "not", "**a**", "load", "of", "12", "kPa", "*and*", "the", "model"],
    )
    blocks = [
        chance.choice(["", "- ", "1. "]) + " ".join(chance.choices(words, k=chance.choice([5, 9, 40, 300])))
        for _ in range(60)
    ]
    built(tmp_path, "\n\n".join(blocks), "r.pdf", ("--engine", "typst"))
    assert (told := run("verify", tmp_path / "r.pdf")).exit_code == 0, told.output


@pytest.mark.parametrize(
    ("old", "new"),
    [(b"<li>Third", b"<li>Fifth"), (b64encode(picture()), b64encode(picture("blue")))],
    ids=["word", "picture"],
)
def test_verify_sees_edited_prose(tmp_path, old, new):
    built(tmp_path, PROSE)
    (tmp_path / "r.html").write_bytes((tmp_path / "r.html").read_bytes().replace(old, new))
    assert run("verify", tmp_path / "r.html").exit_code == 1


def test_prose_alone_is_a_chapter_with_no_verdict(tmp_path):
    html = page(tmp_path, "# The model\n\nShell **elements**. // **Оболочки**.\n\n[1]: A book")
    assert (
        re.search(r"<h2[^>]*>\d The model</h2>", html) and "Shell <b>elements</b>.<" in html and "[1]: A book" in html
    )
    assert "verdict" not in html and "calculated" not in run("check", tmp_path / "project.toml").output
    assert run("verify", tmp_path / "r.html").exit_code == 0


def test_a_photograph_is_turned_as_its_camera_says(tmp_path):
    turned = Image.Exif()
    turned[0x0112] = 6
    (tmp_path / "b c.jpg").write_bytes(picture(kind="JPEG", exif=turned))
    assert "width: 15.0pt" in page(tmp_path, "![](b%20c.jpg)")  # 20 pixels


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("![](../out.png)", "inside the project's folder"),
        ("![](https://example.org/a.png)", "never fetched"),
        ("![](project.toml)", "not a PNG or a JPEG"),
        ("\n![](none.png)", "line 2"),
        ("| a |\n|---|\n| ![](pictures/a.png) |", "a line of its own"),
        ("| a |\n|---|\n| 1 | 2 |", "no more cells"),
        ("> " * 30 + "deep", "at most 6 deep"),
        ("It is {x}.", 'unknown name "x"'),
    ],
)
def test_wrong_prose_is_refused(tmp_path, text, said):
    (tmp_path / "out.png").write_bytes(picture())
    told = built(tmp_path / "project", text)
    assert told.exit_code == 2 and said in told.output


@pytest.mark.parametrize(
    ("document", "order"), [({}, "BSA"), ({"chapters": ["A"]}, "ABS"), ({"chapters": ["S", "*", "B"]}, "SAB")]
)
def test_the_order_of_chapters(tmp_path, document, order):
    others = {"A": "Words.", "B": "```calc\ny = 2\n```"}
    html = page(tmp_path, "```calc\nx = B.y\n```", others=others, **document)
    assert "".join(re.findall(r'<h2 id="member-\d">\d (\w)', html)) == order


def test_an_unknown_chapter_is_refused(tmp_path):
    assert 'no member "T"' in built(tmp_path, "Words.", chapters=["T"]).output
