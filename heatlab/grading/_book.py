"""A results folder as one thing: every change goes into its record whole, and the reports follow."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from heatlab.errors import InputError
from heatlab.grading._publishing import WARNING_FILE, announce, publish
from heatlab.grading._reports import Reports
from heatlab.grading.record._log import BACKUPS, RECORD, Record, locked
from heatlab.grading.record._old_folder import KEPT_REPORTS, has_old_reports, read_old_folder
from heatlab.grading.record._typed_marks import update_typed_marks
from heatlab.i18n import _


class Book:
    """``tell`` gets each warning. ``reports`` are those of the last change."""

    def __init__(self, folder: Path, tell: Callable[[str], None] = lambda _sentence: None) -> None:
        if folder.exists() and not folder.is_dir():
            raise InputError(_("{path} is a file. Name a folder for the results.").format(path=folder))
        self.folder, self.tell = folder, tell
        self.reports: Reports

    def exists(self) -> bool:
        return any((self.folder / name).exists() for name in (RECORD, BACKUPS)) or has_old_reports(
            self.folder
        )

    def read(self) -> Record:
        """The record as it is now. Nothing that is put into it is saved."""
        if not self.exists():
            return Record(self.folder)
        with locked(self.folder):
            return self._open()

    @contextmanager
    def changing(self, *, backup: bool = False, afresh: bool = False) -> Iterator[Record]:
        """Save what the block puts into the record, unless it raises, and bring the reports up to date.

        The block must itself call ``take_typed_marks``, at the point where the file's marks belong.
        """
        warning = self.folder / WARNING_FILE
        with locked(self.folder):
            record, was_stale = self._open(), warning.exists()
            yield record
            # Whatever can go wrong in working out the reports does so before anything is written.
            reports = Reports(record, afresh=afresh)
            if record.is_changed or was_stale or afresh:
                if backup or (record.is_changed and record.lacks_recent_backup):
                    record.back_up()
                announce(self.folder)
                try:
                    record.save()
                except (InputError, OSError):
                    if not was_stale:
                        warning.unlink()
                    raise
            self.reports = reports
            try:
                if warning.exists():
                    publish(reports, afresh=afresh)
            finally:
                with suppress(InputError):  # the next change tries again
                    rewritten = {
                        (each, lab) for lab, view in reports.views.items() for each in view.rewritten
                    }
                    update_typed_marks(record, rewritten)
                    record.save()

    def _open(self) -> Record:
        record = Record(self.folder)
        if record.is_new and has_old_reports(self.folder):
            read_old_folder(record)
            record.save()
            message = _(
                "The marks in {folder} were taken into a record. The earlier reports are kept in {copy}."
            )
            self.tell(message.format(folder=self.folder, copy=self.folder / KEPT_REPORTS))
        return record
