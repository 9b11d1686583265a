"""The course project: a task file, its sections of calculation, and the explanatory note."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__,
    {
        "Audit": "_audit",
        "OwnProject": "_own_project",
        "Project": "_solution",
        "Task": "task._task_file",
        "error_downstream": "_downstream",
        "example_path": "task._task_file",
        "read_task": "task._task_file",
        "solve_project": "_solution",
        "variant_task": "task._variant",
    },
)
