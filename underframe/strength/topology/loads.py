"""A static analysis's loads as forces on a grid of cubes. Its supports become their reactions, so the loads balance."""

from collections.abc import Callable

import numpy as np

from underframe.model.analyses import analysis as fe
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, unit
from underframe.model.places.faces import Face, named_faces
from underframe.strength.topology.cubes import CORNERS, nodes_of
from underframe.strength.topology.voxels import Voxels

Action = tuple[fe.Faces, Array]
"""A force and its moment about the origin, and where they are applied."""


def faces_of(analysis: fe.Analysis) -> dict[str, Face]:
    """By "body.face", in the analysis's axes."""
    own = {f"{b.name}.{name}": face for b in analysis.bodies for name, face in named_faces(b.part).items()}
    placements = {body.name: body.placement for body in analysis.bodies}
    return {name: face.moved(placements[name.split(".")[0]]) for name, face in (own | dict(analysis.faces)).items()}


def patches(analysis: fe.Analysis, skin: Array, pitch: float) -> Callable[[fe.Faces], Array]:
    """Finds the points of the first body's `skin` on some faces. A face of a bolt stands for the holes it is in."""
    faces = faces_of(analysis)
    body = analysis.bodies[0].name

    def listed(names: fe.Faces) -> tuple[str, ...]:
        return (names,) if isinstance(names, str) else names

    def on(name: str) -> Array:
        if (owner := name.split(".")[0]) != body:
            held = (c.first for c in analysis.connections if listed(c.second)[0].split(".")[0] == owner)
            return np.logical_or.reduce([on(each) for names in held for each in listed(names)])
        face = faces[name]
        along = (skin - face.origin) @ unit(face.axis)
        across = np.linalg.norm(skin - face.origin - np.outer(along, unit(face.axis)), axis=1)
        off, out = (along, across) if face.radius is None else (across - face.radius, along)
        if not (found := (np.abs(off) < pitch) & (np.abs(out) < face.reach)).any():
            raise ComputeError(f"the cubes are too large to find the face {name}")
        return found

    return lambda names: skin[np.logical_or.reduce([on(name) for name in listed(names)])]


def balanced_cases(analysis: fe.Analysis, patch: Callable[[fe.Faces], Array]) -> list[list[Action]]:
    """For a body that six guides locate. Pressures, such as a press fit's, are left out."""
    assert isinstance(analysis.study, fe.Static)
    faces = faces_of(analysis)

    def action(face: fe.Faces, force: Array, at: Array | None = None) -> Action:
        if at is None:
            of_a_bolt = isinstance(face, str) and face.split(".")[0] != analysis.bodies[0].name
            at = np.array(faces[str(face)].origin) if of_a_bolt else patch(face).mean(axis=0)
        return face, np.concatenate([force, np.cross(at, force)])

    guides = [action(each.face, unit(each.direction)) for each in analysis.supports if isinstance(each, fe.Guided)]
    if not len(guides) == len(analysis.supports) == 6:
        raise ComputeError("topology optimisation needs a body that six guides locate")
    cases = []
    for loads in analysis.study.cases:
        case: list[Action] = []
        for load in loads:
            if isinstance(load, fe.Torque):
                case.append((load.face, np.array([0, 0, 0, *load.torque])))
            elif isinstance(load, fe.Force | fe.Bearing):
                at = getattr(load, "at", None)
                case.append(action(load.face, np.array(load.force), None if at is None else np.array(at)))
        total = sum((wrench for _, wrench in case), np.zeros(6))
        sizes = np.linalg.solve(np.column_stack([wrench for _, wrench in guides]), -total)
        cases.append(case + [(face, size * wrench) for (face, wrench), size in zip(guides, sizes, strict=True)])
    return cases


def nodal_forces(cubes: Voxels, points: Array, wrench: Array) -> Array:
    """Spreads a force and moment over `points` without stiffening them, and from there to their cubes' corners."""
    centre = points.mean(axis=0)
    arms = points - centre
    inertia = (arms**2).sum() * np.eye(3) - arms.T @ arms
    turn = np.linalg.solve(inertia, wrench[3:] - np.cross(centre, wrench[:3]))
    cells, within = np.divmod((points - cubes.corner) / cubes.pitch, 1)
    weights = np.where(CORNERS, within[:, None], 1 - within[:, None]).prod(axis=2)
    forces = np.zeros((np.prod(np.add(cubes.shape, 1)), 3))
    own = wrench[:3] / len(points) + np.cross(turn, arms)
    np.add.at(forces, nodes_of(cells.astype(int), cubes.shape), weights[..., None] * own[:, None])
    return forces.ravel()
