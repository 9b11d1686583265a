"""A project's task, and the TOML file that holds it."""

import copy
import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from heatlab._checks import chosen
from heatlab._resources import data_path
from heatlab.errors import InputError
from heatlab.files._tables import raise_faults, read_text
from heatlab.i18n import _, get_language
from heatlab.physics.constants import PA_PER_M_HEAD
from heatlab.physics.sizing import MAIN_LIMIT_PA_M
from heatlab.project.task._buildings import fill_by_climate
from heatlab.project.task._checking import (
    Values,
    as_toml,
    closest,
    heading,
    misplaced,
    read_entry,
    settle_steam,
)
from heatlab.project.task._keys import FORMAT, PARTS, place_of
from heatlab.project.task._line_advice import line_advice
from heatlab.project.task._radial_tree import lay_out
from heatlab.project.task._spreadsheet import SPREADSHEET_KEYS, take_in_spreadsheet

_FROST_BEYOND_DESIGN_K = 6
_EXAMPLES = ("magnitogorsk", "magnitogorsk_mended", "vladivostok", "district")


class Task:
    """The checked tables of a task file.

    ``given`` holds every value, defaults included, under the name that the steps use: ``supply_c``,
    ``consumer1_volume_m3``, ``section2_length_m``, ``steam_inlet_c``, ``boilers_count``. ``written`` names
    those that are no defaults, and ``warnings`` are doubts about its spreadsheet, which is in ``folder``.
    """

    def __init__(self, tables: Mapping[str, Any], *, name: str = "", folder: str | Path = ".") -> None:
        self.name, self._folder = name, Path(folder)
        self._tables = copy.deepcopy(dict(tables))
        self._faults: list[str] = []
        self._check_tables()
        raise_faults(self._faults)
        self.warnings = self._read_spreadsheet()
        self.given: Values = {}
        self.written: set[str] = set()
        for table, entry, prefix, written in self._entries():
            values = read_entry(table, written, partial(self._complain, table, entry))
            self.given |= {prefix + key: value for key, value in values.items()}
            self.written |= {prefix + key for key in written}
        raise_faults(self._faults)

        given = self.given
        self.consumers = range(1, len(self._tables["consumer"]) + 1)
        self.sections = range(1, len(self._tables["section"]) + 1)
        self.has_steam = self.has("steam")
        self.has_water_boilers = "boilers_output_mw" in given
        self.layout = lay_out(
            [
                (given[f"section{n}_from"], given[f"section{n}_to"], given[f"section{n}_length_m"])
                for n in self.sections
            ],
            [given[f"consumer{n}_name"] for n in self.consumers],
            self._complain,
        )
        settle_steam(given, lambda table, complaint: self._complain(table, 0, complaint))
        self._check_substation()
        raise_faults(self._faults)
        self._fill_dependent_defaults()

    def _complain(self, table: str, entry: int, complaint: str) -> None:
        place = [self.name, f"{heading(table)} {entry or ''}".strip() if table else ""]
        self._faults.append(": ".join(filter(None, [", ".join(filter(None, place)), complaint])))

    def _read_spreadsheet(self) -> tuple[str, ...]:
        network, complain = self._tables.get("network", {}), partial(self._complain, "network", 0)
        if network.keys().isdisjoint(SPREADSHEET_KEYS):
            return ()
        settings = read_entry("network", network, complain)
        if not self._faults and "file" not in settings:
            complain(_('file is missing. Add a line like: file = "network.xlsx"'))
        raise_faults(self._faults)
        return tuple(take_in_spreadsheet(self._tables, settings, self._folder))

    def _check_substation(self) -> None:
        names = [self.given[f"consumer{n}_name"] for n in self.consumers]
        if (name := self.given.get("substation_name", names[0])) not in names:
            message = _("name is “{name}”, but no consumer is called so. Did you mean “{suggestion}”?")
            self._complain(
                "substation", 0, message.format(name=name, suggestion=closest(name, names) or names[0])
            )

    def _check_tables(self) -> None:
        complain = partial(self._complain, "", 0)
        version = self._tables.pop("format", FORMAT)
        if type(version) is bool or version not in range(1, FORMAT + 1):
            message = _(
                "format is {value!r}, but must be {known}, without quotes. Mend it, or update heatlab."
            )
            complain(message.format(value=version, known=_("1 or 2")))
            return
        for table, content in self._tables.items():
            if table not in PARTS:
                complain(_unknown_table(table))
            elif not (_is_list_of_tables(content) if PARTS[table].repeats else isinstance(content, dict)):
                complain(_("Write {key} as a heading: {table}").format(key=table, table=heading(table)))
        if not self._faults:
            in_spreadsheet = not self._tables.get("network", {}).keys().isdisjoint(SPREADSHEET_KEYS)
            for table in ("climate", *(() if in_spreadsheet else ("consumer", "section")), "boilers"):
                if not self._tables.get(table):
                    message = _("{table} is missing or empty. Copy it from projects/magnitogorsk.toml.")
                    complain(message.format(table=heading(table)))

    def _entries(self) -> Iterator[tuple[str, int, str, Values]]:
        """Each table with its number among its kind (0 if single), its prefix and what the file says."""
        for table, part in PARTS.items():
            if part.repeats:
                for entry, written in enumerate(self._tables[table], 1):
                    yield table, entry, part.prefix.format(entry), written
            elif table in self._tables or not part.optional:
                yield table, 0, part.prefix, self._tables.setdefault(table, {})

    def _fill_dependent_defaults(self) -> None:
        given = self.given
        given.setdefault("coldest_c", given["design_outdoor_c"] - _FROST_BEYOND_DESIGN_K)
        given.setdefault("mixed_c", min(max(95, given["return_c"] + 10), given["supply_c"]))
        given.setdefault("min_supply_c", min(70, given["supply_c"]))
        main_m = sum(given[f"section{n}_length_m"] for n in self.layout.routes[0])
        given.setdefault("head_budget_m", round(MAIN_LIMIT_PA_M * main_m / PA_PER_M_HEAD, 2))
        for n in self.layout.outward:
            level_before = given.get(
                f"section{self.layout.parent[n]}_elevation_m", given["source_elevation_m"]
            )
            given.setdefault(f"section{n}_elevation_m", level_before)
            given.setdefault(f"section{n}_insulation_mm", given["insulation_thickness_mm"])
            given.setdefault(f"section{n}_depth_m", given["channel_depth_m"])
        for n, written in enumerate(self._tables["consumer"], 1):
            fill_by_climate(given, f"consumer{n}_", written)

    def has(self, table: str) -> bool:
        """Whether the task has an optional table, such as "steam" or "compensators"."""
        return table in self._tables

    def laying(self, section: int) -> str:
        """How a section is laid: "channel", "buried" or "overhead"."""
        return str(self.given.get(f"section{section}_laying", self.given["laying"]))

    def changed(self, **changes: Any) -> "Task":
        """A copy with other values, named as in ``given``. None takes a value out of the task."""
        draft = copy.copy(self)
        draft._tables = copy.deepcopy(self._tables)
        for name, value in changes.items():
            table, entry, key = place_of(name)
            is_there = entry <= len(self._tables[table]) if entry else table != "steam" or self.has_steam
            if not table or not is_there:
                known = (own + key for kind, _n, own, _keys in self._entries() for key in PARTS[kind].by_name)
                message = _("The task has no value {name}. Did you mean {suggestion}?")
                raise InputError(message.format(name=name, suggestion=closest(name, known) or "supply_c"))
            if value is not None:
                draft._tables.setdefault(table, {})
            written = draft._tables[table][entry - 1] if entry else draft._tables.get(table, {})
            written[key] = value.item() if hasattr(value, "item") else value
            if value is None:
                del written[key]
        task = Task(draft._tables, name=self.name, folder=self._folder)
        task.warnings += self.warnings
        return task

    def save(self, path: str | Path) -> None:
        """Write the task as a new file. A file that is already there is left alone, with an error."""
        lines = [as_toml("format", FORMAT)]
        for table, _entry, _prefix, written in self._entries():
            if written or PARTS[table].optional:
                lines += ["", heading(table), *(as_toml(key, value) for key, value in written.items())]
        if Path(path).exists():
            raise InputError(_("{path} is already there. Choose another name.").format(path=path))
        Path(path).write_text("\n".join(lines) + "\n", encoding="utf-8")

    def __repr__(self) -> str:
        return f"<Task: consumers {len(self.consumers)}, sections {len(self.sections)}>"


