"""The last tabs: the semester's sheet, its rules, and the files to take away."""

from typing import Any

import ipywidgets as widgets

from heatlab.errors import InputError
from heatlab.grading import _gradebook
from heatlab.grading._dates import date_text
from heatlab.grading._moodle import Worksheet, upload_advice
from heatlab.grading.pages._markup import Content, joined, tag
from heatlab.grading.panel._parts import (
    WHOLE_LABEL,
    button,
    download,
    field,
    hint,
    row,
    typed_number,
    upload,
    zipped,
)
from heatlab.grading.panel._session import Session
from heatlab.grading.record._filing import file_worksheet
from heatlab.grading.record._log import SEMESTER
from heatlab.grading.record._rules import COUNTS, lab_rules, semester_rules, set_rules
from heatlab.i18n import _, number


class SheetTab:
    def __init__(self, session: Session) -> None:
        self._session, self.title, self.box = session, _("Semester sheet"), widgets.HTML()

    def show(self) -> None:
        reports = self._session.reports
        content: Content = reports.sheet.html() if reports.views else _("No lab has been graded yet.")
        self.box.value = tag("div", content, css="scroll")


class RulesTab:
    def __init__(self, session: Session) -> None:
        self._session, self.title = session, _("Rules")
        self._of_lab = {
            "weight": field(_("Weight"), "120px"),
            "late_percent": field(_("Penalty for each day late, %"), "300px"),
            "late_most": field(_("Largest penalty, %"), "230px"),
        }
        self._of_semester = {
            "three": field(_("A pass and a 3 from, %"), "220px"),
            "four": field(_("A 4 from, %"), "150px"),
            "five": field(_("A 5 from, %"), "150px"),
            "each_lab": field(_("Least in each lab, %"), "270px"),
        }
        self._deadline = field(_("Deadline"), "260px", placeholder=date_text("2026-10-05T18:00"))
        options = [(_(label), name) for name, label in COUNTS.items()]
        self._counts = widgets.Dropdown(options=options, description=_("What counts"), style=WHOLE_LABEL)
        trust = _("Trust a file's own date where Moodle's worksheet gives none")
        self._trusts_files = widgets.Checkbox(description=trust, indent=False, layout={"width": "auto"})
        self._keeps_typed = False
        weight, *penalties = self._of_lab.values()
        self.box = widgets.VBox(
            [
                widgets.HTML(tag("h3", _("The lab chosen above"))),
                row(weight, self._counts),
                row(self._deadline, *penalties),
                self._trusts_files,
                widgets.HTML(tag("h3", _("The semester"))),
                row(*self._of_semester.values()),
                button(
                    _("Save the rules"), session.action(self._save), width="200px", button_style="primary"
                ),
            ]
        )

    def show(self) -> None:
        if self._keeps_typed:  # after a fault, so that one slip does not cost the whole form
            self._keeps_typed = False
            return
        record = self._session.record
        rules = lab_rules(record, self._session.lab_name())
        for fields, values in ((self._of_lab, rules), (self._of_semester, semester_rules(record))):
            for name, text in fields.items():
                text.value = number(getattr(values, name))
        self._deadline.value = rules.deadline and date_text(rules.deadline)
        self._counts.value, self._trusts_files.value = rules.counts, rules.trusts_files

    def _save(self, _button: object) -> None:
        def numbers(fields: dict[str, widgets.Text]) -> dict[str, float]:
            typed = {name: typed_number(text) for name, text in fields.items()}
            return {name: value for name, value in typed.items() if value is not None}

        session, self._keeps_typed = self._session, True
        more = {
            "deadline": self._deadline.value,
            "counts": self._counts.value,
            "trusts_files": self._trusts_files.value,
        }
        with session.changing() as record:
            set_rules(record, session.lab_name(), **numbers(self._of_lab), **more)
            set_rules(record, SEMESTER, **numbers(self._of_semester))
        self._keeps_typed = False
        session.say(f"{_('Saved.')} {lab_rules(session.record, session.lab_name()).text()}")
        if (standings := session.standings()) and (remark := standings.undated_remark()):
            session.warn(remark)


class ExportTab:
    def __init__(self, session: Session) -> None:
        self._session, self.title = session, _("Export")
        self._files, self._moodle = widgets.HTML(), widgets.HTML()
        take = upload(_("Fill in Moodle's worksheet"), ".csv", session.action(self._fill_worksheet))
        about = hint(
            _("Take it from “Download grading worksheet” in the assignment of the lab chosen above.")
        )
        self.box = widgets.VBox(
            [self._files, widgets.HTML(tag("h3", "Moodle")), row(take, about), self._moodle]
        )

    def show(self) -> None:
        """The links hold files made from the record, so a report that is open in Excel does not matter."""
        session = self._session
        with session.changing():  # takes in what has been typed or graded elsewhere
            pass
        reports, self._moodle.value = session.reports, ""
        if not reports.views:
            self._files.value = tag("p", _("No lab has been graded yet."))
            return
        files = dict(reports.class_files())
        files["feedback.zip"] = zipped(dict(reports.pages(set(reports.page_keys()))))
        about = {
            _gradebook.SEMESTER_SHEET: _("The semester's sheet for Excel, a page for each group."),
            _gradebook.WORKBOOK: _("Every lab's marks by step, for Excel."),
            _gradebook.GRADES: _("One row for each student and lab, for other programs."),
            _gradebook.CLASS_PAGE: _("Flags, the hardest steps and all conclusions."),
            "feedback.zip": _("A page for each student, to send back."),
        }
        self._files.value = joined(
            tag("p", download(name, files[name]), " ", tag("span", text, css="hint"))
            for name, text in about.items()
        )
        if name := reports.worksheets().get(session.lab):
            notices = "\n".join([upload_advice(), *reports.views[session.lab].moodle_warnings])
            self._moodle.value = joined(
                tag("p", download(name, files[name])), tag("div", notices, css="notice")
            )

    def _fill_worksheet(self, files: Any) -> None:
        if not self._session.standings():
            raise InputError(_("This lab has not been graded yet."))
        worksheet = Worksheet(bytes(files[0]["content"]), files[0]["name"])
        with self._session.changing() as record:
            file_worksheet(record, self._session.lab, worksheet, {})
