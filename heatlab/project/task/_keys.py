"""Every key of a task file: its meaning, unit, range and default."""

import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from heatlab.i18n import N_
from heatlab.network.reading._choices import ANSWERS
from heatlab.physics import design_flows, loads
from heatlab.physics.route_profile import MIN_SLOPE
from heatlab.physics.sizing import BRANCH_LIMIT_PA_M

FORMAT = 2
LAYINGS = {
    "channel": N_("In concrete channels"),
    "buried": N_("Buried, with no channel"),
    "overhead": N_("Overhead"),
}


@dataclass(frozen=True)
class Key:
    """``usual`` is the default where ``need`` is "default", and otherwise an example for messages.

    A key with no ``span`` holds text, which must be a key of ``options`` if it has any. ``above`` and
    ``up_to`` name keys of the same table that bound it.
    """

    name: str
    label: str
    symbol: str
    unit: str
    usual: Any
    span: tuple[float, float] | None = None
    _: KW_ONLY
    need: Literal["default", "required", "optional"] = "default"
    whole: bool = False
    above: str = ""
    up_to: str = ""
    options: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Part:
    """A table of the file. Its values are named ``prefix`` + key; ``{}`` stands for an entry's number.

    An ``optional`` table has values only in a task that writes its heading.
    """

    title: str
    prefix: str
    keys: tuple[Key, ...]
    optional: bool = False
    by_name: Mapping[str, Key] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "by_name", {key.name: key for key in self.keys})

    @property
    def repeats(self) -> bool:
        return "{}" in self.prefix

    def entry(self, given: Mapping[str, Any], number: int = 0) -> dict[str, Any]:
        """Those of the ``given`` values that belong to this table, under its own keys."""
        prefix = self.prefix.format(number)
        return {key: given[prefix + key] for key in self.by_name if prefix + key in given}


def _text(name: str, label: str, usual: str, *, required: bool = False) -> Key:
    return Key(name, label, "", "", usual, need="required" if required else "optional")


def _choice(name: str, label: str, options: Mapping[str, str], usual: str) -> Key:
    return Key(name, label, "", "", usual, options=options)


def _required(*fields: Any, **rules: Any) -> Key:
    return Key(*fields, need="required", **rules)


def _optional(*fields: Any, **rules: Any) -> Key:
    return Key(*fields, need="optional", **rules)


