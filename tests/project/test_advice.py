"""Advice followed over seeded tasks: it is always accepted, it works, and what then passes is sound."""

import random
import re

import pytest

from heatlab.project import Task
from heatlab.project._design_rules import RULES
from heatlab.project._solution import calculate
from heatlab.project.task._keys import place_of

BOILERS = (
    *({"type": name} for name in ("Е-1,6-9", "ДЕ-25-14", "КВ-ГМ-4-150", "КВа-0,25-95")),
    {"type": "Е-1,6-9", "drum_abs_mpa": 3.9, "steam_t_h": 10},
    {"steam_t_h": 0.5, "heating_steam_abs_mpa": 0.3},
    {"output_mw": 1},
)


def seeded_task(seed):
    rng = random.Random(seed)

    def sometimes(chance, **values):
        return values if rng.random() < chance else {}

    levels, hill_m = {"Source": 0}, rng.choice((2, 10, 30))
    consumers, sections = [], []
    for name in "ABCD"[: rng.randint(1, 4)]:
        start = rng.choice(list(levels))
        levels[name] = levels[start] + rng.randint(-hill_m, hill_m)
        sections.append(
            {"from": start, "to": name, "length_m": rng.randrange(40, 900), "elevation_m": levels[name]}
            | sometimes(0.3, dn=rng.choice((32, 50, 100)))
            | sometimes(0.1, booster_m=rng.randint(5, 70))
            | sometimes(0.2, insulation_mm=10, depth_m=0.8)
        )
        load = rng.choice(
            (
                {"heating_kw": rng.randint(100, 4000), "hot_water_kw": rng.randint(0, 500)},
                {"floor_area_m2": rng.randint(2000, 30_000), "people": 500, "public_share": 0.25},
                {"building": "школа", "volume_m3": rng.randint(5000, 40_000)},
            )
        )
        consumers.append(
            {"name": name, "storeys": rng.choice((1, 5, 9, 16)), "hot_c": rng.choice((55, 65, 75))} | load
        )
    boilers = rng.choice(BOILERS) | sometimes(0.5, count=rng.randint(1, 8))
    process = {"heat_gj_t": 1, "output_t_month": 2000, "consumer_abs_mpa": 0.6, "length_m": 150}
    return Task(
        {
            "climate": {"city": rng.choice(("Омск", "Краснодар", "Якутск"))},
            "consumer": consumers,
            "section": sections,
            "network": {
                "supply_c": rng.choice((95, 105, 115, 130, 150)),
                "system": rng.choice(("open", "parallel", "two_stage")),
                "laying": rng.choice(("channel", "buried", "overhead")),
                "return_head_m": rng.randint(5, 70),
                **sometimes(0.3, static_head_m=rng.randint(5, 90)),
                **sometimes(0.3, main_limit_pa_m=80),
            },
            "boilers": boilers,
            **sometimes(0.4, pumps={"network_flow_m3_h": 60, "network_head_m": 40, "makeup_head_m": 20}),
            **sometimes(
                0.4, compensators={"height_m": rng.choice((1, 3, 9))}, substation={}, profile={}, schedule={}
            ),
            **sometimes(0.5 * (boilers.get("type") == "ДЕ-25-14"), steam=process | sometimes(0.5, dn=25)),
        }
    )


def follow_advice(task):
    work = calculate(task)
    for _round in range(30):
        for finding in work.findings:
            assert finding.remedy and finding.rule and not re.search(r"[a-z]_[a-z]", finding.text)
        advised = next((finding for finding in work.findings if finding.changes), None)
        if advised is None:
            return work
        for name, value in advised.changes.items():
            assert place_of(name)[2] in advised.remedy
            assert value is None or (value if isinstance(value, str) else f"{value:g}") in advised.remedy
        work = calculate(work.task.changed(**advised.changes))
        left = [(finding.code, finding.sections) for finding in work.findings]
        assert (advised.code, advised.sections) not in left, advised
    raise AssertionError(f"The advice goes round in circles: {work.findings}")


def assert_sound(work):
    """Limits checked on the results, by other arithmetic than the findings'."""
    v = work.values
    assert all(
        sheet.v.friction_pa_m <= 300 and sheet.v.velocity_m_s <= 3.5 for sheet in work.sections.values()
    )
    unit_kw = 1000 * v["boilers_output_mw"] if "boilers_output_mw" in v else 700 * v["boilers_steam_t_h"]
    sent_kw = v["network_load_kw"] + v["network_loss_kw"]
    assert 2 <= v["boiler_count"] <= 6 and v["boiler_count"] * unit_kw >= sent_kw
    assert (
        v.get("pumps_network_head_m", 300)
        >= v["pump_head_m"]
        == pytest.approx(v["checked_pump_head_m"], rel=0.05)
    )
    assert all(sheet.v.loop_stress_mpa <= 110 for sheet in work.sections.values() if sheet.has("loop_m"))


def test_following_the_advice_mends_seeded_tasks():
    tasks = [seeded_task(seed) for seed in range(40)]
    met = {finding.code for task in tasks for finding in calculate(task, advise=False).findings}
    assert len(met) >= 25 and met <= RULES.keys()
    mended = [work for work in map(follow_advice, tasks) if not work.findings]
    assert len(mended) >= 30
    for work in mended:
        assert_sound(work)
