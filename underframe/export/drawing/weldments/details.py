"""An enlarged section across each kind of weld: its side, its size, and the groove that it needs."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import balloons, callout, weld_size
from underframe.export.drawing.sheet.lettering import number, ratio
from underframe.export.drawing.sheet.marks import RISING, Fill
from underframe.export.drawing.views.hidden_lines import Body
from underframe.export.drawing.views.layout import SCALES
from underframe.export.drawing.views.slices import slice_of
from underframe.export.drawing.views.view import Sight, View
from underframe.export.drawing.weldments.beads import Run, runs_of
from underframe.model.fabrication import LaidWeld
from underframe.model.geometry.placement import Array, as_point, square_to, unit
from underframe.model.parts.weldment import Weldment
from underframe.model.workshop.preparation import Groove, groove_of

_REACH = 3.0  # throats that are shown round the root
_BEYOND = 4.0  # mm more
_WIDEST = 72.0  # on the paper
_FAR_SIDE = 45.0  # mm, within which the run on a plate's other side is shown too
_STEP = 1.0  # mm between the places at which a run is looked at
_SQUARE_BEAD = 0.5  # of its depth, to each side
_BEYOND_THE_TOE = 0.8  # of the way to the section's edge
_ON_A_FACE = 0.1  # mm


def weld_details(weldment: Weldment, bodies: Sequence[Body], numbers: Mapping[str, int]) -> Iterator[View]:
    """`bodies` are the members', in their order."""
    alike = defaultdict(list)
    for index, weld in enumerate(weldment.welds, 1):
        if isinstance(weld, LaidWeld) and weld.kind != "plug":
            items = frozenset(numbers.get(name, 0) for name in weld.joins)
            is_inside = _is_from_inside(weld)
            alike[items, weld.kind, weld.throat, weld.both_sides, is_inside].append((f"W{index}", weld))
    members = [(numbers[member.name], body) for member, body in zip(weldment.members, bodies, strict=True)]
    for group in alike.values():
        yield _detail(group[0][1], members, ", ".join(name for name, _ in group))


def _is_from_inside(weld: LaidWeld) -> bool:
    """Whether its first run faces its own middle, as one in a hole does."""
    roots = np.array(weld.runs[0])
    return bool(np.dot(roots.mean(axis=0) - roots[0], weld.beads[0].openings[0]) > _STEP)


def _detail(weld: LaidWeld, members: Sequence[tuple[int, Body]], names: str) -> View:
    runs = runs_of([weld])
    longest = max(runs, key=lambda run: run.stations[-1])
    corners, along = _middle_of(longest)
    up = square_to(along, corners[1] - corners[0])
    sight = Sight(as_point(np.cross(up, along)), as_point(up))
    plane = float(corners[0] @ along)
    reach = _REACH * weld.throat + _BEYOND
    search = _FAR_SIDE if weld.both_sides else reach
    others = [each for run in runs if run is not longest for each in _crossing(run, corners[0], along, search)]
    sections = [corners, *sorted(others, key=lambda each: math.dist(each[0], corners[0]))[:1]]
    roots = [sight.flat(section[0]) for section in sections]
    window = shapely.MultiPoint([(each.real, each.imag) for each in roots]).buffer(reach).envelope
    size = float(np.ptp(np.reshape(window.bounds, (2, 2)), axis=0).max())
    scale = max((each for each in SCALES if each * size <= _WIDEST), default=SCALES[-1])

    view = View(scale, sight, window=window)
    cut = [(item, piece) for item, body in members for piece in slice_of(body, sight, plane, window)]
    for index, (_, piece) in enumerate(cut):
        for ring in shapely.get_rings(piece):
            view.path([complex(*point) for point in ring.coords])
        view.hatch(piece, RISING * 1j**index)
    groove = groove_of(weld)
    beads = [_bead([sight.flat(each) for each in section], groove, [piece for _, piece in cut]) for section in sections]
    for bead in (each for each in beads if all(map(view.keeps, each))):
        view.draw(Fill(tuple(map(view.paper, bead))))
    view.path([complex(*point) for point in window.buffer(-_ON_A_FACE / 10).exterior.coords], "thin")
    view.occupy(window)
    if weld.on_site and cut:
        _draw_vehicle(view, [sight.flat(each) for each in corners], [piece for _, piece in cut], reach)

    prepared = (f"{groove.kind} groove {number(groove.angle)}°",) if groove and groove.angle else ()
    add_leader(view, [Aim(view.paper((beads[0][1] + beads[0][2]) / 2))], callout(weld_size(weld), *prepared))
    weld_metal = shapely.union_all([shapely.MultiPoint([(p.real, p.imag) for p in bead]).convex_hull for bead in beads])
    for item, piece in dict(cut).items():
        for x, y in shapely.get_coordinates(piece.intersection(window).difference(weld_metal).point_on_surface()):
            add_leader(view, [Aim(view.paper(complex(x, y)), on_face=True)], balloons([item]))
    view.caption(f"Across {names} ({ratio(scale)})")
    return view


