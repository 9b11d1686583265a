import struct
import unicodedata
import zipfile
import zlib
from contextlib import suppress
from unittest.mock import Mock

import pytest

from heatlab import InputError
from heatlab.grading.intake import _uploads
from heatlab.grading.intake._notebook import read_notebook
from heatlab.grading.intake._uploads import find_uploads
from tests.grading.helpers import notebook, write_files, write_zip

NAME = "Студент Первый/работа.ipynb"


def labels(source, **options):
    with find_uploads(source, **options) as found:
        return [upload.label for upload in found]


def zip_with_raw_name(path, raw, extra=b""):
    """A zip as Windows makes it: the name's bytes as they are, with no mark of their encoding."""
    entry = zipfile.ZipInfo("#" * len(raw))
    entry.extra = extra
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(entry, b"content")
    path.write_bytes(path.read_bytes().replace(b"#" * len(raw), raw))
    return path


@pytest.mark.parametrize(
    "raw",
    [
        NAME.encode("cp866"),
        NAME.encode("cp1251"),
        NAME.replace("/", "\\").encode("cp866"),
        unicodedata.normalize("NFD", NAME).encode(),
    ],
    ids=["Explorer", "cp1251", "backslashes", "macOS"],
)
def test_cyrillic_names_in_zips(tmp_path, raw):
    with find_uploads(zip_with_raw_name(tmp_path / "a.zip", raw)) as found:
        assert [(upload.label, upload.read()) for upload in found] == [(NAME, b"content")]


def test_the_unicode_name_that_an_archiver_adds_wins(tmp_path):
    raw = b"_______ ______/______.ipynb"
    field = struct.pack("<BI", 1, zlib.crc32(raw)) + NAME.encode()
    extra = struct.pack("<HH", 0x7075, len(field)) + field
    assert labels(zip_with_raw_name(tmp_path / "a.zip", raw, extra)) == [NAME]


def test_litter_and_the_results_are_left_out(tmp_path):
    litter = ("a/.ipynb_checkpoints/x-checkpoint.ipynb", "__MACOSX/a/x.ipynb", "a/._x.ipynb", "a/Thumbs.db")
    files = dict.fromkeys(("a/x.ipynb", *litter), b"")
    assert labels(write_zip(tmp_path / "a.zip", files)) == ["a/x.ipynb"]
    folder = write_files(tmp_path / "in", {**files, "out/grades.csv": b""})
    assert labels(folder, skip=folder / "out") == ["a/x.ipynb"]


def test_a_students_own_zip_is_opened_and_a_bad_one_troubles_nobody_else(tmp_path):
    inner = write_zip(tmp_path / "inner.zip", {"x.ipynb": b"inside"}).read_bytes()
    with find_uploads(write_zip(tmp_path / "a.zip", {"a/lab.zip": inner, "b/lab.zip": b"no zip"})) as found:
        assert (found[0].label, found[0].read()) == ("a/lab.zip/x.ipynb", b"inside")
        with pytest.raises(InputError, match="not a zip"):
            found[1].read()


def test_a_students_zip_is_not_unpacked_for_each_of_its_files(tmp_path, monkeypatch):
    files = {"work.txt": notebook(), **{f"library/{count}.py": b"pass" for count in range(50)}}
    source = write_zip(tmp_path / "a.zip", {"lab.zip": write_zip(tmp_path / "lab.zip", files).read_bytes()})
    opener = Mock(wraps=zipfile.ZipFile)
    monkeypatch.setattr(zipfile, "ZipFile", opener)
    with find_uploads(source) as found:
        assert [upload.label for upload in found if upload.is_notebook()] == ["lab.zip/work.txt"]
    assert opener.call_count == 2


def test_a_notebook_is_known_under_another_ending(tmp_path):
    files = {"a.ipynb.txt": notebook(), "b.json": b'{"other": 1}', "c.pdf": b"%PDF", "d.IPYNB": b""}
    with find_uploads(write_files(tmp_path, files)) as found:
        assert [upload.is_notebook() for upload in found] == [True, False, False, True]


def test_a_link_is_not_followed(tmp_path):
    write_files(tmp_path, {"elsewhere.ipynb": notebook(), "in/a/x.txt": b""})
    link = tmp_path / "in/a/link.ipynb"
    with suppress(OSError):
        link.symlink_to(tmp_path / "elsewhere.ipynb")
    if not link.is_symlink():  # Wine reports success and makes none
        pytest.skip("this account may not make links")
    with find_uploads(tmp_path / "in") as found, pytest.raises(InputError, match="link"):
        found[0].read()


def test_an_oversized_notebook_is_refused_unread(tmp_path):
    source = write_zip(tmp_path / "a.zip", {"x.ipynb": bytes(21 * 2**20)})
    with find_uploads(source) as found, pytest.raises(InputError, match="limit of 20 MB"):
        found[0].read()


def test_an_oversized_archive_is_refused_from_its_index(tmp_path):
    source = write_zip(tmp_path / "a.zip", {"x.ipynb": b"small"})
    content = bytearray(source.read_bytes())
    struct.pack_into("<I", content, content.index(b"PK\x01\x02") + 24, 3 * 2**30)
    source.write_bytes(content)
    with pytest.raises(InputError, match="limit of 2048 MB"):
        labels(source)


def test_too_many_files_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(_uploads, "MAX_FILES", 2)
    files = dict.fromkeys("abc", b"")
    for source in (write_zip(tmp_path / "a.zip", files), write_files(tmp_path / "in", files)):
        with pytest.raises(InputError, match="limit of 2 files"):
            labels(source)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_notebook_saved_again_by_notepad_reads_the_same(encoding):
    text = (
        '{"cells": [{"cell_type": "code", "source": ["%pip\\n", "open_lab(\'lab2\', \'Студент Первый\')"]}]}'
    )
    assert read_notebook(text.encode(encoding)).claim().variant.student == "Студент Первый"


@pytest.mark.parametrize(
    "content", [b"", b'{"cells": [', b"[]", b'{"cells": 1}', b"\x00\x01" * 50, b"[" * 10**5]
)
def test_what_is_no_notebook_is_refused(content):
    with pytest.raises(InputError):
        read_notebook(content)
