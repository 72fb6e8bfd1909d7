"""Parallel keys and their keyways (DIN 6885-1)."""

import math
from dataclasses import dataclass

from underframe.standards.tables import NotInStandard, rows

SHAFTS = (6.0, 150.0)  # mm: over the first, and up to the second
DEPTH_TOLERANCE = 0.1  # mm, towards a deeper keyway. It is the standard's for small keys, and within it for the rest
_LENGTHS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160)


@dataclass(frozen=True)
class Key:
    width: float
    height: float
    shaft_depth: float  # t1
    hub_depth: float  # t2


def key_for(diameter: float) -> Key:
    """The key for a shaft of this diameter, with the depths of its keyways, in mm."""
    if not SHAFTS[0] < diameter <= SHAFTS[1]:
        raise NotInStandard(f"Keys are tabulated for shafts over {SHAFTS[0]:g} and up to {SHAFTS[1]:g} mm.")
    row = next(row for row in rows("keys") if diameter <= float(row["up_to"]))
    return Key(*(float(row[name]) for name in ("width", "height", "shaft_depth", "hub_depth")))


def keyway_corner(bore: float) -> float:
    """How far from the axis the keyway in a hub with this bore reaches, in mm."""
    key = key_for(bore)
    return math.hypot(bore / 2 + key.hub_depth, key.width / 2)


def longest_key(key: Key, room: float) -> float:
    """The standard length of a round-ended key that fits in `room`."""
    if not (fitting := [length for length in _LENGTHS if key.width < length <= room]):
        raise NotInStandard(f"There is no room for a key {key.width:g} mm wide. Use a longer seat.")
    return float(fitting[-1])


def floor_radius(width: float) -> float:
    """The largest radius in the corners of a keyway."""
    table = rows("keys")
    return float(next((row for row in table if width <= float(row["width"])), table[-1])["radius"])
