"""The real kernel as the judge, and the fast runner held against it."""

import ast
import json
import sys

import pytest

from heatlab._resources import NOTEBOOKS
from heatlab.course._records import collect
from heatlab.grading.intake._notebook import Cell, read_notebook
from heatlab.grading.running._newer_syntax import in_older_syntax
from heatlab.grading.running._runner import Limits, Runner
from tests.grading.helpers import ONE, record, solved_cells
from tests.grading.running.test_runner import OPEN, answers, run

# Each is a few cells that leave ``value``, and what Python makes it.
HABITS = {
    "plain": (["value = 1 + 1"], 2),
    "error": (["value = 1\n1 / 0\nvalue = 2"], 1),
    "syntax error": (["value = 1", "value = 2\nif"], 1),
    "out of order": (["value = further + 1", "further = 2"], 3),
    "exit": (["value = 1\nimport sys; sys.exit()\nvalue = 2"], 1),
    "indented": (["    value = 4"], 4),
    "await": (["import asyncio\nvalue = await asyncio.sleep(0, 5)"], 5),
    "installer": (["%pip install none\n!pip install none\n%matplotlib inline\nvalue = 6"], 6),
    "timed line": (["%time value = 7"], 7),
    "timed cell": (["%%time\nimport their_tools\nvalue = 8"], 8),
    "repeated cell": (["seen = []", "%%timeit -n 1000\nseen.append(1)", "value = len(seen)"], 1),
    "captured": (["%%capture\nimport their_tools\nvalue = 9"], 9),
    "their magic": (["%load_ext their_tools\n%their_magic\nvalue = 10"], 10),
    "two imports": (["import their_tools, cmath\nvalue = cmath.sqrt(121).real"], 11),
    "input": ([Cell("value = int(input('n?'))", "n? 12\n")], 12),
    "class": (["import pickle\nclass A: n = 13", "value = pickle.loads(pickle.dumps(A())).n"], 13),
    "locale": (
        [
            "import locale\ndef read(text):\n    locale.setlocale(locale.LC_ALL, 'Russian_Russia.1251')\n"
            "    return locale.atof(text)\nvalue = read('14,5')"
        ],
        14.5,
    ),
    "user": (
        ["import getpass, os\nvalue = 15 * all([os.getlogin(), getpass.getuser(), os.environ['USERNAME']])"],
        15,
    ),
    "windows": (["import os\nos.environ['ONEDRIVE']\nos.no_such_call('a')\nvalue = 16"], 16),
    "version": (["import sys\nassert sys.version_info < (3, 0)\nvalue = 17"], 17),
    "f-string": (['d = {\'a\': 18}\nvalue = int(f"{d["a"]}")'], 18),
    "type parameters": (["type N = int\ndef same[T](x: T) -> T: return x\nvalue = same(19)"], 19),
    "worked for them": ([Cell("print(deleted)\n[].theirs()\nvalue = 20", ran_clean=True)], 20),
}


@pytest.fixture(scope="module")
def runner():
    return Runner(Limits())


def through_both(runner, cells):
    return [runner.run_once(cells, in_kernel=in_kernel) for in_kernel in (False, True)]


def test_both_runners_give_what_python_does(runner):
    cells = [Cell(OPEN), Cell("values = {}")]
    for index, (sources, _value) in enumerate(HABITS.values()):
        own = [each if isinstance(each, Cell) else Cell(each) for each in sources]
        own.append(Cell(f"values[{index}] = value\nlab.answer(reynolds=values)"))
        cells += [each._replace(source=each.source.replace("value ", f"v{index} ")) for each in own[:-1]]
        cells.append(Cell(own[-1].source.replace("= value\n", f"= v{index}\n")))
    fast, kernel = through_both(runner, cells)
    assert (fast.ending, fast.records) == (kernel.ending, kernel.records)
    assert fast.faults == kernel.faults
    found = max((each["answers"]["reynolds"] for each in kernel.records[1:]), key=len)
    assert found == {str(index): value for index, (_cells, value) in enumerate(HABITS.values())}


