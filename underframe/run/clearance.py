"""Clearance among the bodies of STEP files from any program."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from underframe.kinematics.clearance.colliders import Collider
from underframe.kinematics.clearance.gaps import Gap, gaps
from underframe.model.errors import require
from underframe.run.inputs.step_files import bodies_in
from underframe.solids import properties
from underframe.solids.primitives import unplaced


@dataclass(frozen=True)
class Survey:
    volumes: dict[str, float]
    gaps: list[Gap]


def survey(files: Sequence[Path], minimum: float) -> Survey:
    require(0 <= minimum < math.inf, f"--minimum is {minimum:g}, but it must be 0 mm or more.")
    for path, times in Counter(file.resolve() for file in files).items():
        require(times == 1, f"{path}: is named twice, and would only overlap itself.")
    bodies = [(file, body) for file in files for body in bodies_in(file)]
    uses = Counter(body.name for _, body in bodies)
    colliders = []
    volumes = {}
    shared = {}  # repeats of a part have one solid, and so one mesh
    for file, body in bodies:
        solid, placement = unplaced(body.solid)
        if solid not in shared:
            shared[solid] = (solid, properties.volume(solid))
        name = body.name if uses[body.name] == 1 else f"{file}: {body.name}"
        colliders.append(Collider(name, shared[solid][0], placement))
        volumes[name] = shared[solid][1]
    return Survey(volumes, gaps(colliders, minimum))
