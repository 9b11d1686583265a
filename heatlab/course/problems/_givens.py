"""Given values and slips that the problems of several lectures share."""

import math

from heatlab.course._steps import Slip
from heatlab.course.problems._problem import Drawn
from heatlab.i18n import N_
from heatlab.physics.constants import WATER_HEAT_CAPACITY_KJ_KGK
from heatlab.physics.loads import COLD_WATER_WINTER_C

HEAT_CAPACITY = Drawn("heat_capacity_kj_kgk", N_("Specific heat of water"), "c", "kJ/(kg·K)").one_of(
    WATER_HEAT_CAPACITY_KJ_KGK
)
LOAD = Drawn("load_kw", N_("Heat load"), "Q", "kW").within(200, 900, 10)
FLOW = Drawn("flow_kg_s", N_("Water flow"), "G", "kg/s").within(5, 40, 0.5)
SUPPLY = Drawn("supply_c", N_("Supply water temperature"), r"\tau_1", "°C").within(120, 150, 5)
RETURN = Drawn("return_c", N_("Return water temperature"), r"\tau_2", "°C").within(60, 70, 5)
MIXED = Drawn("mixed_c", N_("Mixed water temperature"), r"\tau_3", "°C").within(85, 95, 5)
DESIGN_SUPPLY = Drawn("supply_c", N_("Design supply temperature"), r"\tau'_1", "°C").within(130, 150, 10)
DESIGN_RETURN = Drawn("return_c", N_("Design return temperature"), r"\tau'_2", "°C").one_of(70)
HOT = Drawn("hot_c", N_("Hot water temperature"), N_("t_hot"), "°C").within(60, 65)
COLD = Drawn("cold_c", N_("Cold water temperature"), N_("t_cold"), "°C").one_of(COLD_WATER_WINTER_C)
INDOOR = Drawn("indoor_c", N_("Indoor temperature"), N_("t_i"), "°C").within(18, 21)
OUTDOOR = Drawn("outdoor_c", N_("Outdoor temperature"), N_("t_o"), "°C").within(-18, -3)
DESIGN_OUTDOOR = Drawn("design_outdoor_c", N_("Design outdoor temperature"), N_("t'_o"), "°C").within(
    -39, -24
)
LENGTH = Drawn("length_m", N_("Length"), "l", "m").within(200, 900, 10)
OUTER = Drawn("diameter_mm", N_("Outer diameter of the pipe"), "d", "mm").one_of(108, 133, 159, 219, 273, 325)
BORE = Drawn("diameter_mm", N_("Bore of the pipe"), "d", "mm").one_of(100, 125, 150, 207, 259)
THICKNESS = Drawn("thickness_mm", N_("Thickness of the insulation"), r"\delta", "mm").within(40, 80, 5)
CONDUCTIVITY = Drawn(
    "conductivity_w_mk", N_("Conductivity of the insulation"), N_(r"\lambda_ins"), "W/(m·K)"
).within(0.033, 0.06, 0.001)
GROUND = Drawn("ground_c", N_("Ground temperature"), N_("t_ground"), "°C").within(2, 8)
ZETA = Drawn("zeta", N_("Sum of local resistances"), r"\Sigma\zeta").within(3, 14, 0.5)
FITTINGS = Drawn("fittings_share", N_("Allowance for supports and valves"), r"\beta").within(0.15, 0.3, 0.05)
STEAM = Drawn("steam_kj_kg", N_("Enthalpy of the steam"), "h", "kJ/kg").within(2760, 2950, 10)
CONDENSATE = Drawn("condensate_c", N_("Condensate temperature"), N_("t_cond"), "°C").within(70, 95, 5)

SURFACE = N_("Heating surface")
SUPPLY_LOSS = N_("Heat loss of a metre of the supply pipe")

COMMON_LOGARITHM = Slip(
    "common_logarithm",
    N_("This takes lg. The formula has the natural logarithm, ln."),
    factor=1 / math.log(10),
)
NO_FITTINGS = Slip(
    "no_fittings", N_("The allowance for supports and valves is missing."), scaled={"fittings_share": 0}
)


def lost_minus(name: str) -> Slip:
    hint = N_("The frost has lost its minus sign: taking away a negative temperature adds.")
    return Slip("lost_minus", hint, scaled={name: -1})
