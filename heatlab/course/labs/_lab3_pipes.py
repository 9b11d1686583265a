"""The middle of lab 3's steps: the size and the head loss of the two sections of the main."""

from heatlab.course._steps import Compute, Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import water
from heatlab.physics.constants import PA_PER_M_HEAD, T_H_PER_KG_S
from heatlab.physics.friction import PipeFlow, water_flow
from heatlab.physics.pipes import SteelPipe, steel_pipe, steel_pipes
from heatlab.physics.sizing import choose_pipe, required_bore_mm

MEAN_WATER_C = 100.0  # one temperature for both pipes, as in the printed tables
# Hand work may come down on either side of a limit that a pipe meets this narrowly.
_BORDERLINE = 0.04

T_H_FOR_KG_S = N_("The flow went in as tonnes an hour. The velocity needs kilograms a second.")
NO_FITTINGS = N_("The losses in the fittings are missing: they add the share α to the friction.")
PASCALS = Slip("pa_for_m", N_("This is in pascals. The step asks for metres of head."), factor=PA_PER_M_HEAD)


def pipe_flow(flow_t_h: float, bore_mm: float, friction: str = "altshul") -> PipeFlow:
    """The flow in one pipe, by the lab's method."""
    return water_flow(
        flow_kg_s=flow_t_h / T_H_PER_KG_S, diameter_mm=bore_mm, temperature_c=MEAN_WATER_C, friction=friction
    )


def head_loss_m(friction_pa: float, local_share: float) -> float:
    """The head that one pipe loses to friction and fittings."""
    return friction_pa * (1 + local_share) / PA_PER_M_HEAD


