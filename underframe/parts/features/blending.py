"""Outlines as a designer sketches them: bosses and ribs laid over one another, with every inside corner filleted."""

import cmath
import math
from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, circle
from underframe.model.geometry.placement import Array
from underframe.parts.features.hulls import Circle

if TYPE_CHECKING:
    from shapely import Polygon

Hull = Sequence[Circle]
"""The shape of a band stretched round some circles: one is a boss, two are a rib."""

_AROUND = np.exp(1j * np.linspace(0, math.tau, 1440, endpoint=False))
_STEP = math.tau / len(_AROUND)
_ON_ARC = 1e-3  # mm
_NO_LENGTH = 0.05  # mm
_SHORTEST = 1.0  # mm
_SLIGHT = math.tan(math.radians(15) / 4)  # as a bulge
_LARGER = (0.0, 0.5, 1.0, 2.0)  # mm on the fillet, where two of them would run into each other

_Piece = tuple[complex, complex, Circle | None]  # of a boundary: its ends, and the circle that it lies on


def blended(hulls: Sequence[Hull], fillet: float) -> tuple[Contour, tuple[Contour, ...]]:
    """The outline and the windows that a cutter of radius `fillet` leaves. A gap that it cannot enter stays metal.

    They are the paths of the cutter's centre, which has sharp corners, moved back by its radius.
    """
    import shapely

    for radius in (fillet + larger for larger in _LARGER):
        grown = [[(centre, r + radius) for centre, r in circles] for circles in hulls]
        swept = shapely.union_all([band(circles) for circles in grown]).normalize().reverse()
        if swept.geom_type != "Polygon":
            break
        circles = [one for each in grown for one in each]
        rings = (np.array(ring.coords) @ (1, 1j) for ring in (swept.exterior, *swept.interiors))
        outline, *windows = (_moved_back(_pieces(ring, circles), radius, not n) for n, ring in enumerate(rings))
        if shapely.Polygon(outline.points(), [window.points() for window in windows]).is_valid:
            return outline, tuple(window.reversed() for window in windows)
    raise ShapeError("the bosses and ribs do not join into one piece.")


def band(circles: Hull) -> "Polygon":
    import shapely

    points = np.concatenate([centre + radius * _AROUND for centre, radius in circles])
    return shapely.LineString(np.column_stack([points.real, points.imag])).convex_hull


def _pieces(ring: Array, circles: Hull) -> list[_Piece]:
    """The ring's chords, gathered into whole lines and arcs. The metal is on their left."""
    starts = ring[:-1]
    ends = ring[1:]
    centres, radii = (np.array(column) for column in zip(*circles, strict=True))
    off = [np.abs(np.abs(points[:, None] - centres) - radii) for points in (starts, ends)]
    on = (np.maximum(*off) < _ON_ARC) & (np.abs(ends - starts)[:, None] < 1.5 * _STEP * radii)
    headings = np.round(np.angle((ends - starts) * cmath.rect(1, _STEP / 7)), 4)  # turned, so that none is at ±π
    keys = [(int(row.argmax()), 0.0) if row.any() else (-1, way) for row, way in zip(on, headings, strict=True)]
    first = next((index for index, key in enumerate(keys) if key != keys[index - 1]), 0)
    pieces: list[_Piece] = []
    for (which, _), group in groupby(np.roll(np.arange(len(keys)), -first).tolist(), keys.__getitem__):
        run = list(group)
        pieces.append((complex(starts[run[0]]), complex(ends[run[-1]]), circles[which] if which >= 0 else None))
    return pieces


def _inward(piece: _Piece, end: int) -> complex:
    way = 1j * (piece[1] - piece[0]) if piece[2] is None else piece[2][0] - piece[:2][end]
    return way / abs(way)


def _moved_back(pieces: list[_Piece], radius: float, tidy: bool) -> Contour:
    """Only without `tidy` is it sure to be smooth."""
    if len(pieces) == 1 and (only := pieces[0][2]):
        return circle(2 * (only[1] - radius), only[0].real, only[0].imag)
    corners: list[tuple[complex, float]] = []
    for piece, following in zip(pieces, [*pieces[1:], pieces[0]], strict=True):
        first = _inward(piece, 0)
        last = _inward(piece, 1)
        sweep = cmath.phase(last / first) % math.tau if piece[2] else 0.0
        corners.append((piece[0] + radius * first, math.tan(sweep / 4)))
        corners.append((piece[1] + radius * last, math.tan(cmath.phase(_inward(following, 0) / last) / 4)))
    for shortest in (_NO_LENGTH, _SHORTEST)[: 1 + tidy]:
        _drop_slivers(corners, shortest)
    return Contour.of([(point.real, point.imag, bulge) for point, bulge in corners])


def _drop_slivers(corners: list[tuple[complex, float]], shortest: float) -> None:
    """An edge that is too short to mesh, and turns too little to matter, goes to the straighter of its neighbours."""
    for index in reversed(range(len(corners))):
        onward = (index + 1) % len(corners)
        start, bulge = corners[index]
        end, following = corners[onward]
        if abs(end - start) < shortest and abs(bulge) < _SLIGHT:
            if abs(corners[index - 1][1]) > abs(following):
                corners[onward] = (start, following)
            del corners[index]
