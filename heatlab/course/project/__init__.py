"""The course project: a task file, its seven sections of calculation, and the Word report."""

from heatlab.course.project.solution import Project, solve_project
from heatlab.course.project.task import Task, example_path, read_task
from heatlab.course.project.variant import variant_task

__all__ = ["Project", "Task", "example_path", "read_task", "solve_project", "variant_task"]
