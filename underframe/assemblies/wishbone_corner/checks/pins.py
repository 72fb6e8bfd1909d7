"""Each bolt through a ball joint or the rocker: the bolt as a pin, the cheeks that hold it, and what it clamps."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks.worst import greatest, worst
from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.assemblies.wishbone_corner.joints import Cheeks, cheeks_of, end_area
from underframe.assemblies.wishbone_corner.materials import own_yield
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.model.assembly import Placed
from underframe.model.findings.records import Check, Finding, Given, Method
from underframe.model.geometry.placement import Array
from underframe.model.parts.turned import Turned
from underframe.parts.fasteners import BoltPart
from underframe.standards.bolts import Bolt, tightening_torque
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.machine_elements import bolted_joints, bolts

EN = "EN 1993-1-8:2005, tables 3.4 and 3.10"
SHEAR_YIELD = 1 / math.sqrt(3)
_INTERFACES = 6  # between two washers, two cheeks, two spacers and the ball


@dataclass(frozen=True, eq=False)
class _Pin:
    name: str
    placed: Placed  # the bolt
    cheeks: Cheeks
    spacers: tuple[Turned, ...]
    load: Array  # the whole force, for each row
    axial: Array  # the part of it along the bolt

    @property
    def bolt(self) -> Bolt:
        assert isinstance(self.placed.part, BoltPart)
        return self.placed.part.bolt


def findings(p: WishboneCorner, corner: Corner, forces: Forces) -> Iterator[Finding]:
    bush_load = _bush_load(corner, forces)
    pins = [*_through_balls(corner, forces), _through_the_rocker(corner, forces, bush_load)]
    yield from worst(check for pin in pins for check in (*_as_a_pin(p, pin, forces), *_as_a_clamp(p, pin, forces)))
    yield _bushes(p, corner, forces, bush_load)


def _through_balls(corner: Corner, forces: Forces) -> Iterator[_Pin]:
    for name, joint in corner.joints.items():
        kit = name.replace("_", "-")
        force = forces.on_holder(joint.housing, name)
        yield _Pin(
            name=name,
            placed=corner[f"{kit}-bolt"],
            cheeks=joint.cheeks,
            spacers=tuple(corner.part(f"{kit}-spacer-{n}", Turned) for n in (1, 2)),
            load=np.linalg.norm(force, axis=1),
            axial=np.abs(force @ joint.housing.placement.inverse().direction(joint.bolt)),
        )


def _through_the_rocker(corner: Corner, forces: Forces, bush_load: Array) -> _Pin:
    """As if both bushes had the load of the harder-pressed one."""
    axial = np.abs(forces.at(corner["rocker"], "rocker_pivot")[:, 2])
    return _Pin(
        name="rocker_pivot",
        placed=corner["rocker-pivot-bolt"],
        cheeks=cheeks_of(corner.mounts["rocker-bracket"]),
        spacers=(corner.part("rocker-sleeve", Turned),),
        load=np.hypot(2 * bush_load, axial),
        axial=axial,
    )


def _as_a_pin(p: WishboneCorner, pin: _Pin, forces: Forces) -> Iterator[Check]:
    check = partial(greatest, forces=forces)
    bolt = pin.bolt
    d = bolt.thread.diameter
    t = min(pin.cheeks.thickness)
    gap = sum(pin.cheeks.inside)
    nearer = max(pin.cheeks.inside) / gap  # the share of the cheek that is nearer to the ball

    method = Method("F·a ≤ αv·fub·As/1.25", [("a", nearer, ""), ("As", bolt.thread.stress_area, "mm²")], EN)
    title = f"Shear in a bolt: {pin.name}"
    limit = bolts.shear_resistance(bolt)
    shear = check("joints.bolt_shear", title, nearer * pin.load, limit=limit, unit="N", method=method)
    yield shear.covering(pin.placed.name)

    given: list[Given] = [("b", gap, "mm"), ("t", t, "mm"), ("d", d, "mm"), ("fyb", bolt.proof_strength, "MPa")]
    method = Method("F·(b + 2·t)/8 ≤ 1.5·W·fyb, with ball and spacers clamped into one eye", given, EN)
    moment = pin.load * pin_formulas.pin_moment(force=1, cheek=t, eye=gap, gap=0).value / 1000
    limit = pin_formulas.moment_resistance(d, bolt.proof_strength).value / 1000
    bending = check(
        "joints.bolt_bending", f"Bending of a bolt: {pin.name}", moment, limit=limit, unit="N·m", method=method
    )
    yield bending.covering(pin.placed.name)

    proof = pin.cheeks.strength(p)
    edge = pin.cheeks.edge
    given = [("a", nearer, ""), ("t", t, "mm"), ("d", d, "mm"), ("e", edge, "mm"), ("fy", proof, "MPa")]
    limit = min(pin_formulas.bearing_resistance(d, t, proof).value, 2 * t * (edge - d / 2) * SHEAR_YIELD * proof)
    method = Method("F·a ≤ the lesser of 1.5·t·d·fy in bearing and 2·t·(e − d/2)·fy/√3 in tearing out", given)
    yield check("joints.cheek", f"Load on a cheek: {pin.name}", nearer * pin.load, limit=limit, unit="N", method=method)


def _as_a_clamp(p: WishboneCorner, pin: _Pin, forces: Forces) -> Iterator[Check]:
    """The bolt's bending holds only while ball and spacers stay clamped, and do not sink into a cheek."""
    check = partial(greatest, forces=forces)
    spacer = pin.spacers[0]
    area = end_area(spacer)
    gap = sum(pin.cheeks.inside)
    preload = (pin.placed.torque or 0.0) / tightening_torque(pin.bolt, 1.0)

    proof = min(pin.cheeks.strength(p), own_yield(spacer))
    given: list[Given] = [("FM,max", preload, "N"), ("A", area, "mm²"), ("fy", proof, "MPa")]
    method = Method("(FM,max + Fa)/A ≤ fy of the spacer and of the cheek", given)
    title = f"Pressure under a spacer: {pin.name}"
    pressure = check("joints.spacer", title, (preload + pin.axial) / area, limit=proof, unit="MPa", method=method)
    yield pressure.covering(*(each.name for each in pin.spacers))

    # The cheeks are taken as rigid, which overstates the loss.
    stack = spacer.material.elastic_modulus * area / gap
    joint = bolted_joints.JointStiffness(bolted_joints.bolt_stiffness(pin.bolt, gap + sum(pin.cheeks.thickness)), stack)
    settling = bolted_joints.embedding(bearings=2, interfaces=_INTERFACES)
    lost = joint.preload_lost(settling)
    given = [given[0], ("αA", bolts.TIGHTENING_SCATTER, ""), ("fZ", 1000 * settling, "µm"), ("FZ", lost, "N")]
    method = Method("Fa + FZ ≤ FM,max/αA, where FZ = fZ/(1/cS + 1/cP)", given, f"{bolted_joints.VDI}, R4 and R5")
    title = f"Preload needed to keep a joint clamped: {pin.name}"
    least = preload / bolts.TIGHTENING_SCATTER
    yield check("joints.clamp", title, pin.axial + lost, limit=least, unit="N", method=method)


