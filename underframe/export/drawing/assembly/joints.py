"""Sections through an assembly's joints, which show the order in which bolts, bushes and spacers go on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import ArrayLike

from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import balloons, callout
from underframe.export.drawing.assembly.axes import JointAxis, axis_of
from underframe.export.drawing.assembly.bolt_tables import alike_groups, bolt_notes, in_newton_metres, kits_of, names_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.lettering import ratio
from underframe.export.drawing.sheet.marks import RISING
from underframe.export.drawing.sheet.panels import Panel
from underframe.export.drawing.views.hidden_lines import Body, seen
from underframe.export.drawing.views.layout import Content, Figure
from underframe.export.drawing.views.slices import slice_of
from underframe.export.drawing.views.view import Sight, View
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.bushed import RubberJoint
from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import PinnedJoint
from underframe.model.connections.seat import BearingSeat
from underframe.model.connections.sleeve import Sleeve
from underframe.model.geometry.placement import Array, X, Y, Z, as_point, square_to
from underframe.model.parts.part import Bought
from underframe.model.parts.spring_bar import SpringBar
from underframe.model.parts.turned import Turned
from underframe.model.result import Result
from underframe.model.shortening import first_names
from underframe.model.workshop.order import hardware_of
from underframe.parts.ball_joints import RodEnd

_IN_LINE = 0.01  # mm between axes that are one
_NEIGHBOURS = 60.0  # mm along the axis: parts that are farther apart are in different joints
_SHAFT = 8.0  # diameters: a longer part runs on from one joint to the next
_MARGIN = 10.0  # mm that is shown round a joint
_UPRIGHT = 0.9  # cosine
_SNAP = 1e-4
_SCALES = (2.0, 1.0, 0.5, 0.2, 0.1)
_LARGEST = (170.0, 115.0)  # of a section on the paper
_ROUND_A_HEAD = 1.5  # mm
_NAMED = 2  # joints in a caption
_PITCHES = (2.0, 1.2, 3.0)


@dataclass(frozen=True)
class _Kind:
    """Joints that one section stands for."""

    stacks: Sequence[list[Placed]]
    name: str = ""  # of the connections, where the design states them
    connection: Connection | None = None  # the first of those, unless they are groups of bolts


@dataclass(frozen=True)
class _Joint:
    kind: _Kind
    sight: Sight  # with the axis running right
    window: shapely.Polygon
    axis: complex
    slices: Mapping[Placed, shapely.Geometry]


def torque_of(placed: Placed) -> str:
    return in_newton_metres(placed.torque or 0.0)


def shared_name(group: Sequence[Placed]) -> str:
    """The words that all their names have, or failing that all the names."""
    names = [placed.name.split("-") for placed in group]
    shared = [word for word in names[0] if all(word in name for name in names)]
    return " ".join(shared) or ", ".join(placed.name for placed in group)


def _kinds(result: Result, bodies: Mapping[Placed, list[Body]]) -> list[_Kind]:
    """The connections that the design states, and then what is found on one axis among the other parts."""
    assembly = result.assembly
    stated = [
        _Kind([kit for group in groups for kit in kits_of(assembly, group)], names_of(groups))
        for groups in alike_groups(assembly)
    ]
    stated += _of_connections(assembly)
    known = {placed for kind in stated for stack in kind.stacks for placed in stack}
    seats = [axis for each in assembly.connections if isinstance(each, BearingSeat) and (axis := axis_of(each))]
    known |= {placed for placed in assembly.fitted for axis in seats if _is_on(placed, axis)}
    found: dict[tuple[int, ...], list[list[Placed]]] = {}
    for stack in _stacks([placed for placed in assembly.fitted if placed not in known], bodies):
        found.setdefault(tuple(sorted(result.item(placed.part).number for placed in stack)), []).append(stack)
    return [*stated, *map(_Kind, sorted(found.values(), key=lambda alike: -len({placed.part for placed in alike[0]})))]


def _of_connections(assembly: Assembly) -> Iterator[_Kind]:
    alike = defaultdict(list)
    for connection in assembly.connections:
        if (axis := axis_of(connection)) and not isinstance(connection, BoltGroup | Sleeve):
            stack = list(hardware_of(assembly, connection))
            key = (type(connection), round(axis.length, 1), axis.diameter, *(placed.part for placed in stack))
            alike[key].append((connection, stack))
    for group in alike.values():
        yield _Kind([stack for _, stack in group], ", ".join(each.name for each, _ in group), group[0][0])


def joint_contents(result: Result, bodies: Mapping[Placed, list[Body]], tables: Sequence[Panel]) -> Iterator[Content]:
    kinds = _kinds(result, bodies)
    stacked = {placed for kind in kinds for stack in kind.stacks for placed in stack}
    figures = [Figure(_view(result, _joint(kind, bodies, stacked))) for kind in kinds]
    if figures or tables:
        yield Content(
            figures=lambda scale, room: figures,
            size=(1, 1),
            scales=(1.0,),
            tables=tables,
            notes=[
                "Sections through the joints. Bolts and shafts are not hatched. Thin outlines are not supplied.",
                *bolt_notes(result.assembly),
            ],
            papers=LARGE_PAPERS,
            to_scale=False,
            unscaled="noted",
        )


def _reach(placed: Placed, bodies: Mapping[Placed, list[Body]], sight: Sight) -> Array:
    points = seen(np.concatenate([body.vertices for body in bodies[placed]]), sight)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _sight_along(placed: Placed) -> Sight:
    axis = placed.placement.direction(X)
    return Sight(axis, as_point(square_to(axis, Z if abs(axis[2]) < _UPRIGHT else Y)))


def _is_shaft(placed: Placed) -> bool:
    is_long = isinstance(placed.part, Turned) and placed.part.length > _SHAFT * placed.part.diameter
    return is_long or isinstance(placed.part, SpringBar)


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


def _joint(kind: _Kind, bodies: Mapping[Placed, list[Body]], stacked: set[Placed]) -> _Joint:
    stack = kind.stacks[0]
    axis = kind.connection and axis_of(kind.connection)
    if kind.connection and axis:
        sight = _sight_through(kind.connection, axis, stack)
        centre = axis.centre
        on_axis = [placed for placed in bodies if _is_on(placed, axis) and not _is_shaft(placed)]
        held = [placed for placed in stack if not isinstance(placed.part, RodEnd)]
        held += on_axis if isinstance(kind.connection, BearingSeat) else []
        radius = max(axis.diameter, _head(kind.connection)) / 2
        bores = [np.add(seen(np.array(axis.ends), sight), (0, side * radius, 0)) for side in (1, -1)]
    else:
        first = next((placed for placed in stack if placed.torque is not None), stack[0])
        sight = _sight_along(first)
        centre = first.placement.origin
        held = stack
        bores = []
    reaches = np.concatenate([*bores, *(_reach(placed, bodies, sight) for placed in held)])[:, :2]
    if axis and isinstance(kind.connection, BearingSeat):  # a hub's flange would make it small
        level = sight.flat(centre).imag
        reaches[:, 1] = reaches[:, 1].clip(level - axis.diameter / 2, level + axis.diameter / 2)
    margin = np.array([_MARGIN / 2, _MARGIN])
    window = shapely.box(*reaches.min(axis=0) - margin, *reaches.max(axis=0) + margin)
    plane = float(np.dot(centre, sight.towards))
    slices = {}
    for placed, own in bodies.items():
        pieces = [piece for body in own for piece in slice_of(body, sight, plane, window)]
        # A bolt that only happens to lie in the plane is no part of this joint, but a key is.
        stray = isinstance(placed.part, Bought) and (placed in stacked or placed.torque is not None)
        if pieces and (placed in stack or placed in held or not stray):
            slices[placed] = shapely.GeometryCollection(pieces)
    return _Joint(kind, sight, window, sight.flat(centre), slices)


def _is_on(placed: Placed, axis: JointAxis) -> bool:
    """Whether it is a made or bought round part on that line, and near the joint."""
    apart = np.subtract(placed.placement.origin, axis.centre)
    is_near = np.linalg.norm(np.cross(apart, axis.direction)) < _IN_LINE and np.linalg.norm(apart) < 2 * axis.length
    return bool(is_near and not placed.context and isinstance(placed.part, Turned | Bought))


def _head(connection: Connection) -> float:
    """The diameter of what is round a ball."""
    if not isinstance(connection, BallJoint):
        return 0.0
    return getattr(connection.size, "head_diameter", connection.size.ring_diameter)


def _sight_through(connection: Connection, axis: JointAxis, stack: Sequence[Placed]) -> Sight:
    """Its plane takes in a rod end's shank, or cuts across the cotter that keeps a pin in."""
    hint: ArrayLike = Z if abs(axis.direction[2]) < _UPRIGHT else Y
    if isinstance(connection, BallJoint) and connection.shank:
        hint = connection.shank.direction
    elif isinstance(connection, PinnedJoint):
        across = [np.cross(axis.direction, placed.placement.direction(X)) for placed in stack]
        hint = next((way for way in across if np.linalg.norm(way) > _UPRIGHT), hint)
    return Sight(axis.direction, as_point(square_to(axis.direction, hint)))


