"""A variant's district: its quarters along a main street, the ground, and the task that they make.

Everything here is frozen, like the variants of the labs.
"""

from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from heatlab.course._steps import Known
from heatlab.course._variants import Dice
from heatlab.i18n import _
from heatlab.physics.floor_loads import heating_w_m2
from heatlab.project.task._keys import PARTS
from heatlab.project.task._variant import CITIES, climate_given

STREET_M = 40
# The same in every variant.
# fmt: off
FIXED: dict[str, Any] = {
    "return_c": 70, "mixed_c": 95, "min_supply_c": 70, "graph_indoor_c": 18, "system": "two_stage",
    "laying": "buried", "roughness_mm": 0.5, "main_limit_pa_m": 80, "branch_limit_pa_m": 300,
    "max_pipe_head_m": 160, "public_share": 0.25, "hot_c": 60, "peak_factor": 2.4,
    "insulation_fittings_share": 0.15, "insulation_allowed_loss_percent": 1, "channel_gap_mm": 150,
    "substation_clean_w_m2k": 3500, "compensators_spacing_m": 100, "compensators_cold_spring": 0.5,
    "compensators_allowed_mpa": 110, "boilers_own_needs_share": 0.03, "boilers_efficiency": 0.92,
    "profile_min_slope": 0.002, "schedule_spare_share": 0.02,
}
# fmt: on
# Least, greatest, step.
_RANGES: dict[str, tuple[float, float, float]] = {
    "supply_c": (130, 150, 10),
    "litres_per_day": (95, 125, 5),
    "consumer_head_m": (15, 20, 1),
    "source_loss_m": (10, 16, 1),
    "source_elevation_m": (90, 180, 1),
    "ground_c": (2, 5, 1),
    "insulation_conductivity_w_mk": (0.03, 0.04, 0.002),
    "channel_depth_m": (1.4, 1.8, 0.1),
    "channel_soil_w_mk": (1.2, 2.2, 0.1),
    "substation_scale_mm": (0.2, 0.5, 0.1),
}
OF_EVERY_QUARTER = ("heating_w_m2", "public_share", "litres_per_day", "hot_c", "peak_factor")
_FLOOR_M2_HA = {5: 3100, 9: 4200, 12: 4800}
# The rise from one chamber to the next, in the near and in the far half of the main.
_GROUNDS = {"falling": (-1, -1), "rising": (1, 1), "hill": (1, -1), "hollow": (-1, 1)}
_ROWS = (2, 1, -1, -2)  # north to south; the main street lies between 1 and -1
_LEAST_STATIC_ROOM_M = 4
_CLIMATE = ("design_outdoor_c", "ventilation_outdoor_c", "season_hours", "season_mean_c")
_QUARTER = ("storeys", "floor_area_m2", "people", "width_m", "depth_m")
_SECTION = ("start", "end", "x_m", "y_m", "length_m", "elevation_m")
_NAMES = (
    *("city", "heating_w_m2", "quarters", "chambers", "main_sections", "cross_slope"),
    *(*_CLIMATE, *FIXED, *_RANGES),
    *(f"quarter{n}_{key}" for n in range(1, 13) for key in _QUARTER),
    *(f"section{n}_{key}" for n in range(1, 18) for key in _SECTION),
)


def draw(dice: Dice, town: str = "") -> dict[str, Any]:
    town = town or dice.pick("city", CITIES)
    given = {
        "city": town,
        **climate_given(town),
        **FIXED,
        **{key: dice.between(key, low, high, step=step) for key, (low, high, step) in _RANGES.items()},
        "quarters": dice.between("quarters", 6, 12),
        "cross_slope": dice.pick("cross_slope", (-0.01, -0.005, 0.005, 0.01)),
    }
    given["heating_w_m2"] = round(heating_w_m2(design_outdoor_c=given["design_outdoor_c"], storeys=5))
    given["chambers"] = dice.pick("chambers", [n for n in (3, 4, 5) if 2 * n <= given["quarters"] < 4 * n])
    _lay_out(dice, given)
    return given


