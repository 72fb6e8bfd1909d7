"""What the virtual test found at each point, and what that puts on the pins, the brackets and the bolts."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from underframe.assemblies.underrun_barrier.analyses import BRACKET_OVERLOAD, DENT, LEAN, RESOLUTION, tested
from underframe.assemblies.underrun_barrier.checks import connections, hinge
from underframe.assemblies.underrun_barrier.checks.regulation import rear_face
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import Regulation, UnderrunBarrier
from underframe.assemblies.underrun_barrier.statics import ArmLoad, lock_push
from underframe.model.assembly import Assembly
from underframe.model.findings import Chart, Check, Curve, Finding, Listing, Method, Value
from underframe.model.outcome import Outcome
from underframe.model.tube import Tube
from underframe.model.weldment import Weldment
from underframe.parts.barrier_arm import PIN_PLAY
from underframe.parts.barrier_body import SIDES
from underframe.strength.fe.findings import judged, trusted, why_not
from underframe.strength.welds import throat_strength, weakest_steel
from underframe.underrun.demands import TestPoint

UNVALIDATED = (
    "The virtual test's model has not been compared with a physical test. "
    "It must be validated against one before a technical service accepts it."
)
MODEL = (
    "Elastic-plastic, with large displacements, on rails that bend. The arms start with a lean of "
    f"1/{1 / LEAN:g}, and the cross-member with a dent of 1/{1 / DENT:g} of its height. "
    f"P4 and P5 mirror P2 and P1. {UNVALIDATED}"
)
_ID = "fe.r58"
_WELD_RESOLUTION = 20.0  # MPa


def findings(
    p: UnderrunBarrier, at: Layout, on: Mounting, assembly: Assembly, outcomes: Mapping[str, Outcome]
) -> Iterator[Finding]:
    body, bracket = (assembly.part(name, Weldment) for name in ("body", "bracket-left"))
    yield from _curves(at, outcomes)
    for point in at.points:
        outcome, id = outcomes[point.name], f"{_ID}.{point.name}"
        yield from _carried(f"{id}.force", f"Force carried at {point.title}", outcome, point.force)
        yield from _movements(id, at, point, rear_face(assembly), outcome, outcomes["bracket"])
        yield from _rise(f"{id}.rise", at, point, body.part("tube", Tube), outcome, outcomes["bracket"])
        yield from _metal(p, id, f"at {point.title}", body, outcome)

    tests = (*(point.name for point in at.points), "bracket")
    unknown = next((outcome for outcome in map(outcomes.__getitem__, tests) if not _is_carried(outcome)), None)
    loads = at.arm_loads if unknown else [load for point in at.points for load in _arm_loads(at, point, outcomes)]
    needed = max(load.moment for load in loads) / at.drop
    yield from _carried(f"{_ID}.bracket.force", "Force from an arm that a bracket carries", outcomes["bracket"], needed)
    yield from _metal(p, f"{_ID}.bracket", "of a bracket", bracket, outcomes["bracket"])
    on_the_left = connections.checks(at.hinge, assembly, loads, "left", prefix=f"{_ID}.")  # the right mirrors it
    for check in (*hinge.checks(p, at, on, assembly, loads, f"{_ID}."), *on_the_left):
        yield _not_run(check.id, check.title, unknown) if unknown else check
    if not unknown:
        h = at.hinge
        rows = [
            (each.where.capitalize(), abs(each.on_pin(h)), each.on_stop(h), each.on_lock(h), each.on_block(on.blocks))
            for each in loads
        ]
        yield Listing(
            "Forces in the hinges, N, with their mesh error", ("", "Pivot pin", "Stop", "Lock pin", "Shear block"), rows
        )


def _is_carried(outcome: Outcome) -> bool:
    return "permanent_set" in outcome.readings and trusted(outcome, "movement", RESOLUTION) is not None


def _not_run(id: str, title: str, outcome: Outcome) -> Check:
    collapsed = outcome.readings and "permanent_set" not in outcome.readings
    reason = f"{outcome.title}: it gives way before the full force" if collapsed else why_not(outcome, "movement")
    return replace(Check.not_run(id, title, reason, outcome.left_out), analysis=outcome.name)


def _curves(at: Layout, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    tested = {point.title: outcomes[point.name].curve for point in at.points if outcomes[point.name].curve}
    if tested:
        curves = [Curve(title, [x for x, _ in curve], [f / 1000 for _, f in curve]) for title, curve in tested.items()]
        yield Chart("Load against deflection of the body", "movement of the ram, mm", "kN", curves)
        rows = [(title, x, force) for title, curve in tested.items() for x, force in curve]
        yield Listing("", ("point", "movement_mm", "force_N"), rows, "load-deflection.csv")


def _carried(id: str, title: str, outcome: Outcome, needed: float) -> Iterator[Value | Check]:
    remark = "The force is raised no further than the test asks, so all of it counts as used"
    method = Method(
        "the force is reached in stable equilibrium, within the distance allowed", [("F", needed, "N")], "", remark
    )
    if outcome.readings and "permanent_set" not in outcome.readings:
        method = replace(method, remark="It buckles, or yields too far, before that")
    yield from judged(id, title, outcome, "force", unit="N", limit=needed, method=method, sense="≥")


def _movements(
    id: str, at: Layout, point: TestPoint, unloaded: float, body: Outcome, bracket: Outcome
) -> Iterator[Finding]:
    titles = {"distance": "Distance from the rear under load", "distance_after": "Distance from the rear afterwards"}
    if unknown := next((each for each in (body, bracket) if not _is_carried(each)), None):
        yield from (_not_run(f"{id}.{name}", f"{title}, at {point.title}", unknown) for name, title in titles.items())
        return
    # By virtual work, each hinge adds its own movement times its share of the force.
    forces = point.on_supports(at.arm_y).values()
    give = sum(force / point.force * _of_the_tested(at, force) for force in forces)
    slack = sum(force / point.force * play(at, force) for force in forces)
    for name, value, reading, what in (
        ("distance", "displacement", "movement", "Displacement under load"),
        ("distance_after", "permanent_set", "permanent_set", "Permanent set"),
    ):
        own, added = body.readings[reading], bracket.readings[reading]
        moved = max(own.value + give * added.value, 0)
        error = abs(own.error * own.value) + abs(give * added.error * added.value)
        inputs = [("x0", unloaded, "mm"), ("body", own.value, "mm"), ("brackets", give * added.value, "mm")]
        method = Method(
            "x0 + body on its rails + brackets + play in the pins + mesh error",
            [*inputs, ("play", slack, "mm"), ("mesh error", error, "mm")],
        )
        yield Value(f"{id}.{value}", f"{what}, at {point.title}", moved, "mm", error / max(moved, RESOLUTION))
        total = unloaded + moved + slack + error
        yield Check.at_most(
            f"{id}.{name}", f"{titles[name]}, at {point.title}", total, at.limits.distance_loaded, "mm", method
        )


def _of_the_tested(at: Layout, force: float) -> float:
    """An arm's force, as a share of that in the bracket's own test."""
    return force / (BRACKET_OVERLOAD * at.heaviest.force.real)


def play(at: Layout, force: float) -> float:
    """How far forward an arm's foot goes before its pins bear."""
    if not force:
        return 0.0
    return PIN_PLAY * at.drop / (at.hinge.stop_lever if force > 0 else -abs(at.hinge.lock))


