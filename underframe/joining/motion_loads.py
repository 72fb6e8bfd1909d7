"""Load cases that the linkage's own springs make, as the motion winds them."""

from collections.abc import Mapping, Sequence

from underframe.joining.assembling import Assembling, add_case, bench_of
from underframe.joining.bench import stating
from underframe.model.connections.loads import LoadCase, Position, Winding
from underframe.model.errors import ShapeError, require_sizes


def motion_load(
    a: Assembling, name: str, *, at: Sequence[Position], spectrum: Sequence[tuple[float, float]] = ()
) -> None:
    """A load case with the parts `at` some positions of the sweep, each the drives' settings in degrees or mm.

    A torsion bar's spline and a sliding bush carry there what the linkage's springs do. With a `spectrum`, the
    hardware cycles between those positions and rest. Each block is a share of that range, and a count.
    """
    with stating("load", name):
        _require_positions(a, at)
        for share, count in spectrum:
            require_sizes("a block of its spectrum", share=share, count=count)
    cycles = sum(count for _, count in spectrum)
    add_case(a, LoadCase(name, over_motion=True, positions=tuple(at), spectrum=tuple(spectrum), cycles=cycles))


def wound_load(a: Assembling, name: str, *, as_at: Position, sizes: Mapping[str, float]) -> None:
    """A load case at the design position, with the linkage's springs wound `as_at` a position of the sweep.

    `sizes` replaces the size of some springs' efforts, in N or N·mm, by the names of their coordinates.
    """
    sprung = [coordinate for spring in bench_of(a).springs for coordinate in spring.coordinates]
    with stating("load", name):
        _require_positions(a, [as_at])
        for coordinate, size in sizes.items():
            if coordinate not in sprung:
                raise ShapeError(f'"{coordinate}" has no spring. Those that have are {", ".join(sprung) or "none"}.')
            require_sizes("it", effort=size)
    add_case(a, LoadCase(name, winding=Winding(as_at, dict(sizes))))


def _require_positions(a: Assembling, positions: Sequence[Position]) -> None:
    drives = [drive.name for drive in bench_of(a).drives]
    if not positions or any(len(each) != len(drives) for each in positions):
        raise ShapeError(f"give each position a setting for every drive so far: {', '.join(drives) or 'none'}.")
