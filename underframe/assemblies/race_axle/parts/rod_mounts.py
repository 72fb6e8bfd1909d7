"""What holds a pushrod or a coilover on a wishbone: gussets or ears on the cup, or a saddle on a bridge."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import LEGS, Duty, greatest, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import pivots, tubes
from underframe.assemblies.race_axle.parts.ears import Ears, ears_on
from underframe.assemblies.race_axle.parts.pivots import CHEEK_FIT, SPARE, Pivot, slot_between
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.provisional import Material, Section, ShapeError, bearings, outlines
from underframe.provisional.motions import Array

_PLATES = (2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0)  # mm
_PLATE = 0.375  # bores, at the least
_SADDLE_CHEEK = 0.625  # bores
_FOOT = 8.0  # thicknesses, so that its welds are long enough to count
_LEAST_FOOT = 26.0  # mm
_LONG_FOOT = 31.0  # which is enough at any thickness
_OVERHANG = 0.6  # of its height, by which a gusset's hole may lie beyond its foot
_CUP_REACH = 3.0  # feet from the fork, beyond which a bridge is lighter than a longer cup
_EASY_LEAN = 7.0  # degrees
_TURNS = tuple(sorted(range(-85, 90, 5), key=abs))  # degrees from the wishbone's y
_MOST_SKEW = 20  # of a bridge
_LEAST_SLOPE = math.radians(10)  # of a rod to its wishbone. No length of cup would let a flatter one pass
_LONGEST_CUP = 0.7  # of the shorter leg
_AT_A_FOOT = 0.8  # share of the yield strength
_SLEEVE = 2.5  # mm: a saddle's wall between its cheeks
_THROAT = 3.0  # mm at the most


@dataclass(frozen=True, eq=False)
class Gussets:
    """Two plates that stand on the cup's neck."""

    pivot: Pivot
    axes: uf.Placement  # on the neck, under the ball: x along the feet, and y towards the ball
    foot: tuple[float, float]  # its ends along x

    @property
    def throat(self) -> float:
        return min(self.pivot.cheek, _THROAT)

    def foot_stress(self, forces: Array) -> float:
        """Nominal, with half of the forces on each plate. One that overhangs its foot is narrower just above that."""
        start, end = self.foot
        length = end - start
        thickness = self.pivot.cheek
        height = self.axes.local(self.pivot.centre)[1]
        along, up, thrust = (forces @ self.axes.matrix[:3, :3] / 2).T
        bending = np.abs(along * height + up * (start + end) / 2) / length + np.abs(thrust * height) / thickness
        waist = length * height / math.hypot(height, max(start, 0))
        return most((np.abs(up) + 6 * bending) / (waist * thickness))

    def plate(self, steel: Material) -> uf.Plate:
        pivot = self.pivot
        height = round(float(self.axes.local(pivot.centre)[1]), 6)
        upright = math.sqrt(2) * self.throat + 1  # so that its ends rise square past the welds
        corners: list[outlines.Circle] = [(complex(x, y), 0) for x in self.foot for y in (0, upright)]
        return uf.Plate(
            name="rod-gusset",
            material=steel,
            outline=outlines.hull([*corners, (1j * height, pivot.nose)]),
            thickness=pivot.cheek,
            holes=(uf.Hole(0, height, pivot.ball.bore, CHEEK_FIT, "bolt"),),
        )


@dataclass(frozen=True, eq=False)
class Bridge:
    """A tube from leg to leg, along the bolt, with a milled saddle on it."""

    pivot: Pivot
    ends: dict[str, Array]  # on each leg's axis

    @property
    def axes(self) -> uf.Placement:
        """Of the saddle: on the tube's axis, level with the bolt's head, with x towards the bolt."""
        pivot = self.pivot
        start = self.ends["front"]
        foot = start + pivot.bolt * ((pivot.head_face - start) @ pivot.bolt)
        return uf.Placement.at(foot, pivot.bolt, pivot.head_face - foot)

    def saddle(self, section: Section, steel: Material) -> uf.Milled:
        """Two cheeks on a sleeve."""
        pivot = self.pivot
        lever = round(float(self.axes.local(pivot.centre)[0]), 6)
        slot = slot_between(pivot, floor=section.width / 2 + _SLEEVE, far=lever + pivot.nose + 1)
        return uf.Milled(
            name="rod-saddle",
            material=steel,
            outline=outlines.hull([(0j, tubes.ring_radius(section)), (complex(lever), pivot.nose)]),
            height=pivot.grip,
            cuts=(
                uf.Drilling((0, 0, 0), (0, 0, 1), section.width + tubes.TAB_PLAY, pivot.grip),
                pivot.drilling(self.axes),
                slot,
            ),
            faces=pivot.cheek_holes(self.axes),
        )


