"""What CalculiX is asked to print of a step, and the state that is read from it."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.equilibrium import State
from underframe.strength.fe.joints.calculix.deck import LEAST_INCREMENT, ONCE, Deck
from underframe.strength.fe.joints.calculix.pressures import pushes_of
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

_TENSOR = np.array([[0, 3, 4], [3, 1, 5], [4, 5, 2]])  # from the order in which CalculiX prints a stress
_NO_E = re.compile(r"(?<=\d)(?=[+-]\d{3})")  # Fortran leaves it out before three digits of exponent
_LOOSEST = re.compile(r"largest residual force=\s*\S+ in node (\d+)")


def requests(deck: Deck) -> list[str]:
    lines = [f"*NODE PRINT,NSET=NALL,{ONCE}", "U,RF", f"*EL PRINT,ELSET=METAL,{ONCE}", "PEEQ"]
    if deck.pairs:
        lines += [f"*EL PRINT,ELSET=BEARING,{ONCE}", "S"]
    return [*lines, "*RESTART,WRITE"]


def state_of(meshed: Meshed, deck: Deck, job: Path, *, loads: Array, least_load: float) -> State:
    """The forces that are left over are those that CalculiX's own elements give, summed here."""
    printed = printed_by(job)
    mesh = meshed.mesh
    size = mesh.nodes.size
    moved = at_nodes(printed, "displacements", deck.node_count)
    resisted = at_nodes(printed, "forces", deck.node_count)
    strains = meshed.springs.rows @ moved[:size]
    forces = np.zeros(len(strains))
    for springs, unknowns in deck.gauges.items():
        forces[meshed.places[springs]] = resisted[unknowns]
    left = np.abs(meshed.basis.T @ (loads - resisted[:size] - forces @ meshed.springs.rows))

    slips = meshed.places[meshed.slips.springs]
    forces[slips] = meshed.slips.springs.forces(strains[slips])  # a state has them as if they had not yielded
    if deck.pairs:
        paired = np.concatenate([meshed.places[pair.bearing.springs] for pair in deck.pairs])
        areas = np.concatenate([pair.bearing.areas for pair in deck.pairs])
        by_contact = resisted[:size] - _by_stress(mesh, printed)
        forces[paired] = pushes_of(mesh, meshed.springs.rows[paired], areas, by_contact)
    return State(
        movement=moved[:size],
        strains=strains,
        forces=forces,
        plastic=_plastic(meshed, printed),
        imbalance=float(left.sum() / max(np.abs(meshed.basis.T @ loads).sum(), least_load)),
        loosest=int(np.abs(meshed.basis @ left).argmax()) // 3,
    )


def unfinished_state(meshed: Meshed, deck: Deck, job: Path) -> State | None:
    """Of a run that failed: how much of its step is left, and where it stuck. None if it crashed or never iterated."""
    log = job.with_name("ccx.log")
    said = log.read_text(encoding="utf-8") if log.exists() else ""
    seats = [unknown // 3 for each in meshed.bolted for unknown in each.shanks.rows.argmax(axis=1)]
    in_the_mesh = {node: node for node in range(len(meshed.mesh.nodes))} | dict(zip(deck.sections, seats, strict=True))
    stuck = [in_the_mesh[node - 1] for node in map(int, _LOOSEST.findall(said)) if node - 1 in in_the_mesh]
    if not stuck or "*ERROR" not in said:
        return None
    increments = [line.split() for line in job.with_suffix(".sta").read_text(encoding="ascii").splitlines()]
    reached = [0.0, *(float(row[-2]) for row in increments if row and row[0].isdigit())][-1] % 1
    return replace(at_rest(meshed), imbalance=max(1 - reached, LEAST_INCREMENT), loosest=stuck[-1])


def at_rest(meshed: Meshed) -> State:
    count = len(meshed.springs)
    return State(
        movement=np.zeros(meshed.mesh.nodes.size),
        strains=np.zeros(count),
        forces=np.zeros(count),
        plastic=np.zeros(meshed.metal.volumes.shape),
        imbalance=0.0,
        loosest=0,
    )


def printed_by(job: Path) -> str:
    return _NO_E.sub("E", job.with_suffix(".dat").read_text(encoding="ascii"))


def _table(printed: str, heading: str, columns: int) -> Array:
    """The last one under that heading."""
    _, found, rest = printed.rpartition(f"\n {heading} (")
    if not found:
        raise ComputeError(f"CalculiX gave no {heading}")
    values = np.array(rest.split("\n\n")[1].split(), dtype=float)
    if not np.isfinite(values).all():
        raise ComputeError("CalculiX gave results that are not numbers")
    return values.reshape(-1, columns)


def at_nodes(printed: str, heading: str, count: int) -> Array:
    """For each unknown."""
    table = _table(printed, heading, 4)
    values = np.zeros((count, 3))
    values[table[:, 0].astype(int) - 1] = table[:, 1:]
    return values.ravel()


def each_at_nodes(printed: str, heading: str) -> dict[int, Array]:
    """For each unknown, at each whole unit of time. All nodes must have been printed."""
    mark = f"\n {heading} ("
    times = {float(each.partition("\n")[0].split()[-1]): each for each in printed.split(mark)[1:]}
    return {round(time): _table(mark + each, heading, 4)[:, 1:].ravel() for time, each in times.items()}


def _plastic(meshed: Meshed, printed: str) -> Array:
    """CalculiX's Gauss points are in the order of the corners, as ours are."""
    strains = np.zeros(meshed.metal.volumes.shape)
    if np.isfinite(meshed.metal.yield_strength).any():
        elements, points, values = _table(printed, "equivalent plastic strain", 3).T
        strains[elements.astype(int) - 1, points.astype(int) - 1] = values
    return strains


def _by_stress(mesh: Mesh, printed: str) -> Array:
    """The force on each unknown that the printed elements resist. It is whole at the nodes of the faces that bear."""
    table = _table(printed, "stresses", 8).reshape(-1, len(tet.GAUSS), 8)
    elements = mesh.elements[table[:, 0, 0].astype(int) - 1]
    gradients, volumes = tet.gradients(mesh.nodes[elements])
    forces = np.zeros(mesh.nodes.shape)
    np.add.at(forces, elements, np.einsum("ep,epni,epij->enj", volumes, gradients, table[..., 2:][..., _TENSOR]))
    return forces.ravel()
