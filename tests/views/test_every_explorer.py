"""Drives each explorer of the package, in each language."""

import io
import random
import re

import openpyxl
import pytest
from matplotlib.font_manager import findfont, get_font

from heatlab.drawing._fitting import Room, fit
from heatlab.drawing._lettering import FONT
from heatlab.drawing._placement import lay_out
from heatlab.drawing._ruler import read_off
from heatlab.errors import InputError
from heatlab.i18n import LANGUAGES, using_language
from heatlab.panels import Choice, Slider
from heatlab.panels._exports import curves_file
from tools.explorers import find_explorers, text_faults

EXPLORERS = find_explorers()
RANDOM_SETTINGS = 40
# What a 1366×625 window leaves beside the controls, at most; and a projector.
LAPTOP = Room(750, 490)
ROOMS = [LAPTOP, Room(1420, 900, zoom=1.94)]

every_explorer = pytest.mark.parametrize("explorer", EXPLORERS.values(), ids=EXPLORERS)
pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def extremes(control):
    if isinstance(control, Slider):
        return [control.low, control.high]
    return list(control.labels()) if isinstance(control, Choice) else [False, True]


def random_value(control, rng):
    if not isinstance(control, Slider) or rng.random() < 0.2:
        return rng.choice(extremes(control))
    if control.log:
        value = control.low * (control.high / control.low) ** rng.random()
    else:
        value = rng.uniform(control.low, control.high)
    return round(value) if control.whole else value


def each_extreme(explorer):
    return [{control.name: value} for control in explorer.controls for value in extremes(control)]


def words_of(picture):
    texts = [text.lettering.words for plot in picture.plots for text in plot.texts]
    titles = [title for plot in picture.plots for title in (plot.title, plot.x.title, plot.y.title)]
    legend = [stroke.label for stroke in lay_out(picture).legend]
    return "\n".join([picture.summary(), *texts, *titles, *legend])


def possible_pictures(explorer, settings):
    for changes in settings:
        try:
            yield changes, explorer(**changes)
        except InputError as error:
            assert not re.search(r"\bnan\b", str(error)), changes


def test_the_search_finds_the_explorers():
    assert "temperature_graphs.heating_graph" in EXPLORERS


@every_explorer
def test_ends_and_random_settings_give_numbers_or_a_sentence(explorer):
    rng = random.Random(explorer.name)
    mixes = [{c.name: random_value(c, rng) for c in explorer.controls} for _ in range(RANDOM_SETTINGS)]
    settings = each_extreme(explorer) + mixes
    pictures = list(possible_pictures(explorer, settings))
    assert len(pictures) >= len(settings) / 2, "most settings should be possible"
    for changes, picture in pictures:
        assert picture.results, changes
        assert not re.search(r"\b(nan|inf|None)\b", words_of(picture)), changes


@every_explorer
def test_the_panel_follows_each_control_to_its_ends(explorer):
    panel = explorer.panel()
    first_frame = bytes(panel.image.value)
    assert not panel.problem
    for control in explorer.controls:
        for value in extremes(control)[:3]:
            panel.inputs[control.name].widget.value = value
            assert "Error" not in panel.problem
            assert bool(panel.results.value) != bool(panel.problem)
        panel.reset()
        assert bytes(panel.image.value) == first_frame, f"{control.name} left a trace"
    panel.close()


@every_explorer
def test_the_ruler_and_the_table_cope_with_the_picture(explorer):
    picture = explorer()
    layout = fit(picture, LAPTOP)
    for place in (place for place in layout.places if not place.is_sheet):
        left, top, right, bottom = place.box
        shares = [step / 20 for step in range(21)]
        points = [(left + share * (right - left), top + share * (bottom - top)) for share in shares]
        texts = [value.text for point in points for value in read_off(picture, layout, *point).values]
        assert not re.search("nan|∞", " ".join(texts))
    book = openpyxl.load_workbook(io.BytesIO(curves_file(picture, None, [])), read_only=True)
    assert {result.label for result in picture.results} <= {
        row[0] for row in book.worksheets[-1].values if row
    }


@every_explorer
@pytest.mark.parametrize("language", LANGUAGES)
def test_texts_stay_apart_and_inside_the_picture(explorer, language):
    letters = get_font(findfont(FONT)).get_charmap()
    with using_language(language):
        for changes, picture in possible_pictures(explorer, [{}, *each_extreme(explorer)]):
            assert not {c for c in words_of(picture) if ord(c) not in letters and c != "\n"}
            assert text_faults(picture, lay_out(picture)) == [], changes
            for room in ROOMS:
                assert text_faults(picture, fit(picture, room)) == [], (changes, room)
            assert fit(picture, LAPTOP).screen_size[1] <= LAPTOP.height_px, changes
