"""The shipped tasks, solved once, and edited copies of their files."""

from functools import cache

from heatlab import data_path
from heatlab.project import Task, read_task, solve_project

MAGNITOGORSK = data_path("projects/magnitogorsk.toml")
VLADIVOSTOK = data_path("projects/vladivostok.toml")
DISTRICT = data_path("projects/district.toml")


@cache
def solved(path, **changes):
    return solve_project(read_task(path).changed(**changes))


def one_building(consumer=None, section=None, **tables):
    """The task of a school in Omsk at the end of one section, with other keys or tables."""
    usual = {"climate": {"city": "Омск"}, "network": {"return_head_m": 30}, "boilers": {"type": "Е-1,6-9"}}
    consumer = {"building": "schools", "volume_m3": 18000} if consumer is None else consumer
    entries = {
        "consumer": [{"name": "Здание", **consumer}],
        "section": [{"from": "Котельная", "to": "Здание", "length_m": 400, **(section or {})}],
    }
    return Task(usual | entries | tables)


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
