"""What the user may say of a network table, so that nothing is left to guess."""

from dataclasses import dataclass

from heatlab.errors import InputError
from heatlab.i18n import N_, _

# By argument: each answer, and how a list offers it.
ANSWERS = {
    "values_at": {
        "to": N_("the row's end node"),
        "from": N_("the row's start node"),
        "far": N_("the node farther from the source"),
    },
    "loads": {"own": N_("the consumers' own"), "through": N_("passing through the sections")},
    "same_name": {"one": N_("one node"), "separate": N_("separate consumers")},
    "hidden": {"read": N_("read them"), "skip": N_("leave them out")},
}


@dataclass(frozen=True)
class Choices:
    """The arguments of ``read_network`` that settle a guess. What is None is inferred from the table."""

    sources: tuple[str, ...] = ()
    values_at: str | None = None
    loads: str | None = None
    same_name: str | None = None
    hidden: str | None = None

    def __post_init__(self) -> None:
        for name, answers in ANSWERS.items():
            if (answer := getattr(self, name)) not in (None, *answers):
                message = _("{name} cannot be {answer!r}. Choose one of: {known}.")
                raise InputError(message.format(name=name, answer=answer, known=", ".join(answers)))


def source_flags(*names: str) -> str:
    return " ".join(f'--source "{name}"' for name in names)
