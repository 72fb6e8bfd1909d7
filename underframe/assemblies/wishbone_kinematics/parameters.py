"""The keys of the design file. It takes those of a corner with hardware too, and passes over what it does not need."""

from collections.abc import Collection, Iterator
from typing import Any

from underframe.assemblies import SHIPPED
from underframe.model.errors import require
from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Parameters, Table, number
from underframe.model.motion.hardpoints import Hardpoints
from underframe.readers.design_file import has_path
from underframe.suspension.keys.geometry import AxleKeys, HardpointKeys, Travel
from underframe.suspension.keys.whole import CornerKeys, Keys, Vehicle

USUAL_FRONT_BRAKING = 0.6
_WITH_HARDWARE = ("race-axle", "wishbone-corner")
_SHIPPED_RADIUS = 200.0  # mm
_LEAST_RADIUS = 100.0  # mm: with the wheel centre lower than this, z is not from the ground
_EARLIER_NAMES = {
    "tyre_radius": "radius",
    "wheelbase": "wheelbase",
    "cg_height": "cg_height",
    "front_braking": "front_braking",
}


class CarKeys(Table, role="fact"):
    """What the curves need of the car. The wheel is a rigid disc."""

    tyre_radius: float | None = number(None, "mm", 20, 3000, "from the wheel centre to the ground")
    wheelbase: float | None = number(None, "mm", 200, 20_000, "for Ackermann, anti-dive and anti-squat as percentages")
    cg_height: float | None = number(None, "mm", 20, 5000, "for anti-dive and anti-squat as percentages")
    front_braking: float | None = number(None, "", 0, 1, "the front axle's share of the braking force; by default 0.6")


class WheelKeys(Table, role="fact", asked=()):
    """Earlier names of the keys of [car]."""

    radius: float | None = number(None, "mm", 20, 3000, "car.tyre_radius")
    wheelbase: float | None = number(None, "mm", 200, 20_000, "car.wheelbase")
    cg_height: float | None = number(None, "mm", 20, 5000, "car.cg_height")
    front_braking: float | None = number(None, "", 0, 1, "car.front_braking")

    def _keys_not_assumed(self) -> Collection[str]:
        return type(self).model_fields


def _with_hardware() -> Iterator[type[Parameters]]:
    """The quickest to load first."""
    yield Keys
    yield from (SHIPPED[name].load().parameters for name in _WITH_HARDWARE if name in SHIPPED)


class KinematicsParameters(CornerKeys):
    hardpoints: HardpointKeys = HardpointKeys()
    axle: AxleKeys = AxleKeys()
    travel: Travel = Travel()
    car: CarKeys = CarKeys()
    wheel: WheelKeys = WheelKeys()

    @classmethod
    def _passes_over(cls, path: tuple[str, ...]) -> bool:
        return any(has_path(kind, path) for kind in _with_hardware())

    def _own_points(self) -> dict[str, Point]:
        """A hardware design's whole file has that design's shipped points, which must not win over a table's."""
        own = super()._own_points()
        for kind in _with_hardware() if self.hardpoints.file and own else ():
            shipped = kind.model_fields["hardpoints"].default
            own = {name: point for name, point in own.items() if point != getattr(shipped, name)}
        return own

    def _stated_in_files(self, given: frozenset[str]) -> dict[str, Any]:
        earlier = {f"car.{name}" for name, old in _EARLIER_NAMES.items() if f"wheel.{old}" in given}
        return super()._stated_in_files(given | earlier)

    def _stated(self, name: str) -> float | None:
        """A key of [car], under either of its names."""
        now = self.value(f"car.{name}")
        earlier = self.value(key := f"wheel.{_EARLIER_NAMES[name]}")
        require(None in (now, earlier) or now == earlier, f"{key} is an earlier name of car.{name}. Leave one out.")
        return earlier if now is None else now

    def _vehicle(self, points: Hardpoints) -> Vehicle:
        height = points.wheel_centre[2]
        braking = self._stated("front_braking")
        return Vehicle(
            tyre_radius=self._stated("tyre_radius") or (height if height >= _LEAST_RADIUS else _SHIPPED_RADIUS),
            wheelbase=self._stated("wheelbase"),
            cg_height=self._stated("cg_height"),
            front_braking=USUAL_FRONT_BRAKING if braking is None else braking,
        )

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        """Format 1 ships a tyre and a share of the braking, which are no other car's."""
        unset = ["wheel.front_braking"] * ("car.front_braking" in given)
        unset += ["wheel.radius"] * bool(given & {"car.tyre_radius", "hardpoints.file", "hardpoints.wheel_centre"})
        return super()._completed(given, format) | {key: None for key in unset if key not in given}
