"""Sliders on a project's own task. Each works out again only the steps that its picture needs."""

from collections.abc import Callable

from heatlab._checks import chosen
from heatlab.drawing import Axis, Picture, round_up
from heatlab.drawing._style import BLUE, RED, tint
from heatlab.errors import InputError
from heatlab.i18n import N_, _
from heatlab.panels import Explorer, Slider
from heatlab.physics.climate import SEASON_LIMIT_C
from heatlab.project._calculation import Calculation
from heatlab.project.sections._boilers import house_of
from heatlab.project.sections._duration import climate_of, consumers_of
from heatlab.project.sections._heads import network_solution
from heatlab.project.sections._steam import steam_picture
from heatlab.project.sections._supply_temperature import graph_picture
from heatlab.project.sections._water_boilers import water_house_scheme
from heatlab.views.boiler_house import boiler_house_scheme
from heatlab.views.load_graph import load_graph
from heatlab.views.piezometric import piezometric_graph


def explorer_of(work: Calculation, name: str) -> Explorer:
    return _BUILDERS[chosen("name", name, _BUILDERS)](work)


def _slider(
    name: str, label: str, symbol: str, unit: str, span: tuple[float, float, float], value: float
) -> Slider:
    """A slider from low to high by a step, widened if the task's own value lies outside."""
    low, high, step = span
    return Slider(
        name, label, symbol, unit, low=min(low, value), high=max(high, value), step=step, value=value
    )


def _loads(work: Calculation) -> Explorer:
    consumers, climate = consumers_of(work), climate_of(work.values)

    def project_loads(*, outdoor_c: float) -> Picture:
        return load_graph(consumers=consumers, climate=climate, outdoor_c=outdoor_c)

    span = (climate.design_outdoor_c, SEASON_LIMIT_C, 0.5)
    return Explorer(
        project_loads,
        [_slider("outdoor_c", N_("Outdoor temperature"), "t", "°C", span, round(climate.season_mean_c))],
    )


def _heads(work: Calculation) -> Explorer:
    v = work.whole.v
    design = network_solution(work.task, work.values)
    lowest_m = float(design.nodes.elevation_m.min())
    usual_m = 1.5 * (design.nodes.supply_head_m.max() - lowest_m)

    def project_heads(**changes: float) -> Picture:
        values = work.again(changes, "pump_head_m")
        solution = network_solution(work.task, values)
        pump_outlet_m = values["source_elevation_m"] + values["return_head_m"] + solution.pump_head_m
        top_m = lowest_m + round_up(max(usual_m, pump_outlet_m - lowest_m))
        picture = piezometric_graph(solution, head_range_m=(lowest_m - 5, top_m))
        bores = (f"{values[sheet.prefix + 'bore_mm']:g}" for sheet in work.sections.values())
        picture.result(_("Bores of the sections, mm"), ", ".join(bores))
        return picture

    return Explorer(
        project_heads,
        [
            _slider("head_budget_m", N_("Head budget"), "ΔH", "m", (1, 60, 0.5), v.head_budget_m),
            _slider("return_head_m", N_("Return head"), "H₂", "m", (5, 70, 1), v.return_head_m),
            _slider("consumer_head_m", N_("Consumer's head"), "H", "m", (5, 40, 1), v.consumer_head_m),
        ],
    )


def _steam(work: Calculation) -> Explorer:
    if not work.task.has_steam:
        return Explorer(_no_steam_line, [])
    v = work.steam.v

    def project_steam(**changes: float) -> Picture:
        fittings_m = v.equivalent_length_m * changes["length_m"] / v.length_m
        return steam_picture(v, equivalent_length_m=fittings_m, **changes)

    return Explorer(
        project_steam,
        [
            _slider("thickness_mm", N_("Insulation"), "δ", "mm", (30, 300, 10), v.insulation_mm),
            _slider("inlet_c", N_("Steam at the inlet"), "t₀", "°C", (200, 480, 5), v.inlet_c),
            _slider("length_m", N_("Length"), "l", "m", (50, 1500, 10), v.length_m),
        ],
    )


def _no_steam_line() -> Picture:
    raise InputError(_("The task has no process."))


