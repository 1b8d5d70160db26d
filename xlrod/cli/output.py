"""What commands share: -o, --set, --force, --json and --strict, progress, and printing results."""

import argparse
import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlrod.assessment import PASS
from xlrod.cli.problems import problem_lines
from xlrod.errors import XlrodError
from xlrod.functions.cells import Cell, CellError, Grid, is_blank
from xlrod.templates.stored_assessment import older_check_note, stored_assessment
from xlrod.wording import listed

if TYPE_CHECKING:
    from xlrod.engine import Problem, Recalculation
    from xlrod.templates.kit import Book


def add_set_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="change an input first; NAME is a named range or Sheet!A1 (may be repeated)",
    )


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the results as JSON")


def add_strict_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--strict", action="store_true", help="exit with 3 for any verdict but a green PASS"
    )


def add_output_arguments(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=what)
    parser.add_argument("--force", action="store_true", help="replace OUT if it exists")


def add_new_arguments(parser: argparse.ArgumentParser) -> None:
    """The flags of every `xlrod new` command."""
    add_output_arguments(parser, "the workbook to write (.xlsx)")
    add_set_argument(parser)
    add_json_argument(parser)
    add_strict_argument(parser)


def add_standalone_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--standalone",
        action="store_true",
        help="the simple job in ordinary formulas, which need no add-in",
    )


def refuse_full_inputs(args: argparse.Namespace, *builds: Callable[[], "Book"]) -> None:
    """`builds` make the standalone workbook and the full one."""
    if wanted := changes_by_name(args):
        standalone, full = (build().names.inputs for build in builds)
        if names := [name for name in wanted if name in full and name not in _known(standalone)]:
            raise XlrodError(f"Only the full workbook has {listed(names)}; leave out --standalone.")


def _known(inputs: Iterable[str]) -> set[str]:
    return {name.removeprefix("typed_").removesuffix("_typed") for name in inputs} | set(inputs)


def parse_changes(settings: Iterable[str]) -> dict[str, str]:
    changes = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals or not name.strip():
            raise XlrodError(f'--set takes NAME=VALUE, as in wind_speed=90, not "{setting}".')
        changes[name.strip()] = value
    return changes


def heed_warnings(args: argparse.Namespace, result: "Recalculation") -> None:
    """Print what is doubtful in --set, or with --strict stop before anything is written."""
    names = [setting.partition("=")[0].strip().lower() for setting in args.set]
    warnings = [
        f'"{setting}" is dropped, because a later --set has the same name.'
        for at, setting in enumerate(args.set)
        if names[at] in names[at + 1 :]
    ] + result.warnings
    if warnings and args.strict:
        raise XlrodError(f"{' '.join(warnings)} Nothing was written, because of --strict.")
    for warning in warnings:
        print(f"xlrod: warning: {warning}", file=sys.stderr)


def print_changes(result: "Recalculation") -> None:
    for change in result.changes:
        print(f"  {change}", flush=True)


def changes_by_name(args: argparse.Namespace) -> dict[str, str]:
    """What --set gives, by lower-case name, for a command that must look before it builds."""
    return {name.lower(): value for name, value in parse_changes(args.set).items()}


def check_output(args: argparse.Namespace, *sources: Path | None, path: Path | None = None) -> None:
    """Raise, before any work is done, if OUT cannot be written or is a file that is read."""
    from xlrod import files

    path = path or args.output
    if any(files.same_file(source, path) for source in filter(None, sources)):
        raise XlrodError(f"{path} is a file that this command reads; give -o another name.")
    files.check_writable(path, overwrite=args.force)


def new_workbook(
    build: Callable[[], "Book"], args: argparse.Namespace, notes: Sequence[str] = ()
) -> int:
    """Carry out an `xlrod new` command. `notes` say how its input file was read."""
    outcome = write_workbook(build, args.output, args, notes)
    if args.json:
        print_json(outcome)
    return exit_code([outcome], args.strict)


