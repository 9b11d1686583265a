"""The steam line: its size for section 4, and its heat loss and the state of its steam for section 5."""

import math
from functools import lru_cache, partial
from typing import Any

from heatlab.drawing import Picture
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics import friction, insulation, steam_line, water
from heatlab.physics.pipes import steel_pipe
from heatlab.project import _steam_findings
from heatlab.project._calculation import Calculation, Sheet, calls, field_of
from heatlab.project.sections._flows import U_LOOP_ZETA, route_zeta
from heatlab.project.sections._hydraulics import choose_bore
from heatlab.reports._blocks import Figure, Heading, Paragraph
from heatlab.views.steam_line import steam_line_profile

_DESIGN_SPEED_M_S = 50
_ROUGHNESS_MM = friction.STEAM_ROUGHNESS_MM
_LAGGING = {"diameter_mm": "outer_mm", "thickness_mm": "insulation_mm"}

_sizing = calls(
    lru_cache(maxsize=4)(steam_line.size_steam_line),
    "length_m",
    "inlet_abs_mpa",
    "inlet_c",
    flow_kg_s="process_steam_kg_s",
    outlet_abs_mpa="consumer_abs_mpa",
)
_metre = lru_cache(maxsize=4)(insulation.insulated_pipe_loss)
_weather = {"fluid_c": "inlet_c", "air_c": "design_outdoor_c"}
_lagged = calls(_metre, "conductivity_w_mk", "wind_m_s", **_LAGGING, **_weather)
_bare = calls(_metre, "conductivity_w_mk", "wind_m_s", diameter_mm="outer_mm", thickness_mm=0, **_weather)
_line_arguments = calls(
    dict,
    "length_m",
    "bore_mm",
    "inlet_abs_mpa",
    "inlet_c",
    "conductivity_w_mk",
    "wind_m_s",
    "equivalent_length_m",
    flow_kg_s="process_steam_kg_s",
    air_c="design_outdoor_c",
    fittings_share="insulation_fittings_share",
    **_LAGGING,
)
_follow = lru_cache(maxsize=4)(steam_line.follow_steam_line)


def follow(v: Any, **changes: float) -> steam_line.SteamLine:
    """The steam's state along the line, for the values of the steam sheet."""
    return _follow(**_line_arguments(v) | changes)


def steam_picture(v: Any, **changes: float) -> Picture:
    return steam_line_profile(follow(v, **changes), wanted_abs_mpa=v.consumer_abs_mpa, wanted_c=v.consumer_c)


def size_steam(work: Calculation) -> None:
    sheet = work.steam
    work.add(Heading(_("Steam line"), sheet.subject))
    sheet.step(
        "local_share",
        _("Share of local losses, estimated"),
        N_(r"\alpha[s]"),
        "",
        r"0.2 \cdot \sqrt{<process_steam_kg_s>}",
        field_of(_sizing, "local_share"),
    )
    sheet.step(
        "allowed_pa_m",
        _("Allowed specific loss"),
        N_("R[a]"),
        "Pa/m",
        r"\frac{(<inlet_abs_mpa> - <consumer_abs_mpa>) \cdot 10^6}{<length_m> \cdot (1 + <local_share>)}",
        field_of(_sizing, "allowed_pa_m"),
    )
    sheet.step(
        "density_kg_m3",
        _("Mean density of the steam, estimated"),
        N_(r"\rho[s]"),
        "kg/m³",
        "",
        field_of(_sizing, "mean_density_kg_m3"),
        _("From the steam tables, at the mean of the two pressures, for steam that cools by 2 K in 100 m."),
    )
    sheet.step(
        "required_bore_mm",
        _("Bore required"),
        N_("d[a]"),
        "mm",
        r"1000 \cdot \left(\frac{0.88 \cdot 0.0002^{0.25} \cdot <process_steam_kg_s>^2}"
        r"{\pi^2 \cdot <density_kg_m3> \cdot <allowed_pa_m>}\right)^{1/5.25}",
        field_of(_sizing, "required_bore_mm"),
        _("A steam pipe has a roughness of 0.2 mm."),
    )
    required = ["required_bore_mm"]
    if not sheet.has("dn"):
        required.append("speed_bore_mm")
        sheet.step(
            "speed_bore_mm",
            _("Bore for a speed of 50 m/s"),
            "d[50]",
            "mm",
            r"1000 \cdot \sqrt{\frac{4 \cdot <process_steam_kg_s>}{\pi \cdot <density_kg_m3> \cdot 50}}",
            lambda v: (
                2000 * math.sqrt(v.process_steam_kg_s / (math.pi * v.density_kg_m3 * _DESIGN_SPEED_M_S))
            ),
            _("On a short line the speed limits the size before the pressure does. The larger bore decides."),
        )
    choose_bore(sheet, 0, required)
    sheet.step(
        "friction_pa_m",
        _("Specific friction loss, estimated"),
        "R",
        "Pa/m",
        r"<allowed_pa_m> \cdot \left(\frac{<required_bore_mm>}{<bore_mm>}\right)^{5.25}",
        lambda v: v.allowed_pa_m * (v.required_bore_mm / v.bore_mm) ** 5.25,
        _("The pressure at the process follows in the next section, with the steam's true state."),
    )
    if not sheet.has("equivalent_length_m"):
        sheet.step(
            "zeta",
            _("Sum of the local resistances"),
            r"\zeta",
            "",
            r"\left\lfloor \frac{<length_m>}{100} \right\rfloor \cdot (2 + 0.68) + 2 \cdot 0.5",
            calls(
                route_zeta,
                "length_m",
                compensator=U_LOOP_ZETA,
                others=2 * friction.ZETA["gate_valve"],
            ),
            _("A U-shaped compensator and a bend in every whole 100 m, and a gate valve at each end."),
        )
        sheet.step(
            "equivalent_length_m",
            _("Equivalent length of the fittings"),
            N_("l[e]"),
            "m",
            r"\frac{<zeta> \cdot <bore_mm/1000>^{1.25}}{0.11 \cdot 0.0002^{0.25}}",
            calls(
                friction.rough_equivalent_length_m, "zeta", diameter_mm="bore_mm", roughness_mm=_ROUGHNESS_MM
            ),
        )


