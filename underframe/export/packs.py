"""A ZIP for each trade, with just the files that it works from, a list of them, and their checksums."""

import csv
import hashlib
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from underframe.export.cells import inert, printable
from underframe.export.laser.file_names import safe_name
from underframe.export.ordering import order_lines
from underframe.model.fabrication import Fabrication
from underframe.model.numbering import letter_of
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import round_holes
from underframe.model.result import Item, Result

CHECKSUMS = "SHA256SUMS"
_READABLE = 0o100644 << 16  # a plain file's mode, as a ZIP keeps it
_ORDER = ("Drawing number", "Revision", "In this release", "Part", "Quantity", "Process", "Material", "Stock")
_CONTENTS = ("File", "Part", "Drawing number", "Revision", "Bytes", "SHA-256")


@dataclass(frozen=True)
class Issue:
    """The release that the packs belong to."""

    number: int
    date: str
    note: str
    standings: Mapping[str, str]  # of each part: new, revised, unchanged or withdrawn


@dataclass(frozen=True)
class _Trade:
    name: str
    task: str
    works_on: Callable[[Item], bool]
    folders: tuple[str, ...]  # from which it gets each of its parts' files
    common: tuple[str, ...] = ()  # patterns of the files that belong to no one part


def _is_machined(item: Item) -> bool:
    part = item.part
    if isinstance(part, Plate):  # a member's fits are finished in its weldment
        return bool(part.edge_radius) or any(hole.thread or (hole.fit and not item.member_of) for hole in part.holes)
    if isinstance(part, Weldment):
        notes = (*part.notes, *(note for member in part.members for note in member.part.notes))
        has_fits = any(hole.fit for _, hole in round_holes(part))
        is_faced = isinstance(part, Fabrication) and bool(part.facings)
        return bool(part.cuts) or has_fits or is_faced or any("after welding" in note for note in notes)
    return part.process in ("turned", "milled", "tube")


_TRADES = (
    _Trade(
        name="laser",
        task="Cut and bend the plates",
        works_on=lambda item: isinstance(item.part, Plate),
        folders=("laser", "drawings", "step"),
        common=("laser/**/*",),
    ),
    _Trade(
        name="machining",
        task="Turn, mill, saw and bend the parts, or finish their holes",
        works_on=_is_machined,
        folders=("drawings", "step"),
    ),
    _Trade(
        name="welding",
        task="Weld the weldments from the members",
        works_on=lambda item: isinstance(item.part, Weldment) or bool(item.member_of),
        folders=("drawings", "step"),
        common=("drawings/assembly.pdf",),
    ),
    _Trade(
        name="purchasing",
        task="Buy the bought parts and springs, and the stock for the others",
        works_on=lambda item: not isinstance(item.part, Weldment),
        folders=(),
        common=("bom.csv", "bom.xlsx"),
    ),
)


def write_packs(result: Result, issue: Issue, files: Mapping[str, Sequence[str]], folder: Path) -> list[Path]:
    """Into `folder`, which holds a whole build. `files` has each part's. A trade without work gets no pack."""
    (folder / "packs").mkdir(exist_ok=True)
    prefix = safe_name(result.project.number or result.design)
    packs = []
    for trade in _TRADES:
        if items := [item for item in result.items if trade.works_on(item)]:
            owners = _owners(trade, items, files, folder)
            contents = {
                "README.txt": _read_me(result, issue, trade).encode(),
                "order.csv": _order(result, issue, items),
                **{name: (folder / name).read_bytes() for name in owners},
            }
            contents["contents.csv"] = _list_of(contents, owners)
            contents[CHECKSUMS] = _checksums(contents.items())
            packs.append(folder / "packs" / f"{prefix}_release-{issue.number:02}_{trade.name}.zip")
            _write_zip(packs[-1], contents, date.fromisoformat(issue.date))
    return packs


def write_checksums(folder: Path) -> None:
    paths = sorted(filter(Path.is_file, folder.rglob("*")))
    files = ((path.relative_to(folder).as_posix(), path.read_bytes()) for path in paths)
    (folder / CHECKSUMS).write_bytes(_checksums(files))


def _owners(
    trade: _Trade, items: Sequence[Item], files: Mapping[str, Sequence[str]], folder: Path
) -> dict[str, Item | None]:
    """The trade's files, each with its part."""
    common = (path for pattern in trade.common for path in sorted(folder.glob(pattern)) if path.is_file())
    owners: dict[str, Item | None] = dict.fromkeys(path.relative_to(folder).as_posix() for path in common)
    for item in items:
        folders = ("drawings",) if item.part.process == "coiled" else trade.folders  # a spring is bought to its drawing
        own = [name for name in files[item.part.name] if name.partition("/")[0] in folders]
        # Only the last model is the one that its drawing shows: a member with its stock, or a weldment as one part.
        others = [name for name in own if name.startswith("step/")][:-1]
        owners |= {name: item for name in own if name not in others}
    return owners


def _read_me(result: Result, issue: Issue, trade: _Trade) -> str:
    project = result.project
    about = {
        "Project": project.name or result.title,
        "Company": project.company,
        "Release": f"{issue.number}, of {issue.date}",
        "Note": issue.note,
        "Approved by": project.approver,
        "Assembly drawing": f"{result.drawing_number}, revision {letter_of(result.revisions)}",
        "Parameters": result.fingerprint,
        "Sets to make": str(project.batch),
        "Withdrawn, do not make or buy": ", ".join(n for n, each in issue.standings.items() if each == "withdrawn"),
    }
    lines = [f"{label}: {words}" for label, words in (*about.items(), *result.provisos()) if words]
    lines += [
        "",
        f"{trade.task} in order.csv. Its quantities are for all sets.",
        "contents.csv lists the files. To prove that they are whole, run: sha256sum -c SHA256SUMS",
    ]
    return "".join(f"{printable(line)}\r\n" for line in lines)


def _order(result: Result, issue: Issue, items: Sequence[Item]) -> bytes:
    lines = order_lines(result.assembly)
    rows = (
        (
            item.drawing_number,
            letter_of(item.revisions),
            issue.standings[item.part.name],
            item.part.name,
            result.project.batch * item.quantity,
            item.part.process,
            item.part.material.name,
            lines.get(item.part, item.part.stock),
        )
        for item in items
    )
    return _csv([_ORDER, *rows])


def _list_of(contents: Mapping[str, bytes], owners: Mapping[str, Item | None]) -> bytes:
    rows: list[Sequence[str | int]] = [_CONTENTS]
    for name, content in contents.items():
        item = owners.get(name)
        whose = (item.part.name, item.drawing_number, letter_of(item.revisions)) if item else ("", "", "")
        rows.append((name, *whose, len(content), hashlib.sha256(content).hexdigest()))
    return _csv(rows)


def _csv(rows: Iterable[Sequence[str | int]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel reads it in the local code page


def _checksums(files: Iterable[tuple[str, bytes]]) -> bytes:
    return "".join(f"{hashlib.sha256(content).hexdigest()}  {name}\n" for name, content in files).encode()


def _write_zip(path: Path, contents: Mapping[str, bytes], day: date) -> None:
    with ZipFile(path, "w") as pack:
        for name, content in contents.items():
            entry = ZipInfo(name, day.timetuple()[:6])
            entry.external_attr = _READABLE
            pack.writestr(entry, content, ZIP_DEFLATED)
