"""xlrod.xlam, read back by oletools and run in pyOpenVBA's interpreter. No real Excel runs here."""

import io
import re
import zipfile
from importlib.resources import files
from pathlib import PureWindowsPath

import pytest
from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import parse_module

from xlrod.functions.registry import CATEGORIES, FUNCTIONS
from xlrod.hosts.excel import addin, runtime

pytestmark = pytest.mark.filterwarnings("ignore:Possible nested set")  # pyOpenVBA's Like

HOME = PureWindowsPath(r"C:\Users\Zoë O'Neil & Co\xlrod")
PYTHON = runtime.PythonRuntime(HOME / "Scripts" / "pythonw.exe", HOME)
# Stands in for the DLL. It notes each call, and answers with `Reply`.
SERVER = """
Public Function CallUDF(ByVal moduleName As String, ByVal functionName As String, args As Variant)
    Calls = Calls + 1
    Called = moduleName & "." & functionName
    Received = args
    If IsEmpty(Reply) Then Err.Raise 1000, , "Access is denied."
    CallUDF = Reply
End Function
"""
SHARED = """Public Reply, Called, Received, Calls, Links, Told, Logged, Clock, Refusing
Sub Tell(message, kind, title)
    Told = Told & message
End Sub
Function Allowed(setting)
    If Refusing Then Err.Raise 1004
    Allowed = setting
End Function"""
# What the interpreter lacks: links, windows, files, a clock to set, and a way to refuse a call.
STAND_INS = {
    r"book\.LinkSources\(1\)": "Links",
    r"book\.IsAddin": "False",
    "Private Function Trimmed": "Function Trimmed",
    "MsgBox": "Tell",
    r"(?s)channel = FreeFile.*Close #channel": "Logged = outcome",
    r"CDbl\(Now\)": "(Clock / 86400)",
    r"= xlCalculationManual": "= Allowed(xlCalculationManual)",
    r"= Unqualify\(cell\.(\w+)\)": r"= Allowed(Unqualify(cell.\1))",
}


@pytest.fixture(scope="module")
def built():
    return addin.build(PYTHON)


@pytest.fixture(scope="module")
def code(built):
    found = VBA_Parser(addin.FILE_NAME, data=built).extract_macros()
    return {name.partition(".")[0]: text for _, _, name, text in found}


@pytest.fixture
def excel(code):
    app = ExcelApplication()
    app.add_workbook()
    app.add_module(SHARED, name="Notes")
    app.add_module(SERVER, name="XlrodServer", kind="class")
    for name in ("XlrodCaller", "XlrodBinder"):
        source = code[name]
        for pattern, stand_in in STAND_INS.items():
            source = re.sub(pattern, stand_in, source)
        app.add_module(source, name=name, kind="class")
    app.add_module(code[addin.WRAPPERS], name=addin.WRAPPERS)
    return app


def run(app, *lines):
    """Run some VBA, and give whatever it puts in `outcome`."""
    name = f"Run{abs(hash(lines))}"
    body = "\n".join(lines)
    app.add_module(
        f"Function {name}()\nDim outcome\n{body}\n{name} = outcome\nEnd Function", name=f"M{name}"
    )
    return app.run(name)


def test_is_an_add_in_whose_modules_all_parse(built, code):
    assert b"addin.macroEnabled" in zipfile.ZipFile(io.BytesIO(built)).read("[Content_Types].xml")
    assert set(code) - {"Sheet1"} == set(addin.modules(PYTHON))
    for name, text in code.items():
        assert parse_module(text.replace("WithEvents ", ""), name=name)  # which it does not know


def test_keeps_within_the_limits_of_vba(code):
    for text in code.values():
        assert text.isascii()
        assert "${" not in text
        assert max(map(len, text.splitlines())) <= 1023
        assert not re.search(r"(.* _\r?\n){25}", text)
        assert max(map(len, re.split(r"End (?:Sub|Function)", text))) < 16_000  # 64 kB, compiled