def _section_steps(section: int, flow: str) -> tuple[Step, ...]:
    dn, bore, velocity, factor = (
        f"{name}_{section}{unit}"
        for name, unit in (("dn", ""), ("bore", "_mm"), ("velocity", "_m_s"), ("lambda", ""))
    )
    about = {"section": section}

    def size(v: Known, leeway: float = 0) -> SteelPipe:
        return choose_pipe(
            flow_kg_s=v[flow] / T_H_PER_KG_S,
            temperature_c=MEAN_WATER_C,
            limit_pa_m=v.limit_pa_m * (1 + leeway),
            friction="altshul",
        )

    def neighbour(places: int) -> Compute:
        return lambda v: steel_pipes()[steel_pipes().index(size(v)) + places].dn

    def friction_on(diameter: Compute) -> Compute:
        return lambda v: pipe_flow(v[flow], diameter(v)).friction_pa_m

    return (
        Step(
            f"needed_bore_{section}_mm",
            N_("Least bore of section {section}"),
            rf"d_{{{section},\min}}",
            "mm",
            rf"1000 \cdot \left(\frac{{1.39 \cdot 10^{{-5}} \cdot (<{flow}> / 3.6)^2}}"
            r"{<limit_pa_m>}\right)^{1/5.25}",
            about=about,
            compute=lambda v: required_bore_mm(
                flow_kg_s=v[flow] / T_H_PER_KG_S,
                friction_pa_m=v.limit_pa_m,
                density_kg_m3=water.density_kg_m3(temperature_c=MEAN_WATER_C),
            ),
            decimals=0,
            points=0,
        ),
        Step(
            dn,
            N_("Nominal size of section {section}"),
            rf"\mathrm{{DN}}_{section}",
            about=about,
            compute=lambda v: size(v).dn,
            also=[lambda v: size(v, _BORDERLINE).dn, lambda v: size(v, -_BORDERLINE).dn],
            tolerance=0,
            note=N_("The first pipe in the table whose bore is not smaller."),
            hint=N_("Work out the least bore from this section's flow in kg/s, and give the table's DN."),
            slips=(
                Slip(
                    "too_small",
                    N_("This pipe loses more than the limit. Round the bore up, not to the nearest."),
                    compute=neighbour(-1),
                ),
                Slip(
                    "too_large",
                    N_("A smaller, cheaper pipe also keeps within the limit."),
                    compute=neighbour(1),
                ),
                Slip(
                    "bore_for_dn",
                    N_("This is the bore. The step asks for the nominal size, DN."),
                    compute=lambda v: size(v).bore_mm,
                ),
            ),
        ),
        Step(
            bore,
            N_("Bore of section {section}"),
            f"d_{section}",
            "mm",
            about=about,
            compute=lambda v: steel_pipe(dn=v[dn]).bore_mm,
            points=0,
        ),
        Step(
            velocity,
            N_("Velocity in section {section}"),
            f"w_{section}",
            "m/s",
            rf"\frac{{4 \cdot <{flow}> / 3.6}}{{958 \cdot \pi \cdot <{bore}/1000>^2}}",
            about=about,
            compute=lambda v: pipe_flow(v[flow], v[bore]).velocity_m_s,
            points=0,
        ),
        Step(
            factor,
            N_("Friction factor of section {section}"),
            rf"\lambda_{section}",
            "",
            rf"0.11 \cdot \left(\frac{{0.0005}}{{<{bore}/1000>}}"
            rf" + \frac{{68 \cdot 0.294 \cdot 10^{{-6}}}}"
            rf"{{<{velocity}> \cdot <{bore}/1000>}}\right)^{{0.25}}",
            about=about,
            compute=lambda v: pipe_flow(v[flow], v[bore]).friction_factor,
            points=0,
        ),
        Step(
            f"friction_{section}_pa_m",
            N_("Specific friction loss of section {section}"),
            f"R_{section}",
            "Pa/m",
            rf"\frac{{<{factor}>}}{{<{bore}/1000>}} \cdot \frac{{958 \cdot <{velocity}>^2}}{{2}}",
            about=about,
            compute=friction_on(lambda v: v[bore]),
            also=[lambda v: pipe_flow(v[flow], v[bore], "colebrook").friction_pa_m],
            tolerance=0.02,
            hint=N_("Check the velocity first: in a main it lies between about 0.6 and 2.5 m/s."),
            slips=(
                Slip("t_h_for_kg_s", T_H_FOR_KG_S, scaled={flow: T_H_PER_KG_S}),
                Slip(
                    "outer_for_bore",
                    N_("This used the outer diameter. The water flows through the bore."),
                    compute=friction_on(lambda v: steel_pipe(dn=v[dn]).outer_mm),
                ),
                Slip(
                    "dn_for_bore",
                    N_("This used the nominal size, which is only a name. Take the table's bore."),
                    compute=friction_on(lambda v: v[dn]),
                ),
            ),
        ),
    )


def _friction_pa(v: Known) -> float:
    return v.friction_1_pa_m * v.length_1_m + v.friction_2_pa_m * v.length_2_m


PIPE_STEPS = (
    *_section_steps(1, "design_flow_t_h"),
    Step(
        "far_flow_t_h",
        N_("Flow in section 2"),
        "G_2",
        "t/h",
        r"<far_share> \cdot <design_flow_t_h>",
        compute=lambda v: v.far_share * v.design_flow_t_h,
        note=N_("District A has taken its share."),
        points=0,
    ),
    *_section_steps(2, "far_flow_t_h"),
    Step(
        "line_loss_m",
        N_("Head loss of one pipe, from the source to B"),
        r"\Delta H",
        "m",
        r"\frac{(<friction_1_pa_m> \cdot <length_1_m> + <friction_2_pa_m> \cdot <length_2_m>)"
        r" \cdot (1 + <local_share>)}{9807}",
        compute=lambda v: head_loss_m(_friction_pa(v), v.local_share),
        note=N_("A metre of head is 9807 Pa."),
        hint=N_("Add R·l of both sections, allow for the fittings, and divide by 9807 Pa a metre."),
        slips=(
            Slip("no_fittings", NO_FITTINGS, scaled={"local_share": 0}),
            Slip("two_pipes_for_one", N_("This is the loss of both pipes. The step asks for one."), factor=2),
            PASCALS,
        ),
        points=3,
    ),
)
