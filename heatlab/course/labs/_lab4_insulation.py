"""Lab 4, the insulation of the supply main."""

import math

from heatlab.course._steps import Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import insulation

_SURFACE_W_M2K = 11.6


def _loss_w_m(v: Known, covered_mm: float) -> float:
    layer = insulation.layer_resistance_mk_w(
        inner_mm=v.main_outer_mm, outer_mm=covered_mm, conductivity_w_mk=v.conductivity_w_mk
    )
    surface = insulation.surface_resistance_mk_w(diameter_mm=covered_mm, transfer_w_m2k=_SURFACE_W_M2K)
    return (v.supply_c - v.ambient_c) / (layer + surface)


INSULATION_STEPS = (
    Step(
        "bare_w_m",
        N_("Loss of a metre of bare supply main"),
        "q_0",
        "W/m",
        r"11.6 \cdot \pi \cdot <main_outer_mm/1000> \cdot (<supply_c> - <ambient_c>)",
        compute=lambda v: _loss_w_m(v, v.main_outer_mm),
        note=N_("In still air the surface coefficient is taken as 11.6 W/(m²·K)."),
        slips=(
            # On the larger mains the bore is 0.85 of the diameter, and a watt is 0.86 kcal/h.
            Slip(
                "bore_for_outer",
                N_("Either this uses the bore instead of the outer diameter, or it is in kcal/h."),
                compute=lambda v: _loss_w_m(v, v.main_outer_mm) * v.main_bore_mm / v.main_outer_mm,
            ),
        ),
    ),
    Step(
        "covered_mm",
        N_("Diameter over the insulation"),
        N_("D_ins"),
        "mm",
        r"<main_outer_mm> + 2 \cdot <thickness_mm>",
        compute=lambda v: insulation.insulated_diameter_mm(
            diameter_mm=v.main_outer_mm, thickness_mm=v.thickness_mm
        ),
        points=0,
    ),
    Step(
        "insulated_w_m",
        N_("Loss of a metre of insulated supply main"),
        "q",
        "W/m",
        r"\frac{<supply_c> - <ambient_c>}{\frac{\ln(<covered_mm> / <main_outer_mm>)}"
        r"{2 \cdot \pi \cdot <conductivity_w_mk>} + \frac{1}{11.6 \cdot \pi \cdot <covered_mm/1000>}}",
        compute=lambda v: _loss_w_m(v, v.covered_mm),
        slips=(
            Slip(
                "one_thickness",
                N_("The insulation lies on both sides of the pipe: the diameter grows by two thicknesses."),
                compute=lambda v: _loss_w_m(v, v.main_outer_mm + v.thickness_mm),
            ),
            Slip(
                "log10_for_ln",
                N_("This used the decimal logarithm. The formula needs the natural one."),
                scaled={"conductivity_w_mk": math.log(10)},
            ),
        ),
    ),
    Step(
        "efficiency_percent",
        N_("Efficiency of the insulation"),
        r"\eta",
        "%",
        r"100 \cdot \frac{<bare_w_m> - <insulated_w_m>}{<bare_w_m>}",
        compute=lambda v: (
            100 * insulation.insulation_efficiency(bare_loss=v.bare_w_m, insulated_loss=v.insulated_w_m)
        ),
        tolerance=0.01,
        slips=(
            Slip("share_for_percent", N_("This is a share. The step asks for per cent."), factor=0.01),
            Slip(
                "lost_for_saved",
                N_("This is the share that is still lost. The efficiency is the share that is saved."),
                compute=lambda v: 100 * v.insulated_w_m / v.bare_w_m,
            ),
        ),
    ),
)
