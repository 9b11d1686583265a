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
from heatlab.i18n import _, get_language, unit_text
from heatlab.physics import loads
from heatlab.physics.constants import PA_PER_M_HEAD
from heatlab.physics.sizing import MAIN_LIMIT_PA_M
from heatlab.project.task._checking import (
    Values,
    as_toml,
    closest,
    heading,
    misplaced,
    read_entry,
    settle_steam,
)
from heatlab.project.task._keys import FORMAT, PARTS
from heatlab.project.task._radial_tree import lay_out

_FROST_BEYOND_DESIGN_K = 6
_EXAMPLES = ("magnitogorsk", "vladivostok")


class Task:
    """The checked tables of a task file.

    ``given`` holds every value, defaults included, under the name that the steps use: ``supply_c``,
    ``consumer1_volume_m3``, ``section2_length_m``, ``steam_inlet_c``, ``boilers_count``.
    """

    def __init__(self, tables: Mapping[str, Any], *, name: str = "") -> None:
        self.name = name
        self._tables = copy.deepcopy(dict(tables))
        self._faults: list[str] = []
        self._check_tables()
        raise_faults(self._faults)
        self.given: Values = {}
        for table, entry, prefix, written in self._entries():
            values = read_entry(table, written, partial(self._complain, table, entry))
            self.given |= {prefix + key: value for key, value in values.items()}
        raise_faults(self._faults)

        given = self.given
        self.consumers = range(1, len(tables["consumer"]) + 1)
        self.sections = range(1, len(tables["section"]) + 1)
        self.has_steam = "steam" in tables
        self.layout = lay_out(
            [
                (given[f"section{n}_from"], given[f"section{n}_to"], given[f"section{n}_length_m"])
                for n in self.sections
            ],
            [given[f"consumer{n}_name"] for n in self.consumers],
            self._complain,
        )
        settle_steam(given, lambda table, complaint: self._complain(table, 0, complaint))
        raise_faults(self._faults)
        self._fill_dependent_defaults()

    def _complain(self, table: str, entry: int, complaint: str) -> None:
        place = [self.name, f"{heading(table)} {entry or ''}".strip() if table else ""]
        self._faults.append(": ".join(filter(None, [", ".join(filter(None, place)), complaint])))

    def _check_tables(self) -> None:
        complain = partial(self._complain, "", 0)
        version = self._tables.pop("format", FORMAT)
        if version != FORMAT:
            message = _(
                "format is {value!r}, but must be {known}, without quotes. Mend it, or update heatlab."
            )
            complain(message.format(value=version, known=FORMAT))
            return
        for table, content in self._tables.items():
            if table not in PARTS:
                complain(_unknown_table(table))
            elif not (_is_list_of_tables(content) if PARTS[table].repeats else isinstance(content, dict)):
                complain(_("Write {key} as a heading: {table}").format(key=table, table=heading(table)))
        if not self._faults:
            for table in ("climate", "consumer", "section", "boilers"):
                if not self._tables.get(table):
                    message = _("{table} is missing or empty. Copy it from projects/magnitogorsk.toml.")
                    complain(message.format(table=heading(table)))

    def _entries(self) -> Iterator[tuple[str, int, str, Values]]:
        """Each table with its number among its kind (0 if single), its prefix and what the file says."""
        for table, part in PARTS.items():
            if part.repeats:
                for entry, written in enumerate(self._tables[table], 1):
                    yield table, entry, part.prefix.format(entry), written
            elif table in self._tables or table != "steam":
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
            if not {"heating_w_m3k", "correction"} & set(written):
                tabled_c = min(max(given["design_outdoor_c"], -55), -10)
                given[f"consumer{n}_correction"] = round(
                    loads.climate_correction(design_outdoor_c=tabled_c), 3
                )

    def changed(self, **changes: Any) -> "Task":
        """A copy with other values, named as in ``given``. None takes a value out of the task."""
        draft = copy.copy(self)
        draft._tables = copy.deepcopy(self._tables)
        places = {
            prefix + key: (written, key)
            for table, _entry, prefix, written in draft._entries()
            for key in PARTS[table].by_name
        }
        for name, value in changes.items():
            if name not in places:
                message = _("The task has no value {name}. Did you mean {suggestion}?")
                raise InputError(message.format(name=name, suggestion=closest(name, places) or "supply_c"))
            written, key = places[name]
            written[key] = value.item() if hasattr(value, "item") else value
            if value is None:
                del written[key]
        return Task(draft._tables, name=self.name)

    def save(self, path: str | Path) -> None:
        """Write the task as a new file. A file that is already there is left alone, with an error."""
        lines = [as_toml("format", FORMAT)]
        for table, _entry, _prefix, written in self._entries():
            if written:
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
    """The shipped task file "magnitogorsk" or "vladivostok", in the current language."""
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
        advice = {row: _advice(line) for row, line in enumerate(lines[first - 1 :], first)}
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
    return Task(tables, name=name)


def _spellings(unit: str) -> set[str]:
    return {text.removeprefix("°") for text in (unit, unit.replace("³", "3"), unit_text(unit))}


def _advice(line: str) -> str:
    """The mend for a ``key = value`` line that TOML refuses."""
    pair = re.fullmatch(r"\s*([^\W\d]\w*)\s*=\s*(.*?)\s*", line)
    if not pair:
        return ""
    if not pair[1].isascii():
        close = closest(pair[1], (key for part in PARTS.values() for key in part.by_name))
        message = _("This key has a letter that is not Latin. Type it again: {key}")
        return message.format(key=close) if close else ""
    try:
        tomllib.loads(line)
    except (ValueError, RecursionError):
        key, value = pair[1], pair[2].split("#")[0].strip()
    else:
        return ""
    if value.startswith(("[", "{", '"""', "'''")):
        return ""
    figure = re.match(r"[-+]?[\d.,]*\d", re.sub(r"(?<=\d) (?=\d)", "", re.sub("^[−–]", "-", value)))
    known = next((part.by_name[key] for part in PARTS.values() if key in part.by_name), None)
    is_number = known and known.span
    # Merely dropping the unit would turn 7 km into 7 m.
    unit = re.search(r"[^\W\d].*|%", value) if figure else None
    if known and unit and is_number and unit[0] not in _spellings(known.unit):
        message = (
            _("{key} is a number in {unit}, with no unit after it. For example: {line}")
            if known.unit
            else _("{key} is a plain number, with nothing after it. For example: {line}")
        )
        return message.format(key=key, unit=unit_text(known.unit), line=as_toml(key, known.usual))
    if figure and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", figure[0]):
        message = _(
            "A number has no commas. Write {key} = {whole} or, if this is a fraction, use a decimal point."
        )
        return message.format(key=key, whole=figure[0].replace(",", ""))
    if figure and (is_number or "," in figure[0]):
        message = _("A number has a decimal point, and no comma, space or unit. Write: {key} = {number}")
        return message.format(key=key, number=figure[0].replace(",", "."))
    if is_number or not value:
        return _("Give {key} a value, or delete the line.").format(key=key)
    words = value[1:-1] if value[0] in "\"'«“„‘" and value[-1] in "\"'»”“’" else value.strip("\"'")
    return _("Text stands in straight quotes. Write: {line}").format(line=as_toml(key, words))
