"""The geometry of external involute spur and helical gears (ISO 21771), cut by the basic rack of ISO 53.

Angles are in radians. Shifts, and the rack's sizes, are in modules.
"""

import math
from dataclasses import dataclass, replace

from underframe.standards.splines import PINS, inverse_involute, involute
from underframe.standards.tables import NotInStandard

ADDENDUM = 1.0
DEDENDUM = 1.25
FULL_RIM = 1.2  # tooth depths under the roots, from which the rim weakens no tooth (ISO 6336-3)
THICKNESS_TOLERANCE = 0.04  # mm on the normal tooth thickness, towards less metal
_LEAST_BALL = 1.65  # modules: the measuring ball
_BALL_PROUD = 0.1  # modules by which it stands over the tips
_LEAST_WORKING_ANGLE = math.radians(8)


@dataclass(frozen=True)
class Teeth:
    """An external involute gear's teeth. The module is in mm, angles are in radians, and shifts in modules."""

    count: int
    module: float  # normal
    pressure_angle: float = math.radians(20)  # normal
    helix: float = 0.0  # positive is right-handed
    shift: float = 0.0
    rack_radius: float = 0.38  # of the tool's tip, which cuts the root fillet
    shortening: float = 0.0  # of the addendum
    thinning: float = 0.0  # mm off the normal tooth thickness, for backlash. The tool is fed deeper for it

    @property
    def transverse_angle(self) -> float:
        return math.atan(math.tan(self.pressure_angle) / math.cos(self.helix))

    @property
    def base_helix(self) -> float:
        return math.asin(math.sin(abs(self.helix)) * math.cos(self.pressure_angle))

    @property
    def virtual_count(self) -> float:
        """Of the spur gear that has the teeth's normal section."""
        return self.count / math.cos(self.helix) ** 3

    @property
    def cutting_shift(self) -> float:
        return self.shift - self.thinning / (2 * self.module * math.tan(self.pressure_angle))

    @property
    def diameter(self) -> float:
        """Of the reference circle."""
        return self.count * self.module / math.cos(self.helix)

    @property
    def base_diameter(self) -> float:
        return self.diameter * math.cos(self.transverse_angle)

    @property
    def tip_diameter(self) -> float:
        return self.diameter + 2 * self.module * (ADDENDUM + self.shift - self.shortening)

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.module * (DEDENDUM - self.cutting_shift)

    @property
    def depth(self) -> float:
        return (self.tip_diameter - self.root_diameter) / 2

    @property
    def twist(self) -> float:
        """Of the section, in radians a millimetre along the axis."""
        return 2 * math.tan(self.helix) / self.diameter

    @property
    def rack_flat(self) -> float:
        """Half the flat that is left between the two radii on the tool's tip."""
        angle = self.pressure_angle
        return math.pi / 4 - (DEDENDUM - self.rack_radius) * math.tan(angle) - self.rack_radius / math.cos(angle)

    @property
    def least_shift(self) -> float:
        """With less, the tool undercuts the flanks."""
        straight = DEDENDUM - self.rack_radius * (1 - math.sin(self.pressure_angle))
        return straight - self.diameter / self.module / 2 * math.sin(self.transverse_angle) ** 2

    def overlap_ratio(self, width: float) -> float:
        """εβ: the face's width in axial pitches."""
        return width * math.sin(abs(self.helix)) / (math.pi * self.module)

    def half_angle(self, radius: float) -> float:
        """Half the angle between a tooth's two involutes at `radius`."""
        on_reference = (math.pi / 2 + 2 * self.cutting_shift * math.tan(self.pressure_angle)) / self.count
        here = math.acos(min(self.base_diameter / 2 / radius, 1.0))
        return on_reference + involute(self.transverse_angle) - involute(here)

    @property
    def tip_thickness(self) -> float:
        """In the normal section."""
        radius = self.tip_diameter / 2
        return 2 * radius * self.half_angle(radius) / math.hypot(1, self.twist * radius)

    def roll(self, diameter: float) -> float:
        """The length of line that is unwound from the base circle to reach `diameter`."""
        return math.sqrt(max(diameter**2 - self.base_diameter**2, 0)) / 2

    @property
    def spanned(self) -> int:
        """The teeth over which a micrometer touches at about half their depth."""
        middle = self.diameter + 2 * self.shift * self.module
        wanted = 2 * self.roll(middle) / math.cos(self.base_helix)
        return min(range(2, self.count), key=lambda count: abs(self.span(count) - wanted))

    def span(self, spanned: int) -> float:
        """The base tangent length."""
        angle = 2 * self.half_angle(self.base_diameter / 2) + (spanned - 1) * math.tau / self.count
        return self.base_diameter / 2 * angle * math.cos(self.base_helix)

    def over_balls(self, ball: float) -> float:
        opposite = 1.0 if self.count % 2 == 0 else math.cos(math.pi / 2 / self.count)
        return opposite * self._ball_circle(ball) + ball

    @property
    def measuring_ball(self) -> float:
        """The smallest stock ball that rests on the flanks and stands proud of the tips."""
        sizes = (size for size in (1.0, 1.25, *PINS, *range(22, 80, 2)) if size >= _LEAST_BALL * self.module)
        least = self.tip_diameter + 2 * _BALL_PROUD * self.module
        return next(size for size in sizes if self._ball_circle(size) + size >= least)

    def _ball_circle(self, ball: float) -> float:
        seat = ball / (self.base_diameter * math.cos(self.base_helix))
        angle = self.half_angle(self.base_diameter / 2) + seat - math.pi / self.count
        return self.base_diameter / math.cos(inverse_involute(angle)) if angle > 0 else 0.0


