"""The fields that the report shows on a joint model. Each is the greatest of the model's own states."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.model.analyses.outcome import SurfaceField
from underframe.model.geometry.placement import Array
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.solution import Solution
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.meshing.tetrahedra import QUARTERS
from underframe.strength.fe.readings.vtu import vtu
from underframe.strength.fe.statics.stresses import VON_MISES, to_nodes

_STRESS = "von Mises stress, with the bolts' preload"
_SCALE_TO = 0.995  # of the values, so that one peak does not wash the colours out


def fields_of(meshed: Meshed, solution: Solution, stresses: Array) -> tuple[SurfaceField, ...]:
    """`stresses` are the elastic ones, [state, node, 6]."""
    mesh = meshed.mesh
    states = solution.states[: len(meshed.model.states)]
    fields = [_field(_STRESS, "MPa", mesh, mesh.surface, values=_mises(meshed, stresses))]
    plastic = np.max([state.plastic for state in states], axis=0)
    if plastic.any():
        strains = 100 * np.maximum(to_nodes(mesh, plastic[..., None])[:, 0], 0)
        fields.append(_field("plastic strain", "%", mesh, mesh.surface, values=strains))
    return (*fields, *_on_contacts(meshed, solution))


def vtu_of(meshed: Meshed, solution: Solution, stresses: Array) -> bytes:
    """With the movement of the state that moves most."""
    states = solution.states[: len(meshed.model.states)]
    movement = max((state.movement for state in states), key=lambda each: np.abs(each).max())
    return vtu(meshed.mesh, movement.reshape(-1, 3), _STRESS, _mises(meshed, stresses))


def _mises(meshed: Meshed, stresses: Array) -> Array:
    """Up to the yield strength, or in a proof test as it has hardened."""
    strengths = np.full(len(meshed.mesh.nodes), np.inf)
    if not meshed.model.test:
        strengths[meshed.mesh.elements] = meshed.metal.yield_strength[:, None]
    own = stresses[: len(meshed.model.states)]
    return np.minimum(np.linalg.norm(own @ VON_MISES, axis=-1).max(axis=0), strengths)


def _on_contacts(meshed: Meshed, solution: Solution) -> Iterator[SurfaceField]:
    states = solution.states[: len(meshed.model.states)]
    forces = np.max([state.forces for state in states], axis=0)
    gaps = np.maximum(meshed.springs.slack - np.min([state.strains for state in states], axis=0), 0)
    # Of two faces that meet, one is shown, since they lie in the same place.
    sides = [(each.sides[0], meshed.places[each.springs], each.areas) for each in meshed.bearings]
    triangles = [pairs.own.places.nodes for pairs, _, _ in sides]
    springs = [own[: len(pairs.own)] for pairs, own, _ in sides]
    areas = [own[: len(pairs.own)] for pairs, _, own in sides]
    for pinned in meshed.pinned:
        triangles += [pairs.own.places.nodes for pairs in pinned.bores]
        springs.append(meshed.places[pinned.contact])
        areas.append(pinned.areas)
    if not sum(map(len, triangles)):
        return
    nodes = np.vstack(triangles)
    shown = np.concatenate(springs)
    counts = np.maximum(np.bincount(nodes.ravel(), minlength=len(meshed.mesh.nodes)), 1)
    for title, unit, values in (
        ("contact pressure", "MPa", forces[shown] / np.concatenate(areas)),
        ("gap", "mm", gaps[shown]),
    ):
        nodal = np.bincount(nodes.ravel(), np.repeat(values, nodes.shape[1]), len(counts)) / counts
        yield _two_sided(_field(title, unit, meshed.mesh, np.unique(nodes, axis=0), values=nodal))


def _two_sided(field: SurfaceField) -> SurfaceField:
    """A face without its solid may be seen from behind."""
    triangles = np.vstack([field.triangles, field.triangles[:, ::-1] + len(field.vertices)])
    return replace(
        field, vertices=np.tile(field.vertices, (2, 1)), triangles=triangles, values=np.tile(field.values, 2)
    )


def _field(title: str, unit: str, mesh: Mesh, triangles: Array, values: Array) -> SurfaceField:
    nodes, corners = np.unique(triangles[:, QUARTERS], return_inverse=True)
    top = float(np.quantile(values[nodes], _SCALE_TO) or values[nodes].max() or 1.0)
    return SurfaceField(
        title=title,
        unit=unit,
        vertices=mesh.nodes[nodes],
        triangles=corners.reshape(-1, 3),
        values=values[nodes],
        top=top,
    )
