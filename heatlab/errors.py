"""The errors that heatlab raises for input a user can mend."""


class InputError(ValueError):
    """Bad input. The message names the cause and the mend, and is fit to show without a traceback."""


class RangeError(InputError):
    """A value outside its allowed range.

    The parts are kept apart so that an explorer can name its slider instead of the argument.
    """

    def __init__(self, argument: str, complaint: str) -> None:
        super().__init__(argument, complaint)
        self.argument = argument
        self.complaint = complaint

    def __str__(self) -> str:
        return f"{self.argument} {self.complaint}"
