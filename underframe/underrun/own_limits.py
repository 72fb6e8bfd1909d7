"""The user's own forces and limits beside the regulation's, and what is left when no regulation is claimed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from underframe.model.findings.records import Caution, Check, Finding, Heading, Method, Value, figure
from underframe.underrun.demands import Demands
from underframe.underrun.keys import Keys


@dataclass(frozen=True)
class Limit:
    title: str
    unit: str
    more_is_stricter: bool


LIMITS = {
    "inner_force": Limit("test force at P2 and P4", "N", more_is_stricter=True),
    "outer_force": Limit("test force at P1, P3 and P5", "N", more_is_stricter=True),
    "section_height": Limit("least section height", "mm", more_is_stricter=True),
    "ground_clearance": Limit("limit on the ground clearance", "mm", more_is_stricter=False),
    "distance": Limit("limit on the distance from the rear", "mm", more_is_stricter=False),
    "distance_loaded": Limit("limit on that distance under load", "mm", more_is_stricter=False),
    "rise": Limit("limit on the rise", "mm", more_is_stricter=False),
    "handling_force": Limit("limit on the handling force", "N", more_is_stricter=False),
}
NO_CLAIM = Heading("No regulation is claimed", "The forces and limits are your own, or else the shipped ones.")
# These have no key, and only the regulation asks for them.
_REGULATION_ONLY = ("test_height", "width_over", "width_short", "end_radius", "outer_point", "inner_spacing")


def limit_findings(p: Keys, asked: Demands) -> Iterator[Check | Caution]:
    if not p.regulation.claimed:
        yield Caution("No regulation is claimed (regulation.claimed = false). This is no evidence for an approval.")
        return
    if p.regulation.series == "02":
        yield Caution("The 02 series ended for new types in 2019, and for registration in 2021.")
    for key, limit in LIMITS.items():
        given = getattr(p.regulation, key, None)  # only a barrier that moves has a handling force
        required = getattr(asked.required, key)
        if given is None or required is None:
            continue
        # The user's figure stands as the limit, since that is what a report marks as theirs.
        judge = Check.at_most if limit.more_is_stricter else Check.at_least
        method = Method(
            f"regulation.{key} is no laxer than the regulation's {figure(required)} {limit.unit}",
            source=f"UN R58, {p.regulation.series} series",
            remark="If yours is laxer, leave the key out or set regulation.claimed = false",
        )
        yield judge(f"r58.limits.{key}", f"The regulation's {limit.title}", required, given, limit.unit, method)


def without_claim(findings: Iterable[Finding]) -> Iterator[Finding]:
    """Even an id that passes under the regulation's name would claim it."""
    dropped = {f"r58.{name}" for name in _REGULATION_ONLY}
    for finding in findings:
        if not isinstance(finding, Check | Value):
            yield finding
        elif finding.id not in dropped:
            yield replace(finding, id=finding.id.replace("r58.", "own.", 1))
