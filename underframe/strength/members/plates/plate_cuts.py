"""The cuts across a plate, and on which of them its bending out of plane is judged."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from underframe.model.connections.bolted import BoltGroup
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.mechanics import BoltMechanics
from underframe.strength.members import cuts
from underframe.strength.members.cuts import Cuts
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.plate_sections import PlateSections, sections_of
from underframe.strength.members.plates.ribs import OUT_OF_PLANE, Ribs, ribs_of
from underframe.strength.members.plates.spreading import width_shares

_SHORT_WAY = 0.9  # a cut this much shorter than its supports reach crosses the way that the plate does not span
_PLASTIC = 1.5  # times its elastic moment: what a T-stub's flange is allowed
_PRIED = 2 * _PLASTIC  # with the second hinge that the T-stub rules have judged beside a post
_CROSSES = 0.1  # share of a weld's points that each side must have


@dataclass(frozen=True, eq=False)
class PlateCuts:
    plate: LoadedPlate

    @cached_property
    def sections(self) -> PlateSections:
        return sections_of(self.plate.pattern, self.plate.chords)

    @cached_property
    def shares(self) -> Array:
        return width_shares(self.plate, self.sections)

    @cached_property
    def ribs(self) -> Ribs:
        return ribs_of(self.plate, self.sections)

    @cached_property
    def elastic(self) -> Cuts:
        """With the bending round bolts that the T-stub rules judge for strength, but not for fatigue."""
        return self._cuts(np.ones(len(self.shares)))

    @cached_property
    def static(self) -> Cuts:
        is_a_foot = self._across_a_foot
        reserves = np.where(self.ribs.is_crossed & ~self.ribs.is_shallow, _PRIED, _PLASTIC)
        found = self._cuts(np.where(is_a_foot, reserves, 1.0)) if is_a_foot.any() else self.elastic
        return replace(found, unit_stresses=in_plane_only(found.unit_stresses, self.in_a_t_stub))

    def _cuts(self, reserves: Array) -> Cuts:
        """`reserves` [cut] multiply what the plate itself bears out of plane."""
        sections = self.sections
        chords = self.plate.chords
        forces = cuts.section_forces(*self.plate.member.resultants(chords.beyond, sections.centroids, sections.axes))
        forces[..., cuts.TORQUE] = cuts.torque_about(sections.shear_centres, forces)
        is_slender = chords.openings > sections.lengths.max(axis=1)  # a stocky bar beside an opening only shears
        forces[..., cuts.BESIDE_OPENING] = forces[..., cuts.ALONG_X] * chords.openings * is_slender / 2
        units = sections.unit_stresses()
        units[..., [cuts.ABOUT_X, cuts.ALONG_Y]] /= self.shares[:, None, None]
        units[..., [cuts.ABOUT_X, cuts.TORQUE]] /= reserves[:, None, None]
        forces = self.ribs.left_to_the_plate(forces, units)
        if not self.plate.member.pushed_by(*self.plate.member.connections)[self._edge_points].any():
            units[self.spans_the_other_way] = 0  # a hold is rigid, so it need not push as evenly as is assumed
        units[self.in_a_t_stub, :, cuts.TORQUE] = 0  # each bolt bends its own strip
        ends = sections.beside_hole
        return Cuts(
            points=sections.centroids[:, None] + sections.fibres @ sections.axes[:, :2],
            normals=sections.axes[:, 2],
            forces=forces,
            unit_stresses=in_plane_only(units, self.spans_the_other_way),
            beside_hole=sections.at_fibres(np.insert(ends, 1, False, axis=2)),
            spacing=sections.lengths.max(axis=1) / 2,
            describe=self._describe,
        )

    def _describe(self, cut: int) -> str:
        chords = self.plate.chords
        start = chords.starts[cut]
        ends = [f"({x:.0f}, {y:.0f})" for x, y in np.round([start, start + chords.ways[cut] * chords.lengths[cut]]) + 0]
        counts = f", of whose width {self.shares[cut]:.0%} bends out of plane" if self.shares[cut] < _SHORT_WAY else ""
        helped = ", less what the members welded across it take" if self.ribs.is_crossed[cut] else ""
        return f"the cut from {ends[0]} to {ends[1]} of its flat pattern{counts}{helped}"

    def _splits(self, own: Array, share: float = 0.0) -> Array:
        """[cut]: whether each side has more than that share of these points."""
        beyond = self.plate.chords.beyond[:, own].mean(axis=1)
        return (beyond > share) & (beyond < 1 - share)

    def _meets(self, own: Array) -> Array:
        """[cut]: whether it passes between two of these points that are neighbours, as those along a weld are."""
        chords = self.plate.chords
        places = self.plate.places[own]
        distances = np.linalg.norm(places[:, None] - places, axis=2)
        step = np.where(distances > self.plate.pattern.thickness / 2, distances, np.inf).min(axis=1).max()
        along = chords.along(places)
        off = np.hypot(chords.aside(places), along - np.clip(along, 0, chords.lengths[:, None]))
        close = off <= step + self.plate.pattern.thickness
        beyond = chords.beyond[:, own]
        return (close & beyond).any(axis=1) & (close & ~beyond).any(axis=1)

    @cached_property
    def is_bare(self) -> Array:
        """[cut]: it lies in one flat, whose bending out of plane it judges with no help from a member."""
        return ~(self.ribs.is_crossed | self.spans_the_other_way | self.plate.chords.crosses_bends)

    @cached_property
    def _edge_points(self) -> Array:
        member = self.plate.member
        return member.pushed_by(*(push.by for push in member.pushes if self.plate.is_own_edge(push.by)))

    @cached_property
    def meets_a_support(self) -> Array:
        """[cut]: it runs into an edge that is welded or held, and not just past that support's end."""
        member = self.plate.member
        found = np.zeros(len(self.shares), dtype=bool)
        for index in np.unique(member.sources[self._edge_points]):
            own = member.sources == index
            found |= self._meets(own) & self._splits(own, _CROSSES)
        return found

    @cached_property
    def spans_the_other_way(self) -> Array:
        """[cut]: its moment is carried by what supports the plate's edges, as across the length of a shelf."""
        chords = self.plate.chords
        if not self._edge_points.any():
            return self.meets_a_support
        reach = np.ptp(chords.aside(self.plate.places[self._edge_points]), axis=1)
        return self.meets_a_support & (chords.lengths < _SHORT_WAY * reach) & ~chords.crosses_bends

    @cached_property
    def t_stubs(self) -> list[str]:
        """The bolt groups that judge it as a flange."""
        member = self.plate.member
        groups = [joint for joint in member.connections.values() if isinstance(joint, BoltGroup)]
        name = member.component.name
        return [each.name for each in groups if name in BoltMechanics(each, member.components).t_stubbed()]

    @cached_property
    def in_a_t_stub(self) -> Array:
        """[cut]: it runs between a group's bolts, with nothing else on one side. Prying then changes its moment."""
        member = self.plate.member
        chords = self.plate.chords
        found = np.zeros(len(self.shares), dtype=bool)
        for name in self.t_stubs:
            own = member.pushed_by(name)
            if own.any():
                others = ~member.pushed_by(name, "weight") & ~self._under_a_web
                is_alone = ~(others & chords.beyond).any(axis=1) | ~(others & ~chords.beyond).any(axis=1)
                in_its_flat = np.isin(self.sections.flats[:, 0], self.plate.flats[own])
                found |= is_alone & self._splits(own & member.bolt_points) & in_its_flat
        return found & ~chords.crosses_bends

    @cached_property
    def _across_a_foot(self) -> Array:
        """[cut]: it runs between a T-stub's bolts, in a plate that carries one footprint and nothing else."""
        member = self.plate.member
        found = np.zeros(len(self.shares), dtype=bool)
        for name, welds in product(self.t_stubs, self.plate.footprints):
            bolts = member.pushed_by(name) & member.bolt_points
            if bolts.any() and member.pushed_by(name, "weight", *(weld.name for weld in welds)).all():
                found |= self._splits(bolts)
        return found & ~self.plate.chords.crosses_bends

    @cached_property
    def _under_a_web(self) -> Array:
        """[cut, point]: it is on the weld of a wall that the cut runs along under, and so on neither side."""
        member = self.plate.member
        walls = np.zeros(len(member.points))
        for weld in (each for each in member.welds if self.plate.stands_on_it(each.name)):
            walls[member.pushed_by(weld.name)] = min(seam.thickness for seam in weld.seams) + weld.throat
        return np.abs(self.plate.chords.aside(self.plate.places)) < walls


def in_plane_only(units: Array, chosen: Array) -> Array:
    left = units.copy()
    left[..., OUT_OF_PLANE] *= ~chosen[:, None, None]
    return left
