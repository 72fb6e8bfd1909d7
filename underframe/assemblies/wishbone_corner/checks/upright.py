"""The upright by hand: its mass, its room in the turning wheel, the cutter's way to it, and what is screwed to it."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.model.findings.records import Check, Finding, Method, Note, Value
from underframe.model.geometry.placement import Z
from underframe.standards.bolts import Bolt
from underframe.strength.machine_elements import bolts
from underframe.suspension.loads.car import pad_radius

_TURNING = ("rim", "tyre", "brake-disc")
_WITH_THE_WHEEL = ("hub",)
_NEAR = 40.0  # mm: parts that are further from the wheel than this are not measured


def findings(p: WishboneCorner, corner: Corner, forces: Forces) -> Iterator[Finding]:
    from underframe.solids.machining import out_of_reach
    from underframe.solids.solid import mass_of, solid_of

    placed = corner["upright"]
    part = corner.part("upright", Upright)
    s = part.sizes
    centre = placed.placement.inverse().point(corner.hardpoints.wheel_centre)
    yield Value("upright.mass", "Mass of the upright", mass_of(part), "kg")
    yield Value("upright.offset", "Its outer face, inboard of the wheel centre", centre[2] - s.height, "mm")
    blocked = [cut.name or "a bore" for cut in out_of_reach(solid_of(part), part.cuts)]
    method = Method(
        "each pocket and hole, drawn straight out of the part, against the finished solid", remark="; ".join(blocked)
    )
    yield Check.at_most(
        "upright.reach",
        "Cuts in the upright that no tool can reach",
        value=len(blocked),
        limit=0,
        unit="",
        method=method,
    )
    yield _in_the_wheel(p, corner)

    drag = np.array([(0, case.caliper) for case in forces.cases])
    shear = bolts.group_shear(s.caliper_holes, drag, (-s.tie_side * pad_radius(p.car), 0)).max()
    screw = Bolt(s.caliper.screw, s.caliper.thickness, p.joints.grade)
    given = [("F", drag.max(), "N"), ("As", screw.thread.stress_area, "mm²")]
    method = Method(
        "Fv ≤ αv·fub·As/1.25", given, "EN 1993-1-8:2005, table 3.4", "With the pads' moment about the screws"
    )
    title = "Shear in a caliper screw"
    yield Check.at_most(
        "upright.caliper_screws", title, value=shear, limit=bolts.shear_resistance(screw), unit="N", method=method
    )

    tyre = forces.felt_by(placed, lambda each: each.tyre)
    middle = s.bores.inner_seat + s.bores.spacing / 2
    moment = forces.felt_by(placed, lambda each: each.hub_moment) + np.cross(np.multiply(Z, centre[2] - middle), tyre)
    yield Value(
        "bearings.moment", "Greatest tilting moment on the wheel bearings", np.hypot(*moment.T[:2]).max() / 1000, "N·m"
    )
    yield Value("bearings.axial", "Greatest axial force on them", np.abs(tyre[:, 2]).max(), "N")
    yield Note(
        "The wheel bearings' ratings, the hub and the gearbox are not checked. Give bearings.moment and bearings.axial "
        "to the bearings' maker: thin bearings this close together may need a wider contact angle or more spacing."
    )


def _in_the_wheel(p: WishboneCorner, corner: Corner) -> Check:
    """The wheel and the disc spin past parts that steer with them, which the sweep takes for one body."""
    from underframe.kinematics.clearance.colliders import MESH_ERROR, colliders_of, mesh_distance, near_pairs

    steered = (each for each in corner.placed if each.body == "upright" and each.name not in _WITH_THE_WHEEL)
    closest = (math.inf, "", "")
    for gap, first, second in near_pairs([collider for each in steered for collider in colliders_of(each)], _NEAR):
        if (first.name in _TURNING) != (second.name in _TURNING) and gap < closest[0]:
            closest = min(closest, (mesh_distance(first.posed(), second.posed()), first.name, second.name))
    distance, *names = closest
    method = Method(
        "least distance from the rim, the tyre and the disc to anything on the upright",
        [("error of the meshes", MESH_ERROR, "mm")],
        "Measured on the solids",
    )
    title = f"Clearance in the wheel, between {' and '.join(names)}"
    return Check.at_least(
        "clearance.wheel",
        title,
        value=max(distance - MESH_ERROR, 0),
        limit=p.clearance.minimum,
        unit="mm",
        method=method,
    )
