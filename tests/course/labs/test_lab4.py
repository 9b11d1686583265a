import math
from functools import partial

import numpy as np
import pytest
from fluids.friction import Colebrook
from iapws import IAPWS97

import heatlab
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from tests.course import helpers
from tests.course.helpers import three_figures as r

LAB = load_lab("lab4")


def altshul(reynolds, roughness):
    return 0.11 * (roughness + 68 / reynolds) ** 0.25


def cooling(g):
    return g["supply_c"] - g["return_c"]


def dynamic(g, velocity):
    return r(g["density_kg_m3"] * velocity**2 / 2)


def insulated(g, covered_mm, log=math.log):
    layer = r(log(covered_mm / g["main_outer_mm"]) / (6.28 * g["conductivity_w_mk"]))
    return r((g["supply_c"] - g["ambient_c"]) / (layer + r(1000 / (11.6 * 3.14 * covered_mm))))


def by_hand(g, law=altshul):
    d, main = g["riser_bore_mm"] / 1000, g["main_bore_mm"] / 1000
    flow = r(0.86 * g["load_w"] / cooling(g))
    velocity = r(flow / 3600 / g["density_kg_m3"] / r(0.785 * d**2))
    reynolds = r(velocity * d / g["viscosity_mm2_s"] * 1e6)
    factor = r(law(reynolds, r(0.0002 / d)))
    specific = r(factor / d * dynamic(g, velocity))
    riser = r(specific * g["riser_length_m"] + g["riser_zeta"] * dynamic(g, velocity))
    unit = r(6.25 / (1e8 * g["density_kg_m3"] * main**4))
    characteristic = r(unit * r(g["main_friction"] * g["main_length_m"] / main + g["main_zeta"]))
    gravity = r(9.81 * g["height_m"] * (g["return_kg_m3"] - g["supply_kg_m3"]))
    near, far = r((riser / flow**2) ** -0.5), r((riser / flow**2 + characteristic) ** -0.5)
    bare = r(11.6 * 3.14 * g["main_outer_mm"] / 1000 * (g["supply_c"] - g["ambient_c"]))
    covered = insulated(g, g["main_outer_mm"] + 2 * g["thickness_mm"])
    return {
        "flow_kg_h": flow,
        "velocity_m_s": velocity,
        "reynolds": reynolds,
        "friction_factor": factor,
        "friction_pa_m": specific,
        "riser_loss_pa": riser,
        "unit_pressure": unit,
        "main_characteristic": characteristic,
        "gravity_pa": gravity,
        "pump_pa": r(g["common_loss_pa"] + r(characteristic * flow**2) + riser - gravity),
        "far_drop_k": r(0.86 * g["load_w"] / r(2 * flow * far / (near + far))),
        "bare_w_m": bare,
        "insulated_w_m": covered,
        "efficiency_percent": r(100 * (1 - covered / bare)),
    }


def in_trade_units(g):
    a = by_hand(g)
    typed = {
        "flow_kg_h": f"{a['flow_kg_h'] / 1000:.3g} т/ч",
        "gravity_pa": f"{a['gravity_pa'] / 9.81:.3g} мм вод. ст.",
        "pump_pa": f"{a['pump_pa'] / 1000:.3g} кПа",
        "bare_w_m": f"{a['bare_w_m'] / 1.163:.3g} ккал/(ч·м)",
    }
    return a | {name: text.replace(".", ",", "." in text.split()[0]) for name, text in typed.items()}


def section_loss_pa(flow_kg_h, bore_mm, length_m, zeta):
    d = bore_mm / 1000
    velocity = 4 * flow_kg_h / (3600 * 3.14 * d**2 * 972)
    return (altshul(velocity * d / 0.364e-6, 0.2 / bore_mm) * length_m / d + zeta) * 972 * velocity**2 / 2


@pytest.mark.parametrize("method", [by_hand, partial(by_hand, law=Colebrook), in_trade_units])
def test_honest_hand_work_passes(method):
    helpers.assert_hand_work_is_correct("lab4", method, count=250)


def test_a_student_reaches_full_marks():
    lab = heatlab.open_lab("lab4", student="Student One")
    lab.answer(**by_hand(lab.given))
    lab.check_function(section_loss_pa)
    assert (lab.score().points, lab.score().max_points, lab.score().borrowed) == (18, 18, False)


