"""Keeps the module paths of earlier releases working. A moved name is the very same object at both paths."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# A released module, and the modules that now hold its names. When a module moves or is split, amend its row.
MOVES = {
    "cli": "commands._cli",
    "commands.argparse_language": "commands._argparse_language",
    "commands.assign": "commands._assign",
    "commands.console": "commands._console",
    "commands.grade": "commands._grade",
    "commands.network": "commands._network",
    "commands.project": "commands._project",
    "commands.start": "commands._start",
    "course.answers": "course._answers",
    "course.blank_notebook": "course._blank_notebook",
    "course.cards": "course._cards course._score",
    "course.diagnosis": "course._diagnosis",
    "course.function_plot": "course._function_plot",
    "course.function_task": "course._function_task",
    "course.lab": "course._definition",
    "course.labs.lab1": "course.labs._lab1",
    "course.labs.lab1_steam": "course.labs._lab1_steam",
    "course.labs.lab1_steps": "course.labs._lab1_steps",
    "course.labs.lab2": "course.labs._lab2",
    "course.labs.lab2_steps": "course.labs._lab2_steps",
    "course.labs.lab3": "course.labs._lab3",
    "course.labs.lab3_flows": "course.labs._lab3_flows",
    "course.labs.lab3_heads": "course.labs._lab3_heads",
    "course.labs.lab3_pipes": "course.labs._lab3_pipes",
    "course.labs.lab4": "course.labs._lab4",
    "course.labs.lab4_insulation": "course.labs._lab4_insulation",
    "course.labs.lab4_ring": "course.labs._lab4_ring",
    "course.labs.lab5": "course.labs._lab5",
    "course.labs.lab5_loop": "course.labs._lab5_loop",
    "course.labs.lab5_pump": "course.labs._lab5_pump",
    "course.marking": "course._marking course._score",
    "course.plain": "course._plain",
    "course.project": "project",
    "course.project.audit": "project._audit",
    "course.project.boiler_choice": "project.sections._boiler_choice",
    "course.project.boilers": "project.sections._boilers",
    "course.project.calculation": "project._calculation reports._blocks",
    "course.project.checking": "project.task._checking",
    "course.project.downstream": "project._downstream",
    "course.project.equations": "reports._equations",
    "course.project.example": "project.example",
    "course.project.explorers": "project._explorers",
    "course.project.findings": (
        "project._findings project._steam_findings project._loss_findings project._boiler_findings"
    ),
    "course.project.flows": "project.sections._flows",
    "course.project.hand_calculation": "project._hand_calculation",
    "course.project.heads": "project.sections._heads",
    "course.project.hydraulics": "project.sections._hydraulics",
    "course.project.keys": "project.task._keys",
    "course.project.lab": "project._graded_steps",
    "course.project.layout": "project.task._radial_tree",
    "course.project.loads": "project.sections._consumer_loads project.sections._duration",
    "course.project.pages": "project._pages",
    "course.project.pressure_findings": "project._pressure_findings",
    "course.project.regulation": "project.sections._supply_temperature",
    "course.project.report": "project._note",
    "course.project.scheme": "project.sections._scheme",
    "course.project.solution": "project._solution",
    "course.project.steam": "project.sections._steam",
    "course.project.task": "project.task._task_file",
    "course.project.thermal": "project.sections._thermal",
    "course.project.variant": "project.task._variant",
    "course.project.word": "reports._word",
    "course.records": "course._records",
    "course.registry": "course._registry",
    "course.session": "course._session",
    "course.steps": "course._steps",
    "course.units": "course._units",
    "course.variants": "course._variants",
    "course.working": "course._working",
    "decoding": "files._decoding",
    "grading.assessment": "grading._assessment grading._identity grading._run_report",
    "grading.assignment": "grading._assignment",
    "grading.cells": "grading.running._cells",
    "grading.class_page": "grading.pages._class_page",
    "grading.columns": "grading.intake._headers",
    "grading.feedback_page": "grading.pages._feedback_page",
    "grading.gradebook": "grading._gradebook",
    "grading.grader": "grading._grader",
    "grading.key_page": "grading.pages._key_page",
    "grading.magics": "grading.running._magics",
    "grading.manual_marks": "grading._manual_marks",
    "grading.markup": "grading.pages._markup",
    "grading.matching": "grading.intake._matching grading.intake._choosing grading.intake._paper",
    "grading.moodle": "grading._moodle",
    "grading.names": "grading.intake._names",
    "grading.notebook": "grading.intake._notebook",
    "grading.personal": "grading._personal",
    "grading.processes": "grading.running._processes",
    "grading.results": "grading._results",
    "grading.roster": "grading.intake._roster",
    "grading.roster_file": "grading.intake._roster_file",
    "grading.run_store": "grading.running._run_store",
    "grading.runner": "grading.running._runner grading.running._listener",
    "grading.sandbox": "grading.running._sandbox",
    "grading.survey": "grading._survey",
    "grading.uploads": "grading.intake._uploads",
    "grading.worker": "grading.running._worker",
    "network.columns": "network.reading._columns network.reading._layout",
    "network.columns_vocabulary": "network.reading._vocabulary _letters",
    "network.conditions": "network._conditions",
    "network.demand": "network._demand",
    "network.diameters": "network._diameters",
    "network.equipment": "network._equipment",
    "network.export": "network._export network._json",
    "network.failure": "network._failure",
    "network.junctions": "network._junctions",
    "network.lines": "network._lines",
    "network.loops": "network._loops",
    "network.model": "network._model",
    "network.named_regimes": "network._named_regimes",
    "network.reader": "network.reading._reader",
    "network.reader_cells": "network.reading._row_values",
    "network.reader_flows": "network.reading._settling",
    "network.reader_links": "network.reading._links",
    "network.resistance": "network._resistance",
    "network.results": "network._results",
    "network.routes": "network._routes",
    "network.rules": "network._rules",
    "network.solution": "network._solution network._warnings",
    "network.temperatures": "network._temperatures",
    "network.tree": "network._tree",
    "numerals": "files._numerals",
    "physics.checks": "_checks",
    "resources": "_resources",
    "sheets": "files._sheets",
    "spreadsheets": "files._writing",
    "tables": "files._tables",
    "views.artists": "drawing._artists",
    "views.cell_widgets": "panels._cell_widgets",
    "views.controls": "panels._controls",
    "views.explorer": "panels._explorer",
    "views.inputs": "panels._inputs",
    "views.labels": "drawing._labels",
    "views.layout": "drawing._placement",
    "views.lettering": "drawing._lettering",
    "views.live": "drawing._live",
    "views.loads": "views.load_curves",
    "views.map_layout": "views._node_places",
    "views.marks": "drawing._marks",
    "views.own_function": "panels._own_function",
    "views.panel": "panels._panel",
    "views.picture": "drawing._picture drawing._contents",
    "views.plot": "drawing._plot",
    "views.png": "drawing._png",
    "views.questions": "panels._questions",
    "views.regulation": "views.temperature_graphs",
    "views.still": "drawing._still",
    "views.style": "drawing._style",
    "views.substation_drawings": "views._substation_drawings",
    "views.symbols": "drawing._symbols",
    "workbook": "_workbook _server",
}


def homes_of(module: str) -> list[str]:
    """Where the names of a released module are now; nothing if it has not moved."""
    top, _dot, rest = module.partition(".")
    return [f"heatlab.{home}" for home in MOVES.get(rest, "").split()] if top == "heatlab" else []


class _Gathered(ModuleType):
    """A released module whose names lie in several homes, or a released package with modules of its own."""

    def _homes(self) -> list[ModuleType]:
        return [import_module(home) for home in homes_of(self.__name__)]

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return [each for each in dir(self) if not each.startswith("_")]
        if homes_of(f"{self.__name__}.{name}"):
            return import_module(f"{self.__name__}.{name}")
        for home in () if name.startswith("__") else self._homes():
            if hasattr(home, name):
                return getattr(home, name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")

    def __dir__(self) -> list[str]:
        return sorted({name for home in self._homes() for name in dir(home)})


def _is_package(module: str) -> bool:
    return any(f"heatlab.{old}".startswith(f"{module}.") for old in MOVES)


class _Importer:
    def find_spec(
        self, name: str, _path: Sequence[str] | None = None, _target: object = None
    ) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=_is_package(name)) if homes_of(name) else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Gathered(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        first, *others = map(import_module, homes_of(module.__name__))
        if not (others or _is_package(module.__name__)):
            sys.modules[module.__name__] = first  # the import statement hands out what it finds here


def install() -> None:
    # First, so that files of an earlier release left in an unpacked folder are passed over.
    sys.meta_path.insert(0, _Importer())
