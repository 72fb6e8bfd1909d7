"""From a joint to its element model."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.analyses.analysis import Proof
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ComputeError
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import ORIGIN, Array, Placement, Point, as_point
from underframe.model.parts.tube import Tube
from underframe.strength.connections.elements.division.cut_faces import along_the_walls
from underframe.strength.connections.elements.joints import CUT, Joint, is_left_out
from underframe.strength.connections.elements.kinds import Pieces, in_elements
from underframe.strength.connections.elements.shapes import Shapes, as_tested, shape_among
from underframe.strength.connections.elements.trials import with_gauges
from underframe.strength.connections.forces.beams import continued_flexibility
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.judging import NO_FORCE
from underframe.strength.connections.mechanics import Push
from underframe.strength.connections.seats.sleeves import SleeveMechanics
from underframe.strength.fe.joints.model import Body, Hold, JointModel, Loading, Shape
from underframe.strength.members.centre_line import centre_line

_IN_A_PLATE = 2.0  # thicknesses round a point, over which its load or its hold is spread
_STEPS = 3  # of a test, unless it needs more
_IN_A_TUBE = 0.75  # diagonals of the section


def model_of(joint: Joint, whole: Whole, shapes: Shapes) -> JointModel:
    """`shapes` are those that have been made so far."""
    rigid = joint.rigid
    bodies = []
    tested: dict[Shape, Shape] = {}
    for name, component in joint.components.items():
        shape = shape_among(shapes, component.part, joint.spans.get(name))
        if joint.test:
            shape = tested.setdefault(shape, as_tested(shape, component.part))
        bodies.append(Body(name, shape, component.placement, is_rigid=name in rigid))
    index = {body.name: number for number, body in enumerate(bodies)}
    reaches = {body.name: _reach(joint.components[body.name], body.shape) for body in bodies}

    pieces = Pieces(joint, whole.assembly.components, index, bodies)
    for connection in joint.connections:
        in_elements(connection).add_to(pieces)
    rows = list(joint.rows)
    cycling = [tuple(rows.index(row) for row in case.states if row in rows) for case in whole.states.cycling]
    to_failure = (number for number, row in enumerate(rows) if whole.each_state[row].is_raised)
    rams = _rams(whole, rows) | _bores(whole)
    model = JointModel(
        title=joint.title,
        states=tuple(whole.states.labels[row] for row in rows),
        bodies=tuple(pieces.bodies),
        welds=tuple(pieces.welds),
        bolts=tuple(pieces.bolts),
        pins=tuple(pieces.pins),
        touches=tuple(pieces.touches),
        holds=tuple(_hold(each, joint, index, reaches) for each in joint.holds if each.name),
        loadings=tuple(each for own in _loadings(joint, index, reaches) for each in _with_rams(own, rams)),
        cycling=tuple(states for states in cycling if states),
        hot_spots=whole.assembly.reads_hot_spots,
        to_failure=next(to_failure, None),
        test=_study(joint),
    )
    return with_gauges(model, joint.gauging, whole, reaches) if joint.gauging else model


def _study(joint: Joint) -> Proof | None:
    """Its force is the sum of the loads' sizes: that of one ram, however many points share it."""
    if not (test := joint.test):
        return None
    force = sum(float(np.linalg.norm(push.forces[0].sum(axis=0))) for push in joint.pushes if push.by == "load")
    if not force > NO_FORCE:
        raise ComputeError("its loads add up to no force, so it has no movement to follow")
    return Proof((), force, test.travel, steps=_STEPS, gauges=dict(test.gauges), imperfections=test.imperfections)


def _rams(whole: Whole, rows: Sequence[int]) -> dict[Point, Array]:
    """Each of their points, and the length of line that it stands for."""
    features = {each for row in rows for load in whole.each_state[row].case.loads for each in load.on}
    strokes: dict[Point, Array] = {}
    for ram in (each for each in features if each.frame.is_stiff):
        lines = 2 if ram.frame.patch[1] else 1
        stroke = ram.frame.placement.matrix[:3, 0] * ram.frame.patch[0] * lines / len(ram.spread)
        strokes |= dict.fromkeys(ram.spread, stroke)
    return strokes


def _bores(whole: Whole) -> dict[Point, Array]:
    """Likewise. A sleeve bears on the surface too, and may press a wall in."""
    sleeves = (each for each in whole.mechanics.values() if isinstance(each, SleeveMechanics))
    return {as_point(point): each.stroke for each in sleeves for land in each.connection.lands for point in land.points}


def _with_rams(loading: Loading, rams: Mapping[Point, Array]) -> Iterator[Loading]:
    """Those of its points that are on a ram come apart. The points of other cases' loads are left out with them."""
    strokes = np.array([rams.get(tuple(point), ORIGIN) for point in loading.points.tolist()])
    is_on = strokes.any(axis=1)
    if not is_on.any():
        yield loading
        return
    acts = loading.forces.any(axis=(0, 2)) | loading.moments.any(axis=(0, 2))
    for kept, own in ((is_on, strokes[is_on]), (acts & ~is_on, None)):
        if kept.any():
            yield replace(
                loading,
                points=loading.points[kept],
                forces=loading.forces[:, kept],
                moments=loading.moments[:, kept],
                strokes=own,
            )


def _reach(component: Component, shape: Shape) -> float:
    if isinstance(component.part, Tube):
        return _IN_A_TUBE * math.hypot(component.part.section.width, component.part.section.height)
    return _IN_A_PLATE * shape.thickness


def _hold(feature: Feature, joint: Joint, index: Mapping[str, int], reaches: Mapping[str, float]) -> Hold:
    """A tube is held in its whole section there, as in the quick method."""
    component = joint.components[feature.component]
    reach = reaches[component.name]
    if not isinstance(component.part, Tube) or feature.name in ("start", "end"):
        section = reach if isinstance(component.part, Tube) else 0.0
        return Hold(index[component.name], feature.frame, reach, section, beyond=_beyond(feature, joint))
    line = centre_line(component.part)
    origins, axes = line.frames(line.along(component.placement.local(np.array([feature.middle]))))
    frame = Frame(component.placement @ Placement.at(origins[0], axes[0, 2]))
    return Hold(index[component.name], frame, reach, section=reach)


def _beyond(end: Feature, joint: Joint) -> Array | None:
    tube = joint.components[end.component].part
    for each in joint.test.continuations if joint.test else ():
        if str(each.end) == str(end) and each.length and isinstance(tube, Tube):
            ways = np.array([(*end.frame.up, *ORIGIN), (*end.normal, *ORIGIN), (*ORIGIN, *end.frame.right)])
            return ways @ continued_flexibility(tube, end.frame, each.length) @ ways.T
    return None


def _loadings(joint: Joint, index: Mapping[str, int], reaches: Mapping[str, float]) -> Iterator[Loading]:
    for push in (each for each in joint.pushes if each.component not in joint.rigid):
        loading = _loading(push, index, reaches)
        yield from along_the_walls(joint.components[push.component], loading) if push.by == CUT else [loading]


def _loading(push: Push, index: Mapping[str, int], reaches: Mapping[str, float]) -> Loading:
    return Loading(
        body=index[push.component],
        points=push.points,
        forces=push.forces,
        moments=push.moments,
        reach=reaches[push.component],
        is_propped=is_left_out(push),
    )
