"""Builds xlrod.xlam from the registry, with no Excel."""

import tempfile
from importlib.resources import files
from itertools import groupby
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.vba import VBAModuleKind

from xlrod.functions.registry import CATEGORIES, FUNCTIONS
from xlrod.functions.spec import Function
from xlrod.hosts.excel.conventions import ERROR_NUMBERS, category_name, parameter_names
from xlrod.hosts.excel.runtime import UDF_MODULE, PythonRuntime, dll_name

FILE_NAME = "xlrod.xlam"
LOG_NAME, STARTED = "xlrod.log", "Python started."
WRAPPERS = "XlrodFunctions"  # the one standard module, and so all that a formula can call
MAX_HELP_LENGTH = 255
_PIECES_PER_LINE = 4  # VBA allows 1,023 characters a line, and 24 continuations


def modules(python: PythonRuntime) -> dict[str, str]:
    """The VBA source of each module."""
    cases = (f'        Case "{c}": AsCell = CVErr({n})' for c, n in ERROR_NUMBERS.items())
    placeholders = {
        "dll32": dll_name(32),
        "dll64": dll_name(64),
        "dll_folder": vba_string(f"{python.dll_folder}\\"),
        "command": vba_string(python.command),
        "module": UDF_MODULE,
        "log": LOG_NAME,
        "started": STARTED,
        "prefixes": " ".join(sorted({name.partition("_")[0] + "_" for name in FUNCTIONS})),
        "error_cases": "\n".join(cases),
        "names": "\n".join(f'    ourNames = ourNames & "|{name}|"' for name in FUNCTIONS),
    }
    head = "Option Explicit\n\nPublic bridge As New XlrodCaller\n"
    sources = {
        WRAPPERS: "\n".join([head, *map(_wrapper, FUNCTIONS.values())]),
        "XlrodHelp": _help_module(),
    }
    for name in ("XlrodCaller", "XlrodServer", "XlrodBinder", "ThisWorkbook"):
        sources[name] = (files(__package__) / "vba" / f"{name}.cls").read_text("ascii")
        for key, value in placeholders.items():
            sources[name] = sources[name].replace(f"${{{key}}}", value)
    return {name: source.replace("\n", "\r\n") for name, source in sources.items()}


def build(python: PythonRuntime) -> bytes:
    with tempfile.TemporaryDirectory(prefix="xlrod-") as folder:
        path = Path(folder, FILE_NAME)
        with ExcelFile.create_new(path) as book:
            project = book.vba_project()
            project.delete_module("Module1")
            for name, source in modules(python).items():
                if name == "ThisWorkbook":
                    book.set_module(name, source)
                elif name == WRAPPERS:
                    project.add_module(name, source)
                else:
                    project.add_module(name, _class_header(name) + source, kind=VBAModuleKind.other)
            book.save(path)
        return path.read_bytes()


def is_current(path: Path, python: PythonRuntime) -> bool:
    """Whether the add-in at `path` has the code that `build` would generate."""
    with ExcelFile(path) as book:
        found = book.vba_modules()
    return all(found.get(name, "").endswith(source) for name, source in modules(python).items())


def vba_string(value: str) -> str:
    """A VBA expression for `value`, in ASCII, since source is read in the user's code page."""
    pieces: list[str] = []
    for is_plain, group in groupby(value, lambda letter: " " <= letter <= "~"):
        run = "".join(group)
        if is_plain:
            pieces.append('"' + run.replace('"', '""') + '"')
        else:
            units = memoryview(run.encode("utf-16-le")).cast("H")
            pieces.append(" & ".join(f"ChrW({unit})" for unit in units))
    return _join_lines(pieces, " & ") or '""'


def _join_lines(pieces: list[str], separator: str) -> str:
    starts = range(0, len(pieces), _PIECES_PER_LINE)
    return f"{separator}_\n        ".join(
        separator.join(pieces[i : i + _PIECES_PER_LINE]) for i in starts
    )


def _wrapper(function: Function) -> str:
    names = parameter_names(function)
    declared = _join_lines([f"Optional {name} As Variant" for name in names], ", ")
    passed = _join_lines([f"bridge.CellValue({name})" for name in names], ", ")
    return (
        f"Public Function {function.name}({declared}) As Variant\n"
        f'    {function.name} = bridge.CallFunction("{function.name}", Array({passed}))\n'
        "End Function\n"
    )


def _help_module() -> str:
    """A procedure for each function, as one for all would pass VBA's limit of 64 kB."""
    calls = "".join(f"    Describe{name}\n" for name in FUNCTIONS)
    lines = [f"Option Explicit\n\nPublic Sub DescribeAll()\n{calls}End Sub\n"]
    for category, functions in CATEGORIES.items():
        for function in functions:
            macro = f'"\'" & ThisWorkbook.Name & "\'!{function.name}"'
            helps = map(function.argument_help, range(len(function.args)))
            lines += [
                f"Private Sub Describe{function.name}()",
                f"    Dim notes(1 To {len(function.args)}) As String",
                *(
                    f"    notes({at}) = {vba_string(h[:MAX_HELP_LENGTH])}"
                    for at, h in enumerate(helps, 1)
                ),
                f"    Application.MacroOptions Macro:={macro}, _",
                f"        Description:={vba_string(function.summary[:MAX_HELP_LENGTH])}, _",
                f"        Category:={vba_string(category_name(category))}, _",
                "        ArgumentDescriptions:=notes",
                "End Sub\n",
            ]
    return "\n".join(lines)


def _class_header(name: str) -> str:
    flags = ("GlobalNameSpace", "Creatable", "PredeclaredId", "Exposed")
    return f'Attribute VB_Name = "{name}"\r\n' + "".join(
        f"Attribute VB_{flag} = False\r\n" for flag in flags
    )