RodMount = Gussets | Ears | Bridge


def plate_pivot(
    p: Keys,
    point: str,
    ball: bearings.BallSize,
    *,
    centre: Array,
    bolt: Array,
    holder: str,
    force: float,
    least: float = 0.0,
) -> Pivot:
    """A rod end between two steel plates, at `least` that thick."""
    cheek = next((each for each in _PLATES if each >= max(_PLATE * ball.bore, least)), _PLATES[-1])
    strength = p.material("links.material").yield_strength(cheek)
    usual = pivots.rod_pivot(p, point, ball, centre=centre, bolt=bolt, holder=holder, force=force, strength=strength)
    nose = pivots.nose_for(ball.bore, force=force, cheek=cheek, strength=strength)
    return pivots.for_stock_bolts([replace(usual, cheek=cheek, nose=nose)], between_plates=True)[0]


def mounted(
    p: Keys, duty: Duty, wishbone: Wishbone, end: bearings.BallSize, *, girth: float
) -> tuple[Wishbone, RodMount]:
    """Also the wishbone, whose cup grows under what stands on it: as far as it must, where no bridge fits.

    `girth` is the diameter of the rod or the spring.
    """
    headings = duty.headings("pushrod_outer", duty.strut_top)
    centre = duty.points["pushrod_outer"]
    force = greatest(duty.on_cheeks("pushrod_outer"))

    def pivot_within(skew: float) -> Pivot:
        turns = np.radians([turn for turn in _TURNS if abs(turn) <= skew])
        options = (np.array(wishbone.axes.direction((-math.sin(turn), math.cos(turn), 0))) for turn in turns)
        bolt = min(options, key=lambda each: max(pivots.lean_of(headings, each), _EASY_LEAN))
        return plate_pivot(p, "pushrod_outer", end, centre=centre, bolt=bolt, holder=wishbone.arm, force=force)

    with p.blaming("hardpoints.pushrod_outer", "hardpoints.pushrod_on"):
        if wishbone.axes.local(centre)[0] >= wishbone.rise + _CUP_REACH * _LEAST_FOOT:
            (milled,) = pivots.for_stock_bolts([replace(pivot_within(_MOST_SKEW), cheek=_SADDLE_CHEEK * end.bore)])
            if bridge := _bridge(p, wishbone, milled, headings.mean(axis=0)):
                return wishbone, bridge
        pivot = pivot_within(max(_TURNS))
        rises = headings @ wishbone.normal
        height = wishbone.axes.local(centre)[2] * np.sign(rises.mean())
        least = wishbone.neck + max(pivot.nose, pivots.swept_radius(pivot) + p.clearance.minimum) + SPARE
        grown, mount = (ears_on if height < least else _on_the_cup_for)(p, duty, wishbone, pivot)
        return _under_the_rod(p, grown, pivot, headings=headings, girth=girth), mount


def _under_the_rod(p: Keys, wishbone: Wishbone, pivot: Pivot, *, headings: Array, girth: float) -> Wishbone:
    """With its cup's flange so far in that the rod passes over it."""
    assert isinstance(pivot.ball, bearings.BallSize)
    x, y, z = wishbone.axes.local(pivot.centre)
    inwards, _, rises = (headings @ wishbone.axes.matrix[:3, :3]).T
    slope = max(float(np.arctan2(np.abs(rises), inwards).min()), _LEAST_SLOPE)
    below = wishbone.half_height - z * np.sign(rises.mean())

    def distance_for(radius: float) -> float:
        return (below * math.cos(slope) + radius + p.clearance.minimum + SPARE) / math.sin(slope)

    distance = distance_for(pivots.lock_nut_radius(pivot.ball))
    along_the_rod = max(distance, wishbone.back - x) * math.cos(slope) + below * math.sin(slope)
    if along_the_rod > tubes.reach_of(pivot.ball):
        distance = max(distance, distance_for(girth / 2))
    if x + distance > _LONGEST_CUP * min(map(wishbone.length, LEGS)):
        raise ShapeError(
            f"the rod would need a cup {x + distance:.0f} mm long on the {wishbone.arm} wishbone, to stand on and to "
            f"pass over. Move pushrod_outer nearer to {wishbone.arm}_outer, or make the rod steeper."
        )
    return replace(wishbone, feet=(*wishbone.feet, complex(x + distance, y))) if distance > 0 else wishbone


