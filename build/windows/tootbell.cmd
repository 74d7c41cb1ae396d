@echo off
rem A shell waits for a program with windows only when a script starts it.
rem Without the two dashes, Electron refuses any argument that follows a URL.
"%~dp0..\..\Tootbell.exe" -- %*
exit /b %errorlevel%
