"""Problems for lecture 11."""

from dataclasses import replace

from heatlab.course._steps import Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, following, problem
from heatlab.i18n import N_
from heatlab.physics import buried_pair, expansion, supports

_DEPTH = Drawn("depth_m", N_("Depth of the pipes' axes"), "h", "m").within(1, 1.8, 0.1)
_SPACING = Drawn("spacing_m", N_("Distance between the axes"), "s", "m").within(0.55, 0.8, 0.05)
_SOIL = Drawn("soil_w_mk", N_("Conductivity of the soil"), N_(r"\lambda_soil"), "W/(m·K)").within(1, 2.2, 0.1)
_TRENCH = (g.OUTER, g.THICKNESS, g.CONDUCTIVITY.within(0.03, 0.04, 0.001), _DEPTH, _SPACING, _SOIL)
_OWN = Step(
    "own_mk_w",
    N_("Resistance of one pipe and its soil"),
    "R",
    "m·K/W",
    compute=calls(buried_pair.buried_resistance_mk_w),
    points=0,
)
_MUTUAL = Step(
    "mutual_mk_w",
    N_("Mutual resistance of the pipes"),
    "R_0",
    "m·K/W",
    compute=calls(buried_pair.mutual_resistance_mk_w),
    points=0,
)
_STEEL = (
    g.OUTER.one_of(159, 219, 273, 325),
    Drawn("wall_mm", N_("Thickness of the wall"), "s", "mm").within(5, 8),
)
_MODULUS = Drawn("modulus_mpa", N_("Elastic modulus of steel"), "E", "MPa").one_of(
    expansion.ELASTIC_MODULUS_MPA
)
_SECTION = Step(
    "section_cm3", N_("Section modulus"), "W", "cm³", compute=calls(expansion.section_modulus_cm3), points=0
)
_WEIGHT = Drawn("weight_n_m", N_("Weight of a metre of pipe"), "w", "N/m").within(500, 1500, 20)
_ELONGATION = Drawn("elongation_mm", N_("Thermal elongation"), r"\Delta l", "mm").within(80, 180, 5)
_FROM_FITTING = Slip(
    "from_zero",
    N_("The pipe warms from its temperature at installation, which is below zero."),
    scaled={"installation_c": 0},
)


def _side(name: str, label: str, symbol: str, length: str) -> Step:
    formula = rf"\frac{{<friction> \cdot <weight_n_m> \cdot <{length}>}}{{1000}} + <loop_kn>"
    drag = calls(supports.friction_force_kn, length_m=length)
    return Step(name, label, symbol, "kN", formula, compute=lambda v: drag(v) + v.loop_kn)


