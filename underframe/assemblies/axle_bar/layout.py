"""Where everything is, and what cannot be fitted."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import underframe as uf
from underframe.assemblies.axle_bar import parts
from underframe.assemblies.axle_bar.keys import Keys
from underframe.assemblies.axle_bar.sizes import Sizes, rounded_up
from underframe.assemblies.axle_bar.stiffness import Rates, sized
from underframe.assemblies.axle_bar.vehicle import RAIL_HELD, SIDES, Vehicle
from underframe.provisional import axles, frames

Point = tuple[float, float, float]

_ROOM = 10.0  # mm beside the axle's beam and bowl, on top of the clearance that is asked for
_MOST_SWING = math.radians(50)  # of an arm
_USUAL_LINK = 220.0  # mm long, at the least
_GRIP = 50.0  # MPa on a bracket bolt's stress area: about three quarters of what friction carries
_USUAL_WIDTH = 0.6  # of the rail's depth, between a bracket's outer bolts
_BOLT_EDGE = 2.0  # bolt diameters from its centre to the bracket's edge
_PAST_A_HOLD = 20.0  # mm of rail
_NEAREST_THE_END = 150.0  # mm from a bracket's middle to the rail's


@dataclass(frozen=True)
class Layout:
    p: Keys
    sizes: Sizes
    vehicle: Vehicle
    bracket: parts.Bracket
    cap: axles.Cap
    cap_thread: axles.Thread

    @property
    def bar_z(self) -> float:
        return self.vehicle.seat_height - self.sizes.clamp_rubber.diameter / 2

    @cached_property
    def bar_x(self) -> float:
        axle = self.p.axle
        room = _ROOM + self.p.clearance.minimum
        below = abs(self.vehicle.axle_height - self.bar_z)
        round_the_bowl = axle.differential / 2 + self.sizes.diameter / 2 + room
        # The bowl is drawn with bevels at 45°.
        past_the_bowl = min(round_the_bowl, math.sqrt(2) * round_the_bowl - below)
        past_the_beam = axle.housing / 2 + self.cap.length / 2 + room
        return self.vehicle.way * (axle.seat_offset or rounded_up(max(past_the_bowl, past_the_beam), 5))

    @property
    def eye_x(self) -> float:
        return self.bar_x + self.vehicle.way * self.sizes.arm_length

    @property
    def clamp_centres(self) -> list[Point]:
        return [(self.bar_x, way * self.sizes.bush_spacing / 2, self.bar_z) for way in SIDES.values()]

    def upper_bush(self, side: str) -> Point:
        return self.eye_x, SIDES[side] * self.sizes.span / 2, self.p.frame.height - self.bracket.hang

    @property
    def link_length(self) -> float:
        return self.upper_bush("left")[2] - self.bar_z

    @property
    def link_depth(self) -> float:
        return parts.link_depth(self.sizes, self._eye_reach)

    @cached_property
    def link(self) -> uf.Plate:
        return parts.link(self.sizes, self.link_length, self._eye_reach)

    @property
    def _eye_reach(self) -> float:
        return max(self.sizes.bar.eye.diameter / 2, self.bracket.neck)

    @cached_property
    def rates(self) -> Rates:
        """Only a link's two cheeks are counted on to stretch."""
        cheeks = 4 * parts.link_end(self.sizes) * self.link.thickness
        return Rates.of(self.sizes, link_stiffness=self.link.material.elastic_modulus * cheeks / self.link_length)

    @property
    def eye_from_end(self) -> float:
        return self.p.axle.from_end + self.eye_x

    @property
    def rail_length(self) -> float:
        """From its rear end to past both the bracket and the axle."""
        return rounded_up(max(self.eye_from_end + RAIL_HELD + _PAST_A_HOLD, self.p.axle.from_end + self.p.axle.housing))

    @property
    def rail_holds(self) -> tuple[float, float]:
        """Forward of the bracket's middle."""
        return max(-RAIL_HELD, _PAST_A_HOLD - self.eye_from_end), RAIL_HELD

    def rail(self, side: Any) -> frames.Rail:
        with self.p.blaming("frame.depth", "frame.flange", "frame.thickness", "frame.inside_radius", "frame.holes"):
            steel = self.p.material("frame.material")
            return uf.frame_rail(self.p.frame, material=steel, length=self.rail_length, side=side)

    @cached_property
    def bracket_thread(self) -> str:
        return self.p.brackets.thread or frames.thread_for(self.rail("right"), least="M10")

    @cached_property
    def pattern(self) -> frames.BoltPattern:
        keys = self.p.brackets
        with self.p.blaming("brackets.thread", "brackets.width", "brackets.bolts"):
            needed = self.sizes.force / (_GRIP * uf.thread(self.bracket_thread).stress_area)
            width = keys.width or rounded_up(_USUAL_WIDTH * self.p.frame.depth, 10)
            return frames.bolt_pattern(
                self.rail("right"),
                self.bracket_thread,
                round(keys.bolts or rounded_up(needed, 4)),
                rearmost=self.eye_from_end - width / 2,
                foremost=self.eye_from_end + width / 2,
            )

    @cached_property
    def hanger(self) -> uf.Plate:
        bolt = uf.thread(self.bracket_thread).diameter
        edge = max(_BOLT_EDGE * bolt, bolt + self.p.shop.min_edge * self.bracket.thickness)
        reach = max(abs(hole.from_end - self.eye_from_end) for hole in self.pattern.holes)
        top = max(hole.from_underside for hole in self.pattern.holes)
        with self.p.blaming("brackets.thickness", "bar.span", "brackets.width"):
            return self.bracket.plate(rounded_up(reach + edge), rounded_up(top + edge))


