"""Adding to the record: a marked batch, what Moodle's worksheet says, and the instructor's marks."""

import base64
import time
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

from heatlab.course._definition import Lab
from heatlab.grading._likeness import find_likenesses
from heatlab.grading._moodle import Worksheet
from heatlab.grading._results import OTHER_VARIANT, Grading, LabResults, Result
from heatlab.grading.intake._roster import Roster, Student
from heatlab.grading.pages._key_page import given_rows
from heatlab.grading.record._attempts import Attempt, anonymous_number, latest
from heatlab.grading.record._enrolment import students_of
from heatlab.grading.record._log import SEMESTER, Record
from heatlab.grading.record._packing import digest_of, outline_of, pack, put_pictures_aside, text_key
from heatlab.grading.record._rules import check_range
from heatlab.grading.record._standing import ANY_TEXT, Case, LabStandings, Standing, outlined, unmatched_files
from heatlab.i18n import _, number

# The key of the one attempt that an earlier release's reports tell of.
FROM_REPORTS = "reports"
_TIME_ZONES_S = 86_400


def file_outline(record: Record, lab: Lab) -> None:
    outline = outline_of(lab)
    for name, title, _points in outline["steps"]:
        record.put(lab.name, "title", title, subject=name)
    record.put(SEMESTER, "lab", outline, subject=lab.name)
    record.put(lab.name, "outline", digest_of(outline))  # so that the lab's stamp changes with it


def file_lab(
    record: Record, graded: LabResults, numbers: Mapping[Student, int], tell: Callable[[str], None]
) -> dict[int, str]:
    """Add one lab's results, and return the key of each student's attempt in this batch."""
    lab = graded.lab
    before = LabStandings(record, lab).of
    keys, fresh = {}, []
    for result in graded.results:
        if result.status == "missing" and not result.flags:
            continue
        place = numbers[result.student]
        keys[place], earlier = _identify(result, before[place].attempts)
        if _file_result(record, graded, result, place, keys[place]):
            fresh.append((place, result))
        was = earlier.result.automatic_points if earlier and not earlier.accepted else 0
        if result.automatic_points < was:
            message = _("{name}: the same file now earns {points}, and earned {earlier} in the last grading.")
            tell(
                message.format(
                    name=result.student.name, points=number(result.automatic_points), earlier=number(was)
                )
            )
    for place, result in fresh:
        if result.score and (points := record.get(lab.name, "conclusion", place, ANY_TEXT)) is not None:
            source = record.all(lab.name, "conclusion")[place, ANY_TEXT].source
            record.put(lab.name, "conclusion", points, place, text_key(result), source=source)
            record.put(lab.name, "conclusion", None, place, ANY_TEXT, source=source)
    _file_likenesses(record, graded, {place: (keys[place], result) for place, result in fresh}, before)
    return keys