def _bush_load(corner: Corner, forces: Forces) -> Array:
    """On the harder-pressed of the two."""
    rocker = corner["rocker"]
    middle = (corner.part("rocker-bush-1", Turned).length / 2, 0, 0)
    seats = [rocker.placement.inverse().point(corner[f"rocker-bush-{n}"].placement.point(middle)) for n in (1, 2)]
    force = forces.at(rocker, "rocker_pivot")
    moment = forces.felt_by(rocker, lambda each: each.rocker_moment) - np.cross(np.mean(seats, axis=0), force)
    return np.hypot(*force.T[:2]) / 2 + np.hypot(*moment.T[:2]) / math.dist(*seats)


def _bushes(p: WishboneCorner, corner: Corner, forces: Forces, load: Array) -> Check:
    bush = corner.part("rocker-bush-1", Turned)
    d = bush.step("land").diameter
    length = bush.step("outside").length
    given = [("F", load.max(), "N"), ("d", d, "mm"), ("l", length, "mm"), ("Rp0.2", own_yield(bush), "MPa")]
    return greatest(
        "rocker.bush_pressure",
        "Pressure in the rocker's bushes",
        load / (d * length),
        limit=min(p.rocker.bush_pressure, own_yield(bush)),
        unit="MPa",
        method=Method("F/(d·l) ≤ rocker.bush_pressure and Rp0.2", given),
        forces=forces,
    ).covering(bush.name)
