"""What the benchmarks share."""

import compileall
import io
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
FIRST_RELEASE = "1cd90b9"


class Comparison(NamedTuple):
    work: str
    ours: float  # seconds
    peer: str
    theirs: float


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest of several runs, which other programs disturb least."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


@contextmanager
def first_release() -> Iterator[Path]:
    """A folder with the first release's package, from this clone's history."""
    archive = ["git", "archive", "--format=zip", FIRST_RELEASE, "xlrod"]
    packed = subprocess.run(archive, cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(io.BytesIO(packed)) as package:
        package.extractall(folder)
        compileall.compile_dir(folder, quiet=1)
        yield Path(folder)


def run_command(*args: object, package: Path = ROOT) -> float:
    """Run xlrod in a process of its own, and return its peak memory in MB. It needs Linux."""
    report = "import re; print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"
    program = f"import sys; from xlrod.cli.main import main; assert main() == 0; {report}"
    done = subprocess.run(
        [sys.executable, "-c", program, *map(str, args)],
        cwd=package,
        capture_output=True,
        text=True,
        check=True,
    )
    return int(done.stdout.split()[-1]) / 1024
