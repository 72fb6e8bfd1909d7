"""Solves a linkage at many positions at once: the least spring energy that its joints and drives allow.

Each position is reached in short steps from one already solved, which keeps it on the branch it was assembled on.
"""

import itertools
import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.kinematics.linkage.coordinates import coordinate_names, held, joint_points, measure
from underframe.kinematics.linkage.determinate import JUMP, LONGEST_STEP, solve_determinate
from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.model.motion.linkage import Drive, Linkage, is_angle
from underframe.model.motion.sweep import Sweep

MOST_POSITIONS = 1_000_000
MOST_TURNS = 100  # of a drive, each of which is walked in short steps
_BATCH = 2048  # positions solved together, which bounds the memory
_SHORTEST_STEP = 1e-5
_SHORTEST_HASTY_STEP = 0.05
_ITERATIONS = 40
_ON_THE_WAY = 1e-2  # mm
_AT_THE_END = 1e-6  # mm
_is_hasty: ContextVar[bool] = ContextVar("is_hasty", default=False)


class LockOut(InputError):
    """The linkage cannot close. `sweep` holds the positions that it did reach."""

    def __init__(self, message: str, sweep: Sweep) -> None:
        super().__init__(message)
        self.sweep = sweep


@dataclass(frozen=True, eq=False)
class _System:
    """The linkage as arrays. Angles are scaled by `size`, so that every unknown and equation is in mm."""

    linkage: Linkage
    names: list[str]
    centre: Array
    size: float
    scale: Array
    bound: Array  # indices of the held coordinates, then of the driven ones
    driven: Array
    stiffness: Array  # scaled, and in units of the softest spring
    softest: float


def grid(linkage: Linkage) -> Array:
    """Every combination of the drives' steps."""
    if (count := math.prod(drive.steps for drive in linkage.drives)) > MOST_POSITIONS:
        keys = ", ".join(dict.fromkeys(key for drive in linkage.drives for key in drive.keys))
        raise InputError(f"{keys or 'drives'}: {count} positions are more than the limit of {MOST_POSITIONS}.")
    for drive in linkage.drives:
        _require_reachable(drive)
    axes = [np.linspace(drive.low, drive.high, drive.steps) for drive in linkage.drives]
    return np.array(list(itertools.product(*axes)), dtype=float).reshape(count, len(axes))


def _require_reachable(drive: Drive) -> None:
    keys = ", ".join(drive.keys) or "drives"
    named = f'{keys}: "{drive.name}" runs from {drive.low:g} to {drive.high:g} {drive.unit}'
    if not math.isfinite(drive.high - drive.low):
        raise InputError(f"{named}. Give it two finite ends.")
    if drive.unit == "deg" and max(abs(drive.low), abs(drive.high)) > 360 * MOST_TURNS:
        raise InputError(f"{named}, past the limit of {MOST_TURNS} turns. One turn shows every position of a crank.")


@contextmanager
def hasty() -> Iterator[None]:
    """To find exactly where a grid locks takes seconds. A trial looks at its corners first, and gives up sooner."""
    token = _is_hasty.set(True)
    try:
        yield
    finally:
        _is_hasty.reset(token)


def solve(linkage: Linkage, positions: ArrayLike | None = None, near: Sweep | None = None) -> Sweep:
    """The linkage at `positions` (by default its whole grid), starting from the nearest ones of `near` if given."""
    targets = grid(linkage) if positions is None else np.atleast_2d(np.asarray(positions, dtype=float))
    if not linkage.joints:
        return Sweep(
            linkage=linkage,
            positions=targets,
            poses={linkage.bodies[0]: np.tile(np.eye(4), (len(targets), 1, 1))},
            coordinates={},
            efforts={},
            forces={},
        )
    system = _system(linkage)
    nearest = np.zeros(0, dtype=int)
    if near is not None:
        from scipy.spatial import KDTree

        nearest = KDTree(near.positions).query(targets)[1]
    known = {name: values[nearest] for name, values in near.coordinates.items()} if near else None
    if sweep := solve_determinate(linkage, system.centre, system.size, targets, known):
        return sweep
    if near is not None:
        poses = np.stack([near.poses[body][nearest] for body in linkage.bodies], axis=1)
        return _walked(system, poses, near.positions[nearest], targets)
    if positions is None and _is_hasty.get():
        corners = np.array(list(itertools.product(*((drive.low, drive.high) for drive in linkage.drives))), dtype=float)
        _from_design_position(system, corners, _SHORTEST_HASTY_STEP)
    return _from_design_position(system, targets)


def _from_design_position(system: _System, targets: Array, shortest: float = _SHORTEST_STEP) -> Sweep:
    poses = np.tile(np.eye(4), (len(targets), len(system.linkage.bodies), 1, 1))
    return _walked(system, poses, np.zeros_like(targets), targets, shortest=shortest)


