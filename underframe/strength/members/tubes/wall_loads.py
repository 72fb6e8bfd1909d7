"""Where stated loads, carried masses, stops and the thrust of pins bear on a tube's walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.component import Feature
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.stop import Stop
from underframe.model.geometry.contour import circle
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Point
from underframe.model.parts.tube import Tube
from underframe.strength.connections.forces.applied import pressure_cells
from underframe.strength.connections.judging import acts
from underframe.strength.members.centre_line import CentreLine
from underframe.strength.members.member import Member
from underframe.strength.members.midline import Wall, walls_of
from underframe.strength.members.tubes.footprints import IN_LINE, Patch, patch_on, round_walls

_SAME_POINT = 1e-3  # mm
_RING = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]) / 2  # for a diameter of 1
_SAME_ROW = 2  # decimals of a mm


def loose_patches(member: Member, tube: Tube, line: CentreLine) -> Iterator[Patch]:
    """Of all that is neither welded nor bolted on."""
    yield from _of_stops(member, tube, line)
    yield from _of_pins(member, tube, line)
    seen = set()
    for face, points in _loaded(member):
        gaps = np.linalg.norm(member.points[:, None] - member.local(np.array(points)), axis=2)
        own = member.pushed_by("load") & (gaps.min(axis=1) < _SAME_POINT)
        if not own.any() or own.tobytes() in seen or not (wall := _wall_under(member, tube, line, face)):
            continue
        seen.add(own.tobytes())
        patch = patch_on(member, tube, line, wall=wall, own=own, name=f"the load on {face}")
        if face.frame.is_stiff:
            yield replace(_as_spread(patch), kind="ram")
        else:
            yield _as_saddle(patch, tube) if len(points) == 1 else _as_spread(patch)


def _loaded(member: Member) -> Iterator[tuple[Feature, Sequence[Point]]]:
    """Each face with the points that stand for its load."""
    name = member.component.name
    for face in dict.fromkeys(face for case in member.load_cases for face in case.features):
        if face.component == name:
            yield face, face.spread
    pressed = (face for case in member.load_cases for load in case.loads if load.pressure for face in load.on)
    for face in dict.fromkeys(pressed):
        if face.component == name:
            yield face, [place for place, _ in pressure_cells(face)]


def _of_stops(member: Member, tube: Tube, line: CentreLine) -> Iterator[Patch]:
    for stop in (joint for joint in member.connections.values() if isinstance(joint, Stop)):
        side = stop.parts.index(member.component.name)
        own = member.pushed_by(stop.name)
        if own.any() and (wall := _wall_under(member, tube, line, stop.faces[side], stop.points[side])):
            patch = patch_on(member, tube, line, wall=wall, own=own, name=stop.name)
            _, (axes,) = line.frames(patch.places[:1, 1])
            arms = member.turned(stop.outlines[side] - stop.points[side]) @ axes.T
            outline = patch.places[0] + np.column_stack([arms[:, :2] @ wall.across, arms[:, 2]])
            yield replace(patch.reaching(outline), kind="stop")


def _of_pins(member: Member, tube: Tube, line: CentreLine) -> Iterator[Patch]:
    """The force along a pin bears on one wall at a time. A ball's bolt clamps both cheeks, which share it."""
    for joint in member.connections.values():
        if isinstance(joint, BallJoint):
            pin = joint.as_pin
            lugs = [lug for lug in pin.cheeks if lug.component == member.component.name]
            ring = joint.spacer_diameter
            share = 1 / max(len(lugs), 1)
        elif isinstance(joint, PinnedJoint):
            pin = joint
            lugs = [lug for lug in (*pin.eye, *pin.cheeks) if lug.component == member.component.name]
            ring = pin.spacer.ruling_size if pin.spacer else 0.0
            share = 1.0
        else:
            continue
        own = member.pushed_by(joint.name)
        for lug in lugs if own.any() else ():
            middle = pin.placement.point((0, 0, lug.middle))
            face = Feature(lug.component, "", replace(Frame.at(middle, pin.axis), outline=circle(lug.hole)))
            if not (wall := _wall_under(member, tube, line, face)):
                continue
            patch = patch_on(member, tube, line, wall=wall, own=own, name=joint.name)
            thrust = patch.pulls.sum(axis=1, keepdims=True) * (share, 0, 0)
            patch = Patch(joint.name, wall, patch.places[:1], thrust, np.zeros(1, dtype=bool), kind="stop")
            if not acts(thrust):
                continue
            if not ring and pin.in_double_shear and lug in pin.eye:  # it lies against a cheek
                yield _as_saddle(patch, tube)
            else:
                yield patch.reaching(patch.places[0] + max(ring, lug.hole) * _RING)


def _wall_under(member: Member, tube: Tube, line: CentreLine, face: Feature, at: Point | None = None) -> Wall | None:
    """None under an end, a hole or a flange's edge, which take a load in the plane of the walls."""
    section = tube.section
    place = member.local(np.array([at or face.middle]))
    (origin,), (axes,) = line.frames(line.along(place))
    point = ((place - origin) @ axes.T)[:, :2]
    normal = (axes @ member.turned(np.array(face.normal)))[:2]
    if face.frame.diameter or np.linalg.norm(normal) < IN_LINE:
        return None
    if section.shape == "CHS":
        return next((wall for wall, _ in round_walls(section.width, section.wall, point)), None)
    parallel = [wall for wall in walls_of(section) if abs(wall.normal @ normal) > IN_LINE]
    if not (parallel and face.frame.outline):
        return None
    wall = min(parallel, key=lambda each: each.distance_to(point)[0])
    surface = np.abs(normal) @ (section.width, section.height) / 2
    is_outermost = normal @ wall.start > surface - wall.thickness
    return wall if is_outermost or wall.distance_to(point)[0] <= wall.thickness else None


def _as_saddle(patch: Patch, tube: Tube) -> Patch:
    """It spans a wall that has two sides. On a flange it is the greatest square that has the force at its middle."""
    across, along = patch.places[0]
    width = patch.wall.width
    if patch.wall.is_outstand:
        half = max(min(across, width - across), 0.0)
        corners: Array = patch.places[0] + np.array([[-half, -half], [half, half]])
    else:
        corners = np.array([[0, along], [width, along]])
    if tube.section.is_round:
        patch = replace(patch, pulls=patch.pulls * (1, 0, 0))
    return replace(patch.reaching(corners), kind="saddle")


def _as_spread(patch: Patch) -> Patch:
    rows = np.unique(patch.places[:, 1].round(_SAME_ROW))
    pitch = float(np.median(np.diff(rows))) if len(rows) > 1 else 0.0
    return replace(patch, kind="spread", margin=pitch / 2)
