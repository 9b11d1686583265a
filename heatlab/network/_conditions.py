"""The settings that a network is solved under."""

from dataclasses import dataclass

from heatlab._checks import checked, chosen
from heatlab.i18n import N_
from heatlab.physics.friction import FRICTION_LAWS

MAX_SUPPLY_C = 200.0
# The settings that are numbers, in words for the user. solve_network holds their defaults.
NUMBERS = {
    "supply_c": N_("design supply temperature"),
    "return_c": N_("design return temperature"),
    "return_head_m": N_("head at the pumps' inlet, above the source's ground"),
    "consumer_head_m": N_("available head that each consumer needs"),
    "source_loss_m": N_("head lost inside the source"),
    "ambient_c": N_("temperature around the pipes"),
    "local_share": N_("local losses as a share of friction, added to any zeta"),
    "pump_head_m": N_("head of existing pumps (default: what the worst consumer needs)"),
    "static_head_m": N_(
        "static line above the source's ground (default: the lowest that fills every building)"
    ),
    "mixed_c": N_("hottest water that the buildings may take"),
    "max_pipe_head_m": N_("head that the pipes bear"),
    "main_limit_pa_m": N_("friction limit for choosing the main's diameters"),
    "branch_limit_pa_m": N_("friction limit for choosing the branches' diameters"),
    "hot_water_share": N_("mean hot-water flow as a share of the heating flow, where the table gives none"),
    "pump_capacity_m3_h": N_("the most that one network pump delivers (default: the whole flow)"),
}


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """The arguments of :func:`heatlab.solve_network`, checked; its docstring explains them."""

    supply_c: float
    return_c: float
    return_head_m: float
    consumer_head_m: float
    source_loss_m: float
    ambient_c: float
    local_share: float
    friction: str
    pump_head_m: float | None
    static_head_m: float | None
    mixed_c: float
    max_pipe_head_m: float
    main_limit_pa_m: float
    branch_limit_pa_m: float
    system: str
    hot_water_share: float
    pump_capacity_m3_h: float | None

    def __post_init__(self) -> None:
        checked("return_c", self.return_c, above=0, below=MAX_SUPPLY_C)
        checked(
            "supply_c",
            self.supply_c,
            above=self.return_c,
            at_most=MAX_SUPPLY_C,
            why=N_("Water networks run up to 200 °C, with the supply hotter than the return."),
        )
        checked("mixed_c", self.mixed_c, above=0)
        checked("ambient_c", self.ambient_c, at_least=-70, below=self.supply_c)
        chosen("friction", self.friction, FRICTION_LAWS)
        chosen("system", self.system, ("closed", "open"))
        checked("return_head_m", self.return_head_m)
        for name in ("source_loss_m", "local_share", "hot_water_share", "consumer_head_m"):
            checked(name, getattr(self, name), at_least=0)
        for name in ("max_pipe_head_m", "main_limit_pa_m", "branch_limit_pa_m"):
            checked(name, getattr(self, name), above=0)
        if self.pump_head_m is not None:
            checked("pump_head_m", self.pump_head_m, at_least=self.source_loss_m)
        for name in ("static_head_m", "pump_capacity_m3_h"):
            if getattr(self, name) is not None:
                checked(name, getattr(self, name), above=0)

    @property
    def heaters(self) -> str:
        """The system as :mod:`heatlab.physics.design_flows` names it; closed means parallel heaters."""
        return "open" if self.system == "open" else "parallel"
