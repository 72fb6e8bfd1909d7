"""The rocker, and the damper with its spring."""

import math

import underframe as uf
from underframe.assemblies.race_axle.fitting import joints
from underframe.assemblies.race_axle.fitting.joints import Cheeks
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts import tubes, vehicle
from underframe.assemblies.race_axle.parts.rocker import rocker_part
from underframe.provisional import fittings, motions, torsion_bars
from underframe.provisional.motions import as_point, unit


def fit_rocker(a: uf.Assembling, p: Keys, at: Layout, cheeks: Cheeks) -> Cheeks:
    if not at.rocker:
        return {}
    rocker = a.add("rocker", rocker_part(p, at.rocker), at=at.rocker.axes, body="rocker")
    with p.blaming("rocker.bush_material"):
        torsion_bars.bushed_pivot(
            a,
            "rocker-pivot",
            rocker["bore"],
            cheeks=cheeks["rocker_pivot"].pair,
            bush=at.rocker.bush,
            pressure=p.rocker.bush_pressure,
            grade=p.joints.grade,
        )
    fittings.touching(a, ["rocker-pivot-bolt"], [rocker], "its bushes are between them")
    return joints.holes_in(rocker, *at.rocker.eyes)


def fit_damper(a: uf.Assembling, p: Keys, at: Layout, cheeks: Cheeks) -> None:
    """It slides in the linkage, and yet carries whatever the wheel's load puts on it."""
    eyes = {"damper_rod": at.duty.damper_eye, "damper_body": "damper_chassis"}
    top, foot = (at.duty.points[point] for point in eyes.values())
    reach = tubes.reach_of(at.damper_end)
    halves = []
    for (body, point), way in zip(eyes.items(), (unit(foot - top), unit(top - foot)), strict=True):
        name = body.replace("_", "-")
        part = vehicle.damper_half(name, p, at.damper_end, reach=reach, length=math.dist(top, foot))
        halves.append(a.given(name, part, at=uf.Placement.along(at.duty.points[point] + way * reach, way), body=body))
        joints.screw_in(a, halves[-1]["start"], cheeks[point])
    rod, cylinder = halves
    motions.moving(a, uf.slider("damper", cylinder.body, rod.body, as_point(foot), as_point(unit(top - foot))))
    motions.guided(a, "damper", rod, by=cylinder, at=(top + foot) / 2, firmly=True)
    joints.let_roll(a, *(cheeks[point] for point in eyes.values()))
    for point, other in zip(eyes.values(), (cylinder, rod), strict=True):
        fittings.touching(a, [f"{cheeks[point].pivot.name}-rod-end"], [other], "both are the damper's")
    a.note(f"The damper's eyes are taken as rod ends {at.damper_end.name}. Turn spacers to suit your own.")
