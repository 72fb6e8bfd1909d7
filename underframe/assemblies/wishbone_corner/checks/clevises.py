"""Each clevis that is screwed on: its cheeks as cantilevers, its screws, and their tapped holes."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks.pins import EN, SHEAR_YIELD
from underframe.assemblies.wishbone_corner.checks.worst import greatest, worst
from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.assemblies.wishbone_corner.joints import Mount
from underframe.assemblies.wishbone_corner.materials import own_yield
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.model.findings.records import Check, Finding, Given, Method, Note
from underframe.model.geometry.placement import Array
from underframe.parts.ball_joints import SOFT_PRELOAD
from underframe.standards.bolts import assembly_preload
from underframe.strength.machine_elements import bolts

STRIPPING = 0.7  # share of a tapped hole's wall that its thread shears through
_COMBINED = 1.4  # on the resistance to tension, beside shear


def findings(p: WishboneCorner, corner: Corner, forces: Forces) -> Iterator[Finding]:
    checks = []
    for name, mount in corner.mounts.items():
        force = _force_on(name, mount, forces)
        checks += [_cheeks(p, mount, force, forces), *_screws(corner, mount, force, forces)]
    yield from worst(checks)
    yield Note(f"The chassis under the tabs is not checked. Its {p.tabs.wall:g} mm must bear their screws' preload.")


def _force_on(name: str, mount: Mount, forces: Forces) -> Array:
    """In its own axes: away from its base, across it, and along its bolt."""
    if name == "rocker-bracket":
        return -forces.at(mount.placed, "rocker_pivot", "rocker")
    point = "upper_outer" if name == "upper-clevis" else name.removesuffix("-tab").replace("-", "_")
    return forces.on_holder(mount.placed, point)


def _cheeks(p: WishboneCorner, mount: Mount, force: Array, forces: Forces) -> Check:
    fork = mount.fork
    pull, across, along = np.abs(force.T) / 2
    area = fork.width * fork.cheek
    stress = (pull + 6 * fork.throat * (across / fork.width + along / fork.cheek)) / area
    proof = own_yield(mount.placed.part)
    given: list[Given] = [("b", fork.width, "mm"), ("t", fork.cheek, "mm"), ("l", fork.throat, "mm")]
    given += [("Rp0.2", proof, "MPa"), ("k", p.upright.safety, "")]
    remark = "At the bottom of the slot. The bolt makes both cheeks share the load"
    return greatest(
        "clevis.cheek_stress",
        f"Stress in the cheeks: {mount.placed.name}",
        stress,
        limit=proof / p.upright.safety,
        unit="MPa",
        method=Method("(Fx + 6·l·(Fy/b + Fz/t))/(2·b·t) ≤ Rp0.2/k", given, "Beam theory", remark),
        forces=forces,
    ).covering(mount.placed.part.name)


def _screws(corner: Corner, mount: Mount, force: Array, forces: Forces) -> Iterator[Check]:
    fork = mount.fork
    screw = mount.screw
    name = mount.placed.name
    pull = force[:, 0].clip(min=0)
    across, along = np.abs(force.T[1:])
    tension = pull / 2 + fork.standoff * (2 * across / (fork.width + fork.spacing) + along / fork.height)
    shear = np.hypot(across, along) / 2
    used = tension / bolts.tension_resistance(screw)
    used = np.maximum(used, shear / bolts.shear_resistance(screw) + used / _COMBINED)
    row = int(used.argmax())
    given: list[Given] = [("Ft", tension[row], "N"), ("Fv", shear[row], "N")]
    remark = f"The clevis tips about the edges of its base, and friction is not counted. {forces.describe(row)}"
    method = Method("the greater of Ft/Ft,Rd and Fv/Fv,Rd + Ft/(1.4·Ft,Rd) ≤ 1", given, EN, remark)
    screws = Check.at_most(
        "clevis.screws", f"Load on the screws: {name}", value=used[row], limit=1, unit="", method=method
    )
    yield screws.covering(f"{name}-1-bolt", f"{name}-2-bolt")

    tip = mount.placed.placement.inverse().point(corner[f"{name}-1-bolt"].placement.point((screw.length, 0, 0)))
    engaged = min(tip[0] + fork.standoff, fork.base)
    proof = own_yield(mount.placed.part)
    limit = STRIPPING * math.pi * screw.thread.diameter * max(engaged, 0) * SHEAR_YIELD * proof
    load = max(float(tension.max()), SOFT_PRELOAD * assembly_preload(screw))
    given = [("d", screw.thread.diameter, "mm"), ("l", engaged, "mm"), ("fy", proof, "MPa")]
    method = Method(f"the greater of preload and tension ≤ {STRIPPING:g}·π·d·l·fy/√3", given)
    yield Check.at_most(
        "clevis.thread", f"Stripping of a tapped hole: {name}", value=load, limit=limit, unit="N", method=method
    )