# A symbol's [subscript] is a plain abbreviation, which a translation may change.
# fmt: off
_REPORT = (
    _text("title", N_("Topic"), "Heat supply of a district"),
    _text("university", N_("University"), "University"),
    _text("department", N_("Department"), "Department"),
    _text("student", N_("Student"), "Student One"),
    _text("group", N_("Group"), "Group 1"),
    _text("supervisor", N_("Supervisor"), "Instructor One"),
    _text("place", N_("Place"), "Magnitogorsk"),
    _text("year", N_("Year"), "2027"),
)
_CLIMATE = (
    _text("city", N_("City"), "Magnitogorsk"),
    _required("design_outdoor_c", N_("Design temperature for heating"), N_("t[d]"), "°C", -34, (-60, -1),
              up_to="ventilation_outdoor_c"),
    _required("ventilation_outdoor_c", N_("Design temperature for ventilation"), N_("t[v]"), "°C", -22,
              (-60, 5)),
    _required("season_hours", N_("Length of the heating season"), "n[0]", "h", 5250, (720, 8400)),
    _required("season_mean_c", N_("Mean temperature of the season"), N_("t[m]"), "°C", -7.9, (-40, 7),
              above="ventilation_outdoor_c"),
    _optional("coldest_c", N_("Severe frost"), N_("t[min]"), "°C", -40, (-70, -1), up_to="design_outdoor_c"),
    Key("wind_m_s", N_("Wind speed"), "U", "m/s", 5, (1, 30)),
    Key("ground_c", N_("Ground temperature"), N_("t[gr]"), "°C", 2, (-15, 20)),
)
_CONSUMER = (
    _text("name", N_("Designation"), "T1", required=True),
    _text("description", N_("Description"), "Iron foundry"),
    _text("building", N_("Kind of building"), "offices"),
    _optional("built", N_("Year of building"), "", "", 1975, (1700, 2200), whole=True),
    _optional("volume_m3", N_("Outer volume"), "V", "m³", 12000, (100, 1e7)),
    _optional("floor_area_m2", N_("Total floor area"), "A", "m²", 20000, (20, 5e6)),
    _optional("heating_w_m2", N_("Heating of a square metre"), N_("q[A]"), "W/m²", 87, (10, 500)),
    Key("public_share", N_("Share added for public buildings"), "k[1]", "", 0, (0, 1)),
    _optional("heating_kw", N_("Heating load"), N_("Q[h]"), "kW", 500, (0, 5e5)),
    _optional("ventilation_kw", N_("Ventilation load"), N_("Q[v]"), "kW", 60, (0, 5e5)),
    _optional("hot_water_kw", N_("Mean hot-water load"), N_("Q[hw]"), "kW", 90, (0, 5e5)),
    Key("indoor_c", N_("Room temperature"), N_("t[in]"), "°C", 18, (10, 30)),
    _optional("heating_w_m3k", N_("Heating characteristic"), N_("q[h]"), "W/(m³·K)", 0.3, (0.05, 5)),
    Key("ventilation_w_m3k", N_("Ventilation characteristic"), N_("q[v]"), "W/(m³·K)", 0, (0, 10)),
    Key("correction", N_("Climate correction"), "a", "", 1, (0.5, 2.5)),
    Key("ventilation_h_day", N_("Ventilation in a day"), "z", "h", 16, (0, 24)),
    _choice("ventilation_frost", N_("Design frost for ventilation"), loads.VENTILATION_FROSTS, "heating"),
    Key("people", N_("People"), "m", "", 0, (0, 1e6), whole=True),
    Key("litres_per_day", N_("Hot water a person a day"), "b", "l", loads.STAFF_LITRES_PER_DAY, (1, 1000)),
    Key("hot_c", N_("Hot-water temperature"), N_("t[hw]"), "°C", 65, (40, 80)),
    Key("peak_factor", N_("Peak hot-water load over the mean"), N_("k[peak]"), "", design_flows.PEAK_FACTOR,
        (1, 24)),
    Key("storeys", N_("Storeys"), "", "", 1, (1, 60), whole=True),
    _choice("connection", N_("Connection of the heating"),
            {"dependent": N_("Dependent"), "independent": N_("Independent")}, "dependent"),
)
_NETWORK = (
    _text("file", N_("Table of the network"), "network.xlsx"),
    _text("sheet", N_("Sheet of that table"), "Sections"),
    _text("nodes", N_("Table of the nodes"), "nodes.csv"),
    _text("source", N_("Source in that table"), "Boiler house"),
    *(_optional(name, N_("How that table is read"), "", "", next(iter(answers)), options=answers)
      for name, answers in ANSWERS.items()),
    _choice("laying", N_("Laying"), LAYINGS, "channel"),
    _choice("system", N_("Hot-water system"), design_flows.SYSTEMS, "parallel"),
    _choice("hot_water_rule", N_("Rule for the hot-water flow"), design_flows.HOT_WATER_RULES, "break_point"),
    _choice("summer_rule", N_("Regime in summer"),
            {"summer_flow": N_("Lowest supply, with a summer flow"),
             "design_flow": N_("Design flow and design return")}, "summer_flow"),
    Key("summer_factor", N_("Summer use of hot water over winter use"), N_(r"\beta[sum]"), "",
        design_flows.SUMMER_FACTOR, (0.1, 3)),
    Key("supply_c", N_("Design supply temperature"), r"\tau[1]", "°C", 150, (60, 200), above="return_c"),
    Key("return_c", N_("Design return temperature"), r"\tau[2]", "°C", 70, (35, 100)),
    _optional("mixed_c", N_("Design mixed-water temperature"), r"\tau[3]", "°C", 95, (40, 200),
              above="return_c", up_to="supply_c"),
    _optional("min_supply_c", N_("Lowest supply temperature"), N_(r"\tau[min]"), "°C", 70, (40, 100),
              up_to="supply_c"),
    Key("graph_indoor_c", N_("Room temperature of the graph"), N_("t[in]"), "°C", 18, (10, 30)),
    _optional("head_budget_m", N_("Head budget of one main pipe"), N_(r"\Delta H[b]"), "m", 16, (0.05, 150)),
    Key("main_limit_pa_m", N_("Greatest specific loss in the main"), "", "Pa/m", BRANCH_LIMIT_PA_M,
        (10, 1000)),
    Key("branch_limit_pa_m", N_("Greatest specific loss in a branch"), "", "Pa/m", BRANCH_LIMIT_PA_M,
        (10, 1000)),
    Key("max_pipe_head_m", N_("Head that the pipes bear"), "", "m", 160, (60, 250)),
    Key("consumer_head_m", N_("Head that a consumer needs"), N_("H[c]"), "m", 15, (1, 60)),
    Key("source_loss_m", N_("Head lost in the boiler house"), N_("H[src]"), "m", 12, (0, 60)),
    Key("return_head_m", N_("Return head at the source"), N_("H[ret]"), "m", 20, (1, 150)),
    _optional("static_head_m", N_("Static head at the source"), N_("H[st]"), "m", 60, (1, 200)),
    Key("source_elevation_m", N_("Ground level at the source"), "", "m", 0, (-500, 5000)),
    Key("roughness_mm", N_("Roughness of the pipes"), "k", "mm", 0.5, (0.05, 2)),
)
_SECTION = (
    _text("from", N_("Start"), "Boiler house", required=True),
    _text("to", N_("End"), "T1", required=True),
    _required("length_m", N_("Length"), "l", "m", 800, (0.1, 30_000)),
    _optional("elevation_m", N_("Ground level at the end"), "", "m", 12, (-500, 5000)),
    _optional("dn", N_("Nominal diameter"), "", "mm", 80, (15, 1400), whole=True),
    _optional("diameter_mm", N_("Given bore"), "", "mm", 82, (10, 1400)),
    _optional("zeta", N_("Sum of the local resistances"), r"\zeta", "", 4.5, (0, 1000)),
    _optional("roughness_mm", N_("Roughness of the pipes"), "k", "mm", 0.5, (0.001, 5)),
    _optional("laying", N_("Laying"), "", "", "buried", options=LAYINGS),
    _optional("insulation_mm", N_("Insulation thickness"), r"\delta", "mm", 70, (10, 300)),
    _optional("depth_m", N_("Depth of the pipes' axis"), "h", "m", 2.2, (0.6, 10)),
    _optional("booster_m", N_("Head of the supply booster"), N_("H[b1]"), "m", 20, (0, 300)),
    _optional("return_booster_m", N_("Head of the return booster"), N_("H[b2]"), "m", 20, (0, 300)),
    _optional("hold_return_m", N_("Head that a valve holds in the return"), "", "m", 40, (0.1, 500)),
    _optional("zone_static_m", N_("Static head of the zone beyond"), "", "m", 40, (0.1, 500)),
    _optional("loop_height_m", N_("Reach of a loop"), "", "m", 3, (0.5, 30)),
)
_INSULATION = (
    Key("thickness_mm", N_("Insulation thickness"), r"\delta", "mm", 70, (10, 300)),
    Key("conductivity_w_mk", N_("Conductivity of the insulation"), N_(r"\lambda[ins]"), "W/(m·K)", 0.04,
        (0.01, 0.3)),
    Key("fittings_share", N_("Extra loss of supports and valves"), r"\beta", "", 0.3, (0, 1)),
    Key("allowed_loss_percent", N_("Acceptable share of heat losses"), "", "%", 10, (1, 100)),
)
_CHANNEL = (
    Key("depth_m", N_("Depth of the pipes' axis"), "h", "m", 2.2, (0.6, 10)),
    Key("gap_mm", N_("Gap between buried pipes"), N_("b[gap]"), "mm", 150, (50, 2000)),
    Key("wall_w_mk", N_("Conductivity of the channel's walls"), N_(r"\lambda[w]"), "W/(m·K)", 1.3, (0.3, 3)),
    Key("soil_w_mk", N_("Conductivity of the soil"), N_(r"\lambda[gr]"), "W/(m·K)", 1.3, (0.2, 4)),
)
_STEAM = (
    _text("name", N_("Designation"), "P"),
    _required("heat_gj_t", N_("Heat for a tonne of product"), N_("q[p]"), "GJ/t", 0.71, (0.01, 100)),
    _required("output_t_month", N_("Output in a month"), "N", "t", 2000, (1, 1e6)),
    _required("consumer_abs_mpa", N_("Absolute pressure that the process needs"), N_("p[p]"), "MPa", 0.79,
              (0.12, 4)),
    _optional("consumer_c", N_("Temperature that the process needs"), N_("t[p]"), "°C", 300, (100, 550)),
    Key("condensate_share", N_("Share of condensate returned"), N_(r"\beta[c]"), "", 0.5, (0, 1)),
    Key("condensate_c", N_("Temperature of the condensate"), N_("t[c]"), "°C", 80, (5, 100)),
    _required("length_m", N_("Length of the line"), N_("l[s]"), "m", 1000, (5, 10_000)),
    _optional("inlet_abs_mpa", N_("Absolute pressure at the inlet"), "p[0]", "MPa", 1.0, (0.15, 4)),
    _optional("inlet_c", N_("Steam temperature at the inlet"), "t[0]", "°C", 340, (100, 550)),
    _optional("dn", N_("Nominal diameter"), "", "mm", 80, (15, 1400), whole=True),
    _optional("equivalent_length_m", N_("Equivalent length of the fittings"), N_("l[e]"), "m", 90, (0, 9000)),
    Key("insulation_mm", N_("Insulation thickness"), N_(r"\delta[s]"), "mm", 70, (10, 400)),
    Key("conductivity_w_mk", N_("Conductivity of the insulation"), N_(r"\lambda[s]"), "W/(m·K)", 0.053,
        (0.01, 0.3)),
)
_PUMPS = (
    _optional("network_flow_m3_h", N_("Rated flow of the network pump"), "", "m³/h", 12, (0.01, 20_000)),
    _optional("network_head_m", N_("Rated head of the network pump"), "", "m", 55, (1, 300)),
    _optional("makeup_flow_m3_h", N_("Rated flow of the make-up pump"), "", "m³/h", 0.5, (0.01, 20_000)),
    _optional("makeup_head_m", N_("Rated head of the make-up pump"), "", "m", 65, (1, 300)),
)
_BOILERS = (
    _text("type", N_("Boiler type"), "E-1.6-9"),
    _optional("steam_t_h", N_("Steam output of one boiler"), "D[1]", "t/h", 1.6, (0.1, 200)),
    _optional("output_mw", N_("Output of one hot-water boiler"), "Q[1]", "MW", 4.65, (0.005, 250)),
    _optional("count", N_("Boilers installed"), "n", "", 3, (1, 100), whole=True),
    Key("efficiency", N_("Efficiency of the boilers"), r"\eta", "", 0.92, (0.5, 1)),
    _optional("superheater_c", N_("Temperature after the superheater"), "", "°C", 250, (100, 550)),
    Key("drum_abs_mpa", N_("Absolute pressure in the drum"), "", "MPa", 1.0, (0.3, 4)),
    Key("heating_steam_abs_mpa", N_("Absolute pressure of the heating steam"), "", "MPa", 0.6, (0.15, 4),
        up_to="drum_abs_mpa"),
    _optional("heating_steam_c", N_("Temperature of the heating steam"), "", "°C", 190, (100, 450)),
    Key("heater_condensate_c", N_("Condensate of the heaters"), N_("t[hc]"), "°C", 80, (30, 100)),
    Key("separator_abs_mpa", N_("Absolute pressure in the separator"), "", "MPa", 0.16, (0.12, 0.25)),
    Key("deaerator_c", N_("Temperature in the deaerator"), N_("t[da]"), "°C", 104, (100, 110)),
    Key("blowdown_share", N_("Share of blowdown"), N_("k[bl]"), "", 0.05, (0.005, 0.2)),
    Key("own_needs_share", N_("Share of leaks and other own needs"), N_("k[own]"), "", 0.05, (0, 0.2)),
    _choice("network_losses", N_("Heat losses of the network"),
            {"calculated": N_("As calculated"), "allowance": N_("By an efficiency of 0.96")}, "calculated"),
    _choice("makeup_rule", N_("Rule for the network's make-up"),
            {"volume": N_("By the system's volume"), "circulation": N_("2 % of the flow")}, "volume"),
)
_SUBSTATION = (
    _text("name", N_("Consumer"), "Quarter 1"),
    Key("clean_w_m2k", N_("Heat transfer coefficient of a clean heater"), "k[0]", "W/(m²·K)", 3500,
        (300, 10_000)),
    Key("scale_mm", N_("Thickness of scale"), N_(r"\delta[sc]"), "mm", 0.3, (0, 3)),
)
_COMPENSATORS = (
    Key("spacing_m", N_("Greatest distance between fixed supports"), N_("L[max]"), "m", 100, (20, 250)),
    _optional("height_m", N_("Reach of a loop"), "", "m", 3, (0.5, 30)),
    Key("cold_spring", N_("Share of cold springing"), r"\varepsilon", "", 0.5, (0, 0.5)),
    Key("allowed_mpa", N_("Allowed stress from expansion"), N_(r"\sigma[a]"), "MPa", 110, (40, 250)),
    Key("weight_mpa", N_("Allowed stress from weight"), N_(r"\sigma[g]"), "MPa", 35, (10, 100)),
)
_PROFILE = (Key("min_slope", N_("Least slope"), N_("i[min]"), "", MIN_SLOPE, (0.001, 0.01)),)
_SCHEDULE = (Key("spare_share", N_("Spare pipe for cutting"), N_("k[sp]"), "", 0.02, (0, 0.2)),)
# fmt: on

