"""The keys of the design file. The whole corner shares [hardpoints] and [travel]."""

from typing import Any

from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Parameters, Table, choice, count, file_path, number, numbers, text, triple
from underframe.model.motion.hardpoints import CARRIERS, POINTS

FARTHEST = 20_000.0  # mm from the origin


def _point(about: str, default: Point | None = None) -> Any:
    return triple("mm", FARTHEST, about, default)


class HardpointKeys(Table, role="fact"):
    """[x, y, z] of the left wheel: x forward, y left from the car's centre line, z up. A right wheel is mirrored.
    With a file, the points come from there, but for any that you change here."""

    file: str = file_path("CSV or xlsx table of names and x, y, z; without it, the points are those below")
    axes: str = text("", 'where the file\'s x, y and z point, such as "rear right up"; by default "forward left up"')
    units: str = choice("auto", ("auto", "mm", "cm", "m", "in"), "of the file; auto reads its headings, or takes mm")
    lower_front: Point = _point("lower wishbone's front pivot", (140, 205, 112))
    lower_rear: Point = _point("its rear pivot", (-140, 215, 118))
    lower_outer: Point = _point("its ball joint", (5, 535, 113))
    upper_front: Point = _point("upper wishbone's front pivot", (105, 250, 273))
    upper_rear: Point = _point("its rear pivot", (-120, 250, 265))
    upper_outer: Point = _point("its ball joint", (-7, 501, 286))
    tie_inner: Point = _point("on the rack", (68, 221, 139.5))
    tie_outer: Point = _point("on the upright", (69, 540, 142))
    wheel_centre: Point = _point("in the tyre's middle plane", (0, 575, 200))
    spindle_inner: Point = _point("a second point on the wheel's axis, inboard", (0, 375, 195))
    pushrod_on: str = choice("upper", CARRIERS, "the wishbone, or the upright, that carries pushrod_outer")
    pushrod_outer: Point | None = _point("of a pushrod or pullrod; without a rocker, the damper's lower eye")
    pushrod_inner: Point | None = _point("on the rocker")
    rocker_pivot: Point | None = _point("on the rocker's axis")
    rocker_axis: Point | None = _point("a second point on it; by default it is square to the rocker's three points")
    damper_rocker: Point | None = _point("the damper's eye on the rocker")
    damper_chassis: Point | None = _point("and on the chassis")

    def _keys_not_assumed(self) -> tuple[str, ...]:
        return tuple(POINTS) if self.file else ()


class WheelKeys(Table, role="fact"):
    """The wheel is a rigid disc."""

    radius: float = number(200, "mm", 20, 3000, "from its centre to the ground")
    wheelbase: float | None = number(
        None, "mm", 200, 20_000, "without it, Ackermann and anti-dive are not given as percentages"
    )
    cg_height: float | None = number(None, "mm", 20, 5000, "without it, anti-dive is not given as a percentage")
    front_braking: float = number(0.6, "", 0, 1, "the front axle's share of the braking force, for anti-dive")


class Travel(Table, role="requirement", asked=("bump", "rack")):
    """From the position that the hardpoints describe."""

    bump: tuple[float, float] = numbers((-25, 25), "mm", -2000, 2000, "[min, max] rise of the wheel centre", length=2)
    rack: tuple[float, float] = numbers((-25, 25), "mm", -1000, 1000, "[min, max], positive to the left", length=2)
    steps: int = count(21, 2, 1000, "positions over each")


class KinematicsParameters(Parameters):
    hardpoints: HardpointKeys = HardpointKeys()
    wheel: WheelKeys = WheelKeys()
    travel: Travel = Travel()
