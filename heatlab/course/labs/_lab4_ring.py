"""Lab 4, the ring. Two equal risers: one stands at the common pipes, the other beyond the far main."""

import math

from heatlab.course._steps import Known, Slip, Step
from heatlab.i18n import N_
from heatlab.physics import friction, heating_ring
from heatlab.physics.constants import GRAVITY_M_S2
from heatlab.physics.riser import heating_flow_kg_h

_MM_FOR_M = N_("The bore went in as millimetres. This formula needs metres.")
NO_HALF = N_("The dynamic pressure is half of ρ·w².")
NO_LOCAL_LOSS = N_("The local resistances are missing.")


def _flow_state(v: Known) -> dict[str, float]:
    return {
        "reynolds": v.reynolds,
        "relative_roughness": heating_ring.BUILDING_ROUGHNESS_MM / v.riser_bore_mm,
    }


def _main_characteristic(v: Known) -> float:
    # Scaled from the exact A to the student's own, which earns follow-through marks.
    main = {"diameter_mm": v.main_bore_mm, "density_kg_m3": v.density_kg_m3}
    exact = heating_ring.characteristic(
        **main, length_m=v.main_length_m, zeta=v.main_zeta, friction_factor=v.main_friction
    )
    return exact * v.unit_pressure / heating_ring.unit_dynamic_pressure(**main)


def _drop_k(v: Known, riser: int) -> float:
    system = heating_ring.dead_end_system(
        riser_loads_w=[v.load_w] * 2,
        risers_pa_h2_kg2=[v.riser_characteristic] * 2,
        mains_pa_h2_kg2=[0, v.main_characteristic],
        supply_c=v.supply_c,
        return_c=v.return_c,
    )
    return float(system.drop_k[riser])


