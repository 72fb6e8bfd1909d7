"""A suspension's curves without its hardware: for a build that is refused, and for `size` to search on."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from underframe.kinematics.linkage.solver import hasty
from underframe.model.design import Calculation, Design
from underframe.model.errors import InputError, UnderframeError
from underframe.model.findings.records import Caution, Check, Finding
from underframe.model.result import Result
from underframe.run.inputs.loading import Job
from underframe.run.output.folder import our_files, replacing
from underframe.run.outputs import write_outputs
from underframe.run.pipeline import Stages, silent
from underframe.suspension.corner import Corner, corner_of
from underframe.suspension.curves import damper, ranges
from underframe.suspension.curves.findings import curves, kinematics_table
from underframe.suspension.keys.whole import CornerKeys, Keys
from underframe.suspension.loads.findings import findings


def ways_to_the_curves(job: Job) -> list[Callable[[Job], Result]]:
    """The quickest first: the figures over the whole travel, and then all of them. Other designs have none."""
    if not isinstance(job.parameters, CornerKeys):
        return []
    return [partial(calculated, evaluate=each) for each in (_over_the_travel, _all_curves)]


def _over_the_travel(p: CornerKeys) -> Iterator[Finding]:
    corner = _reaching_its_ends(p)
    yield from ranges.findings(corner)
    yield from ranges.curves(corner)
    yield from damper.findings(corner)


def _all_curves(p: CornerKeys) -> Iterator[Finding]:
    corner = _reaching_its_ends(p)
    yield from curves(p, corner)
    yield from ranges.curves(corner)


def _reaching_its_ends(p: CornerKeys) -> Corner:
    """To find just where a linkage locks takes seconds, and a search need only know that it does."""
    corner = corner_of(p)
    bump, rack = (replace(drive, steps=min(drive.steps, 2)) for drive in corner.travel)
    with hasty():
        replace(corner, travel=(bump, rack)).sweep()
    return corner


def calculated(job: Job, evaluate: Callable[[Any], Iterable[Finding]]) -> Result:
    """The job's keys, put to `evaluate` in place of its design."""
    design = job.design
    calculation = Calculation(design.name, design.title, design.parameters, evaluate, design.source)
    stages = Stages(replace(job, design=calculation), marks_limits=False)
    return stages.own_findings()


def write_despite(refusal: InputError, job: Job, folder: Path) -> None:
    """Where the points are sound and only the hardware is refused. An earlier build's parts are left as they are."""
    if not (isinstance(job.design, Design) and isinstance(job.parameters, Keys)):
        return
    with suppress(UnderframeError):
        result = calculated(job, partial(_without_hardware, str(refusal).removeprefix(f"{job.origin}: ")))
        if any("/" in name for name in our_files(folder)):
            folder = folder.resolve().with_name(f"{folder.resolve().name}-curves")
        with replacing(folder) as staging:
            write_outputs(result, staging, ("report",), silent)
        logging.getLogger(__name__).warning(
            "The hardware is refused, but its curves are in %s.", folder / "report.html"
        )


def _without_hardware(refusal: str, p: Keys) -> Iterator[Finding]:
    yield Caution(f"These are the curves and loads alone. The hardware is refused: {refusal}")
    yield Check.not_run("hardware", "The hardware", "it is refused, so no part is made or checked")
    yield kinematics_table(p)
    try:
        yield from list(findings(p))
    except InputError:  # the loads' own keys may be what is refused
        yield from curves(p, corner_of(p))