PARTS = {
    "report": Part(N_("Title page"), "report_", _REPORT),
    "climate": Part(N_("Climate"), "", _CLIMATE),
    "consumer": Part(N_("Consumers"), "consumer{}_", _CONSUMER),
    "steam": Part(N_("Process steam"), "steam_", _STEAM, optional=True),
    "network": Part(N_("Water network"), "", _NETWORK),
    "section": Part(N_("Sections"), "section{}_", _SECTION),
    "insulation": Part(N_("Insulation of the water network"), "insulation_", _INSULATION),
    "channel": Part(N_("Channels and soil"), "channel_", _CHANNEL),
    "pumps": Part(N_("Chosen pumps"), "pumps_", _PUMPS),
    "boilers": Part(N_("Boilers"), "boilers_", _BOILERS),
    "substation": Part(N_("Substation"), "substation_", _SUBSTATION, optional=True),
    "compensators": Part(N_("Compensators and supports"), "compensators_", _COMPENSATORS, optional=True),
    "profile": Part(N_("Longitudinal profile"), "profile_", _PROFILE, optional=True),
    "schedule": Part(N_("Schedule of pipes and equipment"), "schedule_", _SCHEDULE, optional=True),
}


def place_of(name: str) -> tuple[str, int, str]:
    """The table, the entry's number (0 if single) and the key of a value. The table is empty if none has it.

    >>> place_of("section12_dn"), place_of("supply_c")
    (('section', 12, 'dn'), ('network', 0, 'supply_c'))
    """
    for table, part in PARTS.items():
        found = re.fullmatch(part.prefix.format(r"(?P<entry>[1-9]\d*)") + "(?P<key>.+)", name)
        if found and found["key"] in part.by_name:
            return table, int(found.groupdict().get("entry", 0)), found["key"]
    return "", 0, name
