"""Single-row rolling bearings: their sizes, ratings and load factors."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from underframe.standards.catalogue import Factor, Fault, Force, Length, Row, named

TITLES = {
    "deep groove": "Deep-groove ball bearing",
    "angular": "Angular-contact ball bearing",
    "taper": "Taper roller bearing",
}
_ONE_WAY_COLUMNS = ("e", "x", "y", "y0", "centre")
_SEAL_OUTSIDES = (47, 52, 55, 58, 62, 65, 68, 72, 80, 85, 90, 95, 100, 110, 120, 130, 140, 150, 160, 180)  # DIN 3760
_LARGE_SEAL_STEP = 10.0  # mm
_MOST_PRESSURE = 400.0  # MPa of rating on outside × width: several times any real one's, so a rating in N is caught


@dataclass(frozen=True)
class BearingSize(Row):
    table = "bearings"
    options: ClassVar = {"kind": tuple(TITLES)}

    name: str
    kind: str
    bore: Length
    outside: Length
    width: Length  # over both rings
    dynamic_rating: Force  # C
    static_rating: Force  # C0
    # Of angular and taper bearings only.
    e: Factor = 0.0
    x: Factor = 0.0
    y: Factor = 0.0
    y0: Factor = 0.0
    centre: Length = 0.0  # from the outer ring's thrust face to where the lines of contact meet the axis

    @property
    def is_one_way(self) -> bool:
        """It takes thrust in one direction only, so it needs another that faces it."""
        return self.kind != "deep groove"

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from self.rising("bore", "outside")
        for column in ("dynamic_rating", "static_rating"):
            if getattr(self, column) > _MOST_PRESSURE * self.outside * self.width:
                yield column, 'is more than any bearing of this size bears. If it is in N, put "[N]" in the heading'
        for column in _ONE_WAY_COLUMNS:
            if self.is_one_way and not getattr(self, column):
                yield column, f"is needed for a bearing of the kind {self.kind}"


def bearing_size(name: str) -> BearingSize:
    return named(BearingSize, name, "bearing")


def seal_outside(bearing_outside: float) -> float:
    """The least outside diameter of a radial shaft seal whose seat lets that bearing pass, in mm."""
    return next((each for each in _SEAL_OUTSIDES if each > bearing_outside), bearing_outside + _LARGE_SEAL_STEP)
