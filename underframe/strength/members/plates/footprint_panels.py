"""The plate round what is welded or bolted onto it, which moves as one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import shapely

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.formula import Term
from underframe.model.geometry.placement import Array
from underframe.strength.members.plates import panel_formulas as formulas
from underframe.strength.members.plates.bays import Bay, Panel, greater_way, hull_of
from underframe.strength.members.plates.chords import crossings
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.supports import Supports
from underframe.strength.members.plates.surrounds import Surround, surround_of

_FROM_WITHIN = 0.75  # share of a rim's force


@dataclass(frozen=True, eq=False)
class _Footprint:
    names: list[str]  # of its connections
    own: Array  # [point]
    hull: shapely.Geometry
    toe: float  # mm beyond the hull

    @property
    def title(self) -> str:
        return " with ".join(self.names)


def under_footprints(bay: Bay) -> Iterator[Panel]:
    plate = bay.plate
    for footprint in (*_welded(bay), *_bolted(bay)):
        own = footprint.own
        if not own.any() or not (supports := bay.supports(but=footprint.names)):
            continue
        surround = surround_of(plate, footprint.hull, footprint.toe, supports)
        beside = bay.beside(own, max(footprint.names, key=plate.toe))
        if surround.is_closed and len(np.unique(plate.flats[own])) == 1:
            if not np.isfinite(crossings(plate.chords, surround.roots, surround.ends)[beside]).any(axis=0).all():
                yield _surrounded(plate, footprint, surround)
        elif len(surround.gaps) and not beside.any() and _hangs(plate, footprint):
            yield _overhung(bay, footprint, surround, supports)


def _hangs(plate: LoadedPlate, footprint: _Footprint) -> bool:
    """On the plate round it. A rim takes its load from what is within it, which has a panel of its own."""
    is_within = shapely.contains_xy(footprint.hull, *plate.places.T) & ~footprint.own
    is_a_rim = plate.sizes[is_within].sum() >= _FROM_WITHIN * plate.sizes[footprint.own].sum()
    return not is_a_rim and not any(map(plate.is_own_edge, footprint.names))


def _welded(bay: Bay) -> Iterator[_Footprint]:
    """Those that float in one panel come once more as one, since they share its yield lines."""
    plate = bay.plate
    loaded = [list(welds) for welds in bay.floating if any(plate.is_loaded_by(weld.name) for weld in welds)]
    firm = bay.supports()
    together: list[Sequence[WeldedJoint]] = []
    for index, first in enumerate(loaded):
        group = first
        for second in loaded[index + 1 :]:
            if firm and not hull_of(plate, group + second).intersects(firm.lines):
                group = group + second
        together += [group] if group is not first else []
    for welds in (*plate.footprints, *together):
        names = [weld.name for weld in welds]
        yield _Footprint(names, plate.member.pushed_by(*names), hull_of(plate, welds), min(map(plate.toe, names)))


def _bolted(bay: Bay) -> Iterator[_Footprint]:
    """A group's bolts and what bears beside them, unless a support runs between them."""
    plate = bay.plate
    member = plate.member
    supports = bay.supports()
    marked = np.any(plate.marking, axis=0)
    for name, joint in member.connections.items():
        own = member.pushed_by(name)
        if isinstance(joint, BoltGroup) and own.any() and supports:
            hull = shapely.multipoints(plate.places[own & marked]).convex_hull
            heads = shapely.multipoints(plate.places[own & member.bolt_points]).buffer(joint.bolt.thread.diameter / 2)
            if not hull.intersects(supports.lines):
                yield _Footprint([name], own, hull.union(heads).convex_hull, 0.0)


def _surrounded(plate: LoadedPlate, footprint: _Footprint, surround: Surround) -> Panel:
    loads = _loads(plate, footprint.own, surround.middle)
    bearing = float(surround.clamped.sum())

    def stress(force: float) -> Term:
        return formulas.plastic_stress(formulas.surround_moment(force, bearing), plate.pattern.thickness)

    forces = bearing * np.abs(surround.moments(loads, surround.clamped)).max(axis=1)
    return Panel(footprint.title, forces, stress, surround.moments(loads, surround.hinged))


def _overhung(bay: Bay, footprint: _Footprint, surround: Surround, supports: Supports) -> Panel:
    """With supports to one side only. All that it puts on the plate is taken to go to the nearest."""
    plate = bay.plate
    member = plate.member
    own = footprint.own
    distances = shapely.distance(supports.lines, shapely.points(plate.places[own]))
    reach = max(distances.max(), plate.pattern.thickness / 2)
    loads = _loads(plate, own, surround.middle) / (1, reach, reach)
    couples = (member.moments[:, own] - np.cross(member.points[own], member.forces[:, own])).sum(axis=1)
    as_points = np.abs(greater_way(plate.across[:, own])) + np.linalg.norm(couples, axis=1) / reach
    as_a_whole = np.abs(loads[:, 0]) + np.linalg.norm(loads[:, 1:], axis=1)
    senses = np.linalg.svd(loads, full_matrices=False)[0][:, 0]  # to tell a load from its reverse
    width = _least_width(footprint.hull) + 2 * footprint.toe
    moment = partial(formulas.strip_moment, reach=reach, width=width)
    return bay.panel(footprint.title, np.copysign(np.minimum(as_points, as_a_whole), senses), moment)


def _least_width(hull: shapely.Geometry) -> float:
    sides = np.diff(shapely.get_coordinates(shapely.oriented_envelope(hull)), axis=0)
    return float(np.linalg.norm(sides, axis=1).min()) if hull.area else 0.0


def _loads(plate: LoadedPlate, own: Array, middle: Array) -> Array:
    """[state, 3]: the force across the plate, and its sums times x and times y from that place."""
    member = plate.member
    _, matrix = plate.pattern.flats[plate.flats[own][0]]
    point = matrix[:3] @ (*middle, plate.pattern.thickness / 2, 1)
    force = member.forces[:, own].sum(axis=1)
    moment = member.moments[:, own].sum(axis=1) - np.cross(point, force)
    return np.column_stack([force @ matrix[:3, 2], -moment @ matrix[:3, 1], moment @ matrix[:3, 0]])
