"""The files that a project names."""

import shutil

import pytest

import calcdoc
from calcdoc.reading.examples import examples
from calcdoc.reading.named import named_files


@pytest.mark.parametrize(("example", "suffix"), [("workbook", ".xlsx"), ("residential-floor", ".dxf")])
def test_an_input_is_never_overwritten(tmp_path, example, suffix):
    folder = shutil.copytree(examples()[example], tmp_path / "project")
    (file,) = folder.glob(f"*{suffix}")
    content, project = file.read_bytes(), calcdoc.load(folder)
    calculation = calcdoc.calculate(project, only=project.members[0].id)
    (folder / "project.toml").unlink()  # what counts is what was read
    with pytest.raises(calcdoc.InputError, match="это исходный файл проекта"):
        calcdoc.render(calculation, folder / ".." / folder.name / file.name)
    assert file.read_bytes() == content


def test_files_are_found_in_a_project_with_faults():
    data = {"document": {"logo": "a.png"}, "table": [{"file": " "}, 3, {"file": 2026}], "floor": {"drawing": "b.dxf"}}
    assert [(at, table[key]) for at, table, key in named_files(data)] == [
        ("document.logo", "a.png"),
        ("table.3.file", 2026),
        ("floor.drawing", "b.dxf"),
    ]
