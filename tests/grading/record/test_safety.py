"""A kill, a full disk, two gradings at once, an open report and a damaged record lose nothing."""

import errno
import itertools
import os
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from heatlab.commands._cli import main
from heatlab.grading.record import _log
from tests.grading.helpers import ONE, THREE, TWO, saved
from tests.grading.semester import Semester

WARNING = "REPORTS-OUT-OF-DATE.txt"
# Forks a grading for each moment at which the disk is touched, and kills it there.
KILLER = """
import itertools, os, shutil, signal, sqlite3, sys
from heatlab.commands._cli import main

start, *words = sys.argv[1:]
main([word.replace("OUT", "warm") for word in words])
connect = sqlite3.connect
for moment in itertools.count():
    shutil.copytree(start, f"killed{moment}/out")
    if not (child := os.fork()):
        left = itertools.count(moment, -1)
        def tick(*_any):
            if not next(left):
                os.kill(os.getpid(), signal.SIGKILL)
        def audit(event, details):
            if event in ("os.rename", "os.remove") or (event == "open" and "w" in str(details[1])):
                tick()
        def traced(*arguments, **options):
            connection = connect(*arguments, **options)
            connection.execute("PRAGMA cache_size = 1")
            connection.set_trace_callback(lambda sql: sql.startswith(("INSERT", "COMMIT")) and tick())
            return connection
        sqlite3.connect = traced
        sys.addaudithook(audit)
        os._exit(main([word.replace("OUT", f"killed{moment}/out") for word in words]))
    if not os.waitpid(child, 0)[1]:
        break
"""


@pytest.fixture
def semester(tmp_path):
    (tmp_path / "a").mkdir()
    semester = Semester(tmp_path / "a").grade({"one.ipynb": saved(ONE, conclusion="It cools.")})
    return semester.type_marks(f"{ONE},lab2,2,,").gradebook()


def late():
    return {"two.ipynb": saved(TWO, 5)}


def check_whole_or_announced(semester, old, new):
    assert (semester.out / WARNING).exists() or semester.reports() in (old, new)
    assert semester.gradebook().reports() in (old, new)
    assert not (semester.out / WARNING).exists()
    return semester.reports() == new


@pytest.mark.skipif(not hasattr(os, "fork"), reason="the moments are reached by forking")
def test_a_kill_at_any_moment(semester, tmp_path):
    old, new = semester.reports(), semester.copy(tmp_path / "b").grade(late()).reports()
    words = [word.replace(str(semester.out), "OUT") for word in semester.command(late())]
    subprocess.run(
        [sys.executable, "-c", KILLER, semester.out, *words],
        cwd=tmp_path,
        check=True,
        capture_output=True,
        timeout=600,
    )
    outcomes = [check_whole_or_announced(Semester(folder), old, new) for folder in tmp_path.glob("killed*")]
    assert min(outcomes.count(False), outcomes.count(True)) > 5


