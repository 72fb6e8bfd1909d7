"""The geometric rules of UN R58 and its limit on the handling force, measured on the solids."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely import affinity

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.statics import on_the_pivot, raising_force
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Check, Column, Curve, Finding, Method, Value
from underframe.model.geometry.placement import Point, X, Y, Z, as_point
from underframe.model.motion.sweep import Sweep
from underframe.solids import extents
from underframe.solids.extents import SIDE_VIEW
from underframe.solids.solid import mass_of
from underframe.standards import r58
from underframe.underrun.rules import Sizes, point_rules, size_rules

_MEASURED = "Measured on the solids"
_BACK: Point = (-1, 0, 0)
_DOWN: Point = (0, 0, -1)
_RIGHT: Point = (0, -1, 0)
_MOST_PLAY = 2.0  # degrees
_PLAY_STEP = 0.05  # degrees
_LOOSE = 10.0  # degrees
_PRESSING = 0.05  # mm² of overlap that is more than the mesh's chords give


def findings(p: UnderrunBarrier, at: Layout, assembly: Assembly, sweep: Sweep) -> Iterator[Finding]:
    yield from size_rules(p, at, _measured(assembly), _MEASURED)
    yield from point_rules(p, at)
    yield from _locks(at, assembly)
    yield from _handling(p, at, assembly, sweep)


def rear_face(assembly: Assembly) -> float:
    """From the vehicle's rearmost point."""
    return -extents.reach(extents.pieces_in_place(assembly["body"], "tube"), _BACK)


def _measured(assembly: Assembly) -> Sizes:
    body = assembly["body"]
    tube = extents.pieces_in_place(body, "tube")
    ends = extents.pieces_in_place(body, "tube", "cap")
    tyres = [piece for side in ("left", "right") for piece in extents.pieces_in_place(assembly[f"{side}-tyre"])]
    return Sizes(
        underside=-extents.reach(tube, _DOWN),
        top=extents.reach(tube, Z),
        rear_face=rear_face(assembly),
        short=tuple(round(extents.reach(tyres, way) - extents.reach(ends, way), 4) for way in (Y, _RIGHT)),
        end_radius=min(extents.edge_radii(extents.pieces_in_place(body, "cap-left"), Y, (_BACK, X, Z, _DOWN))),
    )


def _locks(at: Layout, assembly: Assembly) -> Iterator[Check]:
    arm = extents.silhouette(assembly["body"], SIDE_VIEW, "arm-left")
    pin = extents.silhouette(assembly["left-lock-pin"], SIDE_VIEW)
    holding = pin | extents.silhouette(assembly["bracket-left"], SIDE_VIEW, "stop")
    shapely.prepare(holding)

    def is_free(swing: float) -> bool:
        return (affinity.rotate(arm, -swing, (at.pivot.real, at.pivot.imag)) & holding).area < _PRESSING

    for name, swing in (("working", 0.0), ("raised", at.hinge.swing)):
        turns = np.arange(_PLAY_STEP, _LOOSE, _PLAY_STEP)
        ways = (next((turn for turn in turns if not is_free(swing + way * turn)), _LOOSE) for way in (1, -1))
        play, remark = (sum(ways), "") if is_free(swing) else (math.inf, "The lock pin does not go in")
        formula = "the angle through which the arm can turn with the lock pin in. The limit is Underframe's own"
        method = Method(formula, (), _MEASURED, remark)
        yield Check.at_most(
            f"r58.lock_{name}",
            f"Play in the locked {name} position",
            value=play,
            limit=_MOST_PLAY,
            unit="deg",
            method=method,
        )


def _handling(p: UnderrunBarrier, at: Layout, assembly: Assembly, sweep: Sweep) -> Iterator[Finding]:
    body = assembly["body"]
    weight = r58.GRAVITY * mass_of(body.part)
    corners = extents.vertices_in_place(body, "tube")
    grip = max(corners, key=lambda corner: abs(complex(corner[0], corner[2]) - at.pivot))
    centre, hand = (
        sweep.path("barrier", as_point(each)) @ (1, 0, 1j) - at.pivot
        for each in (extents.centre_of_gravity(body), grip)
    )
    force = raising_force(weight, centre, hand, p.pin.friction * p.pin.diameter / 2)
    lever = np.abs(hand)
    on_pin = on_the_pivot(weight, hand, force)
    worst = int(force.argmax())
    inputs = [("G", weight, "N"), ("v", abs(centre[worst].real), "mm"), ("r", lever[worst], "mm")]
    inputs += [("μ", p.pin.friction, ""), ("d", p.pin.diameter, "mm"), ("R", on_pin[worst], "N")]
    remark = f"Square to the arm, at the cross-member's furthest edge. It is highest at {sweep.describe(worst)}"
    method = Method("F = (G·v + μ·R·d/2)/r", inputs, "Mass and centre of gravity from the solids", remark)
    yield Value("body.mass", "Mass that swings", weight / r58.GRAVITY, "kg")
    yield Value("swing.angle", "Swing to the raised position", at.hinge.swing, "deg")
    yield Value("handling.force", "Force to raise the barrier", force[worst], "N")
    yield Check.at_most(
        "r58.handling_force",
        "Force to raise the barrier",
        value=force[worst],
        limit=at.limits.handling_force,
        unit="N",
        method=method,
    )
    swings = sweep.positions[:, 0].tolist()
    limit = Curve("limit", (0, swings[-1]), (at.limits.handling_force,) * 2, "dashed")
    yield Chart("Handling force", "swing, degrees", "N", [Curve("to raise it", swings, force.tolist()), limit])
    yield Column("handling_force_N", force.tolist())
