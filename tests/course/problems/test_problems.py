"""Every problem, over 500 variants."""

import re
from functools import cache

import pytest

from heatlab import InputError
from heatlab.course._diagnosis import attempt
from heatlab.course._steps import Known
from heatlab.course._variants import Variant
from heatlab.course._working import PLACEHOLDER, latex_symbol
from heatlab.course.problems import open_problem
from heatlab.course.problems._attempt import Case
from heatlab.course.problems._catalogue import LECTURES, find_problem, problems_of
from heatlab.i18n import LANGUAGES, using_language
from heatlab.reports._equations import equation_lines, word_equations
from tests.course.helpers import latex_value, three_figures

# What an engineer would take for an ordinary result, for each answer in turn.
ORDINARY = {
    "1.1": [(150, 260)], "1.2": [(150, 320), (110, 230)], "1.3": [(0.7, 0.95), (150, 205)],
    "1.4": [(17e3, 21e3), (1500, 3500)], "1.5": [(1000, 3000)],
    "2.1": [(80, 350)], "2.2": [(15, 220)], "2.3": [(80, 1100)], "2.4": [(50, 550), (1000, 11e3)],
    "2.5": [(0.15, 1.4)],
    "3.1": [(0.6, 4.5), (1.5, 18), (4, 55)], "3.2": [(0.6, 3.1), (3, 35)], "3.3": [(15, 59), (3, 20)],
    "3.4": [(0.5, 2.2), (95, 120)], "3.5": [(2, 16), (0.4, 9)],
    "4.1": [(2, 45)], "4.2": [(0.3, 0.9), (40, 70), (70, 150)], "4.3": [(0.6, 2.3), (50, 80)],
    "4.4": [(-8, 8)], "4.5": [(1.05, 1.6), (1.1, 4.1)],
    "5.1": [(0.4, 3), (20, 300)], "5.2": [(0.02, 0.04), (7, 170)], "5.3": [(0.1, 0.5), (20, 125)],
    "5.4": [(40, 100), (8, 150)], "5.5": [(3, 25)],
    "6.1": [(3, 220), (0.3, 130)], "6.2": [(150, 8000)],
    "6.3": [(180, 500), (0.5, 4.5), (0.02, 0.11), (15, 200)], "6.4": [(10, 40), (20, 80)],
    "6.5": [(20, 220), (0.2, 10)],
    "7.1": [(150, 700), (60, 95)], "7.2": [(1, 6)], "7.3": [(150, 2500)], "7.4": [(0.004, 0.12), (150, 28e3)],
    "7.5": [(200, 600), (1000, 12e3)],
    "8.1": [(0.5, 6), (0.15, 5)], "8.2": [(1000, 20e3), (0.03, 1)], "8.3": [(45, 70)],
    "8.4": [(1, 4.5), (2, 10)], "8.5": [(1, 8), (15, 300)],
    "9.1": [(0.3, 4.2)], "9.2": [(2, 9), (2, 5)], "9.3": [(0.01, 0.12)], "9.4": [(0.3, 1.5), (0.7, 3.5)],
    "9.5": [(8, 40), (0.5, 9)],
    "10.1": [(10, 30), (1.5, 45)], "10.2": [(900, 5000)], "10.3": [(0.5, 6), (0.4, 0.99), (200, 800)],
    "10.4": [(5, 35), (1.5, 16)], "10.5": [(0.3, 0.8), (1, 15)],
    "11.1": [(12, 100)], "11.2": [(50, 250), (280, 420)], "11.3": [(0.3, 40), (15, 150)], "11.4": [(7, 16)],
    "11.5": [(8, 60), (5, 40), (2, 40)],
}  # fmt: skip
NAMES = [lab.name for lecture in LECTURES for lab in problems_of(lecture)]

each_problem = pytest.mark.parametrize("name", NAMES)


@cache
def cases(name):
    return [Case(find_problem(name), Variant(number=number)) for number in range(500)]


def carried(step, own):
    """A slip may take the next formula out of its range, and the student then starts from the right value."""
    return attempt(lambda: step.compute(Known(own))) or own[step.name]


def verdicts(case, answers):
    return [mark.verdict for mark in case.marks(answers).values()]


def test_each_of_eleven_lectures_has_five_problems():
    assert [lecture.number for lecture in LECTURES if len(problems_of(lecture)) >= 5] == list(range(1, 12))


@each_problem
def test_500_variants_are_solvable_sensible_and_varied(name):
    for step, (low, high) in zip(find_problem(name).asked, ORDINARY[name], strict=True):
        results = [case.values[step] for case in cases(name)]
        assert low <= min(results) < max(results) <= high, step
    assert len({str(case.values) for case in cases(name)}) >= 50


