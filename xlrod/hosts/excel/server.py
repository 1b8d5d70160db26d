"""The process that the add-in starts: xlwings' COM server, with only what the functions need."""

import importlib
import sys

# xlwings imports these wherever they are installed, which doubles the time to start.
_NOT_NEEDED = ("matplotlib", "pandas", "plotly", "polars", "PIL")


def load() -> None:
    """Import everything now, so that a broken installation fails before it answers a call."""
    sys.modules.update(dict.fromkeys(_NOT_NEEDED))  # type: ignore[arg-type]
    importlib.import_module("xlrod.hosts.excel.udfs")
    importlib.import_module("xlwings.com_server")


def serve(class_id: str) -> None:
    load()
    sys.modules["xlwings.com_server"].serve(class_id)
