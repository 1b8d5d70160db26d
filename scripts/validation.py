"""Run the tests that are marked `outside`, and print docs/validation.md from their results."""

import sys
from contextlib import redirect_stdout
from itertools import groupby
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
FIELDS = ("Fly rods", "Masts", "Beam sections", "Concrete columns")
INTRODUCTION = """# Validation

<!-- Generated from the tests by scripts/rebuild.py. -->

The tests compare xlrod with these figures from outside the project. A difference includes the
source's own rounding. Misprints in a source are left out here, and each field's method page lists
them."""


def worst(differences: list[tuple[float, bool]]) -> str:
    relative, digits = ([size for size, kind in differences if kind == k] for k in (False, True))
    parts = [f"{max(digits):.1f} of the last printed digit"] if digits else []
    if relative:
        parts.append("below 0.001%" if max(relative) < 1e-5 else f"{100 * max(relative):.2g}%")
    return "; ".join(parts)


def page() -> str:
    sys.path.insert(0, str(ROOT))
    from tests.support import DATA
    from tests.validation.outside import Recorder

    if not DATA.is_dir():
        sys.exit(f"The validation page needs the reference data in {DATA}.")
    recorder = Recorder()
    with redirect_stdout(sys.stderr):
        if pytest.main(["-q", "-m", "outside", str(ROOT / "tests")], [recorder]):
            sys.exit("A comparison failed.")
    lines = [INTRODUCTION]
    rows = sorted(recorder.rows.items(), key=lambda row: FIELDS.index(row[0][0]))
    for field, own in groupby(rows, lambda row: row[0][0]):
        lines += [
            f"\n## {field}\n",
            "| What | Source | Figures | Worst difference |",
            "|---" * 4 + "|",
        ]
        lines += [
            f"| {key[1]} | {key[2]} | {len(found):,} | {worst(found)} |" for key, found in own
        ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    sys.stdout.buffer.write(page().encode())
