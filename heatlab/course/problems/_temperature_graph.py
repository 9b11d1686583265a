"""Problems for lecture 4."""

from dataclasses import replace

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import carrier, elevator, pumps, regulation

_DESIGN_MIXED = Drawn("mixed_c", N_("Design mixed temperature"), r"\tau'_3", "°C").one_of(95, 105)
_GRAPH = (g.DESIGN_SUPPLY, _DESIGN_MIXED, g.DESIGN_RETURN)
_ACTUAL_SUPPLY = replace(g.SUPPLY, name="actual_supply_c")
_RELATIVE_LOAD = N_("Relative load")
_RADIATORS = r"\left(\frac{<mixed_c> + <return_c>}{2} - <indoor_c>\right)"


def _graph(v: Known) -> regulation.TemperatureGraph:
    """In the weather that the student's own relative load stands for."""
    outdoor_c = v.indoor_c - v.relative_load * (v.indoor_c - v.design_outdoor_c)
    return calls(regulation.temperature_graph, outdoor_c=outdoor_c)(v)


_break_point_c = calls(regulation.break_point_c, held_supply_c=70)

PROBLEMS = (
    problem(
        N_("Flow for a load"),
        N_("A network carries a load between its supply and return temperatures."),
        N_("Each kilogram gives up its specific heat times its cooling."),
        [g.LOAD.within(1000, 9000, 100), g.SUPPLY, g.RETURN, g.HEAT_CAPACITY],
        Step(
            "flow_kg_s",
            g.FLOW.label,
            "G",
            "kg/s",
            r"\frac{<load_kw>}{<heat_capacity_kj_kgk> \cdot (<supply_c> - <return_c>)}",
            compute=calls(carrier.network_flow_kg_s),
            slips=[
                Slip(
                    "no_return",
                    N_("The water cools only down to the return temperature."),
                    scaled={"return_c": 0},
                )
            ],
        ),
    ),
    problem(
        N_("A point of the graph"),
        N_("A network is under quality regulation. Find its temperatures in the given weather."),
        N_(
            "The radiators' mean excess over the room goes with the relative load to the power "
            "0.8. Both temperature drops go with the load itself."
        ),
        [*_GRAPH, g.INDOOR, g.DESIGN_OUTDOOR, g.OUTDOOR],
        Step(
            "relative_load",
            _RELATIVE_LOAD,
            "q",
            "",
            r"\frac{<indoor_c> - <outdoor_c>}{<indoor_c> - <design_outdoor_c>}",
            compute=calls(regulation.temperature_graph, "relative_load"),
            slips=[g.lost_minus("outdoor_c")],
        ),
        Step(
            "actual_return_c",
            g.RETURN.label,
            g.RETURN.symbol,
            "°C",
            rf"<indoor_c> + {_RADIATORS} \cdot <relative_load>^{{0.8}} - \frac{{<mixed_c>"
            rf" - <return_c>}}{{2}} \cdot <relative_load>",
            compute=lambda v: _graph(v).return_c,
            slips=[
                Slip(
                    "mixed_for_return",
                    N_(
                        "This is the mixed water. The return lies half of the drop below the radiators' mean."
                    ),
                    compute=lambda v: _graph(v).mixed_c,
                )
            ],
        ),
        Step(
            "actual_supply_c",
            g.SUPPLY.label,
            g.SUPPLY.symbol,
            "°C",
            r"<actual_return_c> + (<supply_c> - <return_c>) \cdot <relative_load>",
            compute=lambda v: v.actual_return_c + _graph(v).supply_c - _graph(v).return_c,
        ),
        sensible=lambda v: v.actual_supply_c > 70,
    ),
    problem(
        N_("Mixed water in mild weather"),
        N_("An elevator was sized for the design temperatures. Today the network is cooler."),
        N_(
            "An elevator keeps its mixing ratio in any weather, so take the ratio from the design"
            " temperatures."
        ),
        [*_GRAPH, _ACTUAL_SUPPLY.within(76, 92), replace(g.RETURN, name="actual_return_c").within(45, 51)],
        Step(
            "ratio",
            N_("Mixing ratio"),
            "u",
            "",
            r"\frac{<supply_c> - <mixed_c>}{<mixed_c> - <return_c>}",
            compute=calls(elevator.mixing_ratio),
        ),
        Step(
            "actual_mixed_c",
            g.MIXED.label,
            g.MIXED.symbol,
            "°C",
            r"\frac{<actual_supply_c> + <ratio> \cdot <actual_return_c>}{1 + <ratio>}",
            compute=calls(
                elevator.mixed_temperature_c, supply_c="actual_supply_c", return_c="actual_return_c"
            ),
        ),
    ),
    problem(
        N_("The break point"),
        N_(
            "The graph's supply falls to 70 °C at the given relative load. Hot water keeps it "
            "from falling further."
        ),
        N_("Solve the definition of the relative load for the outdoor temperature."),
        [*(given.hidden for given in _GRAPH), g.INDOOR, g.DESIGN_OUTDOOR],
        Step(
            "relative_load",
            _RELATIVE_LOAD,
            "q",
            compute=lambda v: calls(
                regulation.temperature_graph, "relative_load", outdoor_c=_break_point_c(v)
            )(v),
            points=0,
        ),
        Step(
            "break_point_c",
            N_("Outdoor temperature at the break point"),
            N_("t_break"),
            "°C",
            r"<indoor_c> - <relative_load> \cdot (<indoor_c> - <design_outdoor_c>)",
            compute=_break_point_c,
        ),
        sensible=lambda v: abs(v.break_point_c) > 1,
    ),
    problem(
        N_("Making up for a lowered graph"),
        N_(
            "In the design frost the source gives less than the design supply. More flow is to "
            "keep the rooms warm; the pipes and the mixing ratio stay the same."
        ),
        N_(
            "The radiators need their design mean temperature. The supply's lead over that mean "
            "is in inverse proportion to the flow, and a pump's power goes with the cube of the "
            "flow."
        ),
        [
            g.DESIGN_SUPPLY.within(145, 150, 5),
            _DESIGN_MIXED,
            g.DESIGN_RETURN,
            _ACTUAL_SUPPLY.within(128, 140),
        ],
        Step(
            "relative_flow",
            N_("Flow over the design flow"),
            "g",
            "",
            r"\frac{<supply_c> - (<mixed_c> + <return_c>) / 2}{<actual_supply_c> - (<mixed_c>"
            r" + <return_c>) / 2}",
            compute=calls(regulation.relative_flow_needed, outdoor_c=-30, design_outdoor_c=-30),
        ),
        Step(
            "relative_power",
            N_("Pump power over the design power"),
            "N/N'",
            "",
            "<relative_flow>^3",
            compute=calls(pumps.affinity, "power", speed_ratio="relative_flow"),
            slips=[
                Slip(
                    "square",
                    N_("The square gives the head. Power is head times flow."),
                    compute=calls(pumps.affinity, "head", speed_ratio="relative_flow"),
                )
            ],
        ),
    ),
)
