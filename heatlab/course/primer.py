"""The exercises of the Python primer. They are checked just as a lab's steps are, and earn no marks."""

import math

from heatlab.course._definition import Lab
from heatlab.course._function_task import FunctionTask
from heatlab.course._session import Session
from heatlab.course._steps import Slip, Step
from heatlab.course._variants import Variant
from heatlab.i18n import N_
from heatlab.panels import Slider

_BRACKETS = N_("Only the first number after / divides. Put the whole denominator in brackets.")

_STEPS = (
    Step(
        "heat_kw",
        N_("Heat carried"),
        unit="kW",
        compute=lambda _v: 3.5 * 4.19 * (95 - 70),
        slips=[
            Slip(
                "no_brackets",
                N_("Python multiplies before it subtracts. Put the difference in brackets."),
                compute=lambda _v: 3.5 * 4.19 * 95 - 70,
            )
        ],
        hint=N_("Write the three factors with * between them."),
    ),
    Step(
        "flow_kg_s",
        N_("Water flow"),
        unit="kg/s",
        compute=lambda _v: 1200 / (4.19 * (150 - 70)),
        slips=[Slip("no_brackets", _BRACKETS, compute=lambda _v: 1200 / 4.19 * (150 - 70))],
        hint=_BRACKETS,
    ),
    Step(
        "reynolds",
        N_("Reynolds number"),
        compute=lambda _v: 1.2 * 0.1 / 0.295e-6,
        slips=[
            Slip("no_brackets", _BRACKETS, factor=1e-12),
            Slip("ten_e", N_("10e-6 is ten times 10⁻⁶. Write the number itself before e-6."), factor=0.1),
        ],
        hint=N_("Put the diameter in metres, and write the viscosity as 0.295e-6."),
    ),
    Step(
        "mean_difference_k",
        N_("Mean temperature difference"),
        unit="K",
        compute=lambda _v: (80 - 20) / math.log(80 / 20),
        slips=[Slip("log10", N_("The natural logarithm is math.log, not math.log10."), factor=math.log(10))],
        hint=N_("Put the numerator in brackets, and the whole fraction inside math.log."),
    ),
    Step(
        "area_m2",
        N_("Area of the bore"),
        unit="m²",
        compute=lambda _v: math.pi * 0.15**2 / 4,
        hint=N_("Change only what the message tells you to."),
    ),
)

_FUNCTION = FunctionTask(
    "water_flow_kg_s",
    N_("Water flow"),
    "kg/s",
    arguments=[
        Slider("load_kw", N_("Heat load"), "Q", "kW", low=100, high=5000, value=1200),
        Slider("supply_c", N_("Supply temperature"), "t_1", "°C", low=90, high=150, value=150),
        Slider("return_c", N_("Return temperature"), "t_2", "°C", low=40, high=70, value=70),
    ],
    reference=lambda load_kw, supply_c, return_c: load_kw / (4.19 * (supply_c - return_c)),
    slips=[Slip("no_brackets", _BRACKETS, compute=lambda v: v.load_kw / 4.19 * (v.supply_c - v.return_c))],
    hint=N_("Use the function's arguments in the formula, not the numbers of an earlier exercise."),
)


def open_primer() -> Session:
    """The primer's exercises, with a lab's ``answer``, ``check_function`` and ``plot_function``."""
    lab = Lab(
        name="primer",
        title=N_("Python primer"),
        givens=(),
        draw=lambda _dice: {"same_for_all": True},
        steps=_STEPS,
        example={},
        function=_FUNCTION,
    )
    return Session(lab, Variant())
