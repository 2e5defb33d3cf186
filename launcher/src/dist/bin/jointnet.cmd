@echo off
:: Starts jointnet. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx8g.
setlocal
for %%R in ("%~dp0..") do set "ROOT=%%~fR"
set "JOINTNET_ARGUMENTS="
set "JAVA=java"
if defined JAVA_HOME for %%J in ("%JAVA_HOME%\bin\java.exe") do set "JAVA=%%~fsJ"
if exist "%ROOT%\runtime\bin\java.exe" set "JAVA=%ROOT%\runtime\bin\java.exe"

:: If Java cannot read the folder's name, that goes by its short name, on which an archive would fail.
set "SHORT="
call :version "@%ROOT%\bin\java.options"
if not defined FOUND (
  for %%R in ("%ROOT%") do set "ROOT=%%~fsR"
  set "SHORT=yes"
  call :version
)
if not defined FOUND (
  echo jointnet needs Java 17 or later. Install it, or set JAVA_HOME. 1>&2
  exit /b 2
)
for /f "delims=.-+" %%V in ("%FOUND%") do set "MAJOR=%%V"
if %MAJOR% LSS 17 (
  echo jointnet needs Java 17 or later, and found Java %FOUND%. Install a newer one, or set JAVA_HOME. 1>&2
  exit /b 2
)

:: Other people's jars are loaded later, so that a broken one cannot keep Java from starting.
set "MODULES=%ROOT%\lib"
pushd "%ROOT%\plugins"
for %%J in (jointnet-*-@project.version@.jar) do call :add "%%~nxJ"
popd

set COLLECTOR="@%ROOT%\bin\collector.options"
set "CHOSEN=none %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS%"
for %%G in (Serial Parallel G1 Z Shenandoah) do call :collector %%G

:: jointnet writes UTF-8, so the console reads that until it ends.
for /f "tokens=2 delims=:." %%P in ('chcp') do set "PAGE=%%P"
chcp 65001 >nul

:: An archive of the classes that a fit loads takes a fifth off every start. It is made once.
set "ARCHIVE=%ROOT%\cache\%FOUND%.jsa"
set "MADE="
if exist "%ARCHIVE%.home" set /p MADE=<"%ARCHIVE%.home"
if defined SHORT set "ARCHIVE=%ROOT%\cache\none.jsa"
if not defined SHORT if not "%MADE%"=="%ROOT%" call :archive

:: Java reads its own command line in the ANSI code page, so the launcher finds the arguments again here.
set JOINTNET_ARGUMENTS=%*
"%JAVA%" "@%ROOT%\bin\java.options" %COLLECTOR% "-XX:SharedArchiveFile=%ARCHIVE%" "-Djointnet.plugins=%ROOT%\plugins" -Djointnet.terminal=console %JAVA_OPTS% --module-path "%MODULES%" --module org.jointnet.launcher/org.jointnet.launcher.Main %*
set "STATUS=%errorlevel%"
chcp %PAGE% >nul
exit /b %STATUS%

:version
set "FOUND="
set "SAID=%TEMP%\jointnet-%RANDOM%%RANDOM%.txt"
"%JAVA%" %1 -version >"%SAID%" 2>&1
for /f "usebackq tokens=2,3" %%A in ("%SAID%") do if "%%A"=="version" set "FOUND=%%~B"
del "%SAID%"
exit /b

:add
set "MODULES=%MODULES%;%ROOT%\plugins\%~1"
exit /b

:collector
call set "WITHOUT=%%CHOSEN:+Use%1GC=%%"
if not "%WITHOUT%"=="%CHOSEN%" set "COLLECTOR="
exit /b

:archive
"%JAVA%" "@%ROOT%\bin\java.options" --module-path "%MODULES%" --module org.jointnet.launcher/org.jointnet.launcher.Main archive "%ROOT%" "%ARCHIVE%" <nul >nul 2>&1
:: Java fails on an archive that was made for a copy elsewhere.
if errorlevel 1 set "ARCHIVE=%ROOT%\cache\none.jsa"
exit /b
