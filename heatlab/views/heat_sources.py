"""Explorers of heat sources: combined production, central against local supply, and the cost of heat."""

import numpy as np

from heatlab.drawing import Axis, Picture, Plot, round_up
from heatlab.drawing._style import BLUE, BROWN, GREY, INK, MAIN, ORANGE, RED, SERIES, TEAL, tint
from heatlab.i18n import N_, _, number, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import heat_source

_FUEL, _ELECTRICITY, _HEAT, _WASTE = tint(BROWN, 0.45), tint(BLUE, 0.5), tint(RED, 0.5), tint(GREY, 0.25)
_BEND = (1 - np.cos(np.linspace(0, np.pi, 16))) / 2
_SHEET_UNITS_PER_MW = 0.052
_STOVE_EFFICIENCY = 0.35

# Assumed for the cost explorer: a 25 Gcal/h boiler house, with money in roubles.
_INSTALLED_GCAL_H = 25
_INVESTMENT, _LIFE_YEARS, _OPERATION_PER_YEAR = 300e6, 20, 20e6
_FULL_LOAD_HOURS = np.arange(500, 6001, 100)


def _draw_plant(sheet: Plot, top: float, name: str, outputs: list[tuple[float, str]], fuel_mw: float) -> None:
    """A flow diagram of one plant: fuel from the left, and (MW, fill) outputs and waste to the right."""
    depth = fuel_mw * _SHEET_UNITS_PER_MW
    sheet.rectangle((12, top - depth), 13, depth, _FUEL, None, label=_("Fuel"))
    sheet.text(11, top - depth / 2, number(fuel_mw, 0), "left", bold=True)
    sheet.text(12, top, name, "above right")
    names = {_ELECTRICITY: _("Electricity"), _HEAT: _("Heat"), _WASTE: _("Lost")}
    start = end = top
    for power_mw, fill in [*outputs, (fuel_mw - sum(power for power, _fill in outputs), _WASTE)]:
        width = power_mw * _SHEET_UNITS_PER_MW
        upper = np.append(start + (end - start) * _BEND, end)
        x = np.append(np.linspace(26, 42, _BEND.size), 48)
        sheet.area(x, upper - width, upper, fill, label=names[fill])
        sheet.text(49, end - width / 2, number(power_mw, 0), "right")
        start, end = start - width, end - width - 3.6
    sheet.rectangle((25, top - depth), 1, depth, INK, None)


@explorer(
    Slider("electricity_mw", N_("Electricity needed"), "E", "MW", low=20, high=140, step=5, value=100),
    Slider("heat_mw", N_("Heat needed"), "Q", "MW", low=0, high=300, step=5, value=200),
    Slider(
        "power_to_heat",
        N_("Electricity made with a unit of heat"),
        "σ",
        "",
        low=0.2,
        high=1.2,
        step=0.05,
        value=0.5,
    ),
    Slider(
        "station_percent", N_("Efficiency of the power station"), "η", "%", low=32, high=58, step=1, value=38
    ),
)
def combined_production(
    *, electricity_mw: float, heat_mw: float, power_to_heat: float, station_percent: float
) -> Picture:
    """Flow diagrams of the fuel for the same electricity and heat, made apart and together."""
    fuel = heat_source.compare_production(
        electricity_mw=electricity_mw,
        heat_mw=heat_mw,
        power_to_heat=power_to_heat,
        condensing_efficiency=station_percent / 100,
    )
    picture = Picture(height_px=440)
    apart = picture.sheet(60, 60, title=_("Separate production, MW"))
    together = picture.sheet(60, 60, title=_("Combined production, MW"))
    electricity, heat = (electricity_mw, _ELECTRICITY), (heat_mw, _HEAT)
    _draw_plant(apart, 56, _("Power station"), [electricity], fuel.power_station_mw)
    _draw_plant(apart, 23, _("Boiler house"), [heat], fuel.boiler_house_mw)
    _draw_plant(together, 56, _("CHP plant"), [electricity, heat], fuel.combined_mw)
    picture.result(_("Fuel, separate"), fuel.separate_mw, "MW", 0)
    picture.result(_("Fuel, combined"), fuel.combined_mw, "MW", 0)
    picture.result(_("Fuel saved"), 100 * fuel.saving_mw / fuel.separate_mw, "%", 1)
    picture.result(_("Electricity made with heat"), fuel.cogenerated_electricity_mw, "MW", 0)
    return picture