def test_every_variant_is_a_real_ring():
    def column(name):
        return np.array([values[name] for values in helpers.solutions("lab4")])

    for name, low, high in (
        ("velocity_m_s", 0.15, 0.45),
        ("reynolds", 4000, 50_000),
        ("pump_pa", 1000, 35_000),
        ("efficiency_percent", 58, 90),
    ):
        assert low < column(name).min() and column(name).max() < high, name
    assert (column("supply_c") - column("far_drop_k")).min() > 40
    assert (column("height_m") < column("riser_length_m") / 2).all()
    # Some far risers keep the limit of 7 K and some break it, so the conclusion cannot be guessed.
    assert 0.1 < np.mean(column("far_drop_k") - column("supply_c") + column("return_c") > 7) < 0.9


def test_the_given_water_properties_are_those_of_iapws():
    for g in {(g["supply_c"], g["return_c"]): g for g in helpers.givens("lab4")}.values():
        hot, cold = g["supply_c"], g["return_c"]
        supply, back, mean = (IAPWS97(T=t + 273.15, x=0) for t in (hot, cold, (hot + cold) / 2))
        densities = (g["supply_kg_m3"], g["return_kg_m3"], g["density_kg_m3"])
        assert densities == pytest.approx((supply.rho, back.rho, mean.rho), abs=0.06)
        assert g["viscosity_mm2_s"] == pytest.approx(1e6 * mean.nu, abs=0.0006)


def ratio(a):
    return a["main_characteristic"] * a["flow_kg_h"] ** 2 / a["riser_loss_pa"]


SLIPS = [
    ("flow_kg_h", "w_for_kcal", lambda g, a: g["load_w"] / cooling(g)),
    ("flow_kg_h", "kg_s_for_kg_h", lambda g, a: g["load_w"] / 4190 / cooling(g)),
    ("velocity_m_s", "no_density", lambda g, a: a["velocity_m_s"] * g["density_kg_m3"]),
    ("reynolds", "mm_for_m", lambda g, a: 1000 * a["reynolds"]),
    ("friction_factor", "laminar", lambda g, a: 64 / a["reynolds"]),
    ("friction_factor", "network_roughness", lambda g, a: altshul(a["reynolds"], 0.5 / g["riser_bore_mm"])),
    ("friction_pa_m", "no_half", lambda g, a: 2 * a["friction_pa_m"]),
    ("riser_loss_pa", "no_local_loss", lambda g, a: a["friction_pa_m"] * g["riser_length_m"]),
    ("unit_pressure", "pi_for_density", lambda g, a: 6.25 / (1e8 * 3.14 * (g["main_bore_mm"] / 1000) ** 4)),
    ("gravity_pa", "no_g", lambda g, a: g["height_m"] * (g["return_kg_m3"] - g["supply_kg_m3"])),
    ("pump_pa", "gravity_added", lambda g, a: a["pump_pa"] + 2 * a["gravity_pa"]),
    ("pump_pa", "no_gravity", lambda g, a: a["pump_pa"] + a["gravity_pa"]),
    ("far_drop_k", "near_for_far", lambda g, a: cooling(g) / 2 * (1 + (1 + ratio(a)) ** -0.5)),
    ("far_drop_k", "no_root", lambda g, a: cooling(g) / 2 * (2 + ratio(a))),
    ("insulated_w_m", "kcal_for_w", lambda g, a: a["insulated_w_m"] / 1.163),
    ("insulated_w_m", "one_thickness", lambda g, a: insulated(g, g["main_outer_mm"] + g["thickness_mm"])),
    (
        "insulated_w_m",
        "log10_for_ln",
        lambda g, a: insulated(g, g["main_outer_mm"] + 2 * g["thickness_mm"], math.log10),
    ),
    ("efficiency_percent", "lost_for_saved", lambda g, a: 100 - a["efficiency_percent"]),
]


@pytest.mark.parametrize(("step", "slip", "slipped"), SLIPS)
def test_a_wrong_method_fails_and_is_named(step, slip, slipped):
    helpers.assert_slip_is_named("lab4", by_hand, step, slip, slipped, count=20)


def test_a_slip_in_the_function_is_named():
    def friction_alone(zeta, **others):
        return section_loss_pa(zeta=0, **others)

    assert helpers.function_mark("lab4", friction_alone).slip == "no_local_loss"


def test_variants_are_frozen():
    names = ("load_w", "supply_c", "riser_bore_mm", "main_length_m")
    by_name, by_number = (
        LAB.given(Variant("Студент Первый")),
        LAB.given(Variant(number=17, course_key="осень 2026")),
    )
    assert [by_name[name] for name in names] == [14000, 95, 27.1, 50]
    assert [by_number[name] for name in names] == [13750, 90, 21.2, 54]
    assert helpers.fingerprint("lab4") == "03ffc570690d8266"