def _is_list_of_tables(content: Any) -> bool:
    return isinstance(content, list) and all(isinstance(entry, dict) for entry in content)


def _unknown_table(name: str) -> str:
    if elsewhere := misplaced(name):
        return elsewhere
    if close := closest(name, [*PARTS, "format"]):
        suggestion = heading(close) if close in PARTS else close
        return _("There is no key {key}. Did you mean {suggestion}?").format(key=name, suggestion=suggestion)
    known = ", ".join(map(heading, PARTS))
    return _("There is no key {key}. The keys here are: {known}.").format(key=name, known=known)


def example_path(name: str) -> Path:
    """A shipped task in the current language: magnitogorsk, magnitogorsk_mended, vladivostok or district."""
    folder = "projects" if get_language() == "en" else f"projects/{get_language()}"
    return data_path(f"{folder}/{chosen('name', name, _EXAMPLES)}.toml")


def read_task(path: str | Path) -> Task:
    """Read a task file in UTF-8, UTF-16 or Windows-1251. One InputError lists its faults."""
    name = Path(path).name
    # Text pasted from a document brings spaces that TOML does not count as such.
    text = re.sub("[\xa0\u202f]", " ", read_text(path)).rstrip("\x00\x1a")
    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as fault:
        lines = text.split("\n")
        found = re.search(r"at line (\d+)", str(fault))
        first = int(found[1]) if found else len(lines)
        advice = {row: line_advice(line) for row, line in enumerate(lines[first - 1 :], first)}
        advice[first] = advice[first] or _(
            "This is not valid TOML. A line holds key = value, a [heading] or a # comment; keys are in "
            "Latin letters, and each stands once under its heading."
        )
        place = _("{file}, line {line}, “{text}”: {advice}")
        raise_faults(
            [
                place.format(
                    file=name, line=row, text=lines[row - 1].split("#")[0].strip()[:80], advice=words
                )
                for row, words in advice.items()
                if words
            ]
        )
    return Task(tables, name=name, folder=Path(path).parent)