@explorer(
    Slider("loss_percent", N_("Heat lost in the network"), "s", "%", low=0, high=60, step=1, value=10),
    Slider(
        "central_percent",
        N_("Efficiency of the central boilers"),
        "η",
        "%",
        low=70,
        high=95,
        step=1,
        value=92,
    ),
    Slider(
        "local_percent", N_("Efficiency of the local boilers"), "η", "%", low=55, high=95, step=1, value=75
    ),
)
def central_or_local(*, loss_percent: float, central_percent: float, local_percent: float) -> Picture:
    """The fuel for a gigacalorie in the building, as the network loses more."""
    losses = np.append(np.linspace(0, 0.6, 31), loss_percent / 100)
    central = heat_source.standard_fuel_kg_gcal(efficiency=central_percent / 100, loss_share=losses)
    combined = heat_source.cogenerated_fuel_kg_gcal(loss_share=losses)
    local = heat_source.standard_fuel_kg_gcal(efficiency=local_percent / 100)
    break_even = 100 * (1 - local_percent / central_percent)

    picture = Picture(height_px=380)
    plot = picture.plot(
        Axis(_("Heat lost in the network"), "%", 0, 60),
        Axis(_("Standard fuel for delivered heat"), "kg/Gcal", 0, 550),
    )
    plot.hline(
        heat_source.standard_fuel_kg_gcal(efficiency=_STOVE_EFFICIENCY), SERIES[3], label=_("Brick stove")
    )
    plot.line(100 * losses[:-1], combined[:-1], SERIES[2], label=_("CHP plant, extra fuel"), keepable=False)
    plot.line([0, 60], local, SERIES[1], label=_("Local boilers"))
    plot.line(100 * losses[:-1], central[:-1], SERIES[0], label=_("Central boiler house"))
    plot.vline(loss_percent)
    plot.dots(loss_percent, [central[-1], local, combined[-1]])
    picture.result(_("Central boiler house"), central[-1], "kg/Gcal", 0)
    picture.result(_("Local boilers"), local, "kg/Gcal", 0)
    picture.result(_("CHP plant, extra fuel"), combined[-1], "kg/Gcal", 0)
    if break_even > 0:
        plot.dots(break_even, local, ORANGE, marker="D")
        plot.label(break_even, local, quantity(break_even, "%", 1), "below right", bold=True)
    picture.result(
        _("Central boilers win below a loss of"), quantity(break_even, "%", 1) if break_even > 0 else "—"
    )
    return picture


@explorer(
    Slider(
        "full_load_hours", N_("Use of the installed power"), "n", "h", low=500, high=6000, step=20, value=1960
    ),
    Slider("efficiency_percent", N_("Efficiency"), "η", "%", low=60, high=95, step=0.5, value=87.5),
    Slider("unsold_percent", N_("Own needs and make-up"), "", "%", low=1, high=10, step=0.5, value=4),
    Slider(
        "fuel_price", N_("Price of standard fuel"), "p", "rub/t", low=2000, high=15_000, step=500, value=6000
    ),
    Choice("fuel", N_("Fuel"), heat_source.FUELS, value="gas"),
)
def cost_of_heat(
    *, full_load_hours: float, efficiency_percent: float, unsold_percent: float, fuel_price: float, fuel: str
) -> Picture:
    """The parts of the cost of heat against how much a boiler house is used, and what its stack emits."""
    hours = np.append(_FULL_LOAD_HOURS, full_load_hours)
    sent_out_gcal = _INSTALLED_GCAL_H * hours * (1 - unsold_percent / 100)
    kg_gcal = heat_source.standard_fuel_kg_gcal(
        efficiency=efficiency_percent / 100, loss_share=unsold_percent / 100
    )
    cost = heat_source.heat_cost(
        sent_out_gcal=sent_out_gcal,
        standard_fuel_t=sent_out_gcal * kg_gcal / 1000,
        fuel_price_per_t=fuel_price,
        investment=_INVESTMENT,
        life_years=_LIFE_YEARS,
        operation_per_year=_OPERATION_PER_YEAR,
    )
    stack = heat_source.emissions(fuel=fuel, standard_fuel_t=kg_gcal)  # for 1000 Gcal, so t read as kg/Gcal

    picture = Picture(height_px=360)
    plot = picture.plot(
        Axis(_("Use of the installed power"), "h", 500, 6000),
        Axis(_("Cost of heat"), "rub/Gcal", 0, round_up(cost.total[0], (5, 7.5))),
        share=2,
    )
    bottom = np.zeros(_FULL_LOAD_HOURS.size)
    for part, fill, name in (
        (cost.fuel, _FUEL, _("Fuel")),
        (cost.depreciation, tint(TEAL, 0.6), _("Depreciation")),
        (cost.operation, _WASTE, _("Operation")),
    ):
        plot.area(_FULL_LOAD_HOURS, bottom, bottom + part[:-1], fill, label=name)
        bottom = bottom + part[:-1]
    plot.line(_FULL_LOAD_HOURS, bottom, MAIN)
    plot.dots(full_load_hours, cost.total[-1])
    plot.label(full_load_hours, cost.total[-1], number(cost.total[-1], 0), "above right", bold=True)
    gases = picture.plot(
        Axis("", "", -0.6, 3.6, ticks=tuple(enumerate(("CO", "NOₓ", "SO₂", _("Ash"))))),
        Axis(_("Emissions, order of magnitude"), "kg/Gcal", 0, 7),
    )
    gases.bars(range(4), [stack.co_t, stack.nox_t, stack.so2_t, stack.ash_t], GREY)
    picture.result(_("Cost of heat"), cost.total[-1], "rub/Gcal", 0)
    picture.result(_("Share of fuel in it"), 100 * cost.fuel[-1] / cost.total[-1], "%", 0)
    picture.result(_("Standard fuel for heat sent out"), kg_gcal, "kg/Gcal", 1)
    picture.result("CO₂", stack.co2_t, "kg/Gcal", 0)
    return picture
