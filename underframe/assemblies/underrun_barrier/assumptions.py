"""What is taken for the facts that a user leaves out, so that it agrees with those that they gave."""

import math
from typing import Any

from underframe.model.parameters import Parameters, scale_of
from underframe.standards import r58

EYE_KEYS = ("eye", "eye_radius", "tow_bar_length", "tow_bar_down", "tow_bar_up", "tow_bar_side")
_SHIPPED_DEPARTURE_ANGLE = 33.0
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


class _Facts:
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
        self.assume(key, min(self[key], most))


def completed(p: Parameters, given: frozenset[str], format: int, own_angle: float) -> dict[str, Any]:
    """Format 1 meant the shipped vehicle's equipment and sizes by what it left out, and keeps that meaning.

    `own_angle` is the departure angle that the vehicle has without a barrier.
    """
    facts = _Facts(p, given)
    is_own = format > 1 and _differs(p, _IDENTITY)
    if facts["vehicle.category"]:
        _suit_the_category(facts)
    if is_own:
        _suit_the_sizes(facts)
        _suit_the_eyes(facts, given)
    if facts["keep_out.recovery_eyes"] is None:
        are_described = _differs(p, tuple(f"keep_out.{key}" for key in EYE_KEYS))
        facts.assumed["keep_out.recovery_eyes"] = not is_own or are_described
    if facts["vehicle.departure_angle"] is None and not is_own and own_angle >= _SHIPPED_DEPARTURE_ANGLE:
        facts.assumed["vehicle.departure_angle"] = _SHIPPED_DEPARTURE_ANGLE
    return facts.assumed


def _differs(p: Parameters, keys: tuple[str, ...]) -> bool:
    def shipped(key: str) -> Any:
        table, name = key.split(".")
        return getattr(type(p).model_fields[table].default, name)

    return any(p.value(key) != shipped(key) for key in keys)


def _suit_the_category(facts: _Facts) -> None:
    category = facts["vehicle.category"]
    _, most = r58.gross_masses(category)
    facts.at_most("vehicle.gross_mass", most)
    vehicle = r58.Vehicle(
        category=category,
        gross_mass=facts["vehicle.gross_mass"],
        has_tail_lift_or_tips=facts["vehicle.tail_lift_or_tipper"],
    )
    distance = r58.limits(facts["regulation.series"], vehicle, clearance=0).distance
    facts.at_most("cross_member.setback", distance - _WITHIN_THE_DISTANCE)


def _suit_the_sizes(facts: _Facts) -> None:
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


def _suit_the_eyes(facts: _Facts, given: frozenset[str]) -> None:
    if facts["keep_out.recovery_eyes"] and "keep_out.eye" not in given:
        x, y, _ = facts["keep_out.eye"]
        facts.assumed["keep_out.eye"] = (x, y, facts["frame.height"] + facts["frame.depth"] / 2)
