"""Section 4, water: the size and the head loss of every section."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

from heatlab.errors import InputError
from heatlab.i18n import N_, _, number
from heatlab.physics import friction, sizing, water
from heatlab.physics.constants import PA_PER_M_HEAD
from heatlab.physics.pipes import MIN_NETWORK_DN, nearest_steel_pipe, steel_pipe, steel_pipes
from heatlab.project._calculation import Calculation, Finding, Sheet, calls, field_of
from heatlab.project._design_rules import setting
from heatlab.reports._blocks import Heading, Paragraph

MAX_VELOCITY_M_S = 3.5
_WATER_IN_PIPE = ("flow_kg_s", "density_kg_m3", "viscosity_pa_s", "roughness_mm")


def choose_bore(
    sheet: Sheet,
    min_dn: int,
    required: Sequence[str] = ("required_bore_mm",),
    suits: Callable[[Any, float], bool] = lambda _v, _bore_mm: True,
) -> None:
    """The step that takes the task's size, or else the next standard one above every ``required`` bore."""

    def bore_mm(v: Any) -> float:
        if sheet.has("diameter_mm"):
            return v.diameter_mm
        if sheet.has("dn"):
            return steel_pipe(dn=v.dn).bore_mm
        least_mm = max(v[name] for name in required)
        for pipe in steel_pipes(min_dn=min_dn):
            if pipe.bore_mm >= least_mm and suits(v, pipe.bore_mm):
                return pipe.bore_mm
        raise InputError(_("No standard pipe is wide enough. Allow a larger loss, or check the loads."))

    is_given = sheet.has("dn") or sheet.has("diameter_mm")
    note = _("The task sets the size.") if is_given else _("The next standard size.")
    sheet.step("bore_mm", _("Bore of the pipe"), "d", "mm", "", bore_mm, note)
    sheet.step(
        "outer_mm",
        _("Outer diameter of the pipe"),
        N_("d[o]"),
        "mm",
        "",
        lambda v: v.bore_mm + 2 * nearest_steel_pipe(bore_mm=v.bore_mm).wall_mm,
    )


def work_out_hydraulics(work: Calculation) -> None:
    work.begin(_("Hydraulic calculation and pumps"), "hydraulics")
    method = _(
        "The main shares the head budget among its sections by length. A branch may lose what its parent "
        "route loses beyond the fork. The specific loss is at most {main} Pa/m in the main and {branch} Pa/m "
        "in a branch, and no pipe is chosen below DN 32. A metre of head is 9807 Pa."
    )
    limits = {kind: number(work.values[f"{kind}_limit_pa_m"]) for kind in ("main", "branch")}
    work.add(Paragraph(method.format(**limits)))
    whole, layout = work.whole, work.task.layout
    whole.step(
        "mean_water_c",
        _("Mean temperature of the two pipes"),
        N_(r"\tau[m]"),
        "°C",
        r"\frac{<supply_c> + <return_c>}{2}",
        lambda v: (v.supply_c + v.return_c) / 2,
    )
    for name, label, symbol, unit, table in (
        ("density_kg_m3", _("Density of the water"), r"\rho", "kg/m³", water.density_kg_m3),
        ("viscosity_pa_s", _("Viscosity of the water"), r"\mu", "Pa·s", water.viscosity_pa_s),
    ):
        whole.step(
            name,
            label,
            symbol,
            unit,
            "",
            calls(table, temperature_c="mean_water_c"),
            _("From the water tables."),
        )
    for route in layout.routes:
        limit = "main_limit_pa_m" if route is layout.routes[0] else "branch_limit_pa_m"
        for n in route:
            sheet = work.sections[n]
            work.add(section_heading(sheet))
            if n == route[0]:
                _route_allowance(work, route)
            _size(sheet, f"section{route[0]}_", limit)
            _losses(sheet, layout.parent[n])
            if not _is_wide_enough(limit, sheet.v, sheet.v.bore_mm):
                work.add(_too_narrow(sheet, limit))


def _is_wide_enough(limit: str, v: Any, bore_mm: float) -> bool:
    flow = calls(_altshul_flow, *_WATER_IN_PIPE, diameter_mm=bore_mm)(v)
    return bool(flow.friction_pa_m <= v[limit] and flow.velocity_m_s <= MAX_VELOCITY_M_S)


def _too_narrow(sheet: Sheet, limit: str) -> Finding:
    v = sheet.v
    text = _(
        "Section {number} ({start} – {end}) is too narrow: it loses {loss} Pa/m at {speed} m/s, where up to "
        "{limit} Pa/m and 3.5 m/s are allowed."
    ).format(
        number=sheet.index,
        start=v["from"],
        end=v.to,
        loss=number(v.friction_pa_m, 1 if v.friction_pa_m < v[limit] + 5 else 0),
        speed=number(v.velocity_m_s, 2),
        limit=number(v[limit]),
    )
    sizes = steel_pipes(min_dn=MIN_NETWORK_DN)
    pipe = next((pipe for pipe in sizes if _is_wide_enough(limit, v, pipe.bore_mm)), None)
    if pipe is None:
        remedy = _("No standard pipe is wide enough. Allow a larger loss, or check the loads.")
        return Finding("pipe_too_narrow", text, remedy, sections=(sheet.index,))
    changes: dict[str, Any] = {sheet.prefix + "dn": pipe.dn}
    if sheet.has("diameter_mm"):
        changes[sheet.prefix + "diameter_mm"] = None
    text += " " + _("The smallest pipe that suits it is DN {dn}.").format(dn=pipe.dn)
    return Finding("pipe_too_narrow", text, setting(changes), changes, (sheet.index,))


