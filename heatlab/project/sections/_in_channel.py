"""Section 5: the loss of a metre of two pipes in a concrete channel."""

from typing import Any

from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.physics import channel, insulation
from heatlab.project._calculation import Sheet, calls, field_of

# Inner width: inner height. The walls add 250 mm and 180 mm.
_CHANNELS_MM = {900: 600, 1200: 600, 1500: 900, 2100: 1200, 3000: 1500}
_WALLS_MM = (250, 180)
_CLEARANCE_MM = 500


def _width_mm(v: Any) -> int:
    for width in _CHANNELS_MM:
        if width >= 2 * v.insulated_mm + _CLEARANCE_MM:
            return width
    raise InputError(
        _("No standard channel holds two such pipes. Take thinner insulation, or check the loads.")
    )


def _channel(width_mm: int, wall_w_mk: float) -> channel.Channel:
    height_mm = _CHANNELS_MM[width_mm]
    return channel.Channel(width_mm, height_mm, width_mm + _WALLS_MM[0], height_mm + _WALLS_MM[1], wall_w_mk)


def bare_w_m(v: Any) -> float:
    return channel.channel_loss(
        diameter_mm=v.outer_mm,
        thickness_mm=0,
        conductivity_w_mk=v.insulation_conductivity_w_mk,
        supply_c=v.inlet_c,
        return_c=v.return_c,
        ground_c=v.ground_c,
        depth_m=v.depth_m,
        soil_w_mk=v.channel_soil_w_mk,
        channel=_channel(v.width_mm, v.channel_wall_w_mk),
    ).loss_w_m


def outer_height_mm(v: Any) -> float:
    return v.height_mm + _WALLS_MM[1]


def resistances(sheet: Sheet) -> None:
    surface = insulation.surface_resistance_mk_w
    transfer = channel.CHANNEL_TRANSFER_W_M2K
    sheet.step(
        "pipe_mk_w",
        _("Resistance from the water to the channel's air"),
        N_("r[p]"),
        "m·K/W",
        r"<insulation_mk_w> + \frac{1}{12 \cdot \pi \cdot <insulated_mm/1000>}",
        lambda v: v.insulation_mk_w + surface(diameter_mm=v.insulated_mm, transfer_w_m2k=transfer),
    )
    sheet.step(
        "width_mm",
        _("Inner width of the channel"),
        "B",
        "mm",
        "",
        _width_mm,
        _("The smallest standard channel that leaves 500 mm free beside the two pipes."),
    )
    sheet.step(
        "height_mm", _("Inner height of the channel"), "A", "mm", "", lambda v: _CHANNELS_MM[v.width_mm]
    )
    shape = calls(_channel, "width_mm", wall_w_mk="channel_wall_w_mk")
    sheet.step(
        "channel_inner_mm",
        _("Inner equivalent diameter of the channel"),
        N_("d[ci]"),
        "mm",
        r"\frac{2 \cdot <width_mm> \cdot <height_mm>}{<width_mm> + <height_mm>}",
        field_of(shape, "inner_diameter_mm"),
    )
    sheet.step(
        "channel_outer_mm",
        _("Outer equivalent diameter of the channel"),
        N_("d[co]"),
        "mm",
        r"\frac{2 \cdot (<width_mm> + 250) \cdot (<height_mm> + 180)}{<width_mm> + 250 + <height_mm> + 180}",
        field_of(shape, "outer_diameter_mm"),
        _("The walls add 250 mm to the width and 180 mm to the height."),
    )
    sheet.step(
        "channel_mk_w",
        _("Resistance of the channel's surface and wall"),
        N_("r[c]"),
        "m·K/W",
        r"\frac{1}{12 \cdot \pi \cdot <channel_inner_mm/1000>} + \frac{1}"
        r"{2 \cdot \pi \cdot <channel_wall_w_mk>}"
        r" \cdot \ln\left(\frac{<channel_outer_mm>}{<channel_inner_mm>}\right)",
        lambda v: (
            surface(diameter_mm=v.channel_inner_mm, transfer_w_m2k=transfer)
            + insulation.layer_resistance_mk_w(
                inner_mm=v.channel_inner_mm,
                outer_mm=v.channel_outer_mm,
                conductivity_w_mk=v.channel_wall_w_mk,
            )
        ),
    )
    sheet.step(
        "soil_mk_w",
        _("Resistance of the soil"),
        N_("r[gr]"),
        "m·K/W",
        r"\frac{1}{2 \cdot \pi \cdot <channel_soil_w_mk>} \cdot \operatorname{arcosh}\left(\frac{2"
        r" \cdot <depth_m>}{<channel_outer_mm/1000>}\right)",
        calls(
            channel.soil_resistance_mk_w,
            "depth_m",
            diameter_mm="channel_outer_mm",
            soil_w_mk="channel_soil_w_mk",
        ),
    )
    sheet.total(
        "ground_mk_w",
        _("Resistance from the channel's air to the ground"),
        N_("r[0]"),
        "m·K/W",
        ["channel_mk_w", "soil_mk_w"],
    )


def losses(sheet: Sheet) -> None:
    sheet.step(
        "channel_c",
        _("Temperature of the channel's air"),
        N_("t[ch]"),
        "°C",
        r"\frac{\frac{<inlet_c> + <return_c>}{<pipe_mk_w>} + \frac{<ground_c>}{<ground_mk_w>}}{\frac{2}"
        r"{<pipe_mk_w>} + \frac{1}{<ground_mk_w>}}",
        lambda v: channel.channel_air_c(
            supply_c=v.inlet_c,
            return_c=v.return_c,
            ground_c=v.ground_c,
            pipe_mk_w=v.pipe_mk_w,
            ground_mk_w=v.ground_mk_w,
        ),
    )
    sheet.step(
        "supply_w_m",
        _("Heat loss of a metre of the supply"),
        N_("q[sup]"),
        "W/m",
        r"\frac{<inlet_c> - <channel_c>}{<pipe_mk_w>}",
        lambda v: (v.inlet_c - v.channel_c) / v.pipe_mk_w,
    )
    sheet.step(
        "return_w_m",
        _("Heat loss of a metre of the return"),
        N_("q[ret]"),
        "W/m",
        r"\frac{<return_c> - <channel_c>}{<pipe_mk_w>}",
        lambda v: (v.return_c - v.channel_c) / v.pipe_mk_w,
    )
