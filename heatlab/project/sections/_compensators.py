"""The U-shaped loops that take up each section's expansion, and the supports that carry its pipes."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from heatlab.errors import InputError
from heatlab.i18n import N_, _, number
from heatlab.physics import expansion, supports
from heatlab.physics.constants import GRAVITY_M_S2
from heatlab.project._calculation import Calculation, Finding, Sheet, calls, field_of
from heatlab.project._design_rules import setting
from heatlab.project.sections._hydraulics import section_heading
from heatlab.reports._blocks import Heading, Paragraph

_REACHES_M = np.arange(1, 61) / 2
_GUIDE_DIAMETERS = 40
_FAR_TOO_LARGE = 1.5
_SOIL_KG_M3, _SOIL_PRESSURE_SHARE, _SOIL_FRICTION = 1800, 0.75, 0.4
_STEEL = {"diameter_mm": "outer_mm", "wall_mm": "wall_mm"}


def _loop(v: Any, reach_m: Any) -> expansion.ULoop:
    return expansion.u_loop(
        diameter_mm=v.outer_mm,
        wall_mm=v.wall_mm,
        height_m=reach_m,
        width_m=reach_m / 2,
        arm_m=v.arm_m,
        elongation_mm=v.elongation_mm,
        cold_spring=v.compensators_cold_spring,
    )


def _adopted_loop(v: Any) -> expansion.ULoop:
    return _loop(v, v.loop_m)


def _least_loop_m(v: Any) -> float:
    holds = _loop(v, _REACHES_M).stress_mpa <= v.compensators_allowed_mpa
    if not holds[-1]:
        raise InputError(_("No loop takes up so much. Lower spacing_m under [compensators]."))
    return float(_REACHES_M[np.argmax(holds)])


def work_out_compensators(work: Calculation) -> None:
    work.begin(_("Compensators and supports"), "compensators")
    work.add(
        Paragraph(
            _(
                "Fixed supports divide each section into equal spans, with a U-shaped loop in the middle of "
                "each. The pipes are welded in the design frost, and the return gets the supply's loops. A "
                "loop is half as wide as it reaches out, and is worked out by its elastic centre with rigid "
                "corners, which is on the safe side. Steel expands by 0.012 mm/(m·K), and its modulus of "
                "elasticity is 200 GPa."
            )
        )
    )
    for n, sheet in work.sections.items():
        work.add(section_heading(sheet))
        _expansion(sheet)
        _size(sheet, "compensators_height_m" if work.whole.has("compensators_height_m") else "least_loop_m")
        _forces(sheet)
        _supports(sheet, is_buried=work.task.laying(n) == "buried")
    sheets = list(work.sections.values())
    work.add(Heading(_("The whole water network")))
    loops = {
        "loop_count": _("Compensators"),
        "fixed_span_m": "L",
        "elongation_mm": "Δl",
        "loop_m": "H",
        "loop_force_kn": "P",
        "loop_stress_mpa": "σ",
    }
    work.tabulate(_("U-shaped loops of one pipe"), _("Section"), sheets, loops)
    carrying = {
        "weight_n_m": _("Weight"),
        "span_m": _("Span"),
        "drag_kn": _("Friction force"),
        "fixed_support_kn": _("Fixed support"),
    }
    work.tabulate(_("Loads on the supports of one pipe"), _("Section"), sheets, carrying)
    work.add(*(finding for sheet in sheets for finding in _findings(sheet)))


def _expansion(sheet: Sheet) -> None:
    sheet.step(
        "fixed_span_m",
        _("Distance between fixed supports"),
        N_("L[f]"),
        "m",
        r"\frac{<length_m>}{<loop_count>}",
        lambda v: v.length_m / v.loop_count,
    )
    sheet.step(
        "elongation_mm",
        _("Thermal elongation"),
        r"\Delta l",
        "mm",
        r"0.012 \cdot <fixed_span_m> \cdot (<supply_c> - <design_outdoor_c>)",
        calls(
            expansion.elongation_mm,
            length_m="fixed_span_m",
            water_c="supply_c",
            installation_c="design_outdoor_c",
        ),
    )
    sheet.step(
        "wall_mm",
        _("Wall of the pipe"),
        N_("s[w]"),
        "mm",
        r"\frac{<outer_mm> - <bore_mm>}{2}",
        lambda v: (v.outer_mm - v.bore_mm) / 2,
    )
    sheet.step(
        "inertia_cm4",
        _("Second moment of the pipe's section"),
        "J",
        "cm⁴",
        r"\frac{\pi \cdot (<outer_mm/10>^4 - <bore_mm/10>^4)}{64}",
        calls(expansion.inertia_cm4, **_STEEL),
        _("Diameters are in centimetres here."),
    )
    sheet.step(
        "modulus_cm3",
        _("Section modulus"),
        "W",
        "cm³",
        r"\frac{2 \cdot <inertia_cm4>}{<outer_mm/10>}",
        calls(expansion.section_modulus_cm3, **_STEEL),
    )


def _size(sheet: Sheet, usual: str) -> None:
    sheet.step(
        "arm_m",
        _("Straight pipe from a loop to its guide"),
        N_("l[g]"),
        "m",
        r"\min\left(40 \cdot <outer_mm/1000>; \frac{<fixed_span_m>}{2}\right)",
        lambda v: min(_GUIDE_DIAMETERS * v.outer_mm / 1000, v.fixed_span_m / 2),
    )
    sheet.step(
        "least_loop_m",
        _("Least reach of a loop"),
        N_("H[min]"),
        "m",
        "",
        _least_loop_m,
        _("The smallest, in steps of 0.5 m, whose stress is within the allowed one."),
    )
    adopted = "loop_height_m" if sheet.has("loop_height_m") else usual
    sheet.step("loop_m", _("Adopted reach of a loop"), N_("H[U]"), "m", "", lambda v: v[adopted])


def _forces(sheet: Sheet) -> None:
    sheet.step(
        "loop_length_m",
        _("Length of the loop with its arms"),
        N_("L[U]"),
        "m",
        r"2 \cdot <arm_m> + 2.5 \cdot <loop_m>",
        field_of(_adopted_loop, "length_m"),
    )
    sheet.step(
        "centre_m",
        _("Distance from the pipe to the elastic centre"),
        "y",
        "m",
        r"\frac{1.5 \cdot <loop_m>^2}{<loop_length_m>}",
        field_of(_adopted_loop, "centre_m"),
    )
    sheet.step(
        "loop_inertia_m3",
        _("Moment of inertia of the loop's line"),
        "I[x]",
        "m³",
        r"\frac{7}{6} \cdot <loop_m>^3 - <centre_m>^2 \cdot <loop_length_m>",
        field_of(_adopted_loop, "line_inertia_m3"),
    )
    sheet.step(
        "loop_force_kn",
        _("Force of the loop"),
        "P",
        "kN",
        r"\frac{(1 - <compensators_cold_spring>) \cdot <elongation_mm> \cdot 200 \cdot <inertia_cm4>}"
        r"{10^5 \cdot <loop_inertia_m3>}",
        field_of(_adopted_loop, "force_kn"),
    )
    sheet.step(
        "loop_stress_mpa",
        _("Bending stress in the loop"),
        r"\sigma",
        "MPa",
        r"\frac{1000 \cdot <loop_force_kn> \cdot \max(<loop_m> - <centre_m>; <centre_m>)}{<modulus_cm3>}",
        field_of(_adopted_loop, "stress_mpa"),
    )


def _supports(sheet: Sheet, *, is_buried: bool) -> None:
    sheet.step(
        "weight_n_m",
        _("Weight of a metre of pipe"),
        N_("g[p]"),
        "N/m",
        r"\frac{9.81 \cdot \pi}{4} \cdot (7750 \cdot <outer_mm/1000>^2 - 6850 \cdot <bore_mm/1000>^2"
        r" + 100 \cdot <insulated_mm/1000>^2)",
        calls(supports.pipe_weight_n_m, thickness_mm="insulation_mm", **_STEEL),
        _("Steel weighs 7850, water 1000 and insulation 100 kg/m³."),
    )
    if is_buried:
        formula = (
            r"0.4 \cdot (<weight_n_m> + 0.75 \cdot 1800 \cdot 9.81 \cdot <depth_m>"
            r" \cdot \pi \cdot <insulated_mm/1000>)"
        )
        compute = _soil_drag_kn
        note = _("Soil of 1800 kg/m³ presses all round with 0.75 of its weight, and its friction is 0.4.")
    else:
        sheet.step(
            "span_m",
            _("Longest span between sliding supports"),
            N_("l[sp]"),
            "m",
            r"\sqrt{\frac{12 \cdot <compensators_weight_mpa> \cdot <modulus_cm3>}{<weight_n_m>}}",
            calls(supports.span_m, "weight_n_m", allowed_mpa="compensators_weight_mpa", **_STEEL),
        )
        formula, compute = r"0.3 \cdot <weight_n_m>", _sliding_drag_kn
        note = _("The friction of a sliding support is 0.3.")
    formula += r" \cdot \frac{<fixed_span_m>}{2 \cdot 1000}"
    sheet.step(
        "drag_kn", _("Friction between a loop and a fixed support"), N_("P[fr]"), "kN", formula, compute, note
    )
    sheet.step(
        "fixed_support_kn",
        _("Load on an end fixed support"),
        "N",
        "kN",
        "<loop_force_kn> + <drag_kn>",
        lambda v: supports.fixed_support_kn(one_side_kn=v.loop_force_kn + v.drag_kn),
        _("One between two equal spans takes 0.3 of this."),
    )


def _sliding_drag_kn(v: Any) -> float:
    return supports.friction_force_kn(weight_n_m=v.weight_n_m, length_m=v.fixed_span_m / 2)


def _soil_drag_kn(v: Any) -> float:
    soil_pa = _SOIL_PRESSURE_SHARE * _SOIL_KG_M3 * GRAVITY_M_S2 * v.depth_m
    pressing_n_m = v.weight_n_m + soil_pa * math.pi * v.insulated_mm / 1000
    return supports.friction_force_kn(
        weight_n_m=pressing_n_m, length_m=v.fixed_span_m / 2, friction=_SOIL_FRICTION
    )


def _findings(sheet: Sheet) -> Iterator[Finding]:
    v = sheet.v
    if v.loop_stress_mpa > v.compensators_allowed_mpa:
        code = "loop_overstressed"
        text = _("The loops of section {number} bear {stress} MPa, where {allowed} MPa is allowed.")
    elif v.loop_m > max(_FAR_TOO_LARGE * v.least_loop_m, v.least_loop_m + 1):
        code = "loop_too_large"
        text = _(
            "The loops of section {number} reach out {reach} m, and bear only {stress} of {allowed} MPa."
        )
    else:
        return
    figures = {"stress": number(v.loop_stress_mpa, 1), "allowed": number(v.compensators_allowed_mpa)}
    changes = {sheet.prefix + "loop_height_m": v.least_loop_m}
    text = text.format(number=sheet.index, reach=number(v.loop_m), **figures)
    yield Finding(code, text, setting(changes), changes, (sheet.index,))
