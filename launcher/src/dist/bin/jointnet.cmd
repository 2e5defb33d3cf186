:: Starts jointnet. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
@echo off
setlocal
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%ROOT%\runtime\bin\java.exe" set "JAVA=%ROOT%\runtime\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo jointnet needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)

:: Other people's jars are loaded later, so that a broken one cannot keep Java from starting.
set "MODULES=%ROOT%\lib"
for %%J in ("%ROOT%\plugins\jointnet-*-@project.version@.jar") do call :add "%%~nxJ"

set "COLLECTOR=-XX:+UseParallelGC -XX:NewRatio=4 -XX:GCTimeRatio=6"
echo(%JAVA_OPTS% %JAVA_TOOL_OPTIONS% | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC " >nul && set "COLLECTOR="
set "COMPILER=-XX:FreqInlineSize=60 -XX:Tier4InvocationThreshold=40000 -XX:Tier4MinInvocationThreshold=2000 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=1000000 -XX:CompileCommand=quiet"

:: jointnet writes UTF-8, so the console reads that until it ends.
for /f "tokens=2 delims=:." %%P in ('chcp') do set "PAGE=%%P"
chcp 65001 >nul
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=75 %COMPILER% "-XX:CompileCommand=CompileThresholdScaling,org.jointnet.solver.simd.*::*,0.05" --add-modules jdk.incubator.vector "-Djointnet.plugins=%ROOT%\plugins" %JAVA_OPTS% --module-path "%MODULES%" --module org.jointnet.launcher/org.jointnet.launcher.Main %*
set "STATUS=%errorlevel%"
chcp %PAGE% >nul
exit /b %STATUS%

:add
set "MODULES=%MODULES%;%ROOT%\plugins\%~1"
exit /b
