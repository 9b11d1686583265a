"""Thermoelectric generators that turn a boiler wall's loss into electricity."""

from dataclasses import dataclass

from heatlab._checks import Values, checked
from heatlab.i18n import N_
from heatlab.physics.constants import ZERO_C_IN_K

_HEAT_FLOWS_DOWNHILL = N_("A generator works only while heat flows through it.")


def carnot_efficiency(*, hot_c: Values, cold_c: Values) -> Values:
    """The limit for any heat engine: (T_hot − T_cold)/T_hot, in kelvins.

    >>> round(carnot_efficiency(hot_c=230, cold_c=30), 3)
    0.397
    """
    cold_c = checked("cold_c", cold_c, above=-ZERO_C_IN_K)
    hot_c = checked("hot_c", hot_c, at_least=cold_c, why=_HEAT_FLOWS_DOWNHILL)
    return (hot_c - cold_c) / (hot_c + ZERO_C_IN_K)


def generator_efficiency(*, hot_c: Values, cold_c: Values, figure_of_merit: Values) -> Values:
    """η = η_Carnot·(M − 1)/(M + T_cold/T_hot) with M = √(1 + ZT), at the best electrical load.

    ``figure_of_merit`` is ZT at the mean temperature: 0.7 to 1 for bismuth telluride.

    >>> round(generator_efficiency(hot_c=230, cold_c=30, figure_of_merit=1), 3)
    0.082
    """
    carnot = carnot_efficiency(hot_c=hot_c, cold_c=cold_c)
    root = (1 + checked("figure_of_merit", figure_of_merit, at_least=0)) ** 0.5
    return carnot * (root - 1) / (root + 1 - carnot)


@dataclass(frozen=True)
class WallGenerator:
    """A boiler wall covered with generators. Of ``heat_kw``, all but ``power_kw`` reaches the room."""

    hot_c: Values
    cold_c: Values
    efficiency: Values
    uncovered_heat_kw: Values
    heat_kw: Values
    power_kw: Values


def wall_generator(
    *,
    area_m2: Values,
    inside_c: Values,
    wall_c: Values,
    room_c: Values,
    generator_m2k_w: Values,
    figure_of_merit: Values,
    transfer_w_m2k: Values = 12.0,
) -> WallGenerator:
    """Lining, generator and the air film as resistances in series, for a flat wall.

    ``wall_c`` is the surface of the uncovered wall; it gives the lining's resistance. ``generator_m2k_w``
    is the layer's temperature difference per W/m² that enters it under load.

    >>> wall = wall_generator(
    ...     area_m2=2000, inside_c=350, wall_c=55, room_c=25, generator_m2k_w=0.2, figure_of_merit=1
    ... )
    >>> round(wall.uncovered_heat_kw), round(wall.heat_kw), round(wall.power_kw, 1)
    (720, 591, 16.8)
    """
    area_m2 = checked("area_m2", area_m2, at_least=0)
    room_c = checked("room_c", room_c, above=-ZERO_C_IN_K)
    wall_c = checked("wall_c", wall_c, above=room_c, why=_HEAT_FLOWS_DOWNHILL)
    inside_c = checked("inside_c", inside_c, at_least=wall_c, why=_HEAT_FLOWS_DOWNHILL)
    generator = checked("generator_m2k_w", generator_m2k_w, at_least=0)
    film = 1 / checked("transfer_w_m2k", transfer_w_m2k, above=0)
    uncovered_w_m2 = (wall_c - room_c) / film
    lining = (inside_c - wall_c) / uncovered_w_m2

    # The electricity does not pass the film. It is a small share, so a few substitutions settle it.
    efficiency = 0.0
    for _substitution in range(8):
        flux_w_m2 = (inside_c - room_c) / (lining + generator + film * (1 - efficiency))
        hot_c = inside_c - flux_w_m2 * lining
        cold_c = hot_c - flux_w_m2 * generator
        efficiency = generator_efficiency(hot_c=hot_c, cold_c=cold_c, figure_of_merit=figure_of_merit)
    heat_kw = flux_w_m2 * area_m2 / 1000
    return WallGenerator(
        hot_c=hot_c,
        cold_c=cold_c,
        efficiency=efficiency,
        uncovered_heat_kw=uncovered_w_m2 * area_m2 / 1000,
        heat_kw=heat_kw,
        power_kw=efficiency * heat_kw,
    )
