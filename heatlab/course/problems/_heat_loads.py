"""Problems for lecture 2."""

from heatlab.course._steps import Slip, Step
from heatlab.course.problems import _givens as g
from heatlab.course.problems._problem import Drawn, calls, problem
from heatlab.i18n import N_
from heatlab.physics import loads

_VOLUME = Drawn("volume_m3", N_("Outer volume of the building"), "V", "m³").within(5500, 10_000, 100)
_DESIGN_LOAD, _DESIGN_LOAD_SYMBOL = N_("Design heating load"), N_("Q'_h")

PROBLEMS = (
    problem(
        N_("Heating by aggregate indicators"),
        N_("Only the volume and the kind of a building are known. Estimate its heating load."),
        N_(
            "The characteristic gives watts for a cubic metre and a kelvin. Correct it for the "
            "climate, and turn watts into kilowatts."
        ),
        [
            _VOLUME,
            Drawn("heating_w_m3k", N_("Specific heating characteristic"), "q_0", "W/(m³·K)").within(
                0.39, 0.52, 0.01
            ),
            g.INDOOR,
            g.DESIGN_OUTDOOR,
        ],
        Step(
            "correction",
            N_("Correction for the climate"),
            "a",
            compute=lambda v: round(calls(loads.climate_correction)(v), 2),
            points=0,
        ),
        Step(
            "heating_kw",
            _DESIGN_LOAD,
            _DESIGN_LOAD_SYMBOL,
            "kW",
            r"\frac{<correction> \cdot <heating_w_m3k> \cdot <volume_m3> \cdot (<indoor_c>"
            r" - <design_outdoor_c>)}{1000}",
            compute=calls(loads.heating_kw),
            slips=[
                Slip(
                    "no_correction",
                    N_("The correction for the climate is missing."),
                    compute=calls(loads.heating_kw, correction=1),
                )
            ],
        ),
    ),
    problem(
        N_("Ventilation of a public building"),
        N_("Fresh air is heated from the design outdoor temperature to that of the rooms."),
        N_(
            "The formula is that of heating, with the ventilation characteristic and no "
            "correction for the climate."
        ),
        [
            _VOLUME,
            Drawn(
                "ventilation_w_m3k", N_("Specific ventilation characteristic"), N_("q_v"), "W/(m³·K)"
            ).within(0.09, 0.33, 0.01),
            g.INDOOR,
            g.DESIGN_OUTDOOR,
        ],
        Step(
            "ventilation_kw",
            N_("Design ventilation load"),
            N_("Q'_v"),
            "kW",
            r"\frac{<ventilation_w_m3k> \cdot <volume_m3> \cdot (<indoor_c> - <design_outdoor_c>)}{1000}",
            compute=calls(loads.ventilation_kw, ventilation_outdoor_c="design_outdoor_c"),
        ),
    ),
    problem(
        N_("Hot water for a quarter"),
        N_("Residents draw hot water round the clock. Take a litre as a kilogram."),
        N_("Find the heat in a day's water, and spread it over the seconds of a day."),
        [
            Drawn("people", N_("Number of residents"), "m").within(400, 3000, 50),
            Drawn("litres_per_day", N_("Hot water for a resident"), "b", "l/day").within(85, 120, 5),
            g.HOT,
            g.COLD,
            g.HEAT_CAPACITY,
        ],
        Step(
            "hot_water_kw",
            N_("Mean hot-water load"),
            N_("Q_hw"),
            "kW",
            r"\frac{<people> \cdot <litres_per_day> \cdot <heat_capacity_kj_kgk> \cdot (<hot_c>"
            r" - <cold_c>)}{24 \cdot 3600}",
            compute=calls(loads.hot_water_kw),
            slips=[
                Slip(
                    "per_hour",
                    N_("This is in kilojoules an hour. A kilowatt is a kilojoule a second."),
                    factor=3600,
                ),
                Slip(
                    "from_zero",
                    N_("The water is heated from the cold water's temperature, not from zero."),
                    scaled={"cold_c": 0},
                ),
            ],
        ),
    ),
    problem(
        N_("Heat for a season"),
        N_("A building is heated through the whole season. Find its mean load and the heat that it takes."),
        N_(
            "The load is in proportion to the difference between indoors and outdoors. A "
            "kilowatt-hour is 0.0036 GJ."
        ),
        [
            Drawn("design_kw", _DESIGN_LOAD, _DESIGN_LOAD_SYMBOL, "kW").within(150, 900, 10),
            g.INDOOR,
            g.DESIGN_OUTDOOR.within(-37, -29),
            Drawn("outdoor_c", N_("Mean outdoor temperature of the season"), N_("t_mean"), "°C").within(
                -8, -5, 0.1
            ),
            Drawn("hours", N_("Length of the season"), "n", "h").within(4920, 5640, 24),
        ],
        Step(
            "mean_kw",
            N_("Mean heating load"),
            N_("Q_mean"),
            "kW",
            r"<design_kw> \cdot \frac{<indoor_c> - <outdoor_c>}{<indoor_c> - <design_outdoor_c>}",
            compute=calls(loads.seasonal_load_kw),
            slips=[g.lost_minus("outdoor_c")],
        ),
        Step(
            "annual_gj",
            N_("Heat for the season"),
            N_("Q_year"),
            "GJ",
            r"0.0036 \cdot <mean_kw> \cdot <hours>",
            compute=calls(loads.annual_gj),
            slips=[
                Slip(
                    "design_for_mean",
                    N_("The design load lasts only a few days. Use the mean one."),
                    compute=calls(loads.annual_gj, mean_kw="design_kw"),
                )
            ],
        ),
    ),
    problem(
        N_("Steam for a process"),
        N_("A works takes steam and returns a share of its condensate. Cold water replaces the rest."),
        N_(
            "Count heat from the cold water: a kilogram of steam brings some, and its returned "
            "condensate takes some back."
        ),
        [
            g.LOAD.within(500, 3000, 50),
            g.STEAM,
            Drawn("condensate_share", N_("Share of condensate returned"), r"\beta").within(0.4, 0.9, 0.05),
            g.CONDENSATE,
            g.COLD,
            g.HEAT_CAPACITY,
        ],
        Step(
            "steam_kg_s",
            N_("Steam flow"),
            "D",
            "kg/s",
            r"\frac{<load_kw>}{<steam_kj_kg> - <heat_capacity_kj_kgk> \cdot (<cold_c>"
            r" + <condensate_share> \cdot (<condensate_c> - <cold_c>))}",
            compute=calls(loads.process_steam_kg_s),
            slips=[
                Slip(
                    "no_condensate",
                    N_("The heat that the condensate takes back is left out."),
                    scaled={"condensate_share": 0},
                )
            ],
        ),
    ),
)
