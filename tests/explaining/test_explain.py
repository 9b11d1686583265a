"""Each slip is really run, so the errors are those of the Python at hand."""

import contextlib
import io
import re
import traceback
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatlab.explaining._explain import explain, silent_slip
from heatlab.explaining._source import Cell
from heatlab.i18n import number, using_language

SET_UP = """import math
import heatlab
d = 0.3
air_c = -20
flow_t_h = 300
blank = None
loss = "1,06 Гкал/ч"
quoted = "12,5"
pair = 4,19
def area(d):
    math.pi * d**2 / 4
def drop(a, b):
    return a - b
def answer(**answers):
    return answers"""


def run(source):
    names = {}
    with warnings.catch_warnings(action="ignore"), contextlib.redirect_stdout(io.StringIO()):
        exec(SET_UP, names)
        exec(compile(source, "<cell>", "exec"), names)
    return names


def explained(source, *, with_line=True):
    with pytest.raises(Exception) as caught:
        run(source)
    lines = [frame.lineno for frame in traceback.extract_tb(caught.tb) if frame.filename == "<cell>"]
    error = f"{caught.type.__name__}: {caught.value}"
    return explain(source, error, line=lines[-1] if lines and with_line else None, cells=[SET_UP, source])


MENDED = [
    ("x = 2 / (1,5 * d)", "x = 2 / (1.5 * d)", "point"),
    ("x = 0,05 * d", "x = 0.05 * d", "point"),
    ("x = d / 0,5", "x = d / 0.5", "point"),
    ("x = answer(loss=12,5)", "x = answer(loss=12.5)", "point"),
    ("x = answer(\n    a=1,\n    loss=12,5,\n)", "    loss=12.5,", "point"),
    ("x = math.sqrt(2,5)", "x = math.sqrt(2.5)", "point"),
    ("x = math.log(0,5)", "x = math.log(0.5)", "point"),
    ("x = round(math.exp(-0,5),2)", "x = round(math.exp(-0.5),2)", "point"),
    ("x = drop(2,5, 1)", "x = drop(2.5, 1)", "point"),
    ("x = pair / 2", "pair = 4.19", "several numbers"),
    ("x = pair * d", "pair = 4.19", "several numbers"),
    ("x = d^2  # 1,5^2", "x = d**2  # 1,5^2", "power"),
    ("x = (1 +\n  d^2)", "  d**2)", "power"),
    ("x = 0,216 * d^0,6", "x = 0.216 * d**0.6", "power"),
    ("x = 2(d + 1)", "x = 2 * (d + 1)", "every multiplication"),
    ("x = (d - 1)(d + 1)", "x = (d - 1) * (d + 1)", "every multiplication"),
    ("x = 2d", "x = 2 * d", "every multiplication"),
    ("x = 2πd", "", "cannot read"),
    ("x = d(1 + d)", "x = d * (1 + d)", "is a number"),
    ("x = math.pi(1 + d)", "x = math.pi * (1 + d)", "is a number"),
    ("x = 98 900", "x = 98900", "without spaces"),
    ("x = 1\u202f298\u202f900,5", "x = 1298900.5", "without spaces"),
    ("x = 0.000 011", "x = 0.000011", "without spaces"),
    ("x = 90 − air_c", "x = 90 - air_c", "minus"),
    ("x = 90 – air_c", "x = 90 - air_c", "minus"),
    ("x = 2 × d", "x = 2 * d", "multiplies"),
    ("x = 2·d", "x = 2*d", "multiplies"),
    ("x = d·air_c", "x = d*air_c", "multiplies"),
    ("x = 2 х 3", "x = 2 * 3", "multiplies"),
    ("x = 6 : 3", "x = 6 / 3", "divides"),
    ("x = d²", "x = d**2", "Raised"),
    ("x = d / 1,16·10⁻⁵", "x = d / 1.16e-5", "Raised"),
    ("x = 1е-6", "x = 1e-6", "Latin letter"),
    ("x =\xa02", "x = 2", "special space"),
    ("x = «1,06 Гкал/ч»", 'x = "1,06 Гкал/ч"', "straight quotes"),
    ("x = answer(a=“open”)", 'x = answer(a="open")', "straight quotes"),
    ("x = 12,37 Вт/(м²·К)", 'x = "12,37 Вт/(м²·К)"', "unit"),
    ("x = answer(a=1236 kW)", 'x = answer(a="1236 kW")', "unit"),
    ("x = −20 °C", 'x = "−20 °C"', "unit"),
    ("x = air_с + 1", "x = air_c + 1", "Cyrillic"),
    ("x = flоw_t_h", "x = flow_t_h", "Cyrillic"),
    ("x = math.ехр(1)", "x = math.exp(1)", "Cyrillic"),
    ("heatlab.dаta_path", "heatlab.data_path", "Cyrillic"),
    ("x = Air_C", "x = air_c", "Capital"),
    ("x = ln(2,5)", "x = math.log(2.5)", "math.log"),
    ("x = math.ln(2)", "x = math.log(2)", "math.log"),
    ("x = exp(-d) + sqrt(d) * pi", "x = math.exp(-d) + math.sqrt(d) * math.pi", "math.exp"),
    ("x = π * d", "x = math.pi * d", "math.pi"),
    ("x = e^(-d)", "x = math.e**(-d)", "power"),
    ("lambda = 0,0228", "lambda_ = 0.0228", "word of Python"),
    ("def f(d, lambda):\n    return 1", "def f(d, lambda_):", "word of Python"),
    ("x = quoted / 2", "quoted = 12.5", "holds a text"),
    ('x = "12,5" * d', "x = 12.5 * d", "is a text"),
    ("def f(d):\nreturn d", "    return d", "four spaces"),
    ("def f(d):\n    y = d\nreturn y", "    return y", "only inside a function"),
    ("def f(d):\n    y = d\n  return y", "    return y", "differently"),
    ("x = 1\n  y = 2", "y = 2", "begins with spaces"),
    ("def f(d)  # area\n    return d", "def f(d):  # area", "colon"),
    ("answer(student=Студент Первый, a=1)", 'answer(student="Студент Первый", a=1)', "in quotes"),
    ("answer(student=Студент)", 'answer(student="Студент")', "in quotes"),
    # The mend is not certain, so none is offered.
    ("x = 1/2(d + 1)", "", "every multiplication"),
    ("x = drop(2,5,1,5)", "", "number of arguments"),
    ("x = answer(a=98,900)", "", "point"),
    ("x = (2 − d", "", "brackets"),
    ("x = log(2)", "", "math.log10"),
    ("x = loss * 1.163", "", "`loss` holds a text"),
    ("x = math.exp(loss)", "", "`loss` holds a text"),
    ("x = d * blank", "", "`blank` is still `None`"),
    ("x = None + 1", "", "no value yet"),
    ("x = 2 * area(d)", "", "`area` gives back nothing"),
    ("y = area(d)\nx = y / 2", "", "`return`"),
    ("x = flow_th", "", "Did you mean `flow_t_h`"),
    ("x = b", "", "only inside the function `drop`"),
    ("x = y\ny = 2", "", "only in line 2"),
    ("x = viscosity", "", "`viscosity = 1.5`"),
    ("x = 2 * d = 0.6", "", "left of `=`"),
    ("x = 2 *", "", "breaks off"),
    ('x = "open', "", "never closed"),
    ("in = 5", "", "word of Python"),
    ("x = d * [1 + d]", "", "Square brackets"),
    ("x = math.exp ** 2", "", "function stands here"),
    ("x = 1 / (d - 0.3)", "", "divides by zero"),
    ("x = math.log(air_c)", "", "logarithm"),
    ("x = math.exp(1e5)", "", "too large"),
    ("x = drop(1)", "", "`b`"),
    ("x = {}['d']", "", "no entry"),
    ("import nampy", "", "`nampy`"),
    ("Потери теплоты выросли", "", "ordinary text"),
    ("heatlab.temperature_graph(outdoor_c=0, design_outdoor_c=50)", "", "design_outdoor_c"),
]


