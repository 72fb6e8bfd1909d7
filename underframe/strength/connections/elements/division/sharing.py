"""Equal joints as one model: each one's loads are more states of the first's, and each gets its own readings back."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.connections.elements.division.likeness import Likeness, Twin, likeness, pairing
from underframe.strength.connections.elements.joints import Joint, Solved
from underframe.strength.fe.joints.model import Bolts, JointModel, Loading, WeldLines
from underframe.strength.fe.joints.readings import BoltReading, Readings, StrainReading, TouchReading, WeldReading

_MOST_WORK = 1.5e6  # states times unknowns of the first mesh, which is what takes the memory


@dataclass(frozen=True, eq=False)
class Copy:
    joint: Joint
    model: JointModel
    likeness: Likeness | None = None  # None for the original itself


@dataclass(frozen=True, eq=False)
class Shared:
    """The original comes first."""

    copies: tuple[Copy, ...]

    @cached_property
    def _states(self) -> list[slice]:
        ends = np.cumsum([len(each.model.states) for each in self.copies]).tolist()
        return [slice(end - len(each.model.states), end) for each, end in zip(self.copies, ends, strict=True)]

    @cached_property
    def model(self) -> JointModel:
        original = self.copies[0].model
        if len(self.copies) == 1:
            return original
        count = self._states[-1].stop
        loadings: list[Loading] = []
        cycling: list[tuple[int, ...]] = []
        for copy, states in zip(self.copies, self._states, strict=True):
            cycling += [tuple(states.start + each for each in case) for case in copy.model.cycling]
            for loading in copy.model.loadings:
                _add(loadings, _moved(loading, copy.likeness).among(count, first=states.start))
        return replace(
            original,
            title=f"{original.title}, and {len(self.copies) - 1} more like it",
            states=tuple(label for each in self.copies for label in each.model.states),
            loadings=tuple(loadings),
            cycling=tuple(cycling),
        )

    def solved(self, meshes: Sequence[Readings]) -> Iterator[Solved]:
        """If there are copies, the readings must have no `reason`: it would not say whose loads it was."""
        first = self.copies[0]
        if len(self.copies) == 1:
            yield Solved(first.joint, tuple(meshes))
            return
        for copy, states in zip(self.copies, self._states, strict=True):
            own = [_in_states(each, states) for each in meshes]
            if copy.likeness:
                own = [_back(each, copy.model, first.model, copy.likeness) for each in own]
            yield Solved(copy.joint, tuple(own), original=first.joint if copy.likeness else None)

    def apart(self) -> list["Shared"]:
        return [Shared((replace(each, likeness=None),)) for each in self.copies]


def shared(models: Mapping[Joint, JointModel], unknowns: Mapping[Joint, float]) -> list[Shared]:
    groups: list[list[Copy]] = []
    for joint, model in models.items():
        for group in () if _is_alone(model) else groups:
            states = len(model.states) + sum(len(each.model.states) for each in group)
            has_room = states * unknowns[joint] <= _MOST_WORK and not _is_alone(group[0].model)
            if has_room and (found := likeness(model, group[0].model)):
                group.append(Copy(joint, model, found))
                break
        else:
            groups.append([Copy(joint, model)])
    return [Shared(tuple(group)) for group in groups]


def _is_alone(model: JointModel) -> bool:
    """A test, gauges, or a search for the resistance follow one joint's own loads. Nor are rams and braces compared."""
    has_ram = any(each.strokes is not None for each in model.loadings)
    is_followed = model.test or model.gauges or model.to_failure is not None
    return bool(is_followed or has_ram or not all(each.is_fast for each in model.holds))


def _moved(loading: Loading, like: Likeness | None) -> Loading:
    """Onto the original, which has the same props already."""
    if like is None:
        return loading
    return Loading(
        body=like.bodies[loading.body].index,
        points=like.move.apply(loading.points),
        forces=loading.forces @ like.turn.T,
        moments=like.hand * loading.moments @ like.turn.T,
        reach=loading.reach,
    )


