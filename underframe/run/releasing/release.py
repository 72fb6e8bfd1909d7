"""Makes the next release of a design, in a folder beside the earlier ones."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from underframe.export.cells import printable
from underframe.export.packs import Issue, write_checksums, write_packs
from underframe.model.design import Design
from underframe.model.errors import InputError, require
from underframe.model.result import Result
from underframe.readers.release_record import RECORD, ReleaseRecord, read_record, release_name, releases_in
from underframe.readers.results_file import read_results
from underframe.run.diagnosis import explaining, naming_movers
from underframe.run.inputs.loading import Source, naming
from underframe.run.output.folder import turn, usable
from underframe.run.outputs import OUTPUTS, require_nestable, write_outputs
from underframe.run.pipeline import Progress, Stages
from underframe.run.releasing.revising import Occasion, as_released, next_record, standings
from underframe.system.whole_files import move_to_free_name

_LONGEST_NOTE = 160  # letters that a row of a revision table holds, beside what changed
_UNFINISHED = ".underframe-unfinished-release"


@dataclass(frozen=True)
class Release:
    result: Result
    folder: Path | None = None  # None if the design is refused
    is_new: bool = False  # or else nothing has changed since that release
    standings: Mapping[str, str] = field(default_factory=dict)  # of each part
    is_assembly_revised: bool = False
    packs: tuple[Path, ...] = ()


def release(source: Source, settings: Mapping[str, Any], folder: Path, *, note: str, progress: Progress) -> Release:
    """Nothing is written unless every check has run and passed."""
    note = " ".join(printable(note).split())
    require(len(note) <= _LONGEST_NOTE, f"--note has {len(note)} letters, but a revision table takes {_LONGEST_NOTE}.")
    require(isinstance(source.design, Design), f"{source.origin}: is a calculation, and has no parts to release.")
    with _writing(folder):
        target = usable(folder)
    _last_record(folder, source.design.name)  # so that a folder which will not do is refused before the long checks
    with explaining(source, settings):
        stages = Stages(source.job(settings), progress, remark=naming_movers(source, settings))
        with naming(source.origin):
            require_nestable(stages.described, OUTPUTS)
        result = stages.quick()
        if result.status != "fail":
            result = stages.full()
    if not result.passed:
        return Release(result)
    with _writing(folder), turn(target, folder):
        return _issued(result, folder, note, progress)


def _issued(result: Result, folder: Path, note: str, progress: Progress) -> Release:
    """Only for the holder of the folder's lock, since another release may have come while the checks ran."""
    last = _last_record(folder, result.design)
    releases = releases_in(folder)
    latest = max(releases, default=0)
    occasion = Occasion(date.today().isoformat(), note, result.project.approver)
    record = next_record(result, last, number=latest + 1, occasion=occasion)
    result = as_released(result, record)
    if last and _is_same(record, last):
        return Release(result, releases[latest])
    issue = Issue(record.release, record.date, note, standings(record, last))
    destination = folder / release_name(record.release)
    with _appearing_whole(destination) as staging:
        write_outputs(result, staging, OUTPUTS, progress)
        progress("packs")
        files = {part.name: part.files for part in read_results(staging).parts}
        packs = write_packs(result, issue, files, staging)
        (staging / RECORD).write_text(record.model_dump_json(indent=1) + "\n", encoding="utf-8")
        write_checksums(staging)
    return Release(
        result=result,
        folder=destination,
        is_new=True,
        standings=issue.standings,
        is_assembly_revised=last is not None and last.assembly != record.assembly,
        packs=tuple(destination / pack.relative_to(staging) for pack in packs),
    )


def _is_same(record: ReleaseRecord, last: ReleaseRecord) -> bool:
    occasion = {"release", "date", "note"}
    return record.model_dump(exclude=occasion) == last.model_dump(exclude=occasion)


def _last_record(folder: Path, design: str) -> ReleaseRecord | None:
    if not (releases := releases_in(folder)):
        return None
    last = read_record(releases[max(releases)])
    require(last.design == design, f"{folder}: has the releases of {last.design}. Name another folder for {design}.")
    return last


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror or error}. Nothing was released.") from error


@contextmanager
def _appearing_whole(destination: Path) -> Iterator[Path]:
    """Yields a hidden folder to write into. One rename makes it the release, with its record."""
    staging = destination.with_name(_UNFINISHED)
    shutil.rmtree(staging, ignore_errors=True)  # what a killed release has left
    staging.mkdir(parents=True)
    try:
        yield staging
        for path in filter(Path.is_file, staging.rglob("*")):  # or a power cut could leave a release of empty files
            with path.open("ab") as file:
                os.fsync(file.fileno())
        move_to_free_name(staging, destination)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