def _insulation(work: Calculation) -> Explorer:
    sheets = list(work.sections.values())
    ticks = tuple((sheet.index, str(sheet.index)) for sheet in sheets)
    across = Axis(_("Section"), "", 0.4, len(sheets) + 0.6, ticks=ticks)
    most_kw = round_up(2 * max(sheet.v.loss_kw for sheet in sheets))

    def project_insulation(*, thickness_mm: float, **changes: float) -> Picture:
        changes |= {sheet.prefix + "insulation_mm": thickness_mm for sheet in sheets}
        values = work.again(changes, "network_loss_percent", *(sheet.prefix + "outlet_c" for sheet in sheets))

        def column(name: str) -> list[float]:
            return [values[sheet.prefix + name] for sheet in sheets]

        picture = Picture(height_px=320)
        places, losses_kw = list(work.sections), column("loss_kw")
        loss = picture.plot(
            across, Axis(_("Heat loss of both pipes"), "kW", 0, max(most_kw, round_up(max(losses_kw))))
        )
        loss.bars(places, losses_kw, tint(RED, 0.6))
        cooled_k = [values["supply_c"] - outlet_c for outlet_c in column("outlet_c")]
        cooling = picture.plot(
            across, Axis(_("Cooling since the source"), "K", 0, max(30, round_up(max(cooled_k))))
        )
        cooling.bars(places, cooled_k, tint(BLUE, 0.6))
        picture.result(_("Heat loss of the water network"), values["network_loss_kw"], "kW", 0)
        picture.result(_("Its share of the load"), values["network_loss_percent"], "%", 1)
        picture.result(_("Coldest supply"), min(column("outlet_c")), "°C", 1)
        return picture

    v = work.whole.v
    return Explorer(
        project_insulation,
        [
            _slider(
                "thickness_mm",
                N_("Insulation everywhere"),
                "δ",
                "mm",
                (20, 200, 5),
                v.insulation_thickness_mm,
            ),
            _slider(
                "insulation_conductivity_w_mk",
                N_("Its conductivity"),
                "λ",
                "W/(m·K)",
                (0.025, 0.12, 0.005),
                v.insulation_conductivity_w_mk,
            ),
        ],
    )


def _regulation(work: Calculation) -> Explorer:
    v = work.whole.v

    def project_regulation(**limits: float) -> Picture:
        return graph_picture(work.values, **limits)

    middle_c = max(v.min_supply_c, round((v.return_c + v.supply_c) / 2))
    return Explorer(
        project_regulation,
        [
            _slider(
                "min_supply_c", N_("Lowest supply"), "τ₁", "°C", (50, min(85, middle_c), 1), v.min_supply_c
            ),
            _slider("max_supply_c", N_("Highest supply"), "τ₁", "°C", (middle_c, v.supply_c, 1), v.supply_c),
        ],
    )


def _water_boilers(work: Calculation) -> Explorer:
    def project_boilers(**changes: float) -> Picture:
        values = work.again(changes, "boilers_needed", "boiler_load_percent")
        picture = water_house_scheme(values)
        picture.result(_("Boilers needed"), values["boilers_needed"], "", 0)
        picture.result(_("Load of the installed boilers"), values["boiler_load_percent"], "%", 0)
        return picture

    output_mw = work.values["boilers_output_mw"]
    most_mw = round_up(work.values["house_load_kw"] / 1000)
    span = (most_mw / 10, most_mw, most_mw / 100)
    slider = _slider("boilers_output_mw", N_("One boiler's capacity"), "Q₁", "MW", span, output_mw)
    return Explorer(project_boilers, [slider])


def _boilers(work: Calculation) -> Explorer:
    if work.task.has_water_boilers:
        return _water_boilers(work)

    def project_boilers(**changes: float) -> Picture:
        values = work.again(changes, "boilers_needed", "boiler_load_percent")
        picture = boiler_house_scheme(house_of(work.task)(values))
        picture.result(_("Boilers needed"), values["boilers_needed"], "", 0)
        picture.result(_("Load of the installed boilers"), values["boiler_load_percent"], "%", 0)
        return picture

    v = work.whole.v
    sliders = [
        _slider(
            "boilers_steam_t_h", N_("Output of one boiler"), "D₁", "t/h", (0.4, 10, 0.1), v.boilers_steam_t_h
        ),
        _slider(
            "boilers_blowdown_share",
            N_("Share of blowdown"),
            "k",
            "",
            (0.01, 0.1, 0.005),
            v.boilers_blowdown_share,
        ),
    ]
    if work.task.has_steam:
        sliders.append(
            _slider(
                "steam_condensate_share",
                N_("Condensate returned"),
                "β",
                "",
                (0, 1, 0.05),
                v.steam_condensate_share,
            )
        )
    return Explorer(project_boilers, sliders)


_BUILDERS: dict[str, Callable[[Calculation], Explorer]] = {
    "loads": _loads,
    "heads": _heads,
    "steam": _steam,
    "insulation": _insulation,
    "regulation": _regulation,
    "boilers": _boilers,
}