def _ball(joint: _Joint) -> list[shapely.Geometry]:
    """And the race round it. It turns with the bolt and not with its housing, so no solid has either."""
    connection = joint.kind.connection
    if not isinstance(connection, BallJoint) or isinstance(connection, RubberJoint):
        return []
    size = connection.size
    centre = joint.sight.flat(connection.centre)
    x = centre.real
    y = centre.imag
    sphere = shapely.Point(x, y).buffer(size.ball_diameter / 2)
    between_faces = shapely.box(
        x - size.ball_width / 2, y - size.ball_diameter, x + size.ball_width / 2, y + size.ball_diameter
    )
    bore = shapely.box(x - size.ball_width, y - size.bore / 2, x + size.ball_width, y + size.bore / 2)
    along = joint.sight.flat(connection.housing_axis) * size.housing_width / 2
    ring = shapely.LineString([(end.real, end.imag) for end in (centre - along, centre + along)])
    race = ring.buffer(size.ball_diameter / 2, cap_style="flat").difference(sphere)
    return [sphere.intersection(between_faces).difference(bore), race]


def _hatched(placed: Placed, metal: shapely.Geometry, joint: _Joint) -> shapely.Geometry:
    """ISO 128-3: not a bolt, a pin or a shaft along its length, nor a rod end's shank."""
    if placed.context or placed.torque is not None or _is_shaft(placed) or _is_solid(placed):
        return shapely.Polygon()
    if isinstance(placed.part, RodEnd):
        centre = joint.sight.flat(placed.placement.origin)
        head = shapely.Point(centre.real, centre.imag).buffer(placed.part.size.head_diameter / 2 + _ROUND_A_HEAD)
        return shapely.GeometryCollection([piece.intersection(head) for piece in metal.geoms])
    return metal


