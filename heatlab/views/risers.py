"""A riser floor by floor, and the way a building's risers share its flow."""

import numpy as np

from heatlab.drawing import Axis, Picture, Plot, _symbols, round_up
from heatlab.drawing._style import BLUE, GREEN, GUIDE, ORANGE, RED, RETURN, SERIES, SUPPLY, TEAL, blend, tint
from heatlab.i18n import N_, _, number, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics import heating_ring, water
from heatlab.physics.riser import Riser, heating_flow_kg_h, riser
from heatlab.views.heating_schemes import COOLED, HOT, draw_riser

_KINDS = {
    "top_feed": N_("One-pipe, top feed"),
    "u_shaped": N_("One-pipe, U-shaped"),
    "inverted": N_("One-pipe, inverted"),
    "bifilar": N_("Bifilar"),
    "two_pipe": N_("Two-pipe"),
}
_MOST_FLOORS = 9
_FLOOR_LOAD_W = 1500
# Where the supply and the return meet each kind of riser, from its axis.
_FEET = {"u_shaped": (-12, 12), "two_pipe": (-12, 12), "bifilar": (-47, 47)}


@explorer(
    Choice("kind", N_("Riser"), _KINDS, value="top_feed"),
    Slider("inflow_share", N_("Share through a radiator"), "α", "", low=0.2, high=1, step=0.05, value=1),
    Slider("floors", N_("Floors"), "N", "", low=3, high=_MOST_FLOORS, step=1, value=7),
    Slider("supply_c", N_("Supply temperature"), "t₁", "°C", low=80, high=105, step=1, value=95),
    Slider("extra_percent", N_("Extra load, lowest floor"), "", "%", low=0, high=60, step=5, value=0),
)
def riser_floors(
    *, kind: str, inflow_share: float, floors: int, supply_c: float, extra_percent: float
) -> Picture:
    """A riser with a return of 70 °C; the load grows evenly downwards from 1500 W on the top floor."""
    loads = _FLOOR_LOAD_W * np.linspace(1 + extra_percent / 100, 1, floors)
    result = riser(kind=kind, floor_loads_w=loads, supply_c=supply_c, inflow_share=inflow_share)
    areas = result.floor_area_m2

    picture = Picture(height_px=420)
    _draw_scheme(picture.sheet(250, 400, share=0.85), kind, result, bypass=inflow_share < 1)
    ticks = tuple((float(floor), str(floor)) for floor in range(1, _MOST_FLOORS + 1))
    floor_axis = Axis(_("Floor"), "", 0.4, _MOST_FLOORS + 0.6, ticks=ticks)
    degrees = tuple((float(value), str(value)) for value in range(20, 101, 20))
    temperatures = picture.plot(Axis(_("Water in the radiator"), "°C", 20, 110, ticks=degrees), floor_axis)
    temperatures.line(result.inlet_c, result.floor, SUPPLY, label=_("Enters"))
    temperatures.line(result.outlet_c, result.floor, RETURN, label=_("Leaves"))
    temperatures.dots(result.inlet_c, result.floor, RED, size=5)
    temperatures.dots(result.outlet_c, result.floor, BLUE, size=5)
    surface = picture.plot(
        Axis(_("Radiator surface"), "m²", 0, max(6, round_up(1.2 * areas.max()))), floor_axis
    )
    surface.bars(np.arange(1, floors + 1), areas, tint(TEAL, 0.6), horizontal=True)
    for floor in (1, floors):
        surface.text(areas[floor - 1], floor, number(areas[floor - 1], 2), "right", bold=True)

    picture.result(_("Flow in the riser"), result.flow_kg_h, "kg/h", 0)
    picture.result(_("Surface in all"), areas.sum(), "m²", 1)
    picture.result(_("Lowest floor over top floor"), areas[0] / areas[-1], decimals=2)
    if kind == "two_pipe":
        picture.result(_("Gravity pressure, top floor"), result.gravity_pa[0], "Pa", 0)
        picture.result(_("Gravity pressure, lowest floor"), result.gravity_pa[-1], "Pa", 0)
    else:
        picture.result(_("Gravity pressure"), result.gravity_pa[0], "Pa", 0)
    if kind in ("two_pipe", "bifilar") and inflow_share < 1:
        picture.remark(_("This riser has no bypasses, so the share α changes nothing."))
    return picture


