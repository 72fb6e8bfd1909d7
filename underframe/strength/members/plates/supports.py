"""The lines that hold a plate up round a load: its bends, its welds and its held edges."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from underframe.model.connections.welded import Seam, WeldedJoint
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.members.plates.loaded_plate import LoadedPlate


@dataclass(frozen=True, eq=False)
class Supports:
    """Straight stretches on the flat pattern."""

    ends: Array  # [stretch, 2, 2]
    clamping: Array  # [stretch]: the share of the plate's plastic moment that it can hold
    walls: Array  # [stretch]: the thickness of what stands there

    @cached_property
    def lines(self) -> shapely.Geometry:
        return shapely.multilinestrings(self.ends)


def supports_of(plate: LoadedPlate, but: Collection[str] = ()) -> Supports | None:
    member = plate.member
    thickness = plate.pattern.thickness
    found = [(line, 1.0, thickness) for line in plate.pattern.tangents]
    for weld in (each for each in member.welds if each.name not in but):
        found += [(plate.line_of(seam), _clamping(plate, weld, seam), seam.thickness) for seam in weld.seams]
    for push, own in zip(member.pushes, plate.marking, strict=True):
        if push.by == "hold" and own.sum() > 1:
            found.append((plate.places[own][[0, -1]], 1.0, thickness))
    if not found:
        return None
    counts = [len(line) - 1 for line, _, _ in found]
    return Supports(
        ends=np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line, _, _ in found]),
        clamping=np.repeat([clamping for _, clamping, _ in found], counts),
        walls=np.repeat([wall for _, _, wall in found], counts),
    )


def _clamping(plate: LoadedPlate, weld: WeldedJoint, seam: Seam) -> float:
    """Only a tube's wall is counted on, as far as it and its weld are as strong as the plate. A rib would twist."""
    part = plate.member.components[seam.edge_of].part
    if seam.is_lap or not isinstance(part, Tube):
        return 0.0
    strength = part.material.yield_strength(part.ruling_size) / plate.member.yield_strength
    return min(strength * (min(seam.thickness, weld.throat) / plate.pattern.thickness) ** 2, 1.0)
