"""`new sections` on a table of 2,000 rolled sections, against the first release on 500 of them."""

import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import Comparison, best_time, first_release, run_command

RANGES = (150, 900), (80, 300), (6, 12), (10, 20), (8, 20)  # of h, b, tw, tf and r


def write_table(path: Path, rows: int) -> Path:
    draw = random.Random(1)
    lines = ["Name,Profile,h (mm),b (mm),tw (mm),tf (mm),r (mm)"]
    for n in range(rows):
        sizes = ",".join(str(draw.randint(*limits)) for limits in RANGES)
        lines.append(f"S{n},{draw.choice(['I', 'channel', 'L'])},{sizes}")
    path.write_text("\n".join(lines), "utf-8")
    return path


def measure() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as folder, first_release() as release:
        short, long = (write_table(Path(folder, f"{n}.csv"), n) for n in (500, 2000))
        flags, peaks = ("-o", Path(folder, "out.xlsx"), "--force"), []
        ours = best_time(lambda: peaks.append(run_command("new", "sections", long, *flags)), 3)
        theirs = best_time(
            lambda: run_command("new", "sections", short, *flags, package=release), 3
        )
    work = f"`new sections`, 2,000 rolled sections, in {max(peaks):.0f} MB"
    yield Comparison(work, ours, "the first release on 500 of them", theirs)
