"""The schedule: the pipes, insulation, fittings and equipment that the design takes."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from heatlab.i18n import N_, _, number, quantity
from heatlab.physics import design_flows
from heatlab.physics.pipes import nearest_steel_pipe
from heatlab.project._calculation import Calculation, Sheet, with_unit
from heatlab.project.sections._hydraulics import section_heading
from heatlab.project.sections._pumps import BOOSTERS
from heatlab.reports._blocks import Heading, Paragraph, Table

_STEEL_T_M3 = 7.85
_AMOUNTS = {
    "pipe_m": (N_("Length of pipe"), N_("L[p]"), "m"),
    "steel_t": (N_("Mass of steel"), "M", "t"),
    "insulation_m3": (N_("Volume of insulation"), N_("V[ins]"), "m³"),
}

_Row = tuple[str, str, int]


def work_out_schedule(work: Calculation) -> None:
    work.begin(_("Schedule of pipes and equipment"), "schedule")
    work.add(
        Paragraph(_("Lengths count both pipes of the water network, any loops, and a spare for cutting."))
    )
    sheets = list(work.sections.values())
    for sheet in sheets:
        work.add(section_heading(sheet))
        _amounts(sheet)
    work.add(Heading(_("The whole water network")))
    for name, (label, symbol, unit) in _AMOUNTS.items():
        work.whole.total(name, _(label), symbol, unit, [sheet.prefix + name for sheet in sheets])
    rows = [
        [name, figures, str(count)] for name, figures, count in (*_equipment(work), *_fittings(work)) if count
    ]
    work.add(
        _pipes(sheets),
        Table(_("Equipment and fittings"), [_("Item"), _("Size or duty"), _("Pieces")], rows),
    )


def _amounts(sheet: Sheet) -> None:
    def step(name: str, formula: str, compute: Any) -> None:
        label, symbol, unit = _AMOUNTS[name]
        sheet.step(name, _(label), symbol, unit, formula, compute)

    def ring_m3(v: Any, outer_mm: float, inner_mm: float) -> float:
        return math.pi / 4e6 * (outer_mm**2 - inner_mm**2) * v.pipe_m

    has_loops = sheet.has("loop_m")
    route = r"(<length_m> + 2 \cdot <loop_count> \cdot <loop_m>)" if has_loops else "<length_m>"
    step(
        "pipe_m",
        rf"2 \cdot {route} \cdot (1 + <schedule_spare_share>)",
        lambda v: (
            2
            * (v.length_m + (2 * v.loop_count * v.loop_m if has_loops else 0))
            * (1 + v.schedule_spare_share)
        ),
    )
    step(
        "steel_t",
        r"7.85 \cdot \frac{\pi}{4} \cdot (<outer_mm/1000>^2 - <bore_mm/1000>^2) \cdot <pipe_m>",
        lambda v: _STEEL_T_M3 * ring_m3(v, v.outer_mm, v.bore_mm),
    )
    step(
        "insulation_m3",
        r"\frac{\pi}{4} \cdot (<insulated_mm/1000>^2 - <outer_mm/1000>^2) \cdot <pipe_m>",
        lambda v: ring_m3(v, v.insulated_mm, v.outer_mm),
    )


def _dn(sheet: Sheet) -> int:
    return nearest_steel_pipe(bore_mm=sheet.v.bore_mm).dn


def _pipes(sheets: list[Sheet]) -> Table:
    by_size: dict[tuple[float, float], list[Sheet]] = defaultdict(list)
    for sheet in sheets:
        by_size[sheet.v.outer_mm, sheet.v.bore_mm].append(sheet)

    def amounts(group: list[Sheet]) -> list[str]:
        return [
            number(sum(sheet.v[name] for sheet in group), decimals)
            for name, decimals in zip(_AMOUNTS, (0, 2, 1), strict=True)
        ]

    rows = [
        [str(_dn(group[0])), f"{number(outer_mm)}×{number((outer_mm - bore_mm) / 2)}", *amounts(group)]
        for (outer_mm, bore_mm), group in sorted(by_size.items(), reverse=True)
    ]
    header = [
        "DN",
        with_unit(_("Steel pipe"), "mm"),
        *(with_unit(_(label), unit) for label, _symbol, unit in _AMOUNTS.values()),
    ]
    return Table(_("Pipes and insulation"), header, [*rows, [_("Total"), "", *amounts(sheets)]])


def _duty(flow_m3_h: float, head_m: float) -> str:
    return f"{quantity(float(f'{flow_m3_h:.3g}'), 'm³/h')}; {quantity(head_m, 'm', 0)}"


def _equipment(work: Calculation) -> Iterator[_Row]:
    v = work.values
    if work.task.has_water_boilers:
        name, output = _("Hot-water boiler"), quantity(v["boilers_output_mw"], "MW")
    else:
        name, output = _("Steam boiler"), quantity(v["boilers_steam_t_h"], "t/h")
    yield f"{name} {v.get('boilers_type', '')}".strip(), output, v["boiler_count"]
    for name, chosen, needed, count in (
        (_("Network pump"), "network", "pump", 2),
        (_("Make-up pump"), "makeup", "makeup", design_flows.makeup_pump_count(system=v["system"])),
    ):
        duty = (v.get(f"pumps_{chosen}_{key}", v[f"{needed}_{key}"]) for key in ("flow_m3_h", "head_m"))
        yield name, _duty(*duty), count
    for sheet in work.sections.values():
        for key, name in zip(BOOSTERS, (_("Supply booster"), _("Return booster")), strict=True):
            if sheet.has(key) and sheet.v[key]:
                yield f"{name}, {sheet.v['from']}", _duty(sheet.v.booster_flow_m3_h, sheet.v[key]), 2
        if sheet.has("hold_return_m"):
            yield f"{_('Back-pressure regulator')}, {sheet.v['from']}", f"DN {_dn(sheet)}", 1
    heaters = {"heating_area_m2": _("Heat exchanger of the heating")}
    if work.substation.has("first_area_m2"):
        heaters |= {
            "first_area_m2": _("Heater of the first stage"),
            "second_area_m2": _("Heater of the second stage"),
        }
    else:
        heaters["area_m2"] = _("Hot-water heater")
    for key, name in heaters.items():
        if work.substation.has(key):
            yield name, quantity(work.substation.v[key], "m²", 1), 1


def _fittings(work: Calculation) -> Iterator[_Row]:
    valves: Counter[int] = Counter()
    glands: Counter[int] = Counter()
    loops: Counter[tuple[int, float]] = Counter()
    fixed = sliding = 0
    for n, sheet in work.sections.items():
        v, dn = sheet.v, _dn(sheet)
        valves[dn] += 2 * (1 + (n in work.task.layout.consumer_at))
        if sheet.has("loop_m"):
            loops[dn, v.loop_m] += 2 * v.loop_count
            fixed += v.loop_count
        else:
            glands[dn] += 2 * int(v.length_m // 100)
        if sheet.has("span_m"):
            sliding += 2 * v.loop_count * (math.ceil((v.fixed_span_m + 2 * v.loop_m) / v.span_m) - 1)
    for name, counts in ((_("Gate valve"), valves), (_("Gland compensator"), glands)):
        yield from ((name, f"DN {dn}", count) for dn, count in sorted(counts.items(), reverse=True))
    for (dn, reach_m), count in sorted(loops.items(), reverse=True):
        yield _("U-shaped loop"), f"DN {dn}; {quantity(reach_m, 'm')}", count
    yield _("Fixed support for both pipes"), "—", fixed + bool(fixed)
    yield _("Sliding support"), "—", sliding
    yield _("Air vent of the main"), "—", 2 * work.values.get("vent_count", 0)
    yield _("Drain of the main"), "—", 2 * work.values.get("drain_count", 0)