def _walked(system: _System, poses: Array, starts: Array, targets: Array, *, shortest: float = _SHORTEST_STEP) -> Sweep:
    batches = [slice(first, first + _BATCH) for first in range(0, len(targets), _BATCH)]
    walks = (_walk(system, poses[batch], starts[batch], targets[batch], shortest) for batch in batches)
    reached = np.concatenate(list(walks))
    stuck = reached < 1
    sweep = _sweep(system, poses[~stuck], targets[~stuck])
    if stuck.any():
        stops = starts + (targets - starts) * reached[:, None]
        first = int(np.argmin(np.where(stuck, np.linalg.norm(stops, axis=1), np.inf)))
        raise LockOut(_lock_out(system, poses[first], stops[first], targets[first]), sweep)
    return sweep


def _system(linkage: Linkage) -> _System:
    names = [name for joint in linkage.joints for name in coordinate_names(joint)]
    fixed = np.flatnonzero([flag for joint in linkage.joints for flag in held(joint)])

    def free(coordinate: str) -> int:
        if coordinate not in names or names.index(coordinate) in fixed:
            raise InputError(f'"{coordinate}" is driven or sprung, but it is not a free coordinate of any joint.')
        return names.index(coordinate)

    points = joint_points(linkage)
    slides = [abs(end) for drive in linkage.drives if drive.unit == "mm" for end in (drive.low, drive.high)]
    size = max(float(np.linalg.norm(np.ptp(points, axis=0))) / 2, *slides, 1.0)
    scale = np.array([size if is_angle(name) else 1.0 for name in names])
    stiffness = np.zeros((len(names), len(names)))
    for spring in linkage.springs:
        indices = [free(coordinate) for coordinate in spring.coordinates]
        stiffness[np.ix_(indices, indices)] += spring.stiffness
    stiffness /= np.outer(scale, scale)
    softest = min((k for k in stiffness.diagonal() if k > 0), default=1.0)
    driven = np.array([free(drive.coordinate) for drive in linkage.drives], dtype=int)
    bound = np.concatenate([fixed, driven])
    return _System(
        linkage=linkage,
        names=names,
        centre=points.mean(axis=0),
        size=size,
        scale=scale,
        bound=bound,
        driven=driven,
        stiffness=stiffness / softest,
        softest=softest,
    )


def _scaled(system: _System, positions: Array) -> Array:
    return positions * [math.radians(system.size) if drive.unit == "deg" else 1.0 for drive in system.linkage.drives]


def _walk(system: _System, poses: Array, starts: Array, targets: Array, shortest: float) -> Array:
    """Moves `poses`, in place, as far towards the targets as they go. Returns the share of the way for each."""
    distance = np.abs(_scaled(system, targets - starts)).max(axis=1, initial=0) / system.size
    longest = 1 / np.maximum(np.ceil(distance / LONGEST_STEP), 1)
    reached = np.zeros(len(poses))
    stride = longest.copy()
    while (going := np.flatnonzero((reached < 1) & (stride > shortest * longest))).size:
        share = reached[going] + stride[going]
        share[share > 1 - 1e-9] = 1
        trial = poses[going]
        goal = starts[going] + (targets - starts)[going] * share[:, None]
        closed = _settle(system, trial, goal, np.where(share == 1, _AT_THE_END, _ON_THE_WAY))
        traces = np.einsum("nbij,nbij->nb", trial[..., :3, :3], poses[going][..., :3, :3])
        closed &= traces.min(axis=1) > 1 + 2 * math.cos(JUMP)
        poses[going[closed]] = trial[closed]
        reached[going[closed]] = share[closed]
        stride[going] = np.minimum(stride[going] * np.where(closed, 1.5, 0.25), longest[going])
    return reached


def _settle(system: _System, poses: Array, positions: Array, tolerance: Array) -> Array:
    """Newton's method, in place. Says for each pose whether it closed."""
    closed = np.zeros(len(poses), dtype=bool)
    going = np.arange(len(poses))
    for _ in range(_ITERATIONS):
        values, jacobian = _linearised(system, poses[going])
        gaps = _gaps(system, values, positions[going])
        movement, _ = _newton_step(system, values, jacobian, gaps)
        length = np.abs(movement).max(axis=1)
        sound = length < system.size  # false for NaN too
        poses[going[sound]] = _moved(system, poses[going[sound]], movement[sound])
        still = length < tolerance[going]
        closed[going[still & (np.abs(gaps).max(axis=1, initial=0) < 10 * tolerance[going])]] = True
        if not (going := going[sound & ~still]).size:
            break
    return closed


def _linearised(system: _System, poses: Array) -> tuple[Array, Array]:
    values, jacobian = measure(system.linkage, poses, system.centre)
    jacobian[..., 3:] /= system.size
    unknowns = 6 * (len(system.linkage.bodies) - 1)
    moving = jacobian[:, :, 1:].reshape(len(poses), len(system.names), unknowns)
    return values * system.scale, moving * system.scale[:, None]