def _rise(id: str, at: Layout, point: TestPoint, tube: Tube, body: Outcome, bracket: Outcome) -> Iterator[Check]:
    if at.limits.rise is None:
        return
    title = f"Rise under load, at {point.title}"
    if unknown := next((each for each in (body, bracket) if not _is_carried(each)), None):
        yield _not_run(id, title, unknown)
        return
    # A hinge's give turns its arm about the pivot. That lifts a foot that is pulled back, or that hangs ahead.
    lifts = []
    for force in point.on_supports(at.arm_y).values():
        turn = (_of_the_tested(at, force) * bracket.readings["movement"].value + play(at, force)) / at.drop
        ahead = at.centre.real + (body.readings["movement"].value if force > 0 else 0)
        lifts.append(max(ahead * turn, 0))
    left, right = lifts
    hinges = (left + right) / 2 + abs(left - right) * tube.cut_length / (4 * at.arm_y)  # at the higher end
    rise = body.readings["rise"]
    error = abs(rise.error * rise.value)
    method = Method(
        "the most along the cross-member's whole underside + the hinges' give + mesh error; nothing if it all sinks",
        [("rise", rise.value, "mm"), ("hinges", hinges, "mm"), ("mesh error", error, "mm")],
    )
    yield Check.at_most(id, title, max(rise.value + hinges + error, 0), at.limits.rise, "mm", method)


