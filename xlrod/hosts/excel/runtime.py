"""Where the add-in finds Python and xlwings' DLL."""

import site
import sys
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path, PurePath

from xlrod.hosts import interpreter

UDF_MODULE = "xlrod.hosts.excel.udfs"  # installed add-ins import this, so it must not move


@dataclass(frozen=True)
class PythonRuntime:
    """The interpreter that the add-in starts, and the folder of xlwings' DLLs."""

    executable: PurePath
    dll_folder: PurePath

    @classmethod
    def current(cls) -> "PythonRuntime":
        executable = interpreter.executable()
        windowless = executable.with_name("pythonw.exe")
        folders = [executable.parent, Path(sys.prefix), Path(site.getuserbase())]
        with_dll = (folder for folder in folders if (folder / dll_name(64)).exists())
        return cls(windowless if windowless.exists() else executable, next(with_dll, folders[1]))

    @property
    def command(self) -> str:
        """The DLL runs this with no shell, after filling in $(CLSID)."""
        serve = "from xlrod.hosts.excel.server import serve; serve('$(CLSID)')"
        return f'"{self.executable}" {" ".join(interpreter.ISOLATION)} -c "{serve}"'


def dll_name(bits: int) -> str:
    return f"xlwings{bits}-{version('xlwings')}.dll"
