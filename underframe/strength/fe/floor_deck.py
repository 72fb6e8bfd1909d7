"""Bodies on a floor, solved by CalculiX: it finds the contact, and tightens the anchors, by itself."""

import re
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.program import solve_deck
from underframe.strength.fe.floor import Floored
from underframe.strength.fe.joints.calculix.cards import Cards
from underframe.strength.fe.joints.calculix.deck import ONCE, Deck, add_metal
from underframe.strength.fe.joints.calculix.pairs import element_faces
from underframe.strength.fe.joints.calculix.results import at_nodes, printed_by
from underframe.strength.fe.statics.system import Solution, System

_OUTPUT = (f"*NODE FILE,{ONCE}", "U", f"*EL FILE,{ONCE}", "S", f"*NODE PRINT,NSET=NALL,{ONCE}", "RF")
_BEFORE_A_STEP = re.compile(r"(?=\n forces \()")
_SLAB = 10.0  # mm: the floor's thickness, and how far it stands out
_ROUND_A_BRICK = ((0, 0), (1, 0), (1, 1), (0, 1))
_TOP_OF_A_BRICK = 1


@dataclass(frozen=True, eq=False)
class FloorDeck:
    floored: Floored
    deck: Deck

    def text(self) -> str:
        """Nothing yields or rubs, so each case may follow the one before it."""
        lines = [*self.deck.model, *self.deck.tightening(_OUTPUT)]
        earlier = np.zeros_like(self.floored.loads[0])
        for loads in self.floored.loads:
            lines += self.deck.loading(loads, earlier, _OUTPUT)
            earlier = loads
        return "\n".join([*lines, ""])

    def solved(self, system: System) -> Solution:
        """As `Floored.solved` gives it."""
        fields = solve_deck(system, self.text())
        steps = _BEFORE_A_STEP.split(printed_by(system.job.folder / "job"))[1:]
        resisted = np.array([at_nodes(step, "forces", self.deck.node_count) for step in steps])  # with the contact's
        sprung = sum(resisted[:, unknowns] @ springs.rows for springs, unknowns in self.deck.gauges.items())
        forces = resisted[:, : system.mesh.nodes.size] + sprung
        tensions = resisted[:, self.deck.gauges[self.floored.shanks]]
        return Solution(fields["DISP"], fields["STRESS"], forces.reshape(fields["DISP"].shape), tensions=tensions)


def floor_deck(system: System, floored: Floored) -> FloorDeck:
    cards = Cards()
    add_metal(cards, floored.metal, system.free, system.basis)
    sole = floored.sole.triangles
    slab = _slab(cards, system.mesh.nodes[np.unique(sole)])
    cards.contact("FLOOR", element_faces(system.mesh, sole), slab, floored.floor.bedding)
    ends, sections = cards.pretension(cards.gauges(floored.shanks.rows))
    cards.springs(ends, floored.shanks)
    grips = cards.gauges(floored.grips.rows)
    cards.springs(grips, floored.grips)
    gauges = {floored.shanks: 3 * ends, floored.grips: 3 * grips}
    deck = Deck(
        cards.lines, cards.node_count, pairs=(), gauges=gauges, sections=sections, preloads=floored.preloads, play=None
    )
    return FloorDeck(floored, deck)


def _slab(cards: Cards, sole: Array) -> Array:
    """Adds one held brick under these points, and gives its top face."""
    x, y, _ = np.column_stack([sole.min(axis=0) - _SLAB, sole.max(axis=0) + _SLAB])
    level = sole[0, 2]
    nodes = cards.nodes(np.array([(x[i], y[j], z) for z in (level - _SLAB, level) for i, j in _ROUND_A_BRICK]))
    cards.hold((3 * nodes[:, None] + np.arange(3)).ravel())
    cards.solid(cards.elements("C3D8", nodes[None]), modulus=1.0, poisson=0.0, strength=np.inf, hardening=0.0)
    return np.array([(cards.element_count - 1, _TOP_OF_A_BRICK)])
