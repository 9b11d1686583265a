"""The lectures, their problems, and the self-check questions that their notebooks hold."""

import ast
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module

from heatlab._notebook_file import cells_of, read_json
from heatlab._resources import NOTEBOOKS
from heatlab.course._definition import Lab
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.panels._questions import Question, ask


@dataclass(frozen=True)
class Lecture:
    """``stem`` names its notebook and, less the number, the module of its problems."""

    stem: str
    label: str

    @property
    def number(self) -> int:
        return int(self.stem[:2])

    @property
    def title(self) -> str:
        return _(self.label)

    @property
    def link(self) -> str:
        """In Markdown, from a notebook in ``study/``."""
        return f"[{self.title}](../lectures/{self.stem}.ipynb)"


LECTURES = (
    Lecture("01_heat_supply_systems", N_("Lecture 1. Heat-supply systems")),
    Lecture("02_heat_loads", N_("Lecture 2. Heat loads")),
    Lecture("03_connection_schemes", N_("Lecture 3. Connection schemes")),
    Lecture("04_temperature_graph", N_("Lecture 4. The temperature graph")),
    Lecture("05_network_hydraulics", N_("Lecture 5. Network hydraulics")),
    Lecture("06_heat_losses", N_("Lecture 6. Heat losses of pipes")),
    Lecture("07_building_heating", N_("Lecture 7. Heating a building")),
    Lecture("08_hot_water_circulation", N_("Lecture 8. Hot-water circulation")),
    Lecture("09_boiler_house", N_("Lecture 9. The boiler house")),
    Lecture("10_substations", N_("Lecture 10. Substations")),
    Lecture("11_building_the_network", N_("Lecture 11. Building the network")),
)


def find_lecture(number: object) -> Lecture:
    for lecture in LECTURES:
        if str(number).strip() == str(lecture.number):
            return lecture
    message = _("There is no lecture {number}. Give a number from 1 to {last}.")
    raise InputError(message.format(number=number, last=len(LECTURES)))


@cache
def problems_of(lecture: Lecture) -> tuple[Lab, ...]:
    problems = import_module(f"{__package__}.{lecture.stem[2:]}").PROBLEMS
    return tuple(replace(lab, name=f"{lecture.number}.{place}") for place, lab in enumerate(problems, 1))


def find_problem(name: object) -> Lab:
    typed = str(name).strip().replace(",", ".")
    problems = problems_of(find_lecture(typed.partition(".")[0]))
    for lab in problems:
        if lab.name == typed:
            return lab
    message = _("There is no problem {name}. This lecture has {first} to {last}.")
    raise InputError(message.format(name=typed, first=problems[0].name, last=problems[-1].name))


@cache
def questions_of(lecture: Lecture, language: str) -> tuple[Question, ...]:
    """Read from the shipped notebook, so that a question is written once. Nothing in it is run."""
    edition = NOTEBOOKS if language == "en" else NOTEBOOKS / language
    questions = []
    for _id, kind, source in cells_of(read_json(edition / "lectures" / f"{lecture.stem}.ipynb")):
        if kind == "code" and source.startswith("heatlab.ask("):
            call = ast.parse(source, mode="eval").body
            assert isinstance(call, ast.Call)
            options = {str(keyword.arg): ast.literal_eval(keyword.value) for keyword in call.keywords}
            questions.append(ask(ast.literal_eval(call.args[0]), **options))
    return tuple(questions)
