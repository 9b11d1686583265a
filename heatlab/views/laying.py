"""Figures of the ways to lay pipes: their losses side by side, and insulation for an allowed flux."""

from typing import Any

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot, round_up
from heatlab.drawing._plot import Point
from heatlab.drawing._style import (
    BLUE,
    BROWN,
    GREEN,
    LIGHT_GREY,
    LIMIT,
    MAIN,
    ORANGE,
    RED,
    RETURN,
    SUPPLY,
    WHITE,
    tint,
)
from heatlab.i18n import N_, _, number, quantity
from heatlab.panels import Choice, Slider, explorer
from heatlab.physics.buried_pair import buried_pair_loss
from heatlab.physics.channel import KL_120_60, channel_loss
from heatlab.physics.insulation import insulated_diameter_mm, insulated_pipe_loss
from heatlab.physics.pipes import steel_pipe
from heatlab.physics.regulation import temperature_graph

_GROUND_C, _DEPTH_M, _GAP_MM = 2, 1.2, 150
_SURFACE_MM, _PLACE_MM = 2000, 1650
_DN = Choice("dn", N_("Pipe size"), {dn: str(dn) for dn in (50, 100, 150, 200, 250, 300)}, value=200)
_FOAM = Slider(
    "conductivity_w_mk",
    N_("Insulation's conductivity"),
    "λ",
    "W/(m·K)",
    low=0.025,
    high=0.12,
    step=0.001,
    value=0.033,
)
_SOIL = Slider("soil_w_mk", N_("Soil's conductivity"), "λ", "W/(m·K)", low=0.8, high=2.6, step=0.1, value=1.5)


def _draw_pair(sheet: Plot, middle: Point, diameter_mm: float, cover_mm: float, spacing_mm: float) -> None:
    for side, color in ((-1, RED), (1, BLUE)):
        at = (middle[0] + side * spacing_mm / 2, middle[1])
        sheet.circle(at, cover_mm / 2, tint(ORANGE, 0.3))
        sheet.circle(at, diameter_mm / 2, color)


def _draw_layings(sheet: Plot, names: tuple[str, ...], diameter_mm: float, cover_mm: float) -> None:
    places, axis = [(place + 0.5) * _PLACE_MM for place in range(3)], _SURFACE_MM - 1000 * _DEPTH_M
    sheet.rectangle((0, 0), sheet.x.end, _SURFACE_MM, tint(BROWN, 0.2), None)
    sheet.path([(0, _SURFACE_MM), (sheet.x.end, _SURFACE_MM)], Pen(BROWN))
    sheet.rectangle((places[0] - 70, _SURFACE_MM - 500), 140, 900, LIGHT_GREY)
    sheet.rectangle((places[0] - 650, _SURFACE_MM + 400), 1300, 80, LIGHT_GREY)
    for width, height, fill in (
        (KL_120_60.outer_width_mm, KL_120_60.outer_height_mm, LIGHT_GREY),
        (KL_120_60.width_mm, KL_120_60.height_mm, WHITE),
    ):
        sheet.rectangle((places[1] - width / 2, axis - height / 2), width, height, fill)
    for place, name in zip(places, names, strict=True):
        sheet.text(place, _SURFACE_MM + 1200, name, bold=True)
    _draw_pair(
        sheet, (places[0], _SURFACE_MM + 480 + cover_mm / 2), diameter_mm, cover_mm, cover_mm + _GAP_MM
    )
    _draw_pair(sheet, (places[1], axis), diameter_mm, cover_mm, KL_120_60.width_mm / 2)
    _draw_pair(sheet, (places[2], axis), diameter_mm, cover_mm, cover_mm + _GAP_MM)


