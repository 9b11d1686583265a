"""The tables of a solved network: one array a column, and a DataFrame on demand."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

from heatlab.network._tree import Flags, Floats, Indices

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, repr=False)
class _Table:
    name: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.name)

    def columns(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def row(self, which: int | str) -> dict[str, Any]:
        """One row, by its place or its name, as plain Python values."""
        index = self.name.index(which) if isinstance(which, str) else which
        cells = {name: column[index] for name, column in self.columns().items()}
        return {name: cell.item() if hasattr(cell, "item") else cell for name, cell in cells.items()}

    def frame(self) -> "pd.DataFrame":
        """The table as a pandas DataFrame, indexed by name."""
        import pandas as pd

        return pd.DataFrame(self.columns()).set_index("name")

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self)} rows of {', '.join(self.columns())}>"


@dataclass(frozen=True, repr=False)
class PipeResults(_Table):
    """The sections, in the order given. Columns without ``return`` in their name are the supply pipe's.

    Flows and drops are negative where the supply runs from ``end`` to ``start`` or the return from
    ``start`` to ``end``; velocity and friction are never negative. ``heat_loss_kw`` is of both pipes.
    """

    start: tuple[str, ...]
    end: tuple[str, ...]
    length_m: Floats
    diameter_mm: Floats
    diameter_chosen: Flags
    closed: Flags
    flow_kg_s: Floats
    velocity_m_s: Floats
    friction_pa_m: Floats
    pressure_drop_pa: Floats
    return_flow_kg_s: Floats
    return_drop_pa: Floats
    heat_loss_kw: Floats


@dataclass(frozen=True, repr=False)
class NodeResults(_Table):
    """The nodes, sources first; NaN where a node is cut off.

    A ``head`` is a level on the piezometric graph, from the datum of the elevations. A ``pressure`` is the
    gauge pressure in the pipe, as a head above the node's own ground.
    """

    elevation_m: Floats
    building_height_m: Floats
    supply_head_m: Floats
    return_head_m: Floats
    available_head_m: Floats
    supply_pressure_m: Floats
    return_pressure_m: Floats
    supply_c: Floats
    return_c: Floats


@dataclass(frozen=True, repr=False)
class ConsumerResults(_Table):
    """The nodes that draw water or have a building; ``node`` is each one's row among the nodes.

    ``share`` is the flow over the design flow, NaN where that is zero. ``excess_head_m`` is taken up by
    ``orifice_count`` orifices of ``orifice_mm`` in series; the size is NaN where none is needed. ``scheme``
    is a key of ``heatlab.physics.connection.SCHEMES``, or empty for a consumer that is cut off.
    """

    node: Indices
    flow_kg_s: Floats
    share: Floats
    heat_kw: Floats
    supply_c: Floats
    available_head_m: Floats
    excess_head_m: Floats
    orifice_mm: Floats
    orifice_count: Indices
    scheme: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class SourceResults(_Table):
    flow_kg_s: Floats
    pump_head_m: Floats
    heat_kw: Floats


@dataclass(frozen=True, repr=False)
class StationResults(_Table):
    """The sections with a booster, a return valve or a zone's boundary; ``pipe`` is each one's row.

    Heads are levels at the station, which stands at the node ``place``: ``inner`` on the side of the source
    and ``outer`` on that of the consumers. So a supply booster sucks at ``inner_supply_head_m`` and a return
    booster at ``outer_return_head_m``. Flows are positive the way that the pumps drive them.
    """

    pipe: Indices
    place: tuple[str, ...]
    booster_m: Floats
    return_booster_m: Floats
    valve_loss_m: Floats
    flow_kg_s: Floats
    return_flow_kg_s: Floats
    inner_supply_head_m: Floats
    outer_supply_head_m: Floats
    inner_return_head_m: Floats
    outer_return_head_m: Floats
    inner_static_head_m: Floats
    outer_static_head_m: Floats


@dataclass(frozen=True)
class PumpGroup:
    """Pumps in parallel: ``flow_m3_h`` is what the working ones deliver together."""

    head_m: float
    flow_m3_h: float
    working: int
    reserve: int

    @property
    def count(self) -> int:
        return self.working + self.reserve


@dataclass(frozen=True)
class Pumps:
    """The pumps of the first source, and the water that the pipes and buildings hold."""

    network: PumpGroup
    makeup: PumpGroup
    volume_m3: float


@dataclass(frozen=True)
class Route:
    """A way from a source to a node. ``nodes`` and ``pipes`` are rows of the solution's tables."""

    names: tuple[str, ...]
    nodes: Indices
    pipes: Indices
    distance_m: Floats
