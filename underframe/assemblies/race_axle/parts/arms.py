"""The sizes of the upright's arms. Each is two ribs from the barrel, and a post from their tips to a fork."""

import math
from bisect import bisect
from dataclasses import dataclass

import numpy as np

from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts.forks import NOTCH, Fork, allowed_stress, upright_axes
from underframe.provisional.motions import Array, unit

AIM = 0.8  # share of the barrel's radius that a rib is aimed at
LEDGE = 2.5  # mm of an arm round the post on it
_LEAST_RIB = 5.0
_STOUTEST_RIB = 0.45  # of its depth. Beyond that, a deeper one is lighter
_LEAST_DEPTH = 24.0
_DEEPEST = 250
_DEPTH = 0.24  # of its length, at the least
_EMBEDDED = 3.5  # mm of a post in its arm
_STEP = 0.5  # mm


@dataclass(frozen=True, eq=False, kw_only=True)
class Arm:
    fork: Fork
    length: float  # of its post, from the bolt
    half_width: float  # of that at its root
    corners: tuple[complex, ...]  # of the block that it stands on
    rib: float  # thickness
    tip: float  # the depth that its ribs need there
    is_inside_the_rim: bool  # the bottom of its fork's slot is
    stress: float  # the greatest in its fork, its post and its ribs, by beam formulas


@dataclass(frozen=True, eq=False, kw_only=True)
class _RibLoads:
    """On each of the two, a row for each case and position."""

    at_the_tip: Array  # moments
    at_the_root: Array
    pull: Array
    depth: float

    def stress(self, thickness: float) -> float:
        in_the_root = most(6 * self.at_the_root / self.depth + self.pull)
        return NOTCH * max(in_the_root, most(6 * self.at_the_tip / self.depth)) / (self.depth * thickness)


def _rib_loads(duty: Duty, fork: Fork, *, barrel: float, start: float, depth: float) -> _RibLoads:
    """The two ribs share the bending, and carry the twist by bending against each other."""
    axes = upright_axes(duty)
    centre = axes.local(fork.pivot.centre)
    outwards = unit(centre * (1, 1, 0))
    forces = duty.on_cheeks(fork.pivot.point) @ axes.matrix[:3, :3]
    radial = np.abs(forces @ outwards)
    tangential = np.abs(np.cross(outwards, forces)[:, 2])
    axial = np.abs(forces[:, 2])
    overhang = start + depth / 2 - centre[2]
    span = max(math.hypot(*centre[:2]) - AIM * barrel / 2, 0)
    base = 2 * AIM * barrel
    return _RibLoads(
        at_the_tip=(radial + tangential) * overhang / 2,
        at_the_root=(axial * span + radial * overhang) / 2 + tangential * overhang * span / base,
        pull=radial / 2 + tangential * span / base,
        depth=depth,
    )


def _thickest_rib(fork: Fork) -> float:
    return min(fork.half_width + LEDGE, fork.pivot.grip)


def _outermost(duty: Duty, fork: Fork) -> float:
    """Its greatest radius from the wheel's axis, at the bottom of its slot."""
    floor = upright_axes(duty).local(fork.floor)
    return float(np.hypot(*floor[:, :2].T).max())


def depth_for(p: Keys, duty: Duty, fork: Fork, *, barrel: float, start: float) -> float:
    """The least along the wheel's axis, for an arm whose inboard face is at that z."""
    reach = _outermost(duty, fork) - barrel
    allowed = allowed_stress(p, duty)

    def serves(depth: float) -> bool:
        loads = _rib_loads(duty, fork, barrel=barrel, start=start, depth=depth)
        return loads.stress(min(_STOUTEST_RIB * depth, _thickest_rib(fork))) <= allowed

    least = math.ceil(max(_LEAST_DEPTH, _DEPTH * reach))
    return least + bisect(range(least, _DEEPEST), False, key=serves)


def arm_of(p: Keys, duty: Duty, fork: Fork, *, barrel: float, faces: tuple[float, float]) -> Arm:
    """`barrel` is a radius, and `faces` has the z of the arms' two."""
    start, end = faces
    axes = upright_axes(duty)
    allowed = allowed_stress(p, duty)
    forces = duty.on_cheeks(fork.pivot.point)
    way_out = np.array(axes.inverse().direction(fork.axes.direction((1, 0, 0))))
    rise = -way_out[2]
    lowest = axes.local(fork.section(0, fork.half_width))[:, 2].min()
    length = (start + _EMBEDDED - lowest) / rise
    _, across, along_bolt = np.abs(forces @ fork.axes.matrix[:3, :3]).T
    height = fork.pivot.grip

    def in_the_post(width: float) -> float:
        return NOTCH * most(6 * length * (across / width + along_bolt / height)) / (width * height)

    half_width = fork.half_width
    while in_the_post(2 * half_width) > allowed:
        half_width += 1
    root = axes.local(fork.section(length, half_width))
    entry = root + np.outer(root[:, 2] - start, way_out) / rise

    loads = _rib_loads(duty, fork, barrel=barrel, start=start, depth=end - start)
    rib = _STEP * math.ceil(max(loads.stress(1) / allowed, _LEAST_RIB) / _STEP)
    return Arm(
        fork=fork,
        length=length,
        half_width=half_width,
        corners=tuple(complex(x, y) for x, y, _ in ((root + entry) / 2).round(1)),
        rib=rib,
        tip=math.sqrt(6 * NOTCH * most(loads.at_the_tip) / (rib * allowed)),
        is_inside_the_rim=_outermost(duty, fork) + p.clearance.minimum < p.rim.inside_diameter / 2,
        stress=max(fork.stress(forces), in_the_post(2 * half_width), loads.stress(rib)),
    )
