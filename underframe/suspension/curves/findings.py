"""All that is reported of a corner's motion, in the report's order."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Caution, Column, Finding, Heading, Listing, Note
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner, corner_of
from underframe.suspension.curves import charts, damper, half_shaft, ranges, roll
from underframe.suspension.curves.figures import catalogue
from underframe.suspension.curves.misalignment import misalignments
from underframe.suspension.keys.whole import CornerKeys

_DECIMALS = 4
_AXES = (
    "For the left wheel, with x forward, y left and z up (ISO 8855). Bump is the wheel centre's rise against the body; "
    "the rack's travel is positive to the left. Links are rigid, and the wheel is a rigid disc."
)
_DRIVES = {"none": "undriven", "shaft": "driven by a half-shaft", "hub-motor": "driven by a hub motor"}


def curves(p: CornerKeys, corner: Corner) -> Iterator[Finding]:
    figures = catalogue(p, corner)
    yield Heading("Suspension at rest", _AXES)
    yield Note(" ".join((f"This is a {corner.position} corner, {_DRIVES[corner.drive]}.", *corner.remarks)))
    yield from map(Caution, corner.cautions)
    yield from charts.at_rest(corner, figures)
    yield from charts.over_travel(corner, figures)
    yield from roll.findings(corner, p.travel.roll)
    yield from half_shaft.findings(corner)
    yield Heading("")
    yield from ranges.findings(corner)
    yield from damper.findings(corner)


def columns(p: CornerKeys, corner: Corner, sweep: Sweep) -> list[Column]:
    """Of kinematics.csv."""
    figures = corner.figures(sweep)
    own = [Column(each.column, np.asarray(each.of(figures)).tolist()) for each in catalogue(p, corner)]
    return own + half_shaft.columns(corner, sweep)


def kinematics_table(p: CornerKeys) -> Listing:
    """kinematics.csv: every figure, over bump and the rack's travel."""
    corner = corner_of(p)
    sweep = corner.sweep()
    named = {"bump_mm": sweep.positions[:, 0], "rack_mm": sweep.positions[:, 1]}
    named |= {column.name: np.array(column.values) for column in columns(p, corner, sweep)}
    named |= {f"{name}_misalignment_deg": angle for name, angle in misalignments(corner.points, sweep).items()}
    rows = np.column_stack(list(named.values())).round(_DECIMALS)
    return Listing("", list(named), rows.tolist(), "kinematics.csv")
