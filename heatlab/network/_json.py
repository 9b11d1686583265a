"""A solved network as JSON for programs."""

import json
import re
from dataclasses import asdict
from typing import Any

import numpy as np
import orjson

from heatlab.network._export import chosen_pumps
from heatlab.network._solution import Solution

JSON_FORMAT = 1


def json_result(solution: Solution) -> dict[str, Any]:
    """The result in plain values, under keys that do not depend on the language. Unknown values are None."""
    pumps, advice = chosen_pumps(solution), solution.advice
    violations = [
        {
            "rule": broken.rule,
            "place": broken.place,
            "line": broken.line,
            "value_m": broken.value_m,
            "limit_m": broken.limit_m,
            "margin_m": broken.margin_m,
            "message": broken.message,
        }
        for broken in solution.violations
    ]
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
        "violations": violations,
        "advice": {
            "steps": [vars(step) | {"message": step.message} for step in advice.steps],
            "violations_left": len(advice.left),
            "outcome": advice.outcome,
        },
        "warnings": list(solution.warnings),
    }


def json_text(result: dict[str, Any], *, ascii_only: bool) -> str:
    try:
        text = orjson.dumps(result, option=orjson.OPT_INDENT_2 | orjson.OPT_SERIALIZE_NUMPY).decode()
    except orjson.JSONEncodeError:  # a file name that is not Unicode, quoted in a warning
        return json.dumps(result, indent=2)
    if ascii_only and not text.isascii():
        return re.sub(r"[^\x00-\x7f]+", lambda letters: json.dumps(letters[0])[1:-1], text)
    return text


def _records(columns: dict[str, Any]) -> list[dict[str, Any]]:
    columns.pop("node", None)
    keys = [{"start": "from", "end": "to"}.get(name, name) for name in columns]
    return [dict(zip(keys, row, strict=False)) for row in zip(*map(_plain, columns.values()), strict=True)]


def _plain(column: Any) -> Any:
    if not isinstance(column, np.ndarray):
        return column
    unknown = ~np.isfinite(column)
    return (np.where(unknown, np.array(None), column) if unknown.any() else column).tolist()
