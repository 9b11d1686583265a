"""Reading back the HTML pages of release 0.1, whose markup is fixed and has all of people's text escaped."""

import re
from collections.abc import Iterator
from html import unescape
from pathlib import Path

from heatlab.course._score import VERDICT_LABELS
from heatlab.i18n import LANGUAGES, N_, _, using_language

_MARK_ROW = re.compile(
    r'<tr><td>([^<]*)</td><td>(.*?)</td><td><b class="(\w+)">[^<]*</b>'
    r'(?:<div class="hint">([^<]*)</div>)?</td>'
    r'<td class="number">\S+ \S+ ([\d.,]+)</td></tr>',
    re.DOTALL,
)
# Title, answer, verdict, hint and the most points.
OldMark = tuple[str, str, str, str, float]


def read_page(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


def part_of(page: str, place: int) -> str:
    return next(iter(page.split("<h2")[place + 1 :]), "")


def _text(markup: str) -> str:
    return unescape(re.sub("<[^>]*>", "", markup))


def texts_in(pattern: str, markup: str) -> list[str]:
    return [_text(found) for found in re.findall(pattern, markup, re.DOTALL)]


def pairs_in(markup: str) -> list[tuple[str, str]]:
    rows = re.findall("<tr><td>([^<]*)</td><td>([^<]*)</td></tr>", markup)
    return [(unescape(one), unescape(other)) for one, other in rows]


def _in_any_language(message: str) -> Iterator[str]:
    for language in LANGUAGES:
        with using_language(language):
            text = _(message)
        yield text


def under_heading(heading: str, markup: str) -> str:
    titles = set(_in_any_language(heading))
    parts = (part.partition("</h3>") for part in markup.split("<h3>"))
    return next((body for title, _end, body in parts if unescape(title) in titles), "")


def marks_on(page: str) -> list[OldMark]:
    return [
        (
            re.sub(r"^\d+\. ", "", _text(title)),
            _text(answer),
            verdict,
            _text(hint),
            float(most.replace(",", ".")),
        )
        for title, answer, verdict, hint, most in _MARK_ROW.findall(page)
        if verdict in VERDICT_LABELS
    ]


def unmatched_on(class_page: str) -> list[tuple[str, str]]:
    first = part_of(class_page, 0)
    title = _text(first[1:].partition("</h2>")[0])
    return pairs_in(first) if title in _in_any_language(N_("Files that match nobody")) else []
