"""A gravity system with its live numbers, and its flow against height and temperature."""

import numpy as np

from heatlab.drawing import Axis, Picture, Plot, _symbols
from heatlab.drawing._style import BLUE, GREY, GUIDE, MAIN, RED, THIN
from heatlab.i18n import N_, _, quantity
from heatlab.panels import Slider, Toggle, explorer
from heatlab.physics.gravity_loop import MAIN_ABOVE_RADIATOR_M, gravity_loop
from heatlab.views.heating_schemes import COOLED, HOT

_BARE_MAIN_W_K = 12  # about 10 m of DN 25
_HEIGHTS_M = np.array([-0.5, -0.3, -0.1, 0, 0.05, 0.15, 0.3, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6])
_METRES = tuple((float(metre), str(metre)) for metre in range(7))
_SUPPLIES_C = np.linspace(35, 95, 21)


@explorer(
    Slider("height_m", N_("Radiator above the boiler"), "h", "m", low=-0.5, high=6, step=0.1, value=3),
    Slider("supply_c", N_("Supply temperature"), "t₁", "°C", low=35, high=95, step=1, value=95),
    Slider("diameter_mm", N_("Bore"), "d", "mm", low=16, high=41, step=1, value=27),
    Toggle("is_bare", N_("Bare top main"), value=False),
)
def gravity_system(*, height_m: float, supply_c: float, diameter_mm: float, is_bare: bool) -> Picture:
    """A ring of 30 m with Σζ = 20 and 10 m² of radiator, in a room at 18 °C."""
    count = _HEIGHTS_M.size
    # Both curves and the present setting in one search.
    loops = gravity_loop(
        height_m=np.concatenate([_HEIGHTS_M, np.full(_SUPPLIES_C.size + 1, height_m)]),
        supply_c=np.concatenate([np.full(count, supply_c), _SUPPLIES_C, [supply_c]]),
        diameter_mm=diameter_mm,
        main_w_k=_BARE_MAIN_W_K * is_bare,
    )
    flow, return_c = loops.flow_kg_h[-1], loops.return_c[-1]

    picture = Picture(height_px=350)
    sheet = picture.sheet(310, 340, share=1.1)
    _draw_scheme(sheet, height_m)
    sheet.text(52, 88, quantity(supply_c, "°C", 0), "right", color=RED, bold=True)
    sheet.text(160, 8, quantity(return_c, "°C", 1), "above", color=BLUE, bold=True)
    flow_axis = Axis(_("Flow"), "kg/h", 0, 400 if diameter_mm <= 28 else 800)
    for axis, (xs, flows), at in (
        (
            Axis(_("Radiator above the boiler"), "m", -0.5, 6, ticks=_METRES),
            (_HEIGHTS_M, loops.flow_kg_h[:count]),
            height_m,
        ),
        (Axis(_("Water from the boiler"), "°C", 35, 95), (_SUPPLIES_C, loops.flow_kg_h[count:-1]), supply_c),
    ):
        plot = picture.plot(axis, flow_axis)
        plot.line(xs, flows, MAIN)
        plot.dots(at, flow, RED)

    picture.result(_("Flow"), flow, "kg/h", 0)
    picture.result(_("Gravity pressure"), loops.pressure_pa[-1], "Pa", 0)
    picture.result(_("Radiator output"), loops.radiator_w[-1] / 1000, "kW", 2)
    picture.result(_("Velocity"), loops.velocity_m_s[-1], "m/s", 3)
    picture.result(_("Reynolds number"), round(loops.reynolds[-1], -1), decimals=0)
    if not flow:
        picture.remark(_("Nothing cools the water above the boiler, so it stands still."), warning=True)
    return picture


def _draw_scheme(sheet: Plot, height_m: float) -> None:
    boiler, per_metre = 48, 29
    radiator = boiler + per_metre * height_m
    main = radiator + per_metre * MAIN_ABOVE_RADIATOR_M
    sheet.path([(45, boiler), (305, boiler)], GUIDE)
    sheet.path([(45, main), (45, main + 22)], THIN)
    _symbols.pipe(
        sheet, [(45, boiler), (45, main + 4), (190, main - 4), (190, radiator + 9), (215, radiator + 9)], HOT
    )
    _symbols.pipe(
        sheet, [(215, radiator - 9), (205, radiator - 9), (205, 6), (45, 6), (45, boiler)], COOLED, arrow=0.7
    )
    _symbols.boiler(sheet, (45, boiler), size=48)
    _symbols.tank(sheet, (45, main + 33), size=36)
    _symbols.radiator(sheet, (240, radiator), size=54, height=32)
    if abs(height_m) > 0.45:
        sheet.arrow((284, boiler), (284, radiator), both_ends=True)
        sheet.text(286, (boiler + radiator) / 2, "h", "right")
    sheet.text(68, main + 33, _("Open tank"), "right", color=GREY, size=9)