def test_a_formula_can_reach_only_our_functions(code):
    standard = [text for text in code.values() if "Attribute VB_Base" not in text]
    assert [re.findall(r"(?m)^(?:\w+ )?(?:Sub|Function) (\w+)", t) for t in standard] == [
        list(FUNCTIONS)
    ]
    everything = "".join(code.values())
    assert not re.search("RunPython|GetConfig|ActiveWorkbook|Environ|CurDir|Shell|cmd", everything)


def test_starts_the_pinned_python_and_nothing_else(code):
    app = ExcelApplication()
    app.add_workbook()
    source = re.search(r"(?s)Public Function CommandLine.*?End Function", code["XlrodServer"])[0]
    app.add_module(f"Const restarts = 0\n{source}", name="Pinned")
    assert app.run("CommandLine") == (
        rf'"{HOME}\Scripts\pythonw.exe" -E -P -c "from xlrod.hosts.excel.server import serve; '
        "serve('$(CLSID)')\" 0"
    )


def test_declares_the_dll_as_xlwings_itself_does(code):
    def declarations(text):
        found = re.findall(
            r'PtrSafe Function XLPyDLLActivateAuto Lib "(.*?)" \((.*)\) As Long', text
        )
        return {(dll, tuple(re.findall(r"By\w+|As \w+", rest))) for dll, rest in found}

    theirs = declarations((files("xlwings") / "xlwings.bas").read_text("latin-1"))
    assert declarations(code["XlrodServer"]) == theirs != set()


@pytest.mark.parametrize("value", ["", 'say "in³"', "ρ·m ≤ 1, " * 28, "tab\t"])
def test_text_survives_as_vba(excel, value):
    assert run(excel, f"outcome = {addin.vba_string(value)}") == value


def test_every_wrapper_passes_its_arguments_in_order(excel):
    for name, function in FUNCTIONS.items():
        numbers = ",".join(map(str, range(len(function.args))))
        seen = run(
            excel, "Reply = 7", f'outcome = {name}({numbers}) & Called & Join(Received, ",")'
        )
        assert seen == f"7xlrod.hosts.excel.udfs.{name}{numbers}"


@pytest.mark.parametrize(
    ("arguments", "kind"),
    [
        ('2, Range("A9")', "Empty"),
        ("2", "Empty"),
        ('2, Range("A1")', "Double"),
        ('2, Range("A1:A9")', "Variant()"),
        ("2, CVErr(2007)", "Error"),
    ],
)
def test_a_blank_or_omitted_argument_is_passed_on_as_empty(excel, arguments, kind):
    currency = 'Range("A1").Value = 1.5: Range("A1").NumberFormat = "$0.00"'
    call = f"outcome = PIPE_Z({arguments})"
    assert run(excel, currency, "Reply = 7", call, "outcome = TypeName(Received(1))") == kind


@pytest.mark.parametrize(
    ("reply", "part", "shown"),
    [
        ('Reply = "#NUM!"', "", "Error 2036"),
        ('Reply = "OK"', "", "OK"),
        ('Reply = Array(1, "#N/A")', "(1)", "Error 2042"),
        ('Dim t(1, 0): t(0, 0) = 1: t(1, 0) = "#VALUE!": Reply = t', "(1, 0)", "Error 2015"),
        ('Dim t(1, 1): t(0, 1) = 5: t(1, 0) = "#DIV/0!": Reply = t', "(0, 1)", "5"),
    ],
)
def test_errors_come_back_as_error_values(excel, reply, part, shown):
    call = 'Dim caller As New XlrodCaller: outcome = caller.CallFunction("F", Array())'
    assert run(excel, reply, call, f"outcome = CStr(outcome{part})") == shown


def test_a_python_that_cannot_start_gives_an_error_and_is_not_tried_for_every_cell(excel):
    call = 'outcome = outcome & CStr(caller.CallFunction("F", Array()))'
    outcome = run(excel, "Dim caller As New XlrodCaller", call, call, "outcome = outcome & Calls")
    assert outcome == "Error 2029Error 20291"