def _gaps(system: _System, values: Array, positions: Array) -> Array:
    """How far each held or driven coordinate is from where it should be."""
    gaps = values.copy()
    gaps[:, system.driven] -= _scaled(system, positions)
    angles = [is_angle(name) for name in system.names]
    turn = math.tau * system.size
    gaps[:, angles] -= turn * np.round(gaps[:, angles] / turn)
    return gaps[:, system.bound]


def _newton_step(system: _System, values: Array, jacobian: Array, gaps: Array) -> tuple[Array, Array]:
    """The bodies' movement, and the Lagrange multipliers of the held and driven coordinates."""
    count, _, unknowns = jacobian.shape
    sprung = np.flatnonzero(system.stiffness.diagonal())
    pull = jacobian[:, sprung].swapaxes(1, 2) @ system.stiffness[np.ix_(sprung, sprung)]
    matrix = np.zeros((count, unknowns + len(system.bound), unknowns + len(system.bound)))
    matrix[:, :unknowns, :unknowns] = pull @ jacobian[:, sprung]
    matrix[:, unknowns:, :unknowns] = jacobian[:, system.bound]
    matrix[:, :unknowns, unknowns:] = jacobian[:, system.bound].swapaxes(1, 2)
    # These small terms leave idle freedoms (a rod's spin) at rest, and let joints say the same thing twice.
    matrix += np.diag([1e-6 if sprung.size else 1.0] * unknowns + [-1e-11] * len(system.bound))
    right = -np.concatenate([pull @ values[:, sprung, None], gaps[..., None]], axis=1)
    solution = np.linalg.solve(matrix, right)[..., 0]
    return solution[:, :unknowns], solution[:, unknowns:]


def _moved(system: _System, poses: Array, movement: Array) -> Array:
    if not len(poses):
        return poses
    twists = movement.reshape(-1, 6)
    step = np.tile(np.eye(4), (len(twists), 1, 1))
    step[:, :3, :3] = _rotations(twists[:, 3:] / system.size)
    step[:, :3, 3] = twists[:, :3] + system.centre - step[:, :3, :3] @ system.centre
    poses[:, 1:] = step.reshape(len(poses), -1, 4, 4) @ poses[:, 1:]
    return poses


def _rotations(turns: Array) -> Array:
    """Rodrigues' formula for rotation vectors [n, 3]. SciPy has it too, but is slow to load."""
    angles = np.linalg.norm(turns, axis=1)[:, None, None]
    skew = np.cross(np.eye(3), turns[:, None])
    return np.eye(3) + np.sinc(angles / math.pi) * skew + np.sinc(angles / math.tau) ** 2 / 2 * skew @ skew


def _sweep(system: _System, poses: Array, positions: Array) -> Sweep:
    linkage = system.linkage
    names = system.names
    coordinates, efforts = np.zeros((2, len(poses), len(names)))
    forces = {joint.name: np.zeros((len(poses), 3)) for joint in linkage.joints}
    for batch in (slice(first, first + _BATCH) for first in range(0, len(poses), _BATCH)):
        values, jacobian = _linearised(system, poses[batch])
        effort = -values @ system.stiffness
        effort[:, system.bound] -= _newton_step(system, values, jacobian, np.zeros_like(values[:, system.bound]))[1]
        coordinates[batch] = values / system.scale
        efforts[batch] = effort * system.scale * system.softest
        gradient = measure(linkage, poses[batch], system.centre)[1]
        for joint in linkage.joints:
            own = [names.index(name) for name in coordinate_names(joint)]
            directions = gradient[:, own, linkage.bodies.index(joint.bodies[1]), :3]
            forces[joint.name][batch] = np.einsum("nc,ncd->nd", efforts[batch][:, own], directions)
    coordinates[:, system.driven] = _scaled(system, positions) / system.scale[system.driven]  # beyond half a turn too
    return Sweep(
        linkage=linkage,
        positions=positions,
        poses={body: poses[:, index] for index, body in enumerate(linkage.bodies)},
        coordinates=dict(zip(names, coordinates.T, strict=True)),
        efforts=dict(zip(names, efforts.T, strict=True)),
        forces=forces,
    )


def _lock_out(system: _System, pose: Array, stop: Array, target: Array) -> str:
    """Names the joints that fight each other: those in the direction in which the equations have lost rank."""
    linkage = system.linkage
    jacobian = _linearised(system, pose[None])[1][0, system.bound]
    push = np.zeros(len(system.bound))
    push[len(push) - len(system.driven) :] = _scaled(system, target - stop)
    strain = np.abs(np.linalg.solve(jacobian @ jacobian.T + 1e-12 * np.eye(len(push)), push))
    loaded = [system.names[system.bound[i]] for i in np.argsort(-strain) if strain[i] > 0.5 * strain.max()]
    joints = ", ".join(dict.fromkeys(name.rpartition(".")[0] for name in loaded))
    keys = ", ".join(dict.fromkeys(key for drive in linkage.drives for key in drive.keys))
    return (
        f"{keys + ': ' if keys else ''}the linkage cannot close beyond {linkage.describe(tuple(stop))}, "
        f"where it locks at {joints}. Shorten the travel or lengthen the links."
    )
