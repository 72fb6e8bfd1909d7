"""The checks of a tube's wall, or a rail's web, under what is fixed to it or bears on it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from underframe.model.findings.formula import Demand
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.members.centre_line import CentreLine
from underframe.strength.members.cuts import Cuts
from underframe.strength.members.fatigue import damage_at_hot_spot, scalar_ranges
from underframe.strength.members.member import Member
from underframe.strength.members.tubes import wall_formulas
from underframe.strength.members.tubes.fibres import fibres_of
from underframe.strength.members.tubes.footprints import Footprint, Patch, footprints, patches
from underframe.strength.members.tubes.rams import ram_demands
from underframe.strength.members.tubes.spread_loads import ridges
from underframe.strength.members.tubes.wall_loads import loose_patches
from underframe.strength.members.tubes.wall_ways import LoadedWall, Way
from underframe.strength.members.yielding import softened_share

HOT_SPOT = 5.0  # yield strengths of elastic stress at the worst toe or hole, under the load that forms the yield lines
_STRIP = 1.5  # the same at the root of a flange that nothing is fixed to, whose strip is the elastic one
_SADDLE = (
    "A force on a face has no area, so it is taken to bear as a saddle or a strap does: across the wall's whole width, "
    "with its resultant where it is stated. A moment that tips it along the tube is not judged here. "
    "Give a `patch` for what bears on less"
)
_RIDGE = "The wall sinks like a roof under the load. N is the force on its ridge that does the same work"
_MODES = (("bending", "wall"), ("side wall", "side_wall"), ("punching", "punching"))
_TITLES = {"bending": "bending of its {}", "side wall": "crushing of its side wall", "punching": "punching of its {}"}


def wall_checks(
    member: Member, tube: Tube, line: CentreLine, *, cuts: Cuts, along: Array, strengths: Array
) -> Iterator[Check]:
    """`along` says where each of the member's `cuts` is, and `strengths` [state, cut] what stress each bears."""
    found: list[tuple[LoadedWall, Way]] = []
    rams = []
    for patch in patches(member, tube, line, loose_patches(member, tube, line)):
        if patch.kind == "ram" and tube.section.shape in ("RHS", "SHS"):
            under = np.abs(along - patch.places[:, 1].mean()) <= np.ptp(patch.places[:, 1]) / 2 + patch.margin
            used = (np.abs(cuts.normal[:, under]).max(axis=2) / strengths[:, under]).max(axis=1, initial=0)
            rams.append(ram_demands(member, tube, line, patch=patch, bending=used))
            continue
        strength = member.yield_strength * (1.0 if patch.is_bolted else softened_share(member))
        stress = _own_stress(tube, patch, cuts, along)
        sags = patch.kind == "spread" and not tube.section.is_round
        for footprint in [*footprints(patch), *(ridges(patch, line.length) if sags else ())]:
            wall = LoadedWall(tube, footprint, strength, stress, _to_ends(member, line, footprint))
            found += [(wall, way) for way in wall.ways()]
    for kind, mode in _MODES:
        own = [(wall, way) for wall, way in found if way.kind == kind]
        if own:
            wall, way = max(own, key=lambda each: _used(*each).max())
            title = _TITLES[kind].format(wall.footprint.patch.wall.name)
            yield from member.checks(mode, f"{title} under {wall.footprint.name}", [_demand(member, wall, way)])
    yield from member.checks("crushing", "crushing under a ram", chain(*rams))
    bending = [(wall, way) for wall, way in found if way.kind == "bending"]
    if member.states.cycling and bending:
        yield from member.checks("wall_fatigue", "fatigue from the bending of its wall", _fatigue(member, bending))


