"""What has been released. A later version may add to each of these, and may never take away."""

import inspect
import re
from importlib import import_module
from importlib.resources import files
from typing import get_args

import click
import pytest
from building import project

import calcdoc
from calcdoc.audit.schemas import trace_schema
from calcdoc.cli.commands import commands
from calcdoc.methods import registry
from calcdoc.report.document import Block

EXPORTS = {
    "calcdoc": "Calculation InputError __version__ calculate load register render",
    "calcdoc.declare": (
        "DERIVED PI Case Check Choice Input Lookup Section Source Step Text advice ceil constant cos cot floor given "
        "make_method maximum minimum note number_in require scope sin sqrt taken_as tan warn"
    ),
    "calcdoc.testing": "CalculationSnapshot",
}
SIGNATURES = {
    "load": "path",
    "calculate": "project only",
    "render": "calculation targets lang units detail engine templates working formulas",
    "register": "method",
}
FLAGS = {
    "new": "--example",
    "check": "--json --plugin",
    "build": "-o --output --lang --units --detail --working --load --formulas --engine --only --templates --plugin",
    "freeze": "--plugin",
    "explain": "-o --output --load --method --depth --lang --units --plugin",
    "verify": "--lang --plugin",
    "diff": "-o --output --lang --plugin",
    "validate": "--method --json -o --output --lang --sheet",
    "inspect": "--lang",
    "methods": "--lang -o --output --plugin",
    "schema": "-o --output --lang --plugin",
    "serve": "--port --no-browser --plugin",
}
TRACE_TYPES = (
    "Amount Arrow Axis Bars Clause Curve Dots Drawing Entry Given Grid Heading Label Line LoadRow MemberTrace "
    "MethodInfo Part Plan Plot Ratio Remark Result RowTable Series Size Spot Statement Working"
)
MACROS = "Heading Paragraph Listing Line Table Illustration"
TEMPLATE_BLOCKS = {
    "report.html": "head title contents body signatures",
    "screen.html": "head style",
    "print.html": "head style",
    "report.typ": "page style title contents body signatures",
}
OPTIONS = {
    ("punching", "sp63"): "blade eccentricity modulus moment_share relief",
    ("punching", "sp63-ixy"): "blade eccentricity moment_share relief",
    ("punching", "filatov2021"): "paper",
    ("punching", "budarin2025"): "blade eccentricity modulus moment_share paper relief",
    ("punching", "trekin2024"): "angle compression_zone face_moment k2 loading nu paper",
    ("punching", "en1992-2004"): "C alpha_cc beta for_tests gamma_c gamma_s k_1 k_face k_max k_out sigma_cp",
    ("punching", "aci318-19"): "constants lambda phi",
    ("punching", "mc2010"): "cover f_bd gamma_c gamma_s k_e k_sys level",
    ("beam_shear", "sp63"): "c_sw",
    ("beam_shear", "sp63-simplified"): "",
    ("beam_shear", "le2025"): "bounds paper",
    ("beam_shear", "en1992-2004"): "C alpha_cc cot_theta cover for_tests gamma_c gamma_s k_1 member",
    ("beam_shear", "aci318-19"): "constants cover lambda member phi",
    ("contour", "tsybin2026"): "",
}


@pytest.mark.parametrize("module", EXPORTS)
def test_exports(module):
    found = import_module(module)
    assert set(found.__all__) == set(EXPORTS[module].split())  # so that nothing is exported by accident either
    assert all(hasattr(found, name) for name in found.__all__)


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments_keep_their_names_and_places(name):
    pinned = SIGNATURES[name].split()
    assert list(inspect.signature(getattr(calcdoc, name)).parameters)[: len(pinned)] == pinned


@pytest.mark.parametrize("name", FLAGS)
def test_commands_and_flags(name):
    command = commands.get_command(click.Context(commands), name)
    assert {flag for parameter in command.params for flag in parameter.opts} >= set(FLAGS[name].split())


@pytest.mark.parametrize(("kind", "id"), OPTIONS)
def test_methods_and_their_options(kind, id):
    assert set(registry.find(kind, id).options) >= set(OPTIONS[kind, id].split())


def test_the_types_of_a_stored_trace_keep_their_names():
    assert set(trace_schema()["$defs"]) >= set(TRACE_TYPES.split())


@pytest.mark.parametrize("file", ["blocks.html", "blocks.typ"])
def test_each_kind_of_block_keeps_its_macro(file):
    source = (files("calcdoc.templates") / file).read_text(encoding="utf-8")
    assert set(re.findall(r"macro (\w+)\(block\)", source)) >= set(MACROS.split())
    assert {kind.__name__ for kind in get_args(Block)} >= set(MACROS.split())


@pytest.mark.parametrize("file", TEMPLATE_BLOCKS)
def test_templates_keep_their_blocks(file):
    source = (files("calcdoc.templates") / file).read_text(encoding="utf-8")
    assert set(re.findall(r"{%[-+]? block (\w+)", source)) >= set(TEMPLATE_BLOCKS[file].split())


def test_json_keys():
    member = {
        "support": {"cx": "400 mm", "cy": "400 mm"},
        "slab": {"h0": "185 mm"},
        "concrete": {"class": "B25"},
        "loads": [{"F": "300 kN"}],
    }
    calculation = calcdoc.calculate(project(member))
    whole = calculation.to_dict()
    (first,) = whole["members"]
    (result,) = first["results"]
    assert (calculation.passed, whole["format"]) == (True, 1)
    assert set(first) >= {"id", "kind", "verdict", "results"}
    assert set(result) >= {"method", "normative", "load", "utilization", "verdict", "warnings", "remarks", "values"}
    assert whole["notices"] == []
    assert result["values"]["u"] == {"value": 2340.0, "unit": "mm"}
    assert result["values"]["F_b_ult"]["unit"] == "kN"
