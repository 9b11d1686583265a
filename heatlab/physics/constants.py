"""Constants and unit factors shared by the whole course."""

GRAVITY_M_S2 = 9.80665
PA_PER_M_HEAD = 9806.65  # heads are metres of cold water, whatever the water in the pipe weighs
ATMOSPHERE_PA = 101_325.0
ZERO_C_IN_K = 273.15
WATER_HEAT_CAPACITY_KJ_KGK = 4.19  # the trade's round value for network water
KJ_PER_KCAL = 4.1868
W_PER_KCAL_H = 1.163
KW_PER_GCAL_H = 1163.0
T_H_PER_KG_S = 3.6
