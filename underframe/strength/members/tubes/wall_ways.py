"""The ways in which a tube's wall gives way under one footprint."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from underframe.model.findings.formula import Term, given
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.members.buckling import reduction
from underframe.strength.members.midline import walls_of
from underframe.strength.members.tubes import wall_formulas as rules
from underframe.strength.members.tubes.footprints import Footprint

_ROUNDED = math.pi / 4  # what a round footprint bears of its square's (EN 1993-1-8, table 7.11)
_FANS = math.pi / 4  # 4π·mp of a fan round a point, over the 16·mp of straight yield lines
_ELASTIC = 2 / 3  # of the plastic moment. An open section's wall has no membrane to stiffen it as its hinges form
_OPEN_END = 0.5  # what is left to a round wall near an end that is free to flatten
_SQUARE = 0.5  # cosine
_NEAR_AN_END = 1.5  # side walls' depths
_CATEGORIES = (0.057, 0.115)  # α near a free end, and elsewhere (EN 1993-1-3, 6.1.7.3)
_SHORTEST_BEARING = 10.0  # mm
_HIGH_STRENGTH = ((460.0, 0.8), (355.0, 0.9))  # above a yield strength, what counts (EN 1993-1-8, 7.1.1; 1993-1-12)


@dataclass(frozen=True)
class Way:
    """See `wall_formulas`."""

    kind: Literal["bending", "side wall", "punching"]
    shift: float
    tilt: float
    force: Term
    moment: Term
    share: float = 1.0  # what is taken off the plastic resistance for other causes than the wall's shape
    buckled: Term | None = None  # χ on the force, where it pushes inwards

    def work(self, loads: Array) -> Array:
        """[state, 2]: the two shares that are used, with their signs."""
        across = (loads[:, 0] * self.shift + loads[:, 1] * self.tilt) / self.force.value
        if self.buckled is not None:
            across = np.where(across < 0, across / self.buckled.value, across)
        return np.column_stack([across, loads[:, 2] * self.shift / self.moment.value])


@dataclass(frozen=True, eq=False)
class LoadedWall:
    tube: Tube
    footprint: Footprint
    strength: float  # MPa, with any softening
    stress: float  # the most that the wall has along the tube there, as a member
    to_ends: tuple[float | None, float | None]  # from the footprint to each end of the tube that is free

    @property
    def thickness(self) -> float:
        return self.footprint.patch.wall.thickness

    @cached_property
    def width(self) -> float:
        """Between a hollow section's outer faces, as the tables have it."""
        return self.footprint.patch.wall.width + 2 * self._corner

    @property
    def _corner(self) -> float:
        return self.thickness / 2 if self.tube.section.shape in ("RHS", "SHS") else 0.0

    @cached_property
    def edges(self) -> tuple[float, float]:
        """Of the footprint, across that width. They leave room for a hinge on each side."""
        room = self.thickness / 2
        low = min(max(self.footprint.low[0] + self._corner, room), self.width - 2 * room)
        return low, min(max(self.footprint.high[0] + self._corner, low + room), self.width - room)

    @property
    def beta(self) -> float:
        return min(self.footprint.width / self.width, 1.0)

    @property
    def grade_share(self) -> float:
        shares = [share for above, share in _HIGH_STRENGTH if self.strength > above and self.tube.section.is_hollow]
        return shares[0] if shares else 1.0

    def ways(self) -> Iterator[Way]:
        section = self.tube.section
        patch = self.footprint.patch
        if section.is_round:
            yield from self._round_wall()
        elif patch.wall.is_outstand:
            yield self._outstand()
        elif patch.kind not in ("saddle", "ram"):
            yield from self._face()
        if self.footprint.is_ridge:
            return
        if not section.is_round and (patch.is_loose or section.is_open):
            yield from () if patch.is_bolted else self._crippling()
        elif not section.is_round:
            yield from self._side_walls()
        if patch.kind in ("weld", "stop") and not patch.is_bolted:
            yield from self._punching()

    def _share(self) -> Term:
        share = rules.chord_stress_factor(self.stress / self.strength, self.beta)
        if self.tube.section.is_open:
            return given("kel", _ELASTIC) * share
        return given("kh", self.grade_share) * share if self.grade_share < 1 else share

    def _face(self) -> Iterator[Way]:
        """The footprint sinks, or it turns about its middle, about one of its sides, or about a side of the wall."""
        low, high = self.edges
        clamped = float(self.tube.section.is_hollow)  # an open section's flanges turn with its web
        fans = 1.0 if clamped and not (self.footprint.patch.is_bolted or self.footprint.is_ridge) else _FANS
        plain = self._share()
        share = plain * given("π/4", _ROUNDED) if self.footprint.is_round else plain
        share = share if share.unit is not None else share.called("k")
        moment = rules.plastic_moment(self.thickness, self.strength)
        pivots = np.array([(low + high) / 2, low, high, 0.0, self.width])
        for moves in (np.ones(2), *(np.array([low, high]) - pivots[:, None])):
            first, second = (moves / np.abs(moves).max()).tolist()
            slopes = (first / low, (second - first) / (high - low), -second / (self.width - high))
            inner = abs(slopes[1] - slopes[0]) + abs(slopes[2] - slopes[1])
            hinges = given("K", inner + clamped * (abs(slopes[0]) + abs(slopes[2])), "1/mm")
            ends = tuple(rules.end_work(hinges, self.width, to_end, fans) for to_end in self.to_ends)
            length = self.footprint.length
            force = rules.face_force(moment=moment, hinges=hinges, length=length, ends=ends, share=share)
            tilting = rules.face_moment(
                force=force, moment=moment, length=length, width=self.width, footprint=high - low, share=share
            )
            yield Way(
                kind="bending",
                shift=(first + second) / 2,
                tilt=slopes[1],
                force=force,
                moment=tilting,
                share=plain.value,
            )

    def _outstand(self) -> Way:
        """The hinge is in the thinner of the flange and the web."""
        middle = float(self.footprint.low[0] + self.footprint.high[0]) / 2
        lever = max(float(self.footprint.high[0]), self.thickness)
        before, after = (lever if to_end is None else to_end for to_end in self.to_ends)
        length = rules.outstand_length(max(self.footprint.length, self.thickness), lever, before, after)
        share = self._share()
        moment = rules.plastic_moment(min(self.thickness, self.tube.section.wall), self.strength)
        force = rules.outstand_force(moment, length, lever, share)
        return Way(
            kind="bending",
            shift=middle / lever,
            tilt=1 / lever,
            force=force,
            moment=rules.tilting_moment(force, length),
            share=share.value,
        )

    def _side_walls(self) -> Iterator[Way]:
        section = self.tube.section
        low, high = self.edges
        middle = (low + high) / 2 / self.width
        depth = section.width + section.height - self.width
        modulus = self.tube.material.elastic_modulus
        buckled = reduction(rules.side_wall_slenderness(depth, self.thickness, self.strength, modulus))
        for shift, sense, gap in ((1 - middle, -1, low), (middle, 1, self.width - high)):
            length = rules.side_wall_length(self.footprint.length, self.thickness, gap - self._corner)
            force = rules.side_wall_force(length, self.thickness, self.strength, self.grade_share)
            yield Way(
                kind="side wall",
                shift=shift,
                tilt=sense / self.width,
                force=force,
                moment=rules.tilting_moment(force, length),
                share=1.0,
                buckled=buckled,
            )

    def _crippling(self) -> Iterator[Way]:
        """Of the walls that stand square to the loaded one. Two share the force by the lever rule."""
        section = self.tube.section
        wall = self.footprint.patch.wall
        side = next(each for each in walls_of(section) if abs(each.across @ wall.across) < _SQUARE)
        is_at_an_end = any(to_end is not None and to_end < _NEAR_AN_END * side.width for to_end in self.to_ends)
        length = 0.0 if self.footprint.patch.kind == "saddle" else self.footprint.length
        bearing = 0.0 if is_at_an_end else min(length, rules.LONGEST_BEARING)
        alone = rules.crippling_force(
            category=_CATEGORIES[not is_at_an_end],
            thickness=side.thickness,
            radius=max(section.corner_radius - side.thickness, 0.0),
            bearing=max(bearing, _SHORTEST_BEARING),
            strength=self.strength,
            modulus=self.tube.material.elastic_modulus,
        )
        force = rules.crippling_with_bending(alone, self.stress / self.strength, length)
        moment = rules.tilting_moment(force, length + 2 * side.width)
        middle = float(self.footprint.low[0] + self.footprint.high[0]) / 2 / wall.width
        shares = [(1.0, 0)] if wall.is_outstand else [(1 - middle, -1), (middle, 1)]
        for shift, sense in shares:
            yield Way("side wall", shift, sense / wall.width, force, moment)

    def _punching(self) -> Iterator[Way]:
        """Round the toes of the weld."""
        beads = 2 * self.footprint.patch.margin
        width = max(self.footprint.width + beads, self.thickness)
        length = given("h1", self.footprint.length + beads, "mm")
        is_even = self.tube.section.is_round
        force = rules.punching_force(
            length=length,
            effective=width if is_even else rules.punching_width(width, self.width, self.thickness),
            thickness=self.thickness,
            strength=self.strength,
            share=self.grade_share * (_ROUNDED if self.footprint.is_round else 1),
        )
        for sense in (-1, 1):
            yield Way("punching", 1.0, sense * 2 / width, force, rules.tilting_moment(force, length))

    def _round_wall(self) -> Iterator[Way]:
        footprint = self.footprint
        share = self._share()
        if any(end is not None and end < rules.round_end_distance(self.width, self.beta).value for end in self.to_ends):
            share = given("kend", _OPEN_END) * share
        force = rules.round_wall_force(self.beta, self.thickness, self.strength, share)
        if footprint.is_round:
            moment = rules.round_branch_moment(
                branch=footprint.width,
                diameter=self.width,
                thickness=self.thickness,
                strength=self.strength,
                share=share,
            )
        else:
            moment = rules.round_wall_moment(force, footprint.length, self.thickness)
            force = rules.round_wall_force_along(force, footprint.length, self.width)
        lever = max(footprint.width + 2 * footprint.patch.margin * (not footprint.is_round), self.thickness) / 2
        for sense in (-1, 1):
            yield Way(kind="bending", shift=1.0, tilt=sense / lever, force=force, moment=moment, share=share.value)