_SPECIFIC_LOSS = (
    Step(
        "flow_kg_h",
        N_("Design flow of a riser"),
        "G",
        "kg/h",
        r"\frac{3.6 \cdot <load_w>}{4.19 \cdot (<supply_c> - <return_c>)}",
        compute=lambda v: heating_flow_kg_h(load_w=v.load_w, supply_c=v.supply_c, return_c=v.return_c),
        note=N_("The first method takes every riser to cool its water as much as the whole system does."),
        slips=(
            Slip("kg_s_for_kg_h", N_("This is in kg/s. Indoors the trade counts in kg/h."), factor=1 / 3600),
            Slip(
                "w_for_kcal",
                N_("Load over cooling gives kg/h only for a load in kcal/h. This load is in watts."),
                factor=4.19 / 3.6,
            ),
        ),
    ),
    Step(
        "velocity_m_s",
        N_("Velocity in the riser"),
        "w",
        "m/s",
        r"\frac{4 \cdot <flow_kg_h>}{3600 \cdot \pi \cdot <riser_bore_mm/1000>^2 \cdot <density_kg_m3>}",
        compute=lambda v: (
            v.flow_kg_h / 3600 / v.density_kg_m3 / friction.bore_area_m2(diameter_mm=v.riser_bore_mm)
        ),
        slips=(
            Slip(
                "no_density",
                N_("The density is missing: the flow is a mass."),
                compute=lambda v: v.flow_kg_h / 3600 / friction.bore_area_m2(diameter_mm=v.riser_bore_mm),
            ),
            Slip("hours_for_seconds", N_("The flow is per hour, and the velocity per second."), factor=3600),
            Slip("radius", N_("The cross-section is π·d²/4, not π·d²."), factor=1 / 4),
        ),
    ),
    Step(
        "reynolds",
        N_("Reynolds number"),
        r"\mathrm{Re}",
        "",
        r"\frac{<velocity_m_s> \cdot <riser_bore_mm/1000>}{<viscosity_mm2_s/1000000>}",
        compute=lambda v: 1000 * v.velocity_m_s * v.riser_bore_mm / v.viscosity_mm2_s,
        note=N_("1 mm²/s is 10⁻⁶ m²/s."),
        slips=(Slip("mm_for_m", _MM_FOR_M, factor=1000),),
    ),
    Step(
        "friction_factor",
        N_("Friction factor"),
        r"\lambda",
        "",
        r"0.11 \cdot \left(\frac{0.2}{<riser_bore_mm>} + \frac{68}{<reynolds>}\right)^{0.25}",
        compute=lambda v: friction.altshul_friction_factor(**_flow_state(v)),
        also=[lambda v: friction.colebrook_friction_factor(**_flow_state(v))],
        tolerance=0.01,
        note=N_(
            "Altshul's formula, with roughness and bore both in millimetres. Colebrook's is accepted too."
        ),
        slips=(
            Slip(
                "laminar",
                N_("64/Re holds for laminar flow only, and this flow is turbulent."),
                compute=lambda v: 64 / v.reynolds,
            ),
            Slip(
                "network_roughness",
                N_("This takes the 0.5 mm roughness of outdoor networks. Heating pipes have 0.2 mm."),
                scaled={"riser_bore_mm": 0.2 / 0.5},
            ),
        ),
    ),
    Step(
        "dynamic_pa",
        N_("Dynamic pressure"),
        N_("p_dyn"),
        "Pa",
        r"\frac{<density_kg_m3> \cdot <velocity_m_s>^2}{2}",
        compute=lambda v: v.density_kg_m3 * v.velocity_m_s**2 / 2,
        points=0,
    ),
    Step(
        "friction_pa_m",
        N_("Specific friction loss"),
        "R",
        "Pa/m",
        r"\frac{<friction_factor>}{<riser_bore_mm/1000>} \cdot <dynamic_pa>",
        compute=lambda v: v.friction_factor * 1000 / v.riser_bore_mm * v.dynamic_pa,
        slips=(Slip("mm_for_m", _MM_FOR_M, factor=0.001), Slip("no_half", NO_HALF, factor=2)),
    ),
    Step(
        "riser_loss_pa",
        N_("Pressure loss of the riser"),
        N_(r"\Delta p_riser"),
        "Pa",
        r"<friction_pa_m> \cdot <riser_length_m> + <riser_zeta> \cdot <dynamic_pa>",
        compute=lambda v: v.friction_pa_m * v.riser_length_m + v.riser_zeta * v.dynamic_pa,
        slips=(
            Slip("no_local_loss", NO_LOCAL_LOSS, scaled={"riser_zeta": 0}),
            Slip("no_half", NO_HALF, scaled={"dynamic_pa": 2}),
        ),
        points=2,
    ),
)

