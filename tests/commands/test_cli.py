import os
import subprocess
import sys
from unittest.mock import Mock

import pytest

from heatlab.commands._cli import COMMANDS, main, system_language


@pytest.mark.parametrize(
    ("variables", "language"),
    [
        ({"LANG": "ru_RU.UTF-8"}, "ru"),
        ({"LANG": "ru_RU.UTF-8", "LC_ALL": "en_GB.UTF-8"}, "en"),
        ({"LC_MESSAGES": "ru_UA.CP1251", "LANG": "C"}, "ru"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
    ],
)
def test_the_language_follows_the_locale(monkeypatch, variables, language):
    monkeypatch.delenv("LC_MESSAGES")
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert system_language() == language


def test_windows_names_its_locale_in_words(monkeypatch):
    monkeypatch.delenv("LC_MESSAGES")
    monkeypatch.delenv("LANG", raising=False)
    monkeypatch.setattr("locale.setlocale", lambda _category: "Russian_Russia.1251")
    assert system_language() == "ru"


@pytest.mark.parametrize("command", COMMANDS)
def test_help_is_in_russian_on_request(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--lang", "ru", "--help"])
    text = capsys.readouterr().out
    assert text.startswith("вызов: heatlab")
    assert " the " not in text


def test_a_missing_argument_is_bad_input_in_the_users_language(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["--lang", "ru", "network"])
    assert "не указаны обязательные аргументы" in capsys.readouterr().err


@pytest.mark.parametrize(("console", "read_as"), [("cp1251", "cp1251"), ("cp1252", "utf-8")])
def test_a_legacy_console_gets_readable_text(tmp_path, console, read_as):
    command = [sys.executable, "-m", "heatlab", "start", tmp_path / "Тепло −34 м²", "--copy-only"]
    run = subprocess.run(command, env={**os.environ, "PYTHONIOENCODING": console}, capture_output=True)
    assert run.returncode == 0
    assert ("Тепло -34 м2" if console == "cp1251" else "Тепло −34 м²") in run.stdout.decode(read_as)


@pytest.mark.parametrize(
    ("error", "opening"),
    [
        (OSError(13, "Permission denied", "a.csv"), "Cannot use a.csv: Permission denied. Check the path"),
        (OSError(28, "No space left on device"), "The system refused: No space left on device. Check that"),
        (PermissionError(), "The system refused: PermissionError. Check that"),
    ],
)
def test_a_system_error_names_a_file_only_if_it_has_one(monkeypatch, capsys, error, opening):
    monkeypatch.setattr("heatlab.commands._network.run", Mock(side_effect=error))
    assert main(["network", "a.csv"]) == 2
    assert capsys.readouterr().err.startswith(opening)
