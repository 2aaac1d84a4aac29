@echo off
rem Runs Sojourn from the folder above this one.
rem JAVA_HOME chooses the JDK, and SOJOURN_JAVA_OPTS adds JVM options such as -Xmx16g.
setlocal
set "SOJOURN_JAVA=java"
if defined JAVA_HOME set "SOJOURN_JAVA=%JAVA_HOME%\bin\java"
rem The collector gives way to the user's own choice, which a file of options may hold too.
set "SOJOURN_GC=-XX:+UseParallelGC -XX:ParallelGCThreads=1"
for %%v in (SOJOURN_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%v (
  set %%v | findstr /r "XX:+Use[A-Za-z0-9]*GC\> XX:-UseSerialGC XX:-UseParallelGC XX:+AggressiveHeap XX:Flags= XX:VMOptionsFile= @" >nul && set "SOJOURN_GC="
)
"%SOJOURN_JAVA%" "@%~dp0..\lib\jvm.options" %SOJOURN_GC% %SOJOURN_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.sojourn.cli.Main %*
if %ERRORLEVEL% equ 9009 echo sojourn: there is no java; install JDK 17 or newer, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
