"""Section 7: the heat scheme of the boiler house, stream by stream."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

from heatlab.i18n import N_, _
from heatlab.physics import boiler_house, water
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.loads import COLD_WATER_WINTER_C
from heatlab.project import _boiler_findings
from heatlab.project._calculation import Calculation, calls, field_of
from heatlab.project.sections._boiler_choice import DEMAND, count_boilers
from heatlab.project.task._task_file import Task
from heatlab.reports._blocks import Figure, Heading, Paragraph
from heatlab.views.boiler_house import boiler_house_scheme

_SETTINGS = (
    "drum_abs_mpa",
    "heating_steam_abs_mpa",
    "heating_steam_c",
    "heater_condensate_c",
    "separator_abs_mpa",
    "deaerator_c",
    "blowdown_share",
    "own_needs_share",
)
_PROCESS = {
    "condensate_return_share": "steam_condensate_share",
    "process_condensate_c": "steam_condensate_c",
    "process_steam_kj_kg": "steam_inlet_kj_kg",
}
_solve = lru_cache(maxsize=4)(boiler_house.solve_boiler_house)


def house_of(task: Task) -> Callable[[Any], boiler_house.BoilerHouse]:
    """The solved scheme, as a function of a project's values."""
    losses = ["network_loss_kw"] * (task.given["boilers_network_losses"] == "calculated")
    return calls(
        partial(_solve, makeup_rule=task.given["boilers_makeup_rule"]),
        "network_load_kw",
        "process_steam_kg_s",
        "network_flow_kg_s",
        *losses,
        network_makeup_m3_h="makeup_flow_m3_h",
        **{name: f"boilers_{name}" for name in _SETTINGS},
        **(_PROCESS if task.has_steam else {}),
    )


def work_out_boilers(work: Calculation) -> None:
    work.begin(_("The boiler house"), "boilers")
    count_boilers(work)
    house = house_of(work.task)
    work.add(
        Heading(_("Heat scheme")),
        Paragraph(
            _(
                "Blowdown, make-up and the deaerator's steam all grow with the boilers' output, and add to "
                "it. The output below closes this loop; the last steps confirm it. Every heat exchanger has "
                "an efficiency of 0.95, the separator 0.98 and the deaerator 0.99."
            )
        ),
    )
    _water_side(work, house)
    _deaerator(work, house)
    work.add(
        Figure(_("Heat scheme of the boiler house"), lambda: boiler_house_scheme(house(work.values))),
        *_boiler_findings.of_boilers(work.values),
    )


def _water_side(work: Calculation, house: Any) -> None:
    step = work.whole.step

    def stream(name: str, label: str, symbol: str, formula: str, note: str = "") -> None:
        step(name, label, symbol, "kg/s", formula, field_of(house, name), note)

    stream("boiler_steam_kg_s", _("Steam output of the boilers"), "D", "")
    stream(
        "blowdown_kg_s",
        _("Flow of blowdown"),
        N_("G[bl]"),
        r"<boilers_blowdown_share> \cdot <boiler_steam_kg_s>",
    )
    for name, label, symbol, vessel, side in (
        ("drum_water_kj_kg", _("Enthalpy of boiling water in the drum"), N_("h'[dr]"), "drum", "water_kj_kg"),
        (
            "separator_water_kj_kg",
            _("Enthalpy of boiling water in the separator"),
            N_("h'[sep]"),
            "separator",
            "water_kj_kg",
        ),
        (
            "separator_steam_kj_kg",
            _("Enthalpy of steam in the separator"),
            N_("h''[sep]"),
            "separator",
            "steam_kj_kg",
        ),
    ):
        step(
            name,
            label,
            symbol,
            "kJ/kg",
            "",
            field_of(calls(water.saturation, pressure_abs_mpa=f"boilers_{vessel}_abs_mpa"), side),
        )
    flashes = house(work.values).flash_steam_kg_s > 0
    stream(
        "flash_steam_kg_s",
        _("Flash steam from the separator"),
        N_("D[sep]"),
        r"<blowdown_kg_s> \cdot \frac{0.98 \cdot <drum_water_kj_kg> - <separator_water_kj_kg>}"
        r"{<separator_steam_kj_kg> - <separator_water_kj_kg>}" * flashes,
    )
    stream("drain_kg_s", _("Blowdown sent to the drain"), N_("G[dr]"), "<blowdown_kg_s> - <flash_steam_kg_s>")
    stream("feed_water_kg_s", _("Feed water"), N_("G[fw]"), "<boiler_steam_kg_s> + <blowdown_kg_s>")
    stream("vent_kg_s", _("Vent of the deaerator"), N_("D[v]"), r"0.002 \cdot <feed_water_kg_s>")
    stream(
        "own_steam_kg_s",
        _("Leaks and other own needs"),
        N_("D[own]"),
        r"<boilers_own_needs_share> \cdot <boiler_steam_kg_s>",
    )
    lost = "<vent_kg_s> + <drain_kg_s> + <own_steam_kg_s>"
    if work.task.has_steam:
        stream(
            "returned_condensate_kg_s",
            _("Condensate back from the process"),
            N_("G[pc]"),
            r"<steam_condensate_share> \cdot <process_steam_kg_s>",
        )
        lost += " + <process_steam_kg_s> - <returned_condensate_kg_s>"
    stream("boiler_makeup_kg_s", _("Make-up for the boilers"), N_("G[mb]"), lost)
    by_volume = work.values["boilers_makeup_rule"] == "volume"
    stream(
        "network_makeup_kg_s",
        _("Make-up for the network"),
        N_("G[mn]"),
        r"\frac{<makeup_flow_m3_h>}{3.6}" if by_volume else r"0.02 \cdot <network_flow_kg_s>",
        _("The treatment plant delivers what the make-up pump is sized for.")
        if by_volume
        else _("As a simplification, the treatment plant allows for 2 % of the network's flow."),
    )
    step(
        "raw_water_kg_s",
        _("Raw water for treatment"),
        N_("G[raw]"),
        "kg/s",
        r"1.1 \cdot (<boiler_makeup_kg_s> + <network_makeup_kg_s>)",
        calls(boiler_house.raw_water_kg_s, "boiler_makeup_kg_s", "network_makeup_kg_s"),
        _("A tenth more goes to wash the filters."),
    )
    step(
        "raw_heater_steam_kg_s",
        _("Steam for the raw-water heater"),
        N_("D[raw]"),
        "kg/s",
        r"\frac{<raw_water_kg_s> \cdot 4.19 \cdot (25 - 5)}"
        r"{(<heating_steam_kj_kg> - 4.19 \cdot <boilers_heater_condensate_c>) \cdot 0.95}",
        lambda v: boiler_house.heater_steam_kg_s(
            load_kw=v.raw_water_kg_s
            * WATER_HEAT_CAPACITY_KJ_KGK
            * (boiler_house.TREATMENT_INLET_C - COLD_WATER_WINTER_C),
            steam_kj_kg=v.heating_steam_kj_kg,
            condensate_c=v.boilers_heater_condensate_c,
        ),
        _("Raw water is warmed from 5 to 25 °C, and leaves treatment at 22 °C."),
    )


