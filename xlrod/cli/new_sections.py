"""`xlrod new sections [FILE] -o OUT`"""

import argparse
from functools import partial
from pathlib import Path

from xlrod import finite_elements
from xlrod.cli.output import add_new_arguments, check_output, new_workbook, progress
from xlrod.readers.sections import read_sections
from xlrod.sections.schedule import Schedule
from xlrod.templates.sections import build
from xlrod.templates.sections.example import EXAMPLE

_MAX_LISTED = 10


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        metavar="FILE",
        help="a steel table, a Sesam .FEM model, a GeniE .xml or .gnx model or section "
        "report, or a "
        "table with the columns Name, Profile, HZ, TY and so on (default: a worked example)",
    )
    add_new_arguments(parser)
    parser.add_argument(
        "--fe",
        action="store_true",
        help="add finite-element values beside GeniE's (needs sectionproperties)",
    )


def run(args: argparse.Namespace) -> int:
    if args.fe:
        finite_elements.require_installed()
    schedule = EXAMPLE
    check_output(args, args.file)
    if args.file:
        with progress(f"Reading {args.file}"):
            schedule = read_sections(args.file)
    return new_workbook(partial(build, schedule, finite_elements=args.fe), args, _notes(schedule))


def _notes(schedule: Schedule) -> list[str]:
    left_out = [
        f"Left out {section.name} ({section.record}, line {section.line}): {section.reason}"
        for section in schedule.unsupported
    ]
    if len(left_out) > _MAX_LISTED:
        more = len(left_out) - _MAX_LISTED
        left_out[_MAX_LISTED:] = [f'The sheet "Not read" lists {more:,} more.']
    return [*schedule.notes, *left_out]
