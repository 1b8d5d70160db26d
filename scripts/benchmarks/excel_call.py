"""One call through xlwings' DLL and COM server, against the same call within Python.

It needs Windows, so elsewhere it gives no row; `.ci/windows benchmark` runs it under Wine.
"""

import sys
from collections.abc import Iterator

from benchmarks import Comparison, best_time
from xlrod.functions.calling import call
from xlrod.functions.registry import FUNCTIONS
from xlrod.hosts.excel.client import Client
from xlrod.hosts.excel.runtime import PythonRuntime


def measure() -> Iterator[Comparison]:
    if sys.platform != "win32":
        return
    client, args = Client(PythonRuntime.current()), [[[2.0]], [[1.0]]]
    ours = best_time(lambda: client.call("PIPE_Z", args), 300)
    client.stop()
    direct = best_time(lambda: call(FUNCTIONS["PIPE_Z"], args), 300)
    yield Comparison(
        "PIPE_Z through xlwings' DLL and server", ours, "the call within Python", direct
    )
