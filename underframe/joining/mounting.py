"""The dimensions that a fitter checks once the hardware is on the vehicle."""

from underframe.joining.assembling import Assembling, bench_of
from underframe.model.connections.component import Feature
from underframe.model.errors import require_sizes
from underframe.model.geometry.placement import Point, as_point
from underframe.model.parts.part import Measure


def mounting_measure(
    a: Assembling,
    title: str,
    start: Feature | Point,
    end: Feature | Point,
    *,
    along: Point,
    tolerance: float | None = None,
) -> None:
    """A dimension for the assembly drawing and the fitting instruction, in mm, with its ± `tolerance`.

    It is taken `along` a direction, between two faces' origins or two points in vehicle axes.
    """
    require_sizes(f'the measure "{title}"', tolerance=tolerance)
    ends = [each.origin if isinstance(each, Feature) else as_point(each) for each in (start, end)]
    bench_of(a).measures.append(Measure(title, ends[0], ends[1], direction=along, tolerance=tolerance))
