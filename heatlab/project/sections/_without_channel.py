"""Section 5: the loss of a metre of two pipes that are buried with no channel, or run overhead."""

from typing import Any

from heatlab.i18n import N_, _
from heatlab.physics import buried_pair, insulation
from heatlab.project._calculation import Sheet, calls, field_of

_SOIL = {"soil_w_mk": "channel_soil_w_mk"}
_STEEL = {"diameter_mm": "outer_mm", "conductivity_w_mk": "insulation_conductivity_w_mk"}
_PIPES = (
    ("supply_w_m", N_("Heat loss of a metre of the supply"), N_("q[sup]"), "inlet_c", "return_c"),
    ("return_w_m", N_("Heat loss of a metre of the return"), N_("q[ret]"), "return_c", "inlet_c"),
)


def _pair(thickness_mm: str | float) -> Any:
    same = ("return_c", "ground_c", "depth_m", "spacing_m")
    return calls(
        buried_pair.buried_pair_loss, *same, supply_c="inlet_c", thickness_mm=thickness_mm, **_STEEL, **_SOIL
    )


buried_bare_w_m = field_of(_pair(0), "loss_w_m")


def buried_resistances(sheet: Sheet) -> None:
    sheet.step(
        "pipe_mk_w",
        _("Resistance of a pipe's insulation and soil"),
        N_("r[p]"),
        "m·K/W",
        r"<insulation_mk_w> + \frac{1}{2 \cdot \pi \cdot <channel_soil_w_mk>}"
        r" \cdot \operatorname{arcosh}\left(\frac{2 \cdot <depth_m>}{<insulated_mm/1000>}\right)",
        calls(buried_pair.buried_resistance_mk_w, "depth_m", thickness_mm="insulation_mm", **_STEEL, **_SOIL),
    )
    sheet.step(
        "spacing_m",
        _("Distance between the pipes' axes"),
        "s",
        "m",
        r"\frac{<insulated_mm> + <channel_gap_mm>}{1000}",
        lambda v: (v.insulated_mm + v.channel_gap_mm) / 1000,
    )
    sheet.step(
        "mutual_mk_w",
        _("Mutual resistance of the two pipes"),
        "r[0]",
        "m·K/W",
        r"\frac{1}{2 \cdot \pi \cdot <channel_soil_w_mk>}"
        r" \cdot \ln\left(\sqrt{1 + \left(\frac{2 \cdot <depth_m>}{<spacing_m>}\right)^2}\right)",
        calls(buried_pair.mutual_resistance_mk_w, "depth_m", "spacing_m", **_SOIL),
    )


def buried_losses(sheet: Sheet) -> None:
    for name, label, symbol, own, other in _PIPES:
        sheet.step(
            name,
            _(label),
            symbol,
            "W/m",
            rf"\frac{{(<{own}> - <ground_c>) \cdot <pipe_mk_w>"
            rf" - (<{other}> - <ground_c>) \cdot <mutual_mk_w>}}"
            r"{<pipe_mk_w>^2 - <mutual_mk_w>^2}",
            field_of(_pair("insulation_mm"), name),
        )
    sheet.step(
        "soil_c",
        _("Temperature of the ground, as warmed by the return"),
        N_("t[soil]"),
        "°C",
        r"<ground_c> + <return_w_m> \cdot <mutual_mk_w>",
        lambda v: v.ground_c + v.return_w_m * v.mutual_mk_w,
    )


def _in_air(fluid_c: str, thickness_mm: str | float) -> Any:
    weather = {"air_c": "design_outdoor_c", "wind_m_s": "wind_m_s"}
    return calls(
        insulation.insulated_pipe_loss, fluid_c=fluid_c, thickness_mm=thickness_mm, **weather, **_STEEL
    )


def overhead_bare_w_m(v: Any) -> float:
    return sum(_in_air(water_c, 0)(v).loss_w_m for water_c in ("inlet_c", "return_c"))


def overhead_resistances(sheet: Sheet) -> None:
    def transfer_w_m2k(v: Any) -> float:
        pipe = _in_air("supply_c", "insulation_mm")(v)
        return pipe.convection_w_m2k + pipe.radiation_w_m2k

    sheet.step(
        "surface_w_m2k",
        _("Transfer coefficient of the surface"),
        N_(r"\alpha[sur]"),
        "W/(m²·K)",
        "",
        transfer_w_m2k,
        _("Convection and radiation together, found by iteration for the supply and taken for both pipes."),
    )
    sheet.step(
        "pipe_mk_w",
        _("Resistance from the water to the outdoor air"),
        N_("r[p]"),
        "m·K/W",
        r"<insulation_mk_w> + \frac{1}{<surface_w_m2k> \cdot \pi \cdot <insulated_mm/1000>}",
        lambda v: (
            v.insulation_mk_w
            + insulation.surface_resistance_mk_w(diameter_mm=v.insulated_mm, transfer_w_m2k=v.surface_w_m2k)
        ),
    )


def overhead_losses(sheet: Sheet) -> None:
    for name, label, symbol, own, _other in _PIPES:
        sheet.step(
            name,
            _(label),
            symbol,
            "W/m",
            rf"\frac{{<{own}> - <design_outdoor_c>}}{{<pipe_mk_w>}}",
            calls(_through, water_c=own, air_c="design_outdoor_c", resistance_mk_w="pipe_mk_w"),
        )


def _through(*, water_c: float, air_c: float, resistance_mk_w: float) -> float:
    return (water_c - air_c) / resistance_mk_w
