"""What the virtual test found at each point, and what that puts on the pins, the brackets and the bolts."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from underframe.assemblies.underrun_barrier.analyses import BRACKET_OVERLOAD, tested
from underframe.assemblies.underrun_barrier.checks import connections, hinge
from underframe.assemblies.underrun_barrier.checks.regulation import rear_face
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import PIN_PLAY
from underframe.assemblies.underrun_barrier.parts.body import SIDES
from underframe.assemblies.underrun_barrier.statics import ArmLoad, lock_push
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Listing, Method, Value
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.strength.machine_elements.welds import throat_strength, weakest_steel
from underframe.underrun.demands import TestPoint
from underframe.underrun.outcomes import (
    Hinges,
    carried,
    curves,
    distances,
    is_carried,
    not_run,
    plastic_strain,
    rise,
    under_the_full_force,
)
from underframe.underrun.virtual_test import DENT, LEAN, UNVALIDATED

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
    yield from curves(at.points, outcomes, "the body")
    for point in at.points:
        outcome = outcomes[point.name]
        id = f"{_ID}.{point.name}"
        yield from carried(f"{id}.force", f"Force carried at {point.title}", outcome, point.force)
        hinges = _hinges(at, point, body.part("tube", Tube), outcomes)
        yield from distances(point, outcome, at.limits, rear_face=rear_face(assembly), hinges=hinges)
        yield from rise(point, outcome, at.limits, hinges)
        yield from _metal(p, id, f"at {point.title}", body, outcome)

    tests = (*(point.name for point in at.points), "bracket")
    unknown = next((outcome for outcome in map(outcomes.__getitem__, tests) if not is_carried(outcome)), None)
    loads = at.arm_loads if unknown else [load for point in at.points for load in _arm_loads(at, point, outcomes)]
    needed = max(load.moment for load in loads) / at.drop
    yield from carried(f"{_ID}.bracket.force", "Force from an arm that a bracket carries", outcomes["bracket"], needed)
    yield from _metal(p, f"{_ID}.bracket", "of a bracket", bracket, outcomes["bracket"])
    on_the_left = connections.checks(at.hinge, assembly, loads, "left", prefix=f"{_ID}.")  # the right mirrors it
    for check in (*hinge.checks(p, at, on, assembly=assembly, loads=loads, prefix=f"{_ID}."), *on_the_left):
        yield not_run(check.id, check.title, unknown) if unknown else check
    if not unknown:
        h = at.hinge
        rows = [
            (each.where.capitalize(), abs(each.on_pin(h)), each.on_stop(h), each.on_lock(h), each.on_block(on.blocks))
            for each in loads
        ]
        yield Listing(
            "Forces in the hinges, N, with their mesh error", ("", "Pivot pin", "Stop", "Lock pin", "Shear block"), rows
        )


def _of_the_tested(at: Layout, force: float) -> float:
    """An arm's force, as a share of that in the bracket's own test."""
    return force / (BRACKET_OVERLOAD * at.heaviest.force.real)


def play(at: Layout, force: float) -> float:
    """How far forward an arm's foot goes before its pins bear."""
    if not force:
        return 0.0
    return PIN_PLAY * at.drop / (at.hinge.stop_lever if force > 0 else -abs(at.hinge.lock))


def _hinges(at: Layout, point: TestPoint, tube: Tube, outcomes: Mapping[str, Outcome]) -> Hinges:
    """By virtual work, each hinge adds its own movement times its share of the force."""
    body = outcomes[point.name]
    bracket = outcomes["bracket"]
    forces = point.on_supports(at.arm_y).values()
    hinges = Hinges(
        bracket,
        share=sum(force / point.force * _of_the_tested(at, force) for force in forces),
        play=sum(force / point.force * play(at, force) for force in forces),
    )
    if not (is_carried(body) and is_carried(bracket)):
        return hinges
    # A hinge's give turns its arm about the pivot. That lifts a foot that is pulled back, or that hangs ahead.
    lifts = []
    for force in forces:
        turn = (_of_the_tested(at, force) * bracket.readings["movement"].value + play(at, force)) / at.drop
        ahead = at.centre.real + (body.readings["movement"].value if force > 0 else 0)
        lifts.append(max(ahead * turn, 0))
    left, right = lifts
    at_the_higher_end = (left + right) / 2 + abs(left - right) * tube.cut_length / (4 * at.arm_y)
    return replace(hinges, lift=at_the_higher_end)


def _metal(p: UnderrunBarrier, id: str, where: str, weldment: Weldment, outcome: Outcome) -> Iterator[Value | Check]:
    welds = [weld for weld in weldment.welds if weld.kind == "fillet" and not weld.all_round]
    tensile, factor = weakest_steel(weldment, welds)
    owner = weldment.name.replace("-left", "-*")  # the right one mirrors it
    parts = [member.part.name for member in tested(weldment).members]
    yield from plastic_strain(id, where, outcome, p.regulation, covers=parts)
    inputs = [("fu", tensile, "MPa"), ("βw", factor, "")]
    formula = "τ·(1 + e) ≤ fu/(√3·βw·1.25), as the mean of the worst run"
    yield from under_the_full_force(
        f"{id}.weld",
        f"Stress in the welds {where}",
        outcome,
        "throat",
        unit="MPa",
        limit=throat_strength(tensile, factor),
        method=Method(formula, inputs, "EN 1993-1-8:2005, 4.5.3.3 and 4.9"),
        resolution=_WELD_RESOLUTION,
        covers=[f"{owner}/{weld.name}" for weld in welds],
    )


def _arm_loads(at: Layout, point: TestPoint, outcomes: Mapping[str, Outcome]) -> Iterator[ArmLoad]:
    """From the supports' pulls. Should the stop turn out to pull, the moment's sign puts that on the lock instead."""
    h = at.hinge
    outcome = outcomes[point.name]
    bracket = outcomes["bracket"].readings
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
