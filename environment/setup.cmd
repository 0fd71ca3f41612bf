@echo off
rem The Windows twin of setup.sh.
dotnet run --project "%~dp0..\src\FecgKit.Cli" -- setup "%~dp0..\notebooks" %*
exit /b %errorlevel%
