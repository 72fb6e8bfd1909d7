"""Bodies on a floor: the floor and its anchors as springs on one mesh, and Underframe's own solution.

An anchor only pulls, on the mean movement of the ring under its washer. It resists that ring's tilt as if its
stiffness were spread over the ring.
"""

from dataclasses import dataclass, replace

import numpy as np

from underframe.model.analyses.analysis import Anchor, Floor, Static
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, Placement, X, Y, Z
from underframe.strength.fe.contact.equilibrium import Statics
from underframe.strength.fe.contact.metal import Metal
from underframe.strength.fe.contact.rings import Rings, rings_on
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Springs, linear, one_way, together
from underframe.strength.fe.meshing.regions import region
from underframe.strength.fe.statics.stresses import nodal_stresses
from underframe.strength.fe.statics.system import Solution, System

_SHEAR_BEDDING = 0.4  # of the bedding, as the shear modulus is of Young's
_PRESSED = 1.5  # washer diameters: the patch of floor under an anchor that holds it sideways


@dataclass(frozen=True, eq=False)
class Floored:
    floor: Floor
    preloads: Array
    metal: Metal
    sole: Skin
    shanks: Springs  # one an anchor
    grips: Springs  # against the washers' tilt, and against sliding under them
    bed: Springs
    loads: Array  # [case, unknown]

    @property
    def springs(self) -> Springs:
        return together([self.shanks, self.grips, self.bed], self.metal.mesh.nodes.size)

    def solved(self, system: System) -> Solution:
        """The tightened state, and then each case. Its forces are those that metal and springs resist together."""
        stiffness = self.metal.stiffness()
        springs = self.springs
        statics = Statics(self.metal, system.basis, springs, stiffness=stiffness)
        shanks = np.arange(len(self.shanks))
        states = [statics.tighten(shanks, self.preloads), *statics.solve(self.loads)]
        if not all(state.is_balanced for state in states):
            raise ComputeError("the contact with the floor did not settle")
        movements = np.array([state.movement.reshape(-1, 3) for state in states])
        forces = np.array([stiffness @ state.movement + state.forces @ springs.rows for state in states])
        return Solution(
            movements,
            nodal_stresses(system, movements),
            forces.reshape(movements.shape),
            tensions=np.array([state.forces[shanks] for state in states]),
        )


def floored_of(system: System, study: Static, floor: Floor) -> Floored:
    mesh = system.mesh
    sole = Skin(mesh, region(system.job, mesh, floor.face).triangles)
    dots = sole.dots
    shanks = []
    grips = []
    is_pressed = np.full(len(dots), False)
    for anchor in system.anchors:
        top = Skin(mesh, region(system.job, mesh, anchor.face).triangles)
        (motion,) = _ring(top, anchor, level=anchor.seat[2], outside=anchor.washer).motions(anchor.seat[2])
        shanks.append(one_way(motion[[2]], anchor.stiffness))
        gyration = np.hypot(anchor.washer, anchor.hole) / 4  # the ring's radius of it
        grips.append(linear(motion[[3, 4]], anchor.stiffness * gyration**2))
        patch = _ring(sole, anchor, level=dots.points[0, 2], outside=_PRESSED * anchor.washer)
        shear = _SHEAR_BEDDING * floor.bedding * patch.areas[patch.is_on]
        grips += [linear(patch.places[patch.is_on].along(way), shear) for way in (X, Y)]
        is_pressed |= anchor.off_axis(dots.points) < _PRESSED * anchor.washer / 2
    bed = one_way(-dots.places.along(Z), floor.bedding * dots.areas)
    never_yields = np.full(len(mesh.elements), np.inf)
    return Floored(
        floor=floor,
        preloads=np.array([anchor.preload for anchor in system.anchors]),
        metal=Metal(mesh, system.property_of("elastic_modulus"), system.property_of("poisson"), never_yields),
        sole=sole,
        shanks=together(shanks, mesh.nodes.size),
        grips=together(grips, mesh.nodes.size),
        bed=replace(bed, assumed=bed.stiffness * is_pressed),
        loads=np.array([system.loading(case)[0] for case in study.cases]),
    )


def _ring(skin: Skin, anchor: Anchor, *, level: float, outside: float) -> Rings:
    centre = np.array([anchor.seat[:2]])
    what = f'the anchor "{anchor.name}"'
    return rings_on(skin, Placement(), centre, level=level, inside=anchor.hole, outside=outside, what=what)
