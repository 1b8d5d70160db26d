"""xlrod doctor: check each link from a cell to our code, and say how to fix a broken one."""

import argparse
import importlib.util
import locale
import platform
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata

from xlrod import __version__
from xlrod.cli.install import add_host_arguments, selected_hosts
from xlrod.cli.output import add_json_argument, print_json, progress
from xlrod.hosts import interpreter
from xlrod.hosts.diagnostics import Finding
from xlrod.hosts.excel import installation as excel
from xlrod.hosts.libreoffice import diagnostics, office
from xlrod.wording import listed

_PACKAGES = ["numpy", "openpyxl", "lxml", "formualizer", "pyopenvba", "xlwings"]
_PACKAGES += ["pywin32"] * (sys.platform == "win32")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_host_arguments(parser)
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    with progress("Checking"):
        findings = list(_diagnose(args))
    if args.json:
        print_json([{"part": p, "fact": f.message, "remedy": f.remedy} for p, f in findings])
    else:
        for part, finding in findings:
            print(f"{'PROBLEM' if finding.remedy else 'ok':8}{part}: {finding.message}")
            if finding.remedy:
                print(f"{'':8}{finding.remedy}")
    return 1 if any(finding.remedy for _, finding in findings) else 0


def _package(name: str) -> str:
    try:
        return f"{name} {metadata.version(name)}"
    except metadata.PackageNotFoundError:
        return f"no {name}"


def _without_formualizer() -> Finding:
    from xlrod.engine.builtins.formualizer import BUILTINS

    return Finding(
        "formualizer is not made for 32-bit or ARM Windows. The add-in does not need it, but "
        f"without it 'xlrod recalc' cannot calculate {listed(sorted(BUILTINS))}."
    )


def _diagnose(args: argparse.Namespace) -> Iterator[tuple[str, Finding]]:
    where = f"Python {platform.python_version()}, {interpreter.executable()}"
    yield "xlrod", Finding(f"Version {__version__}, on {where}.")
    system = f"{platform.platform()}, with the code page {locale.getencoding()}"
    yield "xlrod", Finding(f"The system is {system}. Python is for {sysconfig.get_platform()}.")
    yield "xlrod", Finding(f"The packages are {listed(map(_package, _PACKAGES))}.")
    if importlib.util.find_spec("formualizer") is None:
        yield "xlrod", _without_formualizer()
    yield "xlrod", interpreter.diagnose()
    for_excel, for_libreoffice = selected_hosts(args)
    has_excel = for_excel and excel.is_present()
    found = office.find() if for_libreoffice else None
    if has_excel:
        yield from (("Excel", finding) for finding in excel.diagnose())
    elif for_excel:
        yield (
            "Excel",
            Finding(f"{excel.absence_reason()}.", "Use LibreOffice." if args.excel else ""),
        )
    if found:
        yield from (("LibreOffice", finding) for finding in diagnostics.diagnose(found))
    elif for_libreoffice:
        needed = args.libreoffice or not has_excel
        remedy = f"To use the functions in a spreadsheet, {office.WHAT_TO_INSTALL}."
        yield "LibreOffice", Finding("It was not found.", remedy if needed else "")