def insulation_steps(sheet: Sheet, conductivity: str) -> None:
    """The insulated diameter and the resistance of the layer, for steam and water alike."""
    sheet.step(
        "insulated_mm",
        _("Diameter over the insulation"),
        N_("d[ins]"),
        "mm",
        r"<outer_mm> + 2 \cdot <insulation_mm>",
        calls(insulation.insulated_diameter_mm, **_LAGGING),
    )
    sheet.step(
        "insulation_mk_w",
        _("Resistance of the insulation"),
        N_("r[ins]"),
        "m·K/W",
        rf"\frac{{1}}{{2 \cdot \pi \cdot <{conductivity}>}}"
        rf" \cdot \ln\left(\frac{{<insulated_mm>}}{{<outer_mm>}}\right)",
        calls(
            insulation.layer_resistance_mk_w,
            inner_mm="outer_mm",
            outer_mm="insulated_mm",
            conductivity_w_mk=conductivity,
        ),
    )


def efficiency_step(sheet: Sheet) -> None:
    sheet.step(
        "efficiency",
        _("Efficiency of the insulation"),
        N_(r"\eta[ins]"),
        "",
        r"\frac{<bare_w_m> - <loss_w_m>}{<bare_w_m>}",
        calls(insulation.insulation_efficiency, bare_loss="bare_w_m", insulated_loss="loss_w_m"),
    )


