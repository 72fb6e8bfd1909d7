"""Runs a design with a few keys changed, without solids, and tells how far it got."""

import io
import logging
import re
import time
import traceback
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import count
from typing import Any

from underframe.cache.keys import key_of
from underframe.kinematics.linkage.solver import LockOut, grid, hasty, solve
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.errors import InputError
from underframe.model.kernel_guard import NeedsKernel, without_kernel
from underframe.model.keys.listing import declared_keys
from underframe.model.keys.reads import WHOLE
from underframe.model.motion.linkage import Linkage
from underframe.model.motion.sweep import Sweep
from underframe.model.result import Result
from underframe.run.checks.judged_analyses import left_out, tests_left_out
from underframe.run.design_code import DesignCode
from underframe.run.inputs.loading import Job, Source
from underframe.run.inputs.python_designs import with_causes
from underframe.standards.tables import NotInStandard

# Work is counted, not timed, so that the same input gets the same answer on any machine. A trial costs the keys
# that it reads, which grow with what it has made: one takes about a millisecond.
MOST_WORK = 3000
MOST_SECONDS = 10.0  # of the processor: only a backstop, for a design that is slow out of all proportion
_LEAST_COST = 20
_COST_OF_A_POSITION = 1.0  # of a linkage with springs
_COST_OF_A_RIGID_POSITION = 0.1
_COST_OF_A_LOCK = 400
_NUMBER = re.compile(r"-?\d+(\.\d+)?")

Changes = Mapping[str, Any]


class Stage(IntEnum):
    READING = 0
    PARTS = 1
    MOTION = 2
    FINDINGS = 3


@dataclass(frozen=True)
class Trial:
    changes: Changes
    stage: Stage  # the last that it began
    job: Job | None = None
    assembly: Assembly | None = None
    refusal: str = ""
    lines: tuple[int, ...] = ()  # of the calls that led to the refusal, outermost first
    read: tuple[str, ...] = ()  # the dotted keys, the last read first
    is_broken: bool = False  # it ended in a fault that is no refusal, and so shows nothing

    @property
    def works(self) -> bool:
        return not (self.refusal or self.is_broken)

    def has_problem_of(self, other: "Trial") -> bool:
        """The same refusal, though its figures may differ."""
        same_words = _NUMBER.sub("", _after_keys(self.refusal)) == _NUMBER.sub("", _after_keys(other.refusal))
        return bool(self.refusal) and self.lines == other.lines and same_words

    def is_past(self, refused: "Trial") -> bool:
        """Another refusal may only hide this one, unless it comes later in the design's code."""
        if self.is_broken or self.has_problem_of(refused):
            return False
        return self.works or self._progress > refused._progress

    def is_as_far_as(self, other: "Trial") -> bool:
        return self.works or (not other.works and (self.has_problem_of(other) or self.is_past(other)))

    @property
    def _progress(self) -> tuple[Stage, int, tuple[int, ...]]:
        return self.stage, len(self.read), self.lines


def blamed_in(refusal: str) -> list[str]:
    """The keys that stand before its colon."""
    found = re.match(r"(\w+\.[\w.]+(?:, \w+\.[\w.]+)*): ", refusal)
    return found[1].split(", ") if found else []


def _after_keys(refusal: str) -> str:
    return refusal.partition(": ")[2] if blamed_in(refusal) else refusal


def cause_in(trial: Trial) -> str:
    """Its refusal, without the keys that stand before it."""
    return _after_keys(trial.refusal)


def is_refusal(error: BaseException) -> bool:
    """A fault in a user's Python reaches the user as an InputError too, but has another beneath it."""
    *_, first = with_causes(error)
    return isinstance(first, InputError | NotInStandard)


@contextmanager
def unheard() -> Iterator[None]:
    """What a design prints or warns of in a trial is not about the user's own values."""
    level = logging.root.manager.disable
    logging.disable(logging.WARNING)
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    finally:
        logging.disable(level)


class _TimedReads(set[tuple[int, str]]):
    """Also knows which was read last."""

    def __init__(self) -> None:
        super().__init__()
        self.last: dict[tuple[int, str], int] = {}
        self._clock = count(1)

    def add(self, read: tuple[int, str]) -> None:
        self.last[read] = next(self._clock)


