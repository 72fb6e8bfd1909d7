"""The finite-element models. Each part is held where its neighbours hold it, and loaded by the mechanism's cases."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.linkage import blade_sections, limit_loads
from underframe.assemblies.anti_roll_bar.loads import Loads, load_cases
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.analyses import analysis as fe
from underframe.model.assembly import Assembly
from underframe.model.geometry.contour import Contour, polar
from underframe.model.geometry.placement import ORIGIN, Array, Placement, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.milled import Milled
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.faces import Face
from underframe.parts.features.seating import across, cheek_spacing
from underframe.parts.rings import ring
from underframe.parts.torsion_bar import modelled_from
from underframe.strength.beams import plates

_WELDED_TOLERANCE = 0.05
_OF_YIELD = 0.04  # a change in stress that is too small to matter
_PUSH = 3.0  # times the elastic deflection under the limit load by hand
_WEDGE = math.radians(30)
_TEETH_MODELLED = 10  # modules of full-depth length before the run-out
_TEETH_READ = 2  # modules of those that are read; the load spreads in the rest


def analyses(p: AntiRollBar, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    """The slowest first, so that the cores finish together."""
    loads = load_cases(p, assembly, sweep)
    arms = {side: assembly.part(f"arm-{side}", Weldment) for side in SIDES}
    # The shorter arm also takes the longer one's loads, scaled to the same moment at the sleeve.
    shorter = min(arms.values(), key=lambda arm: arm.points["eye"][0])
    levers = {side: arm.points["eye"][0] / shorter.points["eye"][0] for side, arm in arms.items()}
    yield _arm(shorter, np.vstack([own.on_arm * levers[side] for side, own in loads.sides.items()]))
    yield from _collapses(max(arms.values(), key=lambda arm: arm.points["eye"][0]))
    yield _support(assembly.part("left-support", Weldment), loads)
    yield _frame_bracket(assembly, loads)
    on_brackets = np.vstack([own.on_axle_bracket for own in loads.sides.values()])
    for name, side in modelled_brackets(assembly).items():
        yield replace(_axle_bracket(assembly, side, on_brackets), name=name)
    yield from _bar(assembly.part("torsion-bar", Turned), loads.required_torque)


def modelled_brackets(assembly: Assembly) -> dict[str, str]:
    """The side of each axle bracket that is modelled, under its analysis's name.

    The one that reaches further takes the loads of both. It stands for the other too, unless that has the thinner axle
    and so the shorter welds.
    """
    reach = {side: assembly[f"axle-bracket-{side}"].part.points["saddle"][0] for side in SIDES}
    axle = {side: assembly.part(f"{side}-half-axle", Turned).diameter for side in SIDES}
    further, nearer = sorted(SIDES, key=lambda side: (-reach[side], axle[side]))
    if axle[nearer] < axle[further]:
        return {"axle-bracket": further, "other-axle-bracket": nearer}
    return {"axle-bracket": further}


def _bar(bar: Turned, torque: float) -> Iterator[fe.Analysis]:
    start = modelled_from(bar)
    foot = bar.span("plain")[0]
    diameter = bar.step("plain").diameter
    middle = bar.length / 2
    probes: dict[str, fe.Probe] = {
        "twist": fe.Movement("bar.near", X, turn=True, about=ORIGIN),
        "plain": fe.StressAt(((foot + middle) / 2, *polar(diameter / 2, _WEDGE / 2))),
        "notch": fe.PeakStress(box=((start, -999, -999), (foot + 1, 999, 999))),
    }
    yield _wedge(
        "bar",
        title="Torsion bar, a 30° wedge of half its spring length",
        bar=bar,
        span=(start, middle),
        angle=_WEDGE,
        torque=torque,
        probes=probes,
        size=diameter / 5,
        tolerance=0.01,
    )

    splined = bar.splines[0]
    spline = splined.spline
    end = bar.span("seat_start")[1] - 1
    start = max(splined.length - _TEETH_MODELLED * spline.module, spline.module)
    probes = {
        "notch": fe.PeakStress(box=((splined.length - _TEETH_READ * spline.module, -999, -999), (end - 1, 999, 999)))
    }
    title = "Spline, half a tooth with its run-out"
    yield _wedge(
        "spline",
        title,
        bar,
        span=(start, end),
        angle=math.pi / spline.teeth,
        torque=torque,
        probes=probes,
        size=1.5 * spline.module,
        tolerance=0.025,
    )


def _wedge(
    name: str,
    title: str,
    bar: Turned,
    span: tuple[float, float],
    angle: float,
    torque: float,
    probes: dict[str, fe.Probe],
    size: float,
    tolerance: float,
) -> fe.Analysis:
    """In torsion, a plane of symmetry through the axis only moves square to itself. A wedge between two is exact."""
    outline = Contour.of([(0, 0), polar(2 * bar.diameter, 0), polar(2 * bar.diameter, angle)])
    wedge = Milled(name="wedge", material=bar.material, outline=outline, height=span[1] - span[0])
    sin = math.sin(angle)
    cos = math.cos(angle)
    faces = {
        "bar.near": Face((span[0], 0, 0), X),
        "bar.far": Face((span[1], 0, 0), X),
        "bar.first": Face(ORIGIN, Z),
        "bar.second": Face(ORIGIN, (0, -sin, cos)),
    }
    return fe.Analysis(
        name=name,
        title=title,
        bodies=(fe.Body("bar", bar, within=(wedge, Placement.at((span[0], 0, 0), X, Y))),),
        supports=(fe.Fixed("bar.far"), fe.Fixed("bar.first", (X, Y)), fe.Fixed("bar.second", (X, (0, cos, sin)))),
        study=fe.Static([[fe.Torque("bar.near", (torque * angle / math.tau, 0, 0), ORIGIN)]], probes),
        size=size,
        faces=faces,
        tolerance=tolerance,
    )


def _welded(
    name: str,
    title: str,
    bodies: tuple[fe.Body, ...],
    supports: tuple[fe.Support, ...],
    cases: list[list[fe.Load]],
    combinations: Array,
    plate: Plate,
    size: float,
    judged: tuple[str, ...] = (),
) -> fe.Analysis:
    probes: dict[str, fe.Probe] = {
        "stress": fe.PeakStress(clear=plate.thickness, bodies=judged),
        "toe": fe.HotSpot(),
        "throat": fe.Throat(),
    }
    study = fe.Static(cases, probes, combinations)
    resolution = _OF_YIELD * plate.material.yield_strength(plate.thickness)
    return fe.Analysis(
        name=name,
        title=title,
        bodies=bodies,
        supports=supports,
        study=study,
        size=size,
        tolerance=_WELDED_TOLERANCE,
        resolution=resolution,
    )


def _unit_forces(face: fe.Faces) -> list[list[fe.Load]]:
    return [[fe.Force(face, axis)] for axis in (X, Y, Z)]


def _arm(arm: Weldment, forces: Array) -> fe.Analysis:
    blade = arm.part("blade", Plate)
    held = (fe.Fixed("sleeve.spline"),)
    title = "The shorter arm, held at its spline, under the loads of both"
    return _welded(
        "arm",
        title,
        bodies=(fe.Body("arm", arm),),
        supports=held,
        cases=_unit_forces("eye.bore"),
        combinations=forces,
        plate=blade,
        size=1.2 * blade.thickness,
    )


def _collapses(arm: Weldment) -> Iterator[fe.Analysis]:
    cuts = blade_sections(arm)
    length = arm.points["eye"][0]
    e = arm.material.elastic_modulus
    vertical, sideways = limit_loads(arm)
    up = fe.Guided("vertical", "eye.bore", Z)
    out = fe.Guided("sideways", "eye.bore", Y)
    for guides, deflection in (
        ((up, out), vertical * plates.edge_compliance(cuts, length, e)),  # the bush keeps the eye from tipping out
        ((out,), sideways * plates.flat_compliance(cuts, length, e)),
    ):
        way = guides[0].name
        yield fe.Analysis(
            name=f"collapse-{way}",
            title=f"The longer arm, pushed to collapse: {way}",
            bodies=(fe.Body("arm", arm),),
            supports=(fe.Fixed("sleeve.spline"), *guides),
            study=fe.Collapse(fe.Moved(way, _PUSH * deflection), steps=6),
            size=1.6 * cuts.thickness,
            tolerance=_WELDED_TOLERANCE,
        )


def _support(support: Weldment, loads: Loads) -> fe.Analysis:
    _, side, along = np.vstack([own.on_support for own in loads.sides.values()]).T
    cases: list[list[fe.Load]] = [
        [fe.Bearing("lower.bore", Z)],
        [fe.Bearing("lower.bore", (0, 0, -1))],
        [fe.Force("lower.bore", Y)],
    ]
    combinations = np.column_stack([np.maximum(along, 0), np.maximum(-along, 0), side])
    supports = (fe.Pinned("upper.bore"), fe.Guided("swing", "lower.bore", X))
    web = support.part("web", Plate)
    return _welded(
        "support",
        title="Support, on its pivot",
        bodies=(fe.Body("support", support),),
        supports=supports,
        cases=cases,
        combinations=combinations,
        plate=web,
        size=2.6 * web.thickness,
    )


def _frame_bracket(assembly: Assembly, loads: Loads) -> fe.Analysis:
    bracket = assembly.part("left-frame-bracket", Weldment)
    lever = assembly["left-support"].part.points["pivot"][2]
    forces = np.vstack([own.on_frame_bracket for own in loads.sides.values()])
    x, side, z = forces.T
    holes = ("outer.pivot", "inner.pivot")
    couple = lever / cheek_spacing(bracket)
    # The support's flange pushes on one cheek or the other, and its moment on both.
    moment: list[fe.Load] = [fe.Force(holes[0], (0, 0, couple)), fe.Force(holes[1], (0, 0, -couple))]
    cases: list[list[fe.Load]] = [
        [fe.Force(hole, (0.5, 0, 0)) for hole in holes],
        [fe.Force(hole, (0, 0, 0.5)) for hole in holes],
    ]
    cases += [[fe.Force(hole, Y), *moment] for hole in holes]
    combinations = np.column_stack([x, z, np.maximum(side, 0), np.minimum(side, 0)])
    bolts = tuple(
        f"{'outer' if name.startswith('side') else 'cross'}.{name}" for name in bracket.points if name != "pivot"
    )
    title = "Frame bracket, held at its bolts alone"
    outer = bracket.part("outer", Plate)
    return _welded(
        "frame-bracket",
        title,
        bodies=(fe.Body("bracket", bracket),),
        supports=(fe.Fixed(bolts),),
        cases=cases,
        combinations=combinations,
        plate=outer,
        size=2.4 * outer.thickness,
    )


def _axle_bracket(assembly: Assembly, side: str, forces: Array) -> fe.Analysis:
    placed = assembly[f"axle-bracket-{side}"]
    axle = assembly[f"{side}-half-axle"]
    bracket = assembly.part(placed.name, Weldment)
    tube = assembly.part(axle.name, Turned)
    cheek = bracket.part("outer", Plate)
    x, _, z = placed.placement.inverse().point(axle.placement.origin)
    stub = ring(
        "stub", *tube.diameters_at(tube.length / 2), cheek_spacing(bracket) + 6 * cheek.thickness, tube.material
    )
    behind = Milled(
        name="half", material=tube.material, outline=Contour.of([(0, -999), (x, -999), (x, 999), (0, 999)]), height=1998
    )
    bodies = (
        fe.Body("bracket", bracket),
        fe.Body("half-axle", stub, across(stub, x, z), (behind, Placement.at((0, 0, -999)))),
    )
    cases: list[list[fe.Load]] = [[fe.Force(hole, axis) for hole in ("outer.bolt", "inner.bolt")] for axis in (X, Y, Z)]
    title = f"The {side} axle bracket, welded to a rigid axle, under the loads of both"
    held = (fe.Fixed("half-axle.bore"),)
    judged = tuple(member.name for member in bracket.members)
    return _welded(
        "axle-bracket",
        title,
        bodies,
        supports=held,
        cases=cases,
        combinations=forces / 2,
        plate=cheek,
        size=2 * cheek.thickness,
        judged=judged,
    )
