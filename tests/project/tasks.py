"""The shipped tasks, solved once, and edited copies of their files."""

from functools import cache

from heatlab import data_path
from heatlab.project import read_task, solve_project

MAGNITOGORSK = data_path("projects/magnitogorsk.toml")
VLADIVOSTOK = data_path("projects/vladivostok.toml")


@cache
def solved(path, **changes):
    return solve_project(read_task(path).changed(**changes))


def codes(project):
    return [finding.code for finding in project.findings]


def edited(folder, *pairs, source=MAGNITOGORSK):
    """A copy of a task file with the first occurrence of each ``old`` replaced by its ``new``."""
    text = source.read_text(encoding="utf-8")
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new, 1)
    path = folder / "task.toml"
    path.write_text(text, encoding="utf-8")
    return path
