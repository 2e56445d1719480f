@echo off
rem Starts faxgrep. JAVA_HOME picks the Java, and JAVA_OPTS is passed to it.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:-UsePerfData %JAVA_OPTS% -jar "%~dp0..\faxgrep-app.jar" %*
if %ERRORLEVEL% equ 1 goto one
if %ERRORLEVEL% neq 9009 exit /b %ERRORLEVEL%
echo faxgrep: found no Java; install version 17 or later, or set JAVA_HOME to it 1>&2
exit /b 2
:one
rem This means "not found", but Java also exits 1 if it cannot start.
"%JAVA%" -XX:-UsePerfData %JAVA_OPTS% --dry-run -jar "%~dp0..\faxgrep-app.jar" >nul 2>&1 || exit /b 2
exit /b 1