def _draw_scheme(sheet: Plot, kind: str, result: Riser, *, bypass: bool) -> None:
    x, foot = 115, 32
    levels = [64 + 38 * floor for floor in range(result.floor.max())]
    top = levels[-1] + 30
    if kind in _FEET:
        inlet, outlet = ((x + offset, foot) for offset in _FEET[kind])
    else:
        inlet, outlet = ((x, top), (x, foot)) if kind == "top_feed" else ((x, foot), (x, top))
    _symbols.pipe(sheet, [(5, inlet[1]), inlet], HOT, size=10)
    _symbols.pipe(sheet, [outlet, (245, outlet[1])], COOLED, size=10)
    # Twelve shades, so that most radiators keep their colour from one step of a slider to the next.
    warmth = np.round(((result.inlet_c + result.outlet_c) / 2 - 60) / 3) / 12
    fills = [blend(tint(BLUE, 0.35), tint(RED, 0.6), share) for share in warmth]
    draw_riser(sheet, kind, x, levels, foot=foot, bypass=bypass, fills=fills)
    for floor in (1, len(levels)):
        # The last radiator that the water meets on this floor is the one on the right.
        leaves = quantity(result.outlet_c[result.floor == floor][-1], "°C", 1)
        sheet.text(x + (60 if kind in _FEET else 48), levels[floor - 1], leaves, "right", color=BLUE, size=9)
    sheet.text(5, inlet[1] - 3, quantity(result.inlet_c[0], "°C", 0), "below right", color=RED, bold=True)
    sheet.text(245, outlet[1] - 3, quantity(result.mixed_c[-1], "°C", 0), "below left", color=BLUE, bold=True)


def _sizes(*sizes: int) -> dict[int, str]:
    return {dn: f"DN {dn}" for dn in sizes}


_RISER_LOAD_W = 7500
_RISER = {"length_m": 25, "zeta": 30}
_MAIN_ZETA = 4
_MOST_RISERS = 8


