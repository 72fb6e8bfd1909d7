"""The solver's quick way, for a linkage without springs whose joints say nothing twice and leave nothing open.

A tree of joints reaches every body from the ground. Its free coordinates are the only unknowns, and the other joints
give as many equations: eight for a double wishbone with its rocker, where six for each body would make sixty.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from underframe.kinematics.linkage.coordinates import coordinate_names, cross, held, joint_frame, measure_joint
from underframe.model.geometry.placement import Array
from underframe.model.motion.linkage import FREEDOMS, GROUND, Joint, Link, Linkage, is_angle
from underframe.model.motion.sweep import Sweep

LONGEST_STEP = 0.1  # of a drive, in radians or in sizes of the linkage
JUMP = 0.3  # radians: a body that turns further in one step may have flipped
_CELL = 0.02  # in the same measure. One position in each cell is walked to, and the rest start from it
_MANY = 300  # positions
_BATCH = 1024  # positions; a batch stays within the processor's cache
_SHORTEST = 1 / 20  # of the longest step
_ITERATIONS = 10
_CLOSED = 1e-7  # mm
_WORST_CONDITION = 1e6
_AXES = (0, 1, 2, 2, 0, 1)  # of the joint's frame, for each of its freedoms


@dataclass(frozen=True, eq=False)
class _Tree:
    branches: list[Joint]  # each after the one that places its first body
    closers: list[Joint | Link]
    names: list[str]  # of the branches' free coordinates
    driven: list[int]
    unknown: list[int]
    moves: Mapping[str, Array]  # 1 for each of those coordinates that moves the body
    scale: Array  # mm for a unit of each
    centre: Array
    size: float


def solve_determinate(
    linkage: Linkage, centre: Array, size: float, positions: Array, known: Mapping[str, Array] | None
) -> Sweep | None:
    """Starts from `known` coordinates, if any. None for another kind of linkage, and for one that nearly locks."""
    if not len(positions) or not (tree := _tree(linkage, centre, size)):
        return None
    targets = positions * [math.radians(1) if drive.unit == "deg" else 1.0 for drive in linkage.drives]
    jacobian = _closure(tree, np.zeros((1, len(tree.names))))[1][0][:, tree.unknown]
    if jacobian.shape[0] != jacobian.shape[1] or np.linalg.cond(jacobian) > _WORST_CONDITION:
        return None
    side = float(np.sign(np.linalg.det(jacobian)))
    values = np.column_stack([known[n] for n in tree.names]) if known else np.zeros((len(targets), len(tree.names)))
    if not known and len(targets) > _MANY and not _seed(tree, values, targets, side):
        return None
    return _sweep(linkage, tree, positions, values) if _walk(tree, values, targets, side) else None


def _tree(linkage: Linkage, centre: Array, size: float) -> _Tree | None:
    drives = [drive.coordinate for drive in linkage.drives]
    branches: list[Joint] = []
    paths: dict[str, list[str]] = {GROUND: []}
    joints = [joint for joint in linkage.joints if isinstance(joint, Joint)]
    while onward := [joint for joint in joints if joint.bodies[0] in paths and joint.bodies[1] not in paths]:
        joint = min(onward, key=lambda joint: (set(drives).isdisjoint(coordinate_names(joint)), len(joint.free)))
        branches.append(joint)
        paths[joint.bodies[1]] = paths[joint.bodies[0]] + [f"{joint.name}.{f}" for f in joint.free]
    names = [f"{joint.name}.{f}" for joint in branches for f in FREEDOMS if f in joint.free]
    closers = [joint for joint in linkage.joints if joint not in branches]
    reaches_all = len(paths) == len(linkage.bodies) and set(drives) < set(names)
    if linkage.springs or not reaches_all or not any(any(held(joint)) for joint in closers):
        return None
    driven = [names.index(name) for name in drives]
    unknown = [i for i, n in enumerate(names) if n not in drives]
    moves = {body: np.array([float(name in path) for name in names]) for body, path in paths.items()}
    scale = np.array([size if is_angle(name) else 1.0 for name in names])
    return _Tree(
        branches=branches,
        closers=closers,
        names=names,
        driven=driven,
        unknown=unknown,
        moves=moves,
        scale=scale,
        centre=centre,
        size=size,
    )


def _times(frames: Array, matrix: Array) -> Array:
    return (matrix.T @ frames.reshape(4, -1)).reshape(frames.shape)


def _poses(tree: _Tree, values: Array) -> tuple[dict[str, Array], Array]:
    """Each body's poses, and the twist [position, 6, coordinate] that a millimetre of each coordinate gives."""
    count = len(values)
    # A frame is kept as [column, row, position], in which turning it is a few products of whole rows.
    frames = {GROUND: np.eye(4)[:, :3, None].repeat(count, axis=2)}
    twists = np.zeros((len(tree.names), 6, count))
    index = 0
    for joint in tree.branches:
        frame = _times(frames[joint.bodies[0]], joint_frame(joint))
        for freedom, axis in zip(FREEDOMS, _AXES, strict=True):
            if freedom not in joint.free:
                continue
            value = values[:, index]
            if is_angle(freedom):
                twists[index, :3] = cross(frame[3].T - tree.centre, frame[axis].T).T
                twists[index, 3:] = frame[axis]
                cos = np.cos(value)
                sin = np.sin(value)
                u = (axis + 1) % 3
                v = (axis + 2) % 3
                frame[u], frame[v] = cos * frame[u] + sin * frame[v], cos * frame[v] - sin * frame[u]
            else:
                twists[index, :3] = frame[axis]
                frame[3] += value * frame[axis]
            index += 1
        frames[joint.bodies[1]] = _times(frame, np.linalg.inv(joint_frame(joint)))
    poses = {body: np.empty((count, 4, 4)) for body in frames}
    for body, frame in frames.items():
        poses[body][:, :3] = frame.T
        poses[body][:, 3] = (0, 0, 0, 1)
    return poses, np.ascontiguousarray((twists / tree.scale[:, None, None]).T)


