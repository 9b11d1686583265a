"""Graded work: steps, personal variants, marking and the labs built from them."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__,
    {
        "ChoiceStep": "_steps",
        "FunctionTask": "_function_task",
        "Given": "_steps",
        "Lab": "_definition",
        "LabelStep": "_steps",
        "Score": "_score",
        "Session": "_session",
        "Slip": "_steps",
        "Step": "_steps",
        "Submission": "_submission",
        "WhatIf": "_definition",
        "open_lab": "_session",
    },
)
