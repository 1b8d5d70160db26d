Option Explicit

Private WithEvents host As Application
Private binder As New XlrodBinder
Private described As Boolean

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    On Error Resume Next
    For Each book In Application.Workbooks
        binder.Add book
    Next book
    CatchUp
End Sub

' After Enable Editing, Excel can refuse everything during this event. The later ones try again.
Private Sub host_WorkbookOpen(ByVal book As Workbook)
    binder.Add book
    binder.RebindWaiting
End Sub

Private Sub host_WorkbookActivate(ByVal book As Workbook)
    CatchUp
End Sub

Private Sub host_SheetSelectionChange(ByVal sheet As Object, ByVal target As Range)
    binder.RebindWaiting
End Sub

Private Sub host_AfterCalculate()
    bridge.TellProblemOnce
End Sub

' Excel refuses descriptions until a workbook is showing, so this is tried until it works.
Private Sub CatchUp()
    Dim wizard As XlrodHelp
    binder.RebindWaiting
    If described Then Exit Sub
    On Error GoTo later
    Set wizard = New XlrodHelp
    wizard.DescribeAll
    described = True
later:
    MarkSaved
End Sub

Private Sub MarkSaved()
    On Error Resume Next
    ThisWorkbook.Saved = True
End Sub