@pytest.mark.parametrize("with_line", [True, False])
@pytest.mark.parametrize(("source", "mended", "words"), MENDED)
def test_a_slip_is_named_and_mended_where_that_is_certain(source, mended, words, with_line):
    found = explained(source, with_line=with_line)
    assert words in " ".join(found.sentences)
    assert found.mended == mended
    assert found.line or not (with_line or mended)
    if mended and found.faulty in source:
        run(source.replace(found.faulty, mended))


@pytest.mark.parametrize("source", [case[0] for case in MENDED])
def test_in_russian_no_english_sentence_is_left(source):
    with using_language("ru"):
        sentences = explained(source).sentences
    assert 1 <= len(sentences) <= 3
    for sentence in sentences:
        assert not re.search(r"[A-Za-z]{2,} [a-z]{2,}", re.sub("`.*?`", "", sentence))


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("value", [98971, -20.5, 1.161e-7, 0.02281, 1234567, 2.5e17])
def test_a_number_as_heatlab_prints_it_works_bare_or_gets_its_mended_line(language, value):
    with using_language(language):
        source = f"x = {number(value)}"
        try:
            result = run(source)["x"]
        except SyntaxError:
            result = run(explained(source).mended)["x"]
        if isinstance(result, tuple):
            result = run(silent_slip(source).mended)["x"]
    assert result == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("state", "order", "words"),
    [("waiting", 1, "Run All"), ("failed", 1, "stopped with an error"), ("waiting", -1, "lower down")],
)
def test_the_cell_of_a_missing_name_is_named(state, order, words):
    cells = [Cell("a = 1\nlength_m = 2", "Your variant", state), Cell("x = length_m")][::order]
    text = explain("x = length_m", "NameError: name 'length_m' is not defined", cells=cells).text
    assert "`a = 1` under the heading “Your variant”" in text and words in text


@pytest.mark.parametrize(
    ("source", "mended"),
    [
        ("x = 5 * 10^6", "x = 5 * 10**6"),
        ("x = 4,19 * 3", "x = 4.19 * 3"),
        ("x = (1,5) * 3", "x = (1.5) * 3"),
        ("x = math.log(2,5)", "x = math.log(2.5)"),
        ("a, b = 1,2", None),
        ("x = max(1,2), round(2.55,1)", None),
        ("x = [1,2]\ny = (0,10)\nf(x=(0,10))", None),
        ('x = "a^b 1,5"  # 2^3', None),
    ],
)
def test_a_slip_that_raises_no_error(source, mended):
    found = silent_slip(source)
    assert (found and found.mended) == mended


PIECES = [*"()[]{}\"'#\\\n\r\t ,.:=^*/−·«»²\0", "1", "05", "x", "с", "lambda", "def ", "return", "ln", "кВт"]
ERRORS = ["SyntaxError: x", "NameError: name 'x'", "TypeError: NoneType", "TypeError: str", "ValueError"]
ERRORS += ["TypeError: tuple", "TypeError: not callable", "AttributeError: 'math' attribute 'с'", ""]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=12), st.sampled_from(ERRORS), st.integers(-1, 3))
def test_any_source_gets_a_sentence(pieces, error, line):
    source = "".join(pieces)
    assert explain(source, error, line=line, cells=[source]).sentences
    silent_slip(source)