class Trials:
    """Of one design file and its settings, within one budget."""

    def __init__(self, source: Source, settings: Changes) -> None:
        self.source = source
        self.keys = {key.name: key for key in declared_keys(source.design.parameters)}
        self._settings = settings
        self._work = 0.0
        self._start = time.process_time()
        self._known: dict[tuple[str, Stage], Trial] = {}
        self._motions: dict[object, Sweep | str] = {}

    @property
    def spent(self) -> float:
        """The share of the budget."""
        return max(self._work / MOST_WORK, (time.process_time() - self._start) / MOST_SECONDS)

    def run(self, changes: Changes, until: Stage = Stage.FINDINGS) -> Trial:
        """A design's findings are followed only as far as they need no solid."""
        name = repr(sorted(changes.items()))
        for stage in Stage:
            known = self._known.get((name, stage))
            if known and (stage == until or (not known.works and known.stage <= until)):
                return known
        with unheard(), without_kernel(), hasty():
            trial = self._known[name, until] = self._tried(changes, until)
        self._work += max(len(trial.read), _LEAST_COST)
        return trial

    def _tried(self, changes: Changes, until: Stage) -> Trial:
        trial = Trial(changes, Stage.READING)
        reads = _TimedReads()
        try:
            job = self.source.job({**self._settings, **changes})
            code = DesignCode(job)
            code.reads = reads
            for stage, assembly in self._stages(job, code):
                trial = replace(trial, assembly=assembly)
                if stage > until:
                    break
                trial = replace(trial, stage=stage, job=job)
        except NeedsKernel:
            trial = replace(trial, is_broken=trial.stage < Stage.FINDINGS)
        except (Exception, SystemExit) as error:  # values that nobody chose may bring about anything
            if any(isinstance(each, LockOut) for each in with_causes(error)):  # the design solved a linkage itself
                self._work += _COST_OF_A_LOCK
            if is_refusal(error):
                refusal = str(error).removeprefix(f"{self.source.origin}: ")
                trial = replace(trial, refusal=refusal, lines=_lines_to(error))
            else:
                trial = replace(trial, is_broken=True)
        return replace(trial, read=self._keys_in(reads, trial.job) if trial.job else ())

    def _stages(self, job: Job, code: DesignCode) -> Iterator[tuple[Stage, Assembly | None]]:
        """Announces each, with the assembly once there is one, and then does it."""
        design = job.design
        described = Result.without_solids(
            design.name, design.title, design.source, parameters=job.parameters, findings=(), inputs=job.inputs
        )
        outcomes = {}
        if isinstance(design, Design):
            yield Stage.PARTS, None
            assembly = code.assemble(design)
            yield Stage.MOTION, assembly
            sweep = self._sweep(assembly)
            outcomes = {each.name: left_out(each) for each in code.analyses(design, assembly, sweep)} | tests_left_out(
                assembly
            )
            described = replace(described, assembly=assembly, sweep=sweep)
        yield Stage.FINDINGS, described.assembly
        code.evaluate(described, job.parameters, outcomes)

    def _sweep(self, assembly: Assembly) -> Sweep:
        linkage = assembly.linkage or Linkage((), ())
        name = key_of(linkage) or object()
        if name not in self._motions:
            self._motions[name] = self._motion(linkage)
        if isinstance(motion := self._motions[name], str):
            raise InputError(motion)
        return motion

    def _motion(self, linkage: Linkage) -> Sweep | str:
        """Or why it locks."""
        each = _COST_OF_A_POSITION if linkage.springs else _COST_OF_A_RIGID_POSITION
        try:
            self._work += each * len(grid(linkage))
            return solve(linkage)
        except LockOut as lock:
            self._work += _COST_OF_A_LOCK
            return str(lock)

    def _keys_in(self, reads: _TimedReads, job: Job) -> tuple[str, ...]:
        times = {}
        for name, key in self.keys.items():
            table = key.table_in(job.parameters)
            attribute = key.attribute
            if (id(table), attribute) in reads.last or (id(table), WHOLE) in reads.last:
                times[name] = reads.last.get((id(table), attribute), 0)
        return tuple(sorted(times, key=lambda name: -times[name]))


def _lines_to(error: BaseException) -> tuple[int, ...]:
    return tuple(line for each in with_causes(error) for _, line in traceback.walk_tb(each.__traceback__))