def _identify(result: Result, attempts: list[Attempt]) -> tuple[str, Attempt | None]:
    """The same file is the same attempt, under whatever name and however often it is graded."""
    result.digest = result.digest or digest_of(result.file, result.modified // 1, result.status)
    for attempt in attempts:
        known = attempt.result
        if known.digest:
            participants = {anonymous_number(known), anonymous_number(result)} - {""}
            is_same = known.digest == result.digest and len(participants) < 2
        else:
            is_same = (known.file, known.automatic_points) == (result.file, result.automatic_points) and (
                known.conclusion.split() in ([], result.conclusion.split())
            )
        if is_same:
            return attempt.key, attempt
    return digest_of(result.digest, anonymous_number(result)), None


def _file_result(record: Record, graded: LabResults, result: Result, place: int, key: str) -> bool:
    lab = graded.lab
    put_pictures_aside(result, record.folder)
    if lab.source and result.score:
        variants = [result.variant, *(other.variant for other in result.alternatives.values())]
        result.evidence = {
            **result.evidence,
            "given": {each.seed: given_rows(lab, each) for each in variants},
        }
    first, last, is_dated = record.get(lab.name, "dates", place, key) or (
        result.modified,
        result.modified,
        False,
    )
    # A copy gives an old file a new date. Only a platform's date shows that it was handed in again.
    if result.is_dated:
        last, is_dated = max(last, result.modified) if is_dated else result.modified, True
    record.put(lab.name, "dates", [min(first, result.modified), last, is_dated], place, key)
    return record.put(lab.name, "submission", pack(result), place, key)


def _file_likenesses(
    record: Record, graded: LabResults, fresh: dict[int, tuple[str, Result]], before: Mapping[int, Standing]
) -> None:
    name = graded.lab.name
    earlier = {
        place: (each.counted.key, each.counted.result)
        for place, each in before.items()
        if each.counted and place not in fresh
    }
    owners = {id(result): (place, key) for place, (key, result) in (*fresh.items(), *earlier.items())}
    new, old = ([result for _key, result in side.values() if result.score] for side in (fresh, earlier))
    found: dict[tuple[int, str], Any] = {}
    for result, other, flag in find_likenesses(graded.lab, new, old) if new else ():
        (place, key), (other_place, other_key) = owners[id(result)], owners[id(other)]
        likeness = {"own": key, "student": other_place, "other": other_key, "kind": flag.kind, "text": flag}
        found[place, f"{flag.kind} {key} {other_place} {other_key}"] = likeness
    compared = set(owners.values())
    for (place, subject), entry in record.all(name, "likeness").items():
        if (value := entry.value) and (place in fresh or value["student"] in fresh):
            pair = {(place, value["own"]), (value["student"], value["other"])}
            found |= {(place, subject): None} if pair <= compared and (place, subject) not in found else {}
    for (place, subject), value in found.items():
        record.put(name, "likeness", value, place, subject)


def file_course_key(record: Record, graded: LabResults, *, is_given: bool) -> None:
    """Keep the key for later gradings, unless it is only the lack of one and nothing bears it out."""
    agreeing = sum(bool(each.score) and OTHER_VARIANT not in each.alternatives for each in graded.results)
    if is_given or graded.course_key or agreeing > 1:
        record.put(SEMESTER, "course_key", graded.course_key, subject=graded.lab.name)


def file_unmatched(record: Record, grading: Grading, source: str) -> None:
    """A file stays listed until it is marked, or until its folder or zip is graded without it."""
    labs = [graded.lab.name for graded in grading.labs]
    marked = [f"/{result.file}" for graded in grading.labs for result in graded.results if result.file]
    listed = dict(grading.unmatched)
    for label, _reason in unmatched_files(record):
        was = record.get(SEMESTER, "unmatched", subject=label)
        is_settled = was["source"] == source or any(file.endswith(f"/{label}") for file in marked)
        if label not in listed and is_settled and set(was["labs"]) & set(labs):
            record.put(SEMESTER, "unmatched", None, subject=label)
    for label, reason in listed.items():
        record.put(SEMESTER, "unmatched", {"reason": reason, "source": source, "labs": labs}, subject=label)


def file_worksheet(record: Record, lab: str, worksheet: Worksheet, batch: Mapping[int, str]) -> None:
    """Keep a worksheet, and tie its dates to the files of its ``batch``, or else to the latest."""
    record.put(lab, "worksheet", base64.b64encode(worksheet.content).decode())
    record.put(SEMESTER, "last_worksheet", lab)
    standings = LabStandings(record, outlined(record, lab))
    said = worksheet.handings(standings.graded, Roster(students_of(record).values()))
    first_seen = {
        (entry.student, entry.subject): entry.at
        for entry in reversed(record.entries)
        if entry.kind == "submission" and entry.lab == lab
    }
    for place, standing in standings.of.items():
        if not (handing := said.get(standing.result.student)):
            continue
        record.put(lab, "extension", handing.extension or None, place)
        if not standing.attempts:
            continue
        key = batch.get(place) or latest(standing.attempts).key
        dates = {
            each.key: (record.get(lab, "moodle", place, each.key) or {}).get("date", "")
            for each in standing.attempts
        }
        date, is_outdated = dates[key], False
        if handing.date and not handing.is_draft and handing.date not in dates.values():
            seen = time.time() if place in batch else first_seen[place, key]
            is_after = datetime.fromisoformat(handing.date).timestamp() > seen + _TIME_ZONES_S
            is_outdated = place not in batch and (handing.date > date if date else is_after)
            date = date or ("" if is_outdated else handing.date)
        record.put(
            lab, "moodle", {"date": date, "draft": handing.is_draft, "outdated": is_outdated}, place, key
        )


def stored_worksheet(record: Record, lab: str) -> Worksheet | None:
    content = record.get(lab, "worksheet")
    return Worksheet(base64.b64decode(content)) if content else None


def give_mark(
    record: Record, lab: str, standing: Standing, kind: str, value: Any, *, source: str = ""
) -> None:
    """Enter a "conclusion" mark, an "adjustment" or a "comment" for the work as ``standing`` shows it."""
    outline = outlined(record, lab)
    subject = ""
    if kind == "conclusion":
        check_range(_("Conclusion"), value, 0, outline.conclusion_points)
        subject = standing.text_key
        if subject != ANY_TEXT:
            record.put(lab, kind, None, standing.number, ANY_TEXT, source=source)
    elif kind == "adjustment" and value is not None:
        most = outline.max_points + outline.conclusion_points
        check_range(_("Adjustment"), value, -most, most)
        value = {"points": value, "attempt": standing.counted and standing.counted.key}
    record.put(lab, kind, None if value == "" else value, standing.number, subject, source=source)


def decide(record: Record, lab: str, standing: Standing, case: Case, decision: str | None) -> None:
    """Settle a flag as "accepted" or "dismissed", or with None open it again."""
    if decision == "accepted":
        for other in standing.cases:
            if (
                other.key != case.key
                and other.decision == "accepted"
                and {case.flag.kind, other.flag.kind} <= set(standing.result.alternatives)
            ):
                record.put(lab, "decision", None, standing.number, other.key, source=other.flag)
    record.put(lab, "decision", decision, standing.number, case.key, source=case.flag)
