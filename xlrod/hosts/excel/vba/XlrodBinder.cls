' A workbook from elsewhere shows #NAME? for our functions, or links to its author's copy of the
' add-in. Entering those formulas again, with unqualified names, binds them to this copy.
Option Explicit

Private Const MAX_ATTEMPTS As Long = 10

Private ourNames As String, ourPrefixes As Variant
Private waiting As New Collection, attempts As Long
Private linkedToUs As Boolean
Private suspended As Boolean, previousCalculation As Long, previousEvents As Boolean
Private callsUs As Boolean ' what Unqualify found
Private pythonFailed As Boolean, boundCount As Long, refusedCount As Long, lockedCount As Long

Private Sub Class_Initialize()
${names}
    ourPrefixes = Split("${prefixes}")
End Sub

Public Sub Add(book As Object)
    waiting.Add book
    attempts = 0
End Sub

' A workbook waits until Excel has let us work on it.
Public Sub RebindWaiting()
    Dim place As Long
    If waiting.Count = 0 Or suspended Then Exit Sub
    attempts = attempts + 1
    For place = waiting.Count To 1 Step -1
        If Rebind(waiting(place)) Or attempts >= MAX_ATTEMPTS Then waiting.Remove place
    Next place
End Sub

' False if it is worth trying again.
Public Function Rebind(ByVal book As Object) As Boolean
    Dim wasSaved As Boolean, finished As Boolean
    pythonFailed = False
    boundCount = 0
    refusedCount = 0
    lockedCount = 0
    On Error Resume Next
    wasSaved = book.Saved
    RebindBook book, finished
    ' Where every formula was refused, Excel was probably busy.
    Rebind = finished And (refusedCount = 0 Or boundCount > 0 Or attempts >= MAX_ATTEMPTS)
    If suspended Then
        Application.EnableEvents = previousEvents
        Application.Calculation = previousCalculation
        If wasSaved Then book.Saved = True
        suspended = False
    End If
    If pythonFailed Then bridge.TellProblemOnce
    If Rebind And refusedCount + lockedCount > 0 Then
        MsgBox "xlrod could not connect " & (refusedCount + lockedCount) & " formulas in " & book.Name & ". If a sheet has a password, remove it and open the file again. Otherwise enter those formulas again.", vbExclamation, "xlrod"
    End If
End Function

Private Sub RebindBook(book As Object, finished As Boolean)
    Dim sheet As Object
    finished = book.IsAddin
    If finished Then Exit Sub
    linkedToUs = LinksToThisAddIn(book)
    RebindNames book
    For Each sheet In book.Worksheets
        If Not pythonFailed Then RebindSheet sheet
    Next sheet
    finished = True
End Sub

