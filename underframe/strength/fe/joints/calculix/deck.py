"""A meshed joint model as a CalculiX deck: the model, the tightening of its bolts, and a step for each load."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.deck import place
from underframe.strength.fe.contact.metal import HARDENING, Metal
from underframe.strength.fe.contact.springs import Springs
from underframe.strength.fe.joints.calculix.cards import Cards
from underframe.strength.fe.joints.calculix.pairs import ContactPair, contact_pair
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

ONCE = "FREQUENCY=9999"  # at the end of a step
LEAST_INCREMENT = 0.01  # of a step
_AT_A_TIME = 0.25  # of the preload. A joint that opens and yields in one increment does not converge
_MOST_INCREMENTS = 4  # unless CalculiX itself cuts them
_FIRST_PLAY = 0.004  # share of it: less than a pin has sunk in, so that it stays seated
_FOR_VIEWING = (f"*NODE FILE,{ONCE}", "U", f"*EL FILE,{ONCE}", "S,PEEQ")
# A pin takes many iterations to find its seat, and a smaller load needs no fewer.
_PATIENT = ("*CONTROLS,PARAMETERS=TIME INCREMENTATION", "50,50,,60")
_CAUTION = "** Each load here follows the one before it. Underframe starts each from the tightened bolts."


@dataclass(frozen=True, eq=False)
class Deck:
    """The mesh's nodes and elements come first, and keep their numbers."""

    model: list[str]
    node_count: int
    pairs: tuple[ContactPair, ...]
    gauges: Mapping[Springs, Array]  # of all that are no pair: the unknown that stands for each spring
    sections: Array  # the node of each bolt's pretension
    preloads: Array
    play: int | None  # a node that has moved by 1 along x when the pins have all their play

    def tightening(self, output: Sequence[str]) -> list[str]:
        forces = [f"{node + 1},1,{force:.12g}" for node, force in zip(self.sections, self.preloads, strict=True)]
        return self._step([*self._playing(0), "*CLOAD", *forces, *output])

    def loading(self, loads: Array, earlier: Array, output: Sequence[str]) -> list[str]:
        """From the `earlier` loads on. The bolts are locked at the length that they have.

        Within its play a pin has no stiffness, and CalculiX diverges. So it is loaded first, and then gets its play.
        """
        locks = [f"{node + 1},1" for node in self.sections]
        forces = [f"{place(unknown)},{loads[unknown]:.12g}" for unknown in np.flatnonzero(loads).tolist()]
        cards = ["*BOUNDARY,FIXED", *locks, *self._playing(0), "*CLOAD,OP=NEW", *forces, *output]
        count = np.abs(loads - earlier).sum() / max(_AT_A_TIME * self.preloads.sum(), 1.0)
        increment = 1 / np.clip(round(count), 1, _MOST_INCREMENTS)
        lines = self._step(cards, first=increment, most=increment)
        if self.play is not None:
            lines += self._step([*self._playing(1), *output], first=_FIRST_PLAY)
        return lines

    def _playing(self, share: int) -> list[str]:
        return [] if self.play is None else ["*BOUNDARY", f"{self.play + 1},1,1,{share}"]

    def _step(self, cards: list[str], first: float = 1.0, most: float = 1.0) -> list[str]:
        controls = () if self.play is None else _PATIENT
        increments = f"{first:.8g},1,{first * LEAST_INCREMENT:g},{most:.8g}"
        return ["*STEP,NLGEOM=NO,INC=200", *controls, "*STATIC", increments, *cards, "*END STEP"]


def whole_deck(meshed: Meshed) -> bytes:
    """With a step for each distinct load, for a user to run."""
    deck = deck_of(meshed)
    output = [*_FOR_VIEWING, *([f"*CONTACT FILE,{ONCE}", "CDIS,CSTR"] if deck.pairs else [])]
    lines = [_CAUTION, *deck.model]
    if len(deck.preloads):
        lines += ["** The bolts are tightened.", *deck.tightening(output)]
    labels = defaultdict(list)
    for label, loads in zip(meshed.model.states, meshed.loads, strict=True):
        if loads.any():
            labels[loads.tobytes()].append(label)
    earlier = np.zeros(meshed.mesh.nodes.size)
    for key, own in labels.items():
        loads = np.frombuffer(key)
        lines += [f"** {'; '.join(own)}", *deck.loading(loads, earlier, output)]
        earlier = loads
    return "\n".join([*lines, ""]).encode("ascii", errors="replace")


