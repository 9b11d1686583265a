@echo off
rem A double-click opens the workbook. In a terminal: heatlab.bat COMMAND [OPTIONS]
setlocal
if not exist "%~dp0python\python.exe" goto not_unpacked

rem Another Python on this computer must not lend its libraries.
set PYTHONHOME=
set PYTHONPATH=
set PYTHONNOUSERSITE=1
set "PATH=%~dp0python;%~dp0python\Library\bin;%PATH%"
if "%~1"=="" goto double_click
"%~dp0python\python.exe" -P -m heatlab %*
exit /b %errorlevel%

:double_click
title heatlab
echo heatlab ...
"%~dp0python\python.exe" -P -m heatlab start --update
if "%errorlevel%"=="0" exit /b 0
chcp 65001 >nul
echo.
echo heatlab has stopped. The reason is above. Your saved work is safe.
echo If no reason is given, or a file is missing, unpack the zip again into a short folder, such as C:\heatlab.
echo.
echo heatlab остановлен. Причина указана выше. Сохранённые работы не пострадали.
echo Если причины нет или не найден файл, распакуйте архив заново в папку с коротким путём, например C:\heatlab.
goto wait

:not_unpacked
chcp 65001 >nul
echo Unpack the whole zip first: right-click it and choose "Extract All".
echo Then double-click heatlab.bat in the new folder.
echo.
echo Сначала распакуйте весь архив: щёлкните по нему правой кнопкой мыши и выберите «Извлечь всё».
echo Затем дважды щёлкните heatlab.bat в новой папке.

:wait
echo.
pause
exit /b 1
