"""Fatigue of a pin and its lugs, by nominal stress. EN 1993-1-9 has no class for either, so the nearest stand in."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.findings.formula import Demand, OutOfRange
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part
from underframe.strength.connections.judging import Judge
from underframe.strength.connections.miner import Wear, ranges, worst_damage
from underframe.strength.connections.pins.checks import Edges, known_edges
from underframe.strength.connections.pins.pin_formulas import pin_area, pin_modulus
from underframe.strength.connections.pins.statics import Band, PinLoads

_SOURCE = "EN 1993-1-9:2005, table 8.1 and annex A"
_PLAIN_BAR = 160.0  # MPa at two million cycles: details 1 to 3
_BOLT_IN_SHEAR = 100.0  # detail 15
_LOOSE_BOLT_HOLE = 50.0  # on the net section: detail 13
_SAFETY = 1.35  # γMf for a safe life, where failure is grave
_KNEE = 5e6
_SLOPES = (3.0, 5.0)
_SHEAR_SLOPES = (5.0, 5.0)
_NEAREST = "The class is that of the nearest detail, {}. Fretting is not judged"


def pin_fatigue(judge: Judge, loads: PinLoads, edges: Edges, bands: Sequence[Band] = ()) -> Iterator[Check]:
    """Nothing where no load has cycles. With `bands`, only their lugs are judged."""
    if judge.states.cycling:
        of_the_pin = _NEAREST.format("a plain bar in bending and a bolt in shear")
        yield from judge.worst("pin_fatigue", "Fatigue of the pin", _of_the_pin(judge, loads), of_the_pin)
        of_a_lug = _NEAREST.format("the net section at a bolt without preload")
        demands = _of_the_lugs(judge, bands or (*loads.eye, *loads.cheeks), edges)
        yield from judge.worst("lug_fatigue", "Fatigue of the lugs", demands, of_a_lug)


def _of_the_pin(judge: Judge, loads: PinLoads) -> Iterator[Demand]:
    """Whether it turns with the eye or stays with the cheeks."""
    _require_steel(loads.joint.pin)
    cycling = judge.states.cycling
    diameter = loads.joint.diameter
    for moments, shears in zip(loads.moments, loads.shears, strict=True):
        bending = _greatest_range(judge, moments) / pin_modulus(diameter).value
        shear = _greatest_range(judge, shears) / pin_area(diameter).value
        wears = [
            Wear("σ", bending, detail=_PLAIN_BAR, safety=_SAFETY, knee=_KNEE, slopes=_SLOPES),
            Wear("τ", shear, detail=_BOLT_IN_SHEAR, safety=_SAFETY, knee=_KNEE, slopes=_SHEAR_SLOPES),
        ]
        yield worst_damage(wears, cycling, _SOURCE)[1]


def _of_the_lugs(judge: Judge, bands: Sequence[Band], edges: Edges) -> Iterator[Demand]:
    """The net section is twice the thinnest metal round the hole, and no more than the hole is wide on each side."""
    for band in bands:
        lug = band.lug
        _require_steel(lug.part)
        round_it = known_edges(lug, edges)
        if round_it.is_notch:
            raise OutOfRange(f"the pin lies in a notch of {lug.part.name}, for which there is no class")
        net_section = 2 * min(round_it.least, lug.hole) * band.width
        stress = _greatest_range(judge, band.force[None]) / net_section
        wear = Wear("σ", stress, detail=_LOOSE_BOLT_HOLE, safety=_SAFETY, knee=_KNEE, slopes=_SLOPES)
        demand = worst_damage([wear], judge.states.cycling, _SOURCE)[1]
        yield replace(demand, remark=f"Worst in {lug.member or lug.component}. {demand.remark}")


def _greatest_range(judge: Judge, forces: Array) -> Array:
    """[case, 1], of complex `forces` [section, state]."""
    found = ranges(np.stack([forces.real.T, forces.imag.T], axis=-1), judge.states.cycling)
    return found.max(axis=1, keepdims=True)


def _require_steel(part: Part) -> None:
    if not (part.material.is_steel or part.material.is_stainless):
        raise OutOfRange(f"{part.name} is of {part.material.name}, but the classes are for steel")
