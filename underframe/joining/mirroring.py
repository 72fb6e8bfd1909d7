"""The other side of the vehicle, as the mirror image of the side that is stated and checked."""

from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from underframe.model.assembly import Assembly, Extended, Placed
from underframe.model.errors import ShapeError
from underframe.model.fabrication import Fabrication, LaidWeld, Slant
from underframe.model.geometry.placement import Placement, Point, as_point
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket, Turning
from underframe.model.parts.part import Bought, Measure, Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Sculpted
from underframe.model.parts.tube import Cope, Mitre, Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.sculpting import sculpted

_DECIMALS = 4


def _mirror(axis: int, at: float = 0.0) -> Placement:
    """In the plane that is square to that axis. Two of them make a rigid placement."""
    matrix = np.eye(4)
    matrix[axis, axis] = -1
    matrix[axis, 3] = 2 * at
    return Placement(matrix)


_IN_X = _mirror(0)
_IN_Y = _mirror(1)
_IN_Z = _mirror(2)


@dataclass(frozen=True)
class _Image:
    part: Part  # the same one, if it is its own mirror image
    mirror: Placement  # in the part's axes


def with_right_side(assembly: Assembly, *, once: Collection[str] = ()) -> Assembly:
    """Adds the mirror image in y = 0 of all that is fitted, but for the placed parts that serve both sides `once`.

    It is listed, weighed, drawn and exported, and is not checked again. A handed part gets a twin, NAME-right.
    A bought part is taken to be the same on both sides.
    """

    @cache
    def image_of(part: Part) -> _Image:
        return _image_of_weldment(part, image_of) if isinstance(part, Weldment) else _image(part)

    images = []
    for placed in (each for each in assembly.fitted if each.name not in once):
        image = image_of(placed.part)
        images.append(Placed(f"right-{placed.name}", image.part, _IN_Y @ placed.placement @ image.mirror))
    return Extended.of(assembly, mirrored=tuple(images))


def _image(part: Part) -> _Image:
    match part:
        case Bought():
            return _Image(part, _IN_Z)
        case Turned() if not part.keyways:
            return _Image(part, _IN_Z)
        case Plate() if not (part.bends or part.edge_radius):
            return _Image(part, _mirror(2, part.thickness / 2))
        case Tube() if _is_flat(part):
            return _Image(part, _IN_Z)
        case Milled():
            return _image_of_block(part)
        case Sculpted() if part.lumps:
            return _image_of_lumps(part)
    raise ShapeError(f"no mirror image can be made of {part.name}. State the other side's part yourself.")


def _is_flat(tube: Tube) -> bool:
    """Round, and with its path and its end cuts the same above and below its own xy plane."""
    leans = [cut.normal[2] for cut in tube.cuts if isinstance(cut, Mitre)]
    leans += [abs(cut.axis[2]) + abs(cut.offset[2]) for cut in tube.cuts if isinstance(cut, Cope)]
    heights = [point[2] for point in tube.path]
    return tube.section.is_round and not tube.holes and not np.round([*leans, *heights], _DECIMALS).any()


def _image_of_block(block: Milled) -> _Image:
    """Turned over, or turned round, many a block is its own."""
    own = set(map(_extent, block.cuts))
    over = _mirror(2, block.height / 2)
    if {_extent(_cut(cut, over)) for cut in block.cuts} == own:
        return _Image(block, over)
    twin = replace(
        block,
        name=f"{block.name}-right",
        outline=block.outline.mirrored().reversed(),
        cuts=tuple(_cut(cut, _IN_X) for cut in block.cuts),
        points={},
        faces={},
    )
    corners = {tuple(np.round(vertex[:2], _DECIMALS)) for vertex in block.outline.vertices}
    if corners == {(-x, y) for x, y in corners}:
        for mirror in (_IN_X, _IN_Y) if corners == {(x, -y) for x, y in corners} else (_IN_X,):
            if {_extent(_cut(cut, mirror)) for cut in block.cuts} == own:
                return _Image(block, mirror)
    return _Image(twin, _IN_X)


