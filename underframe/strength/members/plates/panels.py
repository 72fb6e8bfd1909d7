"""What pushes on a panel that bends or ribs surround, so that no straight cut through bare plate reaches it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.formula import Demand, given
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.members.fatigue import damage_at_hot_spot, scalar_ranges
from underframe.strength.members.plates import panel_formulas as formulas
from underframe.strength.members.plates.bays import BESIDE, Bay, Panel, bays_of, greater_way
from underframe.strength.members.plates.chords import crossings
from underframe.strength.members.plates.footprint_panels import under_footprints
from underframe.strength.members.plates.plate_cuts import PlateCuts
from underframe.strength.members.plates.supports import Supports
from underframe.strength.members.yielding import softened_share

_PAST = 0.01  # of the way to a support, so that a cut along a bend's start is met


def panel_checks(cut: PlateCuts) -> Iterator[Check]:
    member = cut.plate.member
    kinds = (_under_loads, under_footprints, _under_bolts)
    panels = [panel for bay in bays_of(cut) for kind in kinds for panel in kind(bay)]
    limit = given("f", member.yield_strength * softened_share(member), "MPa")
    demands = []
    for panel in panels:
        state = int(np.abs(panel.forces).argmax())
        if panel.stress:
            remark = f"Worst in {member.states.labels[state]}, under {panel.title}"
            demands.append(Demand(panel.stress(abs(panel.forces[state])), limit, remark))
    yield from member.checks("panel", "bending between its ribs or bends", demands)
    if cycling := member.states.cycling:
        unit = formulas.elastic_stress(1.0, cut.plate.pattern.thickness).value
        sizes = (unit * scalar_ranges(each.moments, cycling).max(axis=1) for each in panels)
        damages = (damage_at_hot_spot(member, each, is_bolted=False) for each in sizes)
        yield from member.checks("panel_fatigue", "fatigue between its ribs or bends", damages)


def _under_loads(bay: Bay) -> Iterator[Panel]:
    """And under pins, balls and stops."""
    plate = bay.plate
    member = plate.member
    for push, own in zip(member.pushes, plate.marking, strict=True):
        if push.by in ("weight", "hold") or isinstance(member.connections.get(push.by), BoltGroup | WeldedJoint):
            continue
        if bay.beside(own, push.by).any() or not (supports := bay.supports()):
            continue
        hull = shapely.multipoints(plate.places[own]).convex_hull
        places = shapely.points(np.vstack([plate.places[own], shapely.get_coordinates(hull.centroid)]))
        distances = shapely.distance(supports.lines, places)
        reach = float(distances.max())
        moment = partial(formulas.strip_moment, reach=reach, width=BESIDE * plate.pattern.thickness)
        if push.by == "load" and hull.area:
            span = _span(supports.lines, places[distances.argmax()])
            moment = partial(formulas.panel_moment, area=_loaded_area(hull, int(own.sum())), reach=reach, span=span)
        yield bay.panel("a load" if push.by == "load" else push.by, greater_way(plate.across[:, own]), moment)


def _under_bolts(bay: Bay) -> Iterator[Panel]:
    """Those that no cut at their nearest support parts from it, as in a corner between two gussets."""
    plate = bay.plate
    member = plate.member
    groups = [joint for joint in member.connections.values() if isinstance(joint, BoltGroup)]
    if not groups or not (supports := bay.supports()):
        return
    for group in groups:
        bolts = np.flatnonzero(member.pushed_by(group.name) & member.bolt_points)
        places, which = np.unique(plate.places[bolts].round(1), axis=0, return_inverse=True)
        for index, place in enumerate(places):
            if reach := _uncut_reach(bay, supports, place):
                moment = partial(formulas.strip_moment, reach=reach, width=group.bolt.thread.bearing_diameter)
                forces = plate.across[:, bolts[which.ravel() == index]].sum(axis=1)
                panel = bay.panel(f"a bolt of {group.name}", forces, moment)
                yield replace(panel, stress=None) if group.name in bay.cut.t_stubs else panel


def _uncut_reach(bay: Bay, supports: Supports, place: Array) -> float:
    """From a bolt to its nearest support, or nothing if a cut there judges that bending."""
    plate = bay.plate
    nearest = shapely.get_coordinates(shapely.shortest_line(supports.lines, shapely.Point(place)))[:1]
    toe = max((plate.toe(weld.name) for weld in plate.member.welds), default=0.0)
    past = nearest + (nearest - place) * _PAST
    is_near = np.abs(plate.chords.aside(nearest)[:, 0]) <= toe + plate.pattern.thickness / 2
    is_cut = bay.is_free & is_near & np.isfinite(crossings(plate.chords, place[None], past)[:, 0])
    return 0.0 if is_cut.any() else float(np.linalg.norm(nearest - place))


def _loaded_area(hull: shapely.Geometry, count: int) -> float:
    """The points are the middles of a grid's cells, so their hull lacks half a cell all round."""
    return float(hull.area * count / (np.sqrt(count) - 1) ** 2)


def _span(supports: shapely.Geometry, point: shapely.Point) -> float | None:
    """Between supports, at right angles to the way to the nearest."""
    nearest, place = shapely.get_coordinates(shapely.shortest_line(supports, point))
    square = (nearest - place)[::-1] * (-1, 1)
    if not square.any():
        return None
    far = square / np.linalg.norm(square) * supports.envelope.length
    hits = [supports.intersection(shapely.LineString([place, place + sense * far])) for sense in (-1, 1)]
    return None if any(hit.is_empty for hit in hits) else float(sum(point.distance(hit) for hit in hits))
