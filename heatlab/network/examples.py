"""The example files and the small networks of the lecture on hydraulics, in the current language."""

from itertools import pairwise
from pathlib import Path

from heatlab._resources import data_path
from heatlab.i18n import _, get_language
from heatlab.network._model import Network, Node, Pipe
from heatlab.physics.pipes import steel_pipe


def example_file(name: str) -> Path:
    """A table of ``data/networks``, with Russian names and headers if that is the language."""
    translated = data_path(f"networks/{get_language()}/{name}")
    return translated if translated.exists() else data_path(f"networks/{name}")


def foundry_and_offices(*, rise_m: float = 0, storeys: int = 3, foundry_dn: int = 65) -> Network:
    """The worked example. Its ground is assumed level up to the junction, then rising to the foundry."""
    source, junction, foundry, offices = _("Boiler house"), _("Junction"), _("Foundry"), _("Offices")
    return Network(
        [
            Pipe(source, junction, length_m=1000, diameter_mm=82, zeta=9.3),
            Pipe(junction, foundry, length_m=800, diameter_mm=steel_pipe(dn=foundry_dn).bore_mm, zeta=8.04),
            Pipe(junction, offices, length_m=500, diameter_mm=51, zeta=8.4),
        ],
        [
            Node(source, elevation_m=0),
            Node(foundry, draw_kg_s=2.169, elevation_m=rise_m, storeys=storeys),
            Node(offices, draw_kg_s=0.58, storeys=3),
        ],
    )


def two_mains_names() -> tuple[str, ...]:
    """The source, then the blocks of the north main and of the south main, going outward."""
    mains = _("North {number}"), _("South {number}")
    return _("Boiler house"), *(main.format(number=number) for main in mains for number in (1, 2, 3))


def two_mains(*, reserve_link: bool, least_dn: int = 150) -> Network:
    """An invented district of six 4 MW blocks on two mains, whose ends a 600 m link may join in a ring."""
    source, *blocks = two_mains_names()

    def pipe(start: str, end: str, dn: int) -> Pipe:
        return Pipe(start, end, length_m=600, diameter_mm=steel_pipe(dn=max(dn, least_dn)).bore_mm, zeta=8)

    pipes = [
        pipe(start, end, dn)
        for main in (blocks[:3], blocks[3:])
        for (start, end), dn in zip(pairwise([source, *main]), (200, 175, 150), strict=True)
    ]
    if reserve_link:
        pipes.append(pipe(blocks[2], blocks[5], least_dn))
    return Network(pipes, [Node(block, load_kw=4000, storeys=5) for block in blocks])


def hilly_district() -> Network:
    """An invented main that passes a riverside quarter and a tower, and climbs 58 m to two more quarters.

    Sections 3, 4 and 5 start at the foot of the hill, on its slope and at its lower quarter.
    """
    nodes = [
        Node(_("Boiler house"), elevation_m=100),
        Node(_("Riverside"), elevation_m=100, storeys=5, load_kw=6000),
        Node(_("Tower"), elevation_m=106, storeys=17, load_kw=1500),
        Node(_("Hill foot"), elevation_m=110),
        Node(_("Slope"), elevation_m=135),
        Node(_("Terraces"), elevation_m=150, storeys=5, load_kw=2500),
        Node(_("Hilltop"), elevation_m=158, storeys=5, load_kw=2500),
    ]
    pipes = [
        Pipe(near.name, far.name, length_m=500, diameter_mm=steel_pipe(dn=dn).bore_mm, zeta=6)
        for (near, far), dn in zip(pairwise(nodes), (200, 175, 150, 150, 150, 125), strict=True)
    ]
    return Network(pipes, nodes)
