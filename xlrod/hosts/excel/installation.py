"""Putting the add-in where Excel for Windows loads it, removing it, and checking it."""

import locale
import math
import os
import sys
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from subprocess import PIPE, STDOUT, Popen, TimeoutExpired
from threading import Thread
from typing import Any

from pyopenvba.exceptions import PyOpenVBAError

from xlrod.errors import FileError, XlrodError
from xlrod.files import cause, write_file
from xlrod.hosts import interpreter
from xlrod.hosts.diagnostics import REINSTALL, UPGRADE, Finding
from xlrod.hosts.excel import addin, obstacles, runtime

_REINSTALL_XLWINGS = (
    "Run 'pip install --force-reinstall xlwings pywin32', and then 'xlrod install'."
)
_TEST_SECONDS = 150  # xlwings' DLL itself waits two minutes


def is_present() -> bool:
    return obstacles.excel_program() is not None


def absence_reason() -> str:
    if sys.platform == "win32":
        return "Excel was not found"
    return "The Excel add-in needs Windows (for a Mac, see xlwings Lite in docs/install.md)"


def addin_path() -> Path:
    """Excel opens whatever is in this folder when it starts, and trusts its macros."""
    roaming = os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", addin.FILE_NAME)


def log_path() -> Path:
    """The add-in writes here how its latest start of Python went."""
    return addin_path().parent.with_name(addin.LOG_NAME)


def install() -> str:
    python = runtime.PythonRuntime.current()
    if (test := _check_python(python)).remedy:
        raise XlrodError(f"{test.message} {test.remedy}")
    _require_closed()
    write_file(addin_path(), addin.build(python))
    installed = f"Installed for Excel, as {addin_path()}. It loads the next time that Excel starts."
    warnings = [f"However: {one.message} {one.remedy}" for one in _office_findings() if one.remedy]
    return "\n".join([installed, *(warnings or [test.message])])


def uninstall() -> bool:
    if not addin_path().exists():
        return False
    _require_closed()
    try:
        addin_path().unlink()
        log_path().unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"{addin_path()} cannot be removed: {cause(error)}.") from None
    return True


def diagnose() -> Iterator[Finding]:
    python = runtime.PythonRuntime.current()
    yield Finding(f"Windows lists it as {obstacles.excel_program() or 'excel.exe'}.")
    yield _check_python(python)
    yield from _office_findings()
    reinstall = REINSTALL.format(program="Excel")
    if not addin_path().exists():
        yield Finding("The add-in is not installed.", reinstall)
        return
    try:
        current = addin.is_current(addin_path(), python)
    except (OSError, zipfile.BadZipFile, PyOpenVBAError):
        yield Finding(f"{addin_path()} is damaged.", reinstall)
        return
    if current:
        yield Finding(f"{addin_path()} is up to date. To test it in Excel, open self-test.xlsx.")
    else:
        yield Finding(
            "The add-in was built for another version of xlrod or xlwings, or for another Python.",
            UPGRADE.format(program="Excel"),
        )


def _check_python(python: runtime.PythonRuntime) -> Finding:
    if obstacle := next(obstacles.in_python(python.executable), None):
        return obstacle
    if not Path(python.dll_folder, runtime.dll_name(64)).exists():
        return Finding(f"xlwings' {runtime.dll_name(64)} is missing.", _REINSTALL_XLWINGS)
    if not (failure := try_call()):
        return Finding("A test call through xlwings' DLL and server gave the right answer.")
    if sys.maxsize < 2**32:
        failure += " This Python is 32-bit, for which some packages are no longer made."
        return Finding(f"A test call failed: {failure}", obstacles.GET_PYTHON)
    return Finding(f"A test call failed: {failure}", _REINSTALL_XLWINGS)


def try_call() -> str:
    """Why one real call fails, or "". It is made from a process of its own, which may hang."""
    code, answer = _run_python("-m", "xlrod.hosts.excel.client")
    with suppress(ValueError):
        if code == 0 and math.isclose(float(answer), math.pi / 4):  # a solid bar, 2 across
            return ""
    # The server has no window, so its own error is seen only by starting it in another way.
    code, error = _run_python("-c", "import xlrod.hosts.excel.server as s; s.load()")
    return (error if code else answer).rstrip(".") + "."


def _run_python(*words: str) -> tuple[int, str]:
    """The exit code and the message. A process that Python starts may keep its output open."""
    command = [str(interpreter.executable()), *interpreter.ISOLATION, "-X", "utf8", *words]
    pipes: dict[str, Any] = {"stdin": PIPE, "stdout": PIPE, "stderr": STDOUT}
    process = Popen(command, encoding="utf-8", errors="replace", **pipes)
    lines: list[str] = []
    reader = Thread(target=lines.extend, args=(process.stdout,), daemon=True)
    reader.start()
    try:
        code = process.wait(_TEST_SECONDS)
    except TimeoutExpired:
        process.kill()
        return (
            1,
            f"Python did not answer in {_TEST_SECONDS} seconds; an antivirus may be holding it",
        )
    reader.join(2)
    is_traceback = any(line.startswith("Traceback") for line in lines)
    return code, " ".join(" ".join(lines[-1:] if is_traceback or not code else lines).split())


def _office_findings() -> Iterator[Finding]:
    """A start that succeeded shows that a rule has an exclusion for us."""
    outcome = ""
    with suppress(OSError):
        outcome = " ".join(log_path().read_text(locale.getencoding(), "replace").split())[:600]
    if outcome.endswith(addin.STARTED):
        yield Finding(f"The add-in's latest record is: {outcome}")
        return
    yield from obstacles.in_office()
    if outcome:
        yield Finding(
            f"Excel could not start Python when it last tried: {outcome}",
            "Mend any other problem that is listed, and then try a function in Excel again.",
        )


def _require_closed() -> None:
    """Excel holds an add-in open for as long as it runs."""
    try:
        addin_path().open("r+b").close()
    except FileNotFoundError:
        pass
    except OSError:
        raise XlrodError("Excel is using the add-in; close Excel and try again.") from None
