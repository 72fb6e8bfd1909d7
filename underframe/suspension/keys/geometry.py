"""[hardpoints], [axle] and [travel]: all that the motion needs."""

from typing import Any

from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Table, choice, count, file_path, number, numbers, text, triple
from underframe.model.motion.hardpoints import CARRIERS, POINTS, SHAFT

AUTO = "auto"
FARTHEST = 20_000.0  # mm from the origin


def _point(about: str, default: Point | None = None) -> Any:
    return triple("mm", FARTHEST, about, default)


class HardpointKeys(Table, role="fact"):
    """[x, y, z] of the left wheel: x forward, y left from the car's centre line, z up. A right wheel is mirrored.
    With a file, the points come from there, but for any that you change here."""

    file: str = file_path("a table of names and x, y, z, an OptimumKinematics export, or a Lotus Shark listing")
    sheet: str = text("", "of a workbook in which several could be meant")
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
    pushrod_on: str = choice(AUTO, (AUTO, *CARRIERS), "what carries pushrod_outer; auto takes the nearer wishbone")
    pushrod_outer: Point | None = _point("of a pushrod or pullrod; without a rocker, the damper's lower eye")
    pushrod_inner: Point | None = _point("on the rocker")
    rocker_pivot: Point | None = _point("on the rocker's axis")
    rocker_axis: Point | None = _point("a second point on it; by default it is square to the rocker's three points")
    damper_rocker: Point | None = _point("the damper's eye on the rocker")
    damper_chassis: Point | None = _point("and on the chassis")
    shaft_inner: Point | None = _point("centre of the half-shaft's joint at the differential")
    shaft_outer: Point | None = _point("and of its joint at the hub")

    def _keys_not_assumed(self) -> tuple[str, ...]:
        return (*POINTS, "sheet") if self.file else (*SHAFT, "sheet")


class AxleKeys(Table, role="fact", asked=("position", "drive", "spring", "camber", "toe")):
    """Which axle this is, and its layout. A key that is left out follows from the hardpoints and the travel."""

    position: str | None = choice(None, ("front", "rear"), "by default the rear if travel.rack does not move")
    drive: str | None = choice(None, ("none", "shaft", "hub-motor"), "by default none in front, a shaft at the rear")
    drive_share: float | None = number(
        None, "", 0.01, 1, "this axle's share of the driving force; by default 1 by shafts, 0.5 by hub motors"
    )
    spring: str | None = choice(None, ("rocker", "direct"), "a direct coilover stands on hardpoints.pushrod_outer")
    camber: float | None = number(None, "deg", -15, 15, "static, negative with the top inboard; turns the wheel's axis")
    toe: float | None = number(None, "deg", -10, 10, "static, of one wheel, positive inward; likewise")

    def _keys_not_assumed(self) -> tuple[str, ...]:
        return ("spring", "camber", "toe")  # the hardpoints state them


class Travel(Table, role="requirement", asked=("bump", "rack")):
    """From the position that the hardpoints describe."""

    bump: tuple[float, float] = numbers((-25, 25), "mm", -2000, 2000, "[min, max] rise of the wheel centre", length=2)
    rack: tuple[float, float] = numbers((-25, 25), "mm", -1000, 1000, "[min, max], positive to the left", length=2)
    roll: float | None = number(None, "deg", 0.1, 30, "each way, for the figures over roll; by default all of bump")
    steps: int = count(21, 2, 1000, "positions over each")


PUBLISHED_POINTS = HardpointKeys(
    pushrod_outer=(-8, 454, 317),
    pushrod_inner=(-8, 255, 467),
    rocker_pivot=(-8, 215, 412),
    damper_rocker=(-8, 209, 461),
    damper_chassis=(-8, 29, 443),
)
