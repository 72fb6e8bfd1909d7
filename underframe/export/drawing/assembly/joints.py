"""Sections through an assembly's joints, which show the order in which bolts, bushes and spacers go on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import balloons, callout
from underframe.export.drawing.assembly.bolt_tables import alike_groups, in_newton_metres, kits_of, names_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.marks import RISING, Pen
from underframe.export.drawing.views.hidden_lines import Body, seen
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Sight, View
from underframe.model.assembly import Placed
from underframe.model.geometry.placement import Array, X, Y, Z, as_point, square_to
from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Turned
from underframe.model.result import Result

_IN_LINE = 0.01  # mm between axes that are one
_NEIGHBOURS = 60.0  # mm along the axis: parts that are farther apart are in different joints
_SHAFT = 8.0  # diameters: a longer part runs on from one joint to the next
_MARGIN = 14.0  # mm that is shown round a joint
_OFF_PLANE = 0.003  # the cut is this far off the axis, where no vertex of a mesh lies
_UPRIGHT = 0.9  # cosine
_SNAP = 1e-4
_LEAST_LENGTH = 35.0  # on the paper
_MOST_JOINTS = 9
_PITCHES = (2.0, 1.2, 3.0)


@dataclass(frozen=True)
class _Joint:
    parts: Sequence[Placed]
    sight: Sight  # with the axis running right
    window: shapely.Polygon
    axis: complex
    slices: Mapping[Placed, shapely.Geometry]


@dataclass(frozen=True)
class _Kind:
    """Joints that one section stands for."""

    stacks: Sequence[list[Placed]]
    name: str = ""  # of the connections, where the design states them


def torque_of(placed: Placed) -> str:
    return in_newton_metres(placed.torque or 0.0)


def shared_name(group: Sequence[Placed]) -> str:
    """The words that all their names have, or failing that all the names."""
    names = [placed.name.split("-") for placed in group]
    shared = [word for word in names[0] if all(word in name for name in names)]
    return " ".join(shared) or ", ".join(placed.name for placed in group)


def _kinds(result: Result, bodies: Mapping[Placed, list[Body]]) -> list[_Kind]:
    """The groups of bolts that the design states, and then what is found on one axis among the other parts."""
    assembly = result.assembly
    stated = [
        _Kind([kit for group in groups for kit in kits_of(assembly, group)], names_of(groups))
        for groups in alike_groups(assembly)
    ]
    known = {placed for kind in stated for stack in kind.stacks for placed in stack}
    found: dict[tuple[int, ...], list[list[Placed]]] = {}
    for stack in _stacks([placed for placed in assembly.fitted if placed not in known], bodies):
        found.setdefault(tuple(sorted(result.item(placed.part).number for placed in stack)), []).append(stack)
    return [*stated, *map(_Kind, sorted(found.values(), key=lambda alike: -len({placed.part for placed in alike[0]})))]


def joint_contents(result: Result, bodies: Mapping[Placed, list[Body]]) -> Iterator[Content]:
    kinds = _kinds(result, bodies)
    stacked = {placed for kind in kinds for stack in kind.stacks for placed in stack}
    for first in range(0, len(kinds), _MOST_JOINTS):
        joints = [(_joint(kind.stacks[0], bodies, stacked), kind) for kind in kinds[first : first + _MOST_JOINTS]]
        sizes = [np.ptp(np.reshape(joint.window.bounds, (2, 2)), axis=0) for joint, _ in joints]
        scales = scales_for((float(min(size[0] for size in sizes)), _LEAST_LENGTH), most=2.0)
        notes = ["Sections through the joints. Bolts and shafts are not hatched. Thin outlines are not supplied."]
        width, height = np.max(sizes, axis=0).tolist()
        yield Content(
            figures=partial(_figures, result, joints),
            size=(2 * width, 2 * height),
            scales=scales,
            tables=(),
            notes=notes,
            papers=LARGE_PAPERS,
        )


def _reach(placed: Placed, bodies: Mapping[Placed, list[Body]], sight: Sight) -> Array:
    points = seen(np.concatenate([body.vertices for body in bodies[placed]]), sight)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _sight_along(placed: Placed) -> Sight:
    axis = placed.placement.direction(X)
    return Sight(axis, as_point(square_to(axis, Z if abs(axis[2]) < _UPRIGHT else Y)))


def _is_shaft(placed: Placed) -> bool:
    return isinstance(placed.part, Turned) and placed.part.length > _SHAFT * placed.part.diameter


def _is_solid(placed: Placed) -> bool:
    """No hole runs through it: a pin, or a shaft however short."""
    return isinstance(placed.part, Turned) and not min((step.diameter for step in placed.part.bore), default=0)


def _stacks(parts: Sequence[Placed], bodies: Mapping[Placed, list[Body]]) -> Iterator[list[Placed]]:
    """Turned and bought parts that follow one another on one axis, which is their own x."""
    waiting = [p for p in parts if isinstance(p.part, Turned | Bought) and not _is_shaft(p)]
    while waiting:
        sight = _sight_along(waiting[0])
        centre = waiting[0].placement.origin
        in_line = [
            placed
            for placed in waiting
            if abs(np.dot(placed.placement.direction(X), sight.right)) > 1 - _SNAP
            and np.linalg.norm(np.cross(np.subtract(placed.placement.origin, centre), sight.right)) < _IN_LINE
        ]
        waiting = [placed for placed in waiting if placed not in in_line]
        spans = {placed: _reach(placed, bodies, sight)[:, 0] for placed in in_line}
        stacks: list[list[Placed]] = []
        for placed in sorted(in_line, key=lambda each: spans[each][0]):
            if not stacks or spans[placed][0] > max(spans[each][1] for each in stacks[-1]) + _NEIGHBOURS:
                stacks.append([])
            stacks[-1].append(placed)
        yield from (stack for stack in stacks if len(stack) > 1)


def _joint(stack: list[Placed], bodies: Mapping[Placed, list[Body]], stacked: set[Placed]) -> _Joint:
    first = next((placed for placed in stack if placed.torque is not None), stack[0])
    sight = _sight_along(first)
    reaches = np.concatenate([_reach(placed, bodies, sight) for placed in stack])[:, :2]
    low = reaches.min(axis=0) - (_MARGIN / 2, _MARGIN)
    high = reaches.max(axis=0) + np.array([_MARGIN / 2, _MARGIN])
    window = shapely.box(*low, *high)
    plane = float(np.dot(first.placement.origin, sight.towards)) + _OFF_PLANE
    slices = {}
    for placed, own in bodies.items():
        pieces = [piece for body in own for piece in _slice(body, sight, plane, window)]
        # A bolt that only happens to lie in the plane is no part of this joint, but a key is.
        stray = isinstance(placed.part, Bought) and (placed in stacked or placed.torque is not None)
        if pieces and (placed in stack or not stray):
            slices[placed] = shapely.GeometryCollection(pieces)
    return _Joint(stack, sight, window, sight.flat(first.placement.origin), slices)


def _slice(body: Body, sight: Sight, plane: float, window: shapely.Polygon) -> list[shapely.Polygon]:
    points = seen(body.vertices, sight) - (0, 0, plane)
    if not shapely.box(*points.min(axis=0)[:2], *points.max(axis=0)[:2]).intersects(window):
        return []
    # With each edge's ends in one order, both of its triangles find the very same crossing.
    edges = np.sort(np.stack([body.triangles, np.roll(body.triangles, -1, axis=1)], axis=2), axis=2).reshape(-1, 2)
    ahead = points[:, 2] > 0
    a, b = points[edges[ahead[edges[:, 0]] != ahead[edges[:, 1]]]].transpose(1, 0, 2)
    if not len(a):
        return []
    crossings = (a + (b - a) * (a[:, 2] / (a[:, 2] - b[:, 2]))[:, None])[:, :2]
    metal = shapely.build_area(shapely.multilinestrings(crossings.reshape(-1, 2, 2))).simplify(10 * _OFF_PLANE)
    return [piece for piece in shapely.get_parts(metal) if piece.intersects(window)]


def _figures(result: Result, joints: Sequence[tuple[_Joint, _Kind]], scale: float, room: float) -> list[Figure]:
    return [Figure(_view(result, joint, kind, scale)) for joint, kind in joints]


def _view(result: Result, joint: _Joint, kind: _Kind, scale: float) -> View:
    view = View(scale, joint.sight, window=joint.window)
    left, _, right, _ = joint.window.bounds
    for index, (placed, metal) in enumerate(joint.slices.items()):
        pen: Pen = "thin" if placed.context else "outline"
        for ring in shapely.get_rings(shapely.get_parts(metal)):
            view.path([complex(*point) for point in ring.coords], pen)
        if not (placed.context or placed.torque is not None or _is_shaft(placed) or _is_solid(placed)):
            for piece in metal.geoms:
                view.hatch(piece, RISING * 1j**index, _PITCHES[index % len(_PITCHES)])
    view.axis(complex(left, joint.axis.imag), complex(right, joint.axis.imag))
    view.occupy(joint.window)
    labelled = set()
    for placed, metal in joint.slices.items():
        if (kind.name or not placed.context) and placed.part not in labelled:
            labelled.add(placed.part)
            inside = [piece.intersection(joint.window) for piece in metal.geoms]
            points = shapely.get_coordinates(shapely.point_on_surface(inside)).tolist()
            aims = [Aim(view.paper(complex(*point)), on_face=True) for point in points]
            label = callout(placed.name) if placed.context else balloons([result.item(placed.part).number])
            add_leader(view, aims, label)
    alike = kind.stacks
    bolts = [next((placed for placed in stack if placed.torque is not None), stack[0]) for stack in alike]
    torques = dict.fromkeys(torque_of(bolt) for bolt in bolts if bolt.torque is not None)
    guessed = shared_name(bolts)
    name = (kind.name or guessed[0].upper() + guessed[1:]) + (f", {' or '.join(torques)} N·m" if torques else "")
    view.caption(name + (f", {len(alike)} places" if len(alike) > 1 else ""))
    return view