@dataclass(frozen=True)
class Pair:
    """Two gears on parallel axes, at the distance that their shifts give."""

    pinion: Teeth
    wheel: Teeth

    @property
    def ratio(self) -> float:
        return self.wheel.count / self.pinion.count

    @property
    def working_angle(self) -> float:
        """The transverse pressure angle at the pitch point."""
        a = self.pinion
        b = self.wheel
        spread = 2 * math.tan(a.pressure_angle) * (a.shift + b.shift) / (a.count + b.count)
        if involute(a.transverse_angle) + spread < involute(_LEAST_WORKING_ANGLE):
            raise NotInStandard(f"a sum of shifts of {a.shift + b.shift:g} leaves the teeth no involute to mesh on.")
        return inverse_involute(involute(a.transverse_angle) + spread)

    @property
    def centre_distance(self) -> float:
        return (self.pinion.base_diameter + self.wheel.base_diameter) / 2 / math.cos(self.working_angle)

    @property
    def line_of_action(self) -> float:
        """Its length between the two base circles."""
        return self.centre_distance * math.sin(self.working_angle)

    @property
    def tip_clearance(self) -> float:
        return self.centre_distance - (self.pinion.tip_diameter + self.wheel.root_diameter) / 2

    def contact_ratio(self, forms: tuple[float, float] = (0.0, 0.0)) -> float:
        """Transverse. `forms` are the diameters at which the two involutes start, where that cuts the contact short."""
        a = self.pinion
        b = self.wheel
        line = self.line_of_action
        start = max(line - b.roll(b.tip_diameter), a.roll(forms[0]))
        end = min(a.roll(a.tip_diameter), line - b.roll(forms[1]))
        return (end - start) / (math.pi * a.base_diameter / a.count)

    def overlap_ratio(self, width: float) -> float:
        return self.pinion.overlap_ratio(width)


def paired(pinion: Teeth, wheel_count: int, shift_sum: float, clearance: float = 0.0) -> Pair:
    """With a wheel of the other hand. Both tips are shortened if less than `clearance` modules would be left."""
    pair = Pair(pinion, replace(pinion, count=wheel_count, helix=-pinion.helix, shift=shift_sum - pinion.shift))
    cut = max(clearance - pair.tip_clearance / pinion.module, 0.0)
    return Pair(*(replace(each, shortening=each.shortening + cut) for each in (pair.pinion, pair.wheel)))


def balanced_shift(pinion: Teeth, wheel_count: int, shift_sum: float) -> float:
    """The pinion's share of `shift_sum` that makes the specific sliding equal at both roots."""

    def pinion_slides_more(shift: float) -> bool:
        pair = paired(replace(pinion, shift=shift), wheel_count, shift_sum)
        line = pair.line_of_action
        a, b = (each.roll(each.tip_diameter) for each in (pair.pinion, pair.wheel))
        return b * (line - a) > pair.ratio**2 * a * (line - b)

    reach = 1.0  # modules either side of an even split
    low = shift_sum / 2 - reach
    high = shift_sum / 2 + reach
    while high - low > 1e-6:
        middle = (low + high) / 2
        low, high = (middle, high) if pinion_slides_more(middle) else (low, middle)
    return shift_sum / 2 if pinion.count == wheel_count else round(low, 3)
