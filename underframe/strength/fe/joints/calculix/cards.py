"""The cards of a CalculiX deck for metal, constraints, springs, pretension and contact, in N and mm.

Nodes, elements and unknowns count from 0 here, and from 1 in the text.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.calculix.deck import equation, place
from underframe.strength.fe.contact.springs import Slips, Springs

_FAR = 1e4  # mm. Beyond the ends of a spring's table, CalculiX keeps its force constant
_OPEN = 1e-9  # share of its stiffness that an open spring keeps, or a pin within its play would float
_LAST_STRAIN = 10.0  # of the table of hardening, likewise
_OVERLAP = 1e-4  # mm
_SIDE = 6.0  # mm, of a slip's tetrahedron: its stiffness is then its shear modulus


@dataclass(eq=False)
class Cards:
    """It numbers the nodes and elements as they are added."""

    lines: list[str] = field(default_factory=list)
    node_count: int = 0
    element_count: int = 0

    def nodes(self, points: Array) -> Array:
        numbers = self.node_count + np.arange(len(points))
        self.node_count += len(points)
        self.lines.append("*NODE,NSET=NALL")
        rows = zip(numbers.tolist(), points.tolist(), strict=True)
        self.lines += [f"{number + 1},{x:.12g},{y:.12g},{z:.12g}" for number, (x, y, z) in rows]
        return numbers

    def elements(self, kind: str, nodes: Array) -> str:
        """The name of their set."""
        name = f"E{self.element_count + 1}"
        numbers = self.element_count + np.arange(len(nodes))
        self.element_count += len(nodes)
        self.lines.append(f"*ELEMENT,TYPE={kind},ELSET={name}")
        self.lines += [",".join(map(str, row)) for row in (np.column_stack([numbers, nodes]) + 1).tolist()]
        return name

    def solid(
        self, name: str, *, modulus: float, poisson: float, strength: float, hardening: float, most: float = math.inf
    ) -> None:
        """`hardening` is the stress for each unit of plastic strain, up to the `most`."""
        self.lines += [f"*MATERIAL,NAME={name}", "*ELASTIC", f"{modulus:.10g},{poisson:.10g}"]
        if math.isfinite(strength):
            last = min(strength + hardening * _LAST_STRAIN, most)
            levels_off = [f"{most:.10g},{(most - strength) / hardening:.10g}"] if strength < most == last else []
            self.lines += ["*PLASTIC", f"{strength:.10g},0", *levels_off, f"{last:.10g},{_LAST_STRAIN}"]
        self.lines.append(f"*SOLID SECTION,ELSET={name},MATERIAL={name}")

    def hold(self, unknowns: Array) -> None:
        if len(unknowns):
            self.lines += ["*BOUNDARY", *map(place, unknowns.tolist())]

    def tie(self, unknowns: Array, rows: sparse.csr_array) -> None:
        """Each unknown is its row's sum of others. One with an empty row is held."""
        is_tied = np.diff(rows.indptr) > 0
        self.hold(unknowns[~is_tied])
        for index in np.flatnonzero(is_tied):
            own = slice(rows.indptr[index], rows.indptr[index + 1])
            self.lines += equation(unknowns[index], rows.indices[own], -rows.data[own])

    def sliders(self, count: int) -> Array:
        """New nodes that move along x alone."""
        nodes = self.nodes(np.zeros((count, 3)))
        self.hold((3 * nodes[:, None] + (1, 2)).ravel())
        return nodes

    def gauges(self, rows: sparse.csr_array) -> Array:
        """A new node for each row, whose movement along x is that row's sum."""
        nodes = self.sliders(rows.shape[0])
        self.tie(3 * nodes, rows)
        return nodes

    def springs(self, nodes: Array, springs: Springs) -> None:
        """From each slider to the ground. Not as SPRING1, whose stiffness CalculiX 2.20 takes from the wrong strain."""
        (anchor,) = self.nodes(np.array([[-2 * _FAR, 0.0, 0.0]]))
        self.hold(3 * anchor + np.arange(3))
        for index, node in enumerate(nodes):
            name = self.elements("SPRINGA", np.array([[anchor, node]]))
            if springs.is_one_way[index] or springs.slack[index] or math.isfinite(springs.elastic[index]):
                self.lines += [f"*SPRING,ELSET={name},NONLINEAR", "", *spring_table(springs, index)]
            else:
                self.lines += [f"*SPRING,ELSET={name}", "", f"{springs.stiffness[index]:.9e}"]

    def bars(self, nodes: Array, length: float, table: Iterable[str]) -> None:
        """Equal springs that turn as these nodes move, from a held node so far back along x."""
        (anchor,) = self.nodes(np.array([[-length, 0.0, 0.0]]))
        self.hold(3 * anchor + np.arange(3))
        name = self.elements("SPRINGA", np.column_stack([np.full(len(nodes), anchor), nodes]))
        self.lines += [f"*SPRING,ELSET={name},NONLINEAR", "", *table]

    def pretension(self, nodes: Array) -> tuple[Array, Array]:
        """A section beyond each of these sliders. Gives its far end, and the node whose force along x is its own."""
        ends = self.sliders(len(nodes))
        sections = self.nodes(np.zeros((len(nodes), 3)))
        for node, end, section in zip(nodes, ends, sections, strict=True):
            self.elements("B31", np.array([[end, node]]))
            self.lines += [f"*PRE-TENSION SECTION,ELEMENT={self.element_count},NODE={section + 1}", "1.,0.,0."]
        return ends, sections

    def slips(self, rows: sparse.csr_array, slips: Slips, side: float = _SIDE) -> Array:
        """Each three springs shear a tetrahedron in its three planes, so it yields by their resultant.

        Gives the unknown that stands for each spring.
        """
        corners = np.vstack([np.zeros(3), side * np.eye(3)])
        nodes = self.nodes(np.tile(corners, (len(slips.strength), 1))).reshape(-1, 4)
        moved = (3 * nodes[:, 1:] + (1, 2, 0)).ravel()
        self.hold(np.setdiff1d(3 * nodes.reshape(-1, 1) + np.arange(3), moved))
        self.tie(moved, rows)
        for index, own in enumerate(nodes):
            self.solid(
                self.elements("C3D4", own[None]),
                modulus=2 * slips.springs.stiffness[3 * index] * _SIDE / side,
                poisson=0.0,
                strength=math.sqrt(3) * slips.strength[index] * _SIDE / side**2,
                hardening=3 * slips.hardening[index] * _SIDE / side,
            )
        return moved

    def contact(self, name: str, slave: Array, master: Array, bedding: float) -> None:
        """Without friction, between faces [face, 2], each an element and its side. `bedding` is in MPa/mm."""
        kept_shut = self._overlapping(name)
        for role, faces in (("S", np.vstack([slave, kept_shut[0]])), ("M", np.vstack([master, kept_shut[1]]))):
            self.lines.append(f"*SURFACE,NAME={name}{role},TYPE=ELEMENT")
            self.lines += [f"{element},S{side}" for element, side in (faces + 1).tolist()]
        self.lines += [f"*SURFACE INTERACTION,NAME={name}", "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR"]
        self.lines.append(f"{bedding:.9e}")
        self.lines += [f"*CONTACT PAIR,INTERACTION={name},TYPE=SURFACE TO SURFACE", f"{name}S,{name}M"]

    def _overlapping(self, name: str) -> Array:
        """Two faces, held far from the model, that always touch. CalculiX will not let a whole pair come open."""
        upper = np.vstack([np.zeros(3), np.eye(3)])
        lower = upper[[0, 2, 1, 3]] * (1, 1, -1) + (0, 0, _OVERLAP)
        nodes = self.nodes(np.vstack([upper, lower]) - _FAR)
        self.hold((3 * nodes[:, None] + np.arange(3)).ravel())
        self.lines.append(f"** These two elements carry nothing. They let the rest of {name} come open.")
        elements = self.elements("C3D4", nodes.reshape(2, 4))
        self.solid(elements, modulus=1.0, poisson=0.0, strength=math.inf, hardening=0.0)
        return np.array([[self.element_count - 2, 0], [self.element_count - 1, 0]])


def spring_table(springs: Springs, index: int) -> Iterator[str]:
    """Forces and strains."""
    stiffness = springs.stiffness[index]
    elastic = min(springs.elastic[index], _FAR)
    back = _OPEN * stiffness if springs.is_one_way[index] else stiffness
    points = [(-back * _FAR, -_FAR), (0.0, 0.0), (stiffness * elastic, elastic)]
    if elastic < _FAR:
        points.append((stiffness * elastic + springs.hardening[index] * _FAR, elastic + _FAR))
    return (f"{force:.9e},{springs.slack[index] + past:.9e}" for force, past in points)
