"""Windows Python, xlwings' DLL and its COM server, for a user whose name has a space and
accents."""

import json
import os
import shutil
import signal
import subprocess
import sys
import winreg
from pathlib import Path

import pytest

from tests.support import ROOT, run_xlrod
from xlrod.hosts import conformance
from xlrod.hosts.excel import installation
from xlrod.hosts.excel.client import Client
from xlrod.hosts.excel.runtime import PythonRuntime

RULES = r"SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
CHILD_PROCESSES = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"
SOLID_BAR = "PIPE_Z", [[[2.0]], [[0.0]]]


def xlrod(*words):
    done = run_xlrod(*words, input="")
    return done.returncode, done.stdout + done.stderr


def problems():
    found = json.loads(run_xlrod("doctor", "--excel", "--json", input="").stdout)
    return " ".join(f"{one['fact']} {one['remedy']}" for one in found if one["remedy"])


@pytest.fixture(scope="module")
def client():
    made = Client(PythonRuntime.current())
    yield made
    made.stop()


def in_server(client, expression):
    return client.invoke("Var", client.invoke("Eval", expression))


def test_the_folder_has_a_space_and_accents():
    assert " " in str(ROOT)
    assert not str(ROOT).isascii()


def test_install_cmd_installs_and_says_so():
    command = ["cmd", "/c", r"scripts\install.cmd"]
    done = subprocess.run(command, cwd=ROOT, input=b"\r\n", capture_output=True)
    assert b"test call through xlwings' DLL and server gave the right answer" in done.stdout
    assert b"xlrod is installed." in done.stdout
    assert installation.addin_path().exists()
    assert problems() == ""


def test_the_conformance_table(client):
    failed = []
    for case in conformance.cases():
        args = [a.grid if isinstance(a, conformance.RangeArgument) else a for a in case.args]
        if not case.matches(client.call(case.function, args)):
            failed.append(f"{case.function}: {case.description}")
    assert failed == []


def test_the_server_is_lean_and_leaves_excel_alone_when_it_exits(client):
    assert in_server(client, "__import__('sys').modules['matplotlib'] is None") is True
    assert Path(sys.prefix, "Lib/site-packages/matplotlib").exists()
    program = (
        "import subprocess; from xlrod.hosts.excel import server; server.load(); "
        "subprocess.run = lambda *words, **_: print('ran', words)"
    )
    done = subprocess.run([sys.executable, "-c", program], input=b"", capture_output=True)
    assert (done.returncode, done.stdout) == (0, b"")


def test_a_server_that_dies_is_replaced(client):
    first = in_server(client, "__import__('os').getpid()")
    os.kill(first, signal.SIGTERM)
    assert client.call(*SOLID_BAR) == [[pytest.approx(conformance.SOLID_Z)]]
    assert in_server(client, "__import__('os').getpid()") != first


def test_a_broken_pywin32_is_named_and_nothing_is_installed(client, tmp_path):
    client.stop()
    module = Path(sys.prefix, "Lib/site-packages/win32com/server/policy.py")
    shutil.move(module, tmp_path)
    try:
        code, output = xlrod("install", "--excel")
    finally:
        shutil.move(tmp_path / module.name, module)
    assert code == 2
    assert "A test call failed" in output
    assert "pywin32" in output


def test_defenders_rule_is_named_until_excel_has_started_python():
    with winreg.CreateKey(winreg.HKEY_LOCAL_MACHINE, RULES) as key:
        winreg.SetValueEx(key, CHILD_PROCESSES, 0, winreg.REG_SZ, "1")
        try:
            assert "creating child processes" in problems()
            installation.log_path().write_text("2026-01-01 09:00, Excel 16.0: Python started.\n")
            assert problems() == ""
        finally:
            winreg.DeleteValue(key, CHILD_PROCESSES)


def test_recalc_in_place_and_through_a_pipe():
    book = ROOT / "examples" / "mast.xlsx"
    code, output = xlrod("recalc", book, "--set", "wind_speed=200")
    assert (code, "FAIL" in output) == (0, True)
    assert "⁴" in xlrod("functions", "SECTION_I")[1]


def test_uninstall():
    assert xlrod("uninstall", "--excel") == (0, "Removed from Excel.\n")
    assert not installation.addin_path().exists()
    assert not installation.log_path().exists()
