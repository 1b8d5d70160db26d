' Starts our Python through xlwings' DLL. No setting is read from any workbook or folder.
Option Explicit

#If Win64 Then
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "${dll64}" (ByRef result As Variant, ByVal config As String, ByVal mode As Long) As Long
Private Const DLL_NAME As String = "${dll64}"
#Else
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "${dll32}" (ByRef result As Variant, ByVal config As String, ByVal mode As Long) As Long
Private Const DLL_NAME As String = "${dll32}"
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private loaded As Boolean
Private restarts As Long, wasRunning As Boolean

' The DLL keeps one server for each text, so the count at the end gets a new one.
Public Function CommandLine() As String
    CommandLine = ${command} & " " & restarts
End Function

' A server that has died is replaced, and the call is made again.
Public Function CallUDF(ByVal moduleName As String, ByVal functionName As String, args As Variant) As Variant
    Dim server As Variant, failure As Long
    Activate server
    On Error Resume Next
    CallUDF = server.CallUDF(moduleName, functionName, args)
    failure = Err.Number
    On Error GoTo 0
    If failure = 0 Then Exit Function
    If IsAlive(server) Then Err.Raise 1001, , "The function failed in Python."
    Discard
    Activate server
    CallUDF = server.CallUDF(moduleName, functionName, args)
End Function

Private Sub Activate(server As Variant)
    Dim dllPath As String
    ' Loaded by its full path first, or Windows would look for it beside the workbook too.
    If Not loaded Then
        dllPath = ${dll_folder} & DLL_NAME
        loaded = LoadLibraryW(StrPtr(dllPath)) <> 0
    End If
    If Not loaded Then Err.Raise 1000, , "xlwings' DLL could not be loaded from " & dllPath & "."
    If XLPyDLLActivateAuto(server, CommandLine(), 1) = 0 Then
        wasRunning = True
    ElseIf wasRunning Then ' COM can still have the dead server on its list
        Discard
        Activate server
    Else
        Err.Raise 1000, , CStr(server) ' the DLL gives its explanation in place of the server
    End If
End Sub

Private Sub Discard()
    Dim unused As Variant
    XLPyDLLActivateAuto unused, CommandLine(), -1
    restarts = restarts + 1
    wasRunning = False
End Sub

Private Function IsAlive(server As Variant) As Boolean
    On Error GoTo dead
    IsAlive = server.Len("x") = 1
dead:
End Function