def _on_the_cup_for(p: Keys, duty: Duty, wishbone: Wishbone, pivot: Pivot) -> tuple[Wishbone, Gussets]:
    """With the thinnest plates whose feet carry the rod."""
    forces = p.links.reserve * duty.on_cheeks(pivot.point)
    steel = p.material("links.material")
    for plate in (each for each in _PLATES if each >= pivot.cheek):
        (thicker,) = pivots.for_stock_bolts([replace(pivot, cheek=plate)], between_plates=True)
        grown, gussets = _on_the_cup(p, wishbone, thicker)
        if gussets.foot_stress(forces) <= _AT_A_FOOT * steel.yield_strength(plate):
            break
    return grown, gussets


def _on_the_cup(p: Keys, wishbone: Wishbone, pivot: Pivot) -> tuple[Wishbone, Gussets]:
    x, y, z = wishbone.axes.local(pivot.centre)
    side = math.copysign(1, z)
    across = complex(*wishbone.axes.inverse().direction(pivot.bolt)[:2])
    along = across / 1j
    throat = min(pivot.cheek, _THROAT)
    beside = pivot.near + pivot.cheek + math.sqrt(2) * throat
    length = min(max(_FOOT * pivot.cheek + 2, _LEAST_FOOT), _LONG_FOOT)

    def is_clear(start: float) -> bool:
        """Of the upright's fork, and of the bearing."""
        ends = (complex(x, y) + along * start + across * way * pivot.near for way in (-1, 1))
        return all(abs(end) >= wishbone.rise and (end / along).real > 0 for end in ends)

    # The rod pushes down and outboard, so the feet start as far out as they can.
    start = -min(length, _OVERHANG * abs(z) + length / 2)
    while not is_clear(start):
        start += 1
    foot = (round(start), round(max(start + length, 0)))
    is_below_the_flange = abs(z) - pivot.nose < wishbone.half_height
    ends = (*foot, pivot.nose) if is_below_the_flange else foot
    feet = tuple(complex(x, y) + along * end + across * way * beside for end in ends for way in (-1, 1))
    under = wishbone.axes @ uf.Placement.at((x, y, side * wishbone.neck), x=(along.real, along.imag, 0))
    axes = under @ uf.Placement.at(z=(0, -side, 0), x=(1, 0, 0))
    return replace(wishbone, feet=feet), Gussets(pivot, axes, foot)


def _bridge(p: Keys, wishbone: Wishbone, pivot: Pivot, heading: Array) -> Bridge | None:
    """Where the rod's line meets the wishbone's plane, so that it is not twisted; or the nearest that fits, if any."""
    x, y, z = wishbone.axes.local(pivot.centre)
    across = complex(*wishbone.axes.inverse().direction(pivot.bolt)[:2])
    along = across / 1j
    way = wishbone.axes.inverse().direction(heading)
    run = (complex(*way[:2]) / along).real
    room = wishbone.section.width / 2 + _SLEEVE + max(pivot.radius + p.clearance.minimum + SPARE, pivot.nose)
    least = math.sqrt(max(room**2 - z**2, 0))
    in_line = float(np.clip(-z * run / (way[2] or 1), -abs(z), abs(z)))
    if abs(in_line) < least:
        in_line = -math.copysign(least, run)
    for shift in (in_line, math.copysign(least, in_line), max(least, abs(z) / 2)):
        if ends := _ends_of_a_bridge(wishbone, pivot, complex(x, y) + along * shift, along):
            return Bridge(pivot, ends)
    return None


def _ends_of_a_bridge(wishbone: Wishbone, pivot: Pivot, middle: complex, along: complex) -> dict[str, Array]:
    """Through `middle` and square to `along`. None if that leaves its welds no room."""
    width = wishbone.section.width
    ends = {}
    for leg in LEGS:
        direction = cmath.rect(1, math.atan2(wishbone.legs[leg][1], wishbone.legs[leg][0]))
        distance = (middle / along).real / (direction / along).real
        beside = abs(direction * distance - middle) - pivot.grip / 2 - width / 2 / (direction / along).real
        is_on_the_tube = wishbone.leg_start + width < distance < wishbone.length(leg) - 2 * wishbone.end.length
        if not is_on_the_tube or beside < 2 * wishbone.margin:
            return {}
        ends[leg] = wishbone.axes.origin + wishbone.way(leg) * distance
    return ends
