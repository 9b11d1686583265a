"""The path of heat from the source to the street, with the temperatures at each hand-over."""

from heatlab.drawing import Pen, Picture, _symbols
from heatlab.drawing._style import BLUE, GREEN, MIXED, ORANGE, PURPLE, RED, RETURN, SUPPLY, tint
from heatlab.i18n import _, quantity
from heatlab.physics.regulation import temperature_graph


def heat_path(*, outdoor_c: float, design_outdoor_c: float) -> Picture:
    """A source, a mixing point and one heated room on a 150/70 °C graph."""
    graph = temperature_graph(outdoor_c=outdoor_c, design_outdoor_c=design_outdoor_c)
    picture = Picture(height_px=240)
    sheet = picture.sheet(100, 26)
    sheet.polygon([(58, 2), (84, 2), (84, 21), (71, 25.5), (58, 21)], tint(GREEN, 0.08), Pen(GREEN, 1.4))
    _symbols.pipe(sheet, [(8, 14), (8, 18), (42, 18)], SUPPLY)
    _symbols.pipe(sheet, [(42, 18), (64, 18), (64, 13)], MIXED)
    _symbols.pipe(sheet, [(64, 9), (64, 5), (8, 5), (8, 9)], RETURN)
    _symbols.pipe(sheet, [(41, 5), (41, 17)], RETURN)
    _symbols.junction(sheet, (41, 5), size=1, color=BLUE)
    _symbols.boiler(sheet, (8, 11.5), size=6)
    _symbols.pump(sheet, (16, 5), "left", size=3.4)
    _symbols.elevator(sheet, (43.5, 18), size=7.5)
    _symbols.radiator(sheet, (64, 11), size=7, fill=tint(PURPLE))
    for start, end in ((68.5, 74), (81, 88)):
        sheet.arrow((start, 11), (end, 11), Pen(ORANGE, 2.4))
    sheet.text(12, 11.5, _("Source"), "right")
    sheet.text(43, 20, _("Mixing"), "above")
    sheet.text(24, 18, f"τ₁ = {quantity(graph.supply_c, '°C', 0)}", "above", color=RED, bold=True)
    sheet.text(52, 17, f"τ₃ = {quantity(graph.mixed_c, '°C', 0)}", "below", color=PURPLE, bold=True)
    sheet.text(29, 5, f"τ₂ = {quantity(graph.return_c, '°C', 0)}", "below", color=BLUE, bold=True)
    sheet.text(
        76, 13, f"{_('Room')}\n{_('tᵢ')} = {quantity(graph.room_c, '°C', 0)}", "above", color=GREEN, bold=True
    )
    sheet.text(92.5, 13, f"{_('Outdoors')}\n{_('tₒ')} = {quantity(outdoor_c, '°C', 0)}", "above", bold=True)
    return picture
