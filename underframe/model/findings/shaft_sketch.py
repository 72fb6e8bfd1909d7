"""Marks for the sketch of a shaft, which lies along x."""

from underframe.model.findings.sketch import Stroke
from underframe.model.parts.turned import Turned


def silhouette(shaft: Turned, start: float = 0.0) -> Stroke:
    top = [(start + x, radius) for x, radius in shaft.section().points(0.1) if radius]
    return Stroke([*top, *((x, -radius) for x, radius in reversed(top))], "filled")


def support(x: float, y: float, size: float) -> Stroke:
    """A triangle under (x, y)."""
    return Stroke([(x, y), (x - 0.6 * size, y - size), (x + 0.6 * size, y - size), (x, y)])


def box(x: float, y: float, width: float, height: float) -> Stroke:
    """A wheel or a gear seen from its edge, about its middle."""
    corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    return Stroke([(x + u * width / 2, y + v * height / 2) for u, v in corners], "zone")
