"""What is taken for the recovery eyes and the departure angle, if a user leaves them out."""

from typing import Any

from underframe.underrun.assumptions import Facts, differs, is_own_vehicle, suit_the_category, suit_the_sizes
from underframe.underrun.keys import BarrierKeys

EYE_KEYS = ("eye", "eye_radius", "tow_bar_length", "tow_bar_down", "tow_bar_up", "tow_bar_side")
_SHIPPED_DEPARTURE_ANGLE = 33.0


def completed(p: BarrierKeys, given: frozenset[str], format: int) -> dict[str, Any]:
    """Format 1 meant the shipped vehicle's equipment and sizes by what it left out, and keeps that meaning."""
    facts = Facts(p, given)
    is_own = format > 1 and is_own_vehicle(p)
    suit_the_category(facts)
    if is_own:
        suit_the_sizes(facts)
        _suit_the_eyes(facts, given)
    if facts["keep_out.recovery_eyes"] is None:
        are_described = differs(p, tuple(f"keep_out.{key}" for key in EYE_KEYS))
        facts.assumed["keep_out.recovery_eyes"] = not is_own or are_described
    allows_it = p.own_departure_angle >= _SHIPPED_DEPARTURE_ANGLE
    if facts["vehicle.departure_angle"] is None and not is_own and allows_it:
        facts.assumed["vehicle.departure_angle"] = _SHIPPED_DEPARTURE_ANGLE
    return facts.assumed


def _suit_the_eyes(facts: Facts, given: frozenset[str]) -> None:
    if facts["keep_out.recovery_eyes"] and "keep_out.eye" not in given:
        x, y, _ = facts["keep_out.eye"]
        facts.assumed["keep_out.eye"] = (x, y, facts["frame.height"] + facts["frame.depth"] / 2)