def _lay_out(dice: Dice, given: dict[str, Any]) -> None:
    """Add the quarters and sections. The main's sections come first, from the source on."""
    count = int(given["chambers"])
    columns = range(1, count + 1)
    outer = dice.shuffled("outer", [(column, row) for column in columns for row in (2, -2)])
    cells = [(column, row) for column in columns for row in (1, -1)] + outer[: given["quarters"] - 2 * count]
    cells.sort(key=lambda cell: (cell[0], -cell[1]))
    widths = [dice.between(f"width {column}", 340, 440, step=20) for column in columns]
    depths = {row: dice.between(f"depth {row}", 200, 260, step=20) for row in _ROWS}
    edges = accumulate((width + STREET_M for width in widths), initial=dice.between("gap", 120, 280, step=20))
    xs = [edge + width // 2 for edge, width in zip(edges, widths, strict=False)]
    ys = {
        row: (STREET_M + depths[row]) // 2 + (abs(row) - 1) * (depths[row // 2 or 1] + STREET_M)
        for row in _ROWS
    }
    signs = _GROUNDS[dice.pick("ground", ("falling", *_GROUNDS))]
    rises = (signs[2 * n > count + 1] * dice.between(f"rise {n}", 1.5, 7.5, step=0.5) for n in columns)
    levels = list(accumulate(rises, initial=given["source_elevation_m"]))

    # Start, end, x, y and ground level of the end. Chambers count from 1, quarters from -1.
    links: list[tuple[Any, ...]] = [(n - 1, n, xs[n - 1], 0, levels[n]) for n in columns]
    floor_m2_each = dice.between("floor_m2_each", 20, 26)
    for n, (column, row) in enumerate(cells, 1):
        storeys = dice.pick(f"storeys {n}", (5, 5, 9, 9, 12))
        floor_m2 = 500 * (widths[column - 1] * depths[row] * _FLOOR_M2_HA[storeys] // 5_000_000)
        quarter = {
            "storeys": storeys,
            "floor_area_m2": floor_m2,
            "people": floor_m2 // floor_m2_each // 10 * 10,
        }
        quarter |= {"width_m": widths[column - 1], "depth_m": depths[row]}
        given |= {f"quarter{n}_{key}": value for key, value in quarter.items()}
        y_m = ys[row] if row > 0 else -ys[row]
        start = column if abs(row) == 1 else -1 - cells.index((column, row // 2))
        links.append((start, -n, xs[column - 1], y_m, levels[column] + given["cross_slope"] * y_m))

    places = {0: (0, 0)} | {end: (x_m, y_m) for _start, end, x_m, y_m, _level in links}
    parents = {end: start for start, end, *_place in links}
    main, node = set(), max(places, key=lambda end: places[end][0] + abs(places[end][1]))
    while node:
        main.add(node)
        node = parents[node]
    links.sort(key=lambda link: (link[1] not in main, link[2], link[3] < 0, abs(link[3])))
    for n, (start, end, x_m, y_m, level_m) in enumerate(links, 1):
        length_m = x_m - places[start][0] + abs(y_m - places[start][1])
        section = {"start": start, "end": end, "x_m": x_m, "y_m": y_m, "length_m": length_m}
        given |= {f"section{n}_{key}": value for key, value in section.items()}
        given[f"section{n}_elevation_m"] = round(level_m, 2)
    given["main_sections"] = len(main)


def given_of(v: Known) -> dict[str, Any]:
    """Those of a lab's values that :func:`draw` gave."""
    return {name: value for name in _NAMES if (value := v.peek(name)) is not None}


def sections_of(given: Mapping[str, Any]) -> range:
    return range(1, given["chambers"] + given["quarters"] + 1)


def sensible(v: Known) -> bool:
    """Whether one static head suits every building, and the main is longer than any other route."""
    sections = range(1, v.chambers + v.quarters + 1)
    levels = {v[f"section{n}_end"]: v[f"section{n}_elevation_m"] for n in sections} | {
        0: v.source_elevation_m
    }
    roofs = [levels[-n] + 3 * v[f"quarter{n}_storeys"] for n in range(1, v.quarters + 1)]
    lowest_m = min(level_m for node, level_m in levels.items() if node < 0)
    reaches = sorted(v[f"section{n}_x_m"] + abs(v[f"section{n}_y_m"]) for n in sections)
    has_room = max(*roofs, levels[0] + 10) + 5 + _LEAST_STATIC_ROOM_M <= lowest_m + 60
    return has_room and reaches[-1] > reaches[-2] and v[f"section{v.chambers}_end"] == v.chambers


def node_name(node: int) -> str:
    if node == 0:
        return _("Boiler house")
    # Translators: a heat chamber and a quarter on a plan.
    return (_("C{number}") if node > 0 else _("Q{number}")).format(number=abs(node))


def task_tables(given: Mapping[str, Any]) -> dict[str, Any]:
    """The tables of a task file, with none of the design's choices."""
    tables: dict[str, Any] = {
        table: part.entry(given) for table, part in PARTS.items() if not part.repeats and table != "steam"
    }
    tables["report"]["title"] = _("Heat supply of a residential district")
    tables["substation"]["name"] = node_name(-1)
    tables["consumer"] = [
        {
            "name": node_name(-n),
            **{key: given[f"quarter{n}_{key}"] for key in ("floor_area_m2", "storeys", "people")},
            **{key: given[key] for key in OF_EVERY_QUARTER},
        }
        for n in range(1, given["quarters"] + 1)
    ]
    tables["section"] = [
        {
            "from": node_name(given[f"section{n}_start"]),
            "to": node_name(given[f"section{n}_end"]),
            **{key: given[f"section{n}_{key}"] for key in ("length_m", "elevation_m")},
        }
        for n in sections_of(given)
    ]
    return tables