' The formula with unqualified names for our functions. Text and other add-ins' functions are kept.
Public Function Unqualify(ByVal formula As String) As String
    Dim position As Long, start As Long, letter As String, quote As String
    callsUs = False
    Unqualify = formula
    If Not MayCallUs(formula) Then Exit Function
    Unqualify = ""
    start = 1
    For position = 1 To Len(formula)
        letter = Mid$(formula, position, 1)
        If quote <> "" Then
            If letter = quote Then quote = ""
        ElseIf letter = """" Or letter = "'" Then
            quote = letter
        ElseIf letter = "(" Then
            Unqualify = Unqualify & UnqualifyName(Mid$(formula, start, position - start)) & letter
            start = position + 1
        ElseIf InStr("=+-*/^&<>,;:%@{}) " & vbCr & vbLf, letter) > 0 Then
            Unqualify = Unqualify & Mid$(formula, start, position - start + 1)
            start = position + 1
        End If
    Next position
    Unqualify = Unqualify & Mid$(formula, start)
End Function

' Far quicker than reading the formula letter by letter.
Private Function MayCallUs(ByVal formula As String) As Boolean
    Dim prefix As Variant
    If InStr(formula, "_") = 0 Then Exit Function
    For Each prefix In ourPrefixes
        If InStr(1, formula, prefix, vbTextCompare) > 0 Then MayCallUs = True
    Next prefix
End Function

Private Function UnqualifyName(ByVal written As String) As String
    Dim link As String, bare As String, prefix As Variant
    UnqualifyName = written
    link = Left$(written, InStrRev(written, "!"))
    bare = UCase$(Mid$(written, Len(link) + 1))
    For Each prefix In Array("_XLL.", "_XLUDF.", "_XLDUDF_")
        If Left$(bare, Len(prefix)) = prefix Then bare = Mid$(bare, Len(prefix) + 1)
    Next prefix
    If InStr(ourNames, "|" & bare & "|") = 0 Or Not IsOurLink(link) Then Exit Function
    callsUs = True
    UnqualifyName = bare
End Function

Private Function IsOurLink(ByVal link As String) As Boolean
    Dim fileName As String
    fileName = LCase$(Replace(Replace(link, "'", ""), "/", "\"))
    fileName = Mid$(fileName, InStrRev(fileName, "\") + 1)
    IsOurLink = (fileName = "") Or (fileName Like "xlrod*.xlam!") Or (fileName Like "[[]#*]!")
End Function

Private Function LinksToThisAddIn(book As Object) As Boolean
    Dim source As Variant
    On Error GoTo noLinks
    For Each source In book.LinkSources(1)
        If LCase$(source) = LCase$(ThisWorkbook.FullName) Then LinksToThisAddIn = True
    Next source
noLinks:
End Function

Private Function IsUnbound(ByVal formula As String) As Boolean
    Dim changed As Boolean
    changed = Unqualify(formula) <> formula
    IsUnbound = callsUs And (changed Or Not linkedToUs)
End Function

Private Sub RebindNames(book As Object)
    Dim named As Object, formula As String
    For Each named In book.Names
        formula = DefinitionOf(named)
        If IsUnbound(formula) Then
            If MayEdit() Then Redefine named, Unqualify(formula)
        End If
    Next named
End Sub

Private Function DefinitionOf(named As Object) As String
    On Error Resume Next
    DefinitionOf = named.RefersTo
End Function

Private Sub Redefine(named As Object, ByVal formula As String)
    On Error GoTo failed
    named.RefersTo = formula
    boundCount = boundCount + 1
    Exit Sub
failed:
    refusedCount = refusedCount + 1
End Sub

Private Sub RebindSheet(sheet As Object)
    Dim unbound As Collection, cell As Variant, locks As Variant
    Set unbound = UnboundCells(sheet)
    If unbound.Count = 0 Then Exit Sub
    If Not MayEdit() Then Exit Sub
    If sheet.ProtectContents Then locks = RemoveProtection(sheet)
    If sheet.ProtectContents Then
        lockedCount = lockedCount + unbound.Count
        Exit Sub
    End If
    For Each cell In unbound
        ReenterFormula cell
    Next cell
    If IsArray(locks) Then sheet.Protect , locks(0), True, locks(1), False, locks(2), locks(3), locks(4), locks(5), locks(6), locks(7), locks(8), locks(9), locks(10), locks(11), locks(12)
End Sub

' Formulas are read a block of rows at a time: cell by cell is slow, and all at once too large.
Private Function UnboundCells(sheet As Object) As Collection
    Dim found As New Collection, used As Object, block As Object, formulas As Variant
    Dim first As Long, height As Long, r As Long, c As Long
    Set UnboundCells = found
    Set used = sheet.UsedRange
    If Not IsNull(used.HasFormula) Then
        If Not used.HasFormula Then Exit Function
    End If
    height = 1 + 200000 \ used.Columns.Count
    For first = 1 To used.Rows.Count Step height
        If first + height - 1 > used.Rows.Count Then height = used.Rows.Count - first + 1
        Set block = used.Cells(first, 1).Resize(height, used.Columns.Count)
        formulas = block.Formula
        If IsArray(formulas) Then
            For r = 1 To UBound(formulas, 1)
                For c = 1 To UBound(formulas, 2)
                    If Left$(formulas(r, c), 1) = "=" Then
                        If IsUnbound(formulas(r, c)) Then found.Add block.Cells(r, c)
                    End If
                Next c
            Next r
        ElseIf IsUnbound(formulas) Then
            found.Add block
        End If
    Next first
End Function

Private Sub ReenterFormula(ByVal cell As Object)
    Dim block As Object
    On Error GoTo failed
    If Not cell.HasFormula Then Exit Sub ' text that only looks like a formula
    If cell.HasArray Then
        Set block = cell.CurrentArray
        If cell.Address <> block.Cells(1, 1).Address Then Exit Sub
        block.FormulaArray = Unqualify(cell.FormulaArray) ' Excel refuses over 255 characters
    ElseIf HasFormula2(cell) Then
        cell.Formula2 = Unqualify(cell.Formula2) ' Formula would stop a spill
    Else
        cell.Formula = Unqualify(cell.Formula)
    End If
    boundCount = boundCount + 1
    Exit Sub
failed:
    refusedCount = refusedCount + 1
End Sub

Private Function HasFormula2(cell As Object) As Boolean
    On Error GoTo olderExcel
    HasFormula2 = cell.Formula2 <> ""
olderExcel:
End Function

' Lifts a protection that has no password, and gives its options in the order that Protect takes.
Private Function RemoveProtection(sheet As Object) As Variant
    On Error GoTo withPassword
    With sheet.Protection
        RemoveProtection = Array(sheet.ProtectDrawingObjects, sheet.ProtectScenarios, .AllowFormattingCells, _
            .AllowFormattingColumns, .AllowFormattingRows, .AllowInsertingColumns, .AllowInsertingRows, _
            .AllowInsertingHyperlinks, .AllowDeletingColumns, .AllowDeletingRows, .AllowSorting, _
            .AllowFiltering, .AllowUsingPivotTables)
    End With
    sheet.Unprotect ""
withPassword:
End Function

' With no Python, entering a formula again would only turn its stored result into an error.
' The workbook's own macros must not see our edits, and it is calculated once, at the end.
Private Function MayEdit() As Boolean
    If Not suspended And Not pythonFailed Then
        pythonFailed = Not bridge.IsWorking()
        If pythonFailed Then Exit Function
        previousCalculation = Application.Calculation
        previousEvents = Application.EnableEvents
        suspended = True
        Application.Calculation = xlCalculationManual ' if Excel refuses, the events stay on
        Application.EnableEvents = False
    End If
    MayEdit = suspended
End Function
