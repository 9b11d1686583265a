"""A file that was handed in, after a first look."""

import re
from dataclasses import dataclass
from functools import cached_property

from heatlab.course._variants import Variant
from heatlab.grading.intake._platforms import Sender, sender_of
from heatlab.grading.intake._roster import Student
from heatlab.grading.intake._uploads import Upload


@dataclass(frozen=True)
class Paper:
    """A file after a first look: the lab and variant that it claims, or the ``fault`` that hides them.

    Matching fills in the ``team`` on whose variants it may be. It ``is_shared`` if it came from the whole
    team and not from one account, and ``is_team_listed`` if more than the notebook says who the members are.
    """

    upload: Upload
    is_notebook: bool = True
    lab: str = ""
    variant: Variant | None = None
    saved_answers: int = 0
    fault: str = ""
    team: tuple[Student, ...] = ()
    is_shared: bool = False
    is_team_listed: bool = False

    @property
    def label(self) -> str:
        return self.upload.label

    @property
    def is_nameless(self) -> bool:
        """Whether it is open on the demonstration variant, as the workbook's blank labs are."""
        return self.variant is not None and self.variant.is_demonstration

    @property
    def folder(self) -> str:
        return self.label.rpartition("/")[0]

    @property
    def file_name(self) -> str:
        """As its author knows it: with no folder, and no prefix of Moodle's."""
        return re.sub(r".*_assignsubmission_file_?", "", self.label.rpartition("/")[2])

    @property
    def date(self) -> float:
        return (self.sender and self.sender.handed_in) or self.upload.modified

    @cached_property
    def sender(self) -> Sender | None:
        return sender_of(self.label)

    @property
    def moodle_id(self) -> str:
        """The number in Moodle's prefix."""
        return self.sender.id if self.sender and self.sender.platform == "Moodle" else ""
