"""Each ball joint's misalignment, load and shank. A check shows its worst joint."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks.worst import greatest, worst
from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.assemblies.wishbone_corner.joints import BallJoint
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.kinematics.suspension.wishbones import misalignment
from underframe.model.findings.records import Chart, Check, Curve, Finding, Given, Heading, Listing, Method, Note, Value
from underframe.model.geometry.placement import Array, Z
from underframe.model.motion.sweep import Sweep
from underframe.parts.ball_joints import RodEnd
from underframe.strength.beams import shafts

_CHARTED = 5  # joints


def findings(p: WishboneCorner, corner: Corner, forces: Forces) -> Iterator[Finding]:
    checks = []
    rows = []
    for joint in corner.joints.values():
        own = list(_joint(p, joint, forces))
        checks += own
        rows.append((joint.name, joint.size.thread.name, *(check.value for check in own[:3]), _rating(p, joint)))
    yield Heading("Ball joints", "The greatest of each, in all limit cases over all of bump and steer.")
    columns = ("joint", "bolt", "misalignment, deg", "radial, N", "axial, N", "radial rating, N")
    yield Listing("Rod ends and bearings", columns, rows)
    yield _chart(p, corner, forces.sweep)
    yield Note("Sizes and ratings of rod ends differ between makers. Put those of the ones you buy under [joints].")
    yield Heading("")
    checks = worst(checks)
    angle = next(check for check in checks if check.id == "joints.misalignment")
    yield Value("joints.misalignment", "Greatest misalignment of a ball joint", angle.value or 0.0, "deg")
    yield from checks


def _angles(joint: BallJoint, sweep: Sweep) -> Array:
    return misalignment(sweep, joint.holder, joint.bolt, joint.housing.body, joint.housing.placement.direction(Z))


def _chart(p: WishboneCorner, corner: Corner, sweep: Sweep) -> Chart:
    bump = np.unique(sweep.positions[:, 0]).tolist()
    most = {name: _angles(joint, sweep).reshape(len(bump), -1).max(axis=1) for name, joint in corner.joints.items()}
    shown = sorted(most, key=lambda name: -most[name].max())[:_CHARTED]
    curves = [Curve(name, bump, most[name].tolist()) for name in shown]
    curves.append(Curve("rated", (bump[0], bump[-1]), (p.joints.misalignment,) * 2, "dashed"))
    return Chart("Misalignment, at the worst position of the rack", "bump, mm", "deg", curves)


def _rating(p: WishboneCorner, joint: BallJoint) -> float:
    return float(p.value(f"joints.rating_{joint.size.thread.name.lower()}"))


def _joint(p: WishboneCorner, joint: BallJoint, forces: Forces) -> Iterator[Check]:
    keys = p.joints
    name = joint.name
    angles = _angles(joint, forces.sweep)
    remark = f"Worst at {forces.sweep.describe(int(angles.argmax()))}"
    method = Method("angle between the bolt and the housing's axis ≤ joints.misalignment", remark=remark)
    yield Check.at_most(
        "joints.misalignment",
        f"Misalignment: {name}",
        value=angles.max(),
        limit=keys.misalignment,
        unit="deg",
        method=method,
    )

    check = partial(greatest, forces=forces)
    force = forces.on_holder(joint.housing, name)
    rating: list[Given] = [("C0", _rating(p, joint), "N"), ("k", keys.safety, "")]
    allowed = _rating(p, joint) / keys.safety
    radial = np.hypot(*force.T[:2])
    method = Method("Fr ≤ C0/k", rating)
    yield check("joints.radial_load", f"Radial load: {name}", radial, limit=allowed, unit="N", method=method)
    method = Method("Fa ≤ s·C0/k", [*rating, ("s", keys.axial_share, "")])
    limit = keys.axial_share * allowed
    yield check("joints.axial_load", f"Axial load: {name}", np.abs(force[:, 2]), limit=limit, unit="N", method=method)

    if isinstance(end := joint.housing.part, RodEnd) and not joint.housing.context:
        section = (end.shank.root_diameter, end.hollow)
        # A rod that is free at both ends carries no force across itself.
        stress = np.abs(force[:, 0]) / shafts.area(*section)
        stress += np.hypot(*force.T[1:]) * end.reach / shafts.bending_modulus(*section)
        proof = end.material.in_form("round").yield_strength(end.shank.diameter)
        given = [("d3", section[0], "mm"), ("l", end.reach, "mm"), ("Rp0.2", proof, "MPa"), rating[1]]
        remark = f"The rod end is taken to be of {end.material.name}"
        method = Method("N/A + V·l/W ≤ Rp0.2/k, at the thread's root", given, remark=remark)
        title = f"Stress in a rod end's shank: {name}"
        shank = check("joints.shank", title, stress, limit=proof / keys.safety, unit="MPa", method=method)
        yield shank.covering(joint.housing.name)
