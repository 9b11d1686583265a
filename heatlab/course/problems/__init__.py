"""Practice for the exam: problems by lecture, tickets, and the formula sheet that their steps make."""

from heatlab import _lazy

__getattr__, __dir__, __all__ = _lazy.offer(
    __name__,
    {
        "Attempt": "_attempt",
        "formula_sheet": "_sheet",
        "open_problem": "_attempt",
        "practise": "_panels",
        "sit_exam": "_panels",
        "symbol_table": "_sheet",
        "write_tickets": "_ticket_files",
    },
)
