"""Drives each explorer of the package, in each language."""

import itertools
import random
import re

import pytest
from matplotlib.font_manager import findfont, get_font

from heatlab.drawing._contents import WIDTH_PX
from heatlab.drawing._labels import place_texts
from heatlab.drawing._lettering import FONT
from heatlab.drawing._placement import lay_out
from heatlab.errors import InputError
from heatlab.i18n import LANGUAGES, using_language
from heatlab.panels import Choice, Slider
from tools.explorers import find_explorers

EXPLORERS = find_explorers()
RANDOM_SETTINGS = 40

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
@pytest.mark.parametrize("language", LANGUAGES)
def test_texts_stay_apart_and_inside_the_picture(explorer, language):
    letters = get_font(findfont(FONT)).get_charmap()
    with using_language(language):
        for changes, picture in possible_pictures(explorer, [{}, *each_extreme(explorer)]):
            assert not {c for c in words_of(picture) if ord(c) not in letters and c != "\n"}
            layout = lay_out(picture)
            # Each box has a margin of blank pixels, which may touch.
            boxes = [
                (lettering.words, type(box)(box.left + 2, box.top + 2, box.right - 2, box.bottom - 2))
                for lettering, box in place_texts(picture, layout)
            ]
            for words, box in boxes:
                inside = (
                    box.left >= 0
                    and box.right <= WIDTH_PX
                    and box.top >= 0
                    and box.bottom <= layout.height_px
                )
                assert inside, (changes, words)
            for (words, box), (other_words, other) in itertools.combinations(boxes, 2):
                assert not box.overlaps(other), (changes, words, other_words)
