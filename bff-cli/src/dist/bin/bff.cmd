@echo off
rem Runs bff on its own runtime, or else on the Java (17 or later) of JAVA_HOME or the PATH. BFF_JAVA_OPTS adds options
rem such as -Xmx256m.
setlocal DisableDelayedExpansion
set "BFF_JAVA=java"
if defined JAVA_HOME set "BFF_JAVA=%JAVA_HOME%\bin\java"
if exist "%~dp0..\runtime\bin\java.exe" set "BFF_JAVA=%~dp0..\runtime\bin\java.exe"
rem Java reads its arguments through the ANSI code page, and the environment in Unicode.
set BFF_COMMAND_LINE=%*
rem bff writes UTF-8, so the console is set to it for the run. chcp would swallow piped input, so it gets none.
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "BFF_PAGE=%%p"
chcp 65001 >nul <nul
"%BFF_JAVA%" -Dfile.encoding=UTF-8 -Dguice_bytecode_gen_option=DISABLED %BFF_JAVA_OPTS% "-Dbff.home=%~dp0.." -cp "%~dp0..\lib\*" dev.bff.cli.Main %*
set "BFF_CODE=%ERRORLEVEL%"
if defined BFF_PAGE chcp %BFF_PAGE% >nul <nul
exit /b %BFF_CODE%
