"""A solved network as JSON for programs."""

import json
import re
from collections.abc import Iterable
from dataclasses import asdict
from itertools import repeat
from operator import attrgetter
from typing import Any

import numpy as np
import orjson

from heatlab.network._export import chosen_pumps
from heatlab.network._solution import Solution

JSON_FORMAT = 1


def json_result(solution: Solution) -> dict[str, Any]:
    """The result in plain values, under keys that do not depend on the language. Unknown values are None."""
    return dict(orjson.loads(json_bytes(json_parts(solution))))


def json_parts(solution: Solution) -> dict[str, Any]:
    """The same for :func:`json_bytes`, with its tables written out already."""
    pumps, advice = chosen_pumps(solution), solution.advice
    names = ("rule", "place", "line", "value_m", "limit_m", "margin_m", "message")
    violations = {name: list(map(attrgetter(name), solution.violations)) for name in names}
    return {
        "format": JSON_FORMAT,
        "pump_head_m": solution.pump_head_m,
        "static_head_m": solution.static_head_m,
        "heat_loss_kw": solution.heat_loss_kw,
        "worst_consumer": solution.worst_consumer,
        "reading": {
            "sources": list(solution.sources.name),
            "consumers": len(solution.consumers),
            "loops": solution.network.loop_count,
            "total_load_kw": solution.total_load_kw,
        },
        "pumps": {"network": asdict(pumps.network), "makeup": asdict(pumps.makeup)},
        "sources": _records(solution.sources.columns()),
        "stations": _records(solution.stations.columns()),
        "pipes": _records(solution.pipes.columns()),
        "nodes": _records(solution.nodes.columns() | {"static_head_m": solution.static_heads_m}),
        "consumers": _records(solution.consumers.columns()),
        "violations": _records(violations),
        "advice": {
            "steps": [vars(step) | {"message": step.message} for step in advice.steps],
            "violations_left": len(advice.left),
            "outcome": advice.outcome,
        },
        "warnings": list(solution.warnings),
    }


def json_bytes(parts: dict[str, Any]) -> bytes:
    return orjson.dumps(
        parts, option=orjson.OPT_INDENT_2 | orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_APPEND_NEWLINE
    )


def as_ascii(content: bytes) -> str:
    """The same JSON with every other letter escaped, for a console that is not in UTF-8."""
    return re.sub(r"[^\x00-\x7f]+", lambda letters: json.dumps(letters[0])[1:-1], content.decode())


def _records(columns: dict[str, Any]) -> orjson.Fragment:
    """A list of objects, one to a line. It is written by columns, which takes half the time of dicts."""
    columns.pop("node", None)
    pieces: list[Iterable[bytes]] = []
    for name, column in columns.items():
        if not len(column):
            return orjson.Fragment(b"[]")
        key = {"start": "from", "end": "to"}.get(name, name).encode()
        pieces.append(repeat((b', "%s": ' if pieces else b'\n    {"%s": ') % key))
        if isinstance(column, np.ndarray):
            digits = orjson.dumps(np.ascontiguousarray(column), option=orjson.OPT_SERIALIZE_NUMPY)
            pieces.append(digits[1:-1].split(b","))
        else:
            pieces.append(map(orjson.dumps, column))
    lines = map(b"".join, zip(*pieces, repeat(b"}"), strict=False))
    return orjson.Fragment(b"[%s\n  ]" % b",".join(lines))
