"""A design's own gauges, on one mesh of a joint model."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import singledispatchmethod

import numpy as np
from scipy.spatial import KDTree

from underframe.model.connections.gauging import AnyGauge, BoltGauge, ShiftGauge, StressGauge
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, unit
from underframe.strength.fe.joints.loading import ON_THE_FACE
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.model import spots_on
from underframe.strength.fe.joints.solution import Solution
from underframe.strength.fe.readings.samples import Sample, highest
from underframe.strength.fe.statics.stresses import VON_MISES

_AT_A_PEAK = 0.6  # of the elements' size there, for the next mesh
_FINEST = 0.1  # thicknesses. Far smaller elements among larger ones are distorted, and read spikes
_MOST_SPOTS = 200
_NEAR_A_HOLE = 2.0  # of its depth


@dataclass(frozen=True, eq=False)
class Gauged:
    meshed: Meshed
    solution: Solution
    stresses: Array  # [state, node, 6]

    def samples(self) -> dict[str, Sample]:
        return {name: self._read(gauge) for name, gauge in self.meshed.model.gauges.items()}

    def spots(self, samples: dict[str, Sample]) -> Iterator[Array]:
        """Where the next mesh must be finer, as rows of `Fineness.spots`."""
        mesh = self.meshed.mesh
        places = np.vstack([np.zeros((0, 3)), *(sample.spots[:_MOST_SPOTS] for sample in samples.values())])
        if len(places):
            elements = KDTree(mesh.nodes[mesh.elements].reshape(-1, 3)).query(places)[1] // mesh.elements.shape[1]
            for body in np.unique(mesh.solids[elements]):
                is_own = mesh.solids[elements] == body
                finest = _FINEST * self.meshed.model.bodies[body].shape.thickness
                sizes = _AT_A_PEAK * mesh.sizes[elements[is_own]]
                yield spots_on(int(body), places[is_own], sizes.clip(min=finest))

    def _rows(self, gauge: AnyGauge) -> list[int]:
        return [self.meshed.model.states.index(case) for case in gauge.cases]

    @singledispatchmethod
    def _read(self, gauge: object) -> Sample:
        raise TypeError(f"a {type(gauge).__name__} is no gauge.")

    @_read.register
    def _shift(self, gauge: ShiftGauge) -> Sample:
        weighed = np.zeros(self.meshed.mesh.nodes.size)
        area = 0.0
        for face in gauge.faces:
            dots = self.meshed.skins[self.meshed.model.index_of(face.component)].dots
            on_it = dots[np.abs(face.frame.placement.local(dots.points)[:, 2]) < ON_THE_FACE]
            if not len(on_it):
                raise ComputeError(f"the gauge on {face} does not lie on a flat face")
            weighed += on_it.areas @ on_it.places.along(unit(gauge.direction))
            area += on_it.areas.sum()
        movements = [self.solution.states[row].movement - self.solution.tightened.movement for row in self._rows(gauge)]
        return Sample(float(max((weighed @ each / area for each in movements), key=abs)))

    @_read.register
    def _rise(self, gauge: BoltGauge) -> Sample:
        bolted = next(each for each in self.meshed.bolted if each.bolts.name == gauge.bolts)
        shank = self.meshed.places[bolted.shanks][gauge.number - 1]
        force = max(self.solution.states[row].forces[shank] for row in self._rows(gauge))
        return Sample(float(force - self.solution.tightened.forces[shank]))

    @_read.register
    def _stress(self, gauge: StressGauge) -> Sample:
        meshed = self.meshed
        nodes = np.unique(np.vstack([meshed.skins[meshed.model.index_of(name)].triangles for name in gauge.parts]))
        places = meshed.mesh.nodes[nodes]
        counts = _is_at_a_hole(gauge, places) & self._is_clear(places, gauge.clear)
        if not counts.any():
            raise ComputeError("no surface is left in which to look for the peak stress")
        rows = self._rows(gauge)
        found = highest(self.stresses[rows][:, nodes[counts]] @ VON_MISES, places[counts], np.eye(len(rows)))
        return replace(found, remark=f"Worst in {gauge.cases[found.combination]}.")

    def _is_clear(self, places: Array, clear: float) -> Array:
        is_clear = np.full(len(places), True)
        if not clear:
            return is_clear
        mesh = self.meshed.mesh
        beads = mesh.elements[mesh.solids >= len(self.meshed.model.bodies)]
        singular = np.union1d(beads, mesh.inside_corners())
        if len(singular):
            is_clear &= KDTree(mesh.nodes[singular]).query(places)[0] >= clear
        for bolts in self.meshed.model.bolts:
            local = bolts.placement.local(places)
            off_axis = np.linalg.norm(local[:, None, :2] - bolts.places, axis=2).min(axis=1)
            is_level = (local[:, 2] > bolts.head.level - clear) & (local[:, 2] < bolts.nut.level + clear)
            is_clear &= ~is_level | (off_axis >= bolts.head.outside / 2 + clear)
        return is_clear


def _is_at_a_hole(gauge: StressGauge, places: Array) -> Array:
    is_near = np.full(len(places), not gauge.holes)
    for hole in (each.frame for each in gauge.holes):
        x, y, z = hole.placement.local(places).T
        is_near |= (np.hypot(x, y) <= hole.diameter) & (np.abs(z) <= _NEAR_A_HOLE * hole.depth)
    return is_near
