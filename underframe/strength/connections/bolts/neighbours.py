"""Bolt groups in one plate: a section through one group's holes also carries what the groups ahead of it put in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.connections.bolted import BoltGroup, Layer
from underframe.model.findings.formula import Demand
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.forces import BoltForces
from underframe.strength.connections.bolts.shear import on_layers
from underframe.strength.connections.bolts.stack import Stack
from underframe.strength.connections.bolts.tearing import net_sections_with_others
from underframe.strength.connections.judging import Judge

_PARALLEL = 0.999  # cosine


@dataclass(frozen=True, eq=False)
class Loaded:
    group: BoltGroup
    pushed: dict[Layer, Array]  # [state, bolt, 2] on each layer

    @staticmethod
    def of(stack: Stack, forces: Sequence[BoltForces]) -> "Loaded":
        return Loaded(stack.group, on_layers(list(zip(stack.planes, forces, strict=True))))


def shared_net_section(own: Loaded, every: Sequence[Loaded], judge: Judge) -> Iterator[Check]:
    """None unless another group goes through one of the same layers."""
    others = [each for each in every if each is not own]
    demands = (demand for layer in own.pushed for demand in _demands(own, layer, others, judge))
    return judge.worst("shared_net_section", "Net section, with the other bolts in the plate", demands)


def _demands(own: Loaded, layer: Layer, others: Sequence[Loaded], judge: Judge) -> Iterator[Demand]:
    places = []
    forces = []
    for other in others:
        relative = own.group.placement.inverse() @ other.group.placement
        for theirs, pushes in other.pushed.items():
            middles = np.full(len(other.group.places), theirs.start + theirs.thickness / 2)
            points = relative.apply(np.column_stack([other.group.places, middles]))
            is_level = abs(relative.matrix[2, 2]) > _PARALLEL and layer.start < points[0, 2] < layer.end
            if theirs.component == layer.component and is_level:
                places.append(points[:, :2])
                forces.append(pushes @ relative.matrix[:2, :2].T)
    if places:
        beside = (np.vstack(places), np.concatenate(forces, axis=1))
        yield from net_sections_with_others(own.group, layer, own.pushed[layer], others=beside, judge=judge)
