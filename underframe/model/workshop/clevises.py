"""The limits of each gap between two cheeks, and of all that must go into it. Points are in vehicle axes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.clevis import BushedPivot, ClevisBolt, SlidingBush
from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.connections.spigot import Spigot
from underframe.model.geometry.placement import Placement, X, Z
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.workshop.pieces import Piece
from underframe.model.workshop.records import Size
from underframe.standards import tolerances
from underframe.standards.fits import Limits

# Of a gap, by how it is made.
_MILLED_GAP = Limits(0.1, 0.0)
_WELDED_GAP = Limits(0.5, 0.0)
_BENT_GAP = Limits(1.0, 0.0)
# Of what goes into it.
_MACHINED_EYE = Limits(0.0, -0.1)
_TURNED_RING = Limits(0.0, -0.05)
_BOUGHT = Limits(0.0, -0.12)  # a ball's width by ISO 12240, and a bush's sleeve
_AS_GIVEN = Limits(0.0, 0.0)
# Of a spigot and its hole, where the general tolerance could jam them.
_CUT_HOLE = Limits(0.2, 0.0)
_CUT_BLOCK = Limits(0.0, -0.2)

MEASURING = 0.5  # mm ±, of the distance between two gaps as it is found with a rule
_JIG = 0.5  # mm ±: the closest that a welding jig holds
_LOOSEST_SPACING = 1.0
_SAME = 0.05  # mm


@dataclass(frozen=True)
class Width:
    """One thing in a gap."""

    title: str
    nominal: float
    limits: Limits
    size: Size | None = None  # unless it is bought, or used as it is rolled


@dataclass(frozen=True, eq=False)
class Clevis:
    connection: Connection
    pin: PinnedJoint
    gap: Size
    widths: tuple[Width, ...]

    @property
    def least_gap(self) -> float:
        return self.gap.value + self.gap.limits.lower

    @property
    def most_filling(self) -> float:
        return sum(each.nominal + each.limits.upper for each in self.widths)

    @property
    def least_play(self) -> float:
        return self.least_gap - self.most_filling


@dataclass(frozen=True, eq=False)
class Spacing:
    """Two eyes of one weldment, which go into two gaps at once."""

    clevises: tuple[Clevis, Clevis]
    size: Size

    @property
    def play(self) -> float:
        """± by which their distances may differ."""
        return sum(each.least_play for each in self.clevises) / 2


def clevises_of(assembly: Assembly, pieces: Mapping[str, Piece]) -> Iterator[Clevis]:
    """Those whose two cheeks are on one made piece. Between two pieces, it is the fitter who sets the gap."""
    for connection in assembly.connections:
        pin = connection.as_pin if isinstance(connection, BallJoint | ClevisBolt) else connection
        if not (isinstance(pin, PinnedJoint) and pin.in_double_shear):
            continue
        first, last = pin.cheeks
        piece = pieces[first.component]
        if piece is pieces[last.component] and not piece.placed.context:
            gap = _gap(assembly, pin, piece, mate=pieces[pin.eye[0].component].title)
            yield Clevis(connection, pin, gap, tuple(_widths(assembly, connection, pin, gap, mate=piece.title)))


def spacings_of(clevises: Sequence[Clevis], pieces: Mapping[str, Piece]) -> Iterator[Spacing]:
    """A ball on a rod end, or a rubber bush, takes up what is left over, so only eyes of metal count."""
    by_piece = defaultdict(dict)  # type: ignore[var-annotated]
    for each in (each for each in clevises if isinstance(each.connection, PinnedJoint | BushedPivot)):
        eye = each.pin.eye[0].component
        by_piece[pieces[eye], pieces[each.gap.datum].placed.body].setdefault(eye, each)
    for eyes in by_piece.values():
        for first, second in pairwise(eyes.values()):
            axis = first.pin.placement
            x, y, z = axis.local(second.pin.centre) - (0, 0, first.pin.middle)
            if math.hypot(x, y) < _SAME < abs(z):
                play = (first.least_play + second.least_play) / 2
                tolerance = _LOOSEST_SPACING if play >= _LOOSEST_SPACING + MEASURING else _JIG
                faces = [
                    axis.local(each.pin.placement.point((0, 0, at)))
                    for each in (first, second)
                    for at in each.pin.eye_faces
                ]
                starts = [min(a[2], b[2]) for a, b in (faces[:2], faces[2:])]
                size = Size(
                    title=" and ".join(dict.fromkeys(pieces[each.gap.datum].title for each in (first, second))),
                    start=axis.point((0, 0, starts[0])),
                    end=axis.point((0, 0, starts[1])),
                    direction=axis.direction(Z),
                    datum=first.pin.eye[0].component,
                    member=second.pin.eye[0].component,
                    kind="spacing",
                    limits=Limits(tolerance, -tolerance),
                )
                yield Spacing((first, second), size)


def spigot_sizes(spigot: Spigot, pieces: Mapping[str, Piece]) -> tuple[Size, Size]:
    """Of the hole and of the block."""
    hole, block = spigot.parts
    across = spigot.placement @ Placement.at((0, 0, spigot.window.middle), X)
    return (
        _size(
            hole, across, (-spigot.window.hole / 2, spigot.window.hole / 2), _CUT_HOLE, pieces[block].title, "diameter"
        ),
        _size(block, across, (-spigot.diameter / 2, spigot.diameter / 2), _CUT_BLOCK, pieces[hole].title, "diameter"),
    )


def _size(
    owner: str, axis: Placement, ends: tuple[float, float], limits: Limits, mate: str, kind: str = "width"
) -> Size:
    return Size(
        title=mate,
        start=axis.point((0, 0, ends[0])),
        end=axis.point((0, 0, ends[1])),
        direction=axis.direction(Z),
        datum=owner,
        member=owner,
        kind=kind,  # type: ignore[arg-type]
        limits=limits,
    )


def _gap(assembly: Assembly, pin: PinnedJoint, piece: Piece, mate: str) -> Size:
    first, last = pin.cheeks
    part = assembly.components[first.component].part
    is_filled = any(_fills(assembly, name, pin) for name in piece.members)
    if is_filled:
        limits = tolerances.plate_thickness(last.start - first.end)
    elif first.component != last.component or part.process == "weldment":
        limits = _WELDED_GAP
    elif isinstance(part, Tube):
        limits = tolerances.tube_outside(last.end - first.start)
    else:
        limits = _BENT_GAP if isinstance(part, Plate) else _MILLED_GAP
    return Size(
        title=mate,
        start=pin.placement.point((0, 0, first.end)),
        end=pin.placement.point((0, 0, last.start)),
        direction=pin.axis,
        datum=first.component,
        member=last.component,
        kind="filled" if is_filled or (isinstance(part, Tube) and first.component == last.component) else "gap",
        limits=limits,
    )


def _fills(assembly: Assembly, name: str, pin: PinnedJoint) -> bool:
    """Whether it is a plate that lies flat between the cheeks, and touches both."""
    component = assembly.components[name]
    if not isinstance(component.part, Plate) or component.part.bends:
        return False
    faces = pin.placement.local(component.placement.apply([(0, 0, 0), (0, 0, component.part.thickness)]))[:, 2]
    return bool(np.abs(np.sort(faces) - (pin.cheeks[0].end, pin.cheeks[1].start)).max() < _SAME)


def _widths(assembly: Assembly, connection: Connection, pin: PinnedJoint, gap: Size, mate: str) -> Iterator[Width]:
    if isinstance(connection, BallJoint):
        yield Width("ball", connection.size.ball_width, _BOUGHT)
        if gap.kind != "filled":  # rolled metal varies too much, so there the spacers are faced to suit
            yield from _rings(assembly, [name for name in connection.hardware if "-spacer-" in name], mate)
    elif isinstance(connection, SlidingBush):
        yield Width("sleeve", gap.value, _BOUGHT)
    elif isinstance(connection, BushedPivot):
        yield _eye(assembly, pin, connection.eye, is_close=True, mate=mate)
        yield from _rings(assembly, [f"{connection.name}-bush-{number}" for number in (1, 2)], mate)
    else:  # any spacers beside a plain eye are faced to suit it
        width = pin.eye_faces[1] - pin.eye_faces[0]
        yield _eye(assembly, pin, pin.eye[0], is_close=gap.value - width < 2 * tolerances.medium(width), mate=mate)


def _eye(assembly: Assembly, pin: PinnedJoint, lug: Lug, *, is_close: bool, mate: str) -> Width:
    width = round(pin.eye_faces[1] - pin.eye_faces[0], 6)
    if assembly.components[lug.component].given:
        return Width("eye", width, _AS_GIVEN)
    if isinstance(lug.part, Plate) and len(pin.eye) == 1:
        return Width("eye", width, tolerances.plate_thickness(width))
    if isinstance(lug.part, Tube) and len(pin.eye) == 2:
        return Width("eye", width, tolerances.tube_outside(width))
    if not is_close:
        return Width("eye", width, Limits(tolerances.medium(width), -tolerances.medium(width)))
    return Width("eye", width, _MACHINED_EYE, _size(lug.component, pin.placement, pin.eye_faces, _MACHINED_EYE, mate))


def _rings(assembly: Assembly, names: Sequence[str], mate: str) -> Iterator[Width]:
    """Spacers, or the flanges of bushes: the first step of each."""
    for placed in (each for each in assembly.placed if each.name in names and isinstance(each.part, Turned)):
        length = placed.part.outside[0].length  # type: ignore[attr-defined]
        axis = placed.placement @ Placement.at(z=X)
        yield Width("ring", length, _TURNED_RING, _size(placed.name, axis, (0, length), _TURNED_RING, mate))
