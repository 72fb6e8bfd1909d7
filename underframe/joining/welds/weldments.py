"""Gathers components that are welded together into weldments."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.joining.bench import Machining
from underframe.joining.welds.locating import datum_of, located
from underframe.joining.welds.weld_notes import groove_notes, spacer_notes, weld_notes
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.connections.linking import linked
from underframe.model.connections.welded import Seam, WeldedJoint
from underframe.model.errors import require
from underframe.model.fabrication import Bead, Fabrication, LaidWeld
from underframe.model.geometry.placement import Placement, Point, as_point
from underframe.model.parts.milled import Drilling, Slit
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Member
from underframe.model.places.landmarks import natural_axes

_DECIMALS = 2  # of a weld's points, in mm
_SAME_DEPTH = 0.01  # mm


@dataclass(frozen=True, eq=False)
class Welded:
    """One copy of a weldment. It has the axes of its first member, from which the others are located."""

    part: Fabrication
    components: tuple[Component, ...]
    weld_names: Mapping[str, str]  # what each connection is called in the weldment
    placement: Placement


def weldments_of(
    components: Mapping[str, Component],
    connections: Collection[Connection],
    titles: Mapping[str, str],
    has_cycles: bool,
) -> list[Welded]:
    """`titles` has the name that some welds give their weldment. A design that `has_cycles` needs better welds."""
    welds = [each for each in connections if isinstance(each, WeldedJoint)]
    bolts = [each for each in connections if isinstance(each, BoltGroup)]
    made = [name for name, component in components.items() if not component.given]
    found = []
    for group in linked(made, (weld.parts for weld in welds)):
        own = [weld for weld in welds if set(weld.parts) & set(group)]
        if own:
            title = next((titles[weld.name] for weld in own if weld.name in titles), "")
            notes = weld_notes([[components[name].part for name in weld.parts] for weld in own], has_cycles)
            notes += groove_notes(own, components)
            members = [components[name] for name in group]
            found.append(
                _welded(members, own, everything=components, title=title, notes=notes + spacer_notes(members, bolts))
            )
    return found


def machined(weldments: Sequence[Welded], work: Sequence[Machining]) -> list[Welded]:
    """With the cuts and the notes of what is done after welding."""
    welded = {each.name for weldment in weldments for each in weldment.components}
    for each in work:
        require(each.component in welded, f"{each.component} is to be worked on after welding, but has no weld.")
    found = []
    for weldment in weldments:
        names = {each.name for each in weldment.components}
        own = [each for each in work if each.component in names]
        inwards = weldment.placement.inverse()
        cuts = tuple(_seen_from(inwards, cut) for each in own for cut in each.cuts)
        notes = tuple(dict.fromkeys([*weldment.part.notes, *(note for each in own for note in each.notes)]))
        members = _numbered({each.name: each.part.name for each in weldment.components})
        facings = tuple(dict.fromkeys((members[each.component], side) for each in own for side in each.faced))
        part = replace(weldment.part, cuts=cuts, notes=notes, facings=facings) if own else weldment.part
        found.append(replace(weldment, part=part))
    return found


def _seen_from(inwards: Placement, cut: Drilling | Slit) -> Drilling | Slit:
    cut = replace(cut, start=inwards.point(cut.start), direction=inwards.direction(cut.direction))
    return replace(cut, normal=inwards.direction(cut.normal)) if isinstance(cut, Slit) else cut


def _welded(
    components: Sequence[Component],
    welds: Sequence[WeldedJoint],
    *,
    everything: Mapping[str, Component],
    title: str,
    notes: tuple[str, ...],
) -> Welded:
    """Members and welds are named after the parts, and not after this copy, which may share its drawing with others."""
    first = components[0]
    datum = datum_of(components)
    placement = datum.placement @ natural_axes(datum.part)
    inwards = placement.inverse()
    member_names = _numbered({each.name: each.part.name for each in components})
    pairs = {weld.name: sorted(weld.parts, key=lambda name: name not in member_names) for weld in welds}
    joins = {name: [member_names.get(part, part) for part in pair] for name, pair in pairs.items()}
    weld_names = _numbered({name: "-".join(pair) for name, pair in joins.items()})
    described = [
        LaidWeld(
            name=weld_names[weld.name],
            joins=(joins[weld.name][0], joins[weld.name][1]),
            throat=weld.throat,
            runs=tuple(_run(seam, inwards) for seam in weld.seams),
            kind=weld.shape,
            both_sides=weld.both_sides,
            all_round=weld.all_round,
            on_site=weld.on_site,
            stitch=weld.stitch,
            beads=tuple(_bead(seam, inwards, everything[seam.edge_of]) for seam in weld.seams),
            is_full=_is_full(weld),
        )
        for weld in welds
    ]
    in_order = sorted(components, key=lambda each: each is not datum)
    members = tuple(Member(member_names[each.name], each.part, inwards @ each.placement) for each in in_order)
    locations, slants = located(members, described)
    part = Fabrication(
        name=title or f"{first.part.name}-weldment",
        material=first.part.material,
        notes=notes,
        members=members,
        welds=tuple(described),
        measures=locations,
        slants=slants,
    )
    return Welded(part, tuple(components), weld_names, placement)


def _run(seam: Seam, inwards: Placement) -> tuple[Point, ...]:
    return tuple(map(as_point, np.round(inwards.apply(seam.points), _DECIMALS) + 0.0))


def _bead(seam: Seam, inwards: Placement, owner: Component) -> Bead:
    openings = np.round(seam.openings @ inwards.matrix[:3, :3].T, _DECIMALS) + 0.0
    return Bead(tuple(map(as_point, openings)), tuple(seam.angles.tolist()), seam.row, _inset(seam, owner))


def _inset(seam: Seam, owner: Component) -> float:
    """From a rectangular tube's side to a root that runs along it under its corner. It is 0 for any other seam."""
    tube = owner.part
    if not isinstance(tube, Tube) or not tube.section.is_hollow or tube.section.is_round:
        return 0.0
    half = np.array([tube.section.width, tube.section.height]) / 2
    for straight in tube.straights:
        within = half - np.abs((owner.placement @ straight.frame).local(seam.points)[:, :2])
        runs_along = np.ptp(within, axis=0).max() < _SAME_DEPTH
        if runs_along and abs(within.min()) < _SAME_DEPTH and within.max() < tube.section.corner_radius:
            return round(float(within.max()), _DECIMALS)
    return 0.0


def _is_full(weld: WeldedJoint) -> bool:
    fused = weld.throat * (1 + weld.both_sides)
    return weld.shape != "fillet" and fused + _SAME_DEPTH >= min(seam.thickness for seam in weld.seams)


def _numbered(names: Mapping[str, str]) -> dict[str, str]:
    """Those that repeat get a number."""
    totals = Counter(names.values())
    seen: Counter[str] = Counter()
    result = {}
    for key, name in names.items():
        seen[name] += 1
        result[key] = f"{name}-{seen[name]}" if totals[name] > 1 else name
    return result