@explorer(
    Choice("riser_dn", N_("Risers"), _sizes(15, 20, 25), value=20),
    Choice("main_dn", N_("Mains"), _sizes(25, 32, 40, 50), value=32),
    Slider("risers", N_("Number of risers"), "n", "", low=2, high=_MOST_RISERS, step=1, value=6),
    Slider("spacing_m", N_("Distance between risers"), "l", "m", low=3, high=12, step=0.5, value=6),
)
def riser_flows(*, riser_dn: int, main_dn: int, risers: int, spacing_m: float) -> Picture:
    """Equal risers of 7.5 kW on dead-end mains of one size, at 95/70 °C, by the method of characteristics."""
    design_flow = heating_flow_kg_h(load_w=_RISER_LOAD_W, supply_c=95, return_c=70)
    bores = np.array([heating_ring.building_pipe(dn=dn).bore_mm for dn in (riser_dn, main_dn)])
    # The method holds λ constant: here at a riser's design flow, and at the flow in the middle of the main.
    typical = heating_ring.section_flow(flow_kg_h=design_flow * np.array([1, risers / 2]), diameter_mm=bores)
    one_riser, one_main = heating_ring.characteristic(
        diameter_mm=bores,
        length_m=[_RISER["length_m"], 2 * spacing_m],
        zeta=[_RISER["zeta"], _MAIN_ZETA],
        friction_factor=typical.friction_factor,
        density_kg_m3=water.density_kg_m3(temperature_c=80),
    )
    system = heating_ring.dead_end_system(
        riser_loads_w=[_RISER_LOAD_W] * risers,
        risers_pa_h2_kg2=[one_riser] * risers,
        mains_pa_h2_kg2=[one_main] * risers,
    )

    picture = Picture(height_px=320)
    places = np.arange(1, risers + 1)
    ticks = tuple((float(place), str(place)) for place in range(1, _MOST_RISERS + 1))
    riser_axis = Axis(_("Riser, counted from the heater"), "", 0.4, _MOST_RISERS + 0.6, ticks=ticks)
    flows = picture.plot(riser_axis, Axis(_("Flow"), "kg/h", 0, max(600, round_up(system.flow_kg_h[0]))))
    flows.bars(places, system.flow_kg_h, tint(TEAL, 0.6))
    flows.hline(design_flow, GUIDE, label=_("Equal shares"))
    drops = picture.plot(riser_axis, Axis(_("Cooling in the riser"), "K", 0, 60))
    allowed = heating_ring.allowed_cooling_k(supply_c=95, return_c=70)
    drops.area([0.4, _MOST_RISERS + 0.6], *allowed, tint(GREEN), label=_("Allowed"))
    good = system.is_acceptable
    drops.bars(places, system.drop_k * good, tint(TEAL, 0.6))
    drops.bars(places, system.drop_k * ~good, tint(ORANGE, 0.7), hatch="//", label=_("Out of limits"))
    drops.hline(25, GUIDE)

    picture.result(_("Flow, first riser"), system.flow_kg_h[0], "kg/h", 0)
    picture.result(_("Flow, last riser"), system.flow_kg_h[-1], "kg/h", 0)
    picture.result(_("Risers out of limits"), int((~good).sum()))
    picture.result(_("Pressure needed"), system.pressure_pa / 1000, "kPa", 1)
    if system.outlet_c[-1] < heating_ring.MIN_RISER_OUTLET_C:
        picture.remark(_("The last riser cannot give its load and stay above 60 °C."), warning=True)
    return picture


_VALVES = np.linspace(0, 5, 16)


@explorer(
    Slider("valve", N_("Valve on the near riser"), N_("Sᵥ/Sᵣ"), "", low=0, high=5, step=0.05, value=0),
    Slider("main", N_("Far main"), N_("Sₘ/Sᵣ"), "", low=0, high=4, step=0.05, value=1),
    Slider("supply_c", N_("Supply temperature"), "t₁", "°C", low=85, high=105, step=1, value=95),
    Slider("return_c", N_("Return temperature"), "t₂", "°C", low=65, high=75, step=1, value=70),
)
def two_risers(*, valve: float, main: float, supply_c: float, return_c: float) -> Picture:
    """Two equal risers, one beyond a main and one behind a valve, sharing their design flow."""
    settings = np.append(_VALVES, [0, valve])
    shares, wholes = zip(
        *(
            heating_ring.dead_end_shares(risers_pa_h2_kg2=[1 + setting, 1], mains_pa_h2_kg2=[0, main])
            for setting in settings
        ),
        strict=True,
    )
    drops = (supply_c - return_c) / (2 * np.array(shares))
    picture = Picture(height_px=330)
    plot = picture.plot(
        Axis(_("Valve on the near riser, Sᵥ/Sᵣ"), "", 0, 5), Axis(_("Cooling in the riser"), "K", 0, 70)
    )
    least, most = heating_ring.allowed_cooling_k(supply_c=supply_c, return_c=return_c)
    plot.area([0, 5], least, most, GREEN, opacity=0.15, label=_("Allowed"))
    for name, pen, drop in zip((_("Near riser"), _("Far riser")), SERIES, drops.T, strict=False):
        plot.line(_VALVES, drop[:-2], pen, label=name)
        plot.dots(valve, drop[-1], pen.color)
        picture.result(name, drop[-1], "K", 1)
    picture.result(_("Loss against the open valve"), 100 * wholes[-1] / wholes[-2], "%", 0)
    if drops[-1].min() < least or drops[-1].max() > most:
        picture.remark(_("A riser is outside the limits."), warning=True)
    return picture
