"""The re-run: faithful to Jupyter, within its limits, and leaving nothing behind."""

import shutil
import sys
import time
import uuid
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from heatlab import InputError
from heatlab.course._records import collect
from heatlab.grading.intake._notebook import Cell
from heatlab.grading.running import _sandbox
from heatlab.grading.running._runner import Limits, Runner

OPEN = 'import heatlab\nlab = heatlab.open_lab("lab2", student="Student One")'


@pytest.fixture(scope="module", params=["as the machine allows", "unconfined"])
def either(request, runner):
    if request.param == "as the machine allows":
        return runner
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shutil, "which", lambda name: None)
        return Runner(Limits())


@pytest.fixture(scope="module")
def runner():
    return Runner(Limits())


def run(runner, *cells):
    return runner.run([Cell(OPEN), *(cell if isinstance(cell, Cell) else Cell(cell) for cell in cells)])


def answers(result):
    return {name: value for record in result.records for name, value in record.get("answers", {}).items()}


def test_magics_shell_lines_and_display_work_as_in_jupyter(runner):
    result = run(
        runner,
        "%pip install no-such-one\n!pip install no-such-one\n%matplotlib inline\nlab.answer(reynolds=1)",
        "pip install no-such-one",
        "%time x = 2\ndisplay(x)\nlab.answer(convection_w_m2k=x)",
        "%%capture\nlab.answer(radiation_w_m2k=3)",
        "def heard(n):\n    lines = !echo {n}\n    return int(lines[0])\nlab.answer(total_w_m2k=heard(4))",
        "    lab.answer(linear_loss_kw=5)",
        "import asyncio\nawait asyncio.sleep(0)\nlab.answer(loss_kw=6)",
        "%%writefile mine.py\nvalue = 7",
        "import mine\nlen?\nlab.answer(period_loss_gcal=mine.value)",
    )
    assert (result.ending, result.errors) == ("finished", [])
    assert list(answers(result).values()) == [1, 2, 3, 4, 5, 6, 7]


def test_an_installer_line_is_not_run(runner):
    result = run(runner, "!echo pip > ran.txt", "import os\nlab.answer(reynolds=len(os.listdir()))")
    assert answers(result) == {"reynolds": 0}


def test_own_plots_and_classes_work(runner):
    result = run(
        runner,
        "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.title('Потери')",
        "plt.savefig('a.png')\nplt.show()",
        "import pickle\nclass Pipe:\n    size = 3",
        "lab.answer(reynolds=pickle.loads(pickle.dumps(Pipe())).size)",
    )
    assert (result.errors, answers(result)) == ([], {"reynolds": 3})


def test_input_gets_what_the_student_typed_and_never_waits(runner):
    result = run(
        runner,
        Cell(
            "a = float(input('Re?'))\nb = input('Next: ')\nlab.answer(reynolds=a + int(b))",
            "Re? 12.5\nNext:  3\n",
        ),
        "x = float(input('Nothing saved'))\nlab.answer(loss_kw=2)",
        "while not input():\n    pass\nlab.answer(total_w_m2k=3)",
    )
    assert answers(result) == {"reynolds": 15.5, "loss_kw": 2, "total_w_m2k": 3}


def test_an_error_ends_its_own_cell_only(runner):
    result = run(
        runner,
        "lab.answer(reynolds=1)\n1 / 0\nlab.answer(loss_kw=2)",
        "this is not Python",
        "exit()",
        "raise KeyboardInterrupt",
        "import a_package_only_the_student_has\nopen('their file.csv')\nlab.answer(total_w_m2k=3)",
    )
    assert answers(result) == {"reynolds": 1, "total_w_m2k": 3}
    kinds = [(cell, error.partition(":")[0]) for cell, error in result.errors]
    assert kinds == [
        *[(2, "ZeroDivisionError"), (3, "NameError"), (5, "KeyboardInterrupt")],
        *[(6, "FileNotFoundError"), (6, "ModuleNotFoundError")],
    ]


def test_lines_for_another_machine_are_passed_over_with_what_needs_them(runner):
    result = run(
        runner,
        "from their_cloud import drive\nfolder = drive.mount('x')\nprint(folder)\nlab.answer(reynolds=1)",
        "import subprocess, sys\nsubprocess.check_call([sys.executable, '-c', '1/0'])\nlab.answer(loss_kw=2)",
    )
    assert answers(result) == {"reynolds": 1, "loss_kw": 2}


def test_a_cell_waits_for_a_name_without_repeating_what_it_did(runner):
    result = run(runner, "count = 0", "count += 1\nlab.answer(reynolds=count + later)", "later = 10")
    assert (answers(result), result.errors) == ({"reynolds": 11}, [])


