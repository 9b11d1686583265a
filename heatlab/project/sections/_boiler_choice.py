"""Section 7, first part: the number of boilers and the reserve condition."""

from heatlab.i18n import N_, _
from heatlab.physics import boiler_count, boiler_house, water
from heatlab.physics.constants import T_H_PER_KG_S
from heatlab.project._calculation import Calculation, calls
from heatlab.reports._blocks import Heading

DEMAND = ("heater_steam_kg_s", "process_steam_kg_s")


def count_boilers(work: Calculation) -> None:
    work.add(Heading(_("Number of boilers")))
    step = work.whole.step
    step(
        "rough_load_kw",
        _("Rough load of the boiler house"),
        N_("Q[bh]"),
        "kW",
        r"0.8 \cdot 1.25 \cdot (<heating_kw> + 1.2 \cdot <ventilation_kw> + <hot_water_kw> + <process_kw>)",
        calls(boiler_count.rough_load_kw, "heating_kw", "ventilation_kw", "hot_water_kw", "process_kw"),
        _("The factors allow for peaks that do not coincide, for a margin, and for air conditioning."),
    )
    step(
        "heating_steam_kj_kg",
        _("Enthalpy of the heating steam"),
        N_("h[s]"),
        "kJ/kg",
        "",
        calls(
            water.steam_enthalpy_kj_kg,
            pressure_abs_mpa="boilers_heating_steam_abs_mpa",
            temperature_c="boilers_heating_steam_c",
        ),
        _("From the steam tables."),
    )
    with_losses = work.values["boilers_network_losses"] == "calculated"
    heat = r"(<heating_steam_kj_kg> - 4.19 \cdot <boilers_heater_condensate_c>) \cdot 0.95"
    step(
        "heater_steam_kg_s",
        _("Steam for the network heater"),
        N_("D[h]"),
        "kg/s",
        rf"\frac{{<network_load_kw> + <network_loss_kw>}}{{{heat}}}"
        if with_losses
        else rf"\frac{{<network_load_kw>}}{{{heat} \cdot 0.96}}",
        calls(
            boiler_house.network_heater_steam_kg_s,
            *["network_loss_kw"] * with_losses,
            load_kw="network_load_kw",
            steam_kj_kg="heating_steam_kj_kg",
            condensate_c="boilers_heater_condensate_c",
        ),
        _("The heater covers the load and the network's heat loss, at an efficiency of 0.95.")
        if with_losses
        else _("The heater has an efficiency of 0.95, and the network is taken at 0.96."),
    )
    step(
        "rough_steam_kg_s",
        _("Rough steam output, with own needs"),
        N_("D[r]"),
        "kg/s",
        r"1.05 \cdot (<heater_steam_kg_s> + <process_steam_kg_s>)",
        calls(boiler_count.rough_steam_kg_s, *DEMAND),
    )
    step(
        "unit_steam_kg_s",
        _("Steam output of one boiler"),
        N_("D[b]"),
        "kg/s",
        r"\frac{<boilers_steam_t_h>}{3.6}",
        lambda v: v.boilers_steam_t_h / T_H_PER_KG_S,
    )
    step(
        "boilers_needed",
        _("Least number of boilers"),
        N_("n[min]"),
        "",
        r"\left\lceil \max\left(\frac{<rough_steam_kg_s>}{<unit_steam_kg_s>}; 1"
        r" + \frac{<process_steam_kg_s> + 0.75 \cdot <heater_steam_kg_s>}"
        r"{1.1 \cdot <unit_steam_kg_s>}\right) \right\rceil",
        calls(boiler_count.boiler_count, "unit_steam_kg_s", *DEMAND),
        _(
            "They cover the output. With one of them out, the others at 110 % still give the process all its "
            "steam and the network three quarters of its own."
        ),
    )
    adopted = "boilers_count" if work.whole.has("boilers_count") else "boilers_needed"
    step(
        "boiler_count",
        _("Boilers installed"),
        "n",
        "",
        f"<{adopted}>" * (adopted == "boilers_needed"),
        lambda v: v[adopted],
    )
    step(
        "reserve_margin_kg_s",
        _("Steam to spare with one boiler out"),
        r"\Delta D",
        "kg/s",
        r"1.1 \cdot (<boiler_count> - 1) \cdot <unit_steam_kg_s> - <process_steam_kg_s>"
        r" - 0.75 \cdot <heater_steam_kg_s>",
        calls(boiler_count.reserve_margin_kg_s, "unit_steam_kg_s", *DEMAND, count="boiler_count"),
    )
