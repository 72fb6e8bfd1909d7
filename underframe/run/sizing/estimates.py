"""What can be said of a variant without its solids: by the design's `estimate`, or else by its checks by hand."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from underframe.model.errors import UnderframeError
from underframe.model.findings.records import Check, Value
from underframe.model.keys.shop import Shop
from underframe.model.parts.plate import Plate
from underframe.run.costing import COST, cost_findings
from underframe.run.inputs.loading import Source
from underframe.run.pipeline import estimated
from underframe.run.sizing.weighing import Scales

MASS = "mass"


@dataclass(frozen=True)
class Estimate:
    checks: Mapping[str, Check] = field(default_factory=dict)
    values: Mapping[str, Value] = field(default_factory=dict)
    plates: tuple[Plate, ...] = ()
    masses: Mapping[str, float] = field(default_factory=dict)  # of one of each part
    shop: Shop = field(default_factory=Shop)
    refusal: str = ""


class Estimator:
    """Remembers its answers."""

    def __init__(self, source: Source, settings: Mapping[str, Any], wanted: Collection[str] = ()) -> None:
        """`wanted` has the ids of the values that the search goes by."""
        self._needs_cost = COST in wanted
        self._source = source
        self._settings = settings
        self._scales = Scales()
        self._known: dict[str, Estimate] = {}
        self._plates: dict[Hashable, Plate] = {}  # one of each, for all the variants that have it
        self._rules: dict[tuple[Plate, Shop], list[Check]] = {}
        self._watched: set[str] = set()

    @property
    def count(self) -> int:
        return len(self._known)

    def knows(self, changes: Mapping[str, Any]) -> bool:
        return _name_of(changes) in self._known

    def __call__(self, changes: Mapping[str, Any]) -> Estimate:
        name = _name_of(changes)
        if name not in self._known:
            try:
                self._known[name] = self._estimate(changes)
            except UnderframeError as error:
                self._known[name] = Estimate(refusal=str(error).removeprefix(f"{self._source.origin}: "))
            except (ArithmeticError, ValueError, LookupError) as error:
                # A search goes where no formula was meant to, and one such variant must not end it.
                self._known[name] = Estimate(refusal=f"{type(error).__name__}: {error}")
        return self._known[name]

    def checks(self, estimate: Estimate) -> dict[str, Check]:
        """With the shop's rules for the plates that are watched."""
        rules = (
            check
            for plate in estimate.plates
            if plate.name in self._watched
            for check in self._rules_for(plate, estimate)
        )
        worst_last = sorted(rules, key=lambda check: check.severity)
        return {**estimate.checks, **{check.id: check for check in worst_last}}

    def watch_plates_of(self, estimate: Estimate) -> bool:
        """The shop's rules are slow and seldom bind, so a plate is held to them once it has broken one. True if new."""
        unwatched = (plate for plate in estimate.plates if plate.name not in self._watched)
        at_fault = {
            plate.name for plate in unwatched if any(each.status != "pass" for each in self._rules_for(plate, estimate))
        }
        self._watched |= at_fault
        return bool(at_fault)

    def _estimate(self, changes: Mapping[str, Any]) -> Estimate:
        result = estimated(self._source.job({**self._settings, **changes}))
        values = dict(result.values)
        masses = self._scales.masses(result.assembly)
        if MASS not in values and masses:
            fitted = sum(masses[placed.part.name] for placed in result.assembly.both_sides)
            values[MASS] = Value(MASS, "Mass as fitted", fitted, "kg")
        if self._needs_cost and masses:
            values |= {each.id: each for each in cost_findings(result, masses) if isinstance(each, Value)}
        checks = {id: check for id, check in result.checks.items() if not check.left_out}
        plates = tuple(self._shared(part) for part in result.assembly.quantities() if isinstance(part, Plate))
        return Estimate(checks=checks, values=values, plates=plates, masses=masses, shop=result.shop)

    def _shared(self, plate: Plate) -> Plate:
        shape = (plate.outline, plate.thickness, plate.holes, plate.cutouts, plate.bends, plate.k_factor)
        return self._plates.setdefault(repr((plate.name, plate.material.name, shape)), plate)

    def _rules_for(self, plate: Plate, estimate: Estimate) -> list[Check]:
        from underframe.export.laser.shop_rules import plate_checks

        if (plate, estimate.shop) not in self._rules:
            self._rules[plate, estimate.shop] = plate_checks(plate, estimate.shop)
        return self._rules[plate, estimate.shop]


def _name_of(changes: Mapping[str, Any]) -> str:
    return repr(sorted(changes.items()))
