"""How a spigot carries force: across its axis, on one side of its hole."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.spigot import Spigot
from underframe.model.findings.formula import Demand, given
from underframe.model.findings.records import Check, Finding
from underframe.model.geometry.placement import Array
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Push, States
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.connections.pins.checks import known_edges
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.pins.ligaments import ligaments
from underframe.strength.connections.pins.mechanics import BEDDING

_ROUND_THE_RIM = np.exp(1j * math.tau * np.arange(24) / 24)
_TINY = 1e-12


class SpigotMechanics(Mechanics[Spigot]):
    def interfaces(self) -> Sequence[Interface]:
        spigot = self.connection
        window = spigot.window
        across = np.eye(3) - np.outer(spigot.axis, spigot.axis)
        stiffness = np.zeros((6, 6))
        stiffness[:3, :3] = BEDDING * window.part.material.elastic_modulus * window.thickness * across
        first, second = spigot.parts
        return [Interface(first, second, spigot.centre, stiffness)]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        return self.judged(Judge(self.connection, states), carried[0].on_first)

    def judged(self, judge: Judge, on_the_window: Array) -> Iterator[Check]:
        """What the block puts on the part with the hole, [state, 6], wherever it was worked out."""
        forces = self._across(on_the_window)
        if acts(forces):
            yield from judge.worst("bearing", "Bearing on the block", self._bearing(judge, forces))
            yield from judge.worst("tear_out", "Metal round the block's hole", self._tear_out(judge, forces))

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """The block is pressed on half of its rim, by the cosine of the angle from the force."""
        spigot = self.connection
        holed, block = spigot.parts
        on_the_window = carried[0].on_first[:, None, :3]
        yield Push(holed, spigot.name, np.array([spigot.centre]), on_the_window, np.zeros_like(on_the_window))

        facing = np.maximum((self._across(carried[0].on_first)[:, None] / _ROUND_THE_RIM).real, 0)
        radial = facing * _ROUND_THE_RIM * 4 / len(_ROUND_THE_RIM)  # the mean of cos² over half a turn is a quarter
        axes = spigot.placement.matrix[:3, :2].T
        forces = -np.stack([radial.real, radial.imag], axis=-1) @ axes
        rim = spigot.diameter / 2 * np.column_stack([_ROUND_THE_RIM.real, _ROUND_THE_RIM.imag]) @ axes
        yield Push(block, spigot.name, spigot.centre + rim, forces, np.zeros_like(forces))

    def _across(self, wrenches: Array) -> Array:
        """Their forces as x + i·y in the joint's axes."""
        return wrenches[:, :3] @ (self.connection.placement.matrix[:3, :2] @ (1, 1j))

    def _bearing(self, judge: Judge, forces: Array) -> Iterator[Demand]:
        spigot = self.connection
        window = spigot.window
        block = self.components[spigot.parts[1]].part
        (state,) = peak(np.abs(forces))
        weaker = min(design_yield(window.part, window.is_welded), design_yield(block, is_welded=True), key=float)
        pressure = pin_formulas.bearing_stress(abs(forces[state]), spigot.diameter, window.thickness)
        yield Demand(pressure, pin_formulas.bearing_strength(weaker), judge.when(state))

    def _tear_out(self, judge: Judge, forces: Array) -> Iterator[Demand]:
        """The least metal within a right angle of the force must carry it in shear on two planes."""
        window = self.connection.window
        round_it = known_edges(window, {window: ligaments(self.connection, window, self.components)})
        rays = round_it.beside(forces)
        present = np.minimum(round_it.to_an_edge[rays], round_it.bridge(forces))
        (state,) = peak(np.abs(forces) / (present + _TINY))
        strength = design_yield(window.part, window.is_welded)
        needed = pin_formulas.metal_to_a_hole(abs(forces[state]), window.thickness, strength)
        yield Demand(needed, given("a", present[state], "mm"), judge.when(state), is_least=True)