def deck_of(meshed: Meshed) -> Deck:
    cards = Cards()
    following = add_metal(cards, meshed.metal, meshed.free, meshed.basis)

    pairs = tuple(pair for bearing in meshed.bearings if (pair := contact_pair(meshed, bearing)))
    add_contact(cards, meshed.mesh, pairs)

    paired = [pair.bearing.springs for pair in pairs]
    shanks = [each.shanks for each in meshed.bolted]
    play = int(cards.sliders(1)[0]) if meshed.springs.slack.any() else None
    gauges = {}
    sections = []
    for springs in (each for each in meshed.sets if len(each) and each not in paired):
        rows = sparse.csr_array(springs.rows @ following)
        if springs is meshed.slips.springs:
            gauges[springs] = cards.slips(rows, meshed.slips)
            continue
        nodes = cards.gauges(rows if play is None else _less_slack(rows, springs.slack, 3 * play))
        if springs in shanks:
            nodes, own = cards.pretension(nodes)
            sections += own.tolist()
        cards.springs(nodes, replace(springs, slack=np.zeros(len(springs))))
        gauges[springs] = 3 * nodes
    return Deck(
        model=cards.lines,
        node_count=cards.node_count,
        pairs=pairs,
        gauges=gauges,
        sections=np.array(sections),
        preloads=meshed.preloads,
        play=play,
    )


def _less_slack(rows: sparse.csr_array, slack: Array, unknown: int) -> sparse.csr_array:
    """Each loses its slack times that unknown, which lies beyond the mesh's."""
    between = sparse.csr_array((len(slack), unknown - rows.shape[1]))
    return sparse.csr_array(sparse.hstack([rows, between, sparse.csr_array(-slack[:, None])]))


def add_metal(
    cards: Cards,
    metal: Metal,
    free: Array,
    basis: sparse.csr_array,
    hardening: float = HARDENING,
    tensile_strength: Array | None = None,
) -> sparse.csr_array:
    """With its constraints. The matrix gives all unknowns from the free ones among them."""
    mesh = metal.mesh
    cards.nodes(mesh.nodes)
    names = []
    for solid in np.unique(mesh.solids):
        own = np.flatnonzero(mesh.solids == solid)
        names.append(cards.elements("C3D10", mesh.elements[own]))
        modulus = metal.elastic_modulus[own[0]]
        cards.solid(
            names[-1],
            modulus=modulus,
            poisson=metal.poisson[own[0]],
            strength=metal.yield_strength[own[0]],
            hardening=modulus * hardening / (1 - hardening),
            most=math.inf if tensile_strength is None else tensile_strength[own[0]],
        )
    cards.lines += ["*ELSET,ELSET=METAL", *names]
    size = mesh.nodes.size
    following = sparse.csr_array((basis.data, free[basis.indices], basis.indptr), shape=(size, size))
    following.eliminate_zeros()
    bound = np.setdiff1d(np.arange(size), free)
    cards.tie(bound, following[bound])
    return following


def add_contact(cards: Cards, mesh: Mesh, pairs: Sequence[ContactPair]) -> None:
    """And a set of all elements that have a node on those faces."""
    bears = np.full(len(mesh.nodes), False)
    for number, pair in enumerate(pairs, 1):
        cards.contact(f"C{number}", pair.slave, pair.master, pair.bedding)
        elements, sides = np.vstack([pair.slave, pair.master]).T
        bears[mesh.elements[elements[:, None], tet.FACES[sides]]] = True
    if pairs:
        cards.lines += ["*ELSET,ELSET=BEARING", *map(str, np.flatnonzero(bears[mesh.elements].any(axis=1)) + 1)]
