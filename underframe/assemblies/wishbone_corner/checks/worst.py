"""Many joints are judged alike, and each check shows its worst."""

from collections.abc import Iterable
from dataclasses import replace

from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.model.findings.records import Check, Method
from underframe.model.geometry.placement import Array


def worst(checks: Iterable[Check]) -> list[Check]:
    """Of each id. It covers all that the others of its id do."""
    ranked = sorted(checks, key=lambda check: check.severity)
    covers: dict[str, dict[str, None]] = {check.id: {} for check in ranked}
    for check in ranked:
        covers[check.id] |= dict.fromkeys(check.covers)
    return list({check.id: replace(check, covers=tuple(covers[check.id])) for check in ranked}.values())


def greatest(id: str, title: str, values: Array, *, limit: float, unit: str, method: Method, forces: Forces) -> Check:
    """`values` has one for each row of `forces`. The check says in which case and position the greatest is."""
    remark = ". ".join(filter(None, (method.remark, forces.describe(values.argmax()))))
    return Check.at_most(id, title, value=values.max(), limit=limit, unit=unit, method=replace(method, remark=remark))
