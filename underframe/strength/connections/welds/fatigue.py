"""Fatigue of a weld at its root and its toes, by nominal or hot-spot stress and detail class."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.findings.formula import Demand
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.judging import Judge
from underframe.strength.connections.mechanics import Cycling
from underframe.strength.connections.miner import Wear, ranges, worst_damage
from underframe.strength.connections.welds.forces import LineGroup, WeldForces
from underframe.strength.connections.welds.lines import Weld
from underframe.strength.connections.welds.parents import Beside
from underframe.strength.connections.welds.strength import is_aluminium, require_rules, where
from underframe.strength.fatigue.service_life import ROOT, TOE, thickness_factor
from underframe.strength.fe.joints.readings import Toes

_SAFETY = 1.35  # γMf for a safe life, where failure has high consequence (EN 1993-1-9, table 3.1)
_KNEE = 5e6  # cycles
_DIRECT_SLOPES = (3.0, 5.0)
_SHEAR_SLOPES = (5.0, 5.0)
_SOURCE = "EN 1993-1-9:2005, 7.1 and annex A; classes from its section 8 and from Hobbacher 2008"


@dataclass(frozen=True)
class Detail:
    """Its classes: the stress range in MPa that it bears for two million cycles."""

    title: str
    steel: float
    aluminium: float


_THROAT = Detail("a crack from the root", ROOT, 12)
_THROAT_IN_SHEAR = Detail("shear along the throat", 80, 28)
PARENT_IN_SHEAR = Detail("shear in the parent", 100, 36)
_TEE = Detail("the toe of a weld that carries the load", 63, 22)
LAP = Detail("the toe of a lap", 45, 16)
_ROUND_TUBE = Detail("the end of a round tube", 40, 14)
_SQUARE_TUBE = Detail("the end of a rectangular tube", 36, 12)
_BUTT = Detail("a butt weld from both sides", 80, 28)
_FUSED_TEE = Detail("a tee of full penetration", 71, 25)
_ONE_SIDED_BUTT = Detail("a butt weld from one side, whose root is not inspected", 36, 12)
_FILLET_HOT_SPOT = Detail("the hot spot of a fillet that carries the load", TOE, 36)
_BUTT_HOT_SPOT = Detail("the hot spot of a butt weld", 100, 40)
_BENT_WALL = Detail("a wall that the weld bends", TOE, 36)


def fatigue_checks(group: LineGroup, forces: WeldForces, beside: Sequence[Beside], judge: Judge) -> Iterator[Check]:
    if not judge.states.cycling:
        return
    if not group.weld.is_full_penetration:
        yield from judge.worst("fatigue_root", "Fatigue damage at the root", _root(group.weld, forces, judge))
    # Where no toe has room for a hot spot's gauges, the elements' forces are judged by the nominal classes too.
    hot = forces.toes
    toes = _hot_spots(group.weld, hot, judge) if hot and len(hot.places) else _toes(group, beside, judge)
    yield from judge.worst("fatigue_toe", "Fatigue damage at a toe", toes)


def _class(weld: Weld, detail: Detail) -> float:
    return detail.aluminium if is_aluminium(weld) else detail.steel


def _range(stresses: Array, judge: Judge) -> Array:
    return ranges(stresses[..., None], judge.states.cycling)


def damage_on_classes(
    direct: tuple[Array, float], shear: tuple[Array, float], cycling: Sequence[Cycling]
) -> tuple[int, Demand]:
    """Each is the ranges [case, station], and their class."""
    wears = [Wear("σ", *direct, _SAFETY, _KNEE, _DIRECT_SLOPES), Wear("τ", *shear, _SAFETY, _KNEE, _SHEAR_SLOPES)]
    return worst_damage(wears, cycling, _SOURCE)


def _root(weld: Weld, forces: WeldForces, judge: Judge) -> Iterator[Demand]:
    require_rules(weld)
    throats = np.repeat(weld.throats, 2)
    tangents = np.repeat(weld.lines.tangents, 2, axis=0)
    stresses = forces.flows.reshape(len(forces.flows), -1, 3) / throats[:, None]
    along = np.einsum("spi,pi->sp", stresses, tangents)
    across = ranges(stresses - along[..., None] * tangents, judge.states.cycling)
    across += _range(6 * np.repeat(forces.moments, 2, axis=1) / throats**2, judge)
    direct = (across, _class(weld, _THROAT))
    station, demand = damage_on_classes(
        direct, (_range(along, judge), _class(weld, _THROAT_IN_SHEAR)), judge.states.cycling
    )
    yield replace(demand, remark=f"Worst {where(weld.stations.reshape(-1, 3)[station])}. {demand.remark}")


def _toe_detail(weld: Weld, each: Beside) -> Detail:
    seam = each.seam
    part = each.component.part
    if weld.is_full_penetration and (each.is_own or weld.is_flush(seam)):
        if not weld.joint.both_sides:
            return _ONE_SIDED_BUTT
        return _BUTT if weld.is_flush(seam) else _FUSED_TEE
    if each.is_own and isinstance(part, Tube) and weld.is_tube_end(seam):
        return _ROUND_TUBE if part.section.is_round else _SQUARE_TUBE
    return LAP if seam.is_lap else _TEE


def _toes(group: LineGroup, beside: Sequence[Beside], judge: Judge) -> Iterator[Demand]:
    weld = group.weld
    require_rules(weld)
    stated = weld.joint.detail
    walls = dict(group.walls)
    for each in beside:
        thickness = each.thickness
        detail = _toe_detail(weld, each)
        direct = _range(each.direct / thickness, judge) + _range(6 * each.moment / thickness**2, judge)
        shear = ranges(np.stack([each.along, each.through], axis=2) / thickness, judge.states.cycling)
        ways = [(detail, direct)]
        if (wall := walls.get(each.component)) and not each.is_own and not each.seam.is_lap:
            moments = (1 + weld.joint.both_sides) * each.through * np.repeat(wall.levers[each.lines], 2)
            ways.append((_BENT_WALL, direct + _range(6 * moments / thickness**2, judge)))
        for way, sizes in ways:
            is_stated = stated is not None and way is detail
            fat = (stated if stated and is_stated else _class(weld, way)) * thickness_factor(thickness)
            station, demand = damage_on_classes(
                (sizes, fat), (shear, _class(weld, PARENT_IN_SHEAR)), judge.states.cycling
            )
            place = f"in {each.component.name} {where(each.points[station])}"
            kind = "with the class that the design states" if is_stated else f"as {way.title}"
            yield replace(demand, remark=f"Worst {place}, {kind}. {demand.remark}")


def _hot_spots(weld: Weld, toes: Toes, judge: Judge) -> Iterator[Demand]:
    """A class that the design states counts only if it is the higher, as it is for a weld that has been dressed."""
    require_rules(weld)
    detail = _BUTT_HOT_SPOT if weld.is_full_penetration else _FILLET_HOT_SPOT
    fat = max(_class(weld, detail), weld.joint.detail or 0.0)
    across = _range(toes.across, judge)
    along = _range(toes.along, judge)
    for thickness in np.unique(toes.thicknesses):
        own = np.flatnonzero(toes.thicknesses == thickness)
        direct = (across[:, own], fat * thickness_factor(thickness))
        station, demand = damage_on_classes(
            direct, (along[:, own], _class(weld, PARENT_IN_SHEAR)), judge.states.cycling
        )
        place = f"in {weld.joint.parts[toes.sides[own[station]]]} {where(toes.places[own[station]])}"
        yield replace(demand, remark=f"Worst {place}, as {detail.title}. {demand.remark}")
