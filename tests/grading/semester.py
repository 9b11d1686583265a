"""A results folder that is graded batch after batch, as over a semester."""

import shutil
import zipfile

from heatlab.commands._cli import main
from tests.grading.helpers import ONE, THREE, TWO, page_text, read_grades, write_roster

HEADER = "Identifier,Full name,Status,Grade,Maximum Grade,Last modified (submission),Last modified (grade)"


def moodle(student, number, name="lab2.ipynb"):
    return f"{student}_{number}_assignsubmission_file/{name}"


class Semester:
    def __init__(self, folder, roster=(ONE, TWO, THREE), header="Name"):
        self.folder, self.out = folder, folder / "out"
        self.roster = write_roster(folder, *roster, header=header)

    def command(self, files, *options, day=1, name="in.zip"):
        with zipfile.ZipFile(self.folder / name, "w") as archive:
            for label, content in files.items():
                archive.writestr(zipfile.ZipInfo(label, (2026, 10, day, 12, 0, 0)), content)
        words = [
            "grade",
            self.folder / name,
            "--roster",
            self.roster,
            "--out",
            self.out,
            "--recorded",
            *options,
        ]
        return list(map(str, words))

    def grade(self, files, *options, status=0, **zip_options):
        assert main(self.command(files, *options, **zip_options)) == status
        return self

    def gradebook(self, *options, status=0):
        assert main(["gradebook", str(self.out), *map(str, options)]) == status
        return self

    def rows(self, lab="lab2"):
        return {row["student"]: row for row in read_grades(self.folder) if row["lab"] == lab}

    def points(self, lab="lab2"):
        return [float(row["points"]) for row in self.rows(lab).values()]

    def feedback(self, student):
        return page_text(self.out / f"feedback/{student}.html")

    def type_marks(self, *rows):
        self.out.mkdir(exist_ok=True)
        content = "\n".join(["student,lab,conclusion_points,adjustment,comment", *rows])
        (self.out / "manual_marks.csv").write_text(content, encoding="utf-8")
        return self

    def worksheet(self, *rows, header=HEADER):
        path = self.folder / "sheet.csv"
        path.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")
        return path

    def reports(self):
        """The content of every report but the workbooks, whose bytes may hold the time."""
        paths = (*self.out.glob("**/*.html"), self.out / "grades.csv", *self.out.glob("moodle*.csv"))
        return {
            path.relative_to(self.out): path.read_bytes() for path in paths if "backups" not in path.parts
        }

    def copy(self, folder):
        shutil.copytree(self.folder, folder)
        other = Semester.__new__(Semester)
        other.folder, other.out, other.roster = folder, folder / "out", folder / "roster.csv"
        return other
