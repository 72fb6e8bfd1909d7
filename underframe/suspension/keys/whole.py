"""The shared tables together, and the values that suit those which a user gave."""

from abc import abstractmethod
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import Field

from underframe.model.design import HardwareParameters
from underframe.model.errors import InputError
from underframe.model.geometry.placement import Point
from underframe.model.keys.listing import declared_keys
from underframe.model.keys.parameters import Parameters, scale_of
from underframe.model.motion.hardpoints import POINTS, Hardpoints
from underframe.readers.hardpoints.reading import read_hardpoints
from underframe.readers.hardpoints.record import HardpointFile, Request
from underframe.suspension.keys.car import CarKeys, LapKeys, LoadCaseKeys, Ride
from underframe.suspension.keys.geometry import AUTO, PUBLISHED_POINTS, AxleKeys, HardpointKeys, Travel

_DECIMALS = 4


@dataclass(frozen=True)
class Vehicle:
    """What the curves need to know of the car, in mm."""

    tyre_radius: float
    wheelbase: float | None
    cg_height: float | None
    front_braking: float


class CornerKeys(Parameters):
    """What the curves need."""

    hardpoints: HardpointKeys = HardpointKeys()
    axle: AxleKeys = AxleKeys()
    travel: Travel = Travel()

    @abstractmethod
    def _vehicle(self, points: Hardpoints) -> Vehicle: ...

    def _position(self) -> str:
        low, high = self.travel.rack
        return self.axle.position or ("rear" if low == high == 0 else "front")

    def _file(self) -> HardpointFile:
        keys = self.hardpoints
        request = Request(
            Path(keys.file),
            axes=keys.axes,
            unit="" if keys.units == AUTO else keys.units,
            sheet=keys.sheet,
            axle=self.axle.position or "",
            likely_axle=self._position(),
        )
        return read_hardpoints(request)

    def _stated_in_files(self, given: frozenset[str]) -> dict[str, Any]:
        """A program saves 0 for what its user never entered, which no key's range holds."""
        try:
            in_the_file = self._file().stated if self.hardpoints.file else {}
        except InputError:  # it is refused when the corner is made
            return {}
        if not in_the_file:
            return {}
        scales = {key.name: scale_of(key.field) for key in declared_keys(type(self))}
        stated = {key: value for key, value in in_the_file.items() if key in scales and key not in given}
        names = {key: value for key, value in stated.items() if isinstance(value, str)}
        sizes = {key: round(value, _DECIMALS) for key, value in stated.items() if not isinstance(value, str)}
        return names | {key: value for key, value in sizes.items() if value and scales[key].holds(value)}

    def _point_in_use(self, key: str) -> Point | None:
        table, _, name = key.partition(".")
        if table != "hardpoints" or not self.hardpoints.file or name in self._own_points():
            return None
        return self._file().points.get(name)

    def _own_track(self) -> float | None:
        """Between the wheel centres, in mm. None if that point is as shipped, or cannot be read."""
        with suppress(InputError):
            if centre := self._own_points().get("wheel_centre") or self._point_in_use("hardpoints.wheel_centre"):
                return round(2 * abs(centre[1]), 1)
        return None

    def _shipped_points(self) -> dict[str, Point]:
        shipped = type(self).model_fields["hardpoints"].default
        return {name: point for name in POINTS if (point := getattr(shipped, name))}

    def _own_points(self) -> dict[str, Point]:
        """Those of the keys that are not as shipped."""
        shipped = self._shipped_points()
        points = {name: getattr(self.hardpoints, name) for name in POINTS}
        return {name: point for name, point in points.items() if point and point != shipped.get(name)}

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        suited: dict[str, Any] = {}
        if self.axle.position == "rear":
            suited["travel.rack"] = (0, 0)
        if given & {"hardpoints.file", "hardpoints.pushrod_outer"}:
            suited["hardpoints.pushrod_on"] = AUTO  # format 1 ships the published car's
        return {key: value for key, value in suited.items() if key not in given}


class Keys(CornerKeys, HardwareParameters):
    """[hardpoints], [axle], [travel], [car], [ride], [lap] and [load_cases.NAME]. Subclass it, and add the hardware's.

    Facts that are left out are made to suit the rest.
    """

    hardpoints: HardpointKeys = PUBLISHED_POINTS
    car: CarKeys = CarKeys()
    ride: Ride = Ride()
    lap: LapKeys = LapKeys()
    load_cases: dict[str, LoadCaseKeys] = Field(default_factory=dict)

    def _vehicle(self, points: Hardpoints) -> Vehicle:
        car = self.car
        return Vehicle(car.tyre_radius, car.wheelbase, car.cg_height, car.front_braking)

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        car = self.car
        suited = super()._completed(given, format)
        rear_share = car.cg_to_front_axle / car.wheelbase
        if "car.wheelbase" in given and "car.cg_to_front_axle" not in given:
            rear_share = car.cg_to_front_axle / type(self).model_fields["car"].default.wheelbase
            suited["car.cg_to_front_axle"] = round(rear_share * car.wheelbase, 1)
        if "car.front_track" in given:
            suited["car.rear_track"] = car.front_track
        if "car.rear_track" in given:
            suited["car.front_track"] = car.rear_track
        share = rear_share if self._position() == "rear" else 1 - rear_share
        sprung = round(car.mass * share / 2 - self.ride.unsprung_mass, 1)
        is_possible = scale_of(Ride.model_fields["sprung_mass"]).holds(sprung)
        if given & {"car.mass", "car.cg_to_front_axle"} and is_possible:
            suited["ride.sprung_mass"] = sprung
        return {key: value for key, value in suited.items() if key not in given}