def test_the_wizard_gets_every_description(excel, code):
    recorder = """Sub Record(Macro, Description, Category, ArgumentDescriptions)
        Called = Called & Macro & "|" & Description & "|" & Category & "|"
        Called = Called & Join(ArgumentDescriptions, "|") & vbLf
    End Sub"""
    excel.add_module(recorder, name="Recorder")
    source = code["XlrodHelp"].replace("Application.MacroOptions", "Record")
    excel.add_module(source, name="XlrodHelp", kind="class")
    found = run(excel, "Dim wizard As New XlrodHelp", "wizard.DescribeAll", "outcome = Called")
    assert [line.partition("'!")[2] for line in found.splitlines()] == [
        "|".join(
            [f.name, f.summary, f"xlrod {category}", *map(f.argument_help, range(len(f.args)))]
        )
        for category, functions in CATEGORIES.items()
        for f in functions
    ]


@pytest.mark.parametrize(
    ("formula", "plain"),
    [
        (r"='C:\Users\Ann O''Neil (work)\XLSTART\xlrod.xlam'!PIPE_Z(A1,1)", "=PIPE_Z(A1,1)"),
        (
            "=2*xlrod.xlam!PIPE_Z([1]!PIPE_I(3,1),_xll.pipe_z(2,1))",
            "=2*PIPE_Z(PIPE_I(3,1),PIPE_Z(2,1))",
        ),
        ("=@_xludf.PIPE_Z('My sheet'!A1,Pipes[id])", "=@PIPE_Z('My sheet'!A1,Pipes[id])"),
        ('="xlrod.xlam!PIPE_Z("&A_1', None),
        (r"='C:\other.xlam'!PIPE_Z(2,1)+xlrod.xlam!MY_PIPE_Z(2)+_xll.THEIR_F(1)", None),
    ],
)
def test_only_our_names_are_unqualified(excel, formula, plain):
    found = run(
        excel, "Dim b As New XlrodBinder", f"outcome = b.Unqualify({addin.vba_string(formula)})"
    )
    assert found == (plain or formula)


REBIND = "Reply = 7: Dim b As New XlrodBinder: b.Rebind ActiveWorkbook"
UNBOUND = 'Range("A1").Formula = "=_xll.PIPE_Z(2,1)"'
STATE = 'Range("A1").Formula & Application.EnableEvents & Application.Calculation'


def test_opening_rebinds_cells_arrays_and_names_and_touches_nothing_else(excel):
    run(
        excel,
        'Range("A1").Formula = "=_xll.PIPE_Z(2,1)"',
        'Range("A2").Value = "\'=_xll.PIPE_Z(2,1)"',
        'Range("A3").Formula = "=_xll.THEIR_F(1)"',
        'Range("B1:B2").FormulaArray = "=_xll.PIPE_Z(C1:C2,1)"',
        'ActiveWorkbook.Names.Add "modulus", "=_xll.PIPE_Z(3,1)"',
        "ActiveSheet.Protect AllowFormattingColumns:=True, AllowSorting:=True",
        "ActiveWorkbook.Saved = True",
        REBIND,
    )
    expected = {
        'Range("A1").Formula': "=PIPE_Z(2,1)",
        'Range("A2").HasFormula': False,
        'Range("A2").Value': "=_xll.PIPE_Z(2,1)",
        'Range("A3").Formula': "=_xll.THEIR_F(1)",
        'Range("B2").FormulaArray': "=PIPE_Z(C1:C2,1)",
        'Range("B2").CurrentArray.Address': "$B$1:$B$2",
        'ActiveWorkbook.Names("modulus").RefersTo': "=PIPE_Z(3,1)",
        "ActiveSheet.ProtectContents": True,
        "ActiveSheet.Protection.AllowFormattingColumns": True,
        "ActiveSheet.Protection.AllowFormattingRows": False,
        "ActiveSheet.Protection.AllowSorting": True,
        "ActiveWorkbook.Saved": True,
        "Application.EnableEvents": True,
        "Application.Calculation = xlCalculationAutomatic": True,
    }
    assert {asked: excel.evaluate(asked) for asked in expected} == expected


