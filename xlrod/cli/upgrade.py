"""xlrod upgrade: the inputs of an older or a standalone workbook, in today's full template."""

import argparse
import sys
from pathlib import Path

from xlrod import files
from xlrod.cli import output
from xlrod.errors import XlrodError
from xlrod.templates.carry import carried
from xlrod.templates.changed_results import changed_results


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("book", type=Path, metavar="BOOK", help="the old workbook; never changed")
    output.add_new_arguments(parser)


def run(args: argparse.Namespace) -> int:
    return carry(args.book, args)


def carry(book: Path, args: argparse.Namespace, template: str = "") -> int:
    output.check_output(args, book)
    with output.progress(f"Reading {book}"):
        old = carried(files.read_file(book), str(book))
    if template and template != old.template:
        raise XlrodError(f"{book} is a {old.template} workbook, and not a {template} workbook.")
    notes = [f"Carried {len(old.changes)} inputs over from {book}.", *old.notes]
    outcome = output.write_workbook(old.build, args.output, args, notes, old.changes)
    new = output.template_values(files.read_file(args.output))
    changed = list(changed_results(old, new))
    if args.json:
        output.print_json(outcome | {"changed_results": changed})
    elif changed:
        print("These results changed:")
        print(*(f"  {line}" for line in changed), sep="\n")
    sys.stdout.flush()
    return output.exit_code([outcome], args.strict)
