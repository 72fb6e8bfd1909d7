"""The finite-element models, each in its part's own axes.

A part's unit loads are solved once and added up for every case and position. They are in balance once added, so its
supports only locate it, or stand where a ball joint does.
"""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.assemblies.wishbone_corner.assembly import ARMS, Corner, corner_of
from underframe.assemblies.wishbone_corner.forces import Forces, at_rest, bend, forces_in
from underframe.assemblies.wishbone_corner.links import SIDES
from underframe.assemblies.wishbone_corner.materials import welded_yield
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.assemblies.wishbone_corner.parts.upright_sizes import Lug
from underframe.assemblies.wishbone_corner.ring_fit import greatest_pressure
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses import analysis as fe
from underframe.model.assembly import Assembly
from underframe.model.geometry.placement import ORIGIN, Array, Placement, Point, X, Y, Z, as_point
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.faces import Face
from underframe.standards.materials import material
from underframe.suspension.loads.car import pad_radius
from underframe.suspension.loads.cases import load_cases

CLEAR = 1.0  # mm round the corners of bores, where stress is singular
LEFT_OUT = ("motor", "key")  # holes in the flange, which carries only the motor's torque
_ROUND_HOLES = 1.4  # elements a radian. Coarser ones hide the peaks at holes, which are then never refined
_STATIONS = 5  # along bump, and along the rack
_SEATS = ("upright.inner_seat", "upright.outer_seat")
_TOLERANCE = 0.03
_WELDED_TOLERANCE = 0.05
_OF_YIELD = 0.04  # a change in stress that is too small to matter
_LEAST_TURN = 2e-5  # radians, likewise


