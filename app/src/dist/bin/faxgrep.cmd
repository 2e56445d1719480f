@echo off
rem Starts faxgrep. JAVA_HOME picks the Java, and JAVA_OPTS is passed to it.
rem Delayed expansion, which the registry can turn on, would eat the ! in the name of a member.
setlocal EnableExtensions DisableDelayedExpansion
rem A variable of this name would hide the real status.
set "ERRORLEVEL="
set "JAVA=java"
rem JAVA_HOME is often set with quotes in it.
if not defined JAVA_HOME goto start
set "JAVA=%JAVA_HOME:"=%\bin\java"
:start
rem faxgrep prints UTF-8, which a console shows only in code page 65001. chcp would read the input.
set "PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "PAGE=%%p"
if defined PAGE chcp 65001 >nul <nul
"%JAVA%" -XX:-UsePerfData %JAVA_OPTS% -jar "%~dp0..\faxgrep-app.jar" %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% >nul <nul
if %STATUS% equ 0 exit /b 0
if %STATUS% equ 2 exit /b 2
rem Status 1 means "not found", but Java also gives it if it cannot start. cmd gives 3 or 9009.
"%JAVA%" -XX:-UsePerfData %JAVA_OPTS% --dry-run -jar "%~dp0..\faxgrep-app.jar" >nul 2>&1
if %ERRORLEVEL% equ 0 exit /b %STATUS%
echo faxgrep: Java cannot start; install version 17 or later, and check JAVA_HOME and JAVA_OPTS 1>&2
exit /b 2
