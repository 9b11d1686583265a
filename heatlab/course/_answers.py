"""Reading a submitted value as the answer to a step, or saying in a sentence why it is none."""

from typing import Any

from heatlab.course._plain import KIND, plain_value
from heatlab.course._steps import ChoiceStep, DesignStep, LabelStep, Step
from heatlab.course._units import read_number
from heatlab.course._variants import name_words
from heatlab.errors import InputError
from heatlab.i18n import LANGUAGES, _, using_language

_YES_NO: dict[tuple[str, ...], str] = {("да",): "yes", ("нет",): "no"}


def is_blank(value: Any) -> bool:
    """Whether a plain value is the placeholder that a blank notebook holds."""
    if isinstance(value, dict):
        return all(map(is_blank, value.values()))
    return value is None or (isinstance(value, str) and not value.strip(" \t\n.…"))


def read_answer(step: Step, value: Any) -> Any:
    """A plain value as the kind of result that the step has. Raises InputError with the mend."""
    if isinstance(step, DesignStep):
        return step.read(value)
    if isinstance(step, LabelStep):
        return _labels(step, value)
    if isinstance(step, ChoiceStep):
        return _option(step, value)
    return _number(value, step.unit)


def _number(value: Any, unit: str) -> float:
    value = plain_value(value)
    if isinstance(value, str):
        return read_number(value, unit)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    kind = value.get(KIND, "dict") if isinstance(value, dict) else type(value).__name__
    if kind == "nan":
        raise InputError(
            _(
                "This is not a finite number. Look for a division by zero, or for the root or logarithm "
                "of a negative number."
            )
        )
    if kind == "complex":
        raise InputError(_("This is a complex number: a negative number was raised to a fractional power."))
    if kind == "pair":
        raise InputError(_("Python reads 12,5 as two numbers. Write decimals with a point: 12.5."))
    raise InputError(
        _('One number is needed here, such as 12.5 or "12,5", but this is of the type {kind}.').format(
            kind=kind
        )
    )


def _option(step: Step, value: Any) -> str:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    if isinstance(value, str | int | float):
        text = value if isinstance(value, str) else f"{value:g}"
        text = _YES_NO.get(name_words(text), text) if "yes" in step.options else text
        if text in step.options:
            return text
        # Every language is tried, so that marks do not depend on the one the grader runs in.
        for language in LANGUAGES:
            with using_language(language):
                for key, label in step.options.items():
                    if name_words(text) in (name_words(key), name_words(_(label))):
                        return key
    raise InputError(_("Write one of these, in quotes: {options}.").format(options=_listed(step)))


def _labels(step: Step, value: Any) -> dict[str, float]:
    if not isinstance(value, dict) or KIND in value:
        raise InputError(
            _("Give each part its number on the scheme, like {example}.").format(
                example=f'{{"{next(iter(step.options))}": 3, …}}'
            )
        )
    marks = {_part(step, part): _number(mark, "") for part, mark in value.items() if not is_blank(mark)}
    if lacking := [part for part in step.options if part not in marks]:
        raise InputError(_("These parts have no number yet: {parts}.").format(parts=", ".join(lacking)))
    return {part: marks[part] for part in step.options}


def _part(step: Step, name: str) -> str:
    try:
        return _option(step, name)
    except InputError as complaint:
        unknown = _("The scheme has no part “{part}”.").format(part=name)
        raise InputError(f"{unknown} {complaint}") from None


def _listed(step: Step) -> str:
    return ", ".join(f'"{key}" ({_(label)})' for key, label in step.options.items())
