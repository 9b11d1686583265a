"""What holds for each of the five labs."""

import json
import math
import re
import statistics
import subprocess
import sys
from collections import Counter
from functools import partial
from itertools import islice

import pytest

from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._function_plot import function_explorer
from heatlab.course._marking import mark, mark_steps
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.course._steps import ChoiceStep, Known, LabelStep, solve
from heatlab.course._variants import Variant
from heatlab.course._working import latex_symbol, work_out
from heatlab.i18n import using_language
from tests.course.helpers import VARIANT_COUNT, givens, latex_value, solutions, variant

LABS = [name for name in LAB_NAMES if name.startswith("lab")]


@pytest.fixture(params=LABS)
def lab(request):
    return load_lab(request.param)


def answers_of(lab, values):
    return {name: values[name] for name in lab.asked}


def test_every_variant_is_solvable(lab):
    for values in solutions(lab.name):
        for step in lab.steps:
            value = values[step.name]
            if isinstance(step, LabelStep):
                assert set(value) == set(step.options) and len(set(value.values())) == len(value)
            elif isinstance(step, ChoiceStep):
                assert value in step.options
            else:
                assert math.isfinite(value), (step.name, values)


def shown_inputs(lab, given):
    return tuple(given[item.name] for item in lab.givens if item.shown)


def test_under_one_percent_share_their_inputs(lab):
    counts = Counter(shown_inputs(lab, given) for given in givens(lab.name))
    assert sum(count for count in counts.values() if count > 1) < 0.01 * VARIANT_COUNT


def test_given_values_are_round(lab):
    numbers = {
        value for given in givens(lab.name) for value in given.values() if isinstance(value, int | float)
    }
    assert [value for value in numbers if float(f"{value:.4g}") != value] == []


def test_no_variant_can_have_the_numbers_of_the_example(lab):
    assert set(lab.example) == {item.name for item in lab.givens} == set(givens(lab.name)[0])
    assert shown_inputs(lab, lab.example) not in {shown_inputs(lab, given) for given in givens(lab.name)}


def test_the_spelling_of_a_name_makes_no_difference(lab):
    given = lab.given(Variant("Студент Четвёртый"))
    assert lab.given(Variant("  ЧЕТВЕРТЫЙ   студент ")) == given
    assert lab.given(Variant("Студент Пятый")) != given
    assert lab.given(Variant("Студент Четвёртый", course_key="spring")) != given


def test_the_key_earns_full_marks_after_a_trip_through_json(lab):
    for index, values in enumerate(solutions(lab.name)[:10]):
        trial = lab.function.trial(lab.function.reference, lab.probes(variant(index)))
        score = mark(lab, variant(index), *json.loads(json.dumps([answers_of(lab, values), trial])))
        assert set(score.verdicts.values()) == {"correct"}
        assert score.points == score.max_points == lab.max_points
        assert score.borrowed


def in_each_language(function):
    results = []
    for language in ("en", "ru"):
        with using_language(language):
            results.append(function())
    return results


def as_typed(lab, values):
    """The answers as texts with their units, in the current language."""
    return {
        name: values[name] if isinstance(step, LabelStep) else step.text(values[name])
        for name, step in lab.asked.items()
    }


def marked(lab, who, answers):
    trial = lab.function.trial(lambda **a: 1000 * lab.function.reference(**a), lab.probes(who))
    return [(m.verdict, m.points, m.slip) for m in mark(lab, who, answers, trial).all_marks]


@pytest.mark.parametrize(
    "who", [Variant("Студент Первый", course_key="осень"), Variant(number=17)], ids=["name", "number"]
)
def test_a_variant_has_the_same_numbers_and_marks_in_both_languages(lab, who):
    english, russian = in_each_language(lambda: (lab.solution(who), lab.probes(who)))
    assert english == russian

    # Typed in either language and marked in either: a student's own answers, then a neighbour's.
    for values, is_right in ((english[0], True), (solutions(lab.name)[0], False)):
        typed = in_each_language(partial(as_typed, lab, values))
        assert typed[0] != typed[1]
        first, *others = (
            m for answers in typed for m in in_each_language(partial(marked, lab, who, answers))
        )
        assert others == [first] * 3
        assert all(verdict == "correct" for verdict, _, _ in first[:-1]) == is_right


def test_the_worked_example_follows_the_language(lab):
    values = solve(lab.steps, lab.example)
    english, russian = in_each_language(lambda: work_out(lab.steps, lab.givens, values))
    for one, other in zip(english, russian, strict=True):
        assert re.search("[а-я]", other.title) and (not one.note or re.search("[а-я]", other.note))
        assert not re.search(r"\\text\{°?[A-Za-z]{2}", other.equation)
        if len(one.parts) == 4:
            assert other.parts[2].replace("{,}", ".") == one.parts[2]


def test_no_symbol_stands_for_two_quantities(lab):
    items = [item for item in (*lab.givens, *lab.steps) if item.symbol]
    for counts in in_each_language(lambda: Counter(map(latex_symbol, items))):
        assert [symbol for symbol, count in counts.items() if count > 1] == []


def share_earned(lab, given, answers):
    marks = mark_steps(lab.steps, given, answers).values()
    return sum(m.points for m in marks) / sum(m.step.points for m in marks)


