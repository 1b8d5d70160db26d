"""install, uninstall and doctor, each in a home folder of its own."""

import os
import signal
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path, PureWindowsPath

import pytest

from tests.hosts.calc import PATHS, Calc, eventually, workbook
from tests.hosts.conftest import PROGRAMS
from xlrod.cli.main import main
from xlrod.hosts.conformance import TUBE_Z
from xlrod.hosts.excel import addin, obstacles, runtime
from xlrod.hosts.excel import installation as excel
from xlrod.hosts.libreoffice import office as offices
from xlrod.hosts.libreoffice import package
from xlrod.hosts.libreoffice.conversion import convert_with
from xlrod.hosts.libreoffice.office import Office

OWN_MACRO = "\nFunction MINE()\nMINE = 42\nEnd Function\n"


@pytest.fixture
def xlrod(capsys):
    def run(*words):
        code = main([str(word) for word in words])
        return code, "".join(capsys.readouterr())

    return run


@pytest.fixture
def home(edition, tmp_path, monkeypatch):
    """The edition as the commands find it. Root's extensions are kept in this home too."""
    folder = tmp_path / "Zoë's home"
    folder.mkdir()
    for name in ("XDG_CONFIG_HOME", "SUDO_USER"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.setenv("UNO_SHARED_PACKAGES_CACHE", (folder / "shared").as_uri())
    monkeypatch.setenv("XLROD_SOFFICE", str(PROGRAMS[edition] / "soffice"))
    return Office(PROGRAMS[edition])


def test_libreoffice_installation_lifecycle(edition, home, xlrod, monkeypatch):
    mode = "in-process" if edition == "backports" else "subprocess"
    monkeypatch.setenv("PATH", PATHS[mode])
    convert_with(home, workbook(), "xlsx")
    macros = home.profile / "user/basic/Standard"
    own = macros / "Module1.xba"
    own.write_text(own.read_text().replace("</script:module>", f"{OWN_MACRO}</script:module>"))
    code, output = xlrod("doctor")
    assert (code, "not installed" in output, "xlrod install" in output) == (1, True, True)

    with monkeypatch.context() as older:
        older.setattr(package, "CALL_TIMEOUT_SECONDS", 3)
        assert xlrod("install")[0] == 0
    with Calc(home, mode) as calc:
        assert calc.script("A1", "=PIPE_Z(2;1)+MINE()") == pytest.approx(TUBE_Z + 42)
        assert len(calc.descendants("subprocess_server.py")) == (mode == "subprocess")
        for command in ("install", "uninstall"):
            code, output = xlrod(command)
            assert (code, "LibreOffice is running" in output) == (2, True)
        calc.type("B1", "1")
        calc.type("A1", "=PIPE_Z(2,B1)")
        os.kill(*calc.descendants("libreoffice.worker"), signal.SIGSTOP)
        calc.type("B1", "0.5")
        assert calc.value("A1") == "#NAME?"
        calc.type("B1", "1")
        assert calc.value("A1") == pytest.approx(TUBE_Z)
        calc.close()
        assert eventually(lambda: not calc.descendants())
    assert "xlrod" not in (macros / "script.xlb").read_text()

    code, output = xlrod("doctor")
    assert (code, "brings any new functions" in output) == (1, True)
    assert xlrod("install")[0] == 0
    code, output = xlrod("doctor")
    assert (code, "give the right answer in Calc" in output) == (0, True), output

    # A crash, after the user has saved their macros. doctor has already started this extension.
    with Calc(home, mode, first_start=False) as calc:
        calc.script("A1", "=PIPE_Z(2;1)")
        calc.save_macros()
        os.kill(*calc.descendants("soffice.bin"), signal.SIGKILL)
        assert eventually(lambda: not calc.descendants())
    (home.profile / ".lock").unlink()
    assert "xlrod" in (macros / "script.xlb").read_text()

    assert xlrod("uninstall") == (0, "Removed from LibreOffice.\n")
    assert xlrod("uninstall") == (0, "It was not installed in LibreOffice.\n")
    assert not list(Path.home().rglob("*xlrod*"))
    assert "xlrod" not in (macros / "script.xlb").read_text()
    assert OWN_MACRO in own.read_text()
    assert '"Module1"' in (macros / "script.xlb").read_text()


@pytest.mark.skipif(not offices.is_root(), reason="the other tests already run as an ordinary user")
def test_an_ordinary_user_gets_an_extension_of_their_own(edition):
    nobody = pytest.importorskip("pwd").getpwnam("nobody")
    script = f"""
import os, pathlib
from xlrod.hosts.libreoffice import installation, office, package
built, version = package.build(), package.version()
package.build = lambda: built  # the checkout may be closed to this user
os.chdir(os.environ["HOME"]); os.setgid({nobody.pw_gid}); os.setuid({nobody.pw_uid})
found = office.Office(pathlib.Path({str(PROGRAMS[edition])!r}))
assert "every user" not in installation.install(found)
assert installation.installed_version(found) == version
assert list(found.profile.rglob("xlrod.oxt"))
assert installation.uninstall(found) and installation.installed_version(found) is None
"""
    with tempfile.TemporaryDirectory() as folder:
        os.chown(folder, nobody.pw_uid, nobody.pw_gid)
        environment = {"HOME": folder, "PATH": PATHS["in-process"], "TMPDIR": folder}
        subprocess.run([sys.executable, "-c", script], env=environment, check=True)


def test_to_only_writes_the_two_files(xlrod, tmp_path):
    assert xlrod("install", "--to", tmp_path / "new")[0] == 0
    written = sorted((tmp_path / "new").iterdir())
    assert [path.name for path in written] == ["xlrod.oxt", "xlrod.xlam"]
    assert all(zipfile.ZipFile(path).testzip() is None for path in written)


def test_with_no_spreadsheet_program_each_command_says_what_to_install(xlrod, monkeypatch):
    monkeypatch.setattr(offices, "find", lambda: None)
    monkeypatch.setattr(excel, "is_present", lambda: False)
    for words, expected in ((["install"], 2), (["install", "--libreoffice"], 2), (["doctor"], 1)):
        code, output = xlrod(*words)
        assert (code, "libreoffice.org" in output) == (expected, True)
    assert xlrod("install", "--excel")[0] == 2


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux packages it separately")
def test_a_libreoffice_without_python_is_named(xlrod, tmp_path, monkeypatch):
    for name in ("soffice", "libsclo.so"):
        (tmp_path / name).touch()
    monkeypatch.setenv("XLROD_SOFFICE", str(tmp_path / "soffice"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    assert all("apt install python3-uno" in xlrod(command)[1] for command in ("install", "doctor"))


@pytest.fixture
def windows(tmp_path, monkeypatch):
    """A fake Excel, and the DLL that xlwings would bring. Gives the start-up folder."""
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr(excel, "is_present", lambda: True)
    python = runtime.PythonRuntime(PureWindowsPath(r"C:\xlrod\pythonw.exe"), tmp_path)
    monkeypatch.setattr(runtime.PythonRuntime, "current", lambda: python)
    (tmp_path / runtime.dll_name(64)).touch()
    monkeypatch.setattr(excel, "try_call", lambda: "")  # tests/windows makes the real call
    return tmp_path / "Microsoft/Excel/XLSTART"


def test_excel_installation_lifecycle(windows, xlrod, monkeypatch, tmp_path):
    assert "not installed" in xlrod("doctor", "--excel")[1]
    assert xlrod("install", "--excel")[0] == 0
    (windows / "PERSONAL.XLSB").write_text("the user's own macros")
    assert xlrod("doctor", "--excel")[0] == 0

    monkeypatch.setattr(runtime, "version", lambda _: "9.9")  # xlwings is upgraded
    assert "xlwings64-9.9.dll is missing" in xlrod("doctor", "--excel")[1]
    assert xlrod("install", "--excel")[0] == 2
    (tmp_path / runtime.dll_name(64)).touch()
    assert "brings any new functions" in xlrod("doctor", "--excel")[1]

    (windows / addin.FILE_NAME).write_bytes(b"cut short")
    assert "damaged" in xlrod("doctor", "--excel")[1]
    assert xlrod("install", "--excel")[0] == xlrod("doctor", "--excel")[0] == 0
    assert xlrod("uninstall", "--excel") == (0, "Removed from Excel.\n")
    assert [path.name for path in windows.iterdir()] == ["PERSONAL.XLSB"]


@pytest.mark.parametrize(
    ("setting", "value", "words"),
    [
        ("sys.base_prefix", r"C:\Program Files\WindowsApps\Python", "from the Microsoft Store"),
        ("sysconfig.get_platform", lambda: "win-arm64", "for ARM processors"),
        ("xlrod.hosts.excel.installation.try_call", lambda: "No DLL.", "call failed: No DLL."),
    ],
)
def test_a_python_that_excel_cannot_use_is_named(
    windows, xlrod, monkeypatch, setting, value, words
):
    monkeypatch.setattr(setting, value)
    for command, expected in (("install", 2), ("doctor", 1)):
        code, output = xlrod(command, "--excel")
        assert (code, words in output) == (expected, True)
    assert not windows.exists()


@pytest.mark.parametrize(
    ("key", "values", "words"),
    [
        ("excel.exe", {"": r"C:\Program Files\WindowsApps\Office\EXCEL.EXE"}, "Office is from the"),
        ("Rules", {"92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "1"}, "Win32 API calls"),
        ("Manager", {"asrrules": "a=2|D4F940AB-401B-4EFC-AADC-AD5F3C50688A=6"}, "child processes"),
        ("Rules", {"d4f940ab-401b-4efc-aadc-ad5f3c50688a": "2"}, "right answer"),  # it only audits
    ],
)
def test_what_blocks_excel_alone_is_named(windows, xlrod, monkeypatch, key, values, words):
    monkeypatch.setattr(
        obstacles, "registry_values", lambda path: values if path.endswith(key) else None
    )
    output = xlrod("install", "--excel")[1]
    assert words in output
    assert ("right answer" in output) == (xlrod("doctor", "--excel")[0] == 0)


def test_doctor_reports_why_excel_could_not_start_python(windows, xlrod):
    xlrod("install", "--excel")
    excel.log_path().write_text("2026-01-01 09:00, Excel 16.0: Could not create\nPython process.")
    code, output = xlrod("doctor", "--excel", "--json")
    assert (code, "Could not create Python process." in output) == (1, True)


def test_doctor_lists_what_cannot_be_calculated_without_formualizer(xlrod, monkeypatch):
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    assert "LINEST" in xlrod("doctor", "--excel")[1]


def test_no_command_imports_xlwings(tmp_path):
    program = (
        "import sys; from xlrod.cli.main import main; main(['install', '--to', sys.argv[1]]); "
        "main(['doctor', '--excel']); import xlrod.cli.uninstall; sys.exit('xlwings' in "
        "sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program, tmp_path], check=False).returncode == 0
