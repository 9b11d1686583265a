import math
from functools import partial

import numpy as np
import pytest

import heatlab
from heatlab.course._registry import load_lab
from heatlab.course._variants import Variant
from tests.course import helpers
from tests.course.helpers import three_figures as r

LAB = load_lab("lab5")


def surface(g, pipe):
    return r(3.14 * g[f"{pipe}_outer_mm"] / 1000 * g["length_m"])


def volume(g, pipe):
    return r(0.785 * (g[f"{pipe}_bore_mm"] / 1000) ** 2 * g["length_m"])


def cooled(g, start, exponent):
    return r(g["ambient_c"] + (start - g["ambient_c"]) * r(math.exp(-r(exponent))))


def after(g, pipe, start, flow):
    return cooled(
        g, start, (1 + g["fittings_share"]) * g["transfer_w_m2k"] * surface(g, pipe) / (flow * 4190)
    )


def by_hand(g, density=985, pumped=1000):
    excess = g["supply_c"] - g["cooling_k"] / 2 - g["ambient_c"]
    loss = r((1 + g["fittings_share"]) * surface(g, "supply") * g["transfer_w_m2k"] * excess)
    flow = r(g["imbalance"] * loss / (4190 * g["cooling_k"]))
    tap = after(g, "supply", g["supply_c"], flow)
    mass = volume(g, "supply") * density
    stood = cooled(
        g, g["supply_c"], g["transfer_w_m2k"] * surface(g, "supply") * g["stop_h"] * 3600 / (4190 * mass)
    )
    m3_h = r(3600 * flow / 985)
    head = r(g["static_head_m"] + g["network_m_h2_m6"] * m3_h**2)
    return {
        "loss_w": loss,
        "flow_kg_s": flow,
        "tap_c": tap,
        "return_c": after(g, "circulation", tap, flow),
        "velocity_m_s": r(flow / density / r(0.785 * (g["circulation_bore_mm"] / 1000) ** 2)),
        "turnover_per_h": r(3600 * flow / density / (volume(g, "supply") + volume(g, "circulation"))),
        "cooled_c": stood,
        "reheat_min": r(mass * 4.19 * (g["supply_c"] - stood) / g["heater_kw"] / 60),
        "head_m": head,
        "speed_rpm": r(
            g["rated_rpm"] * r(math.sqrt((head + g["pump_m_h2_m6"] * m3_h**2) / g["shutoff_head_m"]))
        ),
        "power_w": r(pumped * 9.81 * m3_h / 3600 * head / g["efficiency"]),
    }


def in_trade_units(g):
    a = by_hand(g)
    typed = {
        "loss_w": f"{a['loss_w'] / 1.163:.0f} ккал/ч",
        "flow_kg_s": f"{3600 * a['flow_kg_s']:.0f} кг/ч",
        "tap_c": f"{a['tap_c']} °С",
        "turnover_per_h": f"{a['turnover_per_h']} ч⁻¹",
        "reheat_min": f"{a['reheat_min'] / 60:.3g} ч",
        "speed_rpm": f"{a['speed_rpm']:.0f} об/мин",
        "power_w": f"{a['power_w'] / 1000:.3g} кВт",
    }
    return a | {name: text.replace(".", ",") for name, text in typed.items()}


def tap_temperature_c(flow_kg_s, length_m, resistance_mk_w, supply_c, ambient_c, fittings_share):
    exponent = (1 + fittings_share) * length_m / (resistance_mk_w * flow_kg_s * 4187)
    return ambient_c + (supply_c - ambient_c) * math.exp(-exponent)


@pytest.mark.parametrize("method", [by_hand, partial(by_hand, density=983, pumped=985), in_trade_units])
def test_honest_hand_work_passes(method):
    helpers.assert_hand_work_is_correct("lab5", method, count=250)


def test_a_student_reaches_full_marks():
    lab = heatlab.open_lab("lab5", student="Student One")
    lab.answer(**by_hand(lab.given))
    lab.check_function(tap_temperature_c)
    assert (lab.score().points, lab.score().max_points, lab.score().borrowed) == (12, 12, False)


