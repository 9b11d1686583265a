"""What the gradebook's tabs share: the open folder, the chosen lab, and the way an action is carried out."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from heatlab._system_errors import describe_system_error
from heatlab.course._definition import Lab
from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.errors import InputError
from heatlab.grading._book import Book
from heatlab.grading._publishing import StaleReportsError
from heatlab.grading._reports import Reports
from heatlab.grading.intake._roster import Roster
from heatlab.grading.pages._markup import tag
from heatlab.grading.record._log import Record
from heatlab.grading.record._standing import LabStandings
from heatlab.grading.record._typed_marks import take_typed_marks
from heatlab.i18n import _, get_language, using_language


class Session:
    """``lab`` is a lab's name, or an instructor's own file. ``redraw`` shows the present state."""

    def __init__(self, redraw: Callable[[], None]) -> None:
        self.faults, self.messages = widgets.HTML(), widgets.HTML()
        self.lab = LAB_NAMES[0]
        self.book: Book
        self._redraw, self._language = redraw, get_language()
        self._is_acting = False
        self._own_files: dict[str, str] = {}
        self._said: dict[str, list[str]] = {"fault": [], "done": [], "notice": []}

    @property
    def reports(self) -> Reports:
        return self.book.reports

    @property
    def record(self) -> Record:
        return self.reports.record

    def standings(self) -> LabStandings | None:
        """None for a lab that has not been graded."""
        return self.reports.standings(self.lab) if self.lab in self.reports.views else None

    def roster(self) -> Roster:
        if not self.reports.students:
            raise InputError(_("Load the roster first, on the first tab."))
        return Roster(self.reports.students.values())

    def lab_name(self) -> str:
        return self.loaded_lab().name if self.lab.endswith(".py") else self.lab

    def loaded_lab(self) -> Lab:
        chosen = self._own_files.get(self.lab, self.lab)
        if chosen not in LAB_NAMES and not chosen.endswith(".py"):
            raise InputError(
                _("Put this lab's .py file beside the notebook, and choose the file in the list of labs.")
            )
        lab = load_lab(chosen)
        self._own_files[lab.name] = chosen  # once graded, the lab is listed by its name
        return lab

    def open(self, folder: Path) -> None:
        """A folder whose record cannot be read is refused. One with a faulty file of marks is shown."""
        book = Book(folder, self.warn)
        book.reports = Reports(book.read())
        self.book = book
        self.lab = next(reversed(book.reports.views), LAB_NAMES[0])
        with self.changing():
            pass

    @contextmanager
    def changing(self) -> Iterator[Record]:
        with self.despite_open_reports(), self.book.changing() as record:
            take_typed_marks(record)
            yield record

    @contextmanager
    def despite_open_reports(self) -> Iterator[None]:
        """A report that is open in Excel is worth a warning, but the work goes on."""
        try:
            yield
        except StaleReportsError as error:
            self.warn(str(error))

    def say(self, sentence: str) -> None:
        self._said["done"].append(sentence)

    def warn(self, sentence: str) -> None:
        self._said["notice"].append(sentence)

    def action(self, work: Callable[..., object]) -> Callable[..., None]:
        """A widget's callback. Its faults become a message, and the values that it sets call no other."""

        def carry_out(*arguments: Any) -> None:
            if self._is_acting:
                return
            self._is_acting = True
            self._said = {kind: [] for kind in self._said}
            try:
                with using_language(self._language):
                    with self._faults_told():
                        work(*arguments)
                    with self._faults_told():
                        self._redraw()
            finally:
                self._is_acting = False
                self.faults.value = self._box("fault")
                self.messages.value = self._box("done") + self._box("notice")

        return carry_out

    def _box(self, kind: str) -> str:
        text = "\n".join(dict.fromkeys(self._said[kind]))
        return text and tag("div", text, css=kind, role="alert")

    def on_change(self, widget: Any, work: Callable[[], object], trait: str = "value") -> None:
        widget.observe(self.action(lambda _change: work()), trait)

    @contextmanager
    def _faults_told(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._said["fault"].append(str(error))
        except OSError as error:
            self._said["fault"].append(describe_system_error(error))
        except KeyboardInterrupt:
            self.warn(_("Interrupted. Press the button again to go on from here."))
        except (
            Exception
        ) as error:  # Jupyter hides a callback's traceback, and a click must not seem to have worked
            self._said["fault"].append(f"{type(error).__name__}: {error}")
            raise
