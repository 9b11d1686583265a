"""Explorers of the schemes that connect a heating system: each at work, and the choice among them."""

import numpy as np

from heatlab.drawing import Axis, Pen, Picture, Plot
from heatlab.drawing._style import (
    BLUE,
    BROWN,
    GREEN,
    GREY,
    LIGHT_GREY,
    LIMIT,
    MAIN,
    PURPLE,
    RED,
    RETURN,
    SUPPLY,
    tint,
)
from heatlab.i18n import N_, _, number, quantity
from heatlab.panels import Choice, Slider, Toggle, explorer
from heatlab.physics import connection
from heatlab.physics.regulation import temperature_graph
from heatlab.physics.substation import Substation, helped_elevator, substation, turned_down_elevator
from heatlab.physics.water import boiling_head_m
from heatlab.views._substation_drawings import (
    BYPASS_X,
    MIDDLE_Y,
    PUMP_AFTER_X,
    PUMP_BEFORE_X,
    RETURN_Y,
    SUPPLY_Y,
    draw_substation,
)

_DESIGN_OUTDOOR_C = -34
_LOAD_KW = 300
_SUPPLY_FLOOR_C = 70
_MILD_C = np.linspace(8, 0, 9)
_HELPED_LAYOUTS = {"suction": "pump_elevator", "after": "pump_after_elevator", "before": "pump_before_nozzle"}
_LOAD = Slider("design_load_kw", N_("Design load"), "Q′", "kW", low=50, high=800, step=10, value=_LOAD_KW)


def _write_state(sheet: Plot, state: Substation) -> None:
    """The temperature and flow where water enters and leaves, on both sides of the substation."""

    def stream(temperature_c: float, flow_t_h: float) -> str:
        return f"{quantity(temperature_c, '°C', 1)}\n{quantity(flow_t_h, 't/h', 2)}"

    top, bottom = SUPPLY_Y + 2, RETURN_Y - 2
    sheet.text(0, top, stream(state.supply_c, state.network_t_h), "above right", color=RED, bold=True)
    sheet.text(0, bottom, quantity(state.return_c, "°C", 1), "below right", color=BLUE, bold=True)
    sheet.text(
        114, top, stream(state.system_supply_c, state.system_t_h), "above left", color=PURPLE, bold=True
    )
    sheet.text(114, bottom, quantity(state.system_return_c, "°C", 1), "below left", color=BLUE, bold=True)
    sheet.text(106, MIDDLE_Y, quantity(state.load_kw, "kW", 0), "left", bold=True)


def _write_flow(sheet: Plot, pipe_x: float, flow_t_h: float, *, on_left: bool = False) -> None:
    x = pipe_x - 1 if on_left else pipe_x + 1
    sheet.text(
        x, MIDDLE_Y, quantity(flow_t_h, "t/h", 2), "left" if on_left else "right", color=BLUE, bold=True
    )


@explorer(
    Choice(
        "scheme",
        N_("Scheme"),
        {key: title for key, title in connection.SCHEMES.items() if key != "pump_elevator"},
        value="elevator",
    ),
    Slider(
        "outdoor_c",
        N_("Outdoor temperature"),
        N_("tₒ"),
        "°C",
        low=_DESIGN_OUTDOOR_C,
        high=8,
        step=1,
        value=-34,
    ),
    Slider("supply_c", N_("Design supply temperature"), "τ₁′", "°C", low=105, high=150, step=5, value=150),
    _LOAD,
)
def scheme_at_work(*, scheme: str, outdoor_c: float, supply_c: float, design_load_kw: float) -> Picture:
    """One building behind each of six schemes, with its temperatures and flows."""
    state = substation(
        design_load_kw=design_load_kw,
        outdoor_c=outdoor_c,
        design_outdoor_c=_DESIGN_OUTDOOR_C,
        supply_c=95 if scheme == "direct" else supply_c,
        independent=scheme == "independent",
    )
    picture = Picture(height_px=350)
    sheet = draw_substation(picture, scheme)
    _write_state(sheet, state)
    mixes = scheme not in ("direct", "independent")
    if mixes:
        _write_flow(sheet, BYPASS_X, state.bypass_t_h)
    pumped_t_h = {"direct": 0, "elevator": 0, "pump_bypass": state.bypass_t_h}.get(scheme, state.system_t_h)
    picture.result(_("Network water"), state.network_t_h, "t/h", 2)
    picture.result(_("Mixing ratio u"), number(state.ratio, 2) if mixes else "—")
    picture.result(_("Flow through the pump"), quantity(pumped_t_h, "t/h", 2) if pumped_t_h else "—")
    if scheme == "direct":
        picture.remark(_("A direct connection is always shown on a 95/70 °C network."))
    return picture


