"""Problems for lecture 5."""

from dataclasses import replace

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import friction, pumps, sizing, water

_FRICTION_FACTOR = N_("Friction factor")
_FRICTION = N_("Specific friction loss")


def _pipe(v: Known) -> friction.PipeFlow:
    return calls(friction.water_flow)(v)


def _head_m(v: Known, pipes_loss_m: float) -> float:
    return calls(pumps.circuit_head_m, pipes_loss_m=pipes_loss_m)(v)


PROBLEMS = (
    problem(
        N_("Friction in a main"),
        N_("Water flows through a straight steel pipe."),
        N_(
            "The velocity is the volume flow over the bore's area. Then use Darcy–Weisbach, with "
            "the bore in metres."
        ),
        [
            g.FLOW.within(5, 70, 0.5),
            g.BORE,
            replace(g.SUPPLY, name="temperature_c").within(70, 130, 10).hidden,
        ],
        Step(
            "density_kg_m3",
            N_("Density of the water"),
            r"\rho",
            "kg/m³",
            compute=calls(water.density_kg_m3),
            points=0,
        ),
        Step(
            "friction_factor",
            _FRICTION_FACTOR,
            r"\lambda",
            compute=lambda v: _pipe(v).friction_factor,
            points=0,
        ),
        Step(
            "velocity_m_s",
            N_("Velocity"),
            "w",
            "m/s",
            r"\frac{4 \cdot <flow_kg_s>}{<density_kg_m3> \cdot \pi \cdot <diameter_mm/1000>^2}",
            compute=lambda v: _pipe(v).velocity_m_s,
            slips=[Slip("diameter_for_radius", N_("The area of a circle is πd²/4, not πd²."), factor=0.25)],
        ),
        Step(
            "friction_pa_m",
            _FRICTION,
            "R",
            "Pa/m",
            r"\frac{<friction_factor>}{<diameter_mm/1000>} \cdot \frac{<density_kg_m3>"
            r" \cdot <velocity_m_s>^2}{2}",
            compute=lambda v: _pipe(v).friction_pa_m * (v.velocity_m_s / _pipe(v).velocity_m_s) ** 2,
            slips=[Slip("no_half", N_("The dynamic pressure is ρw²/2: the 2 is missing."), factor=2)],
        ),
        sensible=lambda v: 25 < v.friction_pa_m < sizing.BRANCH_LIMIT_PA_M,
    ),
    problem(
        N_("Fittings as a length of pipe"),
        N_(
            "Find the friction factor by Altshul, and the straight pipe that loses as much as a "
            "section's fittings."
        ),
        N_(
            "Roughness and bore go into Altshul's formula in the same unit. For the length, set "
            "the friction loss equal to the local one."
        ),
        [
            g.BORE,
            Drawn("roughness_mm", N_("Equivalent roughness"), "k", "mm").one_of(0.5, 0.75, 1),
            Drawn("reynolds", N_("Reynolds number"), r"\mathrm{Re}").within(200_000, 900_000, 10_000),
            g.ZETA,
        ],
        Step(
            "friction_factor",
            _FRICTION_FACTOR,
            r"\lambda",
            "",
            r"0.11 \cdot \left(\frac{<roughness_mm>}{<diameter_mm>} + \frac{68}{<reynolds>}\right)^{0.25}",
            compute=lambda v: friction.altshul_friction_factor(
                reynolds=v.reynolds, relative_roughness=v.roughness_mm / v.diameter_mm
            ),
        ),
        Step(
            "equivalent_length_m",
            N_("Equivalent length"),
            N_("l_e"),
            "m",
            r"<zeta> \cdot \frac{<diameter_mm/1000>}{<friction_factor>}",
            compute=lambda v: calls(
                friction.PipeFlow, velocity_m_s=0, dynamic_pressure_pa=0, friction_pa_m=0
            )(v).equivalent_length_m(zeta=v.zeta),
        ),
    ),
    problem(
        N_("Spending a head"),
        N_(
            "A supply main may lose a given head. Its fittings are not yet known, so estimate "
            "their share from the flow."
        ),
        N_(
            "The share grows with the root of the flow. A metre of head is 9806.65 Pa, and the "
            "fittings lengthen the pipe by their share."
        ),
        [
            Drawn("head_loss_m", N_("Head that may be lost"), r"\Delta H", "m").within(6, 12, 0.5),
            g.LENGTH.within(900, 1800, 50),
            g.FLOW.within(15, 90),
            Drawn("z", N_("Coefficient of local losses"), "z").within(0.03, 0.05, 0.01),
        ],
        Step(
            "local_share",
            N_("Share of local losses"),
            r"\alpha",
            "",
            r"<z> \cdot \sqrt{<flow_kg_s>}",
            compute=calls(sizing.local_loss_share),
        ),
        Step(
            "friction_pa_m",
            _FRICTION,
            "R",
            "Pa/m",
            r"\frac{9806.65 \cdot <head_loss_m>}{<length_m> \cdot (1 + <local_share>)}",
            compute=calls(sizing.allowed_friction_pa_m),
            slips=[Slip("no_local", N_("The local losses are left out."), scaled={"local_share": 0})],
        ),
    ),
    problem(
        N_("The network pump"),
        N_("A closed network has equal supply and return pipes. Its farthest consumer stands on a hill."),
        N_(
            "The pump makes good every loss round the ring. Water that climbs in the supply comes"
            " down in the return."
        ),
        [
            Drawn("source_loss_m", N_("Head lost in the source"), N_(r"\Delta H_src"), "m").within(10, 20),
            Drawn("pipe_loss_m", N_("Head lost in the supply pipe"), r"\Delta H_1", "m").within(8, 24, 0.5),
            Drawn("consumer_head_m", N_("Head that the consumer needs"), N_(r"\Delta H_con"), "m").within(
                15, 25
            ),
            Drawn("rise_m", N_("Height of the consumer over the source"), "z", "m").within(8, 25),
            Drawn("flow_m3_h", N_("Flow of the pump"), "V", "m³/h").within(60, 400, 10),
            Drawn("efficiency", N_("Efficiency of the pump"), r"\eta").within(0.68, 0.82, 0.01),
        ],
        Step(
            "head_m",
            N_("Head of the pump"),
            N_("H_pump"),
            "m",
            r"<source_loss_m> + 2 \cdot <pipe_loss_m> + <consumer_head_m>",
            compute=lambda v: _head_m(v, 2 * v.pipe_loss_m),
            slips=[
                Slip(
                    "one_pipe",
                    N_("The return pipe loses as much as the supply."),
                    scaled={"pipe_loss_m": 0.5},
                ),
                Slip(
                    "hill",
                    N_("The hill costs the pump nothing: the ring is closed."),
                    compute=lambda v: _head_m(v, 2 * v.pipe_loss_m + v.rise_m),
                ),
            ],
        ),
        Step(
            "power_kw",
            N_("Power on the shaft"),
            "N",
            "kW",
            r"\frac{9.807 \cdot <flow_m3_h> \cdot <head_m>}{3600 \cdot <efficiency>}",
            compute=lambda v: calls(pumps.shaft_power_w)(v) / 1000,
        ),
    ),
    problem(
        N_("An orifice for a near consumer"),
        N_("A consumer near the source has more head than it needs. An orifice is to take up the rest."),
        N_("The orifice takes only the excess head, and its formula wants the flow in t/h."),
        [
            g.FLOW.within(0.8, 4, 0.1),
            Drawn("available_head_m", N_("Available head"), r"\Delta H", "m").within(30, 55),
            Drawn("consumer_head_m", N_("Head that the consumer needs"), N_(r"\Delta H_con"), "m").within(
                12, 20
            ),
        ],
        Step(
            "orifice_mm",
            N_("Diameter of the orifice"),
            "d",
            "mm",
            r"10 \cdot \left(\frac{(3.6 \cdot <flow_kg_s>)^2}{<available_head_m>"
            r" - <consumer_head_m>}\right)^{0.25}",
            compute=lambda v: sizing.orifice_mm(
                flow_kg_s=v.flow_kg_s, head_m=v.available_head_m - v.consumer_head_m
            ),
            slips=[
                Slip(
                    "kg_s",
                    N_("The flow went in as kg/s. This formula needs t/h."),
                    scaled={"flow_kg_s": 1 / 3.6},
                ),
                Slip(
                    "whole_head",
                    N_("This orifice would leave the consumer no head at all."),
                    scaled={"consumer_head_m": 0},
                ),
            ],
        ),
    ),
)
