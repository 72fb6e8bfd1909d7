"""Where the next mesh must be finer: at the hottest toes, the most loaded welds, and wherever metal yields."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.meshing import scale_of, thinned
from underframe.strength.fe.joints.model import Fineness, spots_on
from underframe.strength.fe.joints.readings import WeldReading
from underframe.strength.fe.joints.solution import Solution

_HOT = 0.55  # of a weld's greatest range of stress
_AT_A_TOE = 1.1  # thicknesses to an element, were it the first level
_AT_A_HINGE = 0.9
_YIELDS = 2e-3  # plastic strain that is worth a finer mesh
_STRAINED = 0.2  # of a body's greatest
_MOST_SPOTS = 30  # for each weld or body


def next_mesh(
    meshed: Meshed, solution: Solution, welds: Mapping[str, WeldReading], peaks: Iterable[Array] = ()
) -> Fineness:
    """`peaks` are the spots that gauges ask for, with their sizes on that mesh."""
    level = meshed.fineness.level + 1
    scale = scale_of(level)
    found = [*_at_toes(meshed, welds), *_at_hinges(meshed, solution)]
    scaled = [thinned(spots * (1, 1, 1, 1, scale))[:_MOST_SPOTS] for spots in found]
    scaled += [thinned(spots)[:_MOST_SPOTS] for spots in peaks]
    factor = float(solution.factors[-2:].min()) if len(solution.factors) else 1.0
    return Fineness(level, factor=factor, spots=np.vstack([meshed.fineness.spots, *scaled]))


def _at_toes(meshed: Meshed, welds: Mapping[str, WeldReading]) -> Iterator[Array]:
    for weld in meshed.model.welds if meshed.model.cycling else ():
        toes = welds[weld.name].toes
        ranges = np.max([np.ptp(toes.across[list(states)], axis=0) for states in meshed.model.cycling], axis=0)
        hottest_first = np.argsort(-ranges)
        hot = hottest_first[ranges[hottest_first] > _HOT * ranges.max(initial=0.0)]
        for side, body in enumerate(weld.bodies):
            own = hot[toes.sides[hot] == side]
            yield spots_on(body, toes.places[own], _AT_A_TOE * toes.thicknesses[own])


def _at_hinges(meshed: Meshed, solution: Solution) -> Iterator[Array]:
    plastic = np.max([state.plastic.max(axis=1) for state in solution.states], axis=0)
    for index, body in enumerate(meshed.model.bodies):
        own = np.flatnonzero(meshed.mesh.solids == index)
        own = own[np.argsort(-plastic[own])]
        own = own[plastic[own] > max(_YIELDS, _STRAINED * plastic[own[0]])]
        yield spots_on(index, meshed.metal.points[own].mean(axis=1), _AT_A_HINGE * body.shape.thickness)
