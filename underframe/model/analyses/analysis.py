"""A finite-element analysis in the engineer's terms, free of any solver.

Faces are named "body.face". A weldment's members are bodies under their own names, joined by its fillet welds alone.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import Field, dataclass, field, fields, is_dataclass
from typing import Any, Literal

import numpy as np

from underframe.model.analyses.proof import Gauge, Imperfection
from underframe.model.errors import require, require_sizes, require_type, require_unique
from underframe.model.geometry.placement import Array, Placement, Point, X, Y, Z
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment
from underframe.model.places.faces import Face

_CROWDING = 1.4  # steps get shorter towards the full force, where the metal yields

Faces = str | tuple[str, ...]


def listed(faces: Faces) -> tuple[str, ...]:
    return (faces,) if isinstance(faces, str) else tuple(faces)


def _require_vector(what: str, vector: Point) -> None:
    """A lone number would be taken along all three axes at once."""
    require(np.shape(vector) == (3,), f"a {what} is given as {vector}, but needs x, y and z, such as (0, 0, 100).")


@dataclass(frozen=True)
class Body:
    """A part as it is placed in an analysis."""

    name: str
    part: Part
    placement: Placement = field(default_factory=Placement)
    within: tuple[Part, Placement] | None = None  # only this much of it is modelled: a half, or a submodel

    @property
    def names(self) -> list[str]:
        """Under which its solids are known."""
        return [member.name for member in self.part.members] if isinstance(self.part, Weldment) else [self.name]


@dataclass(frozen=True)
class Fixed:
    """No point of the face moves along any of `directions`."""

    face: Faces
    directions: tuple[Point, ...] = (X, Y, Z)

    def __post_init__(self) -> None:
        require(
            np.shape(self.directions)[1:] == (3,),
            f"a fixed face has directions={self.directions}, but needs one or more such as ((0, 1, 0),).",
        )


@dataclass(frozen=True)
class Sliding:
    """The face moves only within itself. On a plane, that is symmetry."""

    face: Faces


@dataclass(frozen=True)
class Pinned:
    """A bore turns on a rigid pin, and does nothing else."""

    face: Faces


@dataclass(frozen=True)
class Elastic:
    face: Faces
    stiffness: float  # N/mm of the whole face, in every direction


@dataclass(frozen=True)
class Guided:
    """The face's mean movement along `direction` is nothing, or what `Moved` imposes. It can still turn and deform.

    It is in mm.
    """

    name: str
    face: Faces
    direction: Point


Support = Fixed | Sliding | Pinned | Elastic | Guided


@dataclass(frozen=True)
class Connection:
    """Two bores that move as one on average. A bolt neither slips nor opens; a pin leaves the turn about its axis."""

    kind: Literal["bolt", "pin"]
    first: Faces
    second: Faces


@dataclass(frozen=True)
class Force:
    """Spread over the face without stiffening it. It acts through `at`, or else through the face's centre.

    Units are N and mm.
    """

    face: Faces
    force: Point
    at: Point | None = None

    def __post_init__(self) -> None:
        _require_vector("force", self.force)


@dataclass(frozen=True)
class Torque:
    """A pure couple. With `about`, it is shear round the axis through that point, which has this moment about it.

    On a face that is not centred on that axis, such as one tooth of a gear, the shear also adds up to a force.
    Units are N·mm and mm.
    """

    face: Faces
    torque: Point
    about: Point | None = None

    def __post_init__(self) -> None:
        _require_vector("torque", self.torque)


@dataclass(frozen=True)
class Pressure:
    """A uniform pressure on a face, in MPa."""

    face: Faces
    pressure: float


@dataclass(frozen=True)
class Bearing:
    """A pin pressing on one half of a bore, as a cosine. The force is in N."""

    face: Faces
    force: Point

    def __post_init__(self) -> None:
        _require_vector("bearing load", self.force)


@dataclass(frozen=True)
class LineForce:
    """Spread evenly along lines on a body's surface, wherever its elements end. A rigid ram bears so on a thin wall."""

    body: str
    lines: tuple[tuple[Point, Point], ...]
    force: Point