def test_the_environment_is_clean_and_the_folder_goes(either, monkeypatch):
    monkeypatch.setenv("INSTRUCTORS_OWN", "1")
    result = run(
        either,
        "import os\nlab.answer(reynolds=os.environ.get('INSTRUCTORS_OWN', 'unset'), loss_kw=os.getcwd())",
        "lab.answer(total_w_m2k=os.environ['HEATLAB_NO_DRAWING'])",
    )
    assert (answers(result)["reynolds"], answers(result)["total_w_m2k"]) == ("unset", "1")
    assert not Path(answers(result)["loss_kw"]).exists()


@pytest.mark.parametrize(
    ("limits", "code", "ending"),
    [
        (Limits(timeout_s=3), "while True: print('x' * 1000)", "time"),
        (Limits(answers_mb=1), "while True: lab.conclude('x' * 20000)", "output"),
        (
            Limits(files_mb=1),
            "for n in range(4): open(str(n), 'wb').write(bytes(2**19))\ntime.sleep(30)",
            "output",
        ),
        (Limits(processes=5), "for n in range(6): subprocess.Popen(nap)\ntime.sleep(30)", "processes"),
        (Limits(memory_mb=300), "for n in range(3): subprocess.Popen(hog)\ntime.sleep(30)", "memory"),
        (Limits(), "import os; os._exit(3)", "crash"),
    ],
)
def test_a_limit_stops_the_run_and_costs_its_own_cell(runner, monkeypatch, limits, code, ending):
    monkeypatch.setattr(runner, "limits", limits)
    helpers = (
        "import subprocess, sys, time\n"
        "nap = [sys.executable, '-S', '-c', 'import time; time.sleep(30)']\n"
        "hog = [*nap[:3], 'held = b\"x\" * 120_000_000;' + nap[3]]"
    )
    result = run(runner, "lab.answer(reynolds=1)", helpers, code, "lab.answer(loss_kw=2)")
    assert (result.ending, result.last_cell, answers(result)) == (ending, 4, {"reynolds": 1, "loss_kw": 2})


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux refuses the memory at once")
def test_one_large_request_for_memory_is_an_error_in_its_cell(runner):
    result = run(runner, "bytearray(3 * 2**30)", "lab.answer(reynolds=1)")
    assert (result.errors, answers(result)) == ([(2, "MemoryError: ")], {"reynolds": 1})


def test_much_printing_costs_nothing(runner):
    result = run(runner, "for n in range(30): print('ж' * 10**6)", "lab.answer(reynolds=1)")
    assert (result.ending, answers(result)) == ("finished", {"reynolds": 1})


def marked_processes(mark):
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if mark in process.cmdline():
                found.append(process)
    return found


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def start_child(mark):
    command = f"[sys.executable, '-S', '-c', 'import time; time.sleep(60)', '{mark}']"
    return f"import subprocess, sys\nchild = subprocess.Popen({command}, start_new_session=True)"


def test_children_end_with_the_run(either):
    mark = uuid.uuid4().hex
    result = run(either, start_child(mark), "lab.answer(reynolds=child.poll() is None)")
    assert answers(result) == {"reynolds": True}
    wait_until(lambda: not marked_processes(mark))


def test_stopping_ends_a_run_with_its_children(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    runner, mark = Runner(Limits()), uuid.uuid4().hex
    with ThreadPoolExecutor() as threads:
        running = threads.submit(run, runner, start_child(mark), "child.wait()")
        wait_until(lambda: marked_processes(mark))
        runner.stop()
        with pytest.raises(CancelledError):
            running.result()
    wait_until(lambda: not marked_processes(mark))


def test_a_python_that_cannot_start_is_an_error_and_never_a_mark(monkeypatch):
    monkeypatch.setattr(_sandbox, "python_command", lambda: [sys.executable, "-c", "import no_heatlab"])
    with pytest.raises(InputError, match=r"could not be started.*no_heatlab"):
        Runner(Limits())


def test_a_function_is_tried_again_when_a_name_that_it_lacked_comes_further_down(runner):
    function = "lab.check_function(lambda *given: np.sqrt(FOUR))\nlab.answer(reynolds=1)"
    result = run(runner, function, "import numpy as np", "FOUR = 4")
    [work] = collect(result.records)
    assert (work.trial["error"], set(work.trial["outputs"]), result.errors) == ("", {2}, [])

    result = run(runner, function)
    assert answers(result) == {"reynolds": 1}
    assert result.errors == [(2, "NameError: name 'np' is not defined")]


def test_a_leftover_blank_cell_does_not_wipe_a_value_that_later_steps_use(runner):
    solved, blank = (f"reynolds = {value}\nlab.answer(reynolds=reynolds)" for value in (5, None))
    result = run(runner, solved, blank, "lab.answer(convection_w_m2k=2 * reynolds)")
    assert (answers(result), result.errors) == ({"reynolds": 5, "convection_w_m2k": 10}, [])
