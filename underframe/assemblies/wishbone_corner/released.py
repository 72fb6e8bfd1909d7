"""The ids of format 1 that the general checks have taken over. Each is the worst of those."""

from collections.abc import Iterator

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import ARMS
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.provisional import Finding, Heading, Judged, bolts, suspension

RENAMED = (
    ("-outer-bearing", "-bearing"),
    ("^tie-(outer|inner)-rod-end", r"tie-rod-\1-end"),
    ("^pushrod-(outer|inner)-rod-end", r"pushrod-\1-end"),
    ("rocker-pivot-bush", "rocker-bush"),
    ("rocker-pivot-bolt", "rocker-sleeve"),  # the bushes now turn on the bolt itself
)
# Each id's title, and its mode among the checks of the ball joints and the rocker's pivot.
_OF_THE_JOINTS = {
    "joints.misalignment": ("Misalignment of a ball joint", "misalignment"),
    "joints.radial_load": ("Radial load on a ball joint", "rating"),
    "joints.axial_load": ("Axial load on a ball joint", "axial"),
    "joints.shank": ("Stress in a rod end's shank", "shank"),
    "joints.bolt_shear": ("Shear in a joint's bolt", "shear"),
    "joints.cheek": ("Load on a cheek", "cheek_bearing"),
}
_OF_THE_CLEVISES = {
    "clevis.screws": ("Load on a clevis's screws", "shear_and_tension"),
    "clevis.thread": ("Stripping of a clevis's tapped hole", "stripping"),
}
_RESTATED = {
    "rocker.bush_pressure": ("Pressure in the rocker's bushes", "connection.rocker-pivot.pressure"),
    "tie_rod.stress": ("Stress in the tie rod", "member.tie-rod.stress"),
    "tie_rod.bond": ("Shear in the tie rod's bonds", "connection.tie-rod-*-bond.shear"),
    "pushrod.stress": ("Stress in the pushrod", "member.pushrod.stress"),
    "pushrod.bond": ("Shear in the pushrod's bonds", "connection.pushrod-*-bond.shear"),
}
_WALL_BENDING = 1.5  # a wall's plastic moment over its elastic one


def released(p: WishboneCorner, corner: uf.Assembly, sweep: uf.Sweep, judged: Judged) -> Iterator[Finding]:
    assert isinstance(corner, Corner)
    yield Heading(
        "Ids of format 1",
        "For the programs that read them. Each restates the above, but upright.caliper_screws is its own check, "
        "and the wishbones' stresses have limits of their own.",
    )
    joints = [each.name for each in corner.connections if each.kind in ("ball", "pin")]
    clevises = [each.name for each in corner.connections if each.kind == "bolts"]
    checks = {id: judged.restated(id, title, pattern) for id, (title, pattern) in _RESTATED.items()}
    for names, table in ((joints, _OF_THE_JOINTS), (clevises, _OF_THE_CLEVISES)):
        checks |= {id: judged.restated(id, title, *_ids(names, mode)) for id, (title, mode) in table.items()}
    yield from checks.values()
    yield judged.in_newton_metres("joints.bolt_bending", "Bending of a joint's bolt", *_ids(joints, "bending"))
    if (angle := checks["joints.misalignment"].value) is not None:
        yield uf.Value("joints.misalignment", "Greatest misalignment of a ball joint", angle, "deg")
    yield _caliper_screws(p, corner)
    for arm in ARMS:
        yield from _wishbone(p, corner, arm, judged)
    title = "Stress in the rocker, which is milled in one piece and has no weld"
    yield from judged.by_elements("fe.rocker.weld_throat_stress", title, "fe.rocker.stress")


def _ids(connections: list[str], mode: str, prefix: str = "") -> list[str]:
    return [f"{prefix}connection.{name}.{mode}" for name in connections]


def _caliper_screws(p: WishboneCorner, corner: Corner) -> uf.Check:
    """They are the caliper's, and not among the parts."""
    sizes = corner.part("upright", Upright).sizes
    drag = np.array([(0, case.caliper) for case in corner.layout.duty.cases])
    pads = (-sizes.tie_side * suspension.pad_radius(p.car), 0)
    screw = bolts.Bolt(sizes.caliper.screw, sizes.caliper.thickness, p.joints.grade)
    inputs = [("F", drag.max(), "N"), ("As", screw.thread.stress_area, "mm²")]
    source = "EN 1993-1-8:2005, table 3.4"
    return uf.Check.at_most(
        "upright.caliper_screws",
        "Shear in a caliper screw",
        value=bolts.group_shear(sizes.caliper_holes, drag, pads).max(),
        limit=bolts.shear_resistance(screw).value,
        unit="N",
        method=uf.Method("Fv ≤ αv·fub·As/1.25", inputs, source, "With the pads' moment about the screws"),
    )


def _wishbone(p: WishboneCorner, corner: Corner, arm: str, judged: Judged) -> Iterator[Finding]:
    members = {name: each.part for name, each in corner.components.items() if each.body == arm}
    welds = [each.name for each in corner.connections if each.kind == "weld" and each.parts[0] in members]
    strength = min(part.material.yield_strength(part.ruling_size) for part in members.values())
    allowed = strength / p.wishbones.safety
    inputs = [("fy", strength, "MPa"), ("k", p.wishbones.safety, "")]
    yield from judged.greatest(
        f"fe.{arm}_wishbone.stress",
        f"Stress in the {arm} wishbone",
        *(f"fe.member.{name}.stress" for name in members),
        limit=allowed,
        method=uf.Method("σ·(1 + e) ≤ fy/k", inputs, "By von Mises"),
    )
    yield from judged.greatest(
        f"fe.{arm}_wishbone.weld_toe_stress",
        f"Hot-spot stress at the weld toes of the {arm} wishbone",
        *_ids(welds, "hot_spot", "fe."),
        limit=_WALL_BENDING * allowed,
        method=uf.Method("σhs·(1 + e) ≤ 1.5·fy/k", inputs, "The IIW's hot-spot stress, against our own limit"),
    )
    title = f"Throat stress in the welds of the {arm} wishbone"
    yield from judged.by_elements(f"fe.{arm}_wishbone.weld_throat_stress", title, *_ids(welds, "throat", "fe."))
