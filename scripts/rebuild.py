"""Regenerate the example workbooks and the generated pages of the manual.

Usage: python scripts/rebuild.py [NAME...], where NAME is such as mast.xlsx or inputs.md.
"""

import subprocess
import sys
from pathlib import Path

import openpyxl

from xlrod.cli.output import cell_text
from xlrod.files import write_file
from xlrod.functions.calling import call
from xlrod.functions.cells import Cell
from xlrod.functions.registry import CATEGORIES
from xlrod.functions.spec import Function
from xlrod.templates.catalogue import EXAMPLES, example
from xlrod.templates.kit import Area, Formula
from xlrod.templates.kit.inputs import Input

ROOT = Path(__file__).resolve().parent.parent
INTRODUCTION = """# Function reference

<!-- Generated from the registry by scripts/rebuild.py. -->

`[x]` is optional. [Writing formulas](formulas.md) covers ranges, blanks and errors.
"""
INPUTS_INTRODUCTION = """# Workbook inputs

<!-- Generated from the templates by scripts/rebuild.py. -->

Each input is a named range, so a formula can use it and `--set NAME=VALUE` can change it. The units
and values are those of the worked example. A column takes a list, as in `--set areas=6.1,2`.
"""


def inputs_page() -> str:
    lines = [INPUTS_INTRODUCTION.rstrip()]
    for name in EXAMPLES:
        book = example(name)
        if not book.names.inputs:
            continue
        stored = openpyxl.load_workbook(ROOT / "workbooks" / name, data_only=True)
        lines += [
            f"\n## {name}\n",
            "| Name | Sheet | Meaning | Allowed | Example |",
            "|---" * 5 + "|",
        ]
        lines += [input_row(declared, stored) for declared in book.names.inputs.values()]
    return "\n".join(lines) + "\n"


def input_row(declared: Input, stored: openpyxl.Workbook) -> str:
    def shown(area: Area | None) -> str:
        value = stored[area.sheet].cell(area.row, area.column).value if area else None
        return rounded(float(value) if type(value) is int else value)

    area, rule = declared.area, declared.rule
    meaning = shown(declared.label_cell) or declared.label
    if (unit := shown(declared.unit_cell)) not in ("", "-"):
        meaning += f" ({unit})"
    if declared.hint and not isinstance(declared.hint, Formula):
        meaning += f". {declared.hint}"
    is_inline_list = rule.kind == "list" and str(rule.first).startswith('"')
    allowed = str(rule.first).strip('"').replace(",", ", ") if is_inline_list else rule.allowed
    value = f"a column of {area.height}" if area.height > 1 else shown(area)
    cells = f"`{declared.name}`", area.sheet, meaning, allowed, value
    return f"| {' | '.join(cell.replace('|', '/') for cell in cells)} |"


def reference() -> str:
    lines = [INTRODUCTION]
    for category, functions in CATEGORIES.items():
        links = ", ".join(f"[{f.name}](#{f.name.lower()})" for f in functions)
        lines.append(f"- **{category}:** {links}")
    for category, functions in CATEGORIES.items():
        lines.append(f"\n## {category}")
        lines.extend(map(entry, functions))
    return "\n".join(lines) + "\n"


def entry(function: Function) -> str:
    rows = [f"| `{a.name}` | {function.argument_help(i)} |" for i, a in enumerate(function.args)]
    result = call(function, function.example.grids)
    shown = "; ".join(", ".join(map(rounded, row)) for row in result[:3])
    return "\n".join(
        [
            f"\n### {function.name}\n\n`{function.signature}`\n\n{function.summary}\n",
            "| Argument | Meaning |\n|---|---|",
            *rows,
            f"\n`{function.example_formula}` gives {shown}{'; …' if len(result) > 3 else ''}",
        ]
    )


def rounded(cell: Cell) -> str:
    """Few enough digits that the page is the same on every machine."""
    return f"{float(f'{round(cell, 12):.6g}') + 0:.12g}" if type(cell) is float else cell_text(cell)


def validation_page() -> str:
    command = [sys.executable, str(ROOT / "scripts" / "validation.py")]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(done.stderr[-2000:])
    return done.stdout


PAGES = {"functions.md": reference, "inputs.md": inputs_page, "validation.md": validation_page}


def main(names: list[str]) -> None:
    for name in names or [*EXAMPLES, *PAGES]:
        if name in PAGES:
            write_file(ROOT / "docs" / name, PAGES[name]().encode())
            continue
        result = example(name).calculate(name)
        if result.problems:
            sys.exit(f"{name}: {result.problems}")
        write_file(ROOT / "workbooks" / name, result.data)


if __name__ == "__main__":
    main(sys.argv[1:])
