"""The finite-element model: the welded column on its preloaded bolts, free to lift from the floor."""

from collections.abc import Iterator

import numpy as np

from underframe.assemblies.restraint_column.anchoring import Anchoring, anchoring_of
from underframe.assemblies.restraint_column.assembly import eye_heights
from underframe.assemblies.restraint_column.chains import chains
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import INDEX_HOLE, STOP_SCREW, Column, MilledTube
from underframe.assemblies.restraint_column.published import gauged_pull
from underframe.model.analyses import analysis as fe
from underframe.model.assembly import Assembly
from underframe.model.geometry.contour import Point2
from underframe.model.geometry.placement import Point, Z, as_point
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.milled import Milled
from underframe.model.places.faces import Face
from underframe.parts.features.welds import leg
from underframe.standards.bolts import thread

_TOLERANCE = 0.05
_OF_YIELD = 0.02  # a change in stress that is too small to matter
_FIRST_SIZE = 36.0  # mm
_AT_A_FLATS_END = 9.0  # mm
_AT_A_HOLE = 4.0  # mm
_AT_A_RIM = 0.7  # mm
_AT_THE_FOOT = 0.5  # walls
_AT_A_WASHER = 0.25  # of the base's thickness
_THIN = 0.75  # of a washer's diameter
_ROUND_A_WASHER = 8
_NEARLY_AS_FAR = 0.93
_CURVES = 0.6


def analyses(p: RestraintColumn, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    column = assembly.part("column", Column)
    held = anchoring_of(p, assembly)
    pull = chains(p)[0].pull
    height = assembly["eye"].point("hook")[2]
    tops = {f"{name}.tip": Face(column.points["top"], Z) for name in column.shafts}
    wall = column.member(next(iter(column.shafts))).part.ruling_size

    def pulled(force: Point2, z: float) -> list[fe.Collar]:
        return [fe.Collar(tuple(column.sides), (*force, 0), (0, 0, z), assembly.part("collar-body", Milled).height)]

    probes: dict[str, fe.Probe] = {
        "stress": fe.PeakStress(clear=wall),
        "deflection": fe.Movement(tuple(tops), (*pull, 0)),
        "toe": fe.HotSpot(),
        "throat": fe.Throat(),
    }
    # Half way down, the collar presses on a wall that nothing stiffens.
    eyes = eye_heights(p)
    judged = [pulled(pull, z) for z in dict.fromkeys((height, (eyes[0] + eyes[-1]) / 2))]
    # Of the first case, which is the measurement's, only the bolts' forces are read.
    cases = [pulled(gauged_pull(height), height), *judged]
    finer = [(place, _AT_THE_FOOT * wall) for place in _hardest_pulled(column, pull)]
    finer += _finer_round_the_washers(held, column.member("base").part.finished_size)
    for tube in (member.part for member in column.members if isinstance(member.part, MilledTube)):
        probes["holes"] = _holes(tube)
        finer += _finer_on_flats(tube)
        if p.column.variant == "plain":  # so slender that bending at the lowest hole outdoes the collar at the top
            finer += _finer_at_the_lowest_hole(tube)
    yield fe.Analysis(
        name="column",
        title="Column and base on preloaded bolts, free to lift",
        bodies=(fe.Body("column", column),),
        supports=(fe.Floor("base.bottom", p.floor.bedding), *_anchors(held)),
        study=fe.Static(cases, probes, combinations=np.eye(len(cases))[1:]),
        size=_FIRST_SIZE,
        faces={**column.sides, **tops},
        tolerance=_TOLERANCE,
        curves=_CURVES,
        resolution=_OF_YIELD * column.material.yield_strength(wall),
        finer=tuple(finer),
    )


def _finer_round_the_washers(held: Anchoring, thickness: float) -> Iterator[tuple[Point, float]]:
    """A thin base bends hardest at a washer's rim, where a coarse mesh reads a fifth low."""
    diameter = held.screw.bolt.thread.washer_diameter
    angles = np.linspace(0, 2 * np.pi, _ROUND_A_WASHER, endpoint=False)
    rim = diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles), np.zeros(_ROUND_A_WASHER)])
    for seat in held.seats.values() if thickness < _THIN * diameter else ():
        yield from ((as_point(place), _AT_A_WASHER * thickness) for place in rim + seat)


def _anchors(held: Anchoring) -> Iterator[fe.Anchor]:
    """The least preload lets the base lift most, and puts most of the load into the bolts."""
    size = held.screw.bolt.thread
    for name, seat in held.seats.items():
        yield fe.Anchor(
            name,
            "base.top",
            seat,
            washer=size.washer_diameter,
            hole=size.clearance_hole,
            stiffness=held.joint.bolt,
            preload=held.least_preload,
        )


def _hardest_pulled(column: Column, pull: Point2) -> Iterator[Point]:
    """The toes at the shafts' feet that are furthest along the pull and against it. Refining starts there."""
    for weld in (column.weld(name) for name in column.shafts):
        toes = np.add(weld.runs[0], (0, 0, leg(weld.throat)))
        along = np.abs(toes[:, :2] @ pull)
        yield from map(as_point, toes[along > _NEARLY_AS_FAR * along.max()])


def _finer_on_flats(tube: MilledTube) -> Iterator[tuple[Point, float]]:
    """A flat ends in a sliver between an arc and its chord, which one element would press to nothing."""
    x, _, z = tube.points["flats_end"]
    yield from (((side, 0, tube.foot + z), _AT_A_FLATS_END) for side in (x, -x))
    for name in ("index_1", "stop"):
        yield (x - tube.wall, 0, tube.foot + tube.points[name][2]), _AT_A_HOLE
    # The peak is on the stop hole's inner rim, whose facets would otherwise take a tenth off it.
    rim = thread(STOP_SCREW).tap_drill / 2
    for side in (1, -1):
        yield (x - tube.wall, 0, tube.foot + tube.points["stop"][2] + side * rim), _AT_A_RIM


def _lowest_hole(tube: MilledTube) -> float:
    return tube.foot + min(z for name, (_, _, z) in tube.points.items() if name.startswith("index"))


def _finer_at_the_lowest_hole(tube: MilledTube) -> Iterator[tuple[Point, float]]:
    x = tube.points["flats_end"][0]
    yield from (((x, side * INDEX_HOLE / 2, _lowest_hole(tube)), _AT_A_HOLE / 2) for side in (1, -1))


def _holes(tube: MilledTube) -> fe.PeakStress:
    """A coarse hole can pass for a sharp corner, and be left out of the general peak. Here nothing is left out."""
    lowest = _lowest_hole(tube)
    radius = tube.diameter / 2
    top = tube.foot + tube.height
    box = ((-radius, -INDEX_HOLE, lowest - INDEX_HOLE), (radius, INDEX_HOLE, top))
    return fe.PeakStress(box=box, bodies=("tube",))
