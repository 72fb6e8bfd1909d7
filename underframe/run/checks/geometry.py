"""The checks that every assembly gets, whatever its design."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from underframe.kinematics.clearance.approaches import SLACK, Unsettled, closest_approaches
from underframe.kinematics.clearance.clamped_air import air_gaps
from underframe.kinematics.clearance.fit import blocked_fasteners, overlaps
from underframe.kinematics.clearance.weld_roots import StrayWeld, stray_welds
from underframe.model.assembly import Assembly
from underframe.model.errors import ComputeError
from underframe.model.findings.records import Check, Finding, Method, Value
from underframe.model.motion.sweep import Approach, Sweep
from underframe.model.parts.part import Bought
from underframe.model.parts.weldment import Weldment
from underframe.model.shortening import first_of

_NAMED = 5  # offenders listed in a check's remark

Remarking = Callable[[Assembly, str, str, Approach | None], str]
"""What more there is to say of two placed parts that meet: on an approach, or else at the design position."""


@dataclass(frozen=True)
class _Offence:
    text: str
    parts: tuple[str, str] | None = None  # the placed parts that meet


def no_remark(*_: object) -> str:
    return ""


def clearance_of(
    assembly: Assembly, sweep: Sweep, required: float, remark: Remarking = no_remark
) -> tuple[tuple[Approach, ...], list[Finding]]:
    """A search that was cut short can still fail, but it cannot pass."""
    try:
        approaches = closest_approaches(assembly, sweep, required)
    except Unsettled as unsettled:
        approaches = unsettled.approaches
        if not approaches or approaches[0].distance >= required:
            return (), [Check.not_run("clearance.minimum", "Clearance between moving parts", str(unsettled))]
        return approaches, list(_clearance_findings(assembly, sweep, approaches, required, remark, settled=False))
    return approaches, list(_clearance_findings(assembly, sweep, approaches, required, remark, settled=True))


def _clearance_findings(
    assembly: Assembly,
    sweep: Sweep,
    approaches: tuple[Approach, ...],
    required: float,
    remark: Remarking,
    *,
    settled: bool,
) -> Iterator[Finding]:
    if not approaches:
        return
    closest = approaches[0]
    where = sweep.linkage.describe(closest.position)
    others = [f"{a.first} and {a.second} ({a.distance:.1f} mm)" for a in approaches[1:] if a.distance < required]
    proved = f"No position between the samples is closer by more than {SLACK:g} mm"
    if not closest.is_pinned_down:
        proved = "It is the least that was found. No position between the samples is closer than the limit"
    cut_short = "The search reached its limit of work, so other positions may be closer still"
    yield Value("clearance.minimum", "Smallest clearance", closest.distance, "mm")
    check = Check.at_least(
        "clearance.minimum",
        f"Clearance between {closest.first} and {closest.second}",
        value=closest.distance,
        limit=required,
        unit="mm",
        method=Method(
            "least distance between any two parts that move against each other, over the whole motion",
            [("pairs", len(assembly.moving_pairs()), ""), ("declared contacts", len(assembly.contacts), "")],
            f"Measured on the solids. {proved if settled else cut_short}",
            f"{closest.first} and {closest.second} {'come closest' if closest.distance else 'collide'} at {where}."
            + (f" Also too close: {first_of(others, _NAMED)}." if others else ""),
        ),
    )
    yield (
        _with_remark(check, remark(assembly, closest.first, closest.second, closest))
        if check.status == "fail"
        else check
    )


def _with_remark(check: Check, sentence: str) -> Check:
    if not sentence:
        return check
    return replace(check, method=replace(check.method, remark=f"{check.method.remark.rstrip('.')}. {sentence}"))


def fit_checks(assembly: Assembly, remark: Remarking = no_remark) -> Iterator[Check]:
    """Each is left out where it has nothing to look at, since it could not fail."""

    def of_pair(first: str, second: str) -> str:
        return remark(assembly, first, second, None)

    if len(assembly.placed) > 1 or any(isinstance(placed.part, Weldment) for placed in assembly.placed):
        yield _none_of(
            "assembly.overlap",
            "Solids that share volume",
            "exact intersection of every two solids that touch at the design position",
            lambda: [
                _Offence(f"{o.first} and {o.second} ({o.volume:.3g} mm³)", (o.first, o.second))
                for o in overlaps(assembly)
            ],
            of_pair,
        )
    if welded := [part for part in assembly.quantities() if isinstance(part, Weldment) and part.welds]:
        yield _none_of(
            "assembly.welds",
            "Welds that leave their members",
            "points along each weld's root, which must be within a throat of both members, and a fillet's in the open",
            lambda: [_Offence(_described(weldment, stray)) for weldment in welded for stray in stray_welds(weldment)],
            of_pair,
        )
    if any(isinstance(placed.part, Bought) and placed.part.access for placed in assembly.fitted):
        yield _none_of(
            "assembly.access",
            "Fasteners that cannot be put in",
            "each bolt's way in, and the room for a spanner on each head and nut, against every other part",
            lambda: [_Offence(" meets ".join(pair), pair) for pair in blocked_fasteners(assembly)],
            of_pair,
        )
    # Bolts that are stated as connections have been refused already if they clamp air.
    if not assembly.connections and any(placed.torque for placed in assembly.fitted):
        yield _none_of(
            "assembly.clamped",
            "Bolts that clamp air",
            "gaps between the parts along each bolt that has a torque, from its head to its nut. "
            "A gap within one part, or beside one that moves against the bolt, does not count",
            lambda: _clamped_air(assembly),
            of_pair,
        )


def _described(weldment: Weldment, stray: StrayWeld) -> str:
    at = ", ".join(f"{round(each)}" for each in stray.at)
    fault = f"is off {stray.member}" if stray.member else "is buried between its members"
    return f"{stray.weld} of {weldment.name} {fault} at ({at})"


def _clamped_air(assembly: Assembly) -> list[_Offence]:
    gaps = air_gaps(assembly)
    return [_Offence(f"{g.bolt} clamps {g.width:.3g} mm of air between {g.before} and {g.after}") for g in gaps]


def _none_of(
    id: str, title: str, formula: str, find: Callable[[], list[_Offence]], remark: Callable[[str, str], str]
) -> Check:
    """The worst offence comes first, and only that one is remarked on."""
    try:
        found = find()
    except ComputeError as error:
        return Check.not_run(id, title, str(error))
    method = Method(formula, (), "Measured on the solids", first_of([each.text for each in found], _NAMED))
    check = Check.at_most(id, title, value=len(found), limit=0, unit="", method=method)
    return _with_remark(check, remark(*found[0].parts)) if found and found[0].parts else check