@each_problem
def test_a_calculator_on_the_stated_numbers_earns_full_marks(name):
    """The written formula is evaluated apart from the physics, and each answer is kept to three figures."""
    for case in cases(name)[:100]:
        known = {item.name: item.text(case.values[item.name]) for item in case.stated}
        known = {
            key: re.match(r"[-\d.]+", re.sub("\u202f", "", text).replace("−", "-"))[0]
            for key, text in known.items()
        }
        for step in case.lab.asked.values():

            def put_in(place, known=known):
                return f"({known[place['name']]}{place['operator'] or ''}{place['scale'] or ''})"

            value = latex_value(PLACEHOLDER.sub(put_in, step.formula))
            known[step.name] = round(value, 1) if step.unit == "°C" else three_figures(value)
        assert set(verdicts(case, known)) == {"correct"}, known


@each_problem
def test_the_solution_adds_up_and_a_tenth_off_is_wrong(name):
    for case in cases(name)[:10]:
        for working in case.workings():
            assert latex_value(working.parts[2]) == pytest.approx(
                working.value, rel=0.003, abs=1e-9 + 0.01 * (working.step.unit == "°C")
            )
            off = working.value + 1 if working.step.unit == "°C" else 1.1 * working.value
            assert case.marks({working.step.name: off})[working.step.name].verdict == "wrong"


@each_problem
def test_a_slip_is_named_and_costs_one_answer(name):
    for case in cases(name)[:10]:
        for slipped in case.lab.asked.values():
            for slip in slipped.slips:
                own = dict(case.values)
                for step in case.lab.asked.values():
                    own[step.name] = slip.result(step.compute, own) if step is slipped else carried(step, own)
                marks = case.marks(own).values()
                assert [(m.step.name, m.slip) for m in marks if not m.points] == [(slipped.name, slip.name)]


@each_problem
def test_a_wrong_answer_carried_through_the_written_formulas_follows_through(name):
    case = cases(name)[0]
    first, *rest = case.lab.asked.values()
    own = {**case.values, first.name: 0.93 * case.values[first.name] - (first.unit == "°C")}
    for step in rest:
        formula = PLACEHOLDER.sub(
            lambda p: f"({own[p['name']]}{p['operator'] or ''}{p['scale'] or ''})", step.formula
        )
        own[step.name] = latex_value(formula)
    assert verdicts(case, own).count("wrong") == 1


@pytest.mark.parametrize("language", LANGUAGES)
def test_answers_are_read_with_their_units_and_word_reads_the_solutions(language):
    lines = []
    with using_language(language):
        for name in NAMES:
            case = cases(name)[0]
            typed = {working.step.name: working.text for working in case.workings()}
            assert set(verdicts(case, typed)) == {"correct"}, typed
            symbols = [latex_symbol(item) for item in (*case.stated, *case.lab.asked.values())]
            assert len(set(symbols)) == len(symbols), name
            lines += [line for working in case.workings() for line in equation_lines(working.parts)]
    assert word_equations(lines).keys() == set(lines)


def test_each_try_has_fresh_numbers_unless_a_variant_is_named():
    assert len({str(open_problem("2.1").given) for _try in range(5)}) > 1
    assert open_problem("2.1", variant=3).given == open_problem(" 2,1", variant=3).given


def test_a_problem_worked_in_python(capsys):
    problem = open_problem("4.1", variant=1)
    load, supply, back = (problem.given[name] for name in ("load_kw", "supply_c", "return_c"))
    flow = load / 4.19 / (supply - back)
    for answers, said in [
        ({"flow_kg_s": flow}, "✓"),
        ({"flow_kg_s": f"{3.6 * flow} t/h"}, "✓"),
        ({"flow_kg_s": 3.6 * flow}, "Tonnes an hour"),
        ({"flow": flow}, "flow_kg_s=…"),
    ]:
        problem.answer(**answers)
        assert said in capsys.readouterr().out
    result = f"{flow:.4g}"
    assert result in problem.solution().markdown
    assert result not in problem._repr_markdown_() + problem.hint(formulas=True).markdown


@pytest.mark.parametrize(
    ("name", "said"), [("12.1", "1 to 11"), ("4.9", "4.1 to 4.5"), (4, "4.1 to"), (None, "1 to 11")]
)
def test_an_unknown_problem_is_refused(name, said):
    with pytest.raises(InputError, match=said):
        open_problem(name)
