"""What on a Windows machine keeps Excel from starting Python, and the way round each."""

import locale
import os
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePath

from xlrod.hosts.diagnostics import Finding

_EXCEL_KEY = r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_DEFENDER = r"Microsoft\Windows Defender"
_RULES = r"Windows Defender Exploit Guard\ASR\Rules"
_BLOCKING_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child "
    "processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
_BLOCKS = ("1", "6")  # the other settings only record an event
_STORE_OFFICE = "Microsoft.Office.Desktop_8wekyb3d8bbwe"
GET_PYTHON = 'Install Python from python.org with its "Windows installer (64-bit)", and use that.'


def registry_values(path: str) -> dict[str, str] | None:
    """A key's values by lower-case name, from the machine or the user. None if it is absent."""
    if sys.platform != "win32":
        return None
    import winreg

    for hive in (winreg.HKEY_LOCAL_MACHINE, winreg.HKEY_CURRENT_USER):
        for view in (winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY):
            with suppress(OSError), winreg.OpenKey(hive, path, 0, winreg.KEY_READ | view) as key:
                values = (winreg.EnumValue(key, at) for at in range(winreg.QueryInfoKey(key)[1]))
                return {name.lower(): str(value) for name, value, _ in values}
    return None


def excel_program() -> str | None:
    """Its path as Windows has it, which may be blank. None where there is no Excel."""
    if (values := registry_values(_EXCEL_KEY)) is not None:
        return values.get("", "")
    local = os.environ.get("LOCALAPPDATA")
    is_from_store = (
        sys.platform == "win32" and local and Path(local, "Packages", _STORE_OFFICE).exists()
    )
    return f"WindowsApps\\{_STORE_OFFICE}" if is_from_store else None


def in_python(executable: PurePath) -> Iterator[Finding]:
    """These rule the add-in out."""
    if "WindowsApps" in sys.base_prefix:
        yield Finding(
            "This Python is from the Microsoft Store, which hides the files it writes from Excel.",
            GET_PYTHON,
        )
    if sysconfig.get_platform() == "win-arm64":
        yield Finding(
            "This Python is for ARM processors, for which xlwings has no DLL.",
            f"{GET_PYTHON} Windows runs it on ARM too.",
        )
    try:
        str(executable).encode(locale.getencoding())
    except UnicodeError:
        yield Finding(
            f"xlwings cannot start {executable}, because of the characters in its path.",
            r"Install xlrod in a folder with a plain name, such as C:\xlrod.",
        )


def in_office() -> Iterator[Finding]:
    """These act on Excel alone, so a test call from outside it cannot meet them."""
    if "WindowsApps" in (excel_program() or ""):
        yield Finding(
            "This Office is from the Microsoft Store, whose Excel cannot connect to Python.",
            "Replace it with the edition from office.com, which has the same licence, or use "
            "LibreOffice.",
        )
    settings: dict[str, str] = {}
    for root in (r"SOFTWARE", r"SOFTWARE\Policies"):
        settings |= registry_values(rf"{root}\{_DEFENDER}\{_RULES}") or {}
    managed = registry_values(rf"SOFTWARE\Policies\{_DEFENDER}\Policy Manager") or {}
    for rule in managed.get("asrrules", "").lower().split("|"):
        settings[rule.partition("=")[0]] = rule.partition("=")[2]
    for identifier, title in _BLOCKING_RULES.items():
        if settings.get(identifier) in _BLOCKS:
            yield Finding(
                f'Microsoft Defender\'s rule "{title}" is on, and stops the add-in.',
                "Ask your administrator to exclude xlrod's folder and xlrod.xlam from that rule. "
                "Until then, use LibreOffice or 'xlrod recalc'.",
            )
