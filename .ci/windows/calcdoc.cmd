@echo off
rem -I keeps out any other Python of this computer, and modules that lie beside a project.
setlocal DisableDelayedExpansion
set "PATH=%~dp0python;%~dp0python\Library\bin;%PATH%"
"%~dp0python\python.exe" -I -m calcdoc %*
exit /b %errorlevel%