def test_a_neighbours_answers_earn_under_a_quarter(lab):
    pairs = zip(givens(lab.name)[:150], solutions(lab.name)[1:], strict=False)
    assert statistics.mean(share_earned(lab, own, answers_of(lab, other)) for own, other in pairs) < 0.25


@pytest.mark.parametrize("invented", [0, 1, -1, 1e-12, 1e300])
def test_one_number_typed_everywhere_earns_next_to_nothing(lab, invented):
    answers = dict.fromkeys(lab.asked, invented)
    assert max(share_earned(lab, given, answers) for given in givens(lab.name)[:2]) < 0.15


def carried_on(lab, given, slipped_step, slipped):
    """The answers of a student who gets one step wrong and does all the rest right."""
    values = dict(given)
    for step in lab.steps:
        values[step.name] = slipped if step is slipped_step else step.compute(Known(values))
    return answers_of(lab, values)


def test_one_slip_costs_one_step_and_is_named(lab):
    slips = [(step, slip) for step in lab.asked.values() for slip in step.slips]
    assert len({slip.name for _, slip in slips}) >= 5
    verdicts = set()
    for step, slip in slips:
        # Some slips show only in some variants, as when they concern one kind of system.
        cases = zip(givens(lab.name), solutions(lab.name), strict=True)
        slipped = ((given, slip.result(step.compute, right), right[step.name]) for given, right in cases)
        showing = (case for case in slipped if not step.agrees(*case[1:]))
        names = []
        for given, answer, _ in islice(showing, 5):
            try:
                answers = carried_on(lab, given, step, answer)
            except ValueError:
                # The slip takes a later formula out of its range, so the student cannot go on.
                answers = {step.name: answer}
            marks = mark_steps(lab.steps, given, answers)
            assert {name for name in answers if not marks[name].points} <= {step.name}, (slip.name, given)
            verdicts.update(m.verdict for m in marks.values())
            names.append(marks[step.name].slip)
        assert names.count(slip.name) >= 3, (step.name, slip.name, names)
    assert "follow_through" in verdicts


def test_the_numbers_put_in_give_the_result_shown(lab):
    checked = 0
    for given in (lab.example, *givens(lab.name)[:12]):
        for working in work_out(lab.steps, lab.givens, solve(lab.steps, given)):
            assert "<" not in working.equation
            if len(working.parts) == 4:
                shown = pytest.approx(working.value, rel=0.004, abs=working.step.margin / 2)
                assert latex_value(working.parts[2]) == shown, working.equation
                checked += 1
    assert checked > 5 * 13


@pytest.mark.parametrize("language", ["en", "ru"])
def test_pandoc_reads_every_equation(lab, language):
    pypandoc = pytest.importorskip("pypandoc")
    with using_language(language):
        equations = [
            w.equation for w in work_out(lab.steps, lab.givens, solve(lab.steps, lab.example)) if w.parts
        ]
    html = pypandoc.convert_text("\n\n".join(f"$${e}$$" for e in equations), "html", "md", ["--mathml"])
    assert html.count("<math") == len(equations)
    assert bool(re.search(r"\d\.\d", "".join(equations))) == (language == "en")


def test_every_student_gets_two_oral_questions(lab):
    asked = [lab.oral_questions(variant(index)) for index in range(40)]
    assert all(len({item.question for item in pair}) == 2 for pair in asked)
    assert all("→" in item.answer and "nan" not in item.answer.split() for pair in asked for item in pair)
    assert len({item.question for pair in asked for item in pair}) == len(lab.what_ifs)


def test_the_function_is_probed_on_inputs_of_the_students_own(lab):
    first, second = lab.probes(variant(0)), lab.probes(variant(1))
    assert len(first) >= 8
    assert not any(probe in second for probe in first)


def test_the_function_plot_works_at_both_ends_of_every_slider(lab):
    plot = function_explorer(lab.function, lab.function.reference)
    for slider in plot.controls:
        for value in (slider.low, slider.high):
            assert plot(**{slider.name: value}).results[-1].text.split()[0] == "0"


def test_the_blank_notebook_asks_for_everything_and_shows_no_answers(lab):
    cells = [cell for cell in blank_notebook(lab)["cells"] if cell["cell_type"] == "code"]
    sources = ["".join(cell["source"]) for cell in cells]
    assert sources.count(f'lab = heatlab.open_lab("{lab.name}", student="", course_key="")') == 1
    code = "\n".join(sources)
    assert re.findall(r"lab\.answer\(\s*(\w+)=", code) == list(lab.asked)
    for call in (f"check_function({lab.function.name})", f"plot_function({lab.function.name})", "conclude("):
        assert f"lab.{call}" in code
    score = "".join(cells[-1]["outputs"][0]["data"]["text/plain"])
    assert score.startswith("Score: 0 of") and score.count("not answered yet") == len(lab.asked) + 1


def test_working_a_lab_loads_nothing_heavy():
    script = f"""
import sys, heatlab
for name in {LABS}:
    lab = heatlab.open_lab(name, "Student One")
    lab.example(), lab.task(), lab.answer(**dict.fromkeys(lab.score().verdicts, "1,5"))
heatlab.open_lab("lab2", variant=1).answer(loss_kw="12,5 кВт")
assert not {{"pint", "scipy", "pandas", "matplotlib", "ipywidgets", "IPython"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-X", "utf8", "-c", script], check=True, capture_output=True)
