"""The upright and the rocker as solids, each in its own axes. What is welded or bolted has the connections' proof.

A part's unit loads are solved once, and added up for every case and position.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

import underframe as uf
from underframe import fe
from underframe.assemblies.race_axle.assembly import Axle
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import hub_loads
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.assemblies.race_axle.parts.rocker import Rocker
from underframe.assemblies.race_axle.parts.wheel_end import WheelEnd
from underframe.provisional import Finding, Heading, Outcome, axles
from underframe.provisional.motions import as_point

_X, _Y, _Z = _AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_CLEAR = 3.0  # mm round a sharp inside corner, which the cutter rounds
_SETTLED = 0.07  # change from one mesh to the next
_ELEMENT = 0.25  # of the barrel's radius
_SEATS = ("upright.inner-seat", "upright.outer-seat")


def analyses(p: Keys, axle: Axle) -> Iterator[fe.Analysis]:
    if at := axle.layout.wheel_end:
        yield _upright(axle, at)
    if rocker := axle.layout.rocker:
        yield _rocker(axle, rocker)


def _at_the_balls(body: str, axes: uf.Placement, held: Sequence[Pivot]) -> list[list[fe.Force]]:
    centres = {f"{body}.{each.name}": axes.inverse().point(each.centre) for each in held}
    return [[fe.Force(face, axis, centre)] for face, centre in centres.items() for axis in _AXES]


def _upright(axle: Axle, at: WheelEnd) -> fe.Analysis:
    """Its loads are in balance, so the supports only locate it."""
    duty = axle.layout.duty
    held = [fork.pivot for fork in axle.layout.forks]
    loads = hub_loads.hub_loads(duty, at)
    cases: list[list[fe.Force] | list[fe.Torque]] = [*_at_the_balls("upright", at.axes, held)]
    factors = [duty.on_cheeks(each.point) @ at.axes.matrix[:3, :3] for each in held]
    for seat, level, forces in zip(_SEATS, at.centres, loads.on_bearings(at.centres), strict=True):
        cases += [[fe.Force(seat, axis, (0, 0, level))] for axis in _AXES]
        factors.append(forces)
    drags = loads.caliper @ at.caliper.drag
    cases.append(
        [fe.Force(("upright.caliper-1", "upright.caliper-2"), as_point(at.caliper.drag), as_point(at.caliper.pads))]
    )
    cases.append([fe.Torque("upright.inner-seal", _Z)])
    factors += [drags[:, None], (loads.moment[:, 2] - drags * at.caliper.pad_radius)[:, None]]
    inner, outer = _SEATS
    guides = [(inner, _X), (inner, _Y), (inner, _Z), (outer, _X), (outer, _Y)]
    guides.append(("upright.caliper-1", as_point(at.caliper.drag)))
    return fe.Analysis(
        name="upright",
        title="Upright, in every limit case over bump and steer",
        bodies=(fe.Body("upright", axle["upright"].part),),
        supports=tuple(axles.Guided(f"support-{number}", *guide) for number, guide in enumerate(guides, 1)),
        study=fe.Static(cases, {"stress": fe.PeakStress(_CLEAR)}, np.hstack(factors)),
        size=_ELEMENT * at.barrel,
        tolerance=_SETTLED,
    )


def _rocker(axle: Axle, rocker: Rocker) -> fe.Analysis:
    factors = [axle.layout.duty.on_cheeks(eye.point) @ rocker.axes.matrix[:3, :3] for eye in rocker.eyes]
    cases = _at_the_balls("rocker", rocker.axes, rocker.eyes)
    return fe.Analysis(
        name="rocker",
        title="Rocker, in every limit case over bump and steer",
        bodies=(fe.Body("rocker", axle["rocker"].part),),
        supports=(fe.Fixed("rocker.seat"),),
        study=fe.Static(cases, {"stress": fe.PeakStress(_CLEAR)}, np.hstack(factors)),
        size=2 * rocker.eyes[0].cheek,
        tolerance=_SETTLED,
    )


def findings(p: Keys, axle: Axle, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    yield Heading("The milled parts")
    if arms := axle.layout.arms:
        method = uf.Method("β·(N/A + M/W)", remark="No proof. `size` scales it to the stress that the elements find")
        stress = max(arm.stress for arm in arms)
        yield uf.Value("upright.stress", "Stress in the upright's arms, as beams", stress, "MPa", method=method)
    for name in (each for each in ("upright", "rocker") if each in outcomes):
        part = axle[name].part
        proof = part.material.yield_strength(part.ruling_size)
        reading = outcomes[name].readings.get("stress")
        where = axle.layout.duty.describe(reading.combination) if reading else ""
        method = uf.Method("σ ≤ Rp0.2/k", [("Rp0.2", proof, "MPa"), ("k", p.upright.safety, "")], "von Mises", where)
        yield from fe.judged(
            f"fe.{name}.stress",
            f"Greatest stress in the {name}",
            outcomes[name],
            "stress",
            unit="MPa",
            limit=proof / p.upright.safety,
            method=method,
        )