def _add(loadings: list[Loading], new: Loading) -> None:
    """To one on the same points if there is one, since each point costs time on every mesh."""
    for index, old in enumerate(loadings):
        is_alike = (old.body, old.reach) == (new.body, new.reach) and not new.is_propped
        if is_alike and (rows := pairing(old.points, new.points)) is not None:
            forces = new.forces[:, rows]
            moments = new.moments[:, rows] + np.cross(new.points[rows] - old.points, forces)
            loadings[index] = replace(old, forces=old.forces + forces, moments=old.moments + moments)
            return
    loadings.append(new)


def _in_states(readings: Readings, states: slice) -> Readings:
    welds = {
        name: WeldReading(
            forces=each.forces[states],
            moments=each.moments[states],
            toes=replace(each.toes, across=each.toes.across[states], along=each.toes.along[states]),
        )
        for name, each in readings.welds.items()
    }

    def sliced(record: object) -> dict[str, Array]:
        return {name: values[states] for name, values in vars(record).items()}

    return replace(
        readings,
        welds=welds,
        bolts={name: BoltReading(**sliced(each)) for name, each in readings.bolts.items()},
        pins={name: each[states] for name, each in readings.pins.items()},
        touches={name: TouchReading(**sliced(each)) for name, each in readings.touches.items()},
        strains={name: StrainReading(**sliced(each)) for name, each in readings.strains.items()},
        buckling=readings.buckling[states],
        plastic_work=readings.plastic_work[states],
    )


def _back(readings: Readings, copy: JointModel, original: JointModel, like: Likeness) -> Readings:
    """In the copy's axes and under its names. The pictures and files stay with the original."""
    welds = {}
    for weld, twin in zip(copy.welds, like.welds, strict=True):
        other = original.welds[twin.index]
        welds[weld.name] = _weld_back(readings.welds[other.name], (weld, other), twin, like)
    bolts = {}
    for group, twin in zip(copy.bolts, like.bolts, strict=True):
        others = original.bolts[twin.index]
        bolts[group.name] = _bolts_back(readings.bolts[others.name], (group, others), twin, like)
    pins = {own.name: original.pins[twin.index].name for own, twin in zip(copy.pins, like.pins, strict=True)}
    touches = {own.name: original.touches[at.index].name for own, at in zip(copy.touches, like.touches, strict=True)}
    bodies = {own.name: original.bodies[twin.index].name for own, twin in zip(copy.bodies, like.bodies, strict=True)}
    strains = {own: readings.strains[name] for own, name in bodies.items() if name in readings.strains}
    turning = np.kron(np.diag([1, like.hand]), like.turn)
    return replace(
        readings,
        welds=welds,
        bolts=bolts,
        pins={own: readings.pins[name] @ turning for own, name in pins.items()},
        touches={own: readings.touches[name] for own, name in (touches | pins).items() if name in readings.touches},
        strains={name: replace(each, places=like.move.local(each.places)) for name, each in strains.items()},
        fields=(),
        files={},
    )


def _weld_back(reading: WeldReading, welds: tuple[WeldLines, WeldLines], twin: Twin, like: Likeness) -> WeldReading:
    own, other = (each.ends[:, 1] - each.ends[:, 0] for each in welds)
    senses = np.sign(np.einsum("li,li->l", own @ like.turn.T, other[twin.rows]))
    toes = reading.toes
    return WeldReading(
        forces=reading.forces[:, twin.rows] @ like.turn,
        moments=reading.moments[:, twin.rows] * senses * like.hand,
        toes=replace(toes, places=like.move.local(toes.places), along=like.hand * toes.along),
    )


def _bolts_back(reading: BoltReading, groups: tuple[Bolts, Bolts], twin: Twin, like: Likeness) -> BoltReading:
    own, other = (each.placement.matrix[:3, :2] for each in groups)
    return BoltReading(
        forces=reading.forces[:, twin.rows],
        clamps=reading.clamps[:, :, twin.rows],
        shears=reading.shears[:, :, twin.rows] @ (other.T @ like.turn @ own),
        twists=like.hand * reading.twists,
        pressed=reading.pressed,
    )
