"""Problems for lecture 7."""

from dataclasses import replace

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import heating_ring, insulation, riser, water

_SUPPLY = replace(g.SUPPLY, symbol="t_1").one_of(85, 90, 95)
_RETURN = replace(g.RETURN, symbol="t_2")
_FLOW = Drawn("flow_kg_h", g.FLOW.label, "G", "kg/h").within(200, 500, 10)
_CHARACTERISTIC = "Pa·h²/kg²"


def _mean_c(v: Known) -> float:
    return (v.inlet_c + v.outlet_c) / 2


def _first_riser_kg_h(v: Known) -> float:
    shares, _whole = heating_ring.dead_end_shares(
        risers_pa_h2_kg2=[v.first, v.second], mains_pa_h2_kg2=[0, 0]
    )
    return shares[0] * v.flow_kg_h


_PRESSURE_LOSS = N_("Pressure loss")
_INLET = Drawn("inlet_c", N_("Water temperature at the radiator's inlet"), N_("t_inlet"), "°C").within(80, 95)

PROBLEMS = (
    problem(
        N_("Down a one-pipe riser"),
        N_(
            "Water passes the radiators of a one-pipe riser in turn. Find its flow, and how warm "
            "it reaches one of them."
        ),
        N_("The whole load sets the flow. Only the radiators before this one have cooled its water."),
        [
            Drawn("load_w", N_("Load of the riser"), r"\Sigma Q", "W").within(7000, 12_000, 100),
            Drawn("before_w", N_("Load of the radiators before this one"), N_("Q_before"), "W").within(
                2000, 5500, 100
            ),
            _SUPPLY,
            _RETURN,
            g.HEAT_CAPACITY,
        ],
        Step(
            "flow_kg_h",
            g.FLOW.label,
            "G",
            "kg/h",
            r"\frac{3.6 \cdot <load_w>}{<heat_capacity_kj_kgk> \cdot (<supply_c> - <return_c>)}",
            compute=calls(riser.heating_flow_kg_h),
        ),
        Step(
            "inlet_c",
            _INLET.label,
            _INLET.symbol,
            "°C",
            r"<supply_c> - \frac{3.6 \cdot <before_w>}{<heat_capacity_kj_kgk> \cdot <flow_kg_h>}",
            compute=lambda v: (
                v.supply_c
                - insulation.water_cooling_c(loss_kw=v.before_w / 1000, flow_kg_s=v.flow_kg_h / 3600)
            ),
        ),
    ),
    problem(
        N_("The surface of a radiator"),
        N_(
            "A radiator gives 650 W/m² when its water is on average 70 K above the room. Its "
            "output goes with that excess to the power 1.25."
        ),
        N_(
            "Take the mean of the inlet and the outlet, find the flux at its excess over the "
            "room, and divide the load by that flux."
        ),
        [
            Drawn("load_w", N_("Load of the radiator"), "Q", "W").within(800, 2200, 50),
            _INLET,
            Drawn("outlet_c", N_("Water temperature at the radiator's outlet"), N_("t_outlet"), "°C").within(
                60, 72
            ),
            g.INDOOR,
        ],
        Step(
            "area_m2",
            g.SURFACE,
            "F",
            "m²",
            r"\frac{<load_w>}{650 \cdot \left(\frac{(<inlet_c> + <outlet_c>) / 2 - <indoor_c>}"
            r"{70}\right)^{1.25}}",
            compute=lambda v: calls(riser.radiator_area_m2, mean_c=_mean_c(v))(v),
            slips=[
                Slip(
                    "inlet_for_mean",
                    N_("This takes the whole radiator at its inlet temperature."),
                    compute=calls(riser.radiator_area_m2, mean_c="inlet_c"),
                )
            ],
        ),
    ),
    problem(
        N_("Gravity pressure"),
        N_("A radiator stands above the boiler, and the water cools only in the radiator."),
        N_(
            "Between the boiler and the radiator, a column of cooled water outweighs an equal "
            "column of hot water."
        ),
        [
            Drawn("height_m", N_("Height of the radiator's middle over the boiler's"), "h", "m").within(
                2, 12, 0.1
            ),
            _SUPPLY.hidden,
            _RETURN.hidden,
        ],
        Step(
            "hot_kg_m3",
            N_("Density of the hot water"),
            r"\rho_1",
            "kg/m³",
            compute=calls(water.density_kg_m3, temperature_c="supply_c"),
            decimals=2,
            points=0,
        ),
        Step(
            "cooled_kg_m3",
            N_("Density of the cooled water"),
            r"\rho_2",
            "kg/m³",
            compute=calls(water.density_kg_m3, temperature_c="return_c"),
            decimals=2,
            points=0,
        ),
        Step(
            "gravity_pa",
            N_("Gravity pressure"),
            N_(r"\Delta p_grav"),
            "Pa",
            r"9.807 \cdot <height_m> \cdot (<cooled_kg_m3> - <hot_kg_m3>)",
            compute=calls(riser.gravity_pressure_pa, hot_c="supply_c", cooled_c="return_c"),
        ),
    ),
    problem(
        N_("A resistance characteristic"),
        N_("Find the characteristic of a section of heating pipe, and its loss at the given flow."),
        N_(
            "The characteristic is the dynamic pressure of 1 kg/h times the section's friction "
            "and local resistances. The loss goes with the square of the flow."
        ),
        [
            g.BORE.one_of(15.7, 21.2),
            g.LENGTH.within(6, 30),
            g.ZETA,
            Drawn("friction_factor", N_("Friction factor"), r"\lambda").within(0.038, 0.045, 0.001),
            Drawn("density_kg_m3", N_("Density of the water"), r"\rho", "kg/m³").within(965, 978),
            _FLOW,
        ],
        Step(
            "characteristic",
            N_("Resistance characteristic"),
            "S",
            _CHARACTERISTIC,
            r"\frac{6.25}{10^8 \cdot <density_kg_m3> \cdot <diameter_mm/1000>^4}"
            r" \cdot \left(\frac{<friction_factor> \cdot <length_m>}{<diameter_mm/1000>} + <zeta>\right)",
            compute=calls(heating_ring.characteristic),
            slips=[Slip("no_local", N_("The local losses are left out."), scaled={"zeta": 0})],
        ),
        Step(
            "loss_pa",
            _PRESSURE_LOSS,
            r"\Delta p",
            "Pa",
            r"<characteristic> \cdot <flow_kg_h>^2",
            compute=lambda v: v.characteristic * v.flow_kg_h**2,
        ),
    ),
    problem(
        N_("Two risers in parallel"),
        N_("A flow divides between two risers that join the same two points."),
        N_(
            "Both risers lose the same pressure, so their flows are in inverse proportion to the "
            "roots of their characteristics."
        ),
        [
            _FLOW.within(400, 800, 10),
            Drawn("first", N_("Characteristic of the first riser"), "S_1", _CHARACTERISTIC).within(
                0.02, 0.05, 0.002
            ),
            Drawn("second", N_("Characteristic of the second riser"), "S_2", _CHARACTERISTIC).within(
                0.06, 0.12, 0.005
            ),
        ],
        Step(
            "first_kg_h",
            N_("Flow in the first riser"),
            "G_1",
            "kg/h",
            r"\frac{<flow_kg_h>}{1 + \sqrt{<first> / <second>}}",
            compute=_first_riser_kg_h,
            slips=[
                Slip(
                    "no_root",
                    N_(
                        "The loss goes with the square of the flow, so take the root of the characteristics' "
                        "ratio."
                    ),
                    compute=lambda v: v.flow_kg_h / (1 + v.first / v.second),
                )
            ],
        ),
        Step(
            "loss_pa",
            _PRESSURE_LOSS,
            r"\Delta p",
            "Pa",
            r"<first> \cdot <first_kg_h>^2",
            compute=lambda v: v.first * v.first_kg_h**2,
        ),
    ),
)