_CHARACTERISTICS = (
    Step(
        "unit_pressure",
        N_("Unit dynamic pressure in the far main"),
        "A",
        "Pa·h²/kg²",
        r"\frac{6.25}{10^8 \cdot <density_kg_m3> \cdot <main_bore_mm/1000>^4}",
        compute=lambda v: heating_ring.unit_dynamic_pressure(
            diameter_mm=v.main_bore_mm, density_kg_m3=v.density_kg_m3
        ),
        note=N_("The dynamic pressure of a flow of 1 kg/h."),
        slips=(
            Slip(
                "pi_for_density",
                N_("This has π under the line. The density belongs there."),
                compute=lambda v: heating_ring.unit_dynamic_pressure(
                    diameter_mm=v.main_bore_mm, density_kg_m3=math.pi
                ),
            ),
            Slip("mm_for_m", _MM_FOR_M, factor=1e-12),
            Slip(
                "outer_for_bore",
                N_("This uses the outer diameter. Water flows through the bore."),
                compute=lambda v: heating_ring.unit_dynamic_pressure(
                    diameter_mm=v.main_outer_mm, density_kg_m3=v.density_kg_m3
                ),
            ),
        ),
    ),
    Step(
        "main_characteristic",
        N_("Resistance characteristic of the far main"),
        N_("S_main"),
        "Pa·h²/kg²",
        r"<unit_pressure> \cdot \left(\frac{<main_friction> \cdot <main_length_m>}{<main_bore_mm/1000>}"
        r" + <main_zeta>\right)",
        compute=_main_characteristic,
        slips=(
            Slip("no_local_loss", NO_LOCAL_LOSS, scaled={"main_zeta": 0}),
            Slip(
                "length_doubled",
                N_("The given length already counts both the supply and the return pipe."),
                scaled={"main_length_m": 2},
            ),
        ),
        points=2,
    ),
    Step(
        "gravity_pa",
        N_("Gravity pressure"),
        N_(r"\Delta p_grav"),
        "Pa",
        r"9.81 \cdot <height_m> \cdot (<return_kg_m3> - <supply_kg_m3>)",
        compute=lambda v: GRAVITY_M_S2 * v.height_m * (v.return_kg_m3 - v.supply_kg_m3),
        note=N_("Keep the decimals of both densities: their difference is small."),
        slips=(
            Slip(
                "no_g",
                N_("This is in kgf/m², or millimetres of water: g is missing."),
                factor=1 / GRAVITY_M_S2,
            ),
            Slip(
                "whole_column",
                N_("This is the weight of a whole column. Only the difference of the two drives the water."),
                compute=lambda v: GRAVITY_M_S2 * v.height_m * v.density_kg_m3,
            ),
        ),
    ),
    Step(
        "pump_pa",
        N_("Pump pressure that the far ring needs"),
        N_(r"\Delta p_pump"),
        "Pa",
        r"<common_loss_pa> + <main_characteristic> \cdot <flow_kg_h>^2 + <riser_loss_pa> - <gravity_pa>",
        compute=lambda v: (
            v.common_loss_pa + v.main_characteristic * v.flow_kg_h**2 + v.riser_loss_pa - v.gravity_pa
        ),
        note=N_("Pump and gravity together cover the losses of the ring."),
        slips=(
            Slip("gravity_added", N_("Gravity helps the pump: take it away."), scaled={"gravity_pa": -1}),
            Slip("no_gravity", N_("The gravity pressure is left out."), scaled={"gravity_pa": 0}),
            Slip(
                "no_common_loss",
                N_("The ring also runs through the heater and the common pipes."),
                scaled={"common_loss_pa": 0},
            ),
        ),
        points=2,
    ),
    Step(
        "riser_characteristic",
        N_("Resistance characteristic of a riser"),
        N_("S_riser"),
        "Pa·h²/kg²",
        r"\frac{<riser_loss_pa>}{<flow_kg_h>^2}",
        compute=lambda v: v.riser_loss_pa / v.flow_kg_h**2,
        points=0,
    ),
    Step(
        "far_drop_k",
        N_("Cooling in the far riser without balancing"),
        N_(r"\Delta t_far"),
        "K",
        r"\frac{<supply_c> - <return_c>}{2} \cdot"
        r" \left(1 + \sqrt{1 + \frac{<main_characteristic>}{<riser_characteristic>}}\right)",
        compute=lambda v: _drop_k(v, 1),
        tolerance=0.01,
        note=N_("The two risers share twice the design flow in proportion to their conductances."),
        slips=(
            Slip(
                "near_for_far",
                N_("This is the near riser's cooling. The far one gets less water, so it cools more."),
                compute=lambda v: _drop_k(v, 0),
            ),
            Slip(
                "no_root",
                N_("The square root is missing: flows divide as 1/√S, not as 1/S."),
                compute=lambda v: (
                    (v.supply_c - v.return_c) * (1 + v.main_characteristic / v.riser_characteristic / 2)
                ),
            ),
        ),
    ),
)

RING_STEPS = (*_SPECIFIC_LOSS, *_CHARACTERISTICS)