def _closure(tree: _Tree, values: Array) -> tuple[Array, Array]:
    """The gaps in the joints that close the loops, in mm, and their Jacobian."""
    poses, twists = _poses(tree, values)
    gaps = []
    gradients = []
    signs = []
    for joint in tree.closers:
        if rows := [row for row, is_held in enumerate(held(joint)) if is_held]:
            first, second = joint.bodies
            gap, gradient = measure_joint(joint, poses[first], poses[second], tree.centre, angles=rows[-1] > 2)
            if len(rows) < gap.shape[1]:
                weights = np.where(np.array(rows) > 2, tree.size, 1.0)
                gap = gap[:, rows] * weights
                gradient = gradient[:, rows] * weights[:, None]
            gaps.append(gap)
            gradients.append(gradient)
            signs += [tree.moves[second] - tree.moves[first]] * len(rows)
    return np.hstack(gaps), np.concatenate(gradients, axis=1) @ twists * np.array(signs)


def _seed(tree: _Tree, values: Array, targets: Array, side: float) -> bool:
    """Starts each position along the tangent at one nearby, from where two of Newton's steps close it."""
    cells = np.round(targets * tree.scale[tree.driven] / (_CELL * tree.size)).astype(np.int64)
    cells -= cells.min(axis=0)
    keys = np.ravel_multi_index(tuple(cells.T), tuple(cells.max(axis=0) + 1))
    _, cell, counts = np.unique(keys, return_inverse=True, return_counts=True)
    middles = np.column_stack([np.bincount(cell, column) / counts for column in targets.T])
    seeds = np.zeros((len(middles), len(tree.names)))
    if not _walk(tree, seeds, middles, side):
        return False
    jacobian = _closure(tree, seeds)[1]
    tangents = -np.linalg.solve(jacobian[..., tree.unknown], jacobian[..., tree.driven])
    onward = np.einsum("nud,nd->nu", tangents[cell], (targets - middles[cell]) * tree.scale[tree.driven])
    values[:, tree.driven] = targets
    values[:, tree.unknown] = seeds[cell][:, tree.unknown] + onward / tree.scale[tree.unknown]
    return True


def _walk(tree: _Tree, values: Array, targets: Array, side: float) -> bool:
    """Takes `values` to the targets in short steps, in place. Says whether every position got there."""
    for first in range(0, len(values), _BATCH):
        own = values[first : first + _BATCH]
        start = own[:, tree.driven]
        way = targets[first : first + _BATCH] - start
        longest = 1 / max(math.ceil(np.abs(way * tree.scale[tree.driven]).max() / (LONGEST_STEP * tree.size)), 1)
        reached = 0.0
        stride = longest
        trend = np.zeros_like(own)
        while reached < 1:
            share = 1.0 if reached + stride > 1 - 1e-9 else reached + stride
            trial = own + trend * (share - reached)
            trial[:, tree.driven] = start + way * share
            if _settle(tree, trial, side):
                trend = (trial - own) / (share - reached)
                own[:] = trial
                reached = share
            elif (stride := stride / 2) < _SHORTEST * longest:
                return False
    return True


def _settle(tree: _Tree, values: Array, side: float) -> bool:
    """Newton's method, in place. The Jacobian's determinant changes its sign on the way to a mirror solution."""
    before = values.copy()
    for _ in range(_ITERATIONS):
        gaps, jacobian = _closure(tree, values)
        jacobian = jacobian[..., tree.unknown]
        try:
            movement = np.linalg.solve(jacobian, gaps[..., None])[..., 0]
        except np.linalg.LinAlgError:
            return False
        values[:, tree.unknown] -= movement / tree.scale[tree.unknown]
        if not np.abs((values - before) * tree.scale).max() < JUMP * tree.size:
            return False
        if np.abs(movement).max() ** 2 < _CLOSED:  # a step leaves an error of its square over a lever's length
            return bool((np.linalg.det(jacobian) * side > 0).all())
    return False


def _sweep(linkage: Linkage, tree: _Tree, positions: Array, values: Array) -> Sweep:
    """Without springs, no joint carries any force."""
    count = len(values)
    poses = {body: np.empty((count, 4, 4)) for body in linkage.bodies}
    coordinates = {name: np.zeros(count) for joint in linkage.joints for name in coordinate_names(joint)}
    efforts = dict.fromkeys(coordinates, np.zeros(count))
    coordinates |= dict(zip(tree.names, values.T, strict=True))
    for batch in (slice(first, first + _BATCH) for first in range(0, count, _BATCH)):
        own = _poses(tree, values[batch])[0]
        for body, pose in own.items():
            poses[body][batch] = pose
        for joint in tree.closers:
            measured = measure_joint(joint, own[joint.bodies[0]], own[joint.bodies[1]], tree.centre)[0]
            for name, column in zip(coordinate_names(joint), measured.T, strict=True):
                coordinates[name][batch] = column
    forces = dict.fromkeys((joint.name for joint in linkage.joints), np.zeros((count, 3)))
    return Sweep(
        linkage=linkage, positions=positions, poses=poses, coordinates=coordinates, efforts=efforts, forces=forces
    )
