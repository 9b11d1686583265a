"""Problems for lecture 3."""

from dataclasses import replace

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, following, problem
from heatlab.i18n import N_
from heatlab.physics import elevator, substation

_RATIO = Step(
    "ratio",
    N_("Mixing ratio"),
    "u",
    "",
    r"\frac{<supply_c> - <mixed_c>}{<mixed_c> - <return_c>}",
    compute=calls(elevator.mixing_ratio),
    slips=[
        Slip(
            "whole_flow",
            N_(
                "This is the whole flow over the network's. The ratio counts only the return water "
                "that is mixed in."
            ),
            compute=lambda v: 1 + calls(elevator.mixing_ratio)(v),
        )
    ],
)
_NETWORK_FLOW = Step(
    "network_t_h",
    N_("Flow from the network"),
    "G",
    "t/h",
    r"\frac{3.6 \cdot <load_kw>}{<heat_capacity_kj_kgk> \cdot (<supply_c> - <return_c>)}",
    compute=calls(elevator.mixing, "network_t_h"),
)
_LOSS = Drawn("system_loss_m", N_("Head lost in the heating system"), "h", "m").within(0.8, 1.5, 0.05)
_HEAD = Drawn("available_head_m", N_("Available head"), r"\Delta H", "m").within(15, 28)


def _sized(v: Known) -> elevator.Elevator:
    return calls(elevator.size_elevator)(v)


PROBLEMS = (
    problem(
        N_("Flows at a mixing point"),
        N_("Return water is mixed into the network's supply to cool it for the radiators."),
        N_(
            "The network water cools from supply to return. What it loses down to the mixed "
            "temperature, the return water gains."
        ),
        [g.LOAD, g.SUPPLY, g.MIXED, g.RETURN, g.HEAT_CAPACITY],
        _RATIO,
        _NETWORK_FLOW,
        Step(
            "system_t_h",
            N_("Flow through the radiators"),
            "G_3",
            "t/h",
            r"(1 + <ratio>) \cdot <network_t_h>",
            compute=lambda v: (1 + v.ratio) * v.network_t_h,
            slips=[
                Slip(
                    "bypass_only",
                    N_("This is only the water that is mixed in. Add the network's."),
                    compute=lambda v: v.ratio * v.network_t_h,
                )
            ],
        ),
    ),
    problem(
        N_("The head for an elevator"),
        N_(
            "A house is to be connected through an elevator. Find the least available head at which it works."
        ),
        N_(
            "Start with the mixing ratio. The head grows with the square of the whole flow over "
            "the network's."
        ),
        [g.SUPPLY.within(135, 150, 5), g.MIXED.within(90, 95, 5), g.RETURN, _LOSS],
        _RATIO,
        Step(
            "needed_head_m",
            N_("Head that the elevator needs"),
            N_(r"\Delta H_min"),
            "m",
            r"1.4 \cdot <system_loss_m> \cdot (1 + <ratio>)^2",
            compute=calls(elevator.needed_head_m),
            slips=[
                Slip(
                    "ratio_alone",
                    N_("Square 1 + u, not u alone."),
                    compute=lambda v: calls(elevator.needed_head_m, ratio=v.ratio - 1)(v),
                )
            ],
        ),
    ),
    problem(
        N_("Throat and nozzle"),
        N_("Size an elevator whose nozzle takes up the whole available head."),
        N_(
            "The throat passes the mixed flow against the system's loss; the nozzle passes the "
            "network's flow under the available head. Both formulas take t/h and metres."
        ),
        [
            g.LOAD.within(150, 500, 10).hidden,
            g.SUPPLY.within(130, 150, 5).hidden,
            g.MIXED.one_of(95).hidden,
            g.RETURN.one_of(70).hidden,
            _LOSS,
            _HEAD,
        ],
        replace(_RATIO, formula="", slips=(), points=0),
        replace(_NETWORK_FLOW, formula="", points=0),
        Step(
            "throat_mm",
            N_("Diameter of the throat"),
            N_("d_throat"),
            "mm",
            r"8.5 \cdot \sqrt{\frac{<network_t_h> \cdot (1 + <ratio>)}{\sqrt{<system_loss_m>}}}",
            compute=lambda v: _sized(v).throat_mm,
        ),
        Step(
            "nozzle_mm",
            N_("Diameter of the nozzle"),
            N_("d_nozzle"),
            "mm",
            r"9.6 \cdot \sqrt{\frac{<network_t_h>}{\sqrt{<available_head_m>}}}",
            compute=lambda v: _sized(v).nozzle_mm,
        ),
        sensible=lambda v: _sized(v).throttled_head_m == 0,
    ),
    problem(
        N_("An elevator short of head"),
        N_(
            "At the end of a main the head is too low for an elevator to draw in all the return "
            "water that it should. The return stays as given."
        ),
        N_(
            "Solve the formula of the needed head for u. Then mix one kilogram of supply with u "
            "kilograms of return."
        ),
        [
            _HEAD.within(6, 10, 0.5),
            _LOSS.within(1, 1.5, 0.05),
            g.SUPPLY.within(145, 150),
            g.RETURN.one_of(70),
        ],
        replace(
            _RATIO,
            formula=r"\sqrt{\frac{<available_head_m>}{1.4 \cdot <system_loss_m>}} - 1",
            compute=calls(elevator.reachable_ratio),
            slips=(),
        ),
        Step(
            "mixed_c",
            g.MIXED.label,
            g.MIXED.symbol,
            "°C",
            r"\frac{<supply_c> + <ratio> \cdot <return_c>}{1 + <ratio>}",
            compute=calls(elevator.mixed_temperature_c),
        ),
    ),
    problem(
        N_("Taps of an open system"),
        N_("The taps take network water, mixed from the supply and the return."),
        N_(
            "The load counts from cold water. The supply's share is the one that lifts the return"
            " to the taps' temperature."
        ),
        [g.LOAD, g.SUPPLY.within(75, 95), g.RETURN.within(43, 51), g.HOT, g.COLD, g.HEAT_CAPACITY],
        Step(
            "tap_t_h",
            N_("Water drawn by the taps"),
            N_("G_tap"),
            "t/h",
            r"\frac{3.6 \cdot <load_kw>}{<heat_capacity_kj_kgk> \cdot (<hot_c> - <cold_c>)}",
            compute=calls(substation.open_draw, "total_t_h"),
        ),
        Step(
            "from_supply_t_h",
            N_("Water drawn from the supply"),
            "G_1",
            "t/h",
            r"<tap_t_h> \cdot \frac{<hot_c> - <return_c>}{<supply_c> - <return_c>}",
            compute=following(
                calls(substation.open_draw, "from_supply_t_h"),
                tap_t_h=calls(substation.open_draw, "total_t_h"),
            ),
        ),
    ),
)
