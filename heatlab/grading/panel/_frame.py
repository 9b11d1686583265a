"""The gradebook's panel: the folder and the lab on top, and the tabs under them."""

import tempfile
from pathlib import Path
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from heatlab.course._registry import LAB_NAMES, load_lab
from heatlab.errors import InputError
from heatlab.grading._book import Book
from heatlab.grading.pages._markup import joined
from heatlab.grading.panel._class_tab import ClassTab
from heatlab.grading.panel._example import make_example
from heatlab.grading.panel._grade_tab import GradeTab
from heatlab.grading.panel._parts import CSS_CLASS, STYLE, WHOLE_LABEL, button, hint, row
from heatlab.grading.panel._review_tab import ReviewTab
from heatlab.grading.panel._session import Session
from heatlab.grading.panel._sheet_tabs import ExportTab, RulesTab, SheetTab
from heatlab.i18n import _, number
from heatlab.panels._cell_widgets import close_on_rerun, close_tree, widget_view


def open_gradebook(folder: str | Path | None = None) -> None:
    """Show the gradebook of the semester that is kept in ``folder``, which is made if it is not there.

    Without a folder it opens on an example class, and nothing done to that one is kept.
    """
    GradebookPanel(folder).show()


class GradebookPanel:
    def __init__(self, folder: str | Path | None) -> None:
        self.session = session = Session(self._redraw)
        self._example: tempfile.TemporaryDirectory[str] | None = None
        self._folder = widgets.Combobox(
            description=_("Semester folder"),
            placeholder=_("a name, such as autumn"),
            style=WHOLE_LABEL,
            layout={"width": "340px"},
        )
        self._labs = widgets.Dropdown(layout={"flex": "1 1 auto", "width": "250px"})
        session.on_change(self._labs, self._choose_lab)
        self._review = ReviewTab(session)
        self._pages: list[Any] = [ClassTab(session), GradeTab(session), self._review]
        self._pages += [SheetTab(session), RulesTab(session), ExportTab(session)]
        self._waiting = [hint(_("Please wait: the gradebook is busy.")) for _page in self._pages]
        self._tabs = widgets.Tab(
            [widgets.VBox([wait, page.box]) for wait, page in zip(self._waiting, self._pages, strict=True)],
            titles=[page.title for page in self._pages],
        )
        session.on_change(self._tabs, self._review.start_over, "selected_index")
        self._note = widgets.HTML()
        top = row(
            self._folder,
            button(_("Open the folder"), session.action(lambda _button: self._open_typed())),
            self._labs,
        )
        # Routine messages come last, so that no button moves from under the pointer when one appears.
        self.box = widgets.VBox(
            [top, self._note, session.faults, self._tabs, session.messages], layout={"max_width": "1100px"}
        )
        self.box.add_class(CSS_CLASS)
        session.action(self._open_example if folder is None else lambda: self._open(Path(folder)))()

    def show(self) -> None:
        close_on_rerun(CSS_CLASS, self._close)
        # A real class's names and marks stay out of the saved notebook.
        bundle: dict[str, Any] = {"text/plain": _("Run this cell to open the gradebook.")}
        if self._is_example():
            sheet = self.session.reports.sheet
            lines = (line for group in sheet.groups.values() for line in group)
            totals = (
                f"{line.student.name}: {number(line.total, 1)} %, {line.outcome}, {line.mark}"
                for line in lines
            )
            bundle = {"text/plain": "\n".join(totals), "text/html": joined(sheet.html())}
        display({**bundle, **widget_view(self.box)}, raw=True)

    def _is_open(self) -> bool:
        return hasattr(self.session, "book")

    def _is_example(self) -> bool:
        return bool(
            self._example and self._is_open() and self.session.book.folder.parent == Path(self._example.name)
        )

    def _open_example(self) -> None:
        self._example = tempfile.TemporaryDirectory(prefix="heatlab-", ignore_cleanup_errors=True)
        make_example(Path(self._example.name, "example"))
        self._open(Path(self._example.name, "example"))

    def _open_typed(self) -> None:
        if not (typed := self._folder.value.strip().strip('"')):
            raise InputError(_("Type a name for the semester's folder, or choose one from the list."))
        self._open(Path(typed))
        self.session.say(_("The marks are kept in {folder}.").format(folder=self.session.book.folder))

    def _open(self, folder: Path) -> None:
        self._review.start_over()
        self.session.open(folder.expanduser().absolute())
        self._folder.value = "" if self._is_example() else str(folder)
        self._tabs.selected_index = self._pages.index(self._review) if self.session.reports.views else 0

    def _choose_lab(self) -> None:
        self.session.lab = self._labs.value
        self._review.start_over()

    def _redraw(self) -> None:
        session, here = self.session, Path.cwd()
        folders = (path for path in here.iterdir() if path.is_dir() and Book(path).exists())
        self._folder.options = sorted(path.name for path in folders)
        example = _(
            "This is an example class, and nothing done to it is kept. "
            "For your own, type a folder's name and press “Open the folder”."
        )
        self._note.value = STYLE + (f'<div class="notice">{example}</div>' if self._is_example() else "")
        self._tabs.layout.display = self._labs.layout.display = None if self._is_open() else "none"
        if not self._is_open():
            return
        labs = {name: _(load_lab(name).title) for name in LAB_NAMES}
        labs |= {column.name: column.title for column in session.reports.sheet.columns}
        labs |= {path.name: path.name for path in sorted(here.glob("*.py"))}
        self._labs.options = [(title, name) for name, title in labs.items()]
        self._labs.value = session.lab = session.lab if session.lab in labs else LAB_NAMES[0]
        self._show_only(self._pages[self._tabs.selected_index or 0])

    def _show_only(self, chosen: Any) -> None:
        # The browser turns to a tab even while a grading runs. A click on what the tab held earlier would
        # wait for the grading to end, and then mark a student whom the instructor has not seen.
        try:
            chosen.show()
        finally:
            for wait, page in zip(self._waiting, self._pages, strict=True):
                wait.layout.display = "none" if page is chosen else None
                page.box.layout.display = None if page is chosen else "none"

    def _close(self) -> None:
        close_tree(self.box)
        if self._example:
            self._example.cleanup()