@dataclass(frozen=True)
class Moved:
    guide: str
    distance: float


Load = Force | Torque | Pressure | Bearing | LineForce | Moved


@dataclass(frozen=True)
class Movement:
    """The face's mean shift along `direction`, or its mean turn about it in radians."""

    face: Faces
    direction: Point
    turn: bool = False
    about: Point | None = None


@dataclass(frozen=True)
class Reaction:
    """The force, along `direction`, that a support or connection puts on this face."""

    face: Faces
    direction: Point


@dataclass(frozen=True)
class StressAt:
    """The normal stress along `direction`; without one, von Mises."""

    point: Point
    direction: Point | None = None


@dataclass(frozen=True)
class PeakStress:
    """The highest von Mises stress on the surface, within a box if one is given.

    Stress has no limit at a weld, a sharp inside corner or a support's edge. Within `clear` of those it is taken
    from the section forces and linearised through the wall instead. Weld toes are left to a `HotSpot`, if there is one.
    Units are MPa and mm.
    """

    clear: float = 0.0
    box: tuple[Point, Point] | None = None
    bodies: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require(self.clear >= 0, f"a peak stress has clear={self.clear:g}, but it must be 0 or more.")


@dataclass(frozen=True)
class HotSpot:
    """The highest structural stress across any toe of the fillet welds, from 0.4 and 1.0 thicknesses away (IIW)."""


@dataclass(frozen=True)
class ToeMembrane:
    """The highest von Mises stress of the mean through the wall at any of those toes, from the same two places."""


@dataclass(frozen=True)
class Throat:
    """The highest force in any fillet weld over its throat's area, averaged over six throats or 30 mm of length."""


Probe = Movement | Reaction | StressAt | PeakStress | HotSpot | ToeMembrane | Throat


@dataclass(frozen=True, eq=False)
class Static:
    """All cases share one factorisation. Each probe gives its extreme over the combinations."""

    cases: Sequence[Sequence[Load]]
    probes: Mapping[str, Probe]
    combinations: Array | None = None  # a row of factors on the cases for each; by default each case alone
    keep: PeakStress | None = None  # asks for `Outcome.stresses`, and says where they count

    def __post_init__(self) -> None:
        require_type("the probes of a static study", self.probes, Mapping, '{"peak": PeakStress()}')
        for case in self.cases:
            require_type("a case of a static study", case, Sequence, '[Force("plate.top", (0, 0, 100))]')
        require(len(self.cases) > 0, "a static study has no load case.")
        shape = self.factors.shape
        count = len(self.cases)
        require(
            len(shape) == 2 and shape[0] > 0 and shape[1] == count,
            f"the combinations of a static study must be rows of {count} factors, one for each case.",
        )

    @property
    def factors(self) -> Array:
        """[combination, case]"""
        return np.eye(len(self.cases)) if self.combinations is None else np.asarray(self.combinations, dtype=float)


@dataclass(frozen=True)
class Buckling:
    """Reads "factor": the least multiple of the loads that buckles the structure."""

    loads: Sequence[Load]

    def __post_init__(self) -> None:
        require_type("the loads of a buckling study", self.loads, Sequence, '[Force("plate.top", (0, 0, -100))]')


@dataclass(frozen=True)
class Vibration:
    """Reads "mode_1" onwards, in Hz."""

    modes: int = 1

    def __post_init__(self) -> None:
        require(self.modes >= 1, f"a vibration study asks for {self.modes} modes, but needs 1 or more.")


@dataclass(frozen=True)
class Collapse:
    """Pushes a guide out, with large displacements, and metal that hardens up to its tensile strength.

    Reads "force" and "plastic_strain" at the end of the push, "limit_load" by the two-tangent rule, and, if it is
    `let_go` afterwards, "permanent_set".
    """

    push: Moved
    steps: int = 8
    let_go: bool = False
    hardening: float = 0.01  # slope from yield to that strength, as a share of Young's modulus (EN 1993-1-5, C.6)
    settles: tuple[str, ...] = ("limit_load",)  # the readings that the mesh is refined for


