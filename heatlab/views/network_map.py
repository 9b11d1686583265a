"""A map of a network: its flows, a failed section, and the share of its flow that each consumer gets."""

import textwrap
from collections.abc import Mapping

import numpy as np

from heatlab.drawing import Pen, Picture, Plot
from heatlab.drawing._contents import WIDTH_PX
from heatlab.drawing._marks import Side
from heatlab.drawing._style import GREEN, GREY, INK, ORANGE, RED, WHITE, tint
from heatlab.errors import InputError
from heatlab.i18n import _, number, quantity, unit_text
from heatlab.network._model import Network, listed
from heatlab.network._solution import Solution
from heatlab.network._temperatures import STILL_BELOW_KG_S
from heatlab.network._tree import Floats
from heatlab.views._node_places import automatic_positions

Positions = Mapping[str, tuple[float, float]]

_MARGINS_PX = np.array([110, 48])
_WIDTH_CLASSES = 4
_MOST_LABELS = 32
_MOST_ARROWS = 150
_DOT_CELL_PX = 10
_FULL_SHARE = 0.995
_NAME_PT = 9.5
_FRAME_PX = np.array([12, 40])  # the most that a sheet gives up to its margins and title
_SIDES: tuple[Side, ...] = (
    "right",
    "above right",
    "above",
    "above left",
    "left",
    "below left",
    "below",
    "below right",
)


def network_map(
    solution: Solution, *, positions: Positions | None = None, flow_labels: bool = True, height_px: int = 400
) -> Picture:
    """The map with its key results. ``positions`` gives each node's (x, y) in any unit, y upward."""
    picture = Picture(height_px=height_px)
    draw_network_map(picture, solution, positions=positions, flow_labels=flow_labels)
    picture.result(_("Flow from the sources"), solution.sources.flow_kg_s.sum(), "kg/s", 2)
    shares = _shares(solution)
    if not np.isnan(shares).all():
        picture.result(_("Least share of the design flow"), 100 * np.nanmin(shares), "%", 0)
        picture.result(_("Consumers without water"), int((shares <= 0).sum()), "", 0)
    return picture


def draw_network_map(
    picture: Picture,
    solution: Solution,
    *,
    positions: Positions | None = None,
    flow_labels: bool = True,
    title: str = "",
) -> Plot:
    """Add the map alone to a picture, in a row of its own. Names stand wherever there is room for them."""
    size = np.array([WIDTH_PX, picture.rows[-1].height_px])
    sheet = picture.sheet(*size.tolist(), title=title)
    points = _fitted(solution.network, positions, size)
    _draw_pipes(sheet, solution, points, flow_labels)
    _draw_nodes(sheet, solution, points)
    return sheet


def _shares(solution: Solution) -> Floats:
    """For each node; NaN where nothing is drawn by design."""
    shares = np.full(len(solution.network.node_names), np.nan)
    shares[solution.consumers.node] = solution.consumers.share
    return shares


def _fitted(network: Network, positions: Positions | None, size: Floats) -> Floats:
    if positions is None:
        points = automatic_positions(network)
    elif missing := [name for name in network.node_names if name not in positions]:
        raise InputError(
            _("These nodes have no position: {names}. Give each its x and y.").format(names=listed(missing))
        )
    else:
        points = np.array([positions[name] for name in network.node_names], dtype=float)
    scale = (size - 2 * _MARGINS_PX) / np.maximum(np.ptp(points, axis=0), 1e-3 * np.ptp(points) + 1e-12)
    # A true plan keeps its shape, while a scheme may stretch to fill the sheet.
    scale = np.minimum(scale, 220) if positions is None else scale.min()
    return size / 2 + (points - (points.min(axis=0) + points.max(axis=0)) / 2) * scale


def _xy(points: Floats) -> tuple[Floats, Floats]:
    return points[..., 0], points[..., 1]


