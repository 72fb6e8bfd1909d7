"""Which drawings get a new revision, and the record that says so."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib.metadata import version
from itertools import count

from underframe.export.fingerprints import assembly_fingerprint, part_fingerprints
from underframe.model.numbering import Revision, revision_letter, serials
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Result
from underframe.model.shortening import first_names
from underframe.readers.release_record import Issued, IssuedPart, ReleaseRecord

_PARTS_NAMED = 3  # in a row of a revision table


@dataclass(frozen=True)
class Occasion:
    """What each new row of a revision table says."""

    date: str
    note: str
    approver: str

    def revisions(self, before: Issued | None, fingerprint: str, change: str) -> tuple[Revision, ...]:
        if before and before.fingerprint == fingerprint:
            return before.revisions
        earlier = before.revisions if before else ()
        note = self.note if self.note.endswith((".", "!", "?")) or not self.note else f"{self.note}."
        words = f"{note} {change if before else 'First issue.'}".strip()
        return (*earlier, Revision(revision_letter(len(earlier)), self.date, words, self.approver))


def next_record(result: Result, last: ReleaseRecord | None, *, number: int, occasion: Occasion) -> ReleaseRecord:
    """A part keeps its item number too, or the balloons would change on sheets that keep their revision."""
    issued = last.parts if last else {}
    fingerprints = part_fingerprints(result)
    digits = serials(fingerprints, issued={name: each.serial for name, each in issued.items()})
    free_items = count(max((each.item for each in issued.values()), default=0) + 1)
    changed = [name for name, each in fingerprints.items() if name not in issued or issued[name].fingerprint != each]
    parts = {name: each.model_copy(update={"withdrawn": True}) for name, each in issued.items()}
    for part in (item.part for item in result.items):
        before = issued.get(part.name)
        change = _change_of(part, before, changed) if before else ""
        parts[part.name] = IssuedPart(
            fingerprint=fingerprints[part.name],
            revisions=occasion.revisions(before, fingerprints[part.name], change),
            item=before.item if before else next(free_items),
            serial=digits[part.name],
            material=part.material.name,
            stock=part.stock,
        )
    whole = assembly_fingerprint(result, fingerprints)
    change = _changed_with([*changed, *_come_or_gone(issued, parts)]) or "Positions, connections or notes changed."
    return ReleaseRecord(
        design=result.design,
        release=number,
        date=occasion.date,
        note=occasion.note,
        underframe=version("underframe"),
        parameters=result.fingerprint,
        assembly=Issued(
            fingerprint=whole, revisions=occasion.revisions(last.assembly if last else None, whole, change)
        ),
        parts=parts,
    )


def as_released(result: Result, record: ReleaseRecord) -> Result:
    items = []
    for item in result.items:
        issued = record.parts[item.part.name]
        number = result.numbered(issued.serial)
        items.append(replace(item, number=issued.item, drawing_number=number, revisions=issued.revisions))
    items.sort(key=lambda item: item.number)
    return replace(result, items=tuple(items), revisions=record.assembly.revisions)


def standings(record: ReleaseRecord, last: ReleaseRecord | None) -> dict[str, str]:
    """For each part of either release: new, revised, unchanged or withdrawn."""
    before = {name: each for name, each in (last.parts if last else {}).items() if not each.withdrawn}
    found = dict.fromkeys(before, "withdrawn")
    for name, now in record.parts.items():
        if not now.withdrawn:
            found[name] = "new" if name not in before else "unchanged" if now == before[name] else "revised"
    return found


def _come_or_gone(before: Mapping[str, IssuedPart], now: Mapping[str, IssuedPart]) -> list[str]:
    return [name for name, each in before.items() if each.withdrawn != now[name].withdrawn]


def _changed_with(names: list[str]) -> str:
    return f"Changed with {first_names(list(dict.fromkeys(names)), _PARTS_NAMED)}." if names else ""


def _change_of(part: Part, before: IssuedPart, changed: list[str]) -> str:
    if isinstance(part, Weldment):
        members = [member.part.name for member in part.members if member.part.name in changed]
        return _changed_with(members) or "Positions, welds, tolerances or notes changed."
    pairs = ((before.material, part.material.name), (before.stock, part.stock))
    earlier = [was for was, now in pairs if was != now]
    return f"Was {', '.join(earlier)}." if earlier else "Sizes, tolerances or notes changed."