def write_workbook(
    build: Callable[[], "Book"],
    path: Path,
    args: argparse.Namespace,
    notes: Sequence[str] = (),
    inputs: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """Build a workbook, give it `inputs` and then --set, and save it. Returns its JSON."""
    from xlrod import engine, files

    if path.suffix.lower() != ".xlsx":
        raise XlrodError(f"The workbook's name must end in .xlsx, and {path} does not.")
    changes = parse_changes(args.set)
    check_output(args, *getattr(args, "sources", ()), path=path)
    values: dict[str, Grid] = {}
    with progress(f"Calculating {path}"):
        result = build().calculate(str(path), inputs or changes, values)
        if inputs and changes:
            result = engine.recalculate(result.data, str(path), changes=changes, names=values)
        elif inputs:
            result = replace(result, changes=[], warnings=[])  # they concern --set alone
    heed_warnings(args, result)
    files.write_file(path, result.data, overwrite=args.force)
    if not args.json:
        for note in notes:
            print(note)
        print(f"Wrote {path}")
        print_verdict(values)
        print_changes(result)
    print_problems(path, result.problems)
    return {
        "file": str(path),
        "notes": list(notes),
        **assessment_json(values),
        "values": {name: grid_json(grid) for name, grid in values.items()},
        "problems": problems_json(result.problems),
    }


def exit_code(outcomes: Sequence[Mapping[str, Any]], strict: bool = False) -> int:
    """Each outcome has an "error" if its file was not written, and otherwise its "problems"."""
    if all("error" in outcome for outcome in outcomes):
        return 2
    if strict and any(outcome.get("verdict") not in (None, PASS) for outcome in outcomes):
        return 3
    return 1 if any("error" in outcome or outcome["problems"] for outcome in outcomes) else 0


def is_template(data: bytes, name: str = "the workbook") -> bool:
    """Whether a file was made from one of our templates."""
    from xlrod import files

    is_zip = data.startswith(files.ZIP_SIGNATURE)
    return is_zip and b'"xlrod_template"' in files.unpack(data, name).get("xl/workbook.xml", b"")


def template_values(data: bytes) -> dict[str, Grid]:
    """The named ranges of one of our templates, and nothing for any other workbook."""
    from xlrod import engine

    return engine.named_values(data) if is_template(data) else {}


def print_verdict(values: Mapping[str, Grid]) -> None:
    if assessment := stored_assessment(values):
        print(f"  {assessment.summary}")
        for caution in assessment.cautions:
            print(f"  Caution: {caution}")
        if advice := values.get("advice", [[None]])[0][0]:
            print(f"  {advice}")
        if note := older_check_note(values):
            print(f"  {note}")
    sys.stdout.flush()  # so that it comes before any problems


def assessment_json(values: Mapping[str, Grid]) -> dict[str, Any]:
    """The verdict is null for a workbook that has none, and so is an infinite number."""
    assessment = stored_assessment(values)
    if assessment is None:
        return {"verdict": None, "checks": [], "cautions": []}
    checks = [
        {
            key: None if value in (math.inf, -math.inf) else value
            for key, value in (asdict(check) | {"utilisation": check.utilisation}).items()
        }
        for check in assessment.checks
    ]
    return {"verdict": assessment.verdict, "checks": checks, "cautions": list(assessment.cautions)}


def print_problems(path: Path, problems: Iterable["Problem"]) -> None:
    for line in problem_lines(problems):
        print(f"{path}: {line}", file=sys.stderr)


def problems_json(problems: Iterable["Problem"]) -> list[dict[str, str]]:
    return [{"cell": problem.cell, "cause": problem.cause} for problem in problems]


def print_json(result: Mapping[str, Any] | Sequence[Any]) -> None:
    print(json.dumps(result, indent=1))


def cell_text(cell: Cell) -> str:
    if isinstance(cell, CellError):
        return cell.code
    if isinstance(cell, bool):
        return str(cell).upper()
    return f"{cell:.10g}" if isinstance(cell, int | float) else cell or ""


def grid_json(grid: Grid) -> Any:
    """One cell as a value, a column as a list and a block as rows, without spare rows."""
    rows = [[{"error": c.code} if isinstance(c, CellError) else c for c in row] for row in grid]
    if len(grid) == len(grid[0]) == 1:
        return rows[0][0]
    used = max((at + 1 for at, row in enumerate(grid) if not all(map(is_blank, row))), default=0)
    return [row[0] if len(row) == 1 else row for row in rows[:used]]


@contextmanager
def progress(doing: str) -> Iterator[None]:
    """On a terminal, show what is being done and for how long."""
    with counting(doing, None):
        yield


@contextmanager
def counting(doing: str, total: int | None) -> Iterator[Callable[[int], object]]:
    """As `progress`, with a bar that the function which it yields moves on."""
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    label = TextColumn("{task.description}", markup=False)
    columns = SpinnerColumn(), label, *[BarColumn()] * bool(total), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task(doing, total=total)
        yield lambda done: display.advance(task, done)
