"""What is taken for the facts that a user leaves out, so that it agrees with those that they gave."""

import math
from typing import Any

from underframe.model.keys.parameters import Parameters, scale_of
from underframe.standards import r58

_IDENTITY = (
    "vehicle.gross_mass",
    "vehicle.width",
    "vehicle.overhang",
    "vehicle.tyre_diameter",
    "vehicle.floor_height",
    "frame.width",
    "frame.height",
)
_SUBFRAME = 150.0  # mm from the rails up to the floor
_ROUND_A_TYRE = 100.0  # mm that a tyre leaves free, to the floor, the rails and the barrier
_WITHIN_THE_DISTANCE = 50.0  # mm by which the cross-member is nearer the rear than it must be
_WIDEST_SECTION = 120.0


class Facts:
    """The parameters, with the assumptions made so far."""

    def __init__(self, p: Parameters, given: frozenset[str]) -> None:
        self._p = p
        self._given = given
        self.assumed: dict[str, Any] = {}

    def __getitem__(self, key: str) -> Any:
        return self.assumed[key] if key in self.assumed else self._p.value(key)

    def assume(self, key: str, value: float) -> None:
        """Within the key's range, and only if the user did not give it."""
        table, name = key.split(".")
        scale = scale_of(type(self._p.value(table)).model_fields[name])
        if key not in self._given and value != self[key]:
            self.assumed[key] = min(max(math.floor(value), scale.low), scale.high)

    def at_most(self, key: str, most: float) -> None:
        """A key without a value follows from the others later."""
        if self[key] is not None:
            self.assume(key, min(self[key], most))


def is_own_vehicle(p: Parameters) -> bool:
    """Whether it is another than the shipped one."""
    return differs(p, _IDENTITY)


def differs(p: Parameters, keys: tuple[str, ...]) -> bool:
    def shipped(key: str) -> Any:
        table, name = key.split(".")
        return getattr(type(p).model_fields[table].default, name)

    return any(p.value(key) != shipped(key) for key in keys)


def suit_the_category(facts: Facts) -> None:
    category = facts["vehicle.category"]
    if not category:
        return
    _, most = r58.gross_masses(category)
    facts.at_most("vehicle.gross_mass", most)
    vehicle = r58.Vehicle(
        category=category,
        gross_mass=facts["vehicle.gross_mass"],
        has_tail_lift_or_tips=facts["vehicle.tail_lift_or_tipper"],
    )
    distance = r58.limits(facts["regulation.series"], vehicle, clearance=0).distance
    facts.at_most("cross_member.setback", distance - _WITHIN_THE_DISTANCE)


def suit_the_sizes(facts: Facts) -> None:
    """Each rule moves whichever of its keys was left out."""
    facts.assume("vehicle.floor_height", facts["frame.height"] + facts["frame.depth"] + _SUBFRAME)
    facts.at_most("frame.height", facts["vehicle.floor_height"] - facts["frame.depth"] - _SUBFRAME)
    facts.at_most("frame.depth", facts["vehicle.floor_height"] - facts["frame.height"])

    facts.at_most("vehicle.tyre_diameter", facts["vehicle.floor_height"] - _ROUND_A_TYRE)
    behind_a_tyre = _WIDEST_SECTION + _ROUND_A_TYRE
    facts.at_most("vehicle.tyre_diameter", 2 * (facts["vehicle.overhang"] - behind_a_tyre))
    to_the_tyres = facts["vehicle.overhang"] - facts["vehicle.tyre_diameter"] / 2
    facts.at_most("cross_member.setback", to_the_tyres - behind_a_tyre)

    facts.at_most("frame.width", facts["vehicle.width"] - 2 * (facts["vehicle.tyre_width"] + _ROUND_A_TYRE))
    facts.at_most("vehicle.tyre_width", (facts["vehicle.width"] - facts["frame.width"]) / 2 - _ROUND_A_TYRE)
