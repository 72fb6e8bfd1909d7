"""Rolling bearings. Each lies along x, from x = 0, and is drawn as one plain ring."""

import math
from dataclasses import dataclass
from functools import cache, partial

from underframe.model.parts.part import Bought
from underframe.parts.fasteners import end_faces, fastener_steel, file_stem, ring_shape
from underframe.standards.bearings import TITLES, BearingSize, bearing_size

_FILLED = 0.7  # share of that ring that is steel, as catalogues' masses give it


@dataclass(frozen=True, eq=False, kw_only=True)
class RollingBearing(Bought):
    """`size` has its sizes, ratings and load factors."""

    size: BearingSize


def rolling_bearing(name: str) -> RollingBearing:
    """The deep-groove, angular or taper roller bearing of that name, such as "6204" or "32006 X"."""
    return _rolling_bearing(bearing_size(name))


@cache
def _rolling_bearing(size: BearingSize) -> RollingBearing:
    steel = fastener_steel("100Cr6")
    ring = math.pi / 4 * (size.outside**2 - size.bore**2) * size.width
    return RollingBearing(
        name=f"bearing-{file_stem(size.name)}",
        material=steel,
        designation=f"{TITLES[size.kind]} {size.name}, {size.bore:g}×{size.outside:g}×{size.width:g}",
        shape=partial(ring_shape, size.outside, size.bore, 0, size.width),
        mass=steel.mass(_FILLED * ring),
        faces=end_faces(size.width),
        size=size,
    )
