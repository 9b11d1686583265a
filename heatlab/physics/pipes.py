"""The assortment of steel pipes."""

from dataclasses import dataclass
from functools import cache

from heatlab._checks import checked, chosen
from heatlab._resources import reference_table
from heatlab.i18n import number

MIN_NETWORK_DN = 32


@dataclass(frozen=True)
class SteelPipe:
    """A standard size. DN is only its name; water flows through the bore."""

    dn: int
    outer_mm: float
    wall_mm: float

    @property
    def bore_mm(self) -> float:
        return self.outer_mm - 2 * self.wall_mm

    def __str__(self) -> str:
        return f"{number(self.outer_mm)}×{number(self.wall_mm)}"


@cache
def steel_pipes(*, min_dn: int = 0) -> tuple[SteelPipe, ...]:
    """The standard sizes from ``min_dn`` up, smallest first.

    >>> print(*steel_pipes(min_dn=32)[:4])
    38×2.5 45×2.5 57×3 76×3
    """
    sizes = [
        SteelPipe(int(row["dn"]), float(row["outer_mm"]), float(row["wall_mm"]))
        for row in reference_table("steel_pipes")
    ]
    checked("min_dn", min_dn, at_most=sizes[-1].dn)
    return tuple(size for size in sizes if size.dn >= min_dn)


def steel_pipe(*, dn: float) -> SteelPipe:
    """The standard size of a nominal diameter.

    >>> steel_pipe(dn=80).bore_mm
    82.0
    """
    sizes = {str(size.dn): size for size in steel_pipes()}
    return sizes[chosen("dn", f"{checked('dn', dn):g}", sizes)]


def nearest_steel_pipe(*, bore_mm: float) -> SteelPipe:
    """The standard size whose bore is closest.

    >>> nearest_steel_pipe(bore_mm=69).outer_mm
    76.0
    """
    bore_mm = checked("bore_mm", bore_mm, above=0)
    return min(steel_pipes(), key=lambda size: abs(size.bore_mm - bore_mm))
