@echo off
rem The Windows twin of fetch.sh.
dotnet run --project "%~dp0..\src\FecgKit.Cli" -- data fetch %*
exit /b %errorlevel%
