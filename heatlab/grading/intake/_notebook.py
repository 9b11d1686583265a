"""What the grader reads from a submitted notebook: its code, and the records in its saved outputs."""

import ast
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from heatlab.course._records import MIME_TYPE, Work, collect
from heatlab.course._variants import Variant
from heatlab.errors import InputError
from heatlab.files._decoding import decode_text
from heatlab.i18n import _
from heatlab.saved_notebooks import kept_records

_MOST_PRINTED_KEPT = 10_000


class Cell(NamedTuple):
    """A code cell. ``printed`` is the start of its saved text output, and ``count_shown`` its number.

    ``ran_clean`` says that its saved output holds an answer and no error: it worked on the student's machine.
    """

    source: str
    printed: str = ""
    count_shown: int = 0
    ran_clean: bool = False


class Claim(NamedTuple):
    """The lab and variant that a notebook says it is. ``variant`` is None if only a run can tell."""

    lab: str
    variant: Variant | None


@dataclass(frozen=True)
class Notebook:
    """``closing_text`` is the lines of the text cells that stand after the last answer.

    ``python`` is the version that saved it, such as ``(3, 12)``, or empty.
    """

    cells: list[Cell]
    saved_records: list[Any]
    closing_text: list[str]
    python: tuple[int, ...] = ()

    def claim(self) -> Claim | None:
        """What the calls of ``open_lab`` say, or else the saved outputs. Nothing is run."""
        written = [claim for cell in self.cells if "open_lab" in cell.source for claim in _calls(cell.source)]
        return best_claim([*written, *claims_in(self.saved_records)])


def read_notebook(content: bytes) -> Notebook:
    """Read a notebook, which needs no metadata. An InputError says why it is none."""
    if not content.strip():
        raise InputError(_("The file is empty."))
    try:
        document = json.loads(decode_text(content, "")[0])
    except (ValueError, RecursionError):
        document = None
    if not (isinstance(document, dict) and isinstance(document.get("cells"), list)):
        raise InputError(_("The file is damaged, or is not a notebook."))
    notebook = Notebook([], [], [], _python_version(document))
    for cell in _objects(document["cells"]):
        source, outputs = text_of(cell.get("source")), _objects(cell.get("outputs"))
        if cell.get("cell_type") != "code":
            notebook.closing_text.extend(source.splitlines())
            continue
        if ".answer(" in source:
            notebook.closing_text.clear()
        printed = "".join(text_of(output.get("text")) for output in outputs if output.get("name") == "stdout")
        bundles = _objects([output.get("data") for output in outputs])
        records = [bundle[MIME_TYPE] for bundle in bundles if MIME_TYPE in bundle]
        notebook.saved_records.extend(records)
        count = cell.get("execution_count")
        notebook.cells.append(
            Cell(
                source,
                printed[:_MOST_PRINTED_KEPT] if "input" in source else "",
                count if type(count) is int and count > 0 else 0,
                bool(records) and all(output.get("output_type") != "error" for output in outputs),
            )
        )
    notebook.saved_records.extend(kept_records(document))
    return notebook


def claims_in(records: list[Any]) -> list[Claim]:
    return [Claim(work.lab, work.variant) for work in collect(records)]


def best_claim(claims: list[Claim]) -> Claim | None:
    """The first claim that names somebody, else the first."""
    named = (claim for claim in claims if claim.variant and not claim.variant.is_demonstration)
    return next(named, claims[0] if claims else None)


def outputs_of(work: Work) -> list[Any]:
    """What the student's function returned."""
    outputs = (work.trial or {}).get("outputs")
    return [output for output in outputs if output is not None] if isinstance(outputs, list) else []


def agree(one: Any, other: Any) -> bool:
    """Equality, but for the last digits in which two machines differ."""
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(agree, one, other))
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6)
    return bool(one == other)


def text_of(field: object) -> str:
    """A notebook's text, which is stored as one string or as a list of lines."""
    parts = field if isinstance(field, list) else [field]
    return "".join(part for part in parts if isinstance(part, str))


def opening_calls(tree: ast.AST) -> list[ast.Call]:
    """The calls of ``open_lab``, however it was imported."""
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [call for call in calls if getattr(call.func, "attr", getattr(call.func, "id", "")) == "open_lab"]


def _python_version(document: Any) -> tuple[int, ...]:
    try:
        return tuple(map(int, document["metadata"]["language_info"]["version"][:20].split(".")[:2]))
    except (LookupError, TypeError, ValueError, AttributeError):
        return ()


def _objects(field: object) -> list[dict[str, Any]]:
    return [item for item in field if isinstance(item, dict)] if isinstance(field, list) else []


def _calls(source: str) -> Iterator[Claim]:
    try:
        tree = ast.parse(re.sub(r"(?m)^[%!].*", "", source))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return
    for call in opening_calls(tree):
        nodes = dict(zip(("name", "student"), call.args, strict=False))
        nodes.update({str(keyword.arg): keyword.value for keyword in call.keywords})
        values: dict[str, Any] = {
            key: node.value for key, node in nodes.items() if isinstance(node, ast.Constant)
        }
        if isinstance(values.get("name"), str):
            yield Claim(values["name"], _variant(values) if len(values) == len(nodes) else None)


def _variant(values: dict[str, Any]) -> Variant | None:
    try:
        return Variant(values.get("student", ""), values.get("variant"), values.get("course_key", ""))
    except InputError:
        return None
