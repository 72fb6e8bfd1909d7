"""The checks of a preloaded bolt in service (VDI 2230): opening, stress, pressure, stripping and fatigue."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from underframe.model.connections.bolted import Layer
from underframe.model.findings.formula import Demand, Term, given
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Array
from underframe.standards import slot_nuts
from underframe.strength.connections.bolts import bolt_formulas as formulas
from underframe.strength.connections.bolts.forces import BoltForces
from underframe.strength.connections.bolts.stack import Stack, spacer_diameter, tensile_strength, yield_strength
from underframe.strength.connections.bolts.tension import TILTING, greatest_tension
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.miner import CLASS_CYCLES, Wear, ranges, worst_damage
from underframe.strength.machine_elements.bolted_joints import thread_torsion

_FATIGUE_SAFETY = 1.2  # SD of step R9
_SLOPES = (3.0, 5.0)


def service_findings(stack: Stack, forces: Sequence[BoltForces], judge: Judge) -> Iterator[Finding]:
    service = _Service(stack, greatest_tension(forces), any(each.has_prying for each in forces), judge)
    if acts(service.tension):
        yield from judge.worst("opening", "Opening of the joint at a bolt", service.opening(), judge.sharing(TILTING))
    yield from judge.worst("working_stress", "Working stress in a bolt", service.working_stress())
    yield from judge.worst("pressure", "Pressure under a head, nut or spacer", service.pressures())
    yield from judge.worst("stripping", "Stripping of the tapped thread", service.stripping())
    if judge.states.cycling and acts(service.tension):
        yield from judge.worst("fatigue", "Fatigue damage in a bolt", service.fatigue())


@dataclass(frozen=True, eq=False)
class _Service:
    stack: Stack
    tension: Array  # [state, bolt]
    has_prying: bool
    judge: Judge

    @cached_property
    def _prying(self) -> list[Term]:
        """For each bolt, as a share of its pull. Empty where there is none to add."""
        stack = self.stack
        if self.has_prying or not stack.flanges or not acts(self.tension):
            return []
        held = stack.stiffness.bolt + stack.stiffness.clamped
        shares = [
            [stub.prying_share(flange.layer.material.elastic_modulus, held) for stub in flange.stubs]
            for flange in stack.flanges
        ]
        return [max(of_bolt, key=float) for of_bolt in zip(*shares, strict=True)]

    @cached_property
    def _loads(self) -> Array:
        return self.tension * (1 + np.array([share.value for share in self._prying] or 0.0))

    @cached_property
    def _worst(self) -> tuple[Term, str]:
        state, bolt = peak(self._loads)
        pull = given("F", self.tension[state, bolt], "N")
        load = (pull * (1 + self._prying[bolt])).called("FA", "N") if self._prying else pull
        return load, self.judge.when(state, f"at {self.stack.group.bolt_names[bolt]}")

    def _greatest_force(self) -> Term:
        """The load goes in as a number, since the check of opening shows its working."""
        return formulas.bolt_force(self.stack.group.preload, self.stack.stiffness.load_factor, self._worst[0].value)

    def opening(self) -> Iterator[Demand]:
        """The whole load is taken to relieve the clamp, as it does when it enters near the plane."""
        load, where = self._worst
        yield Demand(load, self.stack.least_clamp, where)

    def working_stress(self) -> Iterator[Demand]:
        group = self.stack.group
        thread = group.bolt.thread
        torsion = thread_torsion(thread, group.preload, group.thread_friction)
        stress = formulas.working_stress(self._greatest_force(), thread.stress_area, torsion)
        yield Demand(stress, given("Rp0.2", group.bolt.proof_strength, "MPa"), self._worst[1])

    def pressures(self) -> Iterator[Demand]:
        force = self._greatest_force()
        for seat in self.stack.judged_seats:
            pressure = formulas.ring_pressure(force, seat.ring, seat.hole)
            yield Demand(
                pressure, _limit(seat.layer), f"Under the {seat.title}, on {seat.layer.component or 'a spacer'}"
            )
        layers = self.stack.group.layers
        for index, spacer in enumerate(layers):
            if spacer.component:
                continue
            outside = spacer_diameter(spacer)
            proof = given("fy", yield_strength(spacer), "MPa")
            yield Demand(formulas.ring_pressure(force, outside, spacer.hole), proof, "In a spacer")
            for layer in layers[max(index - 1, 0) : index + 2]:
                if layer.component:
                    pressure = formulas.ring_pressure(force, outside, max(spacer.hole, layer.hole))
                    yield Demand(pressure, _limit(layer), f"Under a spacer, on {layer.component}")

    def stripping(self) -> Iterator[Demand]:
        group = self.stack.group
        if group.engaged is not None:
            tapped = group.layers[-1]
            limit = formulas.stripping_resistance(
                group.bolt, engaged=group.engaged, tensile=tensile_strength(tapped), is_steel=tapped.material.is_steel
            )
            yield Demand(self._greatest_force(), limit, f"{self._worst[1]} in {tapped.component}")
        if nut := group.slot_nut:
            engaged = min(group.bolt.length - group.free_length, nut.height)
            limit = formulas.stripping_resistance(
                group.bolt, engaged=engaged, tensile=slot_nuts.TENSILE_STRENGTH, is_steel=True
            )
            yield Demand(self._greatest_force(), limit, f"{self._worst[1]} in its slot nut")

    def fatigue(self) -> Iterator[Demand]:
        """With the least clamp, at which the joint opens soonest."""
        stack = self.stack
        thread = stack.group.bolt.thread
        cycling = self.judge.states.cycling
        in_bolt = np.vectorize(stack.stiffness.bolt_force, [float])(stack.least_clamp.value, self._loads)
        wear = Wear(
            symbol="σ",
            ranges=ranges(in_bolt[..., None] / thread.stress_area, cycling),
            detail=2 * formulas.endurance_amplitude(thread.diameter).value,
            safety=_FATIGUE_SAFETY,
            knee=CLASS_CYCLES,
            slopes=_SLOPES,
        )
        bolt, demand = worst_damage([wear], cycling, f"{formulas.VDI}, R9, with Miner's sum")
        share = f"which takes Φ = {stack.stiffness.load_factor:.2f} of its load while the joint is shut"
        yield replace(demand, remark=f"Worst at {stack.group.bolt_names[bolt]}, {share}. {demand.remark}")


def _limit(layer: Layer) -> Term:
    return formulas.limiting_pressure(tensile_strength(layer), layer.material.is_steel)
