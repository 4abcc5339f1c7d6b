@echo off
rem Runs bff on Java 17 or later. JAVA_HOME chooses the runtime, and BFF_JAVA_OPTS adds options such as -Xmx256m.
setlocal
set "BFF_JAVA=java"
if defined JAVA_HOME set "BFF_JAVA=%JAVA_HOME%\bin\java"
rem bff writes UTF-8, so the console is set to it for the run.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "BFF_PAGE=%%p"
chcp 65001 >nul <nul
"%BFF_JAVA%" -Dfile.encoding=UTF-8 -XX:+UseSerialGC -Dguice_bytecode_gen_option=DISABLED %BFF_JAVA_OPTS% "-Dbff.home=%~dp0.." -cp "%~dp0..\lib\*" dev.bff.cli.Main %*
set "BFF_CODE=%ERRORLEVEL%"
chcp %BFF_PAGE% >nul <nul
exit /b %BFF_CODE%