@dataclass(frozen=True, eq=False)
class Proof:
    """The loads grow together, with large displacements and plasticity. Welds yield at their design strength.

    Reads "force": all of it, or that at which the structure buckles, levels off or runs out of `travel`. There, it
    reads "movement", "plastic_strain" in %, "throat" as the mean stress of the worst run of weld, the pull of each
    `Guided` support under its name, and each of `gauges`. Once all is carried and taken off, it reads "permanent_set".
    """

    loads: Sequence[Load]
    force: float  # that the loads stand for. The movement is the one on which this force does their work
    travel: float
    gauges: Mapping[str, Gauge] = field(default_factory=dict)
    steps: int = 4
    hardening: float = 0.01  # slope from yield to the tensile strength, as a share of Young's modulus
    imperfections: Sequence[Imperfection] = ()

    @property
    def shares(self) -> list[float]:
        return [1 - (1 - step / self.steps) ** _CROWDING for step in range(1, self.steps + 1)]


Study = Static | Buckling | Vibration | Collapse | Proof


@dataclass(frozen=True, eq=False)
class Analysis:
    """One finite-element analysis: bodies, their supports, and what is studied. Units are mm, N and MPa."""

    name: str
    title: str
    bodies: tuple[Body, ...]
    supports: tuple[Support, ...]
    study: Study
    size: float  # of the first mesh's elements, mm
    connections: tuple[Connection, ...] = ()
    faces: Mapping[str, Face] = field(default_factory=dict)  # "body.face" beyond those that the parts name
    tolerance: float = 0.02  # the mesh is refined until each reading changes by less
    curves: float = 1.0  # elements a radian round curves, at the least. A long tube is far quicker with 0.4
    resolution: float = 0.0  # or by less than this, in its own unit: a low stress need not be known closely
    finer: tuple[tuple[Point, float], ...] = ()  # places, with the first mesh's element size at each
    swept: tuple[str, ...] = ()  # straight, square-cut tubes without holes, to mesh as rings

    def __post_init__(self) -> None:
        require_sizes(about := f'the analysis "{self.name}"', size=self.size)
        names = [name for body in self.bodies for name in body.names]
        require_unique(f"bodies of {about}", names)
        probes = self.study.probes.values() if isinstance(self.study, Static) else ()
        sought = [name for probe in probes if isinstance(probe, PeakStress) for name in probe.bodies]
        for name in (*(face.rpartition(".")[0] for face in self.faces), *sought):
            require(name in names, f'{about} has no body "{name}". Its bodies are {", ".join(names)}.')
        for owner, each, value in _contents((self.supports, self.study)):
            if isinstance(value, float | np.ndarray) and isinstance(owner, Load | Support | Static):
                what = f"the {each.name} of a {type(owner).__name__} in {about}"
                require(bool(np.isfinite(value).all()), f"{what} is not a finite number.")

    @property
    def avoids_corners(self) -> bool:
        """Whether some peak stress keeps clear of the singular places."""
        return any(isinstance(owner, PeakStress) and owner.clear for owner, _, _ in _contents(self.study))

    @property
    def faces_used(self) -> list[str]:
        """The names of those that its supports, connections and study refer to."""
        contents = _contents((self.supports, self.connections, self.study))
        return sorted({value for _, each, value in contents if each.type == Faces})


def _contents(thing: Any, owner: Any = None, within: Any = None) -> Iterator[tuple[Any, Field[Any], Any]]:
    """Each plain value in nested records, with the record and the field that hold it."""
    if is_dataclass(thing):
        for each in fields(thing):
            yield from _contents(getattr(thing, each.name), thing, each)
    elif isinstance(thing, Mapping | list | tuple):
        for value in thing.values() if isinstance(thing, Mapping) else thing:
            yield from _contents(value, owner, within)
    elif owner is not None:
        yield owner, within, thing
