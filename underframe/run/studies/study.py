"""Runs every combination of the varied keys' values, and writes the table and the page."""

import hashlib
import itertools
import math
import os
import queue
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

from underframe.cache.edition import edition, package_hash
from underframe.export.study_page import write_study_page
from underframe.export.study_rows import Grid, Objective, write_study_table
from underframe.model.design import Design
from underframe.model.errors import InputError, require
from underframe.run.axes import Axis, Vary, axes_of
from underframe.run.inputs.loading import Source
from underframe.run.output.folder import beside, replacing
from underframe.run.pipeline import Progress
from underframe.run.studies.journal import Journal, is_journal, journal
from underframe.run.studies.places import Place, cluster, this_machine
from underframe.run.studies.variant import Plan

MOST_VARIANTS = 100_000
_QUICK_SECONDS = 600  # for one variant
_FULL_SECONDS = 3600  # for one variant
_BYTES_A_WORKER = 1.5e9  # with solids and finite elements
_QUEUED = 2  # variants handed out for each that can run
_POLL = 1.0  # s, also between progress reports


@dataclass(frozen=True)
class Study:
    """What `study` ran, and where it wrote its table and its page."""

    folder: Path
    counts: dict[str, int]  # of variants, by status
    front: int  # variants on the trade-off front
    resumed: int  # taken over from an interrupted run
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Running:
    quick: bool = False
    jobs: int | None = None
    scheduler: str | None = None
    timeout: float | None = None


def study(
    source: Source,
    vary: Vary,
    folder: Path,
    settings: Mapping[str, Any],
    objectives: Sequence[Objective],
    how: Running,
    progress: Progress,
) -> Study:
    require(how.jobs is None or how.jobs >= 1, f"--jobs is {how.jobs}, but it must be 1 or more.")
    require(how.timeout is None or 0 < how.timeout < 1e6, f"--timeout is {how.timeout}. Use 1 to a million seconds.")
    axes = axes_of(source, settings, vary, sizing=False)
    count = math.prod(len(axis.values) for axis in axes)
    require(count <= MOST_VARIANTS, f"--vary: {count} variants are more than the limit of {MOST_VARIANTS}.")
    plan = _plan(source, settings, axes, how.quick)
    seconds = how.timeout or (_FULL_SECONDS, _QUICK_SECONDS)[how.quick]
    identity = hashlib.sha256(repr((edition(), plan, [(a.key.name, a.values) for a in axes])).encode()).hexdigest()
    with replacing(folder) as staging:
        path = beside(folder.resolve(), "journal", is_journal)
        with journal(path, identity, count) as done:
            if resumed := len(done):
                progress(f"resuming: {resumed} of {count} variants are done")
            if done.dropped:
                progress(f"starting afresh: {done.dropped} variants of an interrupted study had other inputs")
            jobs = how.jobs or _usual_jobs(source)
            where = cluster(plan, seconds, how.scheduler) if how.scheduler else this_machine(plan, seconds, jobs)
            with where as place:
                _run_missing(place, axes, done, count, progress)
            grid = Grid.of({a.key.name: (a.key.unit, a.values) for a in axes}, done.rows, done.labels, objectives)
            write_study_table(grid, staging / "study.csv")
            write_study_page(grid, source.design.title, settings, how.quick, staging / "study.html")
            notes = (*(axis.note for axis in axes if axis.note), *grid.provisos)
    if not grid.unknown:  # or the same command with the right name would have to run them all again
        path.unlink(missing_ok=True)
    for message in grid.unknown:
        raise InputError(f"{message} The table is written; run again with the right name to redraw the front.")
    return Study(folder, grid.counts, len(grid.front), resumed, notes)


def _plan(source: Source, settings: Mapping[str, Any], axes: Sequence[Axis], quick: bool) -> Plan:
    inputs = dict(source.job(settings).inputs)
    for key, value in ((axis.key, value) for axis in axes if axis.key.is_file for value in axis.values):
        with suppress(InputError):  # its rows will say so
            inputs |= source.job({**settings, key.name: value}).inputs
    about = (source.design.name, str(source.python_file or ""), source.origin, str(source.folder))
    code = source.python.hash if source.python else ""
    return Plan(*about, source.tables, source.format, dict(settings), quick, package_hash(), code, inputs)


def _usual_jobs(source: Source) -> int:
    if (asked := os.environ.get("UNDERFRAME_JOBS", "")).isdecimal():
        return max(int(asked), 1)
    room = psutil.virtual_memory().available // _BYTES_A_WORKER if isinstance(source.design, Design) else math.inf
    return int(max(min(os.cpu_count() or 1, room), 1))


def _run_missing(place: Place, axes: Sequence[Axis], done: Journal, count: int, progress: Progress) -> None:
    names = [axis.key.name for axis in axes]
    waiting = (each for each in enumerate(itertools.product(*(a.values for a in axes))) if each[0] not in done)
    finished: queue.SimpleQueue[tuple[int, Any]] = queue.SimpleQueue()
    running: dict[int, Any] = {}
    left = count - len(done)
    slots = 0
    looked = -math.inf
    said = ""
    while left:
        if time.monotonic() - looked > _POLL:
            slots = place.slots()
            looked = time.monotonic()
            if said != (said := f"{count - left} of {count} variants" + ("" if slots else "; waiting for workers")):
                progress(said)
        for index, values in itertools.islice(waiting, max(_QUEUED * slots - len(running), 0)):
            running[index] = place.submit(dict(zip(names, values, strict=True)))
            running[index].add_done_callback(lambda future, index=index: finished.put((index, future)))
        with suppress(queue.Empty):
            index, future = finished.get(timeout=_POLL)
            done.add(index, place.row_of(future))
            del running[index]
            left -= 1
