@echo off
rem Runs bff on Java 17 or later. JAVA_HOME chooses the runtime, and BFF_JAVA_OPTS adds options such as -Xmx256m.
setlocal
set "BFF_JAVA=java"
if defined JAVA_HOME set "BFF_JAVA=%JAVA_HOME%\bin\java"
"%BFF_JAVA%" -XX:+UseSerialGC -Dguice_bytecode_gen_option=DISABLED %BFF_JAVA_OPTS% "-Dbff.home=%~dp0.." -cp "%~dp0..\lib\*" dev.bff.cli.Main %*
exit /b %ERRORLEVEL%