@pytest.mark.parametrize("name", ["solved", "labs/3_network_hydraulics", "ru/labs/1_electrode_boilers"])
def test_both_runners_agree_on_whole_labs(runner, name):
    if name == "solved":
        cells = [Cell(source) for source in solved_cells(ONE)[::-1]]
    else:
        cells = read_notebook((NOTEBOOKS / f"{name}.ipynb").read_bytes()).cells
    fast, kernel = through_both(runner, cells)
    assert (fast.ending, fast.errors, len(fast.records) > 9) == ("finished", [], True)
    assert json.dumps(vars(fast)) == json.dumps(vars(kernel))


def test_what_only_a_kernel_has_is_judged_by_one(runner):
    result = run(
        runner,
        Cell("1", count_shown=41),
        "2",
        "lab.answer(reynolds=_, convection_w_m2k=__, radiation_w_m2k=Out[41] + _41)",
        "%autosave 60\nlab.answer(total_w_m2k=get_ipython().kernel.implementation)",
        "get_ipython().kernel.do_shutdown(True)\nexit()",
        "import time; time.sleep(0.3)",
        "lab.answer(loss_kw=3)",
    )
    assert (result.kernel, result.ending, result.errors) == ("judged", "finished", [])
    assert list(answers(result).values()) == [2, 1, 2, "ipython", 3]


def test_the_kernel_is_asked_only_if_the_saved_outputs_are_not_borne_out(runner):
    cells = [Cell(OPEN), Cell("lab.answer(reynolds=1 + ('In' in globals()))")]
    for value, kernel in ((1, "not needed"), (2, "judged")):
        result = runner.run(cells, saved=[record(ONE, answers={"reynolds": value})])
        assert (result.kernel, collect(result.records)[0].answers) == (kernel, {"reynolds": value})


def test_the_kernel_installs_nothing(runner):
    cells = [Cell(OPEN), Cell("!echo pip > ran.txt\nimport os\nlab.answer(reynolds=len(os.listdir()))")]
    assert answers(runner.run_once(cells, in_kernel=True)) == {"reynolds": 0}


def test_a_failing_cell_sends_the_notebook_to_the_kernel(runner):
    result = run(runner, "3", "lab.answer(reynolds=[_][0])")
    assert (result.kernel, result.errors, answers(result)) == ("judged", [], {"reynolds": 3})


def test_each_restart_and_endless_loop_costs_only_the_rest_of_its_cell(runner, monkeypatch):
    monkeypatch.setattr(runner, "limits", Limits(timeout_s=6))
    result = run(
        runner,
        "import os, time\nx = 1\nos._exit(0)\nx = 2",
        "y = 3\nwhile True:\n    try: time.sleep(1)\n    except BaseException: pass\ny = 4",
        "lab.answer(reynolds=x, loss_kw=y)",
    )
    assert (result.stops, result.is_cut_short) == ([(2, "crash"), (3, "time")], False)
    assert answers(result) == {"reynolds": 1, "loss_kw": 3}


def test_a_kernel_that_cannot_start_leaves_the_fast_result(runner, monkeypatch):
    command = [each.replace("gc.disable()", "sys.modules['zmq'] = None") for each in runner._python]
    monkeypatch.setattr(runner, "_python", command)
    result = run(runner, "1 / 0", "lab.answer(reynolds=1)")
    assert (result.kernel, answers(result)) == ("failed", {"reynolds": 1})


@pytest.mark.parametrize(
    ("source", "value"),
    [
        ('f"{d["a"]:.{d["n"]}f} {{kW}}"', "1.50 {kW}"),
        ("f'{'\\n'.join(['a', 'b'])!r}'", "'a\\nb'"),
        ('f"{f"{d["n"] != 2}"}" "!"  # it\'s "so"', "False!"),
        ('f"{\n d["n"] # two\n}"', "2"),
    ],
)
def test_newer_f_strings_keep_their_meaning(source, value):
    older = in_older_syntax(source)
    assert not any(isinstance(node, ast.JoinedStr) for node in ast.walk(ast.parse(older)))
    assert eval(older, {"d": {"a": 1.5, "n": 2}}) == value
    if sys.version_info >= (3, 12):
        assert eval(source, {"d": {"a": 1.5, "n": 2}}) == value