@explorer(
    Choice(
        "pump_place",
        N_("Place of the pump"),
        {
            "suction": N_("1. In the suction line"),
            "after": N_("2. After the elevator"),
            "before": N_("3. Before the nozzle"),
        },
        value="after",
    ),
    Slider("available_head_m", N_("Available head"), "ΔH", "m", low=5, high=14, step=0.5, value=8),
    Toggle("pump_runs", N_("The pump runs"), value=True),
)
def pump_with_elevator(*, pump_place: str, available_head_m: float, pump_runs: bool) -> Picture:
    """An elevator short of head, with a pump that makes up the mixing ratio, and without it."""
    design = substation(
        design_load_kw=_LOAD_KW, outdoor_c=_DESIGN_OUTDOOR_C, design_outdoor_c=_DESIGN_OUTDOOR_C
    )
    helped = helped_elevator(
        design=design, available_head_m=available_head_m, pump_place=pump_place, pump_runs=pump_runs
    )
    picture = Picture(height_px=350)
    sheet = draw_substation(picture, _HELPED_LAYOUTS[pump_place])
    _write_state(sheet, helped.state)
    _write_flow(sheet, BYPASS_X, helped.suction_t_h)
    if pump_place == "after":
        _write_flow(sheet, PUMP_AFTER_X, helped.pumped_t_h)
    elif pump_place == "before":
        _write_flow(sheet, PUMP_BEFORE_X, helped.pumped_t_h, on_left=True)
    picture.result(_("Mixing ratio of the jet alone"), helped.jet_ratio, "", 2)
    picture.result(_("Flow through the pump"), helped.pumped_t_h, "t/h", 2)
    picture.result(_("Water to the radiators"), helped.state.system_supply_c, "°C", 1)
    if not pump_runs:
        picture.remark(
            _("Just after the pump stops: too hot, but far from the network's 150 °C."), warning=True
        )
    return picture


@explorer(
    Slider("flow_percent", N_("Network flow left"), "g", "%", low=40, high=100, step=1, value=100),
    Choice(
        "device",
        N_("Cut by"),
        {"valve": N_("A valve"), "two_elevators": N_("One of two elevators"), "needle": N_("A needle")},
        value="two_elevators",
    ),
    Slider("outdoor_c", N_("Outdoor temperature"), N_("tₒ"), "°C", low=0, high=8, step=0.5, value=5),
)
def mild_weather(*, flow_percent: float, device: str, outdoor_c: float) -> Picture:
    """An elevator overheats its rooms while the supply is held at 70 °C, unless its flow is cut."""
    weathers_c = np.append(_MILD_C, outdoor_c)
    graph = temperature_graph(
        outdoor_c=weathers_c, design_outdoor_c=_DESIGN_OUTDOOR_C, min_supply_c=_SUPPLY_FLOOR_C
    )
    states = turned_down_elevator(
        design_load_kw=_LOAD_KW,
        outdoor_c=weathers_c,
        design_outdoor_c=_DESIGN_OUTDOOR_C,
        actual_supply_c=graph.supply_c,
        relative_flow=flow_percent / 100,
        device=device,
    )
    state = Substation(*(float(values[-1]) for values in vars(states).values()))

    picture = Picture(height_px=300)
    degrees = tuple((float(degree), str(degree)) for degree in range(0, 9, 2))
    rooms = picture.plot(
        Axis(_("Outdoors"), "°C", 8, 0, ticks=degrees), Axis(_("Room temperature"), "°C", 8, 26)
    )
    rooms.hline(18, Pen(GREEN, 1.4, "dashed"))
    rooms.text(8, 18, quantity(18, "°C"), "below right", color=GREEN)
    rooms.line(_MILD_C, states.room_c[:-1], MAIN)
    rooms.dots(outdoor_c, state.room_c)
    pair = "two_elevators" if flow_percent == 100 else "one_of_two_elevators"
    layout = {"valve": "throttled_elevator", "two_elevators": pair, "needle": "needle"}[device]
    _write_state(draw_substation(picture, layout, named=False, share=2.2), state)
    picture.result(_("Room temperature"), state.room_c, "°C", 1)
    picture.result(_("Mixing ratio u"), state.ratio, "", 2)
    picture.result(_("Flow in the radiators"), state.system_t_h, "t/h", 2)
    return picture