def _own_stress(tube: Tube, patch: Patch, cuts: Cuts, along: Array) -> float:
    """The greatest mean stress in that wall beside the patch, in any state; under a ram, in its own."""
    points = fibres_of(tube).points
    wall = patch.wall
    if tube.section.is_round:
        in_wall = points @ -wall.normal > tube.section.width / 4
    else:
        in_wall = wall.distance_to(points) <= wall.thickness
    beside = np.abs(along - patch.places[:, 1].mean()) <= np.ptp(patch.places[:, 1]) + wall.width
    states = patch.pulls[..., 0].any(axis=1) if patch.kind == "ram" else slice(None)
    return float(np.abs(cuts.normal[states][:, beside][..., in_wall].mean(axis=2)).max(initial=0))


def _to_ends(member: Member, line: CentreLine, footprint: Footprint) -> tuple[float | None, float | None]:
    """An end is not free if the vehicle holds it, or if it is welded to something."""
    name = member.component.name
    welds = [weld.name for weld in member.welds if any(seam.edge_of == name for seam in weld.seams)]
    stiff = line.along(member.points[member.pushed_by("hold", *welds)])
    low = float(footprint.low[1])
    high = float(footprint.high[1])
    middle = (low + high) / 2
    before = None if (stiff < middle).any() else max(low, 0.0)
    after = None if (stiff > middle).any() else max(line.length - high, 0.0)
    return before, after


def _used(wall: LoadedWall, way: Way) -> Array:
    """For each of the footprint's states."""
    return np.abs(way.work(wall.footprint.loads[wall.footprint.states])).sum(axis=1)


def _demand(member: Member, wall: LoadedWall, way: Way) -> Demand:
    footprint = wall.footprint
    state = footprint.states[np.argmax(_used(wall, way))]
    pull, across, along = footprint.loads[state].tolist()
    pushes_in = way.buckled is not None and pull * way.shift + across * way.tilt < 0
    used = wall_formulas.used(
        pull=pull,
        across=across,
        along=along,
        shift=way.shift,
        tilt=way.tilt,
        force=way.buckled * way.force if way.buckled is not None and pushes_in else way.force,
        moment=way.moment,
    )
    size = f"{footprint.width:.0f} mm across and {footprint.length:.0f} mm along"
    moves = "Its middle moves by w and it tilts by θ, for a greatest movement of 1"
    how = _SADDLE if footprint.patch.kind == "saddle" else _RIDGE if footprint.is_ridge else ""
    remarks = (f"Worst in {member.states.labels[state]}", how, f"The footprint is {size}", moves)
    return Demand(used, 1.0, ". ".join(filter(None, remarks)))


def _fatigue(member: Member, bending: list[tuple[LoadedWall, Way]]) -> Iterator[Demand]:
    """The range of each way's use, scaled to the elastic stress. Only a footprint of a cycling state counts."""
    cycling = member.states.cycling
    for is_bolted in (False, True):
        spans = []
        for wall, way in bending:
            if wall.footprint.patch.is_bolted == is_bolted:
                work = way.work(wall.footprint.loads) * way.share * wall.strength * _peak(wall.footprint.patch)
                corners = work @ ((1, 1), (1, -1))
                counts = [_most_loaded(corners, case.states) in wall.footprint.states for case in cycling]
                spans.append((wall.footprint.patch, scalar_ranges(corners, cycling).max(axis=1) * counts))
        for patch in dict(spans):
            worst = np.max([span for each, span in spans if each is patch], axis=0)
            demand = damage_at_hot_spot(member, worst, is_bolted)
            rule = f"The stress is taken as {_peak(patch):g}·fy times the share of the yield lines' load"
            yield replace(demand, remark=f"Under {patch.name}. {rule}. {demand.remark}")


def _peak(patch: Patch) -> float:
    return _STRIP if patch.is_loose and patch.wall.is_outstand else HOT_SPOT


def _most_loaded(stresses: Array, states: tuple[int, ...]) -> int:
    """A bolt group bears differently from state to state. Its footprint in this one stands for the whole case."""
    return states[int(np.abs(stresses[list(states)]).max(axis=1).argmax())]
