"""A weld's seams as short straight lines, with the two parts' faces beside each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.welded import Seam, WeldedJoint, unbroken_lengths
from underframe.model.geometry.placement import Array
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.strength.connections.welds.weld_formulas import least_length

_LONGEST = 10.0  # mm
_FILLET_ANGLES = (60.0, 120.0)  # degrees (EN 1993-1-8, 4.3.2.1)
_TUBE_ANGLES = (30.0, 210.0)  # round the end of a hollow section (7.1.2), which may lie flush at its sides
_FLUSH = 160.0
_PROBE = 0.4  # of the thickness, and at most that many mm
_PLUG_RING = 2 / 3  # of the hole's radius: a ring there has the disc's plastic resistance to a twist
_DEPTHS = np.r_[0:10:0.5, 10:30:1, 30:101:5]  # mm, at which a part's thickness is tried
_SAME = 0.02  # mm


@dataclass(frozen=True, eq=False)
class Lines:
    """A row for each line. Its own part is the one whose edge its root follows."""

    seams: Array  # each one's index among the joint's
    ends: Array  # [line, 2, 3], of the root
    openings: Array
    angles: Array  # degrees
    own_faces: Array  # unit vectors from the root along each part's face, square to the line
    other_faces: Array
    into_own: Array  # and square to the own face, into the metal

    @cached_property
    def lengths(self) -> Array:
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)

    @cached_property
    def tangents(self) -> Array:
        return (self.ends[:, 1] - self.ends[:, 0]) / self.lengths[:, None]

    def only(self, kept: Array) -> "Lines":
        return Lines(*(getattr(self, name)[kept] for name in self.__dataclass_fields__))

    @staticmethod
    def joined(pieces: Sequence["Lines"]) -> "Lines":
        names = Lines.__dataclass_fields__
        return Lines(*(np.concatenate([getattr(piece, name) for piece in pieces]) for name in names))


def _lines_of(index: int, seam: Seam, own: Component) -> Lines:
    counts = np.ceil(seam.lengths / _LONGEST - 1e-9).astype(int)
    source = np.repeat(np.arange(len(counts)), counts)
    steps = (np.diff(seam.points, axis=0)[source].T / counts[source]).T
    starts = seam.points[source] + steps * (np.arange(len(source)) - (np.cumsum(counts) - counts)[source])[:, None]
    openings = seam.openings[source]
    aside = np.cross(steps / np.linalg.norm(steps, axis=1, keepdims=True), openings)
    half = np.radians(seam.angles[source] / 2)[:, None]
    under_a_face = (np.cos(half) - np.sin(half)) * openings + (np.sin(half) + np.cos(half)) * aside
    is_own = own.metal.contains(starts + steps / 2 + _PROBE * min(seam.thickness, 1) * under_a_face)
    to_own = np.where(is_own[:, None], aside, -aside)
    return Lines(
        seams=np.full(len(source), index),
        ends=np.stack([starts, starts + steps], axis=1),
        openings=openings,
        angles=seam.angles[source],
        own_faces=np.cos(half) * openings + np.sin(half) * to_own,
        other_faces=np.cos(half) * openings - np.sin(half) * to_own,
        into_own=np.cos(half) * to_own - np.sin(half) * openings,
    )


@dataclass(frozen=True, eq=False)
class Weld:
    """A welded joint with its two parts."""

    joint: WeldedJoint
    components: Mapping[str, Component]

    @property
    def parts(self) -> list[Component]:
        return [self.components[name] for name in self.joint.parts]

    def own(self, seam: Seam) -> Component:
        return self.components[seam.edge_of]

    def other(self, seam: Seam) -> Component:
        return next(each for each in self.parts if each.name != seam.edge_of)

    def thickness(self, seam: Seam, of: Component) -> float:
        """In mm, at that seam."""
        if of.name == seam.edge_of:
            return seam.thickness
        if isinstance(of.part, Tube):
            return of.part.section.wall
        return of.part.thickness if isinstance(of.part, Plate) else self._depths[seam]

    @cached_property
    def _depths(self) -> dict[Seam, float]:
        """How deep the other part's metal mostly is under each seam, for a part that has no one thickness."""
        lines = self.all_lines
        inwards = np.cross(lines.tangents, lines.other_faces)
        inwards *= -np.sign((inwards * lines.openings).sum(axis=1, keepdims=True))
        starts = lines.ends.mean(axis=1) + _PROBE * lines.other_faces
        depths = {}
        for index, seam in enumerate(self.joint.seams):
            own = lines.seams == index
            probes = starts[own, None] + inwards[own, None] * (_DEPTHS[1:, None] - _SAME)
            is_solid = np.logical_and.accumulate(self.other(seam).metal.contains(probes), axis=1)
            depths[seam] = float(np.median(_DEPTHS[is_solid.sum(axis=1)])) or self.other(seam).part.finished_size
        return depths

    def thinner(self, seam: Seam) -> float:
        return min(self.thickness(seam, each) for each in self.parts)

    def is_tube_end(self, seam: Seam) -> bool:
        part = self.own(seam).part
        return isinstance(part, Tube) and part.section.is_hollow and not seam.is_lap

    def is_round_bar(self, seam: Seam) -> bool:
        part = self.own(seam).part
        return seam.is_closed and (isinstance(part, Turned) or (isinstance(part, Tube) and part.section.shape == "RD"))

    def angle_range(self, seam: Seam) -> tuple[float, float]:
        return _TUBE_ANGLES if self.is_tube_end(seam) else _FILLET_ANGLES

    @cached_property
    def is_full_penetration(self) -> bool:
        joint = self.joint
        fused = joint.throat * (1 + joint.both_sides)
        return joint.shape == "butt" and all(fused >= self.thinner_edge(seam) - _SAME for seam in joint.seams)

    def is_flush(self, seam: Seam) -> bool:
        return bool(seam.angles.min() >= _FLUSH)

    def thinner_edge(self, seam: Seam) -> float:
        """What a butt weld has to fuse: the thinner of two that lie flush, or else the one that stands."""
        return self.thinner(seam) if self.is_flush(seam) else seam.thickness

    @cached_property
    def run_lengths(self) -> dict[Seam, float]:
        return unbroken_lengths(self.joint.seams)

    @cached_property
    def all_lines(self) -> Lines:
        return Lines.joined([_lines_of(index, seam, self.own(seam)) for index, seam in enumerate(self.joint.seams)])

    @cached_property
    def lines(self) -> Lines:
        """Those that carry load: not a fillet's short runs, nor its wrong angles, unless nothing else is left."""
        lines = self.all_lines
        if self.joint.shape != "fillet":
            return lines
        seams = self.joint.seams
        low, high = np.array([self.angle_range(seam) for seam in seams])[lines.seams].T
        shortest = [least_length(self.joint.throat, self.thinner(seam)).value for seam in seams]
        is_long = np.array([self.run_lengths[seam] for seam in seams]) >= np.array(shortest) - _SAME
        kept = np.full(len(lines.seams), True)
        for is_good in (is_long[lines.seams], (lines.angles >= low) & (lines.angles <= high)):
            kept = kept & is_good if (kept & is_good).any() else kept
        return lines.only(kept)

    @cached_property
    def carrying(self) -> list[tuple[Seam, Array]]:
        """Each seam that carries load, and which of `lines` are its own."""
        return [
            (self.joint.seams[index], self.lines.seams == index) for index in sorted(set(self.lines.seams.tolist()))
        ]

    @cached_property
    def stations(self) -> Array:
        """[line, 2, 3]: where the force acts. That is a fillet's root, and the middle of what a butt weld fuses."""
        lines = self.lines
        if self.joint.shape == "butt":
            return lines.ends + lines.into_own[:, None] * self.joint.throat / 2
        stations = lines.ends.copy()
        for _, own in self.carrying if self.joint.shape == "plug" else ():
            middle = np.average(stations[own].mean(axis=1), axis=0, weights=lines.lengths[own])
            stations[own] = middle + _PLUG_RING * (stations[own] - middle)
        return stations

    @cached_property
    def throats(self) -> Array:
        """For each line, in mm. A plug's gives its rim the hole's area."""
        throats = np.full(len(self.lines.seams), float(self.joint.throat))
        for seam, own in self.carrying if self.joint.shape == "plug" else ():
            throats[own] = np.linalg.norm(hole_area(seam)) / seam.length
        return throats


def hole_area(rim: Seam) -> Array:
    """As a vector, square to the hole."""
    arms = rim.points - rim.points[0]
    return np.cross(arms[:-1], arms[1:]).sum(axis=0) / 2
