"""The design choices as steps, and the rules that mark them.

A verdict names the rule and the place. It never holds a figure of the calculation, which may be an answer.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from heatlab.course._steps import DesignStep, Known
from heatlab.i18n import N_, _, number
from heatlab.network._model import listed
from heatlab.network._rules import Violation
from heatlab.project._calculation import Calculation
from heatlab.project._design_rules import RULES
from heatlab.project.district import _choice_reading as reading
from heatlab.project.district._cost import ALLOWED_EXCESS_PERCENT, cost_rule, excess_percent
from heatlab.project.district._design import (
    NO_BOOSTER,
    design_of,
    good_choices,
    good_design,
    return_window,
    running_violations,
)
from heatlab.project.district._site import given_of
from heatlab.project.sections._heads import network_solution

Rules = Callable[[Known, Calculation], list[str]]
COSTED = ("diameters", "booster", "network_pump", "insulation_mm")


def _rule(sentence: str, places: Sequence[str] = ()) -> str:
    where = " " + _("Where: {places}.").format(places=listed(places)) if places else ""
    return _("Broken rule: {rule}").format(rule=sentence) + where


def _section_names(numbers: Iterable[int]) -> list[str]:
    return [_("section {number}").format(number=n) for n in numbers]


def _found(*codes: str) -> Rules:
    """The rules of the calculation's findings whose codes begin so."""

    def rules(_v: Known, work: Calculation) -> list[str]:
        sections: dict[str, list[int]] = {}
        for finding in work.findings:
            if finding.code.startswith(codes):
                sections.setdefault(finding.rule, []).extend(finding.sections)
        return [_rule(rule, _section_names(sorted(numbers))) for rule, numbers in sections.items()]

    return rules


def _pressures(violations: Iterable[Violation]) -> list[str]:
    places: dict[str, list[str]] = {}
    for violation in violations:
        places.setdefault(_(RULES[f"pressure_{violation.rule}"]), []).append(violation.place)
    return [_rule(rule, names) for rule, names in places.items()]


def _of_diameters(v: Known, work: Calculation) -> list[str]:
    odd = sorted(set(map(int, v.diameters)) ^ set(work.sections))
    sentence = _("The network has sections 1 to {count}, and each needs a size.")
    incomplete = [_rule(sentence.format(count=len(work.sections)), _section_names(odd))] if odd else []
    return incomplete + _found("pipe_too_narrow")(v, work)


def _of_booster(v: Known, work: Calculation) -> list[str]:
    if v.booster != NO_BOOSTER and v.booster["section"] not in work.sections:
        return [_("The network has no section {number}.").format(number=v.booster["section"])]
    if too_large := _found("booster_too_large")(v, work):
        return too_large
    window = return_window(work.task, work.values)
    if window.room_m > -1e-6:
        return []
    rules = (_(RULES[f"pressure_{rule}"]) for rule in (window.floor_rule, window.ceiling_rule))
    return [_("With this choice no return head meets both of these rules."), *rules]


def _of_return_head(_v: Known, work: Calculation) -> list[str]:
    return _pressures(running_violations(work.task, work.values))


def _of_static_head(_v: Known, work: Calculation) -> list[str]:
    violations = network_solution(work.task, work.values).violations
    return _pressures(each for each in violations if each.line == "static")


_of_insulation = _found("network_losses_high", "supply_cools", "cover_too_thin")


def _of_cost(v: Known, work: Calculation) -> list[str]:
    if any(rules(v, work) for rules in (_of_diameters, _of_booster, _of_insulation)):
        return [
            _rule(_("A cost counts only if the diameters, the booster and the insulation meet their rules."))
        ]
    excess = excess_percent(work, good_design(given_of(v)))
    if excess <= ALLOWED_EXCESS_PERCENT:
        return []
    return [_rule(cost_rule()), _("Yours costs {excess} % more.").format(excess=number(excess, 1))]


def _choice(
    name: str, label: str, read: reading.Reader, rules: Rules, after: Sequence[str] = (), **more: Any
) -> DesignStep:
    """``after`` are the choices that its rules depend on."""

    def broken(v: Known) -> list[str]:
        v.pick(*after)
        return rules(v, design_of(v))

    more.setdefault("compute", lambda v: good_choices(given_of(v))[name])
    return DesignStep(name, label, read=read, broken=broken, **more)


def _size(
    name: str, label: str, unit: str, span: tuple[float, float], rules: Rules, *after: str, symbol: str
) -> DesignStep:
    return _choice(name, label, reading.figure(name, unit, *span), rules, after, unit=unit, symbol=symbol)


def _pump(name: str, label: str, *after: str) -> DesignStep:
    read = reading.parts(
        '{"flow_m3_h": 100, "head_m": 50}',
        flow_m3_h=reading.figure("flow_m3_h", "m³/h", 0.1, 20_000),
        head_m=reading.figure("head_m", "m", 1, 300),
    )
    return _choice(name, label, read, _found(name), after, worded=reading.worded_pump)


_STEPS = (
    _choice(
        "diameters",
        N_("Diameters of the sections"),
        reading.read_diameters,
        _of_diameters,
        worded=reading.worded_diameters,
        points=3,
    ),
    _choice(
        "booster",
        N_("Booster station"),
        reading.read_booster,
        _of_booster,
        ["diameters"],
        worded=reading.worded_booster,
    ),
    _size(
        "return_head_m",
        N_("Return head at the source"),
        "m",
        (1, 150),
        _of_return_head,
        *("diameters", "booster"),
        symbol="H_2",
    ),
    _size("static_head_m", N_("Static head at the source"), "m", (1, 150), _of_static_head, symbol="H_0"),
    _pump("network_pump", N_("Network pump"), "diameters", "booster"),
    _pump("makeup_pump", N_("Make-up pump"), "return_head_m", "static_head_m"),
    _size(
        "insulation_mm",
        N_("Insulation thickness"),
        "mm",
        (10, 300),
        _of_insulation,
        "diameters",
        symbol=r"\delta",
    ),
    _size("loop_height_m", N_("Reach of a loop"), "m", (0.5, 30), _found("loop_"), "diameters", symbol="H"),
    _choice(
        "boilers",
        N_("Boilers"),
        reading.parts(
            '{"output_mw": 7.56, "count": 4}',
            output_mw=reading.figure("output_mw", "MW", 0.1, 250),
            count=reading.figure("count", "", 1, 100, whole=True),
        ),
        _found("reserve_fails", "boiler", "too_many_boilers"),
        ["diameters", "insulation_mm"],
        worded=reading.worded_boilers,
    ),
    _choice(
        "adopt",
        N_("Economy of the design"),
        reading.read_yes,
        _of_cost,
        COSTED,
        compute=lambda _v: "yes",
        worded=lambda _yes: _("handed in"),
        points=4,
    ),
)
DESIGN_STEPS = {step.name: step for step in _STEPS}
