"""Calls the functions as the add-in's VBA does, through xlwings' DLL and server. Windows only.

`python -m xlrod.hosts.excel.client` makes one call, and prints its result or why it failed.
"""

import ctypes
import importlib
import sys
from collections.abc import Sequence
from typing import Any

from xlrod.errors import XlrodError
from xlrod.functions.cells import Cell, CellError, Grid
from xlrod.hosts.excel.conventions import ERROR_NUMBERS
from xlrod.hosts.excel.runtime import UDF_MODULE, PythonRuntime, dll_name

_START, _STOP = 1, -1
_ERROR_BASE = -2146828288  # 0x800A0000, to which COM adds Excel's number for an error


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("value", ctypes.c_void_p), ("rest", ctypes.c_void_p))


class Client:
    def __init__(self, python: PythonRuntime) -> None:
        self._com: Any = importlib.import_module("pythoncom")
        self._typed: Any = importlib.import_module("win32com.client").VARIANT
        bits = 8 * ctypes.sizeof(ctypes.c_void_p)
        loader: Any = getattr(ctypes, "WinDLL")  # noqa: B009 (it exists on Windows alone)
        self._dll = loader(str(python.dll_folder / dll_name(bits)))
        self._command, self._restarts, self._was_running = python.command, 0, False

    def call(self, name: str, args: Sequence[Grid | None]) -> Grid:
        """A server that has died is replaced, and the call is made again."""
        packed = self._array([self._argument(grid) for grid in args])
        try:
            result = self.invoke("CallUDF", UDF_MODULE, name, packed)
        except (self._com.com_error, XlrodError):
            if not self._was_running or self._is_alive():
                raise
            self.stop()
            self._restarts += 1
            result = self.invoke("CallUDF", UDF_MODULE, name, packed)
        rows = result if isinstance(result, tuple) else (result,)
        rows = rows if isinstance(rows[0], tuple) else (rows,)
        return [[CellError(c) if c in ERROR_NUMBERS else c for c in row] for row in rows]

    def invoke(self, method: str, *args: Any) -> Any:
        server = self._com.ObjectFromAddress(self._activate(_START), self._com.IID_IDispatch)
        return server.Invoke(server.GetIDsOfNames(method), 0, self._com.DISPATCH_METHOD, 1, *args)

    def stop(self) -> None:
        self._activate(_STOP)

    def _is_alive(self) -> bool:
        try:
            return bool(self.invoke("Len", "x"))
        except (self._com.com_error, XlrodError):
            return False

    def _activate(self, mode: int) -> int:
        result = _Variant()
        command = f"{self._command} {self._restarts}".encode("mbcs", "replace")
        if self._dll.XLPyDLLActivateAuto(ctypes.byref(result), command, mode):
            raise XlrodError(ctypes.wstring_at(result.value).partition("\nCommand:")[0])
        self._was_running = mode == _START
        return int(result.value or 0)

    def _argument(self, grid: Grid | None) -> Any:
        if grid is None or len(grid) == len(grid[0]) == 1:
            return self._cell(grid[0][0] if grid else None)
        return self._array([[self._cell(cell) for cell in row] for row in grid])

    def _cell(self, cell: Cell) -> Any:
        if isinstance(cell, CellError):
            # pywin32 cannot send an error value, and its server receives one as this integer.
            return _ERROR_BASE + ERROR_NUMBERS[cell.code]
        return self._typed(self._com.VT_EMPTY, None) if cell is None else cell

    def _array(self, items: list[Any]) -> Any:
        return self._typed(self._com.VT_ARRAY | self._com.VT_VARIANT, items)


if __name__ == "__main__":
    try:
        client = Client(PythonRuntime.current())
        print(client.call("PIPE_Z", [[[2.0]], [[0.0]]])[0][0])
        client.stop()
    except Exception as error:  # whatever fails, the user is to be told
        sys.exit(f"{type(error).__name__}: {error}".removeprefix("XlrodError: "))
