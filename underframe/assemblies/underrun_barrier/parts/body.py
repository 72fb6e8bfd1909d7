"""The part of a folding barrier that swings: a capped cross-member on two arms. Its origin is between the pivots."""

from collections.abc import Iterator
from functools import lru_cache

from underframe.assemblies.underrun_barrier.parts.gusset import Gusset
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Placement, Point, X, Y, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.features.seating import upright
from underframe.parts.features.welds import throat_for
from underframe.standards.materials import Material
from underframe.standards.stock import Section

SIDES = {"left": 1, "right": -1}
_PAST_THE_GUSSET = 20.0


@lru_cache(maxsize=64)  # a search asks for the same few again and again
def cross_member(section: Section, length: float, material: Material) -> Tube:
    return Tube(name="cross-member", material=material, section=section, path=((0, -length / 2, 0), (0, length / 2, 0)))


def end_cap(tube: Tube, thickness: float, edge_radius: float, material: Material) -> Plate:
    return Plate(
        name="end-cap", material=material, outline=tube.contour(), thickness=thickness, edge_radius=edge_radius
    )


def barrier_body(
    tube: Tube, cap: Plate, arm: Plate, gusset: Gusset | None, centre: complex, arm_y: float, throat: float
) -> Weldment:
    """`centre` is the cross-member's x + i·z, and `arm_y` is each arm's middle."""
    half = tube.cut_length / 2
    t = arm.thickness
    s = tube.section
    spread = t / 2 + (gusset.length if gusset else 0.0) + _PAST_THE_GUSSET
    if not spread < arm_y < half - spread:
        raise ShapeError("the arms, with their gussets, do not fit on the cross-member.")
    members = [Member("tube", tube, Placement.at((centre.real, 0, centre.imag)))]
    welds = []
    for side, sign in SIDES.items():
        end = Placement.at((centre.real, sign * half, centre.imag), (0, sign, 0), X)
        rim = [end.point((x, y, 0)) for x, y in cap.outline.points(0.1)]
        members += [Member(f"arm-{side}", arm, upright(t, sign * arm_y)), Member(f"cap-{side}", cap, end)]
        runs = tuple(run for face in (-t / 2, t / 2) for run in _round_the_tube(s, centre, sign * arm_y + face))
        welds += [
            Weld(f"arm_{side}", ("tube", f"arm-{side}"), throat, runs, both_sides=True),
            Weld(
                f"cap_{side}",
                ("tube", f"cap-{side}"),
                min(cap.thickness, s.wall) / 2,
                ((*rim, rim[0]),),
                "butt",
                all_round=True,
            ),
        ]
        for way, outwards in (("outer", sign), ("inner", -sign)) if gusset else ():
            assert gusset
            name = f"gusset-{side}-{way}"
            corner: Point = (centre.real, sign * arm_y + outwards * t / 2, centre.imag + s.height / 2)
            members.append(Member(name, gusset.plate, gusset.placement(corner, (0, outwards, 0), Z)))
            for other, own in zip(("tube", f"arm-{side}"), gusset.runs(corner, (0, outwards, 0), Z), strict=True):
                size = throat_for(gusset.plate.thickness)
                welds.append(Weld(f"{name}_{other}", (other, name), size, own, both_sides=True))
    rear = centre.real - s.width / 2
    low = centre.imag - s.height / 2
    return Weldment(
        name="body",
        material=tube.material,
        members=tuple(members),
        welds=tuple(welds),
        measures=(
            Measure("between the arms", (0, t / 2 - arm_y, 0), (0, arm_y - t / 2, 0), Y, 1.0),
            Measure("arm to end of tube", (rear, arm_y + t / 2, low), (rear, half, low), Y),
            Measure("pivot to rear face", (0, arm_y, 0), (rear, arm_y, centre.imag), X, 2.0),
            Measure("pivot to underside", (0, arm_y, 0), (centre.real, arm_y, low), Z, 2.0),
        ),
        notes=(
            "Weld with a bar through both pivot holes, and both stop faces on one straight edge.",
            "Keep to the mill's limits on heat input.",
            "Grind the caps' welds flush, keeping their rounded edge outwards.",
        ),
    )


def _round_the_tube(s: Section, centre: complex, y: float) -> Iterator[tuple[Point, Point]]:
    """The top, front and bottom flats. Weld round the corners is not counted."""
    x = s.width / 2 - s.corner_radius
    z = s.height / 2 - s.corner_radius
    flats = ((-x, s.height / 2), (x, s.height / 2)), ((s.width / 2, z), (s.width / 2, -z))
    for a, b in (*flats, ((x, -s.height / 2), (-x, -s.height / 2))):
        yield (centre.real + a[0], y, centre.imag + a[1]), (centre.real + b[0], y, centre.imag + b[1])
