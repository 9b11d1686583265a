"""The small pieces that the gradebook's tabs are made of."""

import base64
import io
import zipfile
from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets as widgets

from heatlab.errors import InputError
from heatlab.files._numerals import parse_number
from heatlab.grading.pages._markup import Html, tag
from heatlab.i18n import _

CSS_CLASS = "heatlab-gradebook"
_RULES = {
    ".widget-html-content": "line-height: 1.35; overflow-wrap: anywhere; min-width: 0",
    ".jupyter-widget-tab > .widget-tab-contents": "padding: 6px 8px",
    ".jupyter-widget-tab > .lm-TabBar .lm-TabBar-tab": "flex: 0 1 auto; padding: 0 14px",
    "table": "border-collapse: collapse; width: 100%",
    ":is(th, td)": "text-align: left; vertical-align: top; padding: 2px 6px; overflow-wrap: break-word;"
    "border-bottom: 1px solid var(--jp-border-color2)",
    ".number": "text-align: right",
    "td.number": "white-space: nowrap",
    ":is(p, h3)": "margin: 3px 0",
    "a": "color: var(--jp-content-link-color); text-decoration: underline",
    "summary": "cursor: pointer; margin-top: 4px",
    "img": "max-width: 100%",
    ".sheet td": "white-space: nowrap",
    ".widget-text": "margin-right: 10px",
    ".hint": "color: var(--jp-ui-font-color2)",
    ".correct": "color: var(--jp-success-color0)",
    ".follow_through": "color: var(--jp-brand-color1)",
    ".wrong": "color: var(--jp-error-color1)",
    ".scroll": "max-height: 300px; overflow: auto",
    "blockquote": "white-space: pre-wrap; margin: 2px 0; padding: 6px 10px; max-height: 150px;"
    "overflow: auto; font-size: 15px; background: var(--jp-layout-color2)",
    ":is(.done, .notice, .fault)": "padding: 2px 8px; white-space: pre-wrap; max-height: 110px;"
    "overflow: auto; border-left: 4px solid var(--jp-success-color1)",
    ".notice": "border-color: var(--jp-warn-color1)",
    ".fault": "border-color: var(--jp-error-color1)",
}
STYLE = "<style>{}</style>".format(
    "".join(f".{CSS_CLASS} {part} {{{look}}}" for part, look in _RULES.items())
)
WHOLE_LABEL = {"description_width": "initial"}


def row(*children: Any, **layout: str) -> widgets.HBox:
    return widgets.HBox(children, layout={"flex_flow": "row wrap", "align_items": "center", **layout})


def hint(text: str) -> widgets.HTML:
    return widgets.HTML(tag("p", text, css="hint"))


def button(label: str, action: Callable[..., None], *, width: str = "auto", **looks: str) -> widgets.Button:
    made = widgets.Button(description=label, layout={"width": width, "flex": "none"}, **looks)
    made.on_click(action)
    return made


def field(label: str, width: str, **more: Any) -> widgets.Text:
    """A text that reports its value on Enter, or when it is left."""
    return widgets.Text(
        description=label, continuous_update=False, style=WHOLE_LABEL, layout={"width": width}, **more
    )


def upload(
    label: str, accept: str, take: Callable[[Any], None], *, multiple: bool = False
) -> widgets.FileUpload:
    """A button whose files go to ``take``."""
    made = widgets.FileUpload(description=label, accept=accept, multiple=multiple, layout={"width": "auto"})

    def taken(change: Any) -> None:
        if change.new:
            take(change.new)
            made.value = ()  # or the same file, once mended, could not be chosen again

    made.observe(taken, "value")
    return made


def typed_number(text: widgets.Text) -> float | None:
    """With a decimal point or comma, and None for an empty field."""
    try:
        return parse_number(text.value) if text.value.strip() else None
    except InputError as error:
        raise InputError(f"{text.description}: {error}") from None


def data_address(content: bytes, kind: str = "application/octet-stream") -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode('ascii')}"


def download(name: str, content: bytes) -> Html:
    return tag("a", _("Download {file}").format(file=name), download=name, href=data_address(content))


def zipped(files: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in files.items():
            archive.writestr(name, file)
    return content.getvalue()
