"""The wishbones, the tie rod and the pushrod."""

import math

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.duty import LEGS
from underframe.assemblies.race_axle.fitting import joints
from underframe.assemblies.race_axle.fitting.joints import Cheeks, Holes
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts import tubes
from underframe.assemblies.race_axle.parts.ears import Ears
from underframe.assemblies.race_axle.parts.rod_mounts import Bridge, Gussets
from underframe.assemblies.race_axle.parts.tubes import Rod
from underframe.assemblies.race_axle.parts.wishbone import Wishbone, cup
from underframe.provisional import Component, Material
from underframe.provisional.motions import unit


def fit_wishbone(a: uf.Assembling, p: Keys, at: Layout, wishbone: Wishbone, cheeks: Cheeks) -> Cheeks:
    """Returns the cheeks that are welded on it."""
    arm = wishbone.arm
    steel = p.material("links.material")
    underside = wishbone.axes @ uf.Placement.at((0, 0, -wishbone.half_height))
    mount = at.rod_mount if at.duty.points.pushrod_on == arm else None
    plain = cup(wishbone, steel)
    part = mount.milled_with(plain, underside) if isinstance(mount, Ears) else plain
    head = a.add(f"{arm}-wishbone", part, at=underside, body=arm)
    fork = cheeks[f"{arm}_outer"]
    ball = wishbone.eye.ball
    holds = p.joints.staking * ball.ring_diameter
    provisional.ball_joint(
        a,
        fork.pivot.name,
        head["eye"],
        between=fork.pair,
        size=ball,
        grade=fork.pivot.grade,
        holds=holds,
        tight=True,
        tapped=fork.tapped,
    )
    insert = tubes.insert(f"{arm}-insert", wishbone.section, wishbone.end, steel)
    legs = {}
    for leg in LEGS:
        legs[leg] = _leg(a, wishbone, leg, steel)
        a.weld(f"{arm}-{leg}-leg", legs[leg], head, throat=wishbone.section.wall, weldment=f"{arm}-wishbone")
        joints.end_tube(a, legs[leg], "end", insert, cheeks[f"{arm}_{leg}"])
    provisional.after_welding(a, head, notes=_jig_notes(wishbone))

    own: Cheeks = {}
    if isinstance(mount, Ears):
        own |= joints.holes_in(head, mount.pivot)
    elif isinstance(mount, Gussets):
        own |= _gussets(a, mount, head, steel)
    elif isinstance(mount, Bridge):
        own |= _bridge(a, mount, wishbone, legs, steel)
    if arm == "lower" and (bar := at.bar):
        own |= joints.weld_tabs(
            a, "bar-tab", legs[bar.leg], bar.foot, station=bar.station, section=wishbone.section, steel=steel
        )
    return own


def _leg(a: uf.Assembling, wishbone: Wishbone, leg: str, steel: Material) -> Component:
    way = wishbone.way(leg)
    at = uf.Placement.at(wishbone.axes.origin + way * wishbone.leg_start, wishbone.normal, way)
    mitre = uf.Mitre(at.inverse().direction(wishbone.axes.direction((1, 0, 0))))
    length = wishbone.length(leg) - wishbone.leg_start - tubes.to_the_tube(wishbone.end)
    name = f"{wishbone.arm}-{leg}-leg"
    return a.add(name, tubes.straight(name, wishbone.section, steel, length, (mitre, None)), at=at, body=wishbone.arm)


def _jig_notes(wishbone: Wishbone) -> list[str]:
    front, rear = (wishbone.length(leg) for leg in LEGS)
    apart = math.dist(*wishbone.legs.values())
    return [
        f"Jig it by the balls' centres: {front:.1f} from the cup's to the front one, {rear:.1f} to the rear one, and "
        f"{apart:.1f} between those two, all ±0.5. Each lies {tubes.reach_of(wishbone.end):g} beyond its insert.",
        "Relieve the stress after welding. Then finish the cup's bore, and stake the bearing in.",
    ]


def _gussets(a: uf.Assembling, gussets: Gussets, head: Component, steel: Material) -> Cheeks:
    pivot = gussets.pivot
    plate = gussets.plate(steel)
    is_along = gussets.axes.inverse().direction(pivot.bolt)[2] > 0
    levels = (-pivot.near - pivot.cheek, pivot.far)[:: 1 if is_along else -1]
    cheeks = []
    for side, level in zip(("near", "far"), levels, strict=True):
        name = f"rod-gusset-{side}"
        cheeks.append(a.add(name, plate, at=gussets.axes @ uf.Placement.at((0, 0, level)), body=head.body))
        a.weld(name, cheeks[-1], head, throat=gussets.throat)
    return {pivot.point: Holes(pivot, (cheeks[0]["bolt"], cheeks[1]["bolt"]))}


def _bridge(
    a: uf.Assembling, bridge: Bridge, wishbone: Wishbone, legs: dict[str, Component], steel: Material
) -> Cheeks:
    start, end = bridge.ends.values()
    section = wishbone.section
    at = uf.Placement.at(start, wishbone.normal, end - start)
    first, second = (uf.Cope(at.inverse().direction(wishbone.way(leg)), section.width) for leg in LEGS)
    tube = a.add(
        "bridge",
        tubes.straight("bridge", section, steel, math.dist(start, end), (first, second)),
        at=at,
        body=wishbone.arm,
    )
    for leg, chord in legs.items():
        a.weld(f"bridge-{leg}", tube, chord, throat=section.wall)
    saddle = a.add("rod-saddle", bridge.saddle(section, steel), at=bridge.axes, body=wishbone.arm)
    a.weld("rod-saddle", saddle, tube, throat=section.wall)
    return joints.holes_in(saddle, bridge.pivot)


def fit_rod(a: uf.Assembling, p: Keys, at: Layout, rod: Rod, cheeks: Cheeks) -> None:
    steel = p.material("links.material")
    outer = at.duty.points[rod.outer]
    inner = at.duty.points[rod.inner]
    inset = tubes.to_the_tube(rod.end)
    length = math.dist(outer, inner)
    with p.blaming(f"hardpoints.{rod.outer}", f"hardpoints.{rod.inner}"):
        if (short := 2 * (inset + rod.section.width) - length) > 0:
            raise provisional.ShapeError(f"the {rod.name} must be {math.ceil(short)} mm longer, for its two rod ends.")
    part = tubes.straight(f"{rod.name}-tube", rod.section, steel, length - 2 * inset)
    start = outer + unit(inner - outer) * inset
    tube = a.add(rod.name, part, at=uf.Placement.along(start, inner - outer), body=rod.body)
    for face, point, hand in (("start", rod.outer, "right"), ("end", rod.inner, "left")):
        insert = tubes.insert(f"{rod.name}-insert-{hand}-hand", rod.section, rod.end, steel)
        joints.end_tube(a, tube, face, insert, cheeks[point], left_hand=hand == "left", weldment=rod.name)
    joints.let_roll(a, cheeks[rod.outer], cheeks[rod.inner])
    provisional.after_welding(a, tube, notes=["Mark the end with the left-hand thread."])
    a.note(f"Set the {rod.name.replace('-', ' ')} to {length:.1f} between its balls.")
