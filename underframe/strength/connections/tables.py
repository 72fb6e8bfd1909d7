"""The report's tables of the load cases, and of the forces that they put through each connection."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.connections.loads import LoadCase, Position, Vector
from underframe.model.findings.records import Listing, figure
from underframe.model.motion.linkage import is_angle
from underframe.strength.connections.mechanics import Carried, States


def load_case_table(cases: Sequence[LoadCase]) -> Listing:
    rows = [(case.name, "; ".join(_loads(case)), case.cycles or None, case.source) for case in cases]
    return Listing("Load cases", ("Case", "Loads, along x, y and z", "Cycles", "Source"), rows)


def _loads(case: LoadCase) -> Iterator[str]:
    if case.acceleration:
        masses = [f"{each.name} ({figure(each.mass)} kg)" for each in case.masses]
        yield f"{_vector(case.acceleration, 1)} g on {', '.join([*masses, 'the made parts'])}"
    for load in case.loads:
        sizes = [
            f"{_vector(load.force, 1)} N" if _acts(load.force) else "",
            f"{_vector(load.moment, 1000)} N·m" if _acts(load.moment) else "",
            f"{figure(load.pressure)} MPa" if load.pressure else "",
        ]
        where = ", ".join(map(str, load.on))
        yield f"{' and '.join(filter(None, sizes)) or 'nothing'} on {where}{', steady' if load.is_steady else ''}"
    if case.reverses:
        yield "also reversed"
    if case.winding:
        yield f"at the design position, the springs as at {_positions([case.winding.position])}"
        for coordinate, size in case.winding.sizes.items():
            effort = f"{figure(size / 1000)} N·m" if is_angle(coordinate) else f"{figure(size)} N"
            yield f"but {effort} in {coordinate}"
    if case.positions:
        yield f"with the drives at {_positions(case.positions)}"
    elif case.over_motion:
        yield "over the whole motion"


def _positions(positions: Sequence[Position]) -> str:
    return " and ".join(f"({', '.join(map(figure, position))})" for position in positions)


def _acts(vector: Vector) -> bool:
    return callable(vector) or any(vector)


def _vector(vector: Vector, unit: float) -> str:
    return "varying" if callable(vector) else f"({', '.join(figure(each / unit) for each in vector)})"


def forces_table(connections: Sequence[Connection], carried: Sequence[Sequence[Carried]], states: States) -> Listing:
    """The greatest force and the greatest moment that pass between each two parts."""
    rows = []
    for connection, own in zip(connections, carried, strict=True):
        for each in own:
            forces = np.linalg.norm(each.on_first[:, :3], axis=1)
            moments = np.linalg.norm(each.on_first[:, 3:], axis=1) / 1000
            between = f"{each.interface.first} and {each.interface.second}"
            greatest_force = (float(forces.max()), states.labels[forces.argmax()])
            greatest_moment = (float(moments.max()), states.labels[moments.argmax()])
            rows.append((connection.name, between, *greatest_force, *greatest_moment))
    return Listing("Greatest forces", ("Connection", "Between", "Force, N", "In", "Moment, N·m", "In"), rows)
