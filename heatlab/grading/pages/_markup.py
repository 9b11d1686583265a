"""Self-contained HTML pages in which every text is escaped unless it was built here."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TypeAlias

from heatlab.i18n import get_language

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data: file: 'self'"
_STYLE = """
body { font: 16px/1.45 system-ui, "Segoe UI", sans-serif; color: #1c2430; background: #fff;
       max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.6rem; margin-bottom: .2rem } h2 { font-size: 1.25rem; margin: 2rem 0 .5rem }
h3 { font-size: 1.05rem; margin: 1.4rem 0 .4rem } a { color: #1a5fb4 }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem; border-bottom: 1px solid #d9dee5 }
th { font-size: .85rem; color: #566070; vertical-align: bottom }
th:first-child { width: 36% } .pair th:first-child { width: 62% } td.number, .whole { white-space: nowrap }
.number { text-align: right; font-variant-numeric: tabular-nums }
.quiet { color: #566070 } .hint { color: #566070; font-size: .92rem }
.total { font-size: 1.5rem; margin: .6rem 0 }
.correct { color: #17703b } .follow_through { color: #1a5fb4 }
.wrong { color: #b3261e } .missing { color: #566070 }
.notice { border-left: 4px solid #e18c14; background: #fdf3e3; padding: .5rem .8rem; margin: .5rem 0 }
blockquote { white-space: pre-wrap; overflow-wrap: anywhere; border-left: 4px solid #b9c2cf;
             background: #f4f6f9; margin: .4rem 0; padding: .5rem .8rem }
.pair { display: flex; flex-wrap: wrap; gap: 0 2rem; align-items: flex-start }
.pair > * { flex: 1 1 20rem; width: auto }
.columns { display: flex; gap: 4px; align-items: flex-end; text-align: center; font-size: .85rem }
.columns > div { flex: 1; min-width: 0 } .columns .bar { border-bottom: 1px solid #566070 }
.bar { background: #4a7fc1; print-color-adjust: exact }
.track { width: 8rem; height: .9rem; margin-top: .25rem; background: #e6eaf0 }
img { max-width: 100% } .sheet { overflow-x: auto } .sheet td { white-space: nowrap }
.sheet th:first-child { width: auto } .track .bar { height: 100% }
 section, tr { break-inside: avoid }
"""


class Html(str):
    """Markup, as opposed to text."""


Content: TypeAlias = str | Iterable["Content"] | None


def tag(name: str, *content: Content, css: str = "", **attributes: str) -> Html:
    """An element with the CSS class ``css``.

    >>> tag("p", "a < b", tag("b", "!"), css="hint")
    '<p class="hint">a &lt; b<b>!</b></p>'
    """
    written = "".join(
        f' {key}="{escape(value)}"' for key, value in {"class": css, **attributes}.items() if value
    )
    return Html(f"<{name}{written}>" + ("" if name == "img" else f"{_joined(content)}</{name}>"))


def joined(*content: Content) -> Html:
    return Html(_joined(content))


def table(headers: Sequence[str], rows: Iterable[Sequence[Content]], *, numbers: Sequence[int] = ()) -> Html:
    """A table whose columns listed in ``numbers`` are set flush right."""

    def line(kind: str, cells: Sequence[Content]) -> Html:
        return tag(
            "tr", (tag(kind, cell, css="number" if at in numbers else "") for at, cell in enumerate(cells))
        )

    return tag("table", tag("thead", line("th", headers)), tag("tbody", (line("td", row) for row in rows)))


def page(title: str, *content: Content) -> bytes:
    """A whole page that runs no script and loads nothing from the network."""
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        f"{tag('title', title)}<style>{_STYLE}</style>"
    )
    document = tag(
        "html", tag("head", Html(head)), tag("body", tag("h1", title), content), lang=get_language()
    )
    return f"<!DOCTYPE html>\n{document}\n".encode("utf-8", "replace")


def _joined(content: Content) -> str:
    if content is None or isinstance(content, str):
        return content if isinstance(content, Html) else escape(content or "")
    return "".join(map(_joined, content))