def test_a_disk_that_fills_at_any_write(semester, tmp_path, monkeypatch):
    old, new = semester.reports(), semester.copy(tmp_path / "b").grade(late()).reports()
    write, outcomes = Path.write_bytes, []
    for room in range(12):
        trial, left = semester.copy(tmp_path / str(room)), itertools.count(room, -1)

        def write_if_room(path, content, left=left):
            if next(left) > 0:
                return write(path, content)
            write(path, content[: len(content) // 2])
            raise OSError(errno.ENOSPC, "No space left on device")

        with monkeypatch.context() as patch:
            patch.setattr(Path, "write_bytes", write_if_room)
            status = main(trial.command(late()))
        assert trial.reports() == (old if status else new)
        outcomes.append((status, check_whole_or_announced(trial, old, new)))
    assert set(outcomes) == {(2, False), (2, True), (0, True)}


def test_a_disk_that_fills_inside_the_transaction(semester, monkeypatch, capsys):
    old, connect = semester.reports(), sqlite3.connect

    def with_no_room(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute("PRAGMA max_page_count = 1")
        return connection

    with monkeypatch.context() as patch:
        patch.setattr(sqlite3, "connect", with_no_room)
        semester.grade({"two.ipynb": saved(TWO, conclusion="Long. " * 3000)}, status=2)
    assert "disk is full" in capsys.readouterr().err
    assert not (semester.out / WARNING).exists()
    assert semester.gradebook().reports() == old


def test_gradings_at_once_into_a_new_folder(tmp_path):
    semester = Semester(tmp_path)
    commands = [
        semester.command({"x.ipynb": saved(each, count)}, name=f"{count}.zip")
        for count, each in enumerate((ONE, TWO, THREE), 1)
    ]
    running = [
        subprocess.Popen(
            [sys.executable, "-m", "heatlab", *words], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        for words in commands
    ]
    assert [process.wait() for process in running] == [0, 0, 0]
    assert semester.points() == [1, 2, 3]
    assert semester.reports() == semester.gradebook().reports()


def test_a_grading_that_cannot_get_its_turn_says_so(semester, monkeypatch, capsys):
    monkeypatch.setattr(_log, "_PATIENCE_S", 0.01)
    with _log.locked(semester.out):
        semester.grade(late(), status=2)
    assert "locked" in capsys.readouterr().err
    assert semester.gradebook().points() == [11, 0, 0]


@pytest.mark.parametrize("name", ["grades.csv", "semester.xlsx", f"{TWO}.html"])
def test_a_report_that_is_open_in_excel(semester, monkeypatch, capsys, name):
    replace = Path.replace

    def unless_open(path, target):
        if Path(target).name == name:
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(path, target)

    with monkeypatch.context() as patch, next(semester.out.rglob(name)).open("rb"):
        if sys.platform != "win32":  # which itself refuses to replace an open file
            patch.setattr(Path, "replace", unless_open)
        semester.grade(late(), status=2)
    assert "marks are saved" in capsys.readouterr().err
    assert name in (semester.out / WARNING).read_text("utf-8")
    assert semester.grade({"three.ipynb": saved(THREE)}).points() == [11, 5, 9]
    assert ("Points: 5" in semester.feedback(TWO), (semester.out / WARNING).exists()) == (True, False)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: b"not a record" * 500,
        lambda content: content.replace(b'"correct"', b'"missing"', 1),
        lambda content: content.replace(b"It cools", b"\xff\xfe cools"),
    ],
    ids=["empty", "cut", "other file", "one word", "no text"],
)
def test_a_damaged_record_is_named_and_kept_and_its_backup_works(semester, capsys, spoil):
    old, path = semester.grade(late()).reports(), semester.out / "gradebook.sqlite"
    with closing(sqlite3.connect(path)) as connection:
        # Some builds of SQLite leave old copies of rows in unused room, where damage would do no harm.
        connection.executescript("PRAGMA secure_delete = ON; VACUUM")
    path.write_bytes(damaged := spoil(path.read_bytes()))
    [backup] = semester.out.glob("backups/*.sqlite")
    semester.grade(late(), status=2).gradebook(status=2)
    message = capsys.readouterr().err
    assert (f"{path} is damaged" in message, str(backup) in message) == (True, True)
    assert (path.read_bytes(), semester.reports()) == (damaged, old)
    path.unlink()
    semester.grade(late(), status=2)
    shutil.copy(backup, path)
    assert semester.gradebook().points() == [11, 0, 0]
    assert semester.grade(late()).reports() == old


def test_with_no_backup_the_marks_come_back_from_the_reports(semester):
    (semester.out / "gradebook.sqlite").unlink()
    assert semester.grade(late()).points() == [11, 5, 0]
    assert "It cools. Marked 2 of 2" in semester.feedback(ONE)


def test_marks_given_long_after_a_grading_get_a_backup_too(semester, monkeypatch):
    monkeypatch.setattr(_log, "_BACKUP_EVERY_S", -1)
    semester.gradebook().type_marks(f"{ONE},lab2,1,,").gradebook()
    assert len(list(semester.out.glob("backups/*.sqlite"))) == 1


def test_a_record_of_a_later_release_is_left_alone(semester, capsys):
    connection = sqlite3.connect(semester.out / "gradebook.sqlite")
    connection.execute("PRAGMA user_version = 99")
    connection.close()
    semester.gradebook(status=2)
    assert "later release" in capsys.readouterr().err


def test_only_the_oldest_backups_are_dropped(semester, monkeypatch):
    monkeypatch.setattr(_log, "BACKUPS_KEPT", 2)
    for _again in range(3):
        semester.grade(late())
    assert sorted(path.name[:4] for path in semester.out.glob("backups/*")) == ["0002", "0003"]
