"""A pushrod or tie rod: a tube with an insert bonded into each end, and rod ends of opposite hands."""

import math
from dataclasses import dataclass

from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import ORIGIN
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned
from underframe.parts.ball_joints import RodEnd
from underframe.standards.materials import Material
from underframe.standards.stock import Section

BOND_LINE = 0.15  # on the radius
_HEAD = 8.0  # an insert's length outside the tube
_LAND = 2.0  # the length of the lands that centre it inside
_LEAST_WALL = 1.0


@dataclass(frozen=True)
class BondedRod:
    """Lengths are along the rod, from its first ball's centre."""

    length: float
    tube: Tube
    inserts: tuple[Turned, Turned]  # each with its outer face at x = 0
    ends: tuple[RodEnd, RodEnd]

    @property
    def tube_start(self) -> float:
        return self.ends[0].reach + _HEAD


def bonded_rod(
    name: str,
    length: float,
    section: Section,
    ends: tuple[RodEnd, RodEnd],
    bond: float,
    materials: tuple[Material, Material],
) -> BondedRod:
    """`ends` are the right-hand and the left-hand one; `materials` are the tube's and the inserts'."""
    cut = length - 2 * (ends[0].reach + _HEAD)
    if cut < 2 * (bond + 2 * _LAND):
        raise ShapeError(f"{name} is {length:.0f} mm long, which is too short for its rod ends and bonded inserts.")
    if section.shape != "CHS":
        raise ShapeError(f"{name} needs a round tube.")
    note = f"Abrade and degrease the bore. Bond the inserts in with their faces {cut + 2 * _HEAD:.1f} apart."
    tube = Tube(name=name, material=materials[0], section=section, path=(ORIGIN, (cut, 0, 0)), notes=(note,))
    right, left = (
        _insert(f"{name}-insert", section, end=ends[0], bond=bond, material=materials[1], hand=hand)
        for hand in ("right", "left")
    )
    return BondedRod(length, tube, (right, left), ends)


def _insert(name: str, section: Section, end: RodEnd, bond: float, material: Material, hand: str) -> Turned:
    inside = section.width - 2 * section.wall
    thread = end.shank
    if inside - 2 * BOND_LINE < thread.diameter + 2 * _LEAST_WALL:
        raise ShapeError(f"a {section.name} tube leaves no wall round an insert for an {thread.name} rod end.")
    outside = (
        Step(_HEAD, max(section.width, math.ceil(thread.across_flats)), chamfers=(0.5, 0), name="head"),
        Step(_LAND, inside, fit="f8"),
        Step(bond, inside - 2 * BOND_LINE, roughness=6.3, name="bond"),
        Step(_LAND, inside, chamfers=(0, 0.5), fit="f8"),
    )
    tapped = thread.name + ("-LH" if hand == "left" else "")
    bore = (Step(sum(step.length for step in outside), thread.tap_drill, thread=tapped, name="thread"),)
    notes = ["Try the lands in the tube. Etch or anodise before bonding, to keep aluminium off carbon."]
    notes += ["Left-hand thread: mark the head."] if hand == "left" else []
    return Turned(name=f"{name}-{hand}", material=material, outside=outside, bore=bore, notes=tuple(notes))
