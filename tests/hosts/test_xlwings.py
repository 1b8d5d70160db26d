"""The module for xlwings' Import Functions, and the one for xlwings Lite."""

import re
import subprocess
import sys
import tomllib

import pytest
from pyopenvba.interpreter import parse_module

from tests.hosts.excel import through_xlwings
from tests.support import ROOT
from xlrod.functions.registry import CATEGORIES, FUNCTIONS
from xlrod.functions.spec import Number
from xlrod.hosts.conformance import TUBE_Z
from xlrod.hosts.excel.conventions import parameter_names

SPILL = -2146826243
ODD_VALUES = [
    ("PIPE_Z", [{"currency": "2.00"}, 1]),
    ("PIPE_Z", [2.0, {"date": (1899, 12, 31)}]),
    ("PIPE_Z", [2.0, SPILL]),
    ("PIPE_Z", [2.0, "#NUM!"]),
]


@pytest.fixture(scope="module")
def xlwings():
    return through_xlwings(ODD_VALUES)


def test_currency_dates_and_errors_that_xlwings_passes_on_as_they_are(xlwings):
    assert xlwings["results"] == [pytest.approx(TUBE_Z), pytest.approx(TUBE_Z), "#VALUE!", "#NUM!"]


def test_import_gives_the_wizard_help_on_every_function_and_argument(xlwings):
    assert xlwings["wizard"] == {
        f.name: [f.summary, f"xlrod {category}", [f.argument_help(i) for i in range(len(f.args))]]
        for category, functions in CATEGORIES.items()
        for f in functions
    }


def test_import_writes_vba_that_can_compile(xlwings):
    assert parse_module(xlwings["vba"], name="xlwings_udfs")
    assert max(map(len, xlwings["vba"].splitlines())) <= 1023
    declared = dict(re.findall(r"^Function (\w+)\((.*)\)$", xlwings["vba"], re.MULTILINE))
    assert set(declared) == set(FUNCTIONS)
    for parameters in declared.values():
        names = re.findall(r"optional ([a-z]\w*_)\b", parameters.lower())
        assert len(set(names)) == parameters.count(",") + 1


def test_names_that_differ_only_in_case_are_kept_apart():
    class Clash:
        args = tuple(Number(name, "-", "") for name in ("m", "M", "type"))

    assert parameter_names(Clash) == ["m_", "M__", "type_"]


def test_lite_entry_point_loads_with_only_numpy_and_xlwings():
    points = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["entry-points"]
    absent = "charset_normalizer formualizer lxml openpyxl pyopenvba python_calamine rich"
    script = f"""
import importlib, sys
sys.modules.update(dict.fromkeys({absent.split()!r}))
module = importlib.import_module({points["xlwings_lite"]["xlrod"]!r})
print(sum(getattr(f, "__module__", "") == module.__name__ for f in vars(module).values()))
print(module.PIPE_Z([[2]], [[1, None]]))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    count, answer = done.stdout.splitlines()
    assert int(count) == len(FUNCTIONS)
    assert re.fullmatch(r"\[\[0\.736310\d+, '#N/A'\]\]", answer)