def cool_steam(work: Calculation) -> None:
    sheet = work.steam
    work.add(
        Heading(_("Steam line"), sheet.subject),
        Paragraph(_("The line runs above ground, in the design frost and wind.")),
    )
    insulation_steps(sheet, "conductivity_w_mk")
    _loss_at_inlet(sheet)
    sheet.step(
        "inlet_kj_kg",
        _("Enthalpy of steam at the inlet"),
        "h[0]",
        "kJ/kg",
        "h(<inlet_abs_mpa>; <inlet_c>)",
        calls(water.steam_enthalpy_kj_kg, pressure_abs_mpa="inlet_abs_mpa", temperature_c="inlet_c"),
    )
    try:
        line = follow(sheet.v)
    except InputError as failure:
        work.add(_steam_findings.of_failure(sheet.v, partial(_follow_redesigned, work), failure))
        return
    work.add(
        Paragraph(
            _(
                "The steam loses less as it cools, and its density changes. So its pressure and enthalpy are "
                "followed along the line in short steps, each with its own friction and heat loss."
            )
        )
    )
    sheet.step("loss_kw", _("Heat loss of the whole line"), N_("Q[s]"), "kW", "", field_of(follow, "loss_kw"))
    sheet.step(
        "outlet_kj_kg",
        _("Enthalpy at the outlet"),
        N_("h[out]"),
        "kJ/kg",
        r"<inlet_kj_kg> - \frac{<loss_kw>}{<process_steam_kg_s>}",
        lambda v: float(follow(v).enthalpy_kj_kg[-1]),
    )
    sheet.step(
        "outlet_abs_mpa",
        _("Absolute pressure at the outlet"),
        N_("p[out]"),
        "MPa",
        "",
        field_of(follow, "outlet_abs_mpa"),
    )
    for name, label, letter, symbol, unit in (
        ("outlet_c", _("Temperature at the outlet"), "t", N_("t[out]"), "°C"),
        ("outlet_dryness", _("Dryness at the outlet"), "x", N_("x[out]"), ""),
    ):
        sheet.step(
            name, label, symbol, unit, f"{letter}(<outlet_abs_mpa>; <outlet_kj_kg>)", field_of(follow, name)
        )
    if math.isfinite(line.wet_from_m):
        sheet.step(
            "wet_from_m",
            _("Distance at which the steam turns wet"),
            N_("l[wet]"),
            "m",
            "",
            field_of(follow, "wet_from_m"),
        )
    work.add(
        Figure(_("Temperature and pressure of the steam along its line"), lambda: steam_picture(sheet.v)),
        *_steam_findings.of_steam_line(sheet.v, partial(_follow_redesigned, work)),
    )


def _follow_redesigned(work: Calculation, **changes: Any) -> steam_line.SteamLine:
    """The line of a task with these changes: hotter steam may be given a wider pipe."""
    sheet = work.steam
    changed = {sheet.prefix + name: value for name, value in changes.items()}
    if "dn" in changes:
        changed["steam_bore_mm"] = steel_pipe(dn=changed.pop("steam_dn")).bore_mm
    return follow(sheet.scoped(work.again(changed, "steam_outer_mm", "steam_equivalent_length_m")))


def _loss_at_inlet(sheet: Sheet) -> None:
    sheet.step(
        "surface_c",
        _("Temperature of the surface at the inlet"),
        N_("t[sur]"),
        "°C",
        "",
        field_of(_lagged, "surface_c"),
        _("Found by repeating the next four steps until it stops changing."),
    )
    by_wind = insulation.wind_convection_w_m2k(diameter_mm=sheet.v.insulated_mm, wind_m_s=sheet.v.wind_m_s)
    is_windy = _lagged(sheet.v).convection_w_m2k <= by_wind
    sheet.step(
        "convection_w_m2k",
        _("Convection coefficient"),
        N_(r"\alpha[c]"),
        "W/(m²·K)",
        r"\frac{4.65 \cdot <wind_m_s>^{0.7}}{<insulated_mm/1000>^{0.3}}" if is_windy else "",
        field_of(_lagged, "convection_w_m2k"),
        "" if is_windy else _("Free convection outweighs so light a wind."),
    )
    sheet.step(
        "radiation_w_m2k",
        _("Radiation coefficient"),
        N_(r"\alpha[r]"),
        "W/(m²·K)",
        r"5 \cdot \frac{\left(\frac{<surface_c> + 273.15}{100}\right)^4 - \left(\frac{<design_outdoor_c>"
        r" + 273.15}{100}\right)^4}{<surface_c> - <design_outdoor_c>}",
        field_of(_lagged, "radiation_w_m2k"),
    )
    sheet.step(
        "surface_mk_w",
        _("Resistance of the surface"),
        N_("r[sur]"),
        "m·K/W",
        r"\frac{1}{\pi \cdot <insulated_mm/1000> \cdot (<convection_w_m2k> + <radiation_w_m2k>)}",
        field_of(_lagged, "surface_mk_w"),
    )
    sheet.step(
        "loss_w_m",
        _("Heat loss of a metre at the inlet"),
        "q",
        "W/m",
        r"\frac{<inlet_c> - <design_outdoor_c>}{<insulation_mk_w> + <surface_mk_w>}",
        lambda v: (v.inlet_c - v.design_outdoor_c) / (v.insulation_mk_w + v.surface_mk_w),
    )
    sheet.step(
        "bare_w_m",
        _("Heat loss of a bare metre"),
        N_("q[bare]"),
        "W/m",
        "",
        field_of(_bare, "loss_w_m"),
        _("By the same steps, with no insulation."),
    )
    efficiency_step(sheet)
