"""The cards that a notebook shows for an error, for a silent slip, and in a cell that Run All skipped."""

import re
import time
import traceback
from dataclasses import dataclass
from html import escape
from typing import Any

from heatlab._notebook_file import running_shell
from heatlab.explaining._explain import silent_slip
from heatlab.explaining._notebook import Notebook
from heatlab.explaining._source import Cell, Explanation
from heatlab.i18n import _, using_language

_RED, _ORANGE = "220, 70, 50", "225, 140, 20"
# The error itself stays in the notebook for nbval and the grader. This hides JupyterLab's rendering of it,
# and of the warning that Python adds to a slip such as 2(a + b).
_HIDE_TRACEBACK = (
    '<style>.jp-OutputArea-child:has([data-mime-type$="stderr"], [data-mime-type$="error"])'
    ":has(~ * .heatlab-error) {display: none}</style>"
)
# Run All moves the view to the end of the notebook, at a moment of its own. So the card is kept in view for
# some seconds, or until the student does anything. The time stops a saved card from doing this again.
_SCROLL = """<script>if (Math.abs(Date.now() - {now}) < 60000) {{
const card = document.getElementById("heatlab-error-{now}");
const holding = setInterval(() => card.scrollIntoView({{block: "nearest"}}), 200);
const release = () => clearInterval(holding);
setTimeout(release, 8000);
for (const act of ["wheel", "keydown", "pointerdown"])
  addEventListener(act, release, {{once: true, capture: true}});
}}</script>"""


@dataclass(frozen=True)
class Stop:
    """The error at which a run of several cells stopped."""

    card: dict[str, str]
    last_id: str

    def tell_skipped(self, kernel: Any, request: dict[str, Any]) -> None:
        """Say why there is no result in the cells where a student looks for one: the score and the last."""
        cell_id = request["metadata"].get("cellId")
        if cell_id and (cell_id == self.last_id or re.search(r"\.score\(", request["content"]["code"])):
            content = {"data": self.card, "metadata": {}, "transient": {}}
            kernel.session.send(kernel.iopub_socket, "display_data", content, parent=request)


def after_cell(shell: Any, result: Any) -> Stop | None:
    source, error = result.info.raw_cell, result.error_before_exec or result.error_in_exec
    if error is None and silent_slip(source) is None:
        return None
    notebook = Notebook(shell)
    if not notebook.is_workbook:
        return None
    with using_language(notebook.language):
        if error is None:
            if slip := silent_slip(source):
                headline = _("The cell ran, but its result is probably wrong.")
                shell.display_pub.publish(_card(_ORANGE, headline, slip))
            return None
        found = notebook.explain(error, source)
        card = _card(_RED, _("This cell stopped with an error."), found, _folded(error))
        if result.info.cell_id:
            now = time.time_ns() // 10**6
            card["text/html"] = (
                f'<div class="heatlab-error" id="heatlab-error-{now}" style="scroll-margin: 120px 0 20px">'
                f"{card['text/html']}</div>{_HIDE_TRACEBACK}{_SCROLL.format(now=now)}"
            )
        shell.display_pub.publish(card)
        cell = next((cell for cell in notebook.cells() if cell.source == source), Cell(source))
        headline = _("This cell was not run: the run stopped at the cell {cell}.")
        return Stop(_card(_RED, headline.format(cell=cell.description()), found), notebook.last_id)


def caught_error_card(error: BaseException) -> dict[str, str]:
    """The card for an error that heatlab caught in a student's function."""
    found = Notebook(running_shell()).explain(error)
    return _card(_RED, _("Your function stopped with an error."), found, _folded(error))


def _text(text: str) -> str:
    # A dollar alone in its element cannot open a formula.
    return escape(text, quote=False).replace("$", "<span>$</span>")


def _sentence(text: str) -> str:
    return re.sub("`([^`]+)`", r"<code>\1</code>", _text(text))


def _code(label: str, code: str) -> str:
    style = "margin: 0; padding: 2px 8px; white-space: pre-wrap; background: rgba(140, 140, 140, 0.15)"
    return f'<div style="margin-top: 4px">{_text(label)}</div><pre style="{style}">{_text(code)}</pre>'


def _card(color: str, headline: str, found: Explanation, more: str = "") -> dict[str, str]:
    written = _("Written:")
    place = [_("Line {line}.").format(line=found.line)] if found.line else []
    parts = [
        f"<b>{_sentence(headline)}</b>",
        f'<div style="margin-top: 3px">{_sentence(" ".join([*place, *found.sentences]))}</div>',
        found.faulty and _code(written, found.faulty),
        found.mended and _code(_("Should be:"), found.mended),
        more,
    ]
    style = (
        f"border-left: 4px solid rgb({color}); background-color: rgba({color}, 0.12); "
        "padding: 6px 12px; margin: 3px 0; max-width: 860px"
    )
    return {
        "text/plain": f"{headline}\n{found.text}",
        "text/html": f'<div role="alert" style="{style}">{"".join(parts)}</div>',
    }


def _folded(error: BaseException) -> str:
    frames = error.__traceback__
    while frames and str(frames.tb_frame.f_globals.get("__name__")).startswith(("IPython", "codeop")):
        frames = frames.tb_next
    text = "".join(traceback.format_exception(type(error), error, frames))
    text = re.sub(r'File "[^"]*(?:ipykernel_|ipython-input-)[^"]*"', "Cell", text)
    summary = f'<summary style="cursor: pointer">{_text(_("Python’s own message"))}</summary>'
    return f'<details style="margin-top: 4px">{summary}{_code("", text)}</details>'
