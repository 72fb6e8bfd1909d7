"""The sizes of all parts. Each is the user's if it is given, and otherwise follows from the force at the eyes.

These rules only propose. The checks judge what comes of them.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import underframe as uf
from underframe.assemblies.axle_bar import duty
from underframe.assemblies.axle_bar.keys import Keys
from underframe.assemblies.axle_bar.vehicle import Vehicle
from underframe.provisional import axles

RESERVE = 0.85  # share of a limit that a proposal uses
_BEND_OF_A_BAR = 1.5  # diameters
_BEND_OF_A_TUBE = 2.5
_USUAL_BRACKET = 10.0  # mm thick, to place the eyes by
_BESIDE_A_BEND = 3.0  # mm to a clamp
_LINK_THREADS = ("M10", "M12", "M14", "M16", "M20", "M24", "M27", "M30", "M36")
_LONGEST_SHANK = 7.0  # diameters that are plain, on a stock bolt
_PIN_CLASS = 160  # MPa, as the checks of a pin and its lugs take them
_LUG_CLASS = 50
_BOLT_PROOF = 900.0  # MPa, of class 10.9
_THINNEST_RUBBER = 6.0  # mm
_THICKEST_RUBBER = 0.8  # of its bore
_CLAMP_RUBBER = 0.25  # of the bar's diameter
_SHORTEST_CLAMP = 1.2  # of the bar's diameter
_NARROWEST_CAP = 35.0  # mm, for its bolts
_THINNEST_LINK = 4.0  # mm
_EYE_WALL = 0.15  # of the eye's bore
_EYE_REACH = 3.0  # bolt diameters: about the radius of an eye
_SHOULDER = 3.0  # mm of an eye's width on each side of its arm
_SPARE_PLAY = 3.0  # mm beside an eye

Size = TypeVar("Size")


def first(sizes: Sequence[Size], serves: Callable[[Size], bool]) -> Size:
    """The first that serves, or else the last."""
    return next(filter(serves, sizes), sizes[-1])


def rounded_up(size: float, step: float = 1) -> float:
    return step * math.ceil(round(size / step, 6))


@dataclass(frozen=True)
class Sizes:
    """Of the bar, its links' bolts and its bushes, for one diameter and one length of arm."""

    vehicle: Vehicle
    diameter: float
    arm_length: float

    @property
    def p(self) -> Keys:
        return self.vehicle.p

    @property
    def span(self) -> float:
        return self.p.bar.span or 2 * self.vehicle.bracket_face + _USUAL_BRACKET

    @property
    def travel(self) -> float:
        """Of each eye against the axle, at the greatest roll."""
        return self.span / 2 * math.sin(math.radians(self.p.requirement.roll))

    @property
    def swing(self) -> float:
        """The most that an arm turns, in radians."""
        return math.asin(min((max(self.p.axle.bump, self.p.axle.droop) + self.travel) / self.arm_length, 1))

    @cached_property
    def force(self) -> float:
        """About the most in a link. The bushes take off roughly what the arms' swing adds."""
        return axles.PureRoll(self._without_eyes, self._rough_spacing).rate * self.travel

    @property
    def clamp_force(self) -> float:
        return self.force * self.span / self._rough_spacing

    @cached_property
    def bar(self) -> axles.SpringBar:
        bore = axles.eye_for(self.link_rubber)
        eye = axles.Eye(bore, diameter=bore + 2 * rounded_up(_EYE_WALL * bore), width=self.link_rubber.length)
        return self._bar_with(eye)

    @property
    def bush_spacing(self) -> float:
        beside_the_bends = self.bar.straight_middle - self.clamp_rubber.length - 2 * _BESIDE_A_BEND
        return self.p.bar.bush_spacing or math.floor(beside_the_bends)

    @cached_property
    def clamp_rubber(self) -> axles.Rubber:
        bearing = self.clamp_force / (RESERVE * self._elastomer.pressure * self.diameter)
        length = self.p.bushes.clamp_length or rounded_up(
            max(bearing, _SHORTEST_CLAMP * self.diameter, _NARROWEST_CAP), 5
        )
        thickness = rounded_up(max(_CLAMP_RUBBER * self.diameter, _THINNEST_RUBBER))
        return axles.Rubber(self._elastomer, bore=self.diameter, thickness=thickness, length=length)

    @cached_property
    def link_thread(self) -> axles.Thread:
        def serves(thread: axles.Thread) -> bool:
            grip = self._least_sleeve(thread) + 2 * self._cheek(thread)
            stress = self.force * grip / 8 / uf.formulas.bending_modulus(thread.diameter)
            is_stocked = grip <= _LONGEST_SHANK * thread.diameter
            return is_stocked and stress <= RESERVE * duty.allowed_in_plate(self.p, _PIN_CLASS, _BOLT_PROOF)

        with self.p.blaming("links.thread"):
            given = self.p.links.thread
            return uf.thread(given) if given else first([uf.thread(each) for each in _LINK_THREADS], serves)

    @property
    def link_thickness(self) -> float:
        return self._cheek(self.link_thread)

    @property
    def sleeve(self) -> float:
        """The length of a link bush's inner sleeve, which is the width inside the link."""
        with self.p.blaming("links.thread", "bushes.link_length", "bar.splay"):
            return axles.sleeve_length(self.link_thread, self._least_sleeve(self.link_thread), self.link_thickness)

    @cached_property
    def link_rubber(self) -> axles.Rubber:
        """As thin as its twist and its tilt allow."""
        bore = axles.core_for(self.link_thread.diameter)
        length = self._eye_width(self.link_thread)
        thickest = max(_THICKEST_RUBBER * bore, length / 2)
        thicknesses = range(int(_THINNEST_RUBBER), int(thickest) + 1)
        given = self.p.bushes.link_thickness
        rubbers = [axles.Rubber(self._elastomer, bore, each, length) for each in ([given] if given else thicknesses)]
        twist, tilt = self._link_angles
        return first(rubbers, lambda each: RESERVE * each.most_twist >= twist and RESERVE * each.most_tilt >= tilt)

    @cached_property
    def _link_angles(self) -> tuple[float, float]:
        """In degrees. The axle rolls about a centre above the eyes, which swings the links sideways with it."""
        vehicle = self.vehicle
        eye_height = vehicle.seat_height - self.clamp_rubber.diameter / 2
        top = self.p.frame.height - vehicle.hang
        length = max(top - eye_height, self.diameter)
        levers = [vehicle.roll_centre - eye_height + rise for rise in (self.p.axle.bump, -self.p.axle.droop)]
        tilts = [max(abs(lever / length), abs(1 - lever / length)) for lever in levers]
        lean = self.arm_length * (1 - math.cos(self.swing)) / length
        return math.degrees(self.swing + lean), self.p.requirement.roll * max(tilts)

    @cached_property
    def _elastomer(self) -> axles.Elastomer:
        usual = axles.ELASTOMERS[self.p.bushes.material]
        modulus = self.p.bushes.shear_modulus
        return replace(
            usual,
            name=f"{self.p.bushes.material} of shear modulus {modulus:g} MPa" if modulus else usual.name,
            shear_modulus=modulus or usual.shear_modulus,
            pressure=self.p.bushes.pressure or usual.pressure,
        )

    def _eye_width(self, thread: axles.Thread) -> float:
        bearing = self.force / (RESERVE * self._elastomer.pressure * axles.core_for(thread.diameter))
        slant = abs(self.p.bar.splay) / self.arm_length
        round_the_arm = self.diameter + 2 * (_EYE_REACH * thread.diameter * slant + _SHOULDER)
        return self.p.bushes.link_length or rounded_up(max(bearing, round_the_arm), 2)

    def _least_sleeve(self, thread: axles.Thread) -> float:
        """It leaves the eye room to tilt between the cheeks."""
        _, tilt = self._link_angles
        play = _EYE_REACH * thread.diameter * math.radians(tilt) + self.p.clearance.minimum + _SPARE_PLAY
        return self._eye_width(thread) + 2 * play

    def _cheek(self, thread: axles.Thread) -> float:
        steel = self.p.material("links.material")
        allowed = RESERVE * duty.allowed_in_plate(self.p, _LUG_CLASS, steel.yield_strength(0))
        needed = max(self.force / (4 * thread.diameter * allowed), thread.diameter / 4, _THINNEST_LINK)
        return self.p.links.thickness or first(self.p.shop.stocked, lambda each: each >= needed)

    @property
    def _rough_spacing(self) -> float:
        return self.p.bar.bush_spacing or self._without_eyes.straight_middle - 2 * self.diameter

    @cached_property
    def _without_eyes(self) -> axles.SpringBar:
        """The eyes follow from its rate, and do not change that."""
        return self._bar_with(axles.Eye(bore=0, diameter=self.diameter, width=self.diameter))

    def _bar_with(self, eye: axles.Eye) -> axles.SpringBar:
        keys = self.p.bar
        steel = self.p.material("bar.material")
        usual_radius = rounded_up(self.diameter * (_BEND_OF_A_TUBE if keys.bore else _BEND_OF_A_BAR))
        with self.p.blaming("bar.diameter", "bar.bore", "bar.span", "bar.arm_length", "bar.splay", "bar.bend_radius"):
            return axles.u_bar(
                "bar",
                steel,
                diameter=self.diameter,
                bore=keys.bore,
                span=self.span,
                arm_length=self.vehicle.way * self.arm_length,
                splay=keys.splay,
                bend_radius=keys.bend_radius or usual_radius,
                eye=eye,
                is_peened=keys.shot_peened,
            )