def test_every_variant_is_a_loop_that_works():
    def column(name):
        return np.array([values[name] for values in helpers.solutions("lab5")])

    assert column("tap_c").min() > 50 and column("return_c").min() > 40 and column("supply_c").max() <= 75
    assert column("velocity_m_s").min() > 0.1 and column("velocity_m_s").max() < 1
    speed_ratio = column("speed_rpm") / column("rated_rpm")
    assert speed_ratio.min() > 0.5 and speed_ratio.max() < 1
    # Only some would suit an open system, so the conclusion cannot be guessed.
    assert 0.1 < np.mean(column("tap_c") >= 60) < 0.9


def inside_pump(g, a):
    return g["pump_m_h2_m6"] * (3600 * a["flow_kg_s"] / 985) ** 2


SLIPS = [
    ("loss_w", "no_fittings", lambda g, a: a["loss_w"] / (1 + g["fittings_share"])),
    ("loss_w", "mm_for_m", lambda g, a: 1000 * a["loss_w"]),
    ("loss_w", "two_pipes", lambda g, a: 2 * a["loss_w"]),
    ("flow_kg_s", "imbalance_divides", lambda g, a: a["loss_w"] / (g["imbalance"] * 4190 * g["cooling_k"])),
    ("flow_kg_s", "no_imbalance", lambda g, a: a["loss_w"] / (4190 * g["cooling_k"])),
    ("flow_kg_s", "t_h_for_kg_s", lambda g, a: 3.6 * a["flow_kg_s"]),
    ("tap_c", "allowed_for_actual", lambda g, a: g["supply_c"] - g["cooling_k"]),
    ("return_c", "starts_at_heater", lambda g, a: after(g, "circulation", g["supply_c"], a["flow_kg_s"])),
    ("turnover_per_h", "one_pipe", lambda g, a: 3600 * a["flow_kg_s"] / 985 / volume(g, "supply")),
    ("reheat_min", "seconds_for_minutes", lambda g, a: 60 * a["reheat_min"]),
    ("head_m", "no_static_head", lambda g, a: a["head_m"] - g["static_head_m"]),
    ("head_m", "kg_s_for_m3_h", lambda g, a: g["static_head_m"] + g["network_m_h2_m6"] * a["flow_kg_s"] ** 2),
    (
        "speed_rpm",
        "no_root",
        lambda g, a: g["rated_rpm"] * (a["head_m"] + inside_pump(g, a)) / g["shutoff_head_m"],
    ),
    (
        "speed_rpm",
        "no_pump_resistance",
        lambda g, a: g["rated_rpm"] * (a["head_m"] / g["shutoff_head_m"]) ** 0.5,
    ),
    ("power_w", "no_efficiency", lambda g, a: a["power_w"] * g["efficiency"]),
    ("power_w", "m3_h_for_m3_s", lambda g, a: 3600 * a["power_w"]),
]


@pytest.mark.parametrize(("step", "slip", "slipped"), SLIPS)
def test_a_wrong_method_fails_and_is_named(step, slip, slipped):
    helpers.assert_slip_is_named("lab5", by_hand, step, slip, slipped, count=20)


def test_a_slip_in_the_function_is_named():
    def plain_pipe(fittings_share, **others):
        return tap_temperature_c(fittings_share=0, **others)

    assert helpers.function_mark("lab5", plain_pipe).slip == "no_fittings"


def test_variants_are_frozen():
    names = ("supply_c", "length_m", "supply_bore_mm", "transfer_w_m2k")
    by_name, by_number = (
        LAB.given(Variant("Студент Первый")),
        LAB.given(Variant(number=17, course_key="осень 2026")),
    )
    assert [by_name[name] for name in names] == [64, 160, 53, 3.1]
    assert [by_number[name] for name in names] == [67, 330, 35.9, 3.5]
    assert helpers.fingerprint("lab5") == "aaf61738080b2b56"
