"""A weld's lines on the meshes: fillets as beads, fused seams as stiff springs, and the force through each."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.places import inside
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Springs, linear
from underframe.strength.fe.job import Bead
from underframe.strength.fe.joints.model import WeldLines
from underframe.strength.fe.meshing.mesh import Mesh

_WEDGE = 1.5  # thicknesses of the thinner part, at the first level
_KINK = math.cos(math.radians(50))
_LEAST_AREA = 0.4  # share of its nominal section that a bead must keep when its toes are put on the faces
_FUSED = 10.0  # times E over the depth: the stiffness of each mm² of a fused seam
_ALONG = np.polynomial.legendre.leggauss(2)
_ACROSS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True, eq=False)
class Laid:
    """One bead of a weld."""

    bead: Bead
    shares: Array  # [line of the weld, section]: how each section's force is shared out
    lines: Array  # the line of each wedge
    lengths: Array  # of each wedge


def beads_of(weld: WeldLines, skins: Sequence[Skin], scale: float) -> Iterator[Laid]:
    """`skins` are those of all bodies."""
    counts = _pieces(weld, scale)
    for lines in _unbroken(weld):
        wedges = np.repeat(lines, counts[lines])
        starts = np.concatenate([np.arange(count) / count for count in counts[lines]])
        spans = weld.ends[wedges, 1] - weld.ends[wedges, 0]
        roots = np.vstack([weld.ends[wedges, 0] + starts[:, None] * spans, weld.ends[lines[-1], 1]])
        legs = weld.legs[wedges, None, None] * weld.faces[wedges]
        padded = np.concatenate([legs[:1], legs, legs[-1:]])
        corners = np.concatenate([roots[:, None], roots[:, None] + (padded[1:] + padded[:-1]) / 2], axis=1)
        corners = _on_the_faces(corners, [skins[body] for body in weld.bodies], reach=float(weld.legs.max()))
        sections = np.repeat(corners, 2, axis=0)[:-1]
        sections[1::2] = (corners[1:] + corners[:-1]) / 2
        lengths = np.linalg.norm(spans, axis=1) / counts[wedges]
        shares = np.zeros((len(weld.ends), len(sections)))
        for offset in range(3):
            np.add.at(shares, (wedges, 2 * np.arange(len(wedges)) + offset), lengths)
        bead = Bead(weld.bodies, float(weld.throats.min()), sections)
        yield Laid(bead, shares / shares.sum(axis=0), lines=wedges, lengths=lengths)


def _pieces(weld: WeldLines, scale: float) -> Array:
    lengths = np.linalg.norm(weld.ends[:, 1] - weld.ends[:, 0], axis=1)
    return np.ceil(lengths / (_WEDGE * scale * weld.thicknesses.min(axis=1))).astype(int)


def _unbroken(weld: WeldLines) -> Iterator[Array]:
    """The lines of each bead. It ends where the run does, or turns sharply."""
    tangents = weld.tangents
    has_bead = np.linalg.norm(weld.fused, axis=1) == 0
    is_smooth = np.einsum("li,li->l", tangents[1:], tangents[:-1]) > _KINK
    is_smooth &= (np.einsum("lsi,lsi->ls", weld.faces[1:], weld.faces[:-1]) > _KINK).all(axis=1)
    goes_on = is_smooth & (np.diff(weld.runs) == 0) & (has_bead[1:] == has_bead[:-1])
    for lines in np.split(np.arange(len(tangents)), np.flatnonzero(~goes_on) + 1):
        if has_bead[lines[0]]:
            yield lines


def _on_the_faces(corners: Array, skins: Sequence[Skin], reach: float) -> Array:
    """Sections [section, 3, 3] with each toe on its part, whose face may be curved or shorter than the leg."""
    moved = corners.copy()
    for toe, skin in enumerate(skins, start=1):
        found, distances = skin.nearest(corners[:, toe], reach)
        moved[:, toe] = np.where(np.isfinite(distances)[:, None], found.points, corners[:, toe])
    nominal, real = (np.cross(each[:, 1] - each[:, 0], each[:, 2] - each[:, 0]) for each in (corners, moved))
    is_sound = np.einsum("si,si->s", real, nominal) > _LEAST_AREA * np.einsum("si,si->s", nominal, nominal)
    return np.where(is_sound[:, None, None], moved, corners)


@dataclass(frozen=True, eq=False)
class Fused:
    """The springs of a weld's butt lines: those along x at all points, then along y, and along z."""

    springs: Springs
    lines: sparse.csr_array  # [line, point]: which each belongs to
    levers: Array  # [point, 3]: the moment about the line's middle that a unit force each way has

    def carried(self, forces: Array) -> tuple[Array, Array]:
        """The force [line, 3] on the first body, and the moment [line], from the springs' forces."""
        pulls = forces.reshape(3, -1).T
        return self.lines @ pulls, self.lines @ np.einsum("pi,pi->p", pulls, self.levers)


def fused_of(weld: WeldLines, mesh: Mesh, modulus: float, scale: float) -> Fused | None:
    own = np.flatnonzero(weld.fused.any(axis=1))
    if not len(own):
        return None
    counts = _pieces(weld, scale)
    pieces = np.repeat(own, counts[own])
    starts = np.concatenate([np.arange(count) for count in counts[own]])
    piece, along, across = np.indices((len(pieces), len(_ALONG[0]), len(_ACROSS[0]))).reshape(3, -1)
    lines = pieces[piece]
    spans = weld.ends[lines, 1] - weld.ends[lines, 0]
    lengths = np.linalg.norm(spans, axis=1)
    shares = (starts[piece] + (1 + _ALONG[0][along]) / 2) / counts[lines]
    arms = weld.fused[lines] * _ACROSS[0][across, None] / 2
    points = weld.ends[lines, 0] + shares[:, None] * spans + weld.fused[lines] / 2 + arms
    stiffness = _FUSED * modulus * lengths / counts[lines] * _ALONG[1][along] * _ACROSS[1][across] / 4
    first, second = (inside(mesh, body, points) for body in weld.bodies)
    rows = sparse.csr_array(sparse.vstack([second.along(axis) - first.along(axis) for axis in np.eye(3)]))
    belongs = sparse.csr_array((np.ones(len(lines)), (lines, np.arange(len(lines)))), (len(weld.ends), len(lines)))
    return Fused(linear(rows, np.tile(stiffness, 3)), belongs, np.cross(spans / lengths[:, None], arms))
