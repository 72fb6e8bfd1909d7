"""From the states of a meshed joint model to what is read of each connection and body."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.equilibrium import State
from underframe.strength.fe.contact.springs import Springs
from underframe.strength.fe.contact.touching import Pairs, greatest_pressures
from underframe.strength.fe.joints.bolts import bolt_reading
from underframe.strength.fe.joints.gauges import Gauged
from underframe.strength.fe.joints.hot_spots import gauges_of, toes_of
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.next_mesh import next_mesh
from underframe.strength.fe.joints.pictures import fields_of, vtu_of
from underframe.strength.fe.joints.pins import on_the_eye
from underframe.strength.fe.joints.readings import Readings, StrainReading, TouchReading, WeldReading
from underframe.strength.fe.joints.solution import Solution
from underframe.strength.fe.joints.strains import greatest_strains, greatest_stresses

_MOST_IMBALANCE = 0.01


def readings_of(meshed: Meshed, solution: Solution, solver: str) -> Readings:
    unknowns = len(meshed.free)
    if solution.reason:
        return Readings(solution.reason, solver, unknowns, strains=_strains(meshed, solution, stresses=None))
    model = meshed.model
    every = [solution.tightened, *solution.states]
    with_tightening = meshed.by_set(np.array([state.forces for state in every]))
    forces = {springs: values[1:] for springs, values in with_tightening.items()}
    imbalance = _imbalance(meshed, solution, forces)
    if not imbalance < _MOST_IMBALANCE:
        reason = f"the forces are out of balance by {imbalance:.1%}: a part can slide or turn"
        return Readings(reason, solver, unknowns, imbalance)

    stresses = solution.stresses
    if stresses is None:
        stresses = np.array([meshed.metal.nodal_stresses(state.movement) for state in solution.states])
    welds = _welds(meshed, solution, stresses, forces)
    gauged = Gauged(meshed, solution, stresses)
    samples = gauged.samples()
    return Readings(
        solver=solver,
        unknowns=unknowns,
        imbalance=imbalance,
        welds=welds,
        bolts={
            each.bolts.name: bolt_reading(each, with_tightening, meshed.bearings, model.bolts) for each in meshed.bolted
        },
        pins={each.pin.name: on_the_eye(each, forces, meshed.skins) for each in meshed.pinned},
        touches=_touches(meshed, solution, forces),
        strains=_strains(meshed, solution, stresses),
        buckling=solution.buckling,
        factors=solution.factors,
        plastic_work=np.array([_plastic_work(meshed, state) for state in solution.states]),
        gauges=samples,
        next_mesh=next_mesh(meshed, solution, welds, gauged.spots(samples)),
        fields=fields_of(meshed, solution, stresses),
        files={".vtu": vtu_of(meshed, solution, stresses)},
    )


def _imbalance(meshed: Meshed, solution: Solution, forces: Mapping[Springs, Array]) -> float:
    """What the steadying springs carry is not balanced either."""
    count = len(meshed.model.states)
    steadying = [meshed.props, *(each.steady for each in meshed.pinned)]
    leaning = np.abs(sum(forces[each][:count] @ each.rows for each in steadying)).sum(axis=1)
    load = max(float(np.abs(meshed.loads).sum(axis=1).max()), np.finfo(float).tiny)
    return float(np.max([state.imbalance for state in solution.states[:count]] + leaning / load))


def _plastic_work(meshed: Meshed, state: State) -> tuple[float, float]:
    metal = meshed.metal
    strained = (state.plastic * metal.volumes).sum(axis=1)
    in_bolts = 0.0
    for shanks in (each.shanks for each in meshed.bolted):
        forces = state.forces[meshed.places[shanks]]
        yielded = np.maximum(forces - shanks.elastic * shanks.stiffness, 0)
        in_bolts += forces @ (yielded / np.where(yielded > 0, shanks.hardening, 1))
    return float(strained[strained > 0] @ metal.yield_strength[strained > 0]), float(in_bolts)


def _strains(meshed: Meshed, solution: Solution, stresses: Array | None) -> dict[str, StrainReading]:
    found = defaultdict(list)
    for state in solution.states:
        for body, strain, place in greatest_strains(meshed, state.plastic):
            found[body].append((strain, *place))
    return {
        meshed.model.bodies[body].name: StrainReading(
            strains=np.array(rows)[:, 0],
            places=np.array(rows)[:, 1:],
            stresses=np.full(len(rows), np.nan) if stresses is None else greatest_stresses(meshed, body, stresses),
        )
        for body, rows in found.items()
    }


def _welds(
    meshed: Meshed, solution: Solution, stresses: Array, forces: Mapping[Springs, Array]
) -> dict[str, WeldReading]:
    resisted = solution.resisted
    if resisted is None:
        resisted = np.array([meshed.stiffness @ state.movement for state in solution.states])
    resisted = resisted.reshape(len(resisted), -1, 3)
    found = {}
    for welded in meshed.welded:
        weld = welded.weld
        gauges = [
            gauges_of(weld, side, meshed.skins[body], meshed.model.welds) for side, body in enumerate(weld.bodies)
        ]
        found[weld.name] = WeldReading(*welded.carried(resisted, forces), toes_of(gauges, stresses))
    return found


def _touches(meshed: Meshed, solution: Solution, forces: Mapping[Springs, Array]) -> dict[str, TouchReading]:
    sinking = meshed.by_set(np.array([state.strains for state in solution.states]))
    contacts: dict[str, dict[Springs, Array]] = defaultdict(dict)
    faces: dict[Springs, tuple[Pairs, ...]] = {each.springs: each.sides for each in meshed.bearings}
    faces |= {each.contact: each.bores for each in meshed.pinned}
    for touch in meshed.model.touches:
        for bearing in meshed.bearings:
            is_shared = touch.outline is None and bearing.touch.outline is None
            if bearing.touch is touch or (is_shared and set(bearing.touch.bodies) == set(touch.bodies)):
                contacts[touch.name][bearing.springs] = bearing.areas
    for pinned in meshed.pinned:
        contacts[pinned.pin.name][pinned.contact] = pinned.areas
    found = {}
    for name, own in contacts.items():
        pushes = np.hstack([forces[springs] for springs in own])
        gaps = np.hstack([springs.slack - sinking[springs] for springs in own])
        if pushes.size:
            pressures = pushes / np.concatenate(list(own.values()))
            greatest = greatest_pressures([face for springs in own for face in faces[springs]], pressures)
            found[name] = TouchReading(pushes.sum(axis=1), greatest, gaps.max(axis=1, initial=0.0))
    return found
