:: Starts jointnet. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
@echo off
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo jointnet needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)

:: Other people's jars are loaded later, so that a broken one cannot keep Java from starting.
set "MODULES=%ROOT%\lib"
for %%J in ("%ROOT%\plugins\jointnet-*-@project.version@.jar") do call :add "%%~nxJ"

"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=75 -XX:NewRatio=4 -XX:GCTimeRatio=6 -XX:FreqInlineSize=60 --add-modules jdk.incubator.vector "-Djointnet.plugins=%ROOT%\plugins" %JAVA_OPTS% --module-path "%MODULES%" --module org.jointnet.launcher/org.jointnet.launcher.Main %*
exit /b %errorlevel%

:add
set "MODULES=%MODULES%;%ROOT%\plugins\%~1"
exit /b