def _cut(cut: Cut, mirror: Placement) -> Cut:
    if isinstance(cut, Pocket):
        return replace(cut, contour=cut.contour.mirrored().reversed(), face=mirror @ cut.face @ _IN_X)
    if isinstance(cut, Drilling | Turning):
        return replace(cut, start=mirror.point(cut.start), direction=mirror.direction(cut.direction))
    turned = replace(cut, start=mirror.point(cut.start), direction=mirror.direction(cut.direction))
    return replace(turned, normal=mirror.direction(cut.normal))


def _extent(cut: Cut) -> Hashable:
    """Equal for two cuts that take the same metal, whichever side they are made from."""

    def places(points: object) -> frozenset[Point]:
        return frozenset(as_point(point) for point in np.round(np.asarray(points), _DECIMALS))

    if isinstance(cut, Pocket):
        flat = [edge.at(share) for edge in cut.contour.edges() for share in (0, 0.5)]
        corners = cut.face.apply([(x, y, z) for x, y in flat for z in (0, -cut.depth)])
        return places(corners), cut.floor_radius and (cut.floor_radius, places([cut.heading]))
    if isinstance(cut, Drilling) and cut.depth:
        ends = [cut.start, np.add(cut.start, np.multiply(cut.heading, cut.depth))]
        return places(ends), cut.diameter, cut.fit, cut.thread
    if isinstance(cut, Turning):
        flat = [edge.at(share) for edge in cut.section.edges() for share in (0, 0.5)]
        return frozenset(
            (places([np.add(cut.start, np.multiply(cut.heading, along))]), round(radius, _DECIMALS))
            for along, radius in flat
        )
    return cut


def _member(member: Member, image: _Image) -> Member:
    return Member(member.name, image.part, _IN_X @ member.placement @ image.mirror)


def _measure(measure: Measure) -> Measure:
    start = _IN_X.point(measure.start)
    return replace(measure, start=start, end=_IN_X.point(measure.end), direction=_IN_X.direction(measure.direction))


def _weld(weld: Weld) -> Weld:
    weld = replace(weld, runs=tuple(tuple(map(_IN_X.point, run)) for run in weld.runs))
    if not isinstance(weld, LaidWeld):
        return weld
    beads = (replace(bead, openings=tuple(map(_IN_X.direction, bead.openings))) for bead in weld.beads)
    return replace(weld, beads=tuple(beads))


def _slant(slant: Slant) -> Slant:
    return Slant(
        member=slant.member,
        start=_IN_X.point(slant.start),
        end=_IN_X.point(slant.end),
        reference=_IN_X.direction(slant.reference),
        seen_along=_IN_X.direction(slant.seen_along),
    )


def _image_of_lumps(part: Sculpted) -> _Image:
    twin = sculpted(
        f"{part.name}-right",
        [_member(lump, _image(lump.part)) for lump in part.lumps],
        cuts=[_cut(cut, _IN_X) for cut in part.cuts],
        measures=[_measure(each) for each in part.measures],
        notes=part.notes,
    )
    return _Image(twin, _IN_X)


def _image_of_weldment(part: Weldment, image_of: Callable[[Part], _Image]) -> _Image:
    twin = replace(
        part,
        name=f"{part.name}-right",
        members=tuple(_member(member, image_of(member.part)) for member in part.members),
        welds=tuple(map(_weld, part.welds)),
        cuts=tuple(_cut(cut, _IN_X) for cut in part.cuts),
        measures=tuple(map(_measure, part.measures)),
        points={},
        faces={},
    )
    if isinstance(twin, Fabrication):
        twin = replace(twin, slants=tuple(map(_slant, twin.slants)))
    return _Image(twin, _IN_X)