def _draw_vehicle(view: View, corners: Sequence[complex], metal: Sequence[shapely.Polygon], reach: float) -> None:
    """Its face is the one under the toe that lies on no member."""
    root, *toes = corners
    toe = min(toes, key=lambda each: _depth_in(metal, each))
    way = (toe - root) / abs(toe - root) * reach
    view.path([root - way, root + way], "phantom")
    add_leader(view, [Aim(view.paper(root + way * _BEYOND_THE_TOE))], callout("the vehicle"))


def _middle_of(run: Run) -> tuple[Array, Array]:
    """The root and both toes amid its longest stretch, and the run's direction there."""
    lengths = np.round(np.diff(run.stations), 1)
    longest = np.flatnonzero(lengths == lengths.max())
    index = longest[len(longest) // 2]
    stretch = Run(
        run.roots[index : index + 2], *(each[index : index + 1] for each in (run.openings, run.angles, run.legs))
    )
    return stretch.sections(stretch.stations[-1]).mean(axis=0), unit(run.roots[index + 1] - run.roots[index])


def _crossing(run: Run, root: Array, along: Array, reach: float) -> Iterator[Array]:
    """Of another run that the same cut passes, as on the far side of a plate."""
    sections = run.sections(_STEP)
    apart = sections[:, 0] - root
    distances = np.linalg.norm(apart, axis=1)
    near = np.flatnonzero((np.abs(apart @ along) <= _STEP / 2) & (distances > _STEP) & (distances < reach))
    yield from sections[near]


def _bead(corners: Sequence[complex], groove: Groove | None, metal: Sequence[shapely.Polygon]) -> list[complex]:
    """The deepest point, and both toes."""
    root, *toes = corners
    faces = shapely.union_all([piece.boundary for piece in metal])
    if groove is None:  # a gap in the fit-up skews the angle between the faces
        nearest = (complex(*shapely.shortest_line(_point(toe), faces).coords[1]) for toe in toes)
        return [
            root,
            *(on if abs(on - toe) < abs(toe - root) / 3 else toe for on, toe in zip(nearest, toes, strict=True)),
        ]
    ways = [(toe - root) / abs(toe - root) for toe in toes]
    if groove.kind != "bevel" and (ways[0] / ways[1]).real < 0:
        half = groove.depth * (math.tan(math.radians(groove.angle / 2)) if groove.angle else _SQUARE_BEAD)
        inwards = max((1j * ways[0], -1j * ways[0]), key=lambda way: _depth_in(metal, root + way * groove.depth / 2))
        return [root + inwards * groove.depth, root + ways[0] * half, root + ways[1] * half]
    # One face runs on under the edge that stands on it, and the bevel is in that edge.
    under, edge = sorted(ways, key=lambda way: faces.distance(_point(root - way * groove.depth / 2)))
    rise = groove.depth * (math.tan(math.radians(groove.angle)) if groove.angle else _SQUARE_BEAD)
    return [root - under * groove.depth, root, root + edge * rise]


def _depth_in(metal: Sequence[shapely.Polygon], point: complex) -> float:
    return -min((piece.distance(_point(point)) for piece in metal), default=0.0)


def _point(point: complex) -> shapely.Point:
    return shapely.Point(point.real, point.imag)
