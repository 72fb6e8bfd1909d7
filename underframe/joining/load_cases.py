"""Load cases and carried masses as a design states them."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.component import Feature
from underframe.model.connections.loads import AT_REST, CarriedMass, LoadCase, Vector
from underframe.model.errors import ShapeError, require, require_sizes
from underframe.model.geometry.placement import Point, as_point

_OPPOSED = 1e-3  # length of the mean of normals that cancel
_MOST_G = 100.0


def carried_mass(name: str, mass: float, on: Sequence[Feature], height: float, offset: Point) -> CarriedMass:
    require_sizes("it", mass=mass)
    if not on:
        raise ShapeError("it rests on nothing. Give the faces that carry it.")
    normal = np.mean([each.normal for each in on], axis=0)
    if height and np.linalg.norm(normal) < _OPPOSED:
        raise ShapeError("its faces look opposite ways, so `height` has no direction. Use `offset`.")
    rise = height * normal / np.linalg.norm(normal) if height else 0.0
    centre = np.mean([each.origin for each in on], axis=0) + rise + require_vector("offset", offset)
    return CarriedMass(name, mass, as_point(centre), tuple(on))


def require_vector(name: str, vector: object) -> Point:
    try:
        point = as_point(vector)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise ShapeError(f"its {name} is {vector!r}, but must be three numbers: x, y and z.") from None
    if not all(map(math.isfinite, point)):
        raise ShapeError(f"its {name} is {vector!r}, but must be three numbers: x, y and z.")
    return point


def require_varying(name: str, vector: Vector) -> Vector:
    return vector if callable(vector) else require_vector(name, vector)


def require_acceleration(vector: object) -> Point:
    acceleration = require_vector("acceleration", vector)
    if math.hypot(*acceleration) > _MOST_G:
        raise ShapeError(f"its acceleration is over {_MOST_G:g} g. Give it in g, such as (0, 0, -3).")
    return acceleration


def joined(earlier: LoadCase | None, later: LoadCase) -> LoadCase:
    """Statements of one name act together, so they may not differ in what belongs to the whole case."""
    if not 0 <= later.cycles < math.inf:
        raise ShapeError(f"its cycles are {later.cycles:g}, but must be 0 or more.")
    if earlier is None:
        return later
    if earlier.acceleration and later.acceleration and earlier.acceleration != later.acceleration:
        raise ShapeError("it is stated twice, with different accelerations.")
    if _varies(earlier) and _varies(later) and (earlier.cycles, earlier.reverses) != (later.cycles, later.reverses):
        raise ShapeError(
            "its statements differ in `cycles` or `reverses`. Give each the same, or steady=True to one that stays."
        )
    return replace(
        earlier,
        loads=(*earlier.loads, *later.loads),
        masses=tuple(dict.fromkeys((*earlier.masses, *later.masses))),
        acceleration=earlier.acceleration or later.acceleration,
        cycles=earlier.cycles or later.cycles,
        reverses=earlier.reverses or later.reverses,
        over_motion=earlier.over_motion or later.over_motion,
    )


def _varies(case: LoadCase) -> bool:
    return case.acceleration not in (None, AT_REST) or any(not load.is_steady for load in case.loads)


def with_weight(case: LoadCase, masses: Sequence[CarriedMass]) -> LoadCase:
    """What is carried weighs on the design in a case of forces too."""
    return replace(case, masses=tuple(masses), acceleration=AT_REST) if masses and not case.acceleration else case


def to_failure(assembly: Assembly, case: str) -> Assembly:
    """The assembly, with a full check that also raises that load case until something gives way: `fe.resistance`."""
    names = [each.name for each in assembly.load_cases]
    require(case in names, f'no load case is named "{case}". The assembly has {", ".join(names) or "none"}.')
    require(
        not assembly.load_cases[names.index(case)].over_motion,
        f'the load "{case}" follows the motion, so it has no one resistance.',
    )
    return replace(
        assembly, load_cases=tuple(replace(each, to_failure=each.name == case) for each in assembly.load_cases)
    )