PROBLEMS = (
    problem(
        N_("A buried pair"),
        N_(
            "Equal supply and return pipes lie side by side in the ground, each warming the soil "
            "round the other."
        ),
        N_(
            "Each pipe's excess over the ground is its own loss times its resistance, plus its "
            "neighbour's loss times the mutual one. Solve the two equations."
        ),
        [g.SUPPLY.within(85, 110), g.RETURN.within(48, 58), g.GROUND, *(given.hidden for given in _TRENCH)],
        _OWN,
        _MUTUAL,
        Step(
            "supply_w_m",
            g.SUPPLY_LOSS,
            "q_1",
            "W/m",
            r"\frac{(<supply_c> - <ground_c>) \cdot <own_mk_w> - (<return_c> - <ground_c>)"
            r" \cdot <mutual_mk_w>}{<own_mk_w>^2 - <mutual_mk_w>^2}",
            compute=calls(buried_pair.buried_pair_loss, "supply_w_m"),
            slips=[
                Slip(
                    "alone",
                    N_("This is a pipe alone in the ground. Its neighbour lowers its loss."),
                    compute=lambda v: (v.supply_c - v.ground_c) / v.own_mk_w,
                )
            ],
        ),
    ),
    problem(
        N_("A pipe grows"),
        N_(
            "A straight steel pipe is laid in a frost and then warmed. Find its growth if it is "
            "free, and its stress if it is held at both ends and stays elastic."
        ),
        N_(
            "The strain is the coefficient times the warming. Times the length it gives the "
            "growth, and times the modulus, the stress."
        ),
        [
            g.LENGTH.within(40, 120, 5),
            replace(g.SUPPLY, name="water_c"),
            Drawn("installation_c", N_("Temperature at installation"), N_("t_inst"), "°C").within(-20, -5),
            Drawn("expansion_per_k", N_("Coefficient of expansion"), r"\alpha", "1/K").one_of(
                expansion.EXPANSION_PER_K
            ),
            _MODULUS,
        ],
        Step(
            "elongation_mm",
            _ELONGATION.label,
            r"\Delta l",
            "mm",
            r"1000 \cdot <expansion_per_k> \cdot <length_m> \cdot (<water_c> - <installation_c>)",
            compute=calls(expansion.elongation_mm),
            slips=[_FROM_FITTING],
        ),
        Step(
            "stress_mpa",
            N_("Stress in the held pipe"),
            r"\sigma",
            "MPa",
            r"<modulus_mpa> \cdot <expansion_per_k> \cdot (<water_c> - <installation_c>)",
            compute=calls(expansion.restrained_stress_mpa),
            slips=[_FROM_FITTING],
        ),
    ),
    problem(
        N_("A U-loop"),
        N_("A U-loop with rigid corners takes up an elongation, with no cold springing."),
        N_(
            "The force acts through the elastic centre, so the moment is greatest at the point "
            "farthest from it. Bring every value to metres and pascals."
        ),
        [
            _ELONGATION,
            Drawn("height_m", N_("Height of the loop"), "H", "m").within(4, 7, 0.5),
            _MODULUS,
            *(given.hidden for given in _STEEL),
            Drawn("width_m", "").within(2, 4).hidden,
            Drawn("arm_m", "").within(6, 10).hidden,
        ],
        Step(
            "centre_m",
            N_("Distance of the elastic centre from the pipe's axis"),
            "y",
            "m",
            compute=calls(expansion.u_loop, "centre_m"),
            points=0,
        ),
        Step(
            "line_inertia_m3",
            N_("Moment of inertia of the loop's axis"),
            "I_x",
            "m³",
            compute=calls(expansion.u_loop, "line_inertia_m3"),
            points=0,
        ),
        Step(
            "inertia_cm4",
            N_("Moment of inertia of the section"),
            "I",
            "cm⁴",
            compute=calls(expansion.inertia_cm4),
            points=0,
        ),
        _SECTION,
        Step(
            "force_kn",
            N_("Force of the loop"),
            "P",
            "kN",
            r"\frac{<elongation_mm> \cdot <modulus_mpa> \cdot <inertia_cm4>}{10^8"
            r" \cdot <line_inertia_m3>}",
            compute=calls(expansion.u_loop, "force_kn"),
        ),
        Step(
            "stress_mpa",
            N_("Greatest bending stress"),
            r"\sigma",
            "MPa",
            r"\frac{1000 \cdot <force_kn> \cdot \max(<height_m> - <centre_m>;\ <centre_m>)}"
            r"{<section_cm3>}",
            compute=following(
                calls(expansion.u_loop, "stress_mpa"), force_kn=calls(expansion.u_loop, "force_kn")
            ),
        ),
        sensible=lambda v: v.stress_mpa < 150,
    ),
    problem(
        N_("The span between supports"),
        N_("A pipe full of water rests on many sliding supports, equally spaced."),
        N_(
            "Over a support the moment is the weight of a metre times the span squared, over 12. "
            "A megapascal times a cubic centimetre is a newton-metre."
        ),
        [
            Drawn("allowed_mpa", N_("Stress allowed for the weight"), r"\sigma_w", "MPa").within(25, 40),
            *(given.hidden for given in _STEEL),
            g.THICKNESS.hidden,
        ],
        _SECTION,
        Step("weight_n_m", _WEIGHT.label, "w", "N/m", compute=calls(supports.pipe_weight_n_m), points=0),
        Step(
            "span_m",
            N_("Longest span"),
            "l",
            "m",
            r"\sqrt{\frac{12 \cdot <allowed_mpa> \cdot <section_cm3>}{<weight_n_m>}}",
            compute=calls(supports.span_m),
            slips=[
                Slip(
                    "single_span",
                    N_("The 8 is for a beam on two supports. A continuous pipe has 12."),
                    factor=(8 / 12) ** 0.5,
                )
            ],
        ),
    ),
    problem(
        N_("The load on a fixed support"),
        N_(
            "On each side of a fixed support the pipe slides on its supports as far as a U-loop. "
            "The two loops are alike."
        ),
        N_(
            "Each side pushes with its friction and its loop. Only 0.7 of the smaller force is "
            "trusted to offset the larger."
        ),
        [
            _WEIGHT,
            Drawn("friction", N_("Friction coefficient of the sliding supports"), r"\mu").one_of(0.3, 0.4),
            Drawn("long_m", N_("Length of the longer side"), "l_1", "m").within(45, 70, 5),
            Drawn("short_m", N_("Length of the shorter side"), "l_2", "m").within(20, 40, 5),
            Drawn("loop_kn", N_("Force of the loop"), "P", "kN").within(3, 12, 0.5),
        ],
        _side("one_side_kn", N_("Force from the longer side"), "N_1", "long_m"),
        _side("other_side_kn", N_("Force from the shorter side"), "N_2", "short_m"),
        Step(
            "support_kn",
            N_("Load on the support"),
            "N",
            "kN",
            r"<one_side_kn> - 0.7 \cdot <other_side_kn>",
            compute=calls(supports.fixed_support_kn),
            slips=[
                Slip(
                    "full_offset",
                    N_("The smaller force is taken off in full. Count only 0.7 of it."),
                    compute=lambda v: v.one_side_kn - v.other_side_kn,
                )
            ],
        ),
    ),
)
