"""The shape of a project's radial network: which section feeds which, the main, and the branches."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from heatlab._letters import AS_LATIN
from heatlab.i18n import _
from heatlab.project.task._checking import closest


@dataclass(frozen=True)
class Layout:
    """Sections and consumers go by their numbers in the task, from 1. The source is section 0.

    ``routes`` share out the sections: first the main, which runs to the farthest consumer, then each
    branch after the route that it leaves.
    """

    source: str
    parent: dict[int, int]
    children: dict[int, list[int]]
    consumer_at: dict[int, int]
    routes: list[list[int]]

    @cached_property
    def route_of(self) -> dict[int, list[int]]:
        """The route that each section lies on."""
        return {section: route for route in self.routes for section in route}

    def path_to(self, section: int) -> list[int]:
        """A section and those that feed it, back to the source."""
        path = []
        while section:
            path.append(section)
            section = self.parent[section]
        return path

    @property
    def outward(self) -> list[int]:
        """Every section after the one that feeds it."""
        return [section for route in self.routes for section in route]


def lay_out(
    sections: Sequence[tuple[str, str, float]],
    consumers: Sequence[str],
    complain: Callable[[str, int, str], None],
) -> Layout:
    """Join (start, end, length) sections. A fault goes to ``complain`` with its table and entry."""
    ending_at: dict[str, int] = {}
    for section, (_start, end, _length) in enumerate(sections, 1):
        if ending_at.setdefault(end, section) != section:
            message = _(
                "A second section ends at “{name}”. The project's network is radial: write each section "
                "from the source outward, and solve rings with heatlab network."
            )
            complain("section", section, message.format(name=end))
    source = next((start for start, _end, _length in sections if start not in ending_at), "")
    parent = {section: ending_at.get(start, 0) for section, (start, *_rest) in enumerate(sections, 1)}
    children: dict[int, list[int]] = {section: [] for section in range(len(sections) + 1)}
    for section, (start, _end, _length) in enumerate(sections, 1):
        if parent[section] or start == source:
            children[parent[section]].append(section)
        else:
            message = _("from is “{name}”, but no section ends there and the source is “{source}”.")
            complain(
                "section",
                section,
                _suggest(message.format(name=start, source=source), start, [source, *ending_at]),
            )

    reached = [0]
    for section in reached:
        reached += children[section]
    if len(reached) <= len(sections) and sum(map(len, children.values())) == len(sections):
        first = min(set(parent) - set(reached))
        complain("section", first, _("No route leads here from the source. Check its from and to."))

    consumer_at: dict[int, int] = {}
    for consumer, name in enumerate(consumers, 1):
        if name not in ending_at:
            message = _("name is “{name}”, but no section has that as its to.").format(name=name)
            complain(
                "consumer",
                consumer,
                _suggest(message, name, [end for end in ending_at if end not in consumers]),
            )
        elif consumer_at.setdefault(ending_at[name], consumer) != consumer:
            message = _("name “{name}” is taken by another consumer. Give each its own name and section.")
            complain("consumer", consumer, message.format(name=name))
    if all(name in ending_at for name in consumers):
        for end, section in ending_at.items():
            if not children[section] and section not in consumer_at:
                message = _(
                    "to is “{name}”, where there is no consumer and no further section. Add one of them."
                )
                complain("section", section, message.format(name=end))

    reach_m: dict[int, float] = {}
    for section in reversed(reached[1:]):
        reach_m[section] = sections[section - 1][2] + max(
            map(reach_m.__getitem__, children[section]), default=0
        )
    return Layout(source, parent, children, consumer_at, _routes(children, reach_m))


def _suggest(message: str, name: str, known: Sequence[str]) -> str:
    if twins := [other for other in known if other.translate(AS_LATIN) == name.translate(AS_LATIN)]:
        advice = _("“{name}” looks the same, but one has Latin letters where the other has Cyrillic ones.")
        return f"{message} {advice.format(name=twins[0])}"
    close = closest(name, known)
    advice = (
        _("Did you mean “{name}”?").format(name=close)
        if close
        else _("Check the spelling, or add a section.")
    )
    return f"{message} {advice}"


def _routes(children: dict[int, list[int]], reach_m: dict[int, float]) -> list[list[int]]:
    def longest_first(section: int) -> list[int]:
        return sorted(children[section], key=lambda child: -reach_m[child])

    routes = [[first] for first in longest_first(0)]
    for route in routes:
        while onward := longest_first(route[-1]):
            route.append(onward[0])
            routes += [[first] for first in onward[1:]]
    return routes
