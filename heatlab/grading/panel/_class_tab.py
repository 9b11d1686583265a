"""The first tab: load the roster, and hand out a lab."""

from typing import Any

import ipywidgets as widgets

from heatlab.grading._assignment import assign
from heatlab.grading.intake._roster_file import read_roster
from heatlab.grading.pages._markup import joined, table, tag
from heatlab.grading.panel._parts import button, download, field, hint, row, upload, zipped
from heatlab.grading.panel._session import Session
from heatlab.grading.record._enrolment import enrol
from heatlab.grading.record._log import SEMESTER
from heatlab.grading.record._packing import digest_of
from heatlab.grading.record._standing import course_keys
from heatlab.i18n import _
from heatlab.panels._form import TABLE_ENDINGS


class ClassTab:
    def __init__(self, session: Session) -> None:
        self._session, self.title = session, _("Roster and handouts")
        self._list, self._links = widgets.HTML(), widgets.HTML()
        self._offered = ""
        self._key = field(_("Course key"), "260px")
        session.on_change(self._key, self._keep_key)
        roster = [
            upload(_("Load a roster"), TABLE_ENDINGS, session.action(self._load_roster)),
            hint(
                _(
                    "CSV or Excel: names and, if you have them, groups and variant numbers. "
                    "Load it again when it changes."
                )
            ),
            self._list,
        ]
        handout = [
            row(
                self._key,
                button(_("Hand out the lab"), session.action(self._hand_out), button_style="primary"),
            ),
            hint(
                _(
                    "The key is any word. With the name it decides each student's numbers, "
                    "so take a new one each year."
                )
            ),
            self._links,
        ]
        self.box = widgets.HBox(
            [widgets.VBox(side, layout={"width": "50%", "padding": "0 6px"}) for side in (roster, handout)]
        )

    def show(self) -> None:
        session = self._session
        students = session.reports.students.values()
        rows = [(each.name, each.group, "" if each.number is None else str(each.number)) for each in students]
        listed = table((_("Student"), _("Group"), _("Variant")), rows)
        self._list.value = tag("div", listed, css="scroll") if rows else ""
        keys = course_keys(session.record)
        self._key.value = keys.get(session.lab_name(), next(reversed(keys.values()), ""))
        self._links.value, self._offered = self._offered, ""

    def _load_roster(self, files: Any) -> None:
        session = self._session
        roster = read_roster(bytes(files[0]["content"]), name=files[0]["name"])
        with session.despite_open_reports(), session.book.changing() as record:
            enrol(record, roster, session.warn)
        session.say(_("Students in the gradebook: {count}.").format(count=len(session.reports.students)))
        for note in roster.notes:
            session.warn(note)

    def _keep_key(self) -> None:
        session = self._session
        name = session.lab_name()
        with session.changing() as record:
            is_new = record.put(SEMESTER, "course_key", self._key.value.strip(), subject=name)
        if is_new and name in session.reports.views:
            session.warn(
                _("The marks so far were given with the earlier key. Grade the files again to use this one.")
            )

    def _hand_out(self, _button: object) -> None:
        session, key = self._session, self._key.value.strip()
        lab, roster = session.loaded_lab(), session.roster()
        self._keep_key()
        # Another key or variant number needs other notebooks, and none is ever overwritten.
        folder = (
            session.book.folder / "handouts" / digest_of(key, [repr(each) for each in roster.students])[:8]
        )
        handout = assign(roster, lab, folder, course_key=key)
        notebooks = sorted([*handout.written, *handout.kept])
        companions = [path.with_name(lab.source.name) for path in notebooks] if lab.source else []
        files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in (*notebooks, *companions)}
        self._offered = joined(
            tag("p", download(f"{lab.name}.zip", zipped(files))),
            tag("p", _("It has a folder for each student, with their own notebook."), css="hint"),
            tag("p", download(handout.key.name, handout.key.read_bytes())),
            tag("p", _("For the instructor only. Do not hand this file out with the notebooks."), css="hint"),
        )
        session.say(_("Notebooks written to {folder}: {count}.").format(folder=folder, count=len(notebooks)))
