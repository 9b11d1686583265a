"""Random networks, the tables that people would write for them, and the slips that they would make."""

import csv
import io
from dataclasses import dataclass, replace

from heatlab.network import Network, Node, Pipe
from tests.files.workbooks import xlsx

FORMS = ("own", "through", "sections", "spans", "apart")
DIRECTIONS = ("outward", "inward", "mixed")
SLIPS = ("misspelt", "no length", "letter", "swapped", "doubled", "lost name", "too little", "date", "error")
_BORES_MM = {400: 51, 1000: 70, 2000: 100, 5000: 150, 1e9: 207}


@dataclass
class Section:
    start: str
    end: str
    length_m: int
    own_kw: int = 0
    through_kw: int = 0
    bore_mm: int = 70
    ground_m: int | None = None


def random_sections(chance, source, *, loops):
    """A tree in which every leaf and some forks are consumers, then the links that close its rings."""
    tree = []
    for count in range(1, chance.randint(4, 14)):
        start = chance.choice([each.end for each in tree[-4:]] + [source] * (count < 3))
        tree.append(Section(start, f"N{count}", chance.randint(20, 400), ground_m=chance.randint(100, 110)))
    for section in reversed(tree):
        beyond = sum(each.through_kw for each in tree if each.start == section.end)
        section.own_kw = chance.randint(50, 600) if not beyond or chance.random() < 0.3 else 0
        section.through_kw = section.own_kw + beyond
        section.bore_mm = next(bore for most, bore in _BORES_MM.items() if section.through_kw < most)
    ends = [section.end for section in tree]
    return tree + [Section(*chance.sample(ends, 2), chance.randint(401, 600)) for _loop in range(loops)]


def model(sections, source):
    pipes = [
        Pipe(each.start, each.end, length_m=each.length_m, diameter_mm=each.bore_mm) for each in sections
    ]
    nodes = [
        Node(each.end, load_kw=each.own_kw, elevation_m=each.ground_m) for each in sections if each.ground_m
    ]
    return Network(pipes, nodes, sources=source)


def written(chance, sections, form, direction):
    """The header, and a row of start, end, length, bore, ground and load for each section."""
    rows = []
    for each in sections:
        is_turned = direction == "inward" or (direction == "mixed" and chance.random() < 0.3)
        each = replace(each, start=each.end, end=each.start) if is_turned else each
        load = {"own": each.own_kw, "apart": 0}.get(form, each.through_kw)
        ground = None if form == "apart" else each.ground_m
        rows.append([each.start, each.end, each.length_m, each.bore_mm, ground, load or None])
    stated = "load_kw" if form in ("own", "apart") else "Нагрузка участка, кВт"
    ends = (
        ["previous", "section"]
        if form == "sections"
        else chance.choice([["from", "to"], ["Начало", "Конец"]])
    )
    return [*ends, "L, м", "Bore", "elevation_m", chance.choice([stated, "Q, кВт"])], rows


def make_slip(chance, slip, rows):
    """Spoils one row, and returns its index."""
    index = chance.randrange(len(rows))
    row = rows[index]
    if slip == "swapped":
        row[:2] = row[1::-1]
    elif slip == "doubled":
        rows.insert(index := index + 1, list(row))
    elif slip == "misspelt":
        row[chance.randrange(2)] += "x"
    elif slip == "too little":
        forks = [
            at for at, each in enumerate(rows) if each[5] and sum(each[1] == other[0] for other in rows) > 1
        ]
        index = chance.choice(forks or [index])
        rows[index][5] = rows[index][5] // 10 if forks else rows[index][5]
    else:
        column, text = {
            "no length": (2, None),
            "letter": (2, "1O0"),
            "lost name": (chance.randrange(2), ""),
            "date": (3, "05.янв"),
            "error": (chance.randrange(6), "#REF!"),
        }[slip]
        row[column] = text
    return index


def saved(chance, header, rows, sections, form):
    """The file of pipes, and that of nodes if there is one."""
    table = [header, *rows]
    if form == "spans":
        table = [["Участок", *header[2:]], *([f"{row[0]} - {row[1]}", *row[2:]] for row in rows)]
    listed = [[each.end, each.ground_m, each.own_kw or None] for each in sections if each.ground_m]
    nodes = [["Узел", "Отметка, м", "Нагрузка, кВт"], *listed] if form == "apart" else []
    if chance.random() < 0.08:
        return xlsx(Pipes=table, Nodes=nodes), None
    delimiter, encoding = chance.choice([(",", "utf-8"), (";", "cp1251"), ("\t", "utf-16")])

    def text(cells):
        csv.writer(content := io.StringIO(), delimiter=delimiter).writerows(cells)
        return content.getvalue().encode(encoding)

    return text(table), text(nodes) if nodes else None
