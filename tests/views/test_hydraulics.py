"""The claims that lecture 5 makes about its explorers."""

import pytest

from heatlab.views import hydraulics


@pytest.mark.parametrize(
    ("name", "settings", "expected"),
    [
        ("friction_chart", {"flow_kg_s": 6.92}, "Specific loss: 129.4 Pa/m"),
        ("friction_chart", {"dn": 80}, "Wide enough for a branch, but not for a main."),
        ("pressure_rules", {"rise_m": 4}, "Broken rules in the network: 0"),
        ("pressure_rules", {"rise_m": 5}, "38.2 m that stops boiling"),
        ("pressure_rules", {"rise_m": 14}, "fills the building"),
        ("pressure_rules", {"rise_m": 20, "return_head_m": 36}, "Broken rules in the network: 0"),
        ("pressure_rules", {"rise_m": -33}, "Scheme at the foundry: Independent"),
        ("balancing", {"orifice_mm": 12.6}, "Foundry: 100 %\nOffices: 100 %"),
        ("balancing", {"orifice_mm": 10}, "Offices: 92 %"),
        ("pumps_on_network", {"count": 2}, "Share of the design flow: 107 %"),
        ("pumps_on_network", {"speed_ratio": 0.8}, "Share of the design flow: 80 %"),
        ("open_system_regimes", {"regime": "return"}, "Available head at the end: 29.3 m"),
        ("open_system_regimes", {"regime": "summer"}, "Pump head: 31.0 m"),
        ("radial_or_ring", {"reserve_link": True}, "Least share of the design flow: 19 %"),
        ("radial_or_ring", {"reserve_link": True, "dn": 250}, "Least share of the design flow: 74 %"),
        ("radial_or_ring", {"reserve_link": True, "dn": 250, "regulators": True}, "design flow: 88 %"),
    ],
)
def test_what_to_notice(name, settings, expected):
    assert expected in getattr(hydraulics, name)(**settings).summary()