@explorer(
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=-34, high=8, step=1, value=-34),
    _DN,
    Slider("thickness_mm", N_("Insulation thickness"), "δ", "mm", low=0, high=120, step=2, value=48),
    _FOAM,
    _SOIL,
)
def three_layings(
    *, outdoor_c: float, dn: int, thickness_mm: float, conductivity_w_mk: float, soil_w_mk: float
) -> Picture:
    """One pair of pipes overhead, in a channel and buried, on Magnitogorsk's 150/70 graph."""
    graph = temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=-34)
    diameter_mm = steel_pipe(dn=dn).outer_mm
    cover_mm = insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm)
    pipe: dict[str, Any] = {
        "diameter_mm": diameter_mm,
        "thickness_mm": thickness_mm,
        "conductivity_w_mk": conductivity_w_mk,
    }
    site: dict[str, Any] = {
        "supply_c": graph.supply_c,
        "return_c": graph.return_c,
        "ground_c": _GROUND_C,
        "depth_m": _DEPTH_M,
        "soil_w_mk": soil_w_mk,
    }
    in_air = insulated_pipe_loss(
        fluid_c=[graph.supply_c, graph.return_c], air_c=outdoor_c, wind_m_s=5, **pipe
    ).loss_w_m
    pairs = (
        channel_loss(**pipe, **site),
        buried_pair_loss(spacing_m=(cover_mm + _GAP_MM) / 1000, **pipe, **site),
    )
    supply, back = np.array([in_air, *((pair.supply_w_m, pair.return_w_m) for pair in pairs)]).T

    names = (_("Overhead"), _("In a channel"), _("Buried"))
    picture = Picture(height_px=340)
    _draw_layings(picture.sheet(3 * _PLACE_MM, _SURFACE_MM + 1350, share=1.15), names, diameter_mm, cover_mm)
    plot = picture.plot(
        Axis("", "", -0.6, 2.6, ticks=tuple(enumerate(names))),
        Axis(_("Loss"), "W/m", -round_up(-back.min()) if back.min() < 0 else 0, round_up(1.1 * supply.max())),
    )
    places = np.arange(3)
    plot.bars(places - 0.2, supply, RED, width=0.38, label=_("Supply"))
    plot.bars(
        places + 0.2, back, tint(BLUE, 0.4), width=0.38, hatch="//", outline=Pen(BLUE, 1), label=_("Return")
    )
    for place, name in enumerate(names):
        plot.label(place - 0.2, supply[place], number(supply[place], 0))
        plot.label(place + 0.2, max(back[place], 0), number(back[place], 0))
        picture.result(name, supply[place] + back[place], "W/m", 1)
    return picture


@explorer(
    Slider("allowed_w_m", N_("Allowed flux of the pair"), "q", "W/m", low=20, high=120, step=1, value=55),
    _DN,
    _FOAM,
    _SOIL,
)
def thickness_for_flux(*, allowed_w_m: float, dn: int, conductivity_w_mk: float, soil_w_mk: float) -> Picture:
    """The least insulation, by 10 mm steps, that keeps a buried pair at 90/50 °C within an allowed flux."""
    diameter_mm, thicknesses = steel_pipe(dn=dn).outer_mm, np.arange(10, 201, 2)
    pair = buried_pair_loss(
        diameter_mm=diameter_mm,
        thickness_mm=thicknesses,
        conductivity_w_mk=conductivity_w_mk,
        supply_c=90,
        return_c=50,
        ground_c=_GROUND_C,
        depth_m=_DEPTH_M,
        spacing_m=(diameter_mm + 2 * thicknesses + _GAP_MM) / 1000,
        soil_w_mk=soil_w_mk,
    )
    picture = Picture(height_px=340)
    plot = picture.plot(Axis(_("Insulation thickness"), "mm", 0, 200), Axis(_("Loss"), "W/m", 0, 160))
    plot.line(thicknesses, pair.supply_w_m, SUPPLY, label=_("Supply"))
    plot.line(thicknesses, pair.return_w_m, RETURN, label=_("Return"))
    plot.line(thicknesses, pair.loss_w_m, MAIN, label=_("Both pipes"))
    plot.hline(allowed_w_m, LIMIT, label=_("Allowed flux"))
    enough = np.flatnonzero((pair.loss_w_m <= allowed_w_m) & (thicknesses % 10 == 0))
    if enough.size:
        thickness, loss = thicknesses[enough[0]], pair.loss_w_m[enough[0]]
        plot.dots(thickness, loss, GREEN)
        plot.label(thickness, loss, quantity(thickness, "mm"), "above right", color=GREEN, bold=True)
        picture.result(_("Least thickness"), thickness, "mm", 0)
        picture.result(_("Loss of both pipes"), loss, "W/m", 1)
    else:
        picture.result(_("Loss under 200 mm"), pair.loss_w_m[-1], "W/m", 1)
        picture.remark(_("No thickness up to 200 mm is enough. Take a better insulation."), warning=True)
    return picture