def _view(result: Result, joint: _Joint) -> View:
    left, bottom, right, top = joint.window.bounds
    fitting = (
        each for each in _SCALES if each * (right - left) <= _LARGEST[0] and each * (top - bottom) <= _LARGEST[1]
    )
    view = View(next(fitting, _SCALES[-1]), joint.sight, window=joint.window)
    cut = [(metal, _hatched(placed, metal, joint), placed.context) for placed, metal in joint.slices.items()]
    cut += [(metal, metal, False) for metal in _ball(joint)]
    for index, (metal, hatched, is_given) in enumerate(cut):
        for ring in shapely.get_rings(shapely.get_parts(metal)):
            view.path([complex(*point) for point in ring.coords], "thin" if is_given else "outline")
        for piece in shapely.get_parts(hatched):
            view.hatch(piece, RISING * 1j**index, _PITCHES[index % len(_PITCHES)])
    view.axis(complex(left, joint.axis.imag), complex(right, joint.axis.imag))
    view.occupy(joint.window)

    aims: dict[str | int, list[Aim]] = defaultdict(list)
    for placed, metal in joint.slices.items():
        if joint.kind.name or not placed.context:
            inside = [piece.intersection(joint.window) for piece in metal.geoms]
            points = shapely.get_coordinates(shapely.point_on_surface(inside)).tolist()
            label = placed.name if placed.context else result.item(placed.part).number
            aims[label] += [Aim(view.paper(complex(*point)), on_face=True) for point in points]
    for label, own in aims.items():
        add_leader(view, own, callout(label) if isinstance(label, str) else balloons([label]))
    view.caption(*_caption(joint.kind, view.scale))
    return view


def _caption(kind: _Kind, scale: float) -> tuple[str, str]:
    bolts = [
        next((placed for placed in stack if placed.torque is not None), stack[0]) for stack in kind.stacks if stack
    ]
    torques = " or ".join(dict.fromkeys(torque_of(bolt) for bolt in bolts if bolt.torque is not None))
    name = kind.name or shared_name(bolts).capitalize()
    facts = [f"{torques} N·m" * bool(torques), f"{len(kind.stacks)} places" * (len(kind.stacks) > 1), ratio(scale)]
    return first_names(name.split(", "), _NAMED), ", ".join(filter(None, facts))