def _deaerator(work: Calculation, house: Any) -> None:
    step = work.whole.step
    step(
        "makeup_after_blowdown_cooler_c",
        _("Make-up after the blowdown cooler"),
        N_("t[m1]"),
        "°C",
        r"22 + \frac{0.95 \cdot <drain_kg_s> \cdot (<separator_water_kj_kg> - 4.19 \cdot 50)}"
        r"{4.19 \cdot <boiler_makeup_kg_s>}",
        field_of(house, "makeup_after_blowdown_cooler_c"),
        _("The blowdown is drained at 50 °C."),
    )
    step(
        "vent_kj_kg",
        _("Enthalpy of the vent"),
        N_("h''[v]"),
        "kJ/kg",
        "",
        lambda v: (
            water.saturation(
                pressure_abs_mpa=water.boiling_pressure_abs_mpa(temperature_c=v.boilers_deaerator_c)
            ).steam_kj_kg
        ),
    )
    is_at_limit = house(work.values).makeup_after_vent_cooler_c >= work.values["boilers_deaerator_c"] - 5
    step(
        "makeup_after_vent_cooler_c",
        _("Make-up after the vent cooler"),
        N_("t[m2]"),
        "°C",
        "<boilers_deaerator_c> - 5"
        if is_at_limit
        else r"<makeup_after_blowdown_cooler_c> + \frac{0.95 \cdot <vent_kg_s> \cdot (<vent_kj_kg>"
        r" - 4.19 \cdot <boilers_deaerator_c>)}{4.19 \cdot <boiler_makeup_kg_s>}",
        field_of(house, "makeup_after_vent_cooler_c"),
    )
    flows = "<heater_steam_kg_s> + <raw_heater_steam_kg_s> + <boiler_makeup_kg_s>"
    heat = (
        r"(<heater_steam_kg_s> + <raw_heater_steam_kg_s>) \cdot <boilers_heater_condensate_c>"
        r" + <boiler_makeup_kg_s> \cdot <makeup_after_vent_cooler_c>"
    )
    if work.task.has_steam:
        flows += " + <returned_condensate_kg_s>"
        heat += r" + <returned_condensate_kg_s> \cdot <steam_condensate_c>"
    step(
        "deaerator_inflow_kg_s",
        _("Water into the deaerator"),
        N_("G[da]"),
        "kg/s",
        flows,
        field_of(house, "deaerator_inflow_kg_s"),
    )
    step(
        "deaerator_inflow_c",
        _("Its mean temperature"),
        N_("t[mix]"),
        "°C",
        rf"\frac{{{heat}}}{{<deaerator_inflow_kg_s>}}",
        field_of(house, "deaerator_inflow_c"),
    )
    step(
        "deaerator_steam_kg_s",
        _("Steam for the deaerator"),
        N_("D[da]"),
        "kg/s",
        r"\frac{<feed_water_kg_s> \cdot 4.19 \cdot <boilers_deaerator_c> + <vent_kg_s> \cdot <vent_kj_kg>}"
        r"{0.99 \cdot <heating_steam_kj_kg>}"
        r" - \frac{<deaerator_inflow_kg_s> \cdot 4.19 \cdot <deaerator_inflow_c>"
        r" + <flash_steam_kg_s> \cdot <separator_steam_kj_kg>}{<heating_steam_kj_kg>}",
        field_of(house, "deaerator_steam_kg_s"),
    )
    work.whole.total(
        "steam_used_kg_s",
        _("All the steam used"),
        r"\Sigma D",
        "kg/s",
        [*DEMAND, "raw_heater_steam_kg_s", "deaerator_steam_kg_s", "own_steam_kg_s"],
        _("It equals the output, so the balance closes."),
    )
    step(
        "boiler_load_percent",
        _("Load of the installed boilers"),
        r"\psi",
        "%",
        r"100 \cdot \frac{<boiler_steam_kg_s>}{<boiler_count> \cdot <unit_steam_kg_s>}",
        lambda v: 100 * v.boiler_steam_kg_s / (v.boiler_count * v.unit_steam_kg_s),
    )
