"""What one mesh of a joint model gives. Each array's first index is the state, unless it says otherwise.

After the model's own states come those of a search for its resistance, one for each of `Readings.factors`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from underframe.model.analyses.outcome import SurfaceField
from underframe.model.geometry.placement import Array
from underframe.strength.fe.joints.model import Fineness
from underframe.strength.fe.readings.samples import Sample


@dataclass(frozen=True, eq=False)
class Toes:
    """Hot-spot stresses, in MPa. A row for each place."""

    sides: Array  # [toe]: 0 on the weld's first body, and 1 on its second
    places: Array  # [toe, 3]
    thicknesses: Array  # [toe]
    across: Array  # [state, toe], square to the toe
    along: Array  # [state, toe], in shear


@dataclass(frozen=True, eq=False)
class WeldReading:
    forces: Array  # [state, line, 3] in N, on the first body
    moments: Array  # [state, line] in N·mm about the middle of what a butt weld fuses
    toes: Toes


@dataclass(frozen=True, eq=False)
class BoltReading:
    """In N and N·mm, in the joint's axes. What passes a faying acts on the body that is nearer the head."""

    forces: Array  # [state, bolt] in the shank, preload included
    clamps: Array  # [state, faying, bolt]: how much of the bolt's clamp is left within its cone
    shears: Array  # [state, faying, bolt, 2]
    twists: Array  # [state, faying], of a single bolt
    pressed: Array  # [state, faying]: all the force between the two faces


@dataclass(frozen=True, eq=False)
class TouchReading:
    """Of all the faces that one connection brings to bear."""

    forces: Array  # [state] in N
    pressures: Array  # [state]: the greatest, as a mean over about one element, in MPa
    gaps: Array  # [state]: the widest, in mm


@dataclass(frozen=True, eq=False)
class StrainReading:
    strains: Array  # [state]: the greatest plastic strain, as a mean over half a thickness round its place
    places: Array  # [state, 3]
    stresses: Array  # [state]: the greatest von Mises stress, as such a mean over the surface. NaN if it is not known


@dataclass(frozen=True, eq=False)
class Tested:
    """Of a proof test, under the names that the `Proof` study has."""

    samples: Mapping[str, Sample]
    curve: tuple[tuple[float, float], ...]  # movement and force

    @property
    def is_carried(self) -> bool:
        return "permanent_set" in self.samples


@dataclass(frozen=True, eq=False)
class Readings:
    """With a `reason`, nothing in it may pass. It may still have the `strains` that show what gave way."""

    reason: str = ""
    solver: str = ""
    unknowns: int = 0
    imbalance: float = 0.0  # the force that is left over, as a share of the load, in the worst state
    welds: Mapping[str, WeldReading] = field(default_factory=dict)
    bolts: Mapping[str, BoltReading] = field(default_factory=dict)
    pins: Mapping[str, Array] = field(default_factory=dict)  # [state, 6] on the eye, about its middle, in its axes
    touches: Mapping[str, TouchReading] = field(default_factory=dict)
    strains: Mapping[str, StrainReading] = field(default_factory=dict)  # by the body's name
    buckling: Array = field(default_factory=lambda: np.zeros(0))  # a factor for each of the model's own states
    factors: Array = field(default_factory=lambda: np.zeros(0))  # on the loads of `to_failure`, rising
    plastic_work: Array = field(default_factory=lambda: np.zeros((0, 2)))  # in N·mm: in the parts, and in the bolts
    tested: Tested | None = None
    gauges: Mapping[str, Sample] = field(default_factory=dict)  # the design's own, each over its own states
    next_mesh: Fineness = field(default_factory=Fineness)
    fields: tuple[SurfaceField, ...] = ()  # the stress first
    files: Mapping[str, bytes] = field(default_factory=dict)  # by suffix
