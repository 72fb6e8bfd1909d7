"""The joints that an assembly is solved as: one for each cluster of parts, in each pose that governs.

A cluster that is too large is split further. A proof test is a joint of its own. It is never split, nor is a
cluster that has gauges.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.connections.linking import linked
from underframe.model.geometry.placement import Placement
from underframe.model.shortening import first_names
from underframe.strength.connections.elements.division.governing import governing
from underframe.strength.connections.elements.division.splitting import split
from underframe.strength.connections.elements.joints import Joint, in_states, is_left_out, relative_pose
from underframe.strength.connections.elements.proof import MODELLED
from underframe.strength.connections.elements.shapes import Shapes
from underframe.strength.connections.forces.whole import Whole

_SAME_POSE = 5  # decimals
_NAMED = 3


def joints_of(whole: Whole, shapes: Shapes | None = None) -> list[Joint]:
    """`shapes` are those that have been made so far."""
    shapes = {} if shapes is None else shapes
    modelled = [each for each in whole.assembly.connections if isinstance(each, MODELLED)]
    clusters = [joint for cluster in _clusters(modelled) for joint in _in_each_pose(whole, cluster)]
    gauging = whole.assembly.gauging
    gauged = [cluster for cluster in clusters if gauging and gauging.part in cluster.components]
    joints = [joint for cluster in clusters if cluster not in gauged for joint in split(whole, cluster, shapes)]
    named = _named(whole, [joint for joint in joints if set(joint.components) - joint.rigid])
    named += [replace(each, name=gauging.name, title=gauging.title, gauging=gauging) for each in gauged if gauging]
    return [*named, *_tested(whole, modelled)]


def _tested(whole: Whole, modelled: Sequence[Connection]) -> Iterator[Joint]:
    """All that hangs together with what each test loads."""
    for row, state in enumerate(whole.each_state):
        if test := state.case.test:
            loaded = {feature.component for load in state.case.loads for feature in load.on}
            clusters = _clusters([each for each in modelled if not set(each.parts) & set(test.without)])
            connections = tuple(each for own in clusters if any(loaded & set(one.parts) for one in own) for each in own)
            joint = _joint(whole, connections, [row])
            pushes = tuple(push for push in joint.pushes if not is_left_out(push))
            if loaded <= set(joint.components) - joint.rigid:
                yield replace(joint, name=state.case.name, title=test.title, pushes=pushes, test=test)


def _clusters(connections: Sequence[Connection]) -> list[tuple[Connection, ...]]:
    """Those that hang together by their parts, in the design's order."""
    links = [each.parts for each in connections]
    groups = linked((name for parts in links for name in parts), links)
    return [tuple(each for each in connections if each.parts[0] in group) for group in groups]


def _in_each_pose(whole: Whole, cluster: Sequence[Connection]) -> Iterator[Joint]:
    """States share a model if the same connections act in them, and no hinge has turned between them."""
    at_position = {state.position: row for row, state in enumerate(whole.each_state)}
    keys = {position: _pose_key(whole, cluster, row) for position, row in at_position.items()}
    models = {row: keys[state.position] for row, state in enumerate(whole.each_state)}
    names = {name for each in cluster for name in each.parts}
    carried = [each for own in whole.carried.values() for each in own]
    carried = [each for each in carried if names & {each.interface.first, each.interface.second}]
    alike = defaultdict(list)
    for row in governing(whole, carried, models):
        if not whole.each_state[row].case.test:
            alike[models[row]].append(row)
    for rows in alike.values():
        for connections in _clusters([each for each in cluster if _acts(whole, each.name, rows[0])]):
            yield _joint(whole, connections, rows)


def _poses(whole: Whole, row: int) -> Mapping[str, Placement]:
    return {body: whole.each_state[row].pose(whole.sweep, body) for body in whole.sweep.linkage.bodies}


def _acts(whole: Whole, name: str, row: int) -> bool:
    is_moving = whole.each_state[row].position is not None
    poses = _poses(whole, row)
    return any(each.interface.acts(poses, is_moving=is_moving) for each in whole.carried[name])


def _pose_key(whole: Whole, cluster: Sequence[Connection], row: int) -> Hashable:
    components = whole.assembly.components
    poses = _poses(whole, row)
    key = []
    for connection in (each for each in cluster if _acts(whole, each.name, row)):
        relative = relative_pose(poses, components[connection.parts[0]], components[connection.parts[-1]])
        key.append((connection.name, *np.round(relative.matrix, _SAME_POSE).flat))
    return tuple(key)


def _joint(whole: Whole, connections: tuple[Connection, ...], rows: list[int]) -> Joint:
    """The quick forces stand for the connections that are not meshed, and for the drives."""
    names = {name for each in connections for name in each.parts}
    meshed = {each.name for each in connections}
    idle = {name for name in whole.carried if not any(_acts(whole, name, row) for row in rows)}
    holds = [hold for hold in whole.holds if hold.component in names]
    seats = {
        each.name: face for each in whole.assembly.connections for face in each.rigid_faces if face.component in names
    }
    if len(seats) == 1 and not holds:  # one hold changes no force
        holds = list(seats.values())
        meshed |= set(seats)
    components = {name: each for name, each in whole.assembly.components.items() if name in names}
    bases = [base for name in components if (base := whole.assembly.base_for(name))]
    if len(bases) == 1 and not holds:
        components[bases[0].name] = bases[0]
        holds = list(bases[0].holding_places)
    pushes = [
        in_states(push, rows)
        for push in whole.pushes
        if push.component in names and push.by not in meshed | idle and push not in whole.equilibrium.held
    ]
    return Joint(
        name="connections",
        title="The connections",
        components=components,
        connections=connections,
        holds=tuple(holds),
        rows=tuple(rows),
        pushes=tuple(pushes),
        poses=_poses(whole, rows[0]),
    )


def _named(whole: Whole, joints: Sequence[Joint]) -> list[Joint]:
    """One alone keeps the plain name."""
    if len(joints) == 1:
        return list(joints)
    return [
        replace(joint, name=f"{joint.name}-{number}", title=_title(whole, joint))
        for number, joint in enumerate(joints, start=1)
    ]


def _title(whole: Whole, joint: Joint) -> str:
    names = first_names([each.name for each in joint.connections], _NAMED)
    title = f"The connection{'s' * (len(joint.connections) > 1)} {names}"
    positions = [whole.each_state[row].position for row in joint.rows]
    has_hinge = len({each.body for each in joint.components.values()}) > 1
    if has_hinge and None not in positions:
        return f"{title} at {whole.sweep.describe(positions[0] or 0)}"
    return title
