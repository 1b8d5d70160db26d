"""Every function, for Excel on Windows. Name this module under UDF Modules in xlwings' ribbon."""

import atexit
import sys

from xlrod.hosts.excel.wrappers import define_all

globals().update(define_all(__name__))

# On exit xlwings would kill any Excel that has no workbook window, as in Protected View.
if _windows := sys.modules.get("xlwings._xlwindows"):
    atexit.unregister(_windows.cleanup)
