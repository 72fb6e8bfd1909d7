"""What all the links' fitting shares: where each joint's cheeks are, and a rod end in an insert on a tube."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.parts import tubes
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.provisional import Component, Feature, Material, Section, bearings, motions
from underframe.provisional.motions import Array

_CENTRING = 1.0  # N·mm a radian: it only settles how far a rod between two balls rolls


@dataclass(frozen=True, eq=False)
class Holes:
    """In the two cheeks of a joint, in the order in which the bolt meets them."""

    pivot: Pivot
    pair: tuple[Feature, Feature]
    tapped: float = 0.0  # depth of a thread in the second, where a nut has no room


Cheeks = dict[str, Holes]
"""By the name of the joint's point."""


def holes_in(part: Component, *held: Pivot) -> Cheeks:
    return {each.point: Holes(each, (part[f"{each.name}-near"], part[f"{each.name}-far"])) for each in held}


def screw_in(a: uf.Assembling, rod: Feature, holes: Holes, *, left_hand: bool = False) -> None:
    """A rod end, bolted between its cheeks."""
    pivot = holes.pivot
    size = pivot.ball
    assert isinstance(size, bearings.BallSize)
    provisional.rod_end(
        a, pivot.name, rod, between=holes.pair, size=size, left_hand=left_hand, grade=pivot.grade, tight=True
    )


def let_roll(a: uf.Assembling, *ends: Holes) -> None:
    """A rod between two balls rolls so that they share the tilt."""
    motions.moving(a, springs=(uf.spring(f"{each.pivot.name}.tilt_x", _CENTRING) for each in ends))


def end_tube(
    a: uf.Assembling,
    tube: Component,
    face: str,
    insert: uf.Turned,
    holes: Holes,
    *,
    left_hand: bool = False,
    weldment: str = "",
) -> None:
    """Welds an insert into that end of the tube, and hangs it on its rod end."""
    name = f"{holes.pivot.name}-insert"
    fitted = a.add(name, insert, own="shoulder", on=tube[face])
    a.weld(name, tube, fitted, kind="butt", along=tube[face], weldment=weldment)
    screw_in(a, fitted["start"], holes, left_hand=left_hand)


def weld_tabs(
    a: uf.Assembling,
    name: str,
    tube: Component,
    pivot: Pivot,
    *,
    station: Array,
    section: Section,
    steel: Material,
    part_name: str = "",
    weldment: str = "",
) -> Cheeks:
    """Two cheeks on a tube that runs along the bolt. `station` is any point of its axis."""
    foot = station + pivot.bolt * ((pivot.centre - station) @ pivot.bolt)
    plate = tubes.ring_tab(part_name or name, section, pivot, lever=math.dist(foot, pivot.centre), steel=steel)
    cheeks = []
    for side, level in (("near", -pivot.near - pivot.cheek), ("far", pivot.far)):
        at = uf.Placement.at(foot + pivot.bolt * level, pivot.bolt, pivot.centre - foot)
        cheeks.append(a.add(f"{name}-{side}", plate, at=at, body=tube.body))
        a.weld(f"{name}-{side}", cheeks[-1], tube, throat=min(section.wall, pivot.cheek), weldment=weldment)
    return {pivot.point: Holes(pivot, (cheeks[0]["bolt"], cheeks[1]["bolt"]))}
