"""Finds the command, and turns errors into exit codes.

A command is a module with `add_arguments(parser)` and `run(args) -> int`. Only the one that is
asked for is imported, which keeps the start fast.
"""

import argparse
import errno
import gc
import importlib
import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from xlrod import __version__
from xlrod.errors import XlrodError

COMMANDS = {
    "examples": "write one example workbook of each kind",
    "new taper": "a fly-rod taper: conversion, stress, deflection and form settings",
    "new mast": "an antenna mast, checked against the wind",
    "new sections": "a schedule of beam sections with their properties",
    "new column": "a concrete column, checked against a table of loads",
    "new building": "every concrete column of a building, as a schedule",
    "new charts": "Row and Paulay's design charts for concrete columns",
    "recalc": "calculate workbooks and store their values, with no Excel",
    "report": "copy a workbook for people who have no add-in, as .xlsx or .pdf",
    "upgrade": "carry the inputs of an older workbook into today's template",
    "export taper": "write a workbook's taper as CSV or RodDNA XML",
    "eval": "calculate one formula",
    "functions": "list the spreadsheet functions, or explain one",
    "install": "install the add-in into Excel and LibreOffice",
    "uninstall": "remove the add-in",
    "doctor": "check the installation and say how to fix it",
}
GROUPS = {"new": "start a workbook from a template", "export": "write a workbook's data to a file"}


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise XlrodError(f"{message}; see '{self.prog} --help'.")


def build_parser(words: Sequence[str]) -> Parser:
    """The parser, with the arguments of the command that `words` start with."""
    parser = Parser(
        prog="xlrod",
        description="Stiffness and strength of fly rods, masts, beams and concrete columns.",
        epilog="Exit codes: 0 done; 1 done, but some cells could not be calculated; 2 not done; "
        "3 (with --strict) done, but the verdict is not a green PASS.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"xlrod {__version__}")
    levels = {"": parser.add_subparsers(metavar="COMMAND", required=True)}
    for command, summary in COMMANDS.items():
        group, _, name = command.rpartition(" ")
        if group not in levels:
            parent = levels[""].add_parser(group, help=GROUPS[group])
            levels[group] = parent.add_subparsers(metavar="KIND", required=True)
        # No abbreviations, so that a flag added later cannot break a script.
        sub = levels[group].add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if list(words[: len(command.split())]) == command.split():
            module = importlib.import_module(f"xlrod.cli.{command.replace(' ', '_')}")
            module.add_arguments(sub)
            sub.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe its code page, which has no ρ or ⁴.
            is_free = not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if is_free else None, errors="replace")
    if argv is None:  # unwind as for Ctrl+C, so that temporary files are removed
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        # A workbook is many small objects that all stay alive, so frequent collections only cost.
        gc.set_threshold(100_000)
    try:
        args = build_parser(words).parse_args(words or ["--help"])
        code = args.run(args)
        sys.stdout.flush()
    except XlrodError as error:
        print(f"xlrod: {error}", file=sys.stderr)
    except MemoryError:
        print("xlrod: the computer ran out of memory.", file=sys.stderr)
    except KeyboardInterrupt:
        print("xlrod: interrupted.", file=sys.stderr)
        return 130
    except OSError as error:  # of standard output, as in `xlrod functions | head`
        is_closed = error.errno == errno.EPIPE or (sys.platform, error.errno) == (
            "win32",
            errno.EINVAL,
        )
        if not is_closed and error.errno != errno.ENOSPC:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if is_closed:
            return 141
        print("xlrod: the output cannot be written, because the disk is full.", file=sys.stderr)
    else:
        return code
    return 2