def _bows(network: Network) -> Floats:
    """How far each pipe's middle stands aside, so that parallel pipes do not hide each other."""
    seen: dict[frozenset[int], int] = {}
    bows = np.zeros(len(network.pipes))
    if network.loop_count:
        for index, (start, end) in enumerate(zip(network.start.tolist(), network.end.tolist(), strict=True)):
            pair = frozenset((start, end))
            earlier = seen[pair] = seen.get(pair, -1) + 1
            bows[index] = 40 * ((earlier + 1) // 2) * (-1) ** earlier * (1 if start < end else -1)
    return bows


def _draw_pipes(sheet: Plot, solution: Solution, points: Floats, flow_labels: bool) -> None:
    network, flows = solution.network, solution.supply_line.flows
    start, end = points[network.start], points[network.end]
    along = (end - start) / np.maximum(np.hypot(*(end - start).T), 1e-9)[:, None]
    across = along[:, ::-1] * [-1, 1]
    middle = (start + end) / 2 + across * _bows(network)[:, None]
    gap = np.full_like(start, np.nan)
    paths = np.stack([start, middle, end, gap], axis=1)

    moving = np.abs(flows) > STILL_BELOW_KG_S
    still = ~moving & ~solution.closed
    sheet.line(*_xy(paths[still]), Pen(tint(GREY, 0.6), 1.6), label=_("No flow"))
    largest = max(np.abs(solution.design.supply_line.flows).max(), STILL_BELOW_KG_S)
    classes = np.clip(np.ceil(_WIDTH_CLASSES * np.sqrt(np.abs(flows) / largest)), 1, _WIDTH_CLASSES)
    for width in range(1, _WIDTH_CLASSES + 1):
        label = _("Supply flow, {unit}").format(unit=unit_text("kg/s")) if width == 2 else ""
        sheet.line(*_xy(paths[moving & (classes == width)]), Pen(RED, 1.1 * width), label=label)
    if len(flows) <= _MOST_ARROWS:
        scale = (6 + classes)[:, None]
        forward, aside = along * np.sign(flows)[:, None] * scale, 0.75 * across * scale
        heads = np.stack([middle + forward, middle - forward + aside, middle - forward - aside, gap], axis=1)
        sheet.polygon(heads[moving], RED)
    sheet.line(*_xy(paths[solution.closed]), Pen(GREY, 1.6, "dashed"))
    sheet.dots(*_xy(middle[solution.closed]), INK, marker="x", size=11, label=_("Closed or failed"))
    if flow_labels and max(len(flows), len(points)) <= _MOST_LABELS:
        for index in np.flatnonzero(moving):
            normal = across[index] * (1 if across[index, 1] >= 0 else -1)
            x, y = middle[index] + 3 * normal
            flow = number(abs(flows[index]), significant=3)
            sheet.label(x, y, flow, _SIDES[_octant(normal)], color=RED, size=9)


def _octant(direction: Floats) -> int:
    return round(float(np.arctan2(direction[1], direction[0])) / (np.pi / 4)) % 8


def _free_sides(network: Network, points: Floats) -> list[Side]:
    """For each node, the side that is farthest from its pipes."""
    turns = np.arange(8) * np.pi / 4
    crowding = np.full((len(points), 8), -1.0)
    for near, far in ((network.start, network.end), (network.end, network.start)):
        dx, dy = (points[far] - points[near]).T
        np.maximum.at(crowding, near, np.cos(turns - np.arctan2(dy, dx)[:, None]))
    # Any side at a right angle to the pipes will do, and a long name fits best below or above.
    preference = np.array([2, 3, 1, 3, 2, 3, 0, 3]) * 0.01
    return [_SIDES[side] for side in np.argmin(np.maximum(crowding, 0.2) + preference, axis=1)]


def _spaced(points: Floats) -> Floats:
    """One point of each crowd: the white rims of overlapping dots would wipe out the dots and the pipes."""
    if len(points) <= _MOST_ARROWS:
        return points
    return points[np.unique(points // _DOT_CELL_PX, axis=0, return_index=True)[1]]


def _draw_nodes(sheet: Plot, solution: Solution, points: Floats) -> None:
    network, shares = solution.network, _shares(solution)
    count, sources = len(points), len(network.sources)
    size = 13 if count <= _MOST_LABELS else 8 if count <= _MOST_ARROWS else 4
    sheet.dots(*_xy(_spaced(points[np.isnan(shares)])), INK, size=size / 2)
    groups = (
        (shares >= _FULL_SHARE, GREEN, "o", _("Gets its design flow")),
        ((shares > 0) & (shares < _FULL_SHARE), ORANGE, "D", _("Gets less")),
        (shares <= 0, GREY, "v", _("Gets nothing")),
    )
    for members, color, marker, label in groups:
        shown = _spaced(points[members])
        sheet.dots(*_xy(shown), color, marker=marker, size=size - 2 * (marker == "D"), label=label)
    sheet.dots(*_xy(points[:sources]), INK, marker="s", size=14, label=_("Source"))

    if count <= _MOST_LABELS:
        _name_all(sheet, solution, points, shares)
    else:
        _name_where_room(sheet, solution, points, shares, size)


def _name(solution: Solution, node: int, share: float) -> str:
    lines = textwrap.wrap(solution.network.node_names[node], 16, max_lines=2, placeholder="…")
    if not np.isnan(share) and solution is not solution.design:
        lines.append(quantity(100 * share, "%", 0))
    return "\n".join(lines)


def _name_all(sheet: Plot, solution: Solution, points: Floats, shares: Floats) -> None:
    for node, side in enumerate(_free_sides(solution.network, points)):
        turn = _SIDES.index(side) * np.pi / 4
        x, y = points[node] + 4 * np.array([np.cos(turn), np.sin(turn)])
        is_source = node < len(solution.network.sources)
        sheet.label(x, y, _name(solution, node, shares[node]), side, size=9.5, bold=is_source)


def _name_where_room(sheet: Plot, solution: Solution, points: Floats, shares: Floats, dot_px: float) -> None:
    """The sources and the consumers that are worst off are always named, in bold."""
    from heatlab.views._node_names import Room, placed_names  # measuring letters loads matplotlib

    network, size = solution.network, np.array([sheet.x.end, sheet.y.end])
    order = np.argsort(shares.round(3), kind="stable")
    short = [node for node in order[:5].tolist() if shares[node] < _FULL_SHARE]
    vital = dict.fromkeys([*range(len(network.sources)), *short])
    # Of a crowd, one may find room at most.
    order = order[np.sort(np.unique(points[order] // _DOT_CELL_PX, axis=0, return_index=True)[1])]
    names = (
        (points[node], _name(solution, node, shares[node]), node in vital)
        for node in vital | dict.fromkeys(order.tolist())
    )
    room = Room(size, points, dot_px, (points[network.start], points[network.end]))
    scale = float(((size - _FRAME_PX) / size).min())
    placed = list(placed_names(room, names, size=_NAME_PT, scale=scale))
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (np.nan, np.nan)])
    sheet.polygon([middle + corners * (half - 2) for *_words, middle, half in placed], WHITE, opacity=0.8)
    for words, is_bold, (x, y), _half in placed:
        sheet.text(x, y, words, size=_NAME_PT, bold=is_bold)
