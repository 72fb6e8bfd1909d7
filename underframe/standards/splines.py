"""Involute splines with a 30° pressure angle (DIN 5480, ČSN 01 4952, GOST 6033)."""

import math
from dataclasses import dataclass

from underframe.standards.tables import NotInStandard, rows

STANDARDS = ("DIN 5480", "ČSN 01 4952", "GOST 6033")
PRESSURE_ANGLE = math.radians(30)
BACKLASH = 0.03  # mm on the pitch circle, all in the hub: the shaft keeps its tabulated size
PIN_TOLERANCE = 0.06  # mm on the size over or between pins, towards less metal
_PROFILE_SHIFTS = (-0.051, 0.451)  # the standard's range, in modules
PINS = (1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 8, 9, 10, 12, 14, 16, 18, 20)


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def inverse_involute(value: float) -> float:
    angle = (3 * value) ** (1 / 3)
    for _ in range(20):
        angle -= (involute(angle) - value) / math.tan(angle) ** 2
    return angle


@dataclass(frozen=True)
class Spline:
    """An involute spline's size, in mm."""

    diameter: float  # the reference diameter dB
    module: float
    teeth: int
    standard: str = STANDARDS[0]

    @property
    def size(self) -> str:
        return f"{self.diameter:g}×{self.module:g}×30×{self.teeth}"

    @property
    def pitch_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def base_diameter(self) -> float:
        return self.pitch_diameter * math.cos(PRESSURE_ANGLE)

    @property
    def profile_shift(self) -> float:
        """x·m, in mm."""
        return (self.diameter - self.pitch_diameter - 1.1 * self.module) / 2

    @property
    def tooth_thickness(self) -> float:
        return math.pi * self.module / 2 + 2 * self.profile_shift * math.tan(PRESSURE_ANGLE)

    @property
    def space_width(self) -> float:
        """Of the hub, on the pitch circle."""
        return self.tooth_thickness + BACKLASH

    @property
    def shaft_tip(self) -> float:
        return self.diameter - 0.2 * self.module

    @property
    def shaft_root(self) -> float:
        return self.diameter - 2.2 * self.module

    @property
    def hub_tip(self) -> float:
        return self.diameter - 2 * self.module

    @property
    def hub_root(self) -> float:
        return self.diameter

    @property
    def root_radius(self) -> float:
        return 0.16 * self.module

    @property
    def flank_height(self) -> float:
        """Radial height over which shaft and hub touch."""
        return (self.shaft_tip - self.hub_tip) / 2

    def half_angle(self, radius: float, width: float) -> float:
        """Half the angle, at `radius`, of a shaft tooth or hub space that is `width` wide on the pitch circle."""
        pressure_angle = math.acos(self.base_diameter / 2 / radius)
        return width / self.pitch_diameter + involute(PRESSURE_ANGLE) - involute(pressure_angle)

    def over_pins(self, pin: float) -> float:
        return self._pin_centres(self.tooth_thickness, pin / self.base_diameter - math.pi / self.teeth) + pin

    def between_pins(self, pin: float) -> float:
        return self._pin_centres(self.space_width, -pin / self.base_diameter) - pin

    def measuring_pin(self, hub: bool = False) -> float:
        """The stock pin that touches nearest to the middle of the flank and stands proud of the tips."""
        radius = (self.shaft_tip + self.hub_tip) / 4
        pressure_angle = math.acos(self.base_diameter / 2 / radius)
        if hub:
            half_space = self.half_angle(radius, self.space_width)
            ideal = self.base_diameter * (math.tan(pressure_angle) - math.tan(pressure_angle - half_space))
            return max(pin for pin in PINS if pin <= max(ideal, PINS[0]))
        half_space = math.pi / self.teeth - self.half_angle(radius, self.tooth_thickness)
        ideal = self.base_diameter * (math.tan(pressure_angle + half_space) - math.tan(pressure_angle))
        return min(pin for pin in PINS if pin >= min(ideal, PINS[-1]))

    def _pin_centres(self, width: float, offset: float) -> float:
        angle = inverse_involute(width / self.pitch_diameter + involute(PRESSURE_ANGLE) + offset)
        opposite = 1.0 if self.teeth % 2 == 0 else math.cos(math.pi / 2 / self.teeth)
        return opposite * self.base_diameter / math.cos(angle)


def spline(diameter: float, module: float, teeth: int = 0, standard: str = STANDARDS[0]) -> Spline:
    """The spline of this size. With `teeth` 0, their number comes from the standard's table. Sizes are in mm."""
    found = Spline(diameter, module, teeth or _tabulated_teeth(diameter, module), standard)
    if not _PROFILE_SHIFTS[0] <= found.profile_shift / module <= _PROFILE_SHIFTS[1]:
        fitting = math.floor(diameter / module - 1 + 1e-9)
        raise NotInStandard(
            f"{found.teeth} teeth of module {module:g} need a profile shift of {found.profile_shift / module:.2f} "
            f"modules on Ø{diameter:g}, outside the standard's −0.05 to 0.45. Use {fitting} teeth."
        )
    if found.shaft_root < found.base_diameter + 0.1 * module:
        raise NotInStandard(f"Module {module:g} would undercut the teeth on Ø{diameter:g}. Use a smaller module.")
    return found


def tabulated_diameters() -> tuple[float, ...]:
    """The reference diameters of the standard's table, in mm."""
    return tuple(float(row["diameter"]) for row in rows("splines"))


def largest_spline(tip: float, module: float, standard: str = STANDARDS[0]) -> Spline:
    """The largest of the table's splines of this module whose tips stay within the diameter `tip`."""
    sizes = [float(row["diameter"]) for row in rows("splines") if row.get(f"{module:g}")]
    if not (fitting := [size for size in sizes if Spline(size, module, 1).shaft_tip <= tip]):
        raise NotInStandard(f"The table has no spline of module {module:g} that fits within Ø{tip:g}.")
    return spline(max(fitting), module, standard=standard)


def _tabulated_teeth(diameter: float, module: float) -> int:
    table = rows("splines")
    row = next((row for row in table if float(row["diameter"]) == diameter), None)
    if row is None:
        sizes = ", ".join(row["diameter"] for row in table)
        raise NotInStandard(f"The table has no Ø{diameter:g} spline. Use one of {sizes}, or give the number of teeth.")
    modules = [key for key, cell in row.items() if cell and key != "diameter"]
    if f"{module:g}" not in modules:
        raise NotInStandard(f"The table has no module {module:g} on Ø{diameter:g}. Use one of {', '.join(modules)}.")
    return int(row[f"{module:g}"])
