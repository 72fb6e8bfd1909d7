"""The corner from twenty sets of hardpoints, each moved by up to 10 mm along every axis."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.wishbone_corner import WishboneCorner, assemble
from underframe.kinematics.clearance.fit import overlaps
from underframe.kinematics.linkage.solver import solve
from underframe.model.errors import InputError
from underframe.solids.solid import mass_of, pieces_of
from underframe.suspension.corner import corner_of

SETS, MUST_BUILD, REACH = 20, 15, 10.0
_LINKS = ("wishbone", "tie-rod", "pushrod")


def moved_points(seed):
    shipped, rng = corner_of(WishboneCorner()).points, np.random.default_rng(seed)
    return {name: tuple((shipped[name] + rng.uniform(-REACH, REACH, 3)).round(1)) for name in shipped.names}


def built(points):
    """The upright's mass and the pairs of the corner's own parts that overlap. Every solid is proved as it is made."""
    corner = assemble(WishboneCorner(hardpoints=points))
    solve(corner.linkage)
    assert all(piece.solid.isValid() and piece.volume > 0 for part in corner.quantities() for piece in pieces_of(part))
    vehicle = {placed.name for placed in corner.placed if placed.context}
    clashes = [(o.first, o.second) for o in overlaps(corner) if not {o.first, o.second} & vehicle]
    return mass_of(corner["upright"].part), clashes


def rows() -> Iterator[bool]:
    print("| Seed | Upright, g | Parts that overlap, or the refusal |\n|---|---|---|")
    count = 0
    for seed in range(SETS):
        points = moved_points(seed)
        try:
            mass, clashes = built(points)
        except InputError as error:
            print(f"| {seed} | | {error} |", flush=True)
            yield any(f"hardpoints.{name}" in str(error) for name in points)
        else:
            count += 1
            # Links that run into each other are the hardpoints' fault, and fail assembly.overlap.
            print(f"| {seed} | {1000 * mass:.0f} | {'; '.join(' and '.join(pair) for pair in clashes)} |", flush=True)
            yield all(first.endswith(_LINKS) and second.endswith(_LINKS) for first, second in clashes)
    print(f"\n{count} of {SETS} build; at least {MUST_BUILD} must.")
    yield count >= MUST_BUILD