def analyses(p: WishboneCorner, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    """The slowest first, so that the cores finish together."""
    corner = corner_of(assembly)
    forces = modelled_forces(p, corner, sweep)
    yield (strength := _upright(p, corner, forces))
    yield from (_wishbone(p, corner, arm, forces) for arm in ARMS)
    yield _stiffness(p, corner, sweep, strength)
    yield _rocker(p, corner, forces)


def upright_analysis(p: WishboneCorner, assembly: Assembly, sweep: Sweep) -> fe.Analysis:
    return _upright(p, corner_of(assembly), modelled_forces(p, corner_of(assembly), sweep))


def modelled_forces(p: WishboneCorner, corner: Corner, sweep: Sweep) -> Forces:
    stations = (np.unique(np.linspace(drive.low, drive.high, _STATIONS)) for drive in sweep.linkage.drives)
    return forces_in(p, corner, solve(sweep.linkage, list(itertools.product(*stations)), near=sweep), load_cases(p))


def upright_factors(corner: Corner, forces: Forces, press_fit: float = 0.0) -> Array:
    """On the upright's unit loads, in their order."""
    placed = corner["upright"]
    moment = forces.felt_by(placed, lambda each: each.hub_moment)
    motor = -forces.of_cases([case.torque for case in forces.cases])
    return np.column_stack(
        [
            forces.felt_by(placed, lambda each: each.tyre),
            moment[:, :2],
            moment[:, 2] - motor,
            motor,
            forces.at(placed, "upper_outer"),
            forces.at(placed, "lower_outer")[:, 1],
            forces.at(placed, "tie_outer")[:, :2],
            np.full(len(motor), press_fit),
        ]
    )


def _bolt(name: str, lug: Lug) -> tuple[fe.Body, list[fe.Connection], dict[str, Face]]:
    """It shares a joint's force between the cheeks, as they give way."""
    steps = ((lug.near, "near"), (lug.gap / 4, ""), (lug.gap / 2, "ball"), (lug.gap / 4, ""), (lug.far, "far"))
    outside = tuple(Step(length, lug.bolt.diameter, name=step) for length, step in steps)
    pin = Turned(name=f"{name}-bolt", material=material("42CrMo4"), outside=outside)
    x, y, z = lug.centre
    far = lug.bolt.tap_drill if lug.tapped else lug.bolt.diameter
    faces = {
        f"upright.{name}_near": Face((x, y - lug.gap / 2, z), Y, lug.bolt.diameter / 2, lug.near),
        f"upright.{name}_far": Face((x, y + lug.gap / 2, z), Y, far / 2, lug.far + CLEAR),
    }
    held = [fe.Connection("bolt", f"upright.{name}_{cheek}", f"{name}_bolt.{cheek}") for cheek in ("near", "far")]
    return fe.Body(f"{name}_bolt", pin, Placement.along((x, y - lug.gap / 2 - lug.near, z), Y)), held, faces


def _upright(p: WishboneCorner, corner: Corner, forces: Forces) -> fe.Analysis:
    part = corner.part("upright", Upright)
    local = corner["upright"].placement.inverse()
    s = part.sizes
    centre = local.point(corner.hardpoints.wheel_centre)
    disc = s.height + p.brake.disc_offset
    lever = -s.tie_side * pad_radius(p.car)
    cases: list[list[fe.Load]] = [[fe.Force(_SEATS, axis, centre)] for axis in (X, Y, Z)]
    cases += [[fe.Torque(_SEATS, axis)] for axis in (X, Y)]
    # The pads drag the caliper one way, and push the disc, and so the bearings, the other.
    pads = fe.Force(("upright.caliper_1", "upright.caliper_2"), (0, 1 / lever, 0), (lever, 0, disc))
    cases += [[pads, fe.Force(_SEATS, (0, -1 / lever, 0), (0, 0, disc))], [fe.Torque("upright.ring_seat", Z)]]
    cases += [[fe.Force("upright.pad", axis, s.upper)] for axis in (X, Y, Z)]
    cases += [[fe.Force("lower_bolt.ball", Y)], [fe.Force("tie_bolt.ball", X)], [fe.Force("tie_bolt.ball", Y)]]
    cases += [[fe.Pressure("upright.ring_seat", 1.0)]]
    held = {"upright.pad": (X, Y, Z), "lower_bolt.ball": (X, Z), "tie_bolt.ball": (Z,)}
    lower = _bolt("lower", s.lower)
    tie = _bolt("tie", s.tie)
    pad = Face((*s.upper[:2], s.pad_level), Z, reach=s.fork.width / 2 + s.fork.height / 2)
    peak = fe.PeakStress(CLEAR, bodies=("upright",))
    plain = replace(part, cuts=tuple(cut for cut in part.cuts if cut.name not in LEFT_OUT))
    return fe.Analysis(
        "upright",
        "Upright, in every limit case over bump and steer",
        (fe.Body("upright", plain), lower[0], tie[0]),
        _guides(held),
        fe.Static(cases, {"stress": peak}, upright_factors(corner, forces, greatest_pressure(p, corner)), keep=peak),
        size=s.barrel / 5,
        curves=_ROUND_HOLES,
        connections=(*lower[1], *tie[1]),
        faces={"upright.pad": pad, **lower[2], **tie[2]},
        tolerance=_TOLERANCE,
    )


def _guides(held: dict[str, tuple[Point, ...]]) -> tuple[fe.Guided, ...]:
    return tuple(fe.Guided(f"{face}.{n}", face, way) for face, ways in held.items() for n, way in enumerate(ways))


def _stiffness(p: WishboneCorner, corner: Corner, sweep: Sweep, strength: fe.Analysis) -> fe.Analysis:
    assert isinstance(strength.study, fe.Static)
    probes = {"camber": fe.Movement(_SEATS, X, turn=True), "toe": fe.Movement(_SEATS, Y, turn=True)}
    study = fe.Static(strength.study.cases, probes, upright_factors(corner, at_rest(p, corner, sweep, [bend(p)])))
    title = "Upright, in a steady bend"
    return replace(strength, name="upright-stiffness", title=title, study=study, resolution=_LEAST_TURN, curves=1.0)


def _unit_forces(face: fe.Faces, at: Point) -> list[list[fe.Load]]:
    return [[fe.Force(face, axis, at)] for axis in (X, Y, Z)]


def _wishbone(p: WishboneCorner, corner: Corner, arm: str, forces: Forces) -> fe.Analysis:
    placed = corner[f"{arm}-wishbone"]
    part = corner.part(f"{arm}-wishbone", Weldment)
    cases = [case for side in SIDES for case in _unit_forces(f"{side}_insert.thread", part.points[side])]
    factors = [forces.at(placed, f"{arm}_{side}") for side in SIDES]
    if "rod" in part.points:
        cases += _unit_forces(("gusset_1.bolt", "gusset_2.bolt"), part.points["rod"])
        factors += [forces.at(placed, "pushrod_outer")]
    across = as_point(np.cross(Z, part.points["front"]))
    held = {"cup.bore": (X, Y, Z), "front_insert.thread": (Z, across), "rear_insert.thread": (Z,)}
    tube = part.member("front").part
    probes: dict[str, fe.Probe] = {
        "stress": fe.PeakStress(tube.ruling_size),
        "toe": fe.HotSpot(),
        "membrane": fe.ToeMembrane(),
        "throat": fe.Throat(),
    }
    return fe.Analysis(
        f"{arm}-wishbone",
        f"{arm.capitalize()} wishbone, in every limit case over bump and steer",
        (fe.Body("wishbone", part),),
        _guides(held),
        fe.Static(cases, probes, np.hstack(factors)),
        size=8 * tube.ruling_size,
        tolerance=_WELDED_TOLERANCE,
        resolution=_OF_YIELD * welded_yield(p, *(member.part for member in part.members)),
    )


def _rocker(p: WishboneCorner, corner: Corner, forces: Forces) -> fe.Analysis:
    placed = corner["rocker"]
    part = corner.part("rocker", Weldment)
    eyes = [name for name, point in part.points.items() if point != ORIGIN]
    cases = [case for eye in eyes for case in _unit_forces((f"first.{eye}", f"second.{eye}"), part.points[eye])]
    # Its toes have no room for a hot spot's gauges, so the peak stress reads them through the wall.
    probes: dict[str, fe.Probe] = {"stress": fe.PeakStress(p.rocker.thickness), "throat": fe.Throat()}
    return fe.Analysis(
        "rocker",
        "Rocker, in every limit case over bump and steer",
        (fe.Body("rocker", part),),
        (fe.Fixed("hub.bore"),),
        fe.Static(cases, probes, np.hstack([forces.at(placed, eye) for eye in eyes])),
        size=3 * p.rocker.thickness,
        tolerance=_WELDED_TOLERANCE,
        curves=0.7,
        resolution=_OF_YIELD * welded_yield(p, *(member.part for member in part.members)),
    )
