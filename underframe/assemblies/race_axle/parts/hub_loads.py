"""The loads on the hub, and what they do to it and to its bearings."""

import math
from dataclasses import dataclass

import numpy as np

import underframe as uf
from underframe import formulas
from underframe.assemblies.race_axle.duty import Duty
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.laps import SLOPE
from underframe.assemblies.race_axle.parts.wheel_end import OUTER_SEAL_ROOM, UNDERCUT, WheelEnd, flange_diameter
from underframe.provisional import bearings, torsion_bars
from underframe.provisional.motions import Array

KNEE = 1e6  # turns
FATIGUE_SAFETY = 1.2
_SEAT_ROUGHNESS = 0.8  # Ra, µm


@dataclass(frozen=True, eq=False)
class HubLoads:
    """A row for each case and position, in the upright's axes."""

    tyre: Array
    moment: Array  # about the wheel centre
    caliper: Array  # the disc's force on it
    disc_level: float

    @property
    def net(self) -> Array:
        return self.tyre - self.caliper

    def tilt_about(self, level: float) -> Array:
        """[row, 2]: the sum of each force across the axis, times its distance outboard of that z."""
        about_centre = self.moment[:, 1::-1] * (1, -1) - self.disc_level * self.caliper[:, :2]
        return about_centre - level * self.net[:, :2]

    def on_bearings(self, centres: tuple[float, float]) -> tuple[Array, Array]:
        """The hub's forces on the inner and the outer one. The thrust is on the one that it pushes to its shoulder."""
        inner, outer = centres
        on_outer = self.tilt_about(inner) / (outer - inner)
        thrust = self.net[:, 2:]
        return np.hstack([self.net[:, :2] - on_outer, thrust.clip(min=0)]), np.hstack([on_outer, thrust.clip(max=0)])


def hub_loads(duty: Duty, at: WheelEnd) -> HubLoads:
    turn = at.axes.matrix[:3, :3]
    return HubLoads(
        tyre=duty.felt("upright", lambda each: each.tyre) @ turn,
        moment=duty.felt("upright", lambda each: each.hub_moment) @ turn,
        caliper=np.outer(duty.of_cases(lambda case: case.caliper), at.caliper.drag),
        disc_level=at.caliper.disc_level,
    )


def static_safety(loads: HubLoads, at: WheelEnd) -> float:
    """s0 of the worse bearing in the worst row. Each pushes the other with its induced thrust."""
    forces = loads.on_bearings(at.centres)
    radial = [np.hypot(*each[:, :2].T) for each in forces]
    induced = [each * bearings.induced_thrust(1, at.bearing.y).value for each in radial]
    outer = loads.net[:, 2]
    thrusts = [np.maximum(induced[0], induced[1] + outer), np.maximum(induced[1], induced[0] - outer)]
    # The load is the greater of two linear sums, so the rows that are worst for each hold the worst of all.
    worst = (
        bearings.static_load(across[row], along[row], at.bearing).value
        for across, along in zip(radial, thrusts, strict=True)
        for row in (across.argmax(), (across / 2 + at.bearing.y0 * along).argmax())
    )
    return at.bearing.static_rating / max(worst)


def hub_bending(loads: HubLoads, at: WheelEnd) -> Array:
    """The nominal stress at the shoulder that the outer bearing stands against."""
    moments = np.linalg.norm(loads.tilt_about(at.end - OUTER_SEAL_ROOM), axis=1)
    return moments / formulas.bending_modulus(at.bearing.bore, at.hub_bore)


def lap_stress(duty: Duty, at: WheelEnd) -> float:
    """The amplitude there that does the laps' damage in KNEE turns. The hub bends once each way in every turn."""
    amplitudes = hub_bending(hub_loads(duty.on_the_laps, at), at)
    turns = np.array([block.turns for block in duty.laps])
    return float((turns @ amplitudes**SLOPE / KNEE) ** (1 / SLOPE))


def hub_shoulder(p: Keys, at: WheelEnd) -> torsion_bars.Notch:
    blank = uf.Turned(
        name="hub",
        material=p.material("bearings.hub_material"),
        outside=(uf.Step(at.end - at.start, flange_diameter(p)),),
    )
    blend = uf.Step(UNDERCUT, at.bearing.bore, to=at.seal[0], radius=UNDERCUT, roughness=_SEAT_ROUGHNESS)
    return torsion_bars.Notch.at_blend(blank, blend)


def stud_pull(p: Keys, loads: HubLoads, at: WheelEnd) -> Array:
    """On the worst stud, with the wheel tilting about the axis."""
    tilt = np.linalg.norm(loads.moment[:, 1::-1] * (1, -1) - at.wheel_face * loads.tyre[:, :2], axis=1)
    return (4 * tilt / p.rim.pitch_circle + np.abs(loads.tyre[:, 2])) / p.rim.studs


def flange_modulus(p: Keys, land: float, thickness: float) -> float:
    """Each stud bends its share of the flange's root. This is that share's modulus over the stud's lever."""
    return math.pi * land / p.rim.studs * thickness**2 / 6 / ((p.rim.pitch_circle - land) / 2)
