"""The note's statement of the task: every input that bears on the design."""

from collections.abc import Iterator, Sequence

from heatlab.course._working import latex_symbol
from heatlab.i18n import _, number
from heatlab.physics.climate import city_names
from heatlab.physics.loads import BUILDINGS
from heatlab.project._calculation import Sheet, own_title, with_unit
from heatlab.project.note._draft import Draft
from heatlab.project.task._keys import PARTS, Part
from heatlab.reports._blocks import Formula, Table

_OWN_KEYS = ("name", "description", "building", "from", "to", "length_m", "storeys")


def task_tables(draft: Draft) -> Iterator[Table]:
    """The small tables that follow the sections are joined into one."""
    work = draft.work
    others: list[list[str | Formula]] = []
    for table, part in PARTS.items():
        names = [part.prefix + key for key in part.by_name]
        if part.repeats:
            sheets = work.consumers if table == "consumer" else work.sections
            yield from _entries(draft, part, list(sheets.values()))
        elif table != "report" and (rows := [_row(draft, name) for name in names if _counts(draft, name)]):
            if table in ("climate", "steam", "network", "boilers"):
                yield _quantities(_(part.title), rows)
            else:
                others += rows
    if others:
        yield _quantities(_("Insulation, laying and equipment"), others)
    if draft.choices:
        yield draft.choices


def text_of(draft: Draft, name: str) -> str:
    """An input in words, with its unit."""
    value = draft.values[name]
    task = draft.work.task
    if isinstance(value, float) and name in task.given and name not in task.written:
        value = float(f"{value:.4g}")  # a default that was worked out, such as a boiling point
    if name == "city":
        return city_names().get(value, value)
    return _(BUILDINGS[value]) if name.endswith("_building") else draft.work.quantities[name].text(value)


def _counts(draft: Draft, name: str) -> bool:
    work = draft.work
    if name not in work.task.given or name not in draft.values:
        return False
    if name == "ventilation_outdoor_c":
        return any(sheet.v.ventilation_frost == "milder" for sheet in work.consumers.values())
    return work.is_used(name) or name.endswith("_storeys")


def _row(draft: Draft, name: str, *, of_all: bool = False) -> list[str | Formula]:
    item = draft.work.quantities[name]
    symbol = draft.work.any_symbol(name) if of_all else latex_symbol(item)
    title = _("Consumer whose substation is designed") if name == "substation_name" else own_title(item)
    return [title, Formula(symbol) if symbol else "", text_of(draft, name)]


def _quantities(caption: str, rows: list[list[str | Formula]]) -> Table:
    return Table(caption, [_("Quantity"), _("Symbol"), _("Value")], rows)


def _entries(draft: Draft, part: Part, sheets: Sequence[Sheet]) -> Iterator[Table]:
    """A row for each consumer or section. What they all share is given once, in a table of its own."""

    def cell(name: str) -> str:
        if not _counts(draft, name):
            return "—"
        value = draft.values[name]
        return text_of(draft, name) if isinstance(value, str) else number(value, significant=6)

    columns, shared = {"№": [str(sheet.index) for sheet in sheets]}, []
    for key in part.keys:
        cells = [cell(sheet.prefix + key.name) for sheet in sheets]
        if set(cells) == {"—"}:
            continue
        if len(set(cells)) == 1 and len(sheets) > 1 and key.name not in _OWN_KEYS:
            shared.append(_row(draft, sheets[0].prefix + key.name, of_all=True))
        else:
            columns[with_unit(_(key.label), key.unit)] = cells
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    if sheets[0].kind == "consumer" and len(sheets) <= 3:
        header, *turned = ([title, *cells] for title, cells in columns.items())
        yield Table(_(part.title), [_("Consumer"), *header[1:]], turned)
    else:
        yield Table(_(part.title), list(columns), rows)
    if shared:
        is_consumer = sheets[0].kind == "consumer"
        yield _quantities(
            _("Common to all consumers") if is_consumer else _("Common to all sections"), shared
        )
