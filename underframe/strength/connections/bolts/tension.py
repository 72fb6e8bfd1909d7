"""The checks of a bolt group at its ultimate tension: the bolts with prying, the flanges, and punching."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from underframe.model.findings.formula import Demand, OutOfRange, Term, given
from underframe.model.findings.records import Finding, Value
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts import bolt_formulas as formulas
from underframe.strength.connections.bolts.forces import BoltForces
from underframe.strength.connections.bolts.packing import as_unpacked, packings
from underframe.strength.connections.bolts.shear import shear_resistance
from underframe.strength.connections.bolts.stack import Stack, tensile_strength
from underframe.strength.connections.judging import Judge, acts

TILTING = "One part tilts on the other, which bears only in compression, and along a flange's supports if it has any"


def greatest_tension(forces: Sequence[BoltForces]) -> Array:
    """[state, bolt]. A bolt runs through all planes, so it has the most that any of them asks for."""
    return np.max([each.tension for each in forces], axis=0)


def tension_findings(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[Finding]:
    if not acts(greatest_tension(forces)):
        return
    limit = formulas.tension_resistance(stack.group.bolt)
    pulls = (Demand(force, limit, where) for force, where in _worst_pulls(stack, forces, judge))
    yield from judge.worst("tension", "Tension in a bolt, with prying", pulls, judge.sharing(TILTING))
    yield from judge.worst("shear_and_tension", "Shear with tension in a bolt", _combined(stack, forces, judge))
    yield from judge.worst("punching", "Punching of a head or nut through its plate", _punching(stack, forces, judge))
    if not any(each.has_prying for each in forces):
        yield from judge.worst(
            "t_stub", "Bending of a flange at a bolt", _stubs(stack, forces, judge), judge.sharing(TILTING)
        )


def t_stub_value(stack: Stack, judge: Judge) -> Iterator[Value]:
    """Of the weakest flange, when all bolts pull alike. Out of range there is none, and the check says why."""
    bolt = formulas.tension_resistance(stack.group.bolt)
    count = given("nb", len(stack.group.places))
    with suppress(OutOfRange):
        totals = []
        for flange in stack.flanges:
            for stub, load in zip(flange.stubs, flange.shares.sum(axis=1), strict=True):
                total = count * stub.resistance(bolt)
                totals.append((total if load == 1 else total / given("Σmj/m", load), flange.layer.component))
        if totals:
            total, component = min(totals, key=lambda each: each[0].value)
            remark = f"Of {component}, when all bolts pull alike"
            yield judge.value("t_stub_resistance", "Resistance as a T-stub", total.called("FT", "N"), remark)


def _with_prying(stack: Stack, forces: Sequence[BoltForces], state: int, bolt: int) -> Term:
    pull = given("F", max(each.tension[state, bolt] for each in forces), "N")
    if not stack.flanges or any(each.has_prying for each in forces):
        return pull
    prying = max((flange.stubs[bolt].prying(pull) for flange in stack.flanges), key=float)
    return (pull + prying).called("Ft", "N") if prying.value else pull


def _worst_pulls(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[tuple[Term, str]]:
    for bolt, state in enumerate(greatest_tension(forces).argmax(axis=0)):
        yield _with_prying(stack, forces, state, bolt), judge.when(state, f"at {stack.group.bolt_names[bolt]}")


def _combined(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[Demand]:
    group = stack.group
    in_tension = formulas.tension_resistance(group.bolt)
    tension = greatest_tension(forces)
    for plane, own, packing in zip(stack.planes, forces, packings(stack, forces), strict=True):
        shear = np.linalg.norm(own.shear, axis=2)
        if not acts(shear):
            continue
        ranks = as_unpacked(stack, own.shear, packing)
        for bolt, name in enumerate(group.bolt_names):
            for state in _unbeaten(ranks[:, bolt], tension[:, bolt]):
                used = formulas.shear_with_tension(
                    shear=shear[state, bolt],
                    in_shear=shear_resistance(group, plane, own.shear[state, bolt], packing=packing[state, bolt]),
                    tension=_with_prying(stack, forces, state, bolt),
                    in_tension=in_tension,
                )
                yield Demand(used, 1.0, judge.when(state, f"at {name}, {plane.title}"))


def _unbeaten(first: Array, second: Array) -> Iterator[int]:
    """The states that no other passes in both."""
    most = -np.inf
    for state in np.argsort(-first):
        if not second[state] <= most:
            most = second[state]
            yield int(state)


def _punching(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[Demand]:
    force, where = max(_worst_pulls(stack, forces, judge), key=lambda each: each[0].value)
    for seat in stack.judged_seats:
        layer = seat.layer
        if layer.component:
            limit = formulas.punching_resistance(seat.punch, layer.thickness, tensile_strength(layer))
            yield Demand(force, limit, f"{where} in {layer.component}")


def _stubs(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[Demand]:
    group = stack.group
    in_tension = formulas.tension_resistance(group.bolt)
    for flange in stack.flanges:
        beside = [own for plane, own in zip(stack.planes, forces, strict=True) if flange.layer in plane.layers]
        pulls = greatest_tension(beside) @ flange.shares.T
        for bolt, state in enumerate(pulls.argmax(axis=0)):
            where = judge.when(state, f"at {group.bolt_names[bolt]} in {flange.layer.component}")
            yield Demand(given("F", pulls[state, bolt], "N"), flange.stubs[bolt].resistance(in_tension), where)
