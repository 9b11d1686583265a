"""The explorer, its controls and self-check questions. It knows no topic, and loads ipywidgets late."""

from heatlab.panels._controls import Choice, Slider, Toggle
from heatlab.panels._explorer import Explorer, explorer
from heatlab.panels._own_function import explore
from heatlab.panels._questions import ask

__all__ = ["Choice", "Explorer", "Slider", "Toggle", "ask", "explore", "explorer"]
