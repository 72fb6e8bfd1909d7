"""The structural stress at weld toes, from 0.5 and 1.5 thicknesses before them (Hobbacher 2008, for coarse meshes)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.places import Places
from underframe.strength.fe.contact.skin import Dots, Skin
from underframe.strength.fe.joints.model import WeldLines
from underframe.strength.fe.joints.readings import Toes
from underframe.strength.fe.statics.stresses import COLUMNS, ROWS

_GAUGES = (0.5, 1.5)  # thicknesses from the toe
_FACTORS = (1.5, -0.5)
_SAME_FACE = math.cos(math.radians(50))
_OFF_THE_FACE = 0.1  # thicknesses by which a gauge may miss the metal sideways
_CLEAR = 0.25  # thicknesses between a gauge and any bead
_EVENED = 1.5  # thicknesses each way along a toe, at which a point's weight in a mean has fallen to nothing
_ALONG_A_LINE = (0.25, 0.75)
_SHEARS_TWICE = np.array([0.5, 0.5, 0.5, 1, 1, 1])


@dataclass(frozen=True, eq=False)
class Gauges:
    """On one of a weld's bodies. A row for each toe."""

    side: int
    toes: Array
    thicknesses: Array
    places: list[Places]  # for each gauge
    across: list[Array]  # likewise: [toe, 6], from a stress to its part square to the toe
    along: list[Array]  # and to its shear along it
    means: Array  # [toe, toe]: from single points to means along the toe

    def read(self, stresses: Array) -> tuple[Array, Array]:
        """[state, toe] across and along, from stresses [state, node, 6]."""
        at = [np.einsum("tn,stnc->stc", each.weights, stresses[:, each.nodes]) for each in self.places]
        across, along = (np.einsum("g,gstc,gtc->st", _FACTORS, at, parts) for parts in (self.across, self.along))
        return across @ self.means.T, along @ self.means.T


def toes_of(gauges: Sequence[Gauges], stresses: Array) -> Toes:
    read = [each.read(stresses) for each in gauges]
    return Toes(
        sides=np.concatenate([np.full(len(each.toes), each.side) for each in gauges]),
        places=np.vstack([each.toes for each in gauges]),
        thicknesses=np.concatenate([each.thicknesses for each in gauges]),
        across=np.hstack([across for across, _ in read]),
        along=np.hstack([along for _, along in read]),
    )


def gauges_of(weld: WeldLines, side: int, skin: Skin, welds: Sequence[WeldLines]) -> Gauges:
    """Where the face has room for both, clear of all `welds`."""
    nominal, ways, thicknesses = _toes(weld, side)
    toes, distances = skin.nearest(nominal, float(weld.legs.max()))
    ways = _within_the_face(ways, toes)
    kept = np.isfinite(distances) & ways.any(axis=1)
    found = []
    for share in _GAUGES:
        sought = toes.points + share * thicknesses[:, None] * ways
        dots, distances = skin.nearest(sought, float(thicknesses.max()))
        beside = np.linalg.norm(np.cross(dots.points - sought, dots.normals), axis=1)
        kept &= np.isfinite(distances) & (beside <= _OFF_THE_FACE * thicknesses)
        kept &= np.einsum("ti,ti->t", dots.normals, toes.normals) > _SAME_FACE
        kept &= ~_is_covered(dots.points, weld.bodies[side], welds, clear=_CLEAR * thicknesses)
        found.append(dots)
    gauges = [dots[kept] for dots in found]
    onward = [_within_the_face(ways[kept], dots) for dots in gauges]
    return Gauges(
        side=side,
        toes=toes.points[kept],
        thicknesses=thicknesses[kept],
        places=[dots.places for dots in gauges],
        means=_means(toes.points[kept], ways[kept], thicknesses[kept]),
        across=[_parts(way, way) for way in onward],
        along=[_parts(way, np.cross(dots.normals, way)) for way, dots in zip(onward, gauges, strict=True)],
    )


def _means(toes: Array, ways: Array, thicknesses: Array) -> Array:
    """One point alone has the noise of its elements, which at a tube's corner is a tenth of the stress."""
    distances = np.linalg.norm(toes[:, None] - toes, axis=2)
    weights = np.maximum(1 - distances / (_EVENED * thicknesses[:, None]), 0) * (ways @ ways.T > _SAME_FACE)
    return weights / weights.sum(axis=1, keepdims=True)


def _toes(weld: WeldLines, side: int) -> tuple[Array, Array, Array]:
    """Beside each line, and beyond each run's ends: the toe, the way on from it, and the thickness."""
    spans = weld.ends[:, 1] - weld.ends[:, 0]
    tangents = weld.tangents
    faces = weld.faces[:, side]
    legs = weld.legs[:, None] * faces
    every = np.arange(len(spans))
    firsts = np.flatnonzero(np.diff(weld.runs, prepend=-1))
    lasts = np.flatnonzero(np.diff(weld.runs, append=-1))
    kinds = [
        *((every, weld.ends[:, 0] + share * spans + legs, faces) for share in _ALONG_A_LINE),
        (firsts, weld.ends[:, 0] + legs / 4, -tangents),
        (lasts, weld.ends[:, 1] + legs / 4, tangents),
    ]
    return (
        np.vstack([toes[lines] for lines, toes, _ in kinds]),
        np.vstack([ways[lines] for lines, _, ways in kinds]),
        np.concatenate([weld.thicknesses[lines, side] for lines, _, _ in kinds]),
    )


def _within_the_face(ways: Array, at: Dots) -> Array:
    """As unit vectors. Nothing where a way leads off the face."""
    flat = ways - np.einsum("ti,ti->t", ways, at.normals)[:, None] * at.normals
    lengths = np.linalg.norm(flat, axis=1, keepdims=True)
    return np.where(lengths > _SAME_FACE, flat / np.maximum(lengths, _SAME_FACE), 0)


def _is_covered(points: Array, body: int, welds: Sequence[WeldLines], clear: Array) -> Array:
    covered = np.full(len(points), False)
    for weld in (each for each in welds if body in each.bodies):
        faces = weld.faces[:, weld.bodies.index(body)]
        spans = weld.ends[:, 1] - weld.ends[:, 0]
        arms = points[:, None] - weld.ends[:, 0]
        along = np.einsum("pli,li->pl", arms, spans) / np.einsum("li,li->l", spans, spans)
        out = np.einsum("pli,li->pl", arms, faces)
        off = np.linalg.norm(arms - along[..., None] * spans - out[..., None] * faces, axis=2)
        is_beside = (along >= 0) & (along <= 1) & (off <= 2 * clear[:, None])
        covered |= (is_beside & (out >= -clear[:, None]) & (out <= weld.legs + clear[:, None])).any(axis=1)
    return covered


def _parts(first: Array, second: Array) -> Array:
    """[toe, 6]: from a stress to its part between two directions."""
    return (first[:, ROWS] * second[:, COLUMNS] + first[:, COLUMNS] * second[:, ROWS]) * _SHEARS_TWICE
