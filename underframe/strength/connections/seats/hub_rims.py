"""The metal over the keyway of a hub that is thinner than the handbooks' proportions."""

from collections.abc import Iterator, Mapping

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.seat import KeySeat
from underframe.model.findings.formula import Demand, OutOfRange, Term, formula
from underframe.model.geometry.placement import Array, Y, Z
from underframe.model.parts.gear import Gear
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.pins.design_yield import design_yield

_STOUT = 1.6  # bores: the outside of a steel hub that needs no check
_STEP = 0.02  # mm


@formula("σ MPa", "Our own rule", torque="T N·mm", bore="d mm", length="l mm", rim="s mm", depth="t2 mm")
def rim_stress(*, torque: Term, bore: Term, length: Term, rim: Term, depth: Term) -> Term:
    """The rim carries all of the key's force, which acts at the middle of the keyway's flank."""
    return 2 * torque / (bore * length * rim) * (1 + 3 * (depth + rim) / rim)


def rim_demands(judge: Judge, seat: KeySeat, components: Mapping[str, Component], torques: Array) -> Iterator[Demand]:
    mating = seat.matings[0]
    floor = mating.diameter / 2 + seat.key.hub_depth
    stout = _STOUT * mating.diameter / 2
    if acts(torques) and (outside := _outside(seat, components, floor, stout)) < stout:
        (state,) = peak(torques)
        stress = rim_stress(
            torque=torques[state],
            bore=mating.diameter,
            length=mating.bore.thickness,
            rim=outside - floor,
            depth=seat.key.hub_depth,
        )
        yield Demand(stress, design_yield(mating.bore.part), judge.when(state))


def _outside(seat: KeySeat, components: Mapping[str, Component], floor: float, stout: float) -> float:
    """How far from the axis the metal over the keyway's corners reaches, in mm. No further than `stout`."""
    shaft, hub = (components[name] for name in seat.parts[:2])
    if isinstance(hub.part, Gear):
        return hub.part.teeth.root_diameter / 2
    if not hub.metal.is_known:
        raise OutOfRange(f"{hub.name} is a given solid, so the metal over its keyway is not known")
    heights = np.arange(floor + _STEP, stout, _STEP)
    middle = seat.placement.point((0, 0, seat.matings[0].bore.middle))
    line = middle + np.outer(heights, shaft.placement.direction(Z))
    aside = np.multiply(shaft.placement.direction(Y), seat.key.width / 2)
    is_metal = hub.metal.contains(line + aside) & hub.metal.contains(line - aside)
    return stout if is_metal.all() else float(heights[is_metal.argmin()])
