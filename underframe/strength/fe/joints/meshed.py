"""A joint model on one mesh, as metal, constraints, springs and loads that any solver can take."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.metal import Metal
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Slips, Springs, together
from underframe.strength.fe.joints.beads import Fused, beads_of, fused_of
from underframe.strength.fe.joints.bearing import Bearing, bearing_of
from underframe.strength.fe.joints.bolts import Bolted, bolted_of
from underframe.strength.fe.joints.ends import ends_of
from underframe.strength.fe.joints.loading import held_nodes, loads_and_props
from underframe.strength.fe.joints.meshing import body_meshes, scale_of
from underframe.strength.fe.joints.model import Fineness, JointModel, WeldLines
from underframe.strength.fe.joints.pins import Pinned, pinned_of
from underframe.strength.fe.joints.throats import Throat, slips_of
from underframe.strength.fe.meshing.beads import with_beads
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.statics.system import ties_of


@dataclass(frozen=True, eq=False)
class Welded:
    weld: WeldLines
    throats: tuple[Throat, ...]
    fused: Fused | None

    def carried(self, resisted: Array, forces: Mapping[Springs, Array]) -> tuple[Array, Array]:
        """The forces [state, line, 3] on the first body, and the moments. The elements resist [state, node, 3]."""
        pulls = np.zeros((len(resisted), len(self.weld.ends), 3))
        moments = np.zeros(pulls.shape[:2])
        for throat in self.throats:
            pulls -= throat.laid.shares @ resisted[:, throat.leg].sum(axis=2)
        if self.fused:
            for state, own in enumerate(forces[self.fused.springs]):
                pull, moments[state] = self.fused.carried(own)
                pulls[state] += pull
        return pulls, moments


@dataclass(frozen=True, eq=False)
class Meshed:
    """The mesh's solids are the model's bodies, and then the beads. Its last nodes are spare, for holds and throats."""

    model: JointModel
    fineness: Fineness
    metal: Metal
    skins: tuple[Skin, ...]  # of the bodies
    free: Array  # the unknowns that are left
    basis: sparse.csr_array  # gives all unknowns from those
    welded: tuple[Welded, ...]
    bolted: tuple[Bolted, ...]
    pinned: tuple[Pinned, ...]
    bearings: tuple[Bearing, ...]
    slips: Slips  # of the fillets' throats
    props: Springs
    beyond: Springs  # of the tubes that go on past a hold
    loads: Array  # [state, unknown]

    @property
    def mesh(self) -> Mesh:
        return self.metal.mesh

    @property
    def preloads(self) -> Array:
        """Of each bolt of each group."""
        return np.array([each.bolts.preload for each in self.bolted for _ in each.bolts.places])

    @property
    def shanks(self) -> Array:
        """Where each is among all `springs`."""
        return np.concatenate([np.zeros(0, dtype=int), *(self.places[each.shanks] for each in self.bolted)])

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        """Of the elastic metal, on all unknowns."""
        return self.metal.stiffness()

    @cached_property
    def sets(self) -> list[Springs]:
        return [
            *(each.fused.springs for each in self.welded if each.fused),
            *(springs for each in self.bolted for springs in each.sets),
            *(springs for each in self.pinned for springs in each.sets),
            *(each.springs for each in self.bearings),
            self.slips.springs,
            self.props,
            self.beyond,
        ]

    @cached_property
    def springs(self) -> Springs:
        return together(self.sets, self.mesh.nodes.size)

    @cached_property
    def places(self) -> dict[Springs, Array]:
        """Where each set is among all `springs`."""
        ends = np.cumsum([len(each) for each in self.sets])
        return {each: np.arange(end - len(each), end) for each, end in zip(self.sets, ends, strict=True)}

    def by_set(self, values: Array) -> dict[Springs, Array]:
        """Of values [state, spring]."""
        return {each: values[:, own] for each, own in self.places.items()}


def meshed(model: JointModel, fineness: Fineness, solver: str, folder: Path) -> Meshed:
    scale = scale_of(fineness.level)
    meshes = body_meshes(model, fineness, solver, folder)
    apart = [Skin.of(each, 0) for each in meshes]
    laid = [list(beads_of(weld, apart, scale)) for weld in model.welds]
    beads = [each.bead for own in laid for each in own]
    mesh, legs = with_beads(meshes, beads)
    on_first = (leg[0] for leg in legs)
    throats = [
        [Throat(weld, each, next(on_first), model.bodies[weld.bodies[0]].shape.elastic_modulus) for each in own]
        for weld, own in zip(model.welds, laid, strict=True)
    ]
    giving = [hold for hold in model.holds if not hold.is_fast]
    spare = len(mesh.nodes)
    roots = [each.laid.bead.sections[::2, 0] for own in throats for each in own]
    mesh = replace(mesh, nodes=np.vstack([mesh.nodes, *(hold.frame.origin for hold in giving), *roots]))
    ends = ends_of(giving, mesh, spare)
    slipping, slips = slips_of([each for own in throats for each in own], spare + len(giving), mesh.nodes.size)
    metal = _metal(model, mesh, [bead.solids[0] for bead in beads])
    skins = tuple(Skin.of(mesh, index) for index in range(len(meshes)))

    tied, ties = ties_of(beads, mesh, legs)
    free = np.flatnonzero(~tied & ~ends.bound & ~np.repeat(held_nodes(model, mesh), 3))
    welded = tuple(
        Welded(weld, tuple(own), fused_of(weld, mesh, model.bodies[weld.bodies[0]].shape.elastic_modulus, scale))
        for weld, own in zip(model.welds, throats, strict=True)
    )
    # Two connections between the same two bodies share one contact.
    touches = {touch if touch.outline is not None else frozenset(touch.bodies): touch for touch in model.touches}
    loads, props = loads_and_props(model, metal, skins)
    return Meshed(
        model=model,
        fineness=fineness,
        metal=metal,
        skins=skins,
        free=free,
        basis=sparse.csr_array(((ties + slipping) @ ends.following)[:, free]),
        welded=welded,
        bolted=tuple(bolted_of(each, skins) for each in model.bolts),
        pinned=tuple(pinned_of(each, model, skins) for each in model.pins),
        bearings=tuple(bearing_of(each, model, skins) for each in touches.values()),
        slips=slips,
        props=props,
        beyond=ends.springs,
        loads=loads,
    )


def _metal(model: JointModel, mesh: Mesh, under_beads: Sequence[int]) -> Metal:
    """A bead stays elastic, since its throat yields."""
    shapes = [model.bodies[index].shape for index in (*range(len(model.bodies)), *under_beads)]
    strengths = [body.shape.yield_strength for body in model.bodies] + [math.inf] * len(under_beads)
    return Metal(
        mesh,
        elastic_modulus=np.array([shape.elastic_modulus for shape in shapes])[mesh.solids],
        poisson=np.array([shape.poisson for shape in shapes])[mesh.solids],
        yield_strength=np.array(strengths, dtype=float)[mesh.solids],
    )
