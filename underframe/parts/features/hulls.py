"""The outline that a band takes round circles."""

import cmath
import math
from collections.abc import Sequence
from itertools import permutations

from underframe.model.geometry.contour import Contour, Vertex

Circle = tuple[complex, float]
_TOUCHING = 1e-7  # mm


def hull(circles: Sequence[Circle]) -> Contour:
    """Anticlockwise, of lines and true arcs. A circle of no radius is a sharp corner."""
    tangents: dict[float, tuple[Circle, Circle, complex]] = {}
    # Of tangents that lie on one line, the longest comes last, and stays.
    for (a, ra), (b, rb) in sorted(permutations(circles, 2), key=lambda pair: abs(pair[0][0] - pair[1][0])):
        if abs(b - a) > abs(ra - rb):
            normal = (b - a) / abs(b - a) * cmath.rect(1, -math.acos((ra - rb) / abs(b - a)))
            if all(((centre - a) / normal).real + radius <= ra + _TOUCHING for centre, radius in circles):
                tangents[round((cmath.phase(normal) + 1) % math.tau, 6)] = ((a, ra), (b, rb), normal)
    in_turn = [tangents[angle] for angle in sorted(tangents)]
    vertices: list[Vertex] = []
    for ((a, ra), (b, rb), normal), (*_, onward) in zip(in_turn, [*in_turn[1:], in_turn[0]], strict=True):
        start = a + ra * normal
        end = b + rb * normal
        bulge = math.tan(cmath.phase(onward / normal) % math.tau / 4)
        vertices += [(start.real, start.imag, 0.0), (end.real, end.imag, bulge)]
    return Contour.of(vertices)
