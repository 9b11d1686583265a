"""The steps of lab 1 for the steam boiler."""

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.labs._lab1_steps import NO_EFFICIENCY
from heatlab.i18n import N_
from heatlab.physics import electrode_boiler, water
from heatlab.physics.constants import ATMOSPHERE_PA
from heatlab.physics.electrode_boiler import boiler_type


def _steam_kg_h(v: Known, efficiency: float, feed_c: float) -> float:
    return 3600 * electrode_boiler.steam_kg_s(
        power_kw=v.steam_rated_kw, efficiency=efficiency, pressure_abs_mpa=v.pressure_abs_mpa, feed_c=feed_c
    )


def _boiling_c(pressure_mpa: float) -> float:
    return water.saturation(pressure_abs_mpa=pressure_mpa).temperature_c


STEAM_STEPS = (
    Step(
        "pressure_abs_mpa",
        N_("Absolute steam pressure"),
        "p",
        "MPa",
        "<pressure_gauge_mpa> + 0.1013",
        compute=lambda v: v.pressure_gauge_mpa + ATMOSPHERE_PA / 1e6,
        note=N_("A gauge shows the excess over the atmosphere; steam tables go by the absolute pressure."),
        points=0,
    ),
    Step(
        "steam_c",
        N_("Steam temperature"),
        N_("t_sat"),
        "°C",
        compute=lambda v: _boiling_c(v.pressure_abs_mpa),
        tolerance=0,
        margin=0.8,
        decimals=1,
        note=N_("From the steam table."),
        hint=N_("Read the table at the absolute pressure, interpolating between its rows."),
        slips=(
            Slip(
                "gauge_for_absolute",
                N_("The table was read at the gauge pressure. It needs the absolute one."),
                compute=lambda v: _boiling_c(v.pressure_gauge_mpa),
            ),
        ),
    ),
    Step(
        "steam_kj_kg",
        N_("Enthalpy of the steam"),
        "h''",
        "kJ/kg",
        compute=lambda v: water.saturation(pressure_abs_mpa=v.pressure_abs_mpa).steam_kj_kg,
        note=N_("From the same row."),
        points=0,
    ),
    Step(
        "steam_rated_kw",
        N_("Rated power of the steam boiler"),
        N_("N_steam"),
        "kW",
        compute=lambda v: boiler_type(designation=v.steam_boiler).rated_kw,
        note=N_("From its designation. Its regulator holds it at this power."),
        points=0,
    ),
    Step(
        "steam_kg_h",
        N_("Steam output"),
        "D",
        "kg/h",
        r"\frac{3600 \cdot <efficiency> \cdot <steam_rated_kw>}{<steam_kj_kg> - 4.19 \cdot <cold_c>}",
        compute=lambda v: _steam_kg_h(v, v.efficiency, v.cold_c),
        tolerance=0.01,
        note=N_("The boiler is fed from the mains."),
        hint=N_("Each kilogram takes the steam's enthalpy less that of the mains water."),
        slips=(
            Slip("no_efficiency", NO_EFFICIENCY, compute=lambda v: _steam_kg_h(v, 1, v.cold_c)),
            Slip(
                "latent_heat_only",
                N_("This counts only the heat of boiling. The mains water must first be warmed to the boil."),
                compute=lambda v: _steam_kg_h(v, v.efficiency, _boiling_c(v.pressure_abs_mpa)),
            ),
            Slip("kg_s_for_kg_h", N_("This is in kg/s. The step asks for kg/h."), factor=1 / 3600),
        ),
        points=2,
    ),
)
