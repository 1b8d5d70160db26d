"""Checks each link from LibreOffice to our code, for `xlrod doctor`."""

import io
from collections.abc import Iterator

import openpyxl

from xlrod.errors import XlrodError
from xlrod.hosts import conformance
from xlrod.hosts.diagnostics import REINSTALL, UPGRADE, Finding
from xlrod.hosts.libreoffice import installation, package
from xlrod.hosts.libreoffice.conversion import convert_with
from xlrod.hosts.libreoffice.office import Office

_INSTALL = REINSTALL.format(program="LibreOffice")
_TIMEOUT_SECONDS = 120


def diagnose(office: Office) -> Iterator[Finding]:
    if missing := office.missing_packages():
        remedy = f"Run 'sudo apt install {' '.join(missing)}', or your system's equivalent."
        yield Finding("Part of LibreOffice is missing.", remedy)
        return
    yield Finding(f"LibreOffice {office.version()} is in {office.program.parent}.")
    if installation.is_open(office):
        yield Finding(
            "LibreOffice is running, so the extension cannot be checked.",
            "Close it and run 'xlrod doctor' again, or open self-test.xlsx in it. If it is "
            f"closed but crashed last time, delete {office.profile / '.lock'}.",
        )
        return
    version = installation.installed_version(office) or installation.installed_version(
        office, shared=True
    )
    if version is None:
        yield Finding("The extension is not installed, or an upgrade has dropped it.", _INSTALL)
    elif version != package.version():
        yield Finding(
            "The extension was built for another version of xlrod, or for another Python.",
            UPGRADE.format(program="LibreOffice"),
        )
    else:
        yield Finding("The extension is installed and up to date.")
        yield try_calculation(office)


def try_calculation(office: Office) -> Finding:
    """Calculate in the user's own profile, which shows whatever an upgrade or setting broke."""
    examples = conformance.examples()
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for case in examples:
        book.worksheets[0].append([f"={case.call_text(str)}"])
    book.save(buffer)
    try:
        saved = convert_with(office, buffer.getvalue(), "xlsx", _TIMEOUT_SECONDS)
    except XlrodError as failure:
        return Finding(str(failure), "Start LibreOffice yourself, to see whether it shows why.")
    sheet = openpyxl.load_workbook(io.BytesIO(saved), data_only=True).worksheets[0]
    found = [row[0] for row in sheet.values]
    wrong = [
        case.function
        for case, value in zip(examples, found, strict=True)
        if not case.cell_matches(value, case.expected[0][0])
    ]
    if not wrong:
        return Finding(f"All {len(examples)} functions give the right answer in Calc.")
    if len(wrong) < len(examples):
        return Finding(
            f"Calc gives a wrong answer for {', '.join(wrong)}.",
            "Rename any macro of your own that has such a name; if there is none, report this.",
        )
    return Finding(
        "The extension is installed, but Calc does not get answers from it.",
        f"{_INSTALL} If that is not enough, check in LibreOffice that xlrod is enabled under "
        "Tools > Extensions, that macros are not disabled outright, and that no other macro is "
        "assigned to Start Application under Tools > Customize > Events.",
    )
