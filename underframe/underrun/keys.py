"""The keys that every barrier has, and what the regulation makes of them."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Protocol

from pydantic import Field

from underframe.model.design import HardwareParameters
from underframe.model.errors import InputError
from underframe.standards import r58
from underframe.underrun.assumptions import Facts, is_own_vehicle, suit_the_category, suit_the_sizes
from underframe.underrun.ramps import departure_angle
from underframe.underrun.tables import Coupling, Frame, Regulation, TailLift, Vehicle, Zone


class CrossMemberKeys(Protocol):
    """What a barrier's own [cross_member] must have."""

    @property
    def setback(self) -> float | None: ...
    @property
    def narrower(self) -> float: ...


class Keys(HardwareParameters):
    """[regulation], [vehicle], [frame], [zones], [coupling] and [tail_lift]. Subclass it, and add `cross_member`.

    That table needs `narrower` and `setback`, which may be None. Facts that are left out are made to suit the rest.
    """

    regulation: Regulation = Regulation()
    vehicle: Vehicle = Vehicle()
    frame: Frame = Frame()
    zones: dict[str, Zone] = Field(default_factory=dict)
    coupling: Coupling = Coupling()
    tail_lift: TailLift = TailLift()

    if TYPE_CHECKING:

        @property
        def cross_member(self) -> CrossMemberKeys: ...

    @property
    def own_departure_angle(self) -> float:
        """In degrees, that the rails' ends and the body leave, without a barrier."""
        corners = ((self.frame.setback, self.frame.height), (0.0, self.vehicle.floor_height))
        return min(departure_angle(self.vehicle, x, z) for x, z in corners)

    @property
    def category(self) -> str:
        """As given, or else the lorry class of its gross mass."""
        v = self.vehicle
        category = v.category or r58.category_by_mass("N", v.gross_mass)
        least, most = r58.gross_masses(category)
        if not least <= v.gross_mass <= most:
            letter = category[0]
            suited = "M3" if letter == "M" and v.gross_mass > most else r58.category_by_mass(letter, v.gross_mass)
            mass = f"a vehicle.gross_mass of {v.gross_mass:g} kg"
            raise InputError(f"vehicle.category is {category}, but {mass} belongs to {suited}.")
        return category

    def in_law_at(self, setback: float) -> r58.Vehicle:
        """What the limits depend on, with the cross-member's rear face so many mm forward of the vehicle's rear."""
        v = self.vehicle
        category = self.category
        return r58.Vehicle(
            category=category,
            gross_mass=v.gross_mass,
            is_self_levelling=v.suspension != "steel",
            has_tail_lift_or_tips=category.startswith("O") and v.tail_lift_or_tipper,
            run=v.overhang - setback,
            tyre_radius=v.tyre_diameter / 2,
        )

    @property
    def in_law(self) -> r58.Vehicle:
        """At `cross_member.setback`. If that is left out, as far forward as is allowed, which is the strictest."""
        if (setback := self.cross_member.setback) is not None:
            return self.in_law_at(setback)
        vehicle = self.in_law_at(0)
        return replace(vehicle, run=vehicle.run - self._limits_for(vehicle).distance)

    @property
    def limits(self) -> r58.Limits:
        """With the user's in place of the regulation's, wherever the barrier hangs; its rise may be less."""
        return self._limits_for(self.in_law)

    def _limits_for(self, vehicle: r58.Vehicle) -> r58.Limits:
        return self.regulation.over(r58.limits(self.regulation.series, vehicle, clearance=0))

    def is_own_vehicle(self, format: int) -> bool:
        """Whether a file of that format describes another vehicle than the shipped one, whose sizes do not suit it."""
        return is_own_vehicle(self)

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        facts = Facts(self, given)
        has_lift = self.tail_lift.arm_spacing or self.tail_lift.platform_height
        if has_lift and "vehicle.tail_lift_or_tipper" not in given:
            facts.assumed["vehicle.tail_lift_or_tipper"] = True
        suit_the_category(facts)
        if self.is_own_vehicle(format):
            suit_the_sizes(facts)
        return facts.assumed
