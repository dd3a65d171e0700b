"""Figures that a second process draws are those that the first would have drawn, and its failure costs nothing."""

import os
import sys
from importlib.resources import files

import pytest

import calcdoc
from calcdoc import api
from calcdoc.report.drawing import ahead
from calcdoc.report.proof import with_proof


@pytest.fixture(scope="module", params=["eight-methods", "unit-width"])
def trace(request):
    return api.trace(calcdoc.calculate(calcdoc.load(files("calcdoc.projects") / request.param)))


@pytest.fixture
def drawn_here(monkeypatch):
    monkeypatch.setattr(ahead, "WORTH_IT", 1)
    monkeypatch.setattr(ahead, "_FIRST", 0)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1}, raising=False)
    figures, draw = [], ahead.draw
    monkeypatch.setattr(ahead, "draw", lambda figure, style: figures.append(figure) or draw(figure, style))
    return figures


def test_the_same_report_and_no_code_from_the_working_folder(trace, drawn_here, tmp_path, monkeypatch):
    alone = with_proof(trace).blocks
    assert len(drawn_here) > len(trace.figures)  # a program that calls the library starts no process
    drawn_here.clear()
    (tmp_path / "pickle.py").write_text("raise SystemExit", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [each for each in sys.path if each])
    with ahead.second_process():
        assert with_proof(trace).blocks == alone
    assert drawn_here == list(trace.figures)


@pytest.mark.parametrize(
    ("holder", "name", "broken"),
    [(sys, "executable", "no such program"), (ahead, "_START", "1 / 0"), (ahead, "_START", "print('Hello')")],
)
def test_a_process_that_fails_is_done_without(trace, drawn_here, monkeypatch, holder, name, broken):
    alone = with_proof(trace).blocks
    monkeypatch.setattr(holder, name, broken)
    with ahead.second_process():
        assert with_proof(trace).blocks == alone
