"""The explorer: a figure function and its controls."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from heatlab.drawing import Picture
from heatlab.drawing._picture import drawing_is_off
from heatlab.errors import InputError
from heatlab.i18n import _
from heatlab.panels._controls import Control, Slider

if TYPE_CHECKING:
    from heatlab.panels._panel import Panel


class Explorer:
    """Call it for a still :class:`Picture`; :meth:`show` it for the live panel.

    Settings left out keep their controls' values.
    """

    def __init__(self, function: Callable[..., Picture], controls: Sequence[Control]) -> None:
        self.function = function
        self.name: str = getattr(function, "__name__", "explorer")
        self.__doc__ = function.__doc__
        parameters = inspect.signature(function).parameters.values()
        whole = {parameter.name for parameter in parameters if parameter.annotation in (int, "int")}
        self.controls = tuple(
            replace(control, whole=True) if isinstance(control, Slider) and control.name in whole else control
            for control in controls
        )

    def settings(self, **changes: Any) -> dict[str, Any]:
        """The checked value of every control."""
        names = [control.name for control in self.controls]
        for name in changes:
            if name not in names:
                message = _("This explorer has no setting {name!r}. Its settings are: {known}.")
                raise InputError(message.format(name=name, known=", ".join(names)))
        return {
            control.name: control.accept(changes.get(control.name, control.value))
            for control in self.controls
        }

    def __call__(self, **changes: Any) -> Picture:
        return self.function(**self.settings(**changes))

    def panel(self, **changes: Any) -> "Panel":
        """The live panel, not yet displayed."""
        from heatlab.panels._panel import Panel

        return Panel(self.function, self.controls, self.settings(**changes))

    def show(self, **changes: Any) -> None:
        """Display the live panel in a notebook."""
        if not drawing_is_off():
            self.panel(**changes).display(self.name)

    def __repr__(self) -> str:
        return _("<Explorer {name}: call its .show() to open it>").format(name=self.name)


def explorer(*controls: Control) -> Callable[[Callable[..., Picture]], Explorer]:
    """Make an explorer of a function that takes the controls by name and returns a Picture."""
    return lambda function: Explorer(function, controls)