def test_a_sheet_with_a_password_is_left_alone_and_the_user_is_told(excel):
    run(excel, 'Range("A1").Formula = "=_xll.PIPE_Z(2,1)"', 'ActiveSheet.Protect "secret"', REBIND)
    assert excel.evaluate('Range("A1").Formula') == "=_xll.PIPE_Z(2,1)"
    assert "could not connect 1 formulas" in run(excel, "outcome = Told")


def test_with_no_python_stored_results_are_kept_and_the_reason_is_told_once(excel):
    rebind = "b.Rebind ActiveWorkbook: Clock = Clock + 9999"
    run(excel, UNBOUND, "Dim b As New XlrodBinder", rebind, rebind)
    assert excel.evaluate(STATE) == "=_xll.PIPE_Z(2,1)True-4105"
    assert run(excel, "outcome = Told").count("Access is denied.") == 1
    assert run(excel, "outcome = Logged") == "Access is denied."


def test_a_workbook_waits_while_excel_refuses_calls_after_enable_editing(excel):
    steps = (
        "Reply = 7: Refusing = True: Dim b As New XlrodBinder",
        f"b.Add ActiveWorkbook: b.RebindWaiting: outcome = {STATE}",
        f'Refusing = False: b.RebindWaiting: outcome = outcome & " " & {STATE} & Told',
    )
    assert run(excel, UNBOUND, *steps) == "=_xll.PIPE_Z(2,1)True-4105 =PIPE_Z(2,1)True-4105"


def test_a_workbook_without_our_functions_does_not_start_python(excel):
    run(excel, 'Range("A1").Formula = "=THEIR_F(tax_rate)"', REBIND)
    assert not run(excel, "outcome = Calls")


def test_the_delay_after_a_failed_start_doubles(excel):
    call = 'bridge.CallFunction "F", Array(): outcome = outcome & Calls'
    seconds = (0, 9, 11, 30, 32, 71, 73)
    assert run(excel, *(f"Clock = {second}: {call}" for second in seconds)) == "1122334"


@pytest.mark.parametrize(
    ("given", "passed"),
    [("A:A", "A1:A40"), ("A5:B900000", "A5:B40"), ("A1:A90", "A1:A90"), ("5:5", "A5:C5")],
)
def test_a_whole_column_is_trimmed_to_the_used_rows(excel, given, passed):
    call = f'outcome = bridge.Trimmed(Range("{given}")).Address(False, False)'
    assert run(excel, 'Range("A5").Value = 1: Range("C40").Value = 1', call) == passed


@pytest.mark.parametrize("activation_fails", [False, True])
def test_a_dead_server_is_replaced_under_a_new_command(code, activation_fails):
    """The DLL's stand-in gives a dead server for the first command, and a live one for any
    other."""
    app = ExcelApplication()
    app.add_workbook()
    app.add_module(
        """Public Modes, Died, Fails
        Function LoadLibraryW(path)
            LoadLibraryW = 1
        End Function
        Function XLPyDLLActivateAuto(result, command, mode)
            Modes = Modes & mode & ":" & Right(command, 1) & " "
            Set result = New Remote
            result.Dead = Died And Right(command, 1) = "0"
            XLPyDLLActivateAuto = result.Dead And Fails
        End Function""",
        name="Library",
    )
    remote = (
        "Public Dead\nFunction CallUDF(a, b, c)\nIf Dead Then Err.Raise 462\nCallUDF = "
        "7\nEnd Function"
    )
    app.add_module(remote, name="Remote", kind="class")
    source = re.sub(r"Private Declare .*|StrPtr", "", code["XlrodServer"])
    app.add_module(source, name="XlrodServer", kind="class")
    call = 'outcome = s.CallUDF("m", "f", Array()) & " " & Modes'
    steps = f"Dim s As New XlrodServer: Fails = {activation_fails}", call, "Died = True", call
    assert run(app, *steps) == "7 1:0 1:0 -1:0 1:1 "
