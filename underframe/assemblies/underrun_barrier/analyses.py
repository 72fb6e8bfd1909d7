"""The virtual test: the body on rails that bend, at each test point, and a bracket on its rigid shear blocks."""

from collections.abc import Iterator

from underframe.assemblies.underrun_barrier.arrangement import arranged
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import PIN_PLAY
from underframe.assemblies.underrun_barrier.parts.body import SIDES
from underframe.assemblies.underrun_barrier.rails import Rail, rail_of
from underframe.assemblies.underrun_barrier.statics import lock_push
from underframe.model.analyses import analysis as a
from underframe.model.analyses.analysis import Proof
from underframe.model.analyses.proof import Bed
from underframe.model.assembly import Assembly
from underframe.model.geometry.placement import Point, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.model.places.faces import Face
from underframe.standards.r58 import RAM_WIDTH
from underframe.underrun.demands import TestPoint
from underframe.underrun.virtual_test import RESOLUTION, CrossMember, travel_of

BRACKET_OVERLOAD = 1.1  # its test is set before the body's forces are known, and must cover them
_TOLERANCE = 0.05
_SIZE = 0.36  # of the section's height
_NEAR_A_LOAD = 0.2  # of the section's height

# A gusset's long, tight bends would take most of the mesh.
_CURVES = 0.7
_TIGHT_CURVES = 0.45

_IN_THE_NOTCH = 0.7  # lock pin diameters; one larger element could span it
_BRACKET_SIZE = 3.5  # thicknesses


def analyses(p: UnderrunBarrier, assembly: Assembly, sweep: Sweep) -> Iterator[a.Analysis]:
    found = arranged(p)
    at = found.at
    on = found.on
    travel = travel_of(at.limits, p.cross_member.setback)
    body = tested(assembly.part("body", Weldment))
    rail = rail_of(p, at, on)
    yield from (_pushed(at, body, point, rail=rail, travel=travel) for point in at.points)
    yield _bracket(at, tested(assembly.part("bracket-left", Weldment)), on.blocks, travel)


def tested(weldment: Weldment) -> Weldment:
    """Caps and sleeves carry nothing that the test relies on."""
    return weldment.only(lambda name: "cap" not in name and "sleeve" not in name)


def _in_space(at: complex, y: float = 0.0) -> Point:
    return (at.real, y, at.imag)


def _pushed(at: Layout, body: Weldment, point: TestPoint, *, rail: Rail, travel: float) -> a.Analysis:
    hinge = at.hinge
    box = at.section
    half_length = body.part("tube", Tube).cut_length / 2
    member = CrossMember(box, at.centre, half_length, support_y=at.arm_y, support_width=at.gap)
    supports = []
    faces = {}
    notches = []
    beds = []
    for side, force in point.on_supports(at.arm_y).items():
        arm = f"arm-{side}"
        y = SIDES[side] * at.arm_y
        faces[f"{arm}.stop"] = Face(_in_space(hinge.stop, y), _in_space(hinge.normal), reach=hinge.stop_length)
        faces[f"{arm}.notch"] = Face(_in_space(hinge.lock, y), Y, (hinge.lock_pin + PIN_PLAY) / 2)
        in_plane = [("pin_x", "pivot", 0j, 1 + 0j), ("pin_z", "pivot", 0j, 1j)]
        if force >= 0:
            in_plane.append(("stop", "stop", hinge.stop, -hinge.normal))
        else:
            in_plane.append(("lock", "notch", hinge.lock, lock_push(hinge)))
            notches.append((_in_space(hinge.lock, y), _IN_THE_NOTCH * hinge.lock_pin))
        on_rail = [a.Guided(f"{side}.{name}", f"{arm}.{face}", _in_space(way)) for name, face, _, way in in_plane]
        compliance = rail.compliance([(place, way) for _, _, place, way in in_plane])
        beds.append(Bed(tuple(guide.name for guide in on_rail), compliance))
        supports += on_rail
        supports += [a.Guided(f"{side}.pin_y", f"{arm}.pivot", Y), a.Guided(f"{side}.cheek", f"{arm}.stop", Y)]
    # The face dishes away from a flat ram, which is left bearing where the corners begin.
    edges = (at.centre + complex(-box.width / 2, side * (box.height / 2 - box.corner_radius)) for side in (1, -1))
    lines = tuple(
        (_in_space(edge, point.y - RAM_WIDTH / 2), _in_space(edge, point.y + RAM_WIDTH / 2)) for edge in edges
    )
    ram = a.LineForce("tube", lines, (point.force, 0, 0))
    finer = [_in_space(at.centre, point.y + share * RAM_WIDTH) for share in (-0.4, 0, 0.4)]
    finer += [_in_space(place, at.arm_y) for place in (at.centre, hinge.stop, hinge.heel)]
    return a.Analysis(
        name=point.name,
        title=f"Virtual test at {point.title}",
        bodies=(a.Body("body", body),),
        supports=tuple(supports),
        study=Proof(
            [ram],
            point.force,
            travel,
            gauges={"rise": member.underside("tube")},
            imperfections=(member.lean(point, at.drop + hinge.stop.imag), *member.dents(point)),
            beds=beds,
        ),
        size=_SIZE * box.height,
        faces=faces,
        tolerance=_TOLERANCE,
        curves=_TIGHT_CURVES if any("gusset" in member.name for member in body.members) else _CURVES,
        resolution=RESOLUTION,
        finer=(*((place, _NEAR_A_LOAD * box.height) for place in finer), *notches),
        swept=("tube",),
    )


def _bracket(at: Layout, bracket: Weldment, blocks: tuple[complex, complex], travel: float) -> a.Analysis:
    """Its movement is what it adds to the cross-member's."""
    hinge = at.hinge
    load = at.heaviest.scaled(BRACKET_OVERLOAD)
    t = bracket.member("inner").part.ruling_size
    stop = Face(_in_space(hinge.stop, t + at.gap / 2), _in_space(hinge.normal), reach=hinge.stop_length)
    supports = [
        a.Guided(f"{block}_{n}", f"inner.{block}", way)
        for n, (block, way) in enumerate((("rear", X), ("rear", Z), ("front", Z)))
    ]
    # The load tips the bracket's front on to the rail, about its bolts.
    supports += [a.Guided(face, f"inner.{face}", Y) for face in ("front", "bolt_1", "bolt_2", "bolt_3")]
    loads: list[a.Load] = [a.Force("stop.face", _in_space(load.on_stop(hinge) * hinge.normal))]
    loads += [a.Bearing(f"{cheek}.pivot", _in_space(load.on_pin(hinge) / 2)) for cheek in ("inner", "outer")]
    # The blocks press on one side of their windows, and leave the supports there next to nothing.
    pushes = zip(("rear", "front"), load.on_blocks(blocks), strict=True)
    loads += [a.Bearing(f"inner.{block}", _in_space(-force)) for block, force in pushes]
    return a.Analysis(
        name="bracket",
        title="Virtual test of a bracket",
        bodies=(a.Body("bracket", bracket),),
        supports=tuple(supports),
        study=Proof(loads, load.force.real, travel, steps=3),
        size=_BRACKET_SIZE * t,
        faces={"stop.face": stop},
        tolerance=_TOLERANCE,
        curves=_CURVES,
        resolution=RESOLUTION,
    )
