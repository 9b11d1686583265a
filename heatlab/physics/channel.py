"""A supply and a return pipe in a buried, unventilated concrete channel."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, checked, plain
from heatlab.i18n import N_
from heatlab.physics.insulation import insulated_diameter_mm, layer_resistance_mk_w, surface_resistance_mk_w

CHANNEL_TRANSFER_W_M2K = 12.0  # convection and radiation, on the pipes and on the walls alike


def equivalent_diameter_mm(*, width_mm: Values, height_mm: Values) -> Values:
    """The diameter of the cylinder that stands in for a rectangle: 2ab/(a + b).

    >>> equivalent_diameter_mm(width_mm=1200, height_mm=600)
    800.0
    """
    width_mm, height_mm = checked("width_mm", width_mm, above=0), checked("height_mm", height_mm, above=0)
    return 2 * width_mm * height_mm / (width_mm + height_mm)


def soil_resistance_mk_w(*, diameter_mm: Values, depth_m: Values, soil_w_mk: Values) -> Values:
    """From a buried cylinder to the ground's surface: R = arcosh(2h/d)/(2π·λ), h down to the axis.

    >>> round(soil_resistance_mk_w(diameter_mm=1014, depth_m=2.2, soil_w_mk=1.3), 3)
    0.263
    """
    radius_m = checked("diameter_mm", diameter_mm, above=0) / 2000
    depth_m = checked("depth_m", depth_m, above=radius_m, why=N_("The channel must lie under the ground."))
    return plain(np.arccosh(depth_m / radius_m) / (2 * np.pi * checked("soil_w_mk", soil_w_mk, above=0)))


@dataclass(frozen=True)
class Channel:
    """The cross-section of a channel. The defaults are those of type KL 120-60."""

    width_mm: float = 1200
    height_mm: float = 600
    outer_width_mm: float = 1450
    outer_height_mm: float = 780
    wall_w_mk: float = 1.3

    def __post_init__(self) -> None:
        checked("outer_width_mm", self.outer_width_mm, at_least=checked("width_mm", self.width_mm, above=0))
        checked(
            "outer_height_mm", self.outer_height_mm, at_least=checked("height_mm", self.height_mm, above=0)
        )
        checked("wall_w_mk", self.wall_w_mk, above=0)

    @property
    def inner_diameter_mm(self) -> float:
        return equivalent_diameter_mm(width_mm=self.width_mm, height_mm=self.height_mm)

    @property
    def outer_diameter_mm(self) -> float:
        return equivalent_diameter_mm(width_mm=self.outer_width_mm, height_mm=self.outer_height_mm)


KL_120_60 = Channel()
KL_90_60 = Channel(width_mm=900, outer_width_mm=1150)


@dataclass(frozen=True)
class ChannelLoss:
    """A metre of the route, without fittings. A pipe cooler than the channel's air has a negative loss."""

    outer_diameter_mm: Values
    insulation_mk_w: Values
    pipe_surface_mk_w: Values
    pipe_mk_w: Values  # the two above: from the water of one pipe to the channel's air
    channel_surface_mk_w: Values
    wall_mk_w: Values
    soil_mk_w: Values
    ground_mk_w: Values  # the three above: from the channel's air to the undisturbed ground
    channel_c: Values
    supply_surface_c: Values
    return_surface_c: Values
    supply_w_m: Values
    return_w_m: Values

    @property
    def loss_w_m(self) -> Values:
        return self.supply_w_m + self.return_w_m


def channel_air_c(
    *, supply_c: Values, return_c: Values, ground_c: Values, pipe_mk_w: Values, ground_mk_w: Values
) -> Values:
    """The air that passes on to the ground all that two like pipes lose: Σ(tᵢ/Rᵢ)/Σ(1/Rᵢ)."""
    pipe, ground = checked("pipe_mk_w", pipe_mk_w, above=0), checked("ground_mk_w", ground_mk_w, above=0)
    return ((supply_c + return_c) / pipe + ground_c / ground) / (2 / pipe + 1 / ground)


def channel_loss(
    *,
    diameter_mm: Values,
    thickness_mm: Values,
    conductivity_w_mk: Values,
    supply_c: Values,
    return_c: Values,
    ground_c: Values,
    depth_m: Values,
    soil_w_mk: Values,
    channel: Channel = KL_120_60,
) -> ChannelLoss:
    """Losses of two equal pipes; the channel's air settles at Σ(tᵢ/Rᵢ)/Σ(1/Rᵢ). Thickness 0 is bare.

    ``diameter_mm`` is the steel's outer diameter, and ``depth_m`` reaches the channel's axis.

    >>> pair = channel_loss(
    ...     diameter_mm=89, thickness_mm=70, conductivity_w_mk=0.04, supply_c=150, return_c=70,
    ...     ground_c=2, depth_m=2.2, soil_w_mk=1.3,
    ... )
    >>> round(pair.channel_c, 1), round(pair.supply_w_m, 1), round(pair.return_w_m, 1)
    (17.5, 34.2, 13.5)
    """
    outer_mm = insulated_diameter_mm(diameter_mm=diameter_mm, thickness_mm=thickness_mm)
    room_mm = min(channel.width_mm / 2, channel.height_mm)
    no_room = N_("Two such pipes do not fit side by side: take a larger channel.")
    diameter_mm = checked("diameter_mm", diameter_mm, at_most=room_mm, why=no_room)
    checked("thickness_mm", thickness_mm, at_most=(room_mm - diameter_mm) / 2, why=no_room)
    supply_c = checked("supply_c", supply_c, at_least=0, at_most=350)
    return_c = checked("return_c", return_c, at_least=0, at_most=350)
    ground_c = checked("ground_c", ground_c, at_least=-50, at_most=50)

    inside_mm, outside_mm = channel.inner_diameter_mm, channel.outer_diameter_mm
    layer = layer_resistance_mk_w(
        inner_mm=diameter_mm, outer_mm=outer_mm, conductivity_w_mk=conductivity_w_mk
    )
    pipe_surface = surface_resistance_mk_w(diameter_mm=outer_mm, transfer_w_m2k=CHANNEL_TRANSFER_W_M2K)
    channel_surface = surface_resistance_mk_w(diameter_mm=inside_mm, transfer_w_m2k=CHANNEL_TRANSFER_W_M2K)
    wall = layer_resistance_mk_w(inner_mm=inside_mm, outer_mm=outside_mm, conductivity_w_mk=channel.wall_w_mk)
    soil = soil_resistance_mk_w(diameter_mm=outside_mm, depth_m=depth_m, soil_w_mk=soil_w_mk)
    pipe, ground = layer + pipe_surface, channel_surface + wall + soil

    channel_c = channel_air_c(
        supply_c=supply_c, return_c=return_c, ground_c=ground_c, pipe_mk_w=pipe, ground_mk_w=ground
    )
    supply_w_m, return_w_m = (supply_c - channel_c) / pipe, (return_c - channel_c) / pipe
    return ChannelLoss(
        outer_diameter_mm=outer_mm,
        insulation_mk_w=layer,
        pipe_surface_mk_w=pipe_surface,
        pipe_mk_w=pipe,
        channel_surface_mk_w=channel_surface,
        wall_mk_w=wall,
        soil_mk_w=soil,
        ground_mk_w=ground,
        channel_c=channel_c,
        supply_surface_c=channel_c + supply_w_m * pipe_surface,
        return_surface_c=channel_c + return_w_m * pipe_surface,
        supply_w_m=supply_w_m,
        return_w_m=return_w_m,
    )
