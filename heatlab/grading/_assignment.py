"""Handing out a lab: a personal notebook for each student, and the instructor's key."""

import itertools
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from heatlab._replacing import replace_file
from heatlab.course._definition import Lab
from heatlab.course._variants import Variant
from heatlab.errors import InputError
from heatlab.files._tables import raise_faults
from heatlab.grading._personal import Blank
from heatlab.grading.intake._names import file_name
from heatlab.grading.intake._notebook import read_notebook
from heatlab.grading.intake._roster import Roster
from heatlab.grading.pages._key_page import key_page
from heatlab.i18n import _, get_language


@dataclass
class Handout:
    """The key, the notebooks that were written, and those that were there already."""

    key: Path
    written: list[Path] = field(default_factory=list)
    kept: list[Path] = field(default_factory=list)


def assign(roster: Roster, lab: Lab, out: Path, *, course_key: str = "") -> Handout:
    """Write ``out/<student>/<lab>.ipynb`` and ``out/<lab>-key.html``. No file is ever overwritten."""
    variants = {
        out / file_name(student.name) / f"{file_name(lab.name)}.ipynb": student.variant(course_key)
        for student in roster.students
    }
    raise_faults([fault for path, variant in variants.items() if (fault := _clash(path, variant))])
    blank = Blank(lab, get_language())
    handout = Handout(_write_key(out, lab, key_page(lab, roster.students, course_key)))
    for path, variant in variants.items():
        is_new = _write_new(path, blank.notebook(variant))
        (handout.written if is_new else handout.kept).append(path)
        if lab.source:
            _write_new(path.with_name(lab.source.name), lab.source.read_bytes())
    return handout


def _clash(path: Path, variant: Variant) -> str:
    """Why the key would not fit a notebook that is already there, if it would not."""
    with suppress(InputError, OSError):
        claim = read_notebook(path.read_bytes()).claim()
        if claim and claim.variant and claim.variant.seed != variant.seed:
            return _(
                "{path} is already there, with another name, variant or course key. "
                "Give the same --course-key as before, or another --out folder."
            ).format(path=path)
    return ""


def _write_key(out: Path, lab: Lab, content: bytes) -> Path:
    """A key that differs from the one there, as after a late enrolment, gets the next free number."""
    suffixes = itertools.chain([""], (f"-{count}" for count in itertools.count(2)))
    paths = (out / f"{file_name(lab.name)}-key{suffix}.html" for suffix in suffixes)
    return next(path for path in paths if _write_new(path, content) or path.read_bytes() == content)


def _write_new(path: Path, content: bytes) -> bool:
    if path.exists() or path.is_symlink():
        return False
    replace_file(path, content)
    return True
