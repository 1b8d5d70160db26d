"""xlrod install: put the add-in into each spreadsheet program that it finds."""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from xlrod.cli.output import progress
from xlrod.errors import XlrodError
from xlrod.files import write_file
from xlrod.hosts import interpreter
from xlrod.hosts.excel import addin, runtime
from xlrod.hosts.excel import installation as excel
from xlrod.hosts.libreoffice import diagnostics, office, package
from xlrod.hosts.libreoffice import installation as libreoffice


def add_host_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--excel", action="store_true", help="Excel for Windows only")
    parser.add_argument("--libreoffice", action="store_true", help="LibreOffice only")


def selected_hosts(args: argparse.Namespace) -> tuple[bool, bool]:
    """Whether Excel is meant, and whether LibreOffice is. Naming neither means both."""
    return args.excel or not args.libreoffice, args.libreoffice or not args.excel


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_host_arguments(parser)
    parser.add_argument(
        "--to", type=Path, metavar="DIR", help="only write xlrod.xlam and xlrod.oxt into DIR"
    )


def run(args: argparse.Namespace) -> int:
    for_excel, for_libreoffice = selected_hosts(args)
    if (python := interpreter.diagnose()).remedy:
        raise XlrodError(f"{python.message} {python.remedy}")
    if args.to:
        if for_excel:
            _write(args.to / addin.FILE_NAME, addin.build(runtime.PythonRuntime.current()))
        if for_libreoffice:
            _write(args.to / package.FILE_NAME, package.build())
        return 0
    steps: list[Callable[[], str]] = []
    if for_excel and excel.is_present():
        steps.append(excel.install)
    elif args.excel:
        raise XlrodError(f"{excel.absence_reason()}.")
    if for_libreoffice and (found := office.find()):
        steps.append(partial(_install_for_libreoffice, found))
    elif args.libreoffice:
        raise XlrodError(f"LibreOffice was not found; {office.WHAT_TO_INSTALL}.")
    if not steps:
        raise XlrodError(
            f"{excel.absence_reason()}, and LibreOffice was not found; {office.WHAT_TO_INSTALL}."
        )
    code = run_steps("Installing", steps)
    if code == 0:
        print("If a function ever shows #NAME?, 'xlrod doctor' says why.")
    return code


def _install_for_libreoffice(found: office.Office) -> str:
    installed, test = libreoffice.install(found), diagnostics.try_calculation(found)
    if test.remedy:
        raise XlrodError(f"{installed} However: {test.message} {test.remedy}")
    return f"{installed} {test.message}"


def run_steps(activity: str, steps: list[Callable[[], str]]) -> int:
    """A failure in one program does not stop the other. The exit code is 1 if only some fail."""
    failures = 0
    for step in steps:
        try:
            with progress(activity):
                outcome = step()
        except XlrodError as error:
            print(f"xlrod: {error}", file=sys.stderr)
            failures += 1
        else:
            print(outcome)
    return 0 if not failures else 2 if failures == len(steps) else 1


def _write(path: Path, data: bytes) -> None:
    write_file(path, data)
    print(f"Wrote {path}")
