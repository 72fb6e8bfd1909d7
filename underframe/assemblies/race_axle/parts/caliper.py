"""The brake caliper's place on the upright, and the screws and the lug that hold it, in the upright's axes."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.duty import Duty
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts.forks import NOTCH, Fork, allowed_stress, upright_axes
from underframe.assemblies.race_axle.parts.pivots import USED
from underframe.provisional import ShapeError, Thread, bolts, suspension
from underframe.provisional.motions import Array

_SCREWS = ("M6", "M8", "M10", "M12", "M14", "M16")
_BOSS = 1.1  # screw diameters
_LEAST_LUG = 2.0  # diameters
_LUG_TWIST = 21.0  # on M/(b·t²): the von Mises stress of a twisted flat, where the taper thins it
_LUG_STEP = 3.0  # mm from the arms' inboard face to the lug's, at the least
_SPACING = 0.8  # of the screws' radius


@dataclass(frozen=True, eq=False, kw_only=True)
class Caliper:
    angle: float  # of its middle, in radians from x
    screw: Thread
    radius: float  # of its screws
    spacing: float
    lug: float  # thickness
    lug_back: float  # z of the lug's outboard face
    pad_radius: float
    disc_level: float  # z of the disc's middle

    @property
    def boss(self) -> float:
        return _boss(self.screw)

    @property
    def half_angle(self) -> float:
        """From its middle to each screw."""
        return math.asin(self.spacing / 2 / self.radius)

    @property
    def holes(self) -> list[complex]:
        return [cmath.rect(self.radius, self.angle + way * self.half_angle) for way in (-1, 1)]

    @property
    def lug_face(self) -> float:
        """It is screwed to this from inboard."""
        return self.lug_back - self.lug

    @property
    def pads(self) -> Array:
        """Where it grips the disc."""
        place = cmath.rect(self.pad_radius, self.angle)
        return np.array([place.real, place.imag, self.disc_level])

    @property
    def drag(self) -> Array:
        """The way that the disc pulls it."""
        return np.array([-math.sin(self.angle), math.cos(self.angle), 0])

    def screw_forces(self, drag: float) -> tuple[float, float]:
        """The shear and the pull on the worse screw. The pads lie beyond the screws, and beside the lug."""
        holes = [(hole.real, hole.imag) for hole in self.holes]
        shear = bolts.group_shear(holes, drag * self.drag[:2], self.pads[:2]).max()
        return float(shear), drag * (self.disc_level - self.lug_face) / self.spacing

    def screw_use(self, drag: float, grade: str) -> float:
        screw = bolts.Bolt(self.screw, self.lug, grade, "socket")
        shear, pull = self.screw_forces(drag)
        in_shear = bolts.shear_resistance(screw).value
        return bolts.shear_with_tension(shear, in_shear, pull, bolts.tension_resistance(screw).value).value


def _boss(screw: Thread) -> float:
    return math.ceil(_BOSS * screw.diameter)


def caliper_of(
    p: Keys, duty: Duty, forks: Sequence[Fork], *, barrel: float, arms: tuple[float, float], disc_level: float
) -> Caliper:
    """On the least screws that serve. `barrel` is a radius, and `arms` has the z of their two faces."""
    drag = max(case.caliper for case in duty.cases)
    allowed = allowed_stress(p, duty)
    inboard, outboard = arms
    with p.blaming("brake.screw"):
        threads = [uf.thread(name) for name in ([p.brake.screw] if p.brake.screw else _SCREWS)]
    for screw in threads:
        boss = _boss(screw)
        radius = p.brake.lug_radius or max(math.floor(p.car.disc_inner_diameter / 2) - boss - 1, barrel + boss + 1)
        spacing = min(p.brake.lug_spacing or round(_SPACING * radius), 2 * radius)
        thin = Caliper(
            angle=_widest_gap(upright_axes(duty), forks),
            screw=screw,
            radius=radius,
            spacing=spacing,
            lug=math.ceil(_LEAST_LUG * screw.diameter),
            lug_back=outboard,
            pad_radius=suspension.pad_radius(p.car),
            disc_level=disc_level,
        )
        _, pull = thin.screw_forces(drag)
        bent = math.sqrt(6 * NOTCH * pull * max(radius - barrel, 0) / (spacing / 2 * allowed))
        twisted = math.sqrt(_LUG_TWIST * pull * spacing / ((spacing + 2 * boss) * allowed))
        needed = max(thin.lug, math.ceil(bent), math.ceil(twisted))
        caliper = replace(thin, lug=min(needed, outboard - inboard - _LUG_STEP))
        if caliper.screw_use(drag, p.joints.grade) <= USED:
            break
    return caliper


def _widest_gap(axes: uf.Placement, forks: Sequence[Fork]) -> float:
    angles = np.sort([cmath.phase(complex(*axes.local(fork.pivot.centre)[:2])) for fork in forks])
    gaps = np.diff(angles, append=angles[0] + math.tau)
    return math.radians(round(math.degrees(angles[gaps.argmax()] + gaps.max() / 2)))


def require_room(p: Keys, caliper: Caliper, barrel: float) -> None:
    with p.blaming("brake.lug_radius", "brake.lug_spacing", "car.disc_inner_diameter", "car.disc_diameter"):
        if caliper.radius < barrel + caliper.boss:
            raise ShapeError(f"the caliper's screws need a radius of {barrel + caliper.boss:g} mm, to pass the barrel.")
        if caliper.spacing > math.sqrt(2) * caliper.radius:
            raise ShapeError("the caliper's screws are more than a quarter of a turn apart.")
        if caliper.radius + caliper.boss > p.car.disc_diameter / 2:
            raise ShapeError("the caliper's screws lie beyond the disc's edge. Take a larger disc.")
