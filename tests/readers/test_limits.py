"""Past a limit, every command that reads a table refuses at once, in little memory."""

import os

import pytest

from tests.support import run_xlrod
from xlrod.limits import MAX_CELLS, MAX_FILE_BYTES

resource = pytest.importorskip("resource", reason="memory is limited through POSIX")


def limit_resources():
    resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (5, 5))


@pytest.mark.parametrize("kind", ["taper", "column", "sections"])
@pytest.mark.parametrize("excess", ["bytes", "cells"])
def test_refused_at_once(kind, excess, tmp_path):
    table = tmp_path / "table.csv"
    table.write_bytes(b"1,2,3\n" * (MAX_CELLS // 2 + 1))
    if excess == "bytes":
        os.truncate(table, MAX_FILE_BYTES + 1)
    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves memory
    done = run_xlrod(
        "new", kind, table, "-o", tmp_path / "o.xlsx", preexec_fn=limit_resources, env=one_thread
    )
    assert done.returncode == 2, done.stderr
    assert "the limit of" in done.stderr
