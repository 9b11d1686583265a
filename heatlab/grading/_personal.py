"""A lab's blank notebook, made out to one student."""

import ast
import hashlib
import json
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from heatlab.course._blank_notebook import blank_notebook
from heatlab.course._definition import Lab
from heatlab.course._variants import Variant
from heatlab.grading.intake._notebook import opening_calls, text_of
from heatlab.grading.running._statements import bound_names
from heatlab.i18n import LANGUAGES


class Blank:
    """The blank notebook of a lab in one language."""

    def __init__(self, lab: Lab, language: str) -> None:
        editions = {each: blank_notebook(lab, each) for each in LANGUAGES}
        self._document = editions[language]
        sources = (text_of(cell["source"]) for edition in editions.values() for cell in edition["cells"])
        self._lines = {line.strip() for source in sources for line in source.splitlines()}

    def notebook(self, variant: Variant) -> bytes:
        """The file to hand out. It has no outputs, since the recorded ones show another variant's numbers."""
        cells = [
            _cleared(cell, variant) if cell["cell_type"] == "code" else cell
            for cell in self._document["cells"]
        ]
        return (json.dumps({**self._document, "cells": cells}, indent=1, ensure_ascii=False) + "\n").encode()

    def set_up(self, variant: Variant) -> dict[str, str]:
        """For each name that the cells before the first answer define, the code that defines it."""
        return {name: _filled(source, variant) for name, source in self._definitions.items()}

    def added_text(self, lines: list[str]) -> str:
        """Those of the lines that the student wrote: no edition or release of the blank has them."""
        new = (line for line in map(str.strip, lines) if line and line not in self._lines)
        return "\n".join(line for line in new if _digest(line) not in _released_digests())

    @cached_property
    def _definitions(self) -> dict[str, str]:
        definitions: dict[str, str] = {}
        for cell in self._document["cells"]:
            source = text_of(cell["source"]) if cell["cell_type"] == "code" else ""
            if "lab.answer(" in source:
                break
            # The others are worked examples, whose numbers must not pass for the student's.
            if any(sign in source for sign in ("import ", "open_lab(", "lab.given")):
                for name in sorted(bound_names(ast.parse(source))):
                    definitions.setdefault(name, source)
        return definitions


def _digest(line: str) -> str:
    return hashlib.sha256(line.encode("utf-8", "replace")).hexdigest()[:8]


@cache
def _released_digests() -> frozenset[str]:
    lines = Path(__file__).with_name("released_lines.txt").read_text(encoding="utf-8").splitlines()
    return frozenset(digest for line in lines if not line.startswith("#") for digest in line.split())


def _cleared(cell: dict[str, Any], variant: Variant) -> dict[str, Any]:
    source = _filled(text_of(cell["source"]), variant).splitlines(keepends=True)
    return {**cell, "source": source, "outputs": [], "execution_count": None}


def _filled(source: str, variant: Variant) -> str:
    for call in opening_calls(ast.parse(source)) if "open_lab(" in source else ():
        identity = {"student": variant.student, "variant": variant.number, "course_key": variant.course_key}
        arguments = [str(ast.get_source_segment(source, call.args[0]))]
        arguments += [
            f"{key}={json.dumps(value, ensure_ascii=False)}"
            for key, value in identity.items()
            if value is not None
        ]
        filled = f"{ast.unparse(call.func)}({', '.join(arguments)})"
        return source.replace(str(ast.get_source_segment(source, call)), filled)
    return source
