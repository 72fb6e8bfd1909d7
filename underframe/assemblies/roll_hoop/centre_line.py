"""Places on the hoop's centre line, whose nodes run from the left foot over the crown to the right foot."""

import numpy as np

from underframe.model.findings.sketch import Spot, Stroke
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.beams.bent_tubes import Efforts, Rod, Strains

_DRAWN_NODES = 200


def crown(rod: Rod) -> int:
    """Its node."""
    return len(rod.nodes) // 2


def half_width(tube: Tube) -> float:
    """From the middle to a foot's centre."""
    _, left_foot, _ = tube.path[0]
    return left_foot


def on_the_crown(rod: Rod, force: float, strains: Strains | None = None) -> Efforts:
    """Under a `force` straight down, with all strains unless some are named."""
    return rod.loaded(crown(rod), (0.0, 0.0, -force), strains)


def from_the_front(points: Array) -> list[Spot]:
    return [(y, z) for _, y, z in points.tolist()]


def hoop_stroke(rod: Rod) -> Stroke:
    stride = max(len(rod.nodes) // _DRAWN_NODES, 1)
    return Stroke(from_the_front(np.vstack([rod.nodes[::stride], rod.tube.path[-1]])))