def section_heading(sheet: Sheet) -> Heading:
    return Heading(
        _("Section {number}: {start} – {end}").format(
            number=sheet.index, start=sheet.v["from"], end=sheet.v.to
        ),
        sheet.subject,
    )


def _route_allowance(work: Calculation, route: list[int]) -> None:
    layout, first = work.task.layout, work.sections[route[0]]
    lengths = [f"section{n}_length_m" for n in route]
    first.total("route_m", _("Length of the route that begins here"), "L", "m", lengths)
    terms = ["head_budget_m"]
    if route is not layout.routes[0]:
        fork = layout.parent[route[0]]
        parent = layout.route_of.get(fork, layout.routes[0])
        terms = [f"section{n}_head_loss_m" for n in parent[parent.index(fork) + 1 if fork else 0 :]]
    first.total("route_head_m", _("Head that this route may lose"), N_(r"\Delta H[r]"), "m", terms)


def _size(sheet: Sheet, route: str, limit: str) -> None:
    sheet.step(
        "local_share",
        _("Share of local losses, estimated"),
        r"\alpha",
        "",
        r"0.03 \cdot \sqrt{<flow_kg_s>}",
        calls(sizing.local_loss_share, "flow_kg_s"),
    )
    sheet.step(
        "allowed_pa_m",
        _("Allowed specific loss"),
        N_("R[a]"),
        "Pa/m",
        rf"\frac{{9807 \cdot <{route}route_head_m>}}{{<{route}route_m> \cdot (1 + <local_share>)}}",
        calls(
            sizing.allowed_friction_pa_m,
            "local_share",
            head_loss_m=f"{route}route_head_m",
            length_m=f"{route}route_m",
        ),
    )
    is_capped = sheet.v.allowed_pa_m > sheet.v[limit]
    allowed = rf"\min(<allowed_pa_m>; {sheet.v[limit]:g})" if is_capped else "<allowed_pa_m>"
    sheet.step(
        "required_bore_mm",
        _("Bore required"),
        N_("d[a]"),
        "mm",
        r"1000 \cdot \left(\frac{0.88 \cdot <roughness_mm/1000>^{0.25} \cdot <flow_kg_s>^2}"
        rf"{{\pi^2 \cdot <density_kg_m3> \cdot {allowed}}}\right)^{{1/5.25}}",
        lambda v: sizing.required_bore_mm(
            flow_kg_s=v.flow_kg_s,
            friction_pa_m=min(v.allowed_pa_m, v[limit]),
            density_kg_m3=v.density_kg_m3,
            roughness_mm=v.roughness_mm,
        ),
        _("Inside a formula, roughness and diameters are in metres."),
    )
    choose_bore(sheet, MIN_NETWORK_DN, suits=partial(_is_wide_enough, limit))


@lru_cache(maxsize=4)
def _altshul_flow(**pipe: Any) -> friction.PipeFlow:
    return friction.fluid_flow(friction="altshul", **pipe)


def _losses(sheet: Sheet, parent: int) -> None:
    flow = calls(_altshul_flow, *_WATER_IN_PIPE, diameter_mm="bore_mm")
    sheet.step(
        "velocity_m_s",
        _("Velocity"),
        "w",
        "m/s",
        r"\frac{4 \cdot <flow_kg_s>}{\pi \cdot <density_kg_m3> \cdot <bore_mm/1000>^2}",
        field_of(flow, "velocity_m_s"),
    )
    reynolds = sheet.step(
        "reynolds",
        _("Reynolds number"),
        r"\mathrm{Re}",
        "",
        r"\frac{<density_kg_m3> \cdot <velocity_m_s> \cdot <bore_mm/1000>}{<viscosity_pa_s>}",
        field_of(flow, "reynolds"),
    )
    altshul = (
        r"0.11 \cdot \left(\frac{<roughness_mm/1000>}{<bore_mm/1000>} + \frac{68}{<reynolds>}\right)^{0.25}"
    )
    is_turbulent = reynolds >= friction.TURBULENT_FROM
    sheet.step(
        "friction_factor",
        _("Friction factor"),
        r"\lambda",
        "",
        altshul if is_turbulent else "",
        field_of(flow, "friction_factor"),
        _("By Altshul's formula.") if is_turbulent else _("The flow is not turbulent."),
    )
    sheet.step(
        "friction_pa_m",
        _("Specific friction loss"),
        "R",
        "Pa/m",
        r"\frac{<friction_factor>}{<bore_mm/1000>} \cdot \frac{<density_kg_m3> \cdot <velocity_m_s>^2}{2}",
        field_of(flow, "friction_pa_m"),
    )
    sheet.step(
        "equivalent_length_m",
        _("Equivalent length of the fittings"),
        N_("l[e]"),
        "m",
        r"\frac{<zeta> \cdot <bore_mm/1000>^{1.25}}{0.11 \cdot <roughness_mm/1000>^{0.25}}",
        calls(friction.rough_equivalent_length_m, "zeta", "roughness_mm", diameter_mm="bore_mm"),
    )
    sheet.step(
        "pressure_drop_pa",
        _("Pressure drop in one pipe"),
        r"\Delta p",
        "Pa",
        r"<friction_pa_m> \cdot (<length_m> + <equivalent_length_m>)",
        lambda v: v.friction_pa_m * (v.length_m + v.equivalent_length_m),
    )
    sheet.step(
        "head_loss_m",
        _("Head loss in one pipe"),
        r"\Delta H",
        "m",
        r"\frac{<pressure_drop_pa>}{9807}",
        lambda v: v.pressure_drop_pa / PA_PER_M_HEAD,
    )
    sheet.total(
        "lost_head_m",
        _("Head lost since the source"),
        r"\Sigma H",
        "m",
        [f"section{parent}_lost_head_m", "head_loss_m"],
    )
