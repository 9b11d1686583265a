"""The example files and the two small networks of the lecture on hydraulics, in the current language."""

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
