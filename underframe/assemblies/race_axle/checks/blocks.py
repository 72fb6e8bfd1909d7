"""The small milled parts, by their weakest sections. The connections' proof solves them as solids too."""

from collections.abc import Iterator, Sequence

import numpy as np

import underframe as uf
from underframe.assemblies.race_axle.assembly import Axle
from underframe.assemblies.race_axle.duty import Duty
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts.ears import Ears
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.assemblies.race_axle.parts.rod_mounts import Bridge, Gussets
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.provisional import Finding
from underframe.provisional.motions import Array


def findings(p: Keys, axle: Axle) -> Iterator[Finding]:
    at = axle.layout
    for tab in (each for each in at.tabs if each.screws):
        floor = tab.axes @ uf.Placement.at((sum(tab.feet) / 2, 0, tab.base))
        stresses = _in_two_cheeks(at.duty, tab.pivots, floor, width=tab.feet[1] - tab.feet[0])
        yield _check(p, axle, tab.name, "cheeks", stresses)
    if isinstance(at.rod_mount, Bridge):
        pivot = at.rod_mount.pivot
        sleeve = at.wishbones[pivot.holder].section.width / 2
        floor = at.rod_mount.axes @ uf.Placement.at((sleeve, 0, 0), z=(1, 0, 0), x=(0, 1, 0))
        yield _check(p, axle, "rod-saddle", "cheeks", _in_two_cheeks(at.duty, [pivot], floor, width=2 * pivot.nose))
    if isinstance(at.rod_mount, Ears):
        yield _check(p, axle, f"{at.rod_mount.pivot.holder}-cup", "ears", at.rod_mount.stresses(at.duty))
    for arm, wishbone in at.wishbones.items():
        has_a_rod = isinstance(at.rod_mount, Gussets | Ears) and at.rod_mount.pivot.holder == arm
        yield _check(p, axle, f"{arm}-cup", "neck", _in_the_neck(at.duty, wishbone, has_a_rod=has_a_rod))


def _in_two_cheeks(duty: Duty, held: Sequence[Pivot], floor: uf.Placement, *, width: float) -> Array:
    """Each takes half, as a cantilever from the slot's `floor`, whose y is along the bolts."""
    thickness = held[0].cheek
    stresses = []
    for pivot in held:
        x, _, z = floor.local(pivot.centre)
        across, thrust, pull = (duty.on_cheeks(pivot.point) @ floor.matrix[:3, :3] / 2).T
        bending = np.abs(across * z - pull * x) / width + np.abs(thrust * z) / thickness
        stresses.append((np.abs(pull) + 6 * bending) / (width * thickness))
    return np.sum(stresses, axis=0)


def _in_the_neck(duty: Duty, wishbone: Wishbone, *, has_a_rod: bool) -> Array:
    """It is bent from the ball as far as a rod stands on it, or else as far as its flange."""
    rod = wishbone.axes.local(duty.points["pushrod_outer"])[0]
    lever = min(rod, wishbone.back) if has_a_rod else wishbone.back
    width = 2 * np.interp(lever, [0, wishbone.back], [wishbone.eye.radius, wishbone.half_width])
    thickness = 2 * wishbone.neck
    pull, across, thrust = np.abs(duty.on(wishbone.arm, f"{wishbone.arm}_outer") @ wishbone.axes.matrix[:3, :3]).T
    return (pull + 6 * lever * (across / width + thrust / thickness)) / (width * thickness)


def _check(p: Keys, axle: Axle, name: str, section: str, stresses: Array) -> uf.Check:
    part = next(each for each in axle.quantities() if each.name == name)
    remark = axle.layout.duty.describe(int(stresses.argmax()))
    return uf.Check.at_most(
        f"block.{name}.{section}",
        f"Stress in the {section} of {name}",
        value=float(stresses.max()),
        limit=part.material.yield_strength(part.ruling_size) / p.upright.safety,
        unit="MPa",
        method=uf.Method("N/(b·t) + 6·M1/(t·b²) + 6·M2/(b·t²) ≤ Re/k", [("k", p.upright.safety, "")], remark=remark),
    ).covering(name)
