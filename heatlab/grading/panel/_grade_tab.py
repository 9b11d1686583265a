"""The second tab: take in the submissions, grade them, and find owners for the files that have none."""

import os
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Any

import ipywidgets as widgets

from heatlab._replacing import replace_file
from heatlab.course._registry import LAB_NAMES
from heatlab.errors import InputError
from heatlab.grading._batch import Settings
from heatlab.grading._grader import grade_into
from heatlab.grading._moodle import Worksheet
from heatlab.grading.intake._names import file_name
from heatlab.grading.intake._uploads import find_uploads
from heatlab.grading.pages._markup import tag
from heatlab.grading.panel._parts import WHOLE_LABEL, button, hint, row, upload
from heatlab.grading.panel._session import Session
from heatlab.grading.record._log import RECORD, SEMESTER
from heatlab.grading.record._standing import unmatched_files
from heatlab.i18n import _, pgettext

UPLOADS = "uploads"


class GradeTab:
    def __init__(self, session: Session) -> None:
        self._session, self.title = session, _("Grading")
        self._worksheet: Path | None = None
        self._chosen: Path | None = None
        act = session.action
        self._source = widgets.Dropdown(
            description=_("Submissions"), style=WHOLE_LABEL, layout={"width": "420px"}
        )
        session.on_change(self._source, lambda: setattr(self, "_chosen", self._source.value))
        self._worksheet_name = widgets.HTML()
        self._recorded = widgets.Checkbox(
            description=_("Mark the saved outputs and run nothing"), indent=False, layout={"width": "auto"}
        )
        self._start = button(
            pgettext("button", "Grade"),
            act(lambda _button: self._grade_chosen()),
            width="130px",
            button_style="primary",
        )
        self._bar, self._count = widgets.IntProgress(layout={"visibility": "hidden"}), widgets.Label()
        self._stray, self._owner = (
            widgets.Dropdown(layout={"width": "330px"}),
            widgets.Dropdown(layout={"width": "240px"}),
        )
        self._reason = widgets.HTML()
        session.on_change(self._stray, lambda: None)
        give = button(_("Grade it as this student's"), act(lambda _button: self._give_stray()))
        drop = button(_("Set it aside"), act(lambda _button: self._drop_stray()))
        heading = widgets.HTML(tag("h3", _("Files that match nobody")))
        self._strays = widgets.VBox([heading, row(self._stray, self._owner, give, drop), self._reason])
        advice = _(
            "Upload Moodle's zip, or single notebooks. You can also drop a zip or folder into JupyterLab's "
            "file list, beside this notebook, and refresh the list. Earlier marks are kept."
        )
        self.box = widgets.VBox(
            [
                row(
                    upload(_("Upload submissions"), ".zip,.ipynb", act(self._take_files), multiple=True),
                    self._source,
                    button(_("Refresh the list"), act(lambda _button: None)),
                ),
                hint(advice),
                row(
                    upload(_("Add Moodle's worksheet"), ".csv", act(self._take_worksheet)),
                    self._worksheet_name,
                ),
                self._recorded,
                row(self._start, self._bar, self._count),
                self._strays,
            ]
        )

    def show(self) -> None:
        session = self._session
        sources = self._sources()
        self._source.options = [(path.name, path) for path in sources]
        self._source.value = self._chosen if self._chosen in sources else next(iter(sources), None)
        about = _("Not required. It gives the dates and the drafts, and is filled in with the grades.")
        self._worksheet_name.value = (
            tag("b", self._worksheet.name) if self._worksheet else tag("span", about, css="hint")
        )
        strays, shown = dict(unmatched_files(session.record)), self._stray.value
        self._strays.layout.display = None if strays else "none"
        self._stray.options = list(strays)
        self._stray.value = shown if shown in strays else next(iter(strays), None)
        self._reason.value = tag("p", strays.get(self._stray.value), css="hint")
        self._owner.options = [
            (_("Whose is it?"), ""),
            *((each.name, each.name) for each in session.reports.students.values()),
        ]
        self._owner.value = ""

    def _sources(self) -> list[Path]:
        """The newest first."""
        folder, here = self._session.book.folder.resolve(), Path.cwd()
        beside = [
            path
            for path in here.iterdir()
            if path.is_dir() and not os.path.lexists(path / RECORD) and path != folder
        ]
        found = {*folder.glob(f"{UPLOADS}/*/*"), *folder.glob("*.zip"), *here.glob("*.zip"), *beside}
        fit = (path for path in found if not path.name.startswith((".", "__")) and path.suffix != ".csv")
        return sorted(fit, key=lambda path: (-path.lstat().st_mtime, path))

    def _new_folder(self) -> Path:
        uploads = self._session.book.folder.resolve() / UPLOADS
        uploads.mkdir(parents=True, exist_ok=True)
        return Path(tempfile.mkdtemp(prefix=time.strftime("%Y-%m-%d-"), dir=uploads))

    def _take_files(self, files: Any) -> None:
        folder = self._new_folder()
        is_one_zip = len(files) == 1 and files[0]["name"].lower().endswith(".zip")
        folder /= "" if is_one_zip else f"{_uploaded_name(files[0])} ({len(files)})"
        for file in files:
            path = folder / _uploaded_name(file)
            replace_file(path, bytes(file["content"]))
            if not is_one_zip:
                os.utime(path, (file["last_modified"].timestamp(),) * 2)
        self._chosen = path if is_one_zip else folder
        self._session.say(_("Uploaded: {name}. Now press “Grade”.").format(name=self._chosen.name))

    def _take_worksheet(self, files: Any) -> None:
        worksheet = Worksheet(bytes(files[0]["content"]), files[0]["name"])
        self._worksheet = (self._new_folder() / _uploaded_name(files[0])).with_suffix(".csv")
        replace_file(self._worksheet, worksheet.content)

    def _grade_chosen(self) -> None:
        if self._source.value is None:
            raise InputError(_("Upload the submissions first."))
        self._chosen = self._source.value
        self._grade(self._source.value, self._worksheet)
        self._worksheet = None

    def _grade(self, source: Path, worksheet: Path | None = None) -> None:
        session = self._session
        lab = None if session.lab in LAB_NAMES else session.loaded_lab()
        settings = Settings(lab=lab, recorded=self._recorded.value, moodle=worksheet)
        self._start.disabled, self._count.value = True, _("Reading the files…")
        try:
            with session.despite_open_reports():
                grade_into(session.book, source, session.roster(), settings, self._track)
        finally:
            self._start.disabled, self._count.value, self._bar.layout.visibility = False, "", "hidden"
        *_earlier, last = session.record.all(SEMESTER, "grading").values()
        for session.lab in last.value["labs"]:
            standings = session.reports.standings(session.lab)
            session.say(f"{_(standings.lab.title)} ({session.reports.views[session.lab].summary})")
            if remark := standings.undated_remark():
                session.warn(remark)

    def _track(self, steps: Iterator[bool], count: int) -> Iterator[bool]:
        self._bar.max, self._bar.value, self._bar.layout.visibility = max(count, 1), 0, "visible"
        self._count.value = f"0 / {count}"
        for done, step in enumerate(steps, 1):
            self._bar.value, self._count.value = done, f"{done} / {count}"
            yield step

    def _give_stray(self) -> None:
        label, owner = self._stray.value, self._owner.value
        if not owner:
            raise InputError(_("Choose the student whose file it is."))
        source = self._session.record.get(SEMESTER, "unmatched", subject=label)["source"]
        gone = _("The file is no longer where it was graded. Upload it under the student's name.")
        if not (source and Path(source).exists()):
            raise InputError(gone)
        with find_uploads(Path(source), skip=self._session.book.folder) as uploads:
            if not (stray := next((each for each in uploads if each.label == label), None)):
                raise InputError(gone)
            folder = self._new_folder() / file_name(owner)
            name = PurePosixPath(label).name.rpartition("_assignsubmission_")[2]
            path = folder / file_name(owner) / f"{file_name(PurePosixPath(name).stem)}.ipynb"
            replace_file(path, stray.read())
            os.utime(path, (stray.modified,) * 2)
        self._grade(folder)
        self._drop_stray()

    def _drop_stray(self) -> None:
        with self._session.changing() as record:
            record.put(SEMESTER, "unmatched", None, subject=self._stray.value)


def _uploaded_name(file: Any) -> str:
    path = PurePosixPath(file["name"])
    return file_name(path.stem) + "." + file_name(path.suffix)
