"""The longitudinal profile of a buried route: the levels of its pipes, their slopes, vents and drains."""

from dataclasses import dataclass

import numpy as np

from heatlab._checks import Values, check_shapes, checked
from heatlab.errors import RangeError
from heatlab.i18n import N_, _

MIN_SLOPE = 0.002  # so that air rises to the vents and water runs to the drains


@dataclass(frozen=True)
class RouteProfile:
    """Levels at each station, a slope for each span (positive uphill), and the stations' indices."""

    distance_m: Values
    ground_m: Values
    axis_m: Values
    slopes: Values
    vents: tuple[int, ...]
    drains: tuple[int, ...]

    @property
    def depth_m(self) -> Values:
        return self.ground_m - self.axis_m


def route_profile(
    *, distance_m: Values, ground_m: Values, depth_m: Values, min_slope: float = MIN_SLOPE
) -> RouteProfile:
    """The shallowest line that lies at least ``depth_m`` deep and slopes at least ``min_slope`` everywhere.

    Each span slopes the way the ground does, and a level one falls along the route. Every high point gets
    an air vent and every low point a drain, the two ends included.

    >>> line = route_profile(distance_m=[0, 100, 200], ground_m=[10, 12, 12], depth_m=1)
    >>> line.axis_m.round(2).tolist(), line.vents, line.drains
    ([9.0, 11.0, 10.8], (1,), (0, 2))
    """
    check_shapes(distance_m=distance_m, ground_m=ground_m, depth_m=depth_m)
    distance = checked("distance_m", distance_m)
    if np.ndim(distance) != 1 or len(distance) < 2:
        raise RangeError("distance_m", _("must be a list of two or more stations."))
    checked("distance_m", distance[1:], above=distance[:-1], why=N_("List the stations in order."))
    ground = np.broadcast_to(checked("ground_m", ground_m), distance.shape)
    axis = ground - checked("depth_m", depth_m, above=0)
    least_m = checked("min_slope", min_slope, above=0, at_most=0.1) * np.diff(distance)
    rises = np.diff(ground) > 0
    for span in np.flatnonzero(~rises):
        axis[span + 1] = min(axis[span + 1], axis[span] - least_m[span])
    for span in np.flatnonzero(rises)[::-1]:
        axis[span] = min(axis[span], axis[span + 1] - least_m[span])
    from_below, goes_up = np.append(~rises[0], rises), np.append(rises, ~rises[-1])
    return RouteProfile(
        distance_m=distance,
        ground_m=ground,
        axis_m=axis,
        slopes=np.diff(axis) / np.diff(distance),
        vents=tuple(np.flatnonzero(from_below & ~goes_up).tolist()),
        drains=tuple(np.flatnonzero(~from_below & goes_up).tolist()),
    )
