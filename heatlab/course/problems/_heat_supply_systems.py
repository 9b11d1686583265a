"""Problems for lecture 1."""

from heatlab.course._steps import Known, Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import heat_source

_EFFICIENCY = Drawn("efficiency", N_("Efficiency of the boilers"), r"\eta").within(0.78, 0.93, 0.01)
_FUEL = Drawn("standard_fuel_t", N_("Standard fuel burnt in a year"), "B", "t").within(3300, 3800, 10)
_GENERATED = Drawn("generated_gcal", N_("Heat generated in a year"), N_("Q_gen"), "Gcal").within(
    19_500, 21_500, 100
)
_SENT_OUT, _SENT_OUT_SYMBOL = N_("Heat sent out in a year"), N_("Q_sent")
_SPECIFIC_FUEL = N_("Specific use of standard fuel")
# Readings that the asked indicator does not depend on.
_NO_CAPACITY = {"installed_gcal_h": 1, "design_load_gcal_h": 0}


def _production(v: Known) -> heat_source.FuelComparison:
    return calls(heat_source.compare_production, power_to_heat=v.electricity_mw / v.heat_mw)(v)


PROBLEMS = (
    problem(
        N_("Fuel for a delivered gigacalorie"),
        N_(
            "A boiler house feeds a network that loses a share of the heat. Count the fuel for "
            "each gigacalorie that reaches the consumers."
        ),
        N_(
            "A tonne of standard fuel holds 7 Gcal. The boilers and the network each pass on only"
            " a share of it."
        ),
        [
            _EFFICIENCY,
            Drawn("loss_share", N_("Share of the heat lost in the network"), "s").within(0.06, 0.25, 0.01),
        ],
        Step(
            "fuel_kg_gcal",
            _SPECIFIC_FUEL,
            "b",
            "kg/Gcal",
            r"\frac{1000}{7 \cdot <efficiency> \cdot (1 - <loss_share>)}",
            compute=calls(heat_source.standard_fuel_kg_gcal),
            slips=[Slip("no_loss", N_("The network's loss is left out."), scaled={"loss_share": 0})],
        ),
    ),
    problem(
        N_("Combined against separate production"),
        N_(
            "A town gets its electricity and heat either from a power station and a boiler house,"
            " or wholly from one CHP plant. Compare the heat of the fuel that they burn."
        ),
        N_(
            "Fuel is output divided by efficiency. The efficiency of a CHP plant counts both of its products."
        ),
        [
            Drawn("electricity_mw", N_("Electric load"), "E", "MW").within(30, 55),
            Drawn("heat_mw", g.LOAD.label, "Q", "MW").within(80, 120, 2),
            Drawn("condensing_efficiency", N_("Efficiency of the power station"), N_(r"\eta_el")).within(
                0.33, 0.4, 0.01
            ),
            Drawn("boiler_efficiency", _EFFICIENCY.label, N_(r"\eta_boiler")).within(0.86, 0.92, 0.01),
            Drawn("combined_efficiency", N_("Efficiency of the CHP plant"), N_(r"\eta_CHP")).within(
                0.8, 0.87, 0.01
            ),
        ],
        Step(
            "separate_mw",
            N_("Fuel for separate production"),
            N_("B_separate"),
            "MW",
            r"\frac{<electricity_mw>}{<condensing_efficiency>} + \frac{<heat_mw>}{<boiler_efficiency>}",
            compute=lambda v: _production(v).separate_mw,
        ),
        Step(
            "combined_mw",
            N_("Fuel for combined production"),
            N_("B_combined"),
            "MW",
            r"\frac{<electricity_mw> + <heat_mw>}{<combined_efficiency>}",
            compute=lambda v: _production(v).combined_mw,
        ),
    ),
    problem(
        N_("Efficiency from the meters"),
        N_(
            "A boiler house reports its fuel and its heat for a year. Rate its boilers; give the "
            "efficiency as a share."
        ),
        N_("Compare the heat generated with the 7 Gcal that each tonne of standard fuel holds."),
        [_FUEL, _GENERATED],
        Step(
            "efficiency",
            _EFFICIENCY.label,
            r"\eta",
            "",
            r"\frac{<generated_gcal>}{7 \cdot <standard_fuel_t>}",
            compute=calls(
                heat_source.source_indicators, "efficiency", own_needs_gcal=0, make_up_gcal=0, **_NO_CAPACITY
            ),
            slips=[
                Slip(
                    "per_cent",
                    N_("This is in per cent. Give a share, or type the % sign after the number."),
                    factor=100,
                )
            ],
        ),
        Step(
            "fuel_kg_gcal",
            _SPECIFIC_FUEL,
            "b",
            "kg/Gcal",
            r"\frac{1000}{7 \cdot <efficiency>}",
            compute=calls(heat_source.standard_fuel_kg_gcal),
        ),
    ),
    problem(
        N_("A year of a boiler house"),
        N_(
            "Part of the heat generated stays in the boiler house. Find what leaves it, and how "
            "long the boilers would take to generate the year's heat at full output."
        ),
        N_(
            "Own needs and make-up are taken from the heat generated. The hours count all of that"
            " heat, not just what is sent out."
        ),
        [
            _GENERATED,
            Drawn("own_needs_gcal", N_("Heat for own needs"), N_("Q_own"), "Gcal").within(500, 900, 10),
            Drawn("make_up_gcal", N_("Heat for make-up water"), N_("Q_makeup"), "Gcal").within(350, 600, 10),
            Drawn("installed_gcal_h", N_("Installed capacity"), N_("Q_inst"), "Gcal/h").within(7, 12, 0.5),
        ],
        Step(
            "sent_out_gcal",
            _SENT_OUT,
            _SENT_OUT_SYMBOL,
            "Gcal",
            "<generated_gcal> - <own_needs_gcal> - <make_up_gcal>",
            compute=calls(
                heat_source.source_indicators,
                "sent_out_gcal",
                standard_fuel_t="generated_gcal",
                **_NO_CAPACITY,
            ),
        ),
        Step(
            "full_load_hours",
            N_("Full-load hours"),
            "n",
            "h",
            r"\frac{<generated_gcal>}{<installed_gcal_h>}",
            compute=calls(
                heat_source.source_indicators,
                "full_load_hours",
                standard_fuel_t="generated_gcal",
                design_load_gcal_h=0,
            ),
        ),
    ),
    problem(
        N_("The cost of heat"),
        N_(
            "A boiler house pays for fuel and operation, and writes off its investment in equal yearly parts."
        ),
        N_("Add up the costs of one year, and spread them over the heat sent out in it."),
        [
            _FUEL,
            Drawn("fuel_price_per_t", N_("Price of standard fuel"), "p", "rub/t").within(5000, 8000, 100),
            Drawn("investment", N_("Investment"), "K", "rub").within(60_000_000, 120_000_000, 5_000_000),
            Drawn("life_years", N_("Service life in years"), "T").within(15, 25, 5),
            Drawn("operation_per_year", N_("Operating costs for a year"), "O", "rub").within(
                5_000_000, 9_000_000, 500_000
            ),
            Drawn("sent_out_gcal", _SENT_OUT, _SENT_OUT_SYMBOL, "Gcal").within(18_000, 20_000, 100),
        ],
        Step(
            "cost_rub_gcal",
            N_("Cost of a gigacalorie"),
            "C",
            "rub/Gcal",
            r"\frac{<standard_fuel_t> \cdot <fuel_price_per_t> + <investment> / <life_years>"
            r" + <operation_per_year>}{<sent_out_gcal>}",
            compute=calls(heat_source.heat_cost, "total"),
            slips=[
                Slip(
                    "whole_investment",
                    N_("The whole investment is charged to one year."),
                    compute=calls(heat_source.heat_cost, "total", life_years=1),
                )
            ],
        ),
    ),
)
