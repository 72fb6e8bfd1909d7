"""A pin on the meshes: it bears on each bore once their play is taken up, and the eye's thrust goes to a cheek."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.places import evenly
from underframe.strength.fe.contact.skin import Dots, Skin
from underframe.strength.fe.contact.springs import Springs, linear, one_way, steadying, together
from underframe.strength.fe.contact.touching import Pairs, bedding
from underframe.strength.fe.joints.model import Bore, JointModel, Pin

_ON_THE_BORE = 0.03  # of its radius
_TOUCHING = 0.05  # share of a bore that is assumed to bear, though all round it
_INWARDS = -0.95  # cosine between a bore's normal and its radius


@dataclass(frozen=True, eq=False)
class Pinned:
    pin: Pin
    bores: tuple[Pairs, ...]  # each bore's points, and the pin's
    contact: Springs
    thrust: Springs
    steady: Springs  # against the turning of the hinge, and the pin's own spinning and sliding
    keyed: Springs  # against those two in a test, where a pressed pin would spin as a strut buckles

    @property
    def sets(self) -> list[Springs]:
        return [self.contact, self.thrust, self.steady, self.keyed]

    @property
    def areas(self) -> Array:
        return np.concatenate([each.own.areas for each in self.bores])


def pinned_of(pin: Pin, model: JointModel, skins: Sequence[Skin]) -> Pinned:
    size = skins[0].mesh.nodes.size
    modulus = min(model.bodies[body].shape.elastic_modulus for body in (pin.body, *(each.body for each in pin.bores)))
    bores = [_pairs(pin, bore, skins) for bore in pin.bores]
    contact = []
    for bore, pairs in zip(pin.bores, bores, strict=True):
        flexibility = 1 / bedding(modulus, np.maximum(pairs.own.sizes, pairs.other.sizes)) + bore.flexibility
        springs = one_way(pairs.rows, pairs.own.areas / flexibility, slack=pairs.gaps)
        contact.append(replace(springs, assumed=_TOUCHING * springs.stiffness))

    none = together([], size)
    if all(bore.is_eye for bore in pin.bores):  # a spigot, whose block is held by its own connections
        return Pinned(pin, tuple(bores), together(contact, size), thrust=none, steady=none, keyed=none)

    motions = [_along_and_about(pin, pairs.own) for pairs in bores]
    eyes = [motion for bore, motion in zip(pin.bores, motions, strict=True) if bore.is_eye]
    eye = sparse.csr_array(sum(eyes) / len(eyes))
    cheeks = [(bore, motion) for bore, motion in zip(pin.bores, motions, strict=True) if not bore.is_eye]
    stiffness = modulus * pin.diameter
    senses = [1 if bore.start > pin.middle else -1 for bore, _ in cheeks]
    if len(set(senses)) > 1:
        pushed = [sense * (eye - motion)[[0]] for sense, (_, motion) in zip(senses, cheeks, strict=True)]
        thrust = one_way(sparse.csr_array(sparse.vstack(pushed)), stiffness)
    else:  # the head and the retainer hold the eye
        thrust = linear((eye - cheeks[0][1])[[0]], stiffness)
    own = _along_and_about(pin, skins[pin.body].dots)
    in_the_cheek = sparse.csr_array(own - cheeks[0][1])
    hinge = sparse.csr_array((eye - cheeks[0][1])[[1]])
    holding = stiffness * np.array([1, pin.diameter**2])
    steady = [steadying(hinge, holding[1])]
    if not model.test:
        steady.insert(0, steadying(in_the_cheek, holding))
    keyed = linear(in_the_cheek, holding) if model.test else none
    return Pinned(pin, tuple(bores), together(contact, size), thrust=thrust, steady=together(steady, size), keyed=keyed)


def shifts_in_the_bores(pinned: Pinned) -> sparse.csr_array:
    """Two rows for each bore: how far the pin has moved across it."""
    rows = []
    for pairs in pinned.bores:
        few = evenly(len(pairs.own))
        mean = sparse.csr_array(np.full((1, len(few)), 1 / len(few)))
        for way in pinned.pin.placement.matrix[:3, :2].T:
            rows.append(mean @ (pairs.other.places[few].along(way) - pairs.own.places[few].along(way)))
    return sparse.csr_array(sparse.vstack(rows))


def _pairs(pin: Pin, bore: Bore, skins: Sequence[Skin]) -> Pairs:
    """Each force acts along a true radius, so that none has a moment about the axis."""
    placement = pin.placement
    dots = skins[bore.body].dots
    local = placement.local(dots.points)
    radii = np.linalg.norm(local[:, :2], axis=1)
    outwards = (local[:, :2] / np.maximum(radii, 1e-9)[:, None]) @ placement.matrix[:3, :2].T
    is_on = (
        (np.abs(2 * radii / bore.diameter - 1) < _ON_THE_BORE) & (local[:, 2] >= bore.start) & (local[:, 2] <= bore.end)
    )
    is_on &= np.einsum("pi,pi->p", outwards, dots.normals) < _INWARDS
    if not is_on.any():
        raise ComputeError(f"a bore of the pin {pin.name} is not in the mesh")
    dots = dots[is_on]
    outwards = outwards[is_on]
    turned = outwards @ pin.relative.matrix[:3, :3].T if bore.is_eye else outwards
    on_the_axis = pin.placement.apply(local[is_on] * (0, 0, 1))
    met, distances = skins[pin.body].nearest(on_the_axis + pin.diameter / 2 * turned, _ON_THE_BORE * pin.diameter)
    kept = np.isfinite(distances)
    rows = met[kept].places.along(turned[kept]) - dots[kept].places.along(outwards[kept])
    return Pairs(dots[kept], met[kept], sparse.csr_array(rows), gaps=np.full(kept.sum(), bore.play / 2))


def _along_and_about(pin: Pin, dots: Dots) -> sparse.csr_array:
    """Two rows: their mean shift along the pin's axis, and their mean turn about it."""
    placement = pin.placement
    dots = dots[evenly(len(dots))]
    motion = dots.places.motion(placement.point((0, 0, pin.middle)), dots.areas)
    return sparse.csr_array(sparse.csr_array(np.kron(np.eye(2), placement.matrix[:3, 2])) @ motion)


def on_the_eye(pinned: Pinned, forces: Mapping[Springs, Array], skins: Sequence[Skin]) -> Array:
    """[state, 6] about the eye's middle, in its own axes."""
    pin = pinned.pin
    skin = skins[next(bore.body for bore in pin.bores if bore.is_eye)]
    nodes = np.unique(skin.triangles)
    pushes = -(forces[pinned.contact] @ pinned.contact.rows + forces[pinned.thrust] @ pinned.thrust.rows)
    pushes = pushes.reshape(len(pushes), -1, 3)[:, nodes]
    arms = skin.mesh.nodes[nodes] - pin.placement.point((0, 0, pin.middle))
    return np.hstack([pushes.sum(axis=1), np.cross(arms, pushes).sum(axis=1)])