def _metal(p: UnderrunBarrier, id: str, where: str, weldment: Weldment, outcome: Outcome) -> Iterator[Value | Check]:
    welds = [weld for weld in weldment.welds if weld.kind == "fillet" and not weld.all_round]
    tensile, factor = weakest_steel(weldment, welds)
    owner = weldment.name.replace("-left", "-*")  # the right one mirrors it
    covered = {
        "plastic_strain": [member.part.name for member in tested(weldment).members],
        "weld": [f"{owner}/{weld.name}" for weld in welds],
    }
    is_shipped = p.regulation.plastic_strain == Regulation().plastic_strain
    whose = "EN 1993-1-5:2006, C.8" if is_shipped else "The limit is your own"
    strain = Method("εpl·(1 + e) ≤ limit, anywhere in the plates and the tube", (), whose)
    inputs = [("fu", tensile, "MPa"), ("βw", factor, "")]
    weld = Method(
        "τ·(1 + e) ≤ fu/(√3·βw·1.25), as the mean of the worst run", inputs, "EN 1993-1-8:2005, 4.5.3.3 and 4.9"
    )
    for name, title, reading, unit, limit, method, resolution in (
        ("plastic_strain", "Plastic strain", "plastic_strain", "%", p.regulation.plastic_strain, strain, RESOLUTION),
        ("weld", "Stress in the welds", "throat", "MPa", throat_strength(tensile, factor), weld, _WELD_RESOLUTION),
    ):
        if _is_carried(outcome):
            yield from judged(
                f"{id}.{name}",
                f"{title} {where}",
                outcome,
                reading,
                unit=unit,
                limit=limit,
                method=method,
                resolution=resolution,
                covers=covered[name],
            )
        else:
            yield _not_run(f"{id}.{name}", f"{title} {where}", outcome).covering(*covered[name])


def _arm_loads(at: Layout, point: TestPoint, outcomes: Mapping[str, Outcome]) -> Iterator[ArmLoad]:
    """From the supports' pulls. Should the stop turn out to pull, the moment's sign puts that on the lock instead."""
    h, outcome, bracket = at.hinge, outcomes[point.name], outcomes["bracket"].readings
    pull = max(abs(each.value) * (1 + each.error) for name, each in bracket.items() if name.startswith("bolt"))
    per_moment = pull / (BRACKET_OVERLOAD * at.heaviest.moment)
    for side, sign in SIDES.items():
        own = {name.partition(".")[2]: each for name, each in outcome.readings.items() if name.startswith(f"{side}.")}
        stop, lock = (own[name].value if name in own else 0.0 for name in ("stop", "lock"))
        force = stop * h.normal - lock * lock_push(h) - complex(own["pin_x"].value, own["pin_z"].value)
        outwards = (-sign * own["pin_y"].value, -sign * own["cheek"].value)
        load = ArmLoad(
            f"the {side} arm, with the ram at {point.name.upper()}",
            force,
            stop * h.stop_lever - lock * abs(h.lock),
            outwards,
        )
        error = math.hypot(*(each.error * each.value for each in own.values())) / math.hypot(
            *(each.value for each in own.values())
        )
        yield replace(load, on_bolt=per_moment * abs(load.moment)).scaled(1 + error)
