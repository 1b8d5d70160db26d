"""scripts/run.py, which sets xlrod up on a machine with only Python."""

import importlib.util
import re

import pytest

from tests.support import ROOT


@pytest.fixture
def run(tmp_path, monkeypatch):
    spec = importlib.util.spec_from_file_location("run", ROOT / "scripts" / "run.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    monkeypatch.setattr(module, "HOME", tmp_path)
    monkeypatch.setattr(module, "PYTHON", tmp_path / "python")
    return module


def test_an_environment_from_another_python_is_emptied(run, monkeypatch):
    commands = []
    monkeypatch.setattr(run.subprocess, "call", lambda command, **_: commands.append(command))
    run.PYTHON.touch()
    run.make_environment()
    run.make_environment()
    monkeypatch.setattr(run, "INTERPRETER", "another")
    run.make_environment()
    assert ["--clear" in command for command in commands] == [True, True]


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ("Retrying after NewConnectionError\nNo matching distribution found", "internet"),
        ("No matching distribution found for lxml", "not made for this Python"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("something new", "pip's message"),
    ],
)
def test_the_cause_of_a_failed_installation_is_named(run, output, words):
    assert words in run.cause(output)


def test_commands_in_the_manual_paste_into_any_shell():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        commented = re.findall(r"(?m)^(?:python|xlrod) .* #.*", page.read_text("utf-8"))
        assert commented == [], page.name
