"""From a drawing's curves to its closed contours, with all that is repaired on the way."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from scipy.spatial import KDTree

from underframe.model.geometry.chaining import Chains, chained
from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import distance_to
from underframe.readers.cad.account import Account, counted
from underframe.readers.cad.junctions import ON, meeting
from underframe.readers.cad.panels import joined_panels
from underframe.readers.cad.repair import FACETS, without_doubles, without_facets
from underframe.readers.cad.tangles import untangled

WIDEST_GAP = 0.05  # mm that is closed unless the user says otherwise
_SLIVER = 0.01  # mm, the mean width below which a contour encloses nothing
_LEAST_SHARED = 1.0  # mm of line


@dataclass(frozen=True)
class Traced:
    contours: list[Contour]
    loose: list[Edge]  # that are part of no contour
    pieced: set[Contour]  # those of the contours that are not plain in the drawing, but had to be found


def traced(curves: Sequence[Sequence[Edge]], widest_gap: float, account: Account) -> Traced:
    curves, shared = joined_panels(curves)
    edges, doubled = without_doubles(curves)
    # A wide gap is closed last, as closing it would pull a corner out to the tip of an overshoot.
    plain = chained(edges, min(widest_gap, WIDEST_GAP))
    closed, twins = _without_twins([contour for contour in plain.closed if _encloses(contour)])
    rest = [*plain.tangled, *(edge for chain in plain.open for edge in chain)]
    attached = _attached(closed, plain.open)
    second, trimmed, overlaps = _repaired(rest, [each for each in closed if each in attached], widest_gap)
    # A panel may stand on another only once its own corners are repaired.
    if more := _attached(closed, [each for each in second.open if not _is_dimension(each, trimmed)]) - attached:
        attached |= more
        second, trimmed, overlaps = _repaired(rest, [each for each in closed if each in attached], widest_gap)
    found, loose = untangled(second.tangled)
    pieced = [without_facets(contour) for contour in (*second.closed, *found) if _encloses(contour)]
    whole = [without_facets(contour) for contour in closed if contour not in attached]

    gaps = [*plain.gaps, *second.gaps]
    widest = max((width for _, width in gaps), default=0.0)
    doubles = [edge.at(0.5) for edge in (*doubled, *overlaps, *twins)]
    advice = ". If they are separate parts, move them apart"
    account.repaired("joined panels along {}", "shared line", [edge.at(0.5) for edge in shared], advice)
    account.repaired("removed {}", "doubled line", doubles)
    account.repaired("trimmed {}", "overshoot", trimmed)
    account.repaired(f"closed {{}} of up to {widest:.2g} mm", "gap", [point for point, _ in gaps])
    if slivers := sum(not _encloses(contour) for contour in (*plain.closed, *second.closed, *found)):
        account.notes.append(f"removed {counted(slivers, 'sliver')}")
    if faceted := sum(changed for _, changed in (*whole, *pieced)):
        account.notes.append(f"made short lines into arcs in {counted(faceted, 'contour')}, within {FACETS:g} mm")
    return Traced(
        contours=[contour for contour, _ in (*whole, *pieced)],
        loose=[*loose, *(edge for chain in second.open for edge in chain)],
        pieced={contour for contour, _ in pieced},
    )


def _repaired(edges: list[Edge], contours: list[Contour], widest_gap: float) -> tuple[Chains, list[Point2], list[Edge]]:
    """Also where overshoots were trimmed, and the overlaps that were removed."""
    edges = [*edges, *(edge for contour in contours for edge in contour.edges())]
    if not edges:
        return chained([], widest_gap), [], []
    pieces, trimmed = meeting(edges, widest_gap)
    pieces, overlaps = without_doubles([[piece] for piece in pieces])
    return chained(pieces, widest_gap), trimmed, overlaps


def _is_dimension(chain: Sequence[Edge], trimmed: list[Point2]) -> bool:
    """Exploded, it is three lines, of which the outer two run past the middle one."""
    return len(chain) == 3 and all(any(math.dist(edge.start, each) <= ON for each in trimmed) for edge in chain[1:])


def is_straight(chain: Sequence[Edge]) -> bool:
    if chain[0].start == chain[-1].end:
        return False
    chord = Edge(chain[0].start, chain[-1].end)
    return all(not edge.bulge and distance_to(chord, edge.end) <= FACETS for edge in chain)


def _encloses(contour: Contour) -> bool:
    return bool(contour.vertices) and 2 * contour.area > _SLIVER * contour.length


def _without_twins(contours: list[Contour]) -> tuple[list[Contour], list[Edge]]:
    """Of a contour that is drawn again a hair away, the first stays. Also gives an edge of each that goes."""
    if not contours:
        return [], []
    twins = set()
    for first, second in KDTree([contour.bounds for contour in contours]).query_pairs(WIDEST_GAP, p=float("inf")):
        rings = (contours[index].polygon(ON).exterior for index in (first, second))
        if shapely.hausdorff_distance(*rings) <= 2 * WIDEST_GAP:
            twins.add(second)
    kept = [contour for index, contour in enumerate(contours) if index not in twins]
    return kept, [next(contours[index].edges()) for index in sorted(twins)]


def _attached(contours: list[Contour], chains: Sequence[Sequence[Edge]]) -> set[Contour]:
    """Those that may be only a panel: another lies along them, or a bent chain stands on them with both ends."""
    if not contours:
        return set()
    rings = [contour.polygon(ON).exterior for contour in contours]
    tree = shapely.STRtree(rings)
    found: set[int] = set()
    for first, second in tree.query(rings, "intersects").T.tolist():
        if first != second and rings[first].intersection(rings[second]).length > _LEAST_SHARED:
            found.add(first)
    for chain in chains:
        if not is_straight(chain):
            ends = shapely.points([chain[0].start, chain[-1].end])
            found |= set.intersection(*(set(tree.query(end, "dwithin", WIDEST_GAP).tolist()) for end in ends))
    return {contours[index] for index in found}
