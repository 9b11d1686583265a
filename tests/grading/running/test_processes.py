import subprocess
import sys

import psutil
import pytest

from heatlab.grading.running._processes import ProcessFamily


@pytest.mark.parametrize("question", ["children", "is_running", "memory_info", "kill"])
def test_a_process_is_ended_though_the_system_fails_to_answer_about_it(question, monkeypatch):
    def fail(*arguments, **options):
        raise OSError(22, "The parameter is incorrect")

    sleeper = [sys.executable, "-S", "-c", "import time; time.sleep(20)"]
    with subprocess.Popen(sleeper) as process:  # with no group of its own to kill, as on Windows
        family = ProcessFamily(process)
        monkeypatch.setattr(psutil.Process, question, fail)
        assert process.pid in {member.pid for member in family.members()}
        family.memory_bytes()
        family.end()
        assert process.returncode != 0
