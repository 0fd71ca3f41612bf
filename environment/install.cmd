@echo off
rem The Windows twin of install.sh.
setlocal
set where=%*
if "%~1"=="" set where=--global
dotnet pack "%~dp0..\FecgKit.slnx" || exit /b 1
dotnet tool uninstall FecgKit.Cli %where% >nul 2>&1
dotnet tool install FecgKit.Cli --source "%~dp0..\artifacts\packages" %where%
exit /b %errorlevel%
