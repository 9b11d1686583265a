"""Pictures and their rendering. It knows no topic and no widget, and loads matplotlib only to render."""

from heatlab.drawing._picture import Picture
from heatlab.drawing._plot import Axis, Plot, round_up
from heatlab.drawing._style import Pen

__all__ = ["Axis", "Pen", "Picture", "Plot", "round_up"]
