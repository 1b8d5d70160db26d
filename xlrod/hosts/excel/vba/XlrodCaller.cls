' Carries a call to Python, and turns the errors in its answer from text into error values.
' This is a class so that no cell formula can reach it.
Option Explicit

Private Const FIRST_DELAY_SECONDS As Double = 10
Private Const LONGEST_DELAY_SECONDS As Double = 1200
Private Const LONG_RANGE As Long = 10000 ' rows or columns, above which a range is trimmed

Private server As New XlrodServer
Private retryAfter As Double, delaySeconds As Double
Private started As Boolean, problem As String, told As Boolean

' Value2 keeps dates and currency as plain numbers.
Public Function CellValue(Optional inputValue As Variant) As Variant
    If IsMissing(inputValue) Then
        CellValue = Empty
    ElseIf IsObject(inputValue) Then
        CellValue = Trimmed(inputValue).Value2
    Else
        CellValue = inputValue
    End If
End Function

' A reference such as A:A ends with its sheet's last used row, and keeps its first.
Private Function Trimmed(ByVal area As Object) As Object
    Dim used As Object, height As Long, breadth As Long
    Set Trimmed = area
    height = area.Rows.Count
    breadth = area.Columns.Count
    If height <= LONG_RANGE And breadth <= LONG_RANGE Then Exit Function
    Set used = area.Worksheet.UsedRange
    If height > LONG_RANGE Then height = Within(used.Row + used.Rows.Count - area.Row, height)
    If breadth > LONG_RANGE Then breadth = Within(used.Column + used.Columns.Count - area.Column, breadth)
    Set Trimmed = area.Resize(height, breadth)
End Function

' At least two cells, as one would be taken for a value that applies to every row.
Private Function Within(ByVal wanted As Long, ByVal most As Long) As Long
    Within = wanted
    If wanted < 2 Then Within = 2
    If wanted > most Then Within = most
End Function

Public Function CallFunction(ByVal functionName As String, args As Variant) As Variant
    Dim begun As Double
    CallFunction = CVErr(2029) ' #NAME?, as with no add-in at all
    begun = CDbl(Now)
    If begun < retryAfter Then Exit Function
    On Error GoTo failed
    CallFunction = WithErrors(server.CallUDF("${module}", functionName, args))
    If Not started Then Record "${started}"
    started = True
    problem = ""
    delaySeconds = 0
    Exit Function
failed:
    If Err.Number = 1000 Then BackOff Err.Description, (CDbl(Now) - begun) * 86400
End Function

' A Python that cannot start must not be tried again for every cell, least of all one that hangs.
Private Sub BackOff(ByVal reason As String, ByVal secondsLost As Double)
    delaySeconds = 2 * delaySeconds + 10 * secondsLost
    If delaySeconds < FIRST_DELAY_SECONDS Then delaySeconds = FIRST_DELAY_SECONDS
    If delaySeconds > LONGEST_DELAY_SECONDS Then delaySeconds = LONGEST_DELAY_SECONDS
    retryAfter = CDbl(Now) + delaySeconds / 86400
    started = False
    problem = reason
    Record reason
End Sub

Public Function IsWorking() As Boolean
    IsWorking = Not IsError(CallFunction("PIPE_Z", Array(2, 0)))
End Function

' A function in a cell must not open a window, so an event calls this afterwards.
Public Sub TellProblemOnce()
    If problem = "" Or told Then Exit Sub
    told = True
    MsgBox "xlrod could not start Python, so its functions cannot be calculated. Run 'xlrod doctor'." & vbLf & vbLf & problem, vbExclamation, "xlrod"
End Sub

' For 'xlrod doctor'. The file lies outside the add-in's folder, or Excel would open it.
Private Sub Record(ByVal outcome As String)
    Dim channel As Integer
    On Error Resume Next
    channel = FreeFile
    Open ThisWorkbook.Path & "\..\${log}" For Output As #channel
    Print #channel, Format$(Now, "yyyy-mm-dd hh:nn") & ", Excel " & Application.Version & ": " & outcome
    Close #channel
End Sub

Private Function WithErrors(ByVal result As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(result) Then
        result = AsCell(result)
    ElseIf IsOneRow(result) Then
        For c = LBound(result) To UBound(result)
            result(c) = AsCell(result(c))
        Next c
    Else
        For r = LBound(result, 1) To UBound(result, 1)
            For c = LBound(result, 2) To UBound(result, 2)
                result(r, c) = AsCell(result(r, c))
            Next c
        Next r
    End If
    WithErrors = result
End Function

Private Function IsOneRow(result As Variant) As Boolean
    IsOneRow = True
    On Error GoTo oneDimension
    IsOneRow = UBound(result, 2) < LBound(result, 2)
oneDimension:
End Function

Private Function AsCell(ByVal item As Variant) As Variant
    AsCell = item
    If VarType(item) <> vbString Then Exit Function
    Select Case item
${error_cases}
    End Select
End Function
