"""A sleeve as a design states it: where its bore bears, and how it moves."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.model.assembly import Contact
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.sleeve import LEVELS, Land, Sleeve
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Edge, circle
from underframe.model.geometry.edges import anticlockwise
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement, as_point
from underframe.model.motion.linkage import Drive, Freedom, Joint

MOST_PLAY = 1.0  # mm on each side, over which a bore counts as bearing
_ROUND_THE_BORE = 72  # points
_MOSTLY_ROUND = 0.6  # of a bore's outline
_AHEAD = 1e-4  # share of an edge, to find its direction by
_FREEDOMS: dict[str, tuple[Freedom, ...]] = {"slide": ("slide",), "turn": ("turn",)}


def sleeve(
    a: Assembling,
    name: str,
    bore: Feature,
    *,
    on: Component | Sequence[Component],
    motion: Drive | None = None,
    takes_thrust: bool = False,
) -> None:
    """A `bore` with up to 1 mm of play `on` the parts that pass through it. It only presses, without friction.

    The bore is a hole, or a `Frame` with an outline and a depth in mm. Flats in a round one are keys, which hold only
    a torque. The `motion` drives the coordinate "JOINT.slide" or "JOINT.turn". A sleeve that `takes_thrust` is also
    held along its axis, by something that is not checked here.
    """
    bench = bench_of(a)
    with stating("sleeve", name):
        frame = bore.frame
        if not frame.depth or not (frame.diameter or frame.outline):
            raise ShapeError(f"{bore} is no bore. Give a hole, or a face with an outline and a depth.")
        shafts = [bench.component(each) for each in ([on] if isinstance(on, Component) else on)]
        lands = tuple(_lands(frame, shafts))
        joint = Sleeve(
            name=name,
            parts=(bore.component, *(shaft.name for shaft in shafts)),
            placement=frame.placement @ Placement.at((0, 0, -frame.depth / 2)),
            width=frame.depth,
            lands=lands,
            takes_thrust=takes_thrust,
        )
        _link(bench, joint, motion)
    bench.connect(joint)


def _lands(bore: Frame, shafts: Sequence[Component]) -> Iterator[Land]:
    """On several parts, each face is a land of its own, so that it can lift off. A round bore's flats only key it."""
    outline = anticlockwise(bore.outline or circle(bore.diameter))
    along = {edge: _along(edge, bore, pitch=outline.length / _ROUND_THE_BORE) for edge in outline.edges()}
    faces = list(along.values())
    if len(shafts) == 1:
        is_round = sum(edge.length for edge in along if edge.bulge) > _MOSTLY_ROUND * outline.length
        keys = [face for edge, face in along.items() if is_round and not edge.bulge]
        faces = [_as_one([face for face in faces if face not in keys], "all round")]
        faces += [_as_one(keys, "key")] if keys else []
    for shaft in shafts:
        touching = [land for face in faces if len((land := _on(shaft, face)).points)]
        if not touching:
            raise ShapeError(f"{shaft.name} does not come within {MOST_PLAY:g} mm of its bore.")
        yield from touching


def _along(edge: Edge, bore: Frame, *, pitch: float) -> Land:
    count = math.ceil(edge.length / pitch)
    shares = (np.arange(count) + 0.5) / count
    places = np.array([edge.at(share) for share in shares])
    ahead = np.array([np.subtract(edge.at(share + _AHEAD), edge.at(share - _AHEAD)) for share in shares])
    inwards = ahead[:, ::-1] * (-1, 1) / np.linalg.norm(ahead, axis=1, keepdims=True)
    levels = -bore.depth * (np.arange(LEVELS) + 0.5) / LEVELS
    return Land(
        component="",
        points=bore.placement.apply(np.vstack([np.insert(places, 2, level, axis=1) for level in levels])),
        normals=np.tile(inwards @ bore.placement.matrix[:3, :2].T, (LEVELS, 1)),
        areas=np.full(LEVELS * count, edge.length / count * bore.depth / LEVELS),
        kind="face",
    )


def _as_one(faces: Sequence[Land], kind: Literal["all round", "key"]) -> Land:
    return Land(
        component="",
        points=np.vstack([face.points for face in faces]),
        normals=np.vstack([face.normals for face in faces]),
        areas=np.concatenate([face.areas for face in faces]),
        kind=kind,
    )


def _on(shaft: Component, face: Land) -> Land:
    bears: Array = shaft.metal.contains(face.points + MOST_PLAY * face.normals)
    return replace(
        face, component=shaft.name, points=face.points[bears], normals=face.normals[bears], areas=face.areas[bears]
    )


def _link(bench: Bench, joint: Sleeve, motion: Drive | None) -> None:
    """A positive motion is along or about the vehicle axis that is nearest to the bore's."""
    moving, fixed = (bench.components[name].body for name in joint.parts[:2])
    if moving == fixed:
        if motion:
            raise ShapeError(f"it has a motion, but {joint.parts[0]} is on the body of {joint.parts[1]}. Give it one.")
        return
    name, _, freedom = motion.coordinate.rpartition(".") if motion else (joint.name, "", "")
    if motion and freedom not in _FREEDOMS:
        raise ShapeError(f'its motion drives "{motion.coordinate}". Use "{joint.name}.slide" or "{joint.name}.turn".')
    axis = np.multiply(joint.axis, np.sign(max(joint.axis, key=abs))) + 0.0
    bench.joints.append(Joint(name, (fixed, moving), joint.centre, _FREEDOMS.get(freedom, ()), as_point(axis)))
    bench.drives += [motion] if motion else []
    bench.contacts += [Contact(joint.parts[0], shaft, "its bore bears on it") for shaft in joint.parts[1:]]
