"""Where a student's observations wait while the kernel is restarted.

They are handed in with the notebook's outputs, but Restart and Run All clears those, saved or not. So each
change also goes to a file in the folder ``.heatlab`` beside the notebook. The newer of the two holds.
"""

import hashlib
import json
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

from heatlab._notebook_file import cells_of, read_json, running_notebook, shown_records
from heatlab._replacing import replace_file
from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._definition import Lab
from heatlab.course._observations import ObservationTable, checked_observations, tables_in
from heatlab.course._records import Work, collect
from heatlab.saved_notebooks import kept_records


class ObservationLog:
    """Keeps ``work.observations`` up to date. Unless it is ``stored``, it lives in memory only."""

    def __init__(self, work: Work, *, stored: bool) -> None:
        self._work = work
        # The explorers whose panels have been opened.
        self.wanted: set[str] = set()
        self._file: Path | None = None
        if not stored:
            return
        notebook = running_notebook()
        key = hashlib.sha256(f"{work.lab}\n{work.variant.seed}".encode()).hexdigest()[:16]
        self._file = (notebook.parent if notebook else Path()).resolve() / ".heatlab" / f"{key}.json"
        saved = read_json(notebook) if notebook else {}
        for other in collect([*kept_records(saved), *shown_records(saved)]):
            if (other.lab, other.variant.seed) == (work.lab, work.variant.seed):
                work.add({"observations": other.observations})
        # On another computer the notebook is the only copy, and its outputs are being cleared.
        if self.read():
            self._write()

    def read(self) -> dict[str, Any]:
        """The newest observations. A panel left from an earlier run of a cell may have added to the file."""
        if self._file:
            self._work.add({"observations": read_json(self._file)})
        return self._work.observations

    def table(self, name: str) -> ObservationTable:
        return next((table for table in tables_in(self.read()) if table.name == name), ObservationTable(name))

    def is_lacking(self, lab: Lab) -> bool:
        """Whether the experiment, or a part of it, has no row yet."""
        recorded = {table.name for table in tables_in(self.read())}
        if self.wanted or recorded:
            return bool(self.wanted - recorded)
        # A notebook of release 0.1 has nowhere to record.
        path = running_notebook()
        cells = cells_of(read_json(path) if path else blank_notebook(lab))
        return any(kind == "code" and ".experiment(" in source for _id, kind, source in cells)

    def put(self, table: ObservationTable) -> None:
        before = self.read()
        tables = {each.name: vars(each) for each in (*tables_in(before), table)}
        # Later than the last, even if this computer's clock is behind.
        stamp = max(time.time_ns() // 10**6, before.get("stamp", 0) + 1)
        self._work.observations = checked_observations({"stamp": stamp, "tables": list(tables.values())})
        self._write()

    def _write(self) -> None:
        # In a folder that cannot be written to, the notebook's outputs still have them.
        with suppress(OSError):
            if self._file:
                replace_file(self._file, json.dumps(self._work.observations).encode("ascii"))
