@echo off
rem Double-click this to install xlrod for Excel and LibreOffice, and to make the example workbooks.
setlocal
pushd "%~dp0.."
if not exist pyproject.toml goto packed

rem It must be 3.11 or later, for x64, and not from the Microsoft Store.
set "SUITS=import sys, sysconfig; sys.exit(sys.version_info[:2] not in [(3, n) for n in range(11, 99)] or sysconfig.get_platform() != 'win-amd64' or 'WindowsApps' in sys.base_prefix)"
set "PYTHON="
call :try py -3.13
call :try py -3.12
call :try py -3.11
call :try py -3
call :try python
if not defined PYTHON goto absent

set RESULT=0
%PYTHON% scripts\run.py install
if errorlevel 1 set RESULT=1
if not exist examples %PYTHON% scripts\run.py examples
if errorlevel 1 set RESULT=1
echo.
if "%RESULT%"=="1" goto failed
echo xlrod is installed. Keep this folder where it is, as the add-in runs from it.
echo Open self-test.xlsx in the folder "examples" to check it, and then any other example.
goto end

:failed
echo xlrod is NOT fully installed. The lines above say why.
goto end

:packed
echo Extract the whole of xlrod's zip file to a folder first, and run this file from there.
set RESULT=1
goto end

:absent
echo No suitable Python was found. xlrod needs Python 3.11 or later, and not from the Microsoft Store.
echo Get the "Windows installer (64-bit)" from https://www.python.org/downloads/windows/
echo Install it, and then double-click this file again.
set RESULT=1

:end
popd
pause
exit /b %RESULT%

:try
if defined PYTHON goto :eof
%* -c "%SUITS%" 2>nul
if "%errorlevel%"=="0" set "PYTHON=%*"
goto :eof
