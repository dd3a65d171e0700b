import platformdirs
import pytest
from fontTools.ttLib import TTFont
from jinja2 import Environment, FunctionLoader

from calcdoc.report import fonts, templating


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path)


def test_cached_widths_are_those_of_the_font(monkeypatch):
    with TTFont(fonts.file_of("italic")) as font:
        expected = font["hmtx"]["W"][0] / font["head"].unitsPerEm
    assert fonts._advances.__wrapped__("italic")[ord("W")] == expected
    monkeypatch.setattr(fonts, "_measured", None)
    assert fonts._advances.__wrapped__("italic")[ord("W")] == expected


def test_a_template_is_compiled_again_only_when_it_changes(monkeypatch):
    def page(source):
        loader, cache = FunctionLoader(lambda _: source), templating._PackagedBytecode()
        return Environment(loader=loader, bytecode_cache=cache, autoescape=True).get_template("page.html").render(x="<")

    assert [page("a{{ x }}"), page("b{{ x }}")] == ["a&lt;", "b&lt;"]
    monkeypatch.setattr(Environment, "compile", None)
    assert page("b{{ x }}") == "b&lt;"
