"""The user's own STEP bodies, added to an assembly as pieces of the vehicle."""

from collections.abc import Mapping
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from underframe.model.assembly import Assembly, Contact, Placed
from underframe.model.design import Design, Obstacle, Rebuilt
from underframe.model.errors import InputError, require
from underframe.model.geometry.placement import Placement
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.part import Bought
from underframe.run.inputs.step_files import bodies_in
from underframe.standards.materials import material

if TYPE_CHECKING:
    from cadquery import Shape


def with_obstacles(assembly: Assembly, obstacles: Mapping[str, Obstacle], design: Design[Any]) -> Assembly:
    bodies = assembly.linkage.bodies if assembly.linkage else (GROUND,)
    placed = list(assembly.placed)
    contacts = list(assembly.contacts)
    for name, obstacle in obstacles.items():
        key = f"obstacles.{name}"
        require(bool(obstacle.file), f'{key}.file is missing. Name a STEP file, such as file = "tank.step".')
        require(obstacle.body in bodies, f'{key}.body is "{obstacle.body}". Use one of {", ".join(bodies)}.')
        for pattern in obstacle.touches:
            known = bool(named_by(pattern, assembly, design))
            require(known, f'{key}.touches has "{pattern}", which matches no part. The report names each when clicked.')
        touched = dict.fromkeys(part for pattern in obstacle.touches for part in named_by(pattern, assembly, design))
        own = _placed(name, obstacle)
        placed += own
        contacts += [Contact(part, each.name, f"{key}.touches") for each in own for part in touched]
    return replace(assembly, placed=tuple(placed), contacts=tuple(contacts))


def named_by(pattern: str, assembly: Assembly, design: Design[Any]) -> list[str]:
    """The fitted parts that match, by their names or by those of format 1."""
    former_name = design.former_name if isinstance(design, Rebuilt) else str
    names = (placed.name for placed in assembly.fitted)
    return [name for name in names if fnmatchcase(name, pattern) or fnmatchcase(former_name(name), pattern)]


def _placed(name: str, obstacle: Obstacle) -> list[Placed]:
    from scipy.spatial.transform import Rotation

    try:
        bodies = bodies_in(Path(obstacle.file))
    except InputError as error:
        raise InputError(f"obstacles.{name}.file: {error}") from error
    x, _, z = Rotation.from_euler("xyz", obstacle.rotation, degrees=True).as_matrix().T
    placement = Placement.at(obstacle.position, z, x)
    steel = material("S235")  # an obstacle's material is never used
    names = [f"{name}/{body.name}" for body in bodies] if len(bodies) > 1 else [name]
    parts = (
        Bought(name=own, material=steel, designation=Path(obstacle.file).name, shape=partial(_given, body.solid))
        for own, body in zip(names, bodies, strict=True)
    )
    return [Placed(part.name, part, placement, obstacle.body, context=True) for part in parts]


def _given(solid: "Shape") -> "Shape":
    return solid
