"""A layer that tears through its bolts' holes: straight across, or round a block."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.findings.formula import Demand, given
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.bolt_formulas import block_resistance, net_section_resistance
from underframe.strength.connections.bolts.layout import left_of, outlines, reach
from underframe.strength.connections.bolts.stack import tensile_strength, yield_strength
from underframe.strength.connections.judging import NO_FORCE, Judge

_ON_A_LINE = 0.01  # mm
_SECTOR = math.radians(5)  # of forces that point this nearly the same way, only the greatest is followed
_SAME = 0.1  # mm
_UNEVEN = 1.05  # a bolt with this much of the mean force shows that the load is eccentric


@dataclass(frozen=True, eq=False)
class _Pulled:
    """A layer in one state, with x along the bolts' resultant on it."""

    layer: Layer
    state: int
    axes: Array  # its x and y as columns, in the joint's axes
    places: Array
    forces: Array  # [bolt, 2]
    free_edges: list[Array]
    outline: list[Array]

    @property
    def _empty_holes(self) -> Array:
        """Without those that another group's bolts are in, which are among the `places`."""
        holes = self.layer.empty_holes
        distances = np.linalg.norm((holes[:, :2] @ self.axes)[:, None] - self.places, axis=2)
        return holes[distances.min(axis=1) > _SAME]

    def to_edge(self, point: Array, direction: tuple[float, float]) -> float:
        """Unlimited where the metal goes on round a corner, since it cannot tear out there."""
        way = np.array(direction)
        free = reach(self.free_edges, point, way)
        return free if free <= reach(self.outline, point, way) + _SAME else math.inf

    def net_area(self, start: Array, direction: tuple[float, float], length: float) -> float:
        """Of a straight cut, less the holes in it."""
        way = np.array(direction)
        empty = self._empty_holes
        centres = np.vstack([self.places, empty[:, :2] @ self.axes])
        diameters = np.append(np.full(len(self.places), self.layer.hole), empty[:, 2])
        along = (centres - start) @ way
        aside = (centres - start) @ left_of(way)
        half = np.sqrt(np.maximum(diameters**2 / 4 - aside**2, 0))
        holes = np.clip(along + half, 0, length) - np.clip(along - half, 0, length)
        return (length - float(holes.sum())) * self.layer.thickness


def tearing(group: BoltGroup, pushed: Mapping[Layer, Array], judge: Judge) -> Iterator[Check]:
    """`pushed` has the bolts' forces on each layer, [state, bolt, 2]."""
    pulled = [each for layer, forces in pushed.items() for each in _pulled(group, layer, forces)]
    sections = (demand for each in pulled for demand in _net_sections(each, judge))
    yield from judge.worst("net_section", "Net section through the holes", sections)
    blocks = (demand for each in pulled for demand in _blocks(each, judge))
    yield from judge.worst("block_tearing", "Tearing out of a block", blocks)


def net_sections_with_others(
    group: BoltGroup, layer: Layer, forces: Array, *, others: tuple[Array, Array], judge: Judge
) -> Iterator[Demand]:
    """`others` are the places and the forces of other groups' bolts in that layer, in this group's axes."""
    for pulled in _pulled(group, layer, forces):
        places = np.vstack([pulled.places, others[0] @ pulled.axes])
        pushes = np.vstack([pulled.forces, others[1][pulled.state] @ pulled.axes])
        yield from _net_sections(replace(pulled, places=places, forces=pushes), judge, count=len(group.places))


def _pulled(group: BoltGroup, layer: Layer, forces: Array) -> Iterator[_Pulled]:
    resultants = forces.sum(axis=1)
    sizes = np.linalg.norm(resultants, axis=1)
    outline = outlines(layer.flat)
    seen = set()
    for state in np.argsort(-sizes):
        if not sizes[state] > NO_FORCE or not layer.free_edges:
            continue
        along = resultants[state] / sizes[state]
        sector = round(math.atan2(along[1], along[0]) / _SECTOR)
        if sector not in seen:
            seen.add(sector)
            axes = np.column_stack([along, left_of(along)])
            yield _Pulled(
                layer=layer,
                state=int(state),
                axes=axes,
                places=group.places @ axes,
                forces=forces[state] @ axes,
                free_edges=[edge @ axes for edge in layer.free_edges],
                outline=[ring @ axes for ring in outline],
            )


def _net_sections(pulled: _Pulled, judge: Judge, count: int | None = None) -> Iterator[Demand]:
    """A cut through each of the first `count` bolts carries that bolt's force, and that of all those ahead of it."""
    for place in pulled.places[:count]:
        left = pulled.to_edge(place, (0, 1))
        right = pulled.to_edge(place, (0, -1))
        force = pulled.forces[pulled.places[:, 0] > place[0] - pulled.layer.hole / 2, 0].sum()
        if math.isfinite(left + right) and force > NO_FORCE:
            area = pulled.net_area(place - (0, right), (0, 1), left + right)
            limit = net_section_resistance(area, tensile_strength(pulled.layer))
            yield Demand(given("N", force, "N"), limit, judge.when(pulled.state, f"in {pulled.layer.component}"))


def _blocks(pulled: _Pulled, judge: Judge) -> Iterator[Demand]:
    """The block holds all bolts. It shears along both outer lines of them, or along one and tears out to a side."""
    if len(pulled.places) == 1:
        return  # that is bearing
    rear, low = pulled.places.min(axis=0)
    high = pulled.places[:, 1].max()
    right = np.array([rear, low])
    left = np.array([rear, high])
    force = pulled.forces[:, 0].sum()
    is_uneven = np.linalg.norm(pulled.forces, axis=1).max() > _UNEVEN * force / len(pulled.places)
    paths: list[tuple[tuple[Array, ...], tuple[float, float], float, bool]] = [
        ((right,), (0, 1), pulled.to_edge(right, (0, 1)), True),
        ((left,), (0, -1), pulled.to_edge(left, (0, -1)), True),
    ]
    if high - low > pulled.layer.hole:
        paths.append(((right, left), (0, 1), high - low, bool(is_uneven)))
    for corners, across, width, is_eccentric in paths:
        lengths = [pulled.to_edge(corner, (1, 0)) for corner in corners]
        if math.isfinite(width + sum(lengths)) and _passes_the_bolts(pulled, corners, lengths, width):
            sheared = (pulled.net_area(corner, (1, 0), length) for corner, length in zip(corners, lengths, strict=True))
            limit = block_resistance(
                pulled=pulled.net_area(corners[0], across, width),
                sheared=sum(sheared),
                tensile=tensile_strength(pulled.layer),
                proof=yield_strength(pulled.layer),
                is_eccentric=is_eccentric,
            )
            yield Demand(given("V", force, "N"), limit, judge.when(pulled.state, f"in {pulled.layer.component}"))


def _passes_the_bolts(pulled: _Pulled, corners: tuple[Array, ...], lengths: list[float], width: float) -> bool:
    """Under a slanting force, the block's corner may lie at the plate's edge. Cuts from there free only a chip."""
    along, across = pulled.places.T
    reaches_across = width + _ON_A_LINE >= abs(across[along.argmin()] - corners[0][1])
    on_the_lines = (along[np.abs(across - corner[1]).argmin()] - corner[0] for corner in corners)
    return reaches_across and all(
        length + _ON_A_LINE >= bolt for length, bolt in zip(lengths, on_the_lines, strict=True)
    )
