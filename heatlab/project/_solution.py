"""The sections worked out as one calculation, and the project that results."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from heatlab._checks import checked
from heatlab.course._cards import Page
from heatlab.drawing import Picture
from heatlab.i18n import get_language
from heatlab.panels import Explorer
from heatlab.project._calculation import Calculation, Chapter, Finding
from heatlab.project._pages import chapter_page, findings_page, summary_page
from heatlab.project.sections import (
    _boilers,
    _compensators,
    _consumer_loads,
    _flows,
    _heads,
    _hydraulics,
    _profile,
    _schedule,
    _steam,
    _substation,
    _supply_temperature,
    _thermal,
    _water_boilers,
)
from heatlab.project.task._buildings import GIVEN_LOADS
from heatlab.project.task._task_file import Task, read_task
from heatlab.project.task._variant import EXAMPLE, SIMPLIFICATIONS, variant_task
from heatlab.reports._blocks import Figure

SECTION_COUNT = 7  # that every project has
_OPTIONAL_SECTIONS = {
    "substation": _substation.work_out_substation,
    "compensators": _compensators.work_out_compensators,
    "profile": _profile.work_out_profile,
    "schedule": _schedule.work_out_schedule,
}


def calculate(
    task: Task, *, advise: bool = True, progress: Callable[[str], None] | None = None
) -> Calculation:
    work = Calculation(task, advises=advise, progress=progress)
    work_out_sections(work)
    return work


def work_out_sections(work: Calculation) -> None:
    task = work.task
    _consumer_loads.work_out_loads(work)
    _flows.work_out_scheme(work)
    _flows.work_out_flows(work)
    _hydraulics.work_out_hydraulics(work)
    _heads.work_out_heads(work)
    if task.has_steam:
        _steam.size_steam(work)
    _thermal.introduce(work)
    if task.has_steam:
        _steam.cool_steam(work)
    _thermal.cool_water(work)
    _supply_temperature.work_out_regulation(work)
    if task.has_water_boilers:
        _water_boilers.work_out_water_boilers(work)
    else:
        _boilers.work_out_boilers(work)
    for table, work_out in _OPTIONAL_SECTIONS.items():
        if task.has(table):
            work_out(work)


def worked_example() -> Calculation:
    """The Magnitogorsk project by today's rules, in the current language."""
    return _worked_example(get_language(), simplified=False)


def simplified_example() -> Calculation:
    """The same project with the printed example's simplifications."""
    return _worked_example(get_language(), simplified=True)


@cache
def _worked_example(_language: str, *, simplified: bool) -> Calculation:
    return calculate(variant_task(EXAMPLE | SIMPLIFICATIONS if simplified else EXAMPLE))


def solve_project(task: Task | str | Path) -> "Project":
    """Work out a task, or the task file at a path.

    >>> from heatlab import data_path
    >>> project = solve_project(data_path("projects/magnitogorsk.toml"))
    >>> round(project.values["network_flow_kg_s"], 3), project.values["boiler_count"]
    (2.749, 3)
    """
    return Project(calculate(task if isinstance(task, Task) else read_task(task)))


class Project:
    """A solved task. Its texts are in the language that was current when it was solved.

    ``values`` maps each step's name to its result, and ``findings`` lists what does not work.
    """

    def __init__(self, work: Calculation) -> None:
        self._work = work
        self.task = work.task
        self.values: dict[str, Any] = {step.name: work.values[step.name] for step in work.steps}
        given_loads = (sheet.prefix + name for sheet in work.consumers.values() for name in GIVEN_LOADS)
        self.values |= {name: work.values[name] for name in given_loads if name in work.task.given}
        self.findings: tuple[Finding, ...] = tuple(work.findings)

    def _chapter(self, section: int) -> Chapter:
        chapters = self._work.chapters
        return chapters[int(checked("section", section, at_least=1, at_most=len(chapters))) - 1]

    def summary(self) -> Page:
        """The main results and the findings."""
        return summary_page(self._work)

    def review(self) -> Page:
        """The findings alone."""
        return findings_page(self._work)

    def section(self, number: int, *, steps: bool = True) -> Page:
        """A section written out, less its figures. Without ``steps``, only its tables and findings."""
        return chapter_page(self._work, self._chapter(number), steps=steps)

    def figures(self, section: int) -> list[Picture]:
        """The figures of a section."""
        return [block.draw() for block in self._chapter(section).blocks if isinstance(block, Figure)]

    def explorer(self, name: str) -> Explorer:
        """Sliders on this task: "loads", "heads", "steam", "insulation", "regulation" or "boilers"."""
        from heatlab.project._explorers import explorer_of

        return explorer_of(self._work, name)

    def write_report(self, path: str | Path) -> None:
        """Write the explanatory note as a Word file."""
        from heatlab.project._note import write_report

        write_report(self._work, Path(path))

    def __repr__(self) -> str:
        return f"<Project: steps {len(self.values)}, findings {len(self.findings)}>"
