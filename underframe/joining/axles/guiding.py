"""What the vehicle's own parts add to a linkage and to the way of the forces: a rack, a damper, a bearing block."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from underframe.joining.assembling import Assembling, bench_of
from underframe.model.connections.component import Component
from underframe.model.connections.guide import Guide
from underframe.model.errors import require
from underframe.model.geometry.placement import as_point, unit
from underframe.model.motion.linkage import Drive, Joint, Spring


def guided(
    a: Assembling,
    name: str,
    part: Component,
    *,
    by: Component,
    at: ArrayLike,
    firmly: bool = False,
    only_along: ArrayLike | None = None,
) -> None:
    """A part of the vehicle holds `part` `at` a point, in mm: as a ball does, or `firmly`, against turning too.

    With `only_along`, it holds that point in one direction alone, as a brake's pads hold a disc.
    It passes the forces, and is not judged. It adds nothing to the linkage: a damper slides, and yet is held firmly.
    """
    require(by.given, f'the guide "{name}" is not checked, so {by.name} must be the vehicle\'s. State a connection.')
    way = None if only_along is None else as_point(unit(only_along))
    guide = Guide(name=name, parts=(part.name, by.name), point=as_point(at), carries_moments=firmly, only_along=way)
    bench_of(a).connect(guide)


def moving(a: Assembling, *joints: Joint, drives: Iterable[Drive] = (), springs: Iterable[Spring] = ()) -> None:
    """Adds to the linkage what no connection brings. The joints carry no load."""
    bench = bench_of(a)
    bench.joints += joints
    bench.drives += drives
    bench.springs += springs