def layout_of(p: Keys) -> Layout:
    """Twice, since the bushes follow from the links' length, and that from the brackets."""
    rough = _laid_out(Vehicle(p))
    lacking = max(_USUAL_LINK - rough.link_length, 0)
    at = _laid_out(Vehicle(p, hang=rough.bracket.hang, lowered=rounded_up(lacking, 5)))
    _require_room(at)
    return at


def _laid_out(vehicle: Vehicle) -> Layout:
    sizes = sized(vehicle)
    cap, thread = parts.cap(sizes)
    return Layout(vehicle.p, sizes, vehicle, bracket=parts.Bracket(sizes), cap=cap, cap_thread=thread)


def _require_room(at: Layout) -> None:
    p = at.p
    sizes = at.sizes
    cap = at.cap
    reach = max(p.axle.bump, p.axle.droop) + sizes.travel
    uf.require(
        sizes.swing <= _MOST_SWING,
        f"bar.arm_length is {sizes.arm_length:g} mm, but each eye must travel {reach:.0f} mm. "
        f"Use {math.ceil(reach / math.sin(_MOST_SWING))} mm or more, or leave it out.",
    )
    widest = math.floor(sizes.bar.straight_middle - cap.height)
    uf.require(
        2 * cap.height <= sizes.bush_spacing <= widest,
        f"bar.bush_spacing is {sizes.bush_spacing:g} mm, but the clamps must lie apart on the bar's straight middle. "
        f"Use {2 * cap.height:g} to {widest} mm, or change bar.span or bar.splay.",
    )
    shortest = math.ceil(at.bracket.neck + sizes.bar.eye.diameter / 2 + sizes.diameter)
    drop = math.ceil(at.vehicle.axle_height - at.vehicle.seat_height + max(shortest, _USUAL_LINK) - at.link_length)
    uf.require(
        at.link_length >= shortest,
        f"axle.seat_drop leaves the links {at.link_length:.0f} mm, but they need {shortest}. "
        f"Lower the bar with axle.seat_drop = {drop}, or leave that out.",
    )
    nearest = math.ceil(_NEAREST_THE_END - at.eye_x)
    uf.require(
        p.axle.from_end >= nearest,
        f'axle.from_end is {p.axle.from_end:g} mm, but the brackets need {nearest}. Try bar.position = "ahead".',
    )
