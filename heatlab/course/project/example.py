"""The explorers of the worked example. ``Project.explorer`` gives the same ones for any task."""

from heatlab.course.project.explorers import explorer_of
from heatlab.course.project.solution import worked_example

loads = explorer_of(worked_example(), "loads")
heads = explorer_of(worked_example(), "heads")
steam = explorer_of(worked_example(), "steam")
insulation = explorer_of(worked_example(), "insulation")
regulation = explorer_of(worked_example(), "regulation")
boilers = explorer_of(worked_example(), "boilers")
