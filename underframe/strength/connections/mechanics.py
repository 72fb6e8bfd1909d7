"""What each kind of connection tells the solver, and what it is told in return."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.model.motion.sweep import Sweep

Kind = TypeVar("Kind", bound=Connection)


@dataclass(frozen=True)
class Cycling:
    """A load case that repeats. Its range is the greatest difference between any two of its states."""

    name: str
    count: float
    states: tuple[int, ...]
    share: float = 1.0  # of that range, in a block of a spectrum


@dataclass(frozen=True)
class States:
    """Every way in which the assembly is loaded: each case, its reverse, its rest, and each position of a sweep."""

    labels: tuple[str, ...]  # to follow "Worst in", as "bump" or "lift at swing +20.0°"
    cycling: tuple[Cycling, ...] = ()
    cases: tuple[str, ...] = ()  # the name of each one's load case


@dataclass(frozen=True, eq=False)
class Sprung:
    """A freedom of an interface in which the linkage has a spring. It carries that spring's effort, and no more."""

    coordinate: str
    on_first: Array  # [6]: what a unit of that effort puts on the first component


@dataclass(frozen=True, eq=False)
class Interface:
    """A spring between two components. Its stiffness matters only where equilibrium leaves a force open."""

    first: str
    second: str
    point: Point
    stiffness: Array  # [6, 6] at `point`, in vehicle axes: shifts, then turns. It turns with the first's body
    pushes_along: Point | None = None  # if it acts one way only: the way in which it pushes the first
    is_closed: Callable[[Mapping[str, Placement]], bool] | None = None  # for these poses of the bodies; None is always
    is_twinned: bool = False  # another pushes the other way, so that one of the two always resists a sway
    rocking: Array | None = None  # [3, 3]: the stiffness against small turns that it has while it pushes
    in_motion: bool = False  # it acts only in the states that follow the sweep
    sprung: Sprung | None = None

    def acts(self, poses: Mapping[str, Placement], *, is_moving: bool) -> bool:
        return (is_moving or not self.in_motion) and (self.is_closed is None or self.is_closed(poses))


@dataclass(frozen=True, eq=False)
class Carried:
    """What an interface puts on each side: [state, 6], force in N and then moment in N·mm about its point.

    Each is in vehicle axes as that component sees them at the design position.
    """

    interface: Interface
    on_first: Array
    on_second: Array


@dataclass(frozen=True, eq=False)
class Push:
    """The forces that one connection, load or hold puts on one component, in the same axes."""

    component: str
    by: str  # a connection's name, or "load", "hold", "brace" or "weight"
    points: Array  # [point, 3]
    forces: Array  # [state, point, 3]
    moments: Array  # [state, point, 3]


class Mechanics(ABC, Generic[Kind]):
    """How one kind of connection carries force, and how it fails."""

    def __init__(self, connection: Kind, components: Mapping[str, Component]) -> None:
        self.connection = connection
        self.components = components

    @abstractmethod
    def interfaces(self) -> Sequence[Interface]: ...

    @abstractmethod
    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        """`carried` is in the order of `interfaces`. The checks cover what the connection's `covers` name."""

    def detailing(self) -> Iterator[Finding]:
        """The rules that need no load. They cover nothing."""
        return iter(())

    def in_motion(self, sweep: Sweep) -> Iterator[Finding]:
        """The rules that need the motion but no load, such as a ball's misalignment."""
        return iter(())

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """Where the forces enter each component. Together they equal what is carried."""
        for each in carried:
            yield from pushes_of(each, by=self.connection.name)


def pushes_of(carried: Carried, by: str) -> Iterator[Push]:
    """All at the interface's point."""
    at = carried.interface
    for component, wrench in ((at.first, carried.on_first), (at.second, carried.on_second)):
        yield Push(component, by, np.array([at.point]), wrench[:, None, :3], wrench[:, None, 3:])


def shifting(offsets: ArrayLike) -> Array:
    """[..., 3, 6]: how points at these offsets from a rigid body's origin move with its shifts and turns."""
    arms = np.asarray(offsets, dtype=float)
    matrix = np.zeros((*arms.shape[:-1], 3, 6))
    matrix[..., :3] = np.eye(3)
    matrix[..., 3:] = np.cross(arms[..., None, :], np.eye(3))
    return matrix


def rigid_link(offset: ArrayLike) -> Array:
    """[6, 6]: from a rigid body's shifts and turns at its origin to those at this offset."""
    x, y, z = np.asarray(offset, dtype=float)
    matrix = np.eye(6)
    matrix[:3, 3:] = ((0, z, -y), (-z, 0, x), (y, -x, 0))
    return matrix


def springs_about(centre: ArrayLike, points: ArrayLike, stiffnesses: ArrayLike) -> Array:
    """The [6, 6] stiffness at `centre` of springs [point, 3, 3] at `points`."""
    moves = shifting(np.asarray(points, dtype=float) - np.asarray(centre))
    return np.einsum("pia,pij,pjb->ab", moves, np.asarray(stiffnesses, dtype=float), moves)
