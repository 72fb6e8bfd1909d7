"""An analysis with its geometry worked out: all that a solving process needs, and nothing that needs the CAD kernel."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from underframe.model.analyses.analysis import Connection, Study, Support
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.model.parts.coiled import Coiled
from underframe.model.places.faces import Face
from underframe.standards.stock import Section


@dataclass(frozen=True)
class Swept:
    section: Section
    frame: Placement  # z along the tube, and y along the section's height
    span: tuple[float, float]


@dataclass(frozen=True)
class Solid:
    name: str
    brep: Path
    box: Array  # its low and its high corner
    volume: float
    elastic_modulus: float
    poisson: float
    density: float  # t/mm³, which goes with N and mm
    yield_strength: float
    weld_strength: float = 0.0  # the von Mises stress that a fillet weld on it may take
    swept: Swept | None = None
    coil: Coiled | None = None  # a whole spring in its own axes, which has a mesher of its own
    tensile_strength: float = math.inf  # at which hardening ends


@dataclass(frozen=True, eq=False)
class Bead:
    """An unbroken length of fillet weld, as an odd number of cross-sections."""

    solids: tuple[int, int]
    throat: float
    sections: Array  # [section, 3, 3]: the root, the toe on the first solid, the toe on the second


@dataclass(frozen=True, eq=False)
class Gauges:
    """Where the stress beside weld toes is read."""

    solid: int
    thickness: float
    points: Array  # [toe, 2, 3]: 0.4 and 1.0 thicknesses from the toe


@dataclass(frozen=True)
class Patch:
    """A flat one, as it is on the solid."""

    area: float
    centre: Point


@dataclass(frozen=True, eq=False)
class Job:
    title: str
    solver: str
    folder: Path  # scratch
    solids: tuple[Solid, ...]
    beads: tuple[Bead, ...]
    gauges: tuple[Gauges, ...]
    faces: Mapping[str, tuple[int, Face]]
    supports: tuple[Support, ...]
    connections: tuple[Connection, ...]
    study: Study
    size: float
    tolerance: float
    curves: float
    resolution: float
    finer: tuple[tuple[Point, float], ...] = ()
    patches: Mapping[str, Patch] = field(default_factory=dict)
    creases: Array = field(default_factory=lambda: np.zeros((0, 3)))  # points along the solids' sharp edges
