"""The section that each chord cuts from a plate, as straight pieces of its middle surface, net of holes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.beams.plates import torsion_constant
from underframe.strength.members import cuts
from underframe.strength.members.plates.chords import Chords
from underframe.strength.members.plates.pattern import Pattern

_ALONG = np.array([-0.5, 0.0, 0.5])  # of a piece's length: where its fibres are, on both faces
_THROUGH = 1e-3  # a piece's stiffness in shear through its thickness, over that along it
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class PlateSections:
    """A cut's x runs along its longest piece, and its y is that piece's normal. Arrays are [cut, piece, ...]."""

    thickness: float
    centroids: Array  # [cut, 3]
    axes: Array  # [cut, 3, 3]
    middles: Array  # in the cut's x and y, from its centroid
    spans: Array  # from each piece's start to its end; nothing for one that only fills the array
    sectorial: Array  # [cut, piece, 2]: at each piece's middle, and its rise along the piece
    flats: Array  # the index of its flat, or −1 in a bend
    beside_hole: Array  # [cut, piece, 2]: at its start and its end

    @cached_property
    def lengths(self) -> Array:
        return np.linalg.norm(self.spans, axis=2)

    @property
    def areas(self) -> Array:
        return self.lengths * self.thickness

    @cached_property
    def ways(self) -> Array:
        return self.spans / np.maximum(self.lengths, _TINY)[..., None]

    @property
    def normals(self) -> Array:
        return self.ways[..., ::-1] * (-1, 1)

    def _summed(self, vectors: Array) -> Array:
        return (vectors * self.areas[..., None]).swapaxes(1, 2) @ vectors

    @cached_property
    def spreads(self) -> Array:
        """[cut, 2, 2]: ∫r·rᵀ dA."""
        own = self._summed(self.spans) + self._summed(self.normals * self.thickness)
        return self._summed(self.middles) + own / 12

    @cached_property
    def torsion_constants(self) -> Array:
        """Of one rectangle as wide as all the metal."""
        return np.array([torsion_constant(width, self.thickness) for width in self.lengths.sum(axis=1).tolist()])

    @property
    def shear_centres(self) -> Array:
        moments = self.sectorial[..., :1] * self.middles + self.sectorial[..., 1:] * self.spans / 12
        slopes = np.linalg.solve(self.spreads, (moments * self.areas[..., None]).sum(axis=1)[..., None])[..., 0]
        return slopes[:, ::-1] * (1, -1)

    @cached_property
    def fibres(self) -> Array:
        """[cut, fibre, 2]"""
        on_middle = self.middles[:, :, None] + _ALONG[:, None] * self.spans[:, :, None]
        to_face = self.normals[:, :, None] * self.thickness / 2
        return np.stack([on_middle - to_face, on_middle + to_face], axis=3).reshape(len(self.spans), -1, 2)

    def at_fibres(self, values: Array) -> Array:
        """[cut, fibre] from [cut, piece], or from [cut, piece, 3] at the start, middle and end of each."""
        along = values if values.ndim == 3 else np.repeat(values[..., None], len(_ALONG), axis=2)
        return np.repeat(along.reshape(len(values), -1), 2, axis=1)

    def unit_stresses(self) -> Array:
        """[cut, fibre, force]"""
        units = np.zeros((*self.fibres.shape[:2], cuts.FORCES))
        widths = self.lengths.sum(axis=1, keepdims=True)
        units[..., cuts.AXIAL] = 1 / (widths * self.thickness)
        units[..., [cuts.ABOUT_X, cuts.ABOUT_Y]] = cuts.bending_stresses(self.fibres, self.spreads)
        units[..., cuts.TORQUE] = 1 / cuts.rectangle_torsion_modulus(widths, self.thickness)

        # The pieces share a shear force as springs along their own lengths. In each it is taken as even.
        shifts = np.linalg.inv(self._summed(self.ways) + _THROUGH * self._summed(self.normals))
        mean = (self.ways + _THROUGH * self.normals) @ shifts
        for axis, force in enumerate((cuts.ALONG_X, cuts.ALONG_Y)):
            units[..., force] = self.at_fibres(mean[..., axis])

        # Beside an opening they bend about their own middles, all to the same curvature.
        own_inertia = (self.areas * self.lengths**2).sum(axis=1, keepdims=True) / 12
        units[..., cuts.BESIDE_OPENING] = self.at_fibres((self.lengths / own_inertia)[..., None] * np.abs(_ALONG))
        return units * self.at_fibres(self.lengths > 0)[..., None]


def sections_of(pattern: Pattern, chords: Chords) -> PlateSections:
    marks = pattern.formed(chords.places(chords.marks))
    flats = pattern.flat_at(chords.places((chords.marks[:, 1:] + chords.marks[:, :-1]) / 2))
    middles = (marks[:, 1:] + marks[:, :-1]) / 2
    lengths = np.linalg.norm(np.diff(marks, axis=1), axis=2) * chords.is_metal
    centroids = (middles * lengths[..., None]).sum(axis=1) / lengths.sum(axis=1, keepdims=True)

    longest = np.take_along_axis(flats, (lengths * (flats >= 0)).argmax(axis=1)[:, None], axis=1)[:, 0]
    turns = pattern.turns[longest]
    x = (turns[..., :2] @ chords.ways[..., None])[..., 0]
    axes = np.stack([x, turns[..., 2], np.cross(x, turns[..., 2])], axis=1)
    plane = (marks - centroids[:, None]) @ axes[:, :2].swapaxes(1, 2)
    swept = plane[:, :-1, 0] * plane[:, 1:, 1] - plane[:, :-1, 1] * plane[:, 1:, 0]

    in_a_hole = np.pad(~chords.is_metal & (np.diff(chords.marks) > 0), ((0, 0), (1, 1)))
    order = np.argsort(~chords.is_metal, axis=1, kind="stable")[:, : chords.is_metal.sum(axis=1).max()]
    rows = np.arange(len(order))[:, None]
    return PlateSections(
        thickness=pattern.thickness,
        centroids=centroids,
        axes=axes,
        middles=((plane[:, 1:] + plane[:, :-1]) / 2 * chords.is_metal[..., None])[rows, order],
        spans=(np.diff(plane, axis=1) * chords.is_metal[..., None])[rows, order],
        sectorial=np.stack([np.cumsum(swept, axis=1) - swept / 2, swept], axis=-1)[rows, order],
        flats=flats[rows, order],
        beside_hole=np.stack([in_a_hole[:, :-2], in_a_hole[:, 2:]], axis=-1)[rows, order],
    )
