@echo off
rem Runs VolXL's command line.
rem   JAVA_HOME        the Java to use, instead of the one that setup found or the one on PATH
rem   VOLXL_JAVA_OPTS  more options for Java, such as -Xmx4g
setlocal DisableDelayedExpansion
if not exist "%~dp0lib\volxl.jar" goto incomplete

set "java_folder="
if exist "%~dp0java-home.txt" set /p java_folder=<"%~dp0java-home.txt"
if not exist "%java_folder%\bin\java.exe" set "java_folder="
if defined JAVA_HOME set "java_folder=%JAVA_HOME%"
set "java=java.exe"
if defined java_folder set "java=%java_folder%\bin\java.exe"

"%java%" -fullversion >nul 2>nul
if errorlevel 1 goto missing
rem Java 17 is the first to know this option.
"%java%" --enable-native-access=ALL-UNNAMED -version >nul 2>nul
if errorlevel 1 goto old
rem The launcher's own options tell Java to pass over those that it lacks, and would hide a mistyped
rem one of the user's. With -Xinternalversion, Java reads the options and stops before it starts.
if not defined VOLXL_JAVA_OPTS goto run
"%java%" -XX:+UnlockDiagnosticVMOptions %VOLXL_JAVA_OPTS% -Xinternalversion >nul 2>nul
if errorlevel 1 goto refused

:run
rem A short job is faster and smaller with the serial collector. Java refuses to have two.
set "collector=-XX:+UseSerialGC"
for %%v in (VOLXL_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%v set "collector="
set "compiling="
if "%~1"=="calibrate" set compiling="@%~dp0options\models-only.options"
set "archive=%~dp0class-archive\classes.jsa"
set "sharing="
if exist "%archive%" set sharing="-XX:SharedArchiveFile=%archive%"
"%java%" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED "@%~dp0options\commands.options" %compiling% %collector% %sharing% "-Dvolxl.archive=%archive%" %VOLXL_JAVA_OPTS% -cp "%~dp0lib\*" volxl.cli.Launcher %*
exit /b %errorlevel%

:incomplete
echo volxl: lib\volxl.jar is missing; unpack the whole zip again. 1>&2
exit /b 2

:refused
echo volxl: Java refuses VOLXL_JAVA_OPTS: 1>&2
"%java%" -XX:+UnlockDiagnosticVMOptions %VOLXL_JAVA_OPTS% -Xinternalversion 1>&2
exit /b 2

:missing
echo volxl: Java was not found as "%java%". 1>&2
goto remedy

:old
echo volxl: "%java%" is too old. 1>&2

:remedy
echo Install Java 17 or newer from https://adoptium.net, or set JAVA_HOME to one. 1>&2
exit /b 2
