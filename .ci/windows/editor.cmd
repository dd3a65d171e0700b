@echo off
rem Opens the editor: on the project that is dropped on this file, or else on a choice of recent ones.
setlocal DisableDelayedExpansion
set "PATH=%~dp0python;%~dp0python\Library\bin;%PATH%"
"%~dp0python\python.exe" -I -m calcdoc serve %* || pause