def _draw_heads(plot: Plot, supply_m: float, return_m: float, ground_m: float, height_m: float) -> None:
    plot.rectangle((0, plot.y.start), 10, ground_m - plot.y.start, tint(BROWN, 0.3), None)
    plot.rectangle((3.5, ground_m), 3, height_m, LIGHT_GREY)
    for level, pen, name, span in (
        (supply_m, SUPPLY, _("Supply head"), (0, 10)),
        (return_m, RETURN, _("Return head"), (0, 10)),
        (
            ground_m + height_m + connection.FILL_MARGIN_M,
            Pen(GREY, 1.6, "dotted"),
            _("Keeps it full"),
            (2, 8),
        ),
        (ground_m + connection.RADIATOR_LIMIT_M, LIMIT, _("Radiators' limit"), (2, 8)),
    ):
        plot.line(span, level, pen, label=name, keepable=False)


@explorer(
    Slider("return_head_m", N_("Return head"), "H₂", "m", low=15, high=80, step=1, value=35),
    Slider("available_head_m", N_("Available head"), "ΔH", "m", low=2, high=40, step=1, value=20),
    Slider("elevation_m", N_("Ground level"), "z", "m", low=-30, high=40, step=1, value=0),
    Slider("storeys", N_("Storeys"), "n", "", low=1, high=22, step=1, value=5),
    Slider("supply_c", N_("Design supply temperature"), "τ₁′", "°C", low=95, high=150, step=5, value=150),
    Slider("load_kw", N_("Design load"), "Q′", "kW", low=50, high=1500, step=50, value=_LOAD_KW),
    Toggle("must_isolate", N_("Museum, archive or hospital"), value=False),
)
def scheme_chooser(
    *,
    return_head_m: float,
    available_head_m: float,
    elevation_m: float,
    storeys: int,
    supply_c: float,
    load_kw: float,
    must_isolate: bool,
) -> Picture:
    """The heads at one building, the scheme that they allow, and why."""
    supply_head_m, height_m = return_head_m + available_head_m, storeys * connection.STOREY_M
    chosen = connection.choose_connection(
        supply_head_m=supply_head_m,
        return_head_m=return_head_m,
        elevation_m=elevation_m,
        building_height_m=height_m,
        supply_c=supply_c,
        load_kw=load_kw,
        must_isolate=must_isolate,
    )
    picture = Picture(height_px=340)
    heads = picture.plot(Axis("", "", 0, 10, ticks=()), Axis(_("Level"), "m", -40, 125))
    sheet = draw_substation(picture, chosen.scheme, named=False, share=2.2)
    _draw_heads(heads, supply_head_m, return_head_m, elevation_m, height_m)
    sheet.text(60, 43, chosen.title, bold=True, size=12)
    picture.result(_("Scheme"), chosen.title)
    picture.result(_("Return above the ground"), return_head_m - elevation_m, "m", 0)
    picture.result(_("Height of the building"), height_m, "m", 0)
    for reason in chosen.reasons:
        picture.remark(reason)
    if supply_head_m - elevation_m < (boiling_m := boiling_head_m(temperature_c=supply_c)) and supply_c > 100:
        warning = _("The supply would boil here, whatever the scheme: it needs {head} above the ground.")
        picture.remark(warning.format(head=quantity(boiling_m, "m", 1)), warning=True)
    return picture
