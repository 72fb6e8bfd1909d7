"""The members' hand rules beside finite elements, where they are more than beam theory.

Each model is given the load at which its hand check is just used up. The allowances were set before any was solved.
"""

from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.analysis import Proof
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import X, Y, Z
from underframe.model.places.faces import Face
from underframe.strength.connections.mechanics import Push, States
from underframe.strength.connections.verdict import connection_findings
from underframe.strength.fe.runner import run
from underframe.strength.members.checks import member_checks
from underframe.strength.members.tubes.walls import HOT_SPOT

STEEL = uf.material("S355")
YIELD = 355
WALL_SET = 0.01  # of a wall's width: what may be left of its dent. A third of the limit of Lu and others 1994
PLATE_SET = 0.1  # of a plate's movement under the load
TWO_MESHES = 0.9
TRAVEL = 60.0
TOE_CLASS = 100 / 1.35  # MPa at two million cycles


@dataclass(frozen=True)
class Case:
    title: str
    force: float  # N, at which the hand check is just used up
    analysis: fe.Analysis  # elastic, under that force
    width: float = 0.0  # of a wall; a plate has none
    share: float = 1.0  # of the yield lines' load that the hand check allows
    hot_spot: float = HOT_SPOT  # the elastic stress that the hand check of fatigue takes, over the yield strength


def limit_of(utilisation, force=1000.0):
    """The force at which `utilisation(force)` is 1. It is not quite in proportion."""
    for _ in range(12):
        force /= utilisation(force) ** 0.7
    return force


def used(findings, id):
    return next(each.utilisation for each in findings if isinstance(each, Check) and each.id == id)


def verdict(assembly):
    return connection_findings(assembly, solve(uf.Linkage((), ())))


def on_a_wall(title, chord, branch, direction, length=300):
    """A plate or a tube stands on the top of a hollow section, and is loaded at its far end."""
    box = uf.section(chord)
    tube = uf.Tube(name="chord", material=STEEL, section=box, path=((-length / 2, 0, 0), (length / 2, 0, 0)))
    foot, tip = ("start", "end") if isinstance(branch, uf.Tube) else ("lower-edge", "upper-edge")

    def assembled(force):
        a = uf.Assembling("joint")
        below = a.add("chord", tube)
        above = a.add("branch", replace(branch, name="branch"), own=foot, on=below["top"])
        a.weld("joint", above, below, throat=4, weldment="joint")
        a.hold(below["start"], below["end"])
        a.load("load", above[tip], force=tuple(force * np.array(direction, dtype=float)))
        return a.done()

    force = limit_of(lambda force: used(verdict(assembled(force)), "member.chord.wall"))
    assembly = assembled(force)
    placed = assembly.placed[0]
    faces = {
        "chord.a": Face((-length / 2, 0, 0), X),
        "chord.b": Face((length / 2, 0, 0), X),
        "branch.tip": Face(assembly.components["branch"][tip].origin, Z),
    }
    study = fe.Static(
        [[fe.Force("branch.tip", tuple(force * np.array(direction, dtype=float)))]], {"toe": fe.HotSpot()}
    )
    bodies = (fe.Body("joint", placed.part, placed.placement),)
    supports = (fe.Fixed(("chord.a", "chord.b")),)
    analysis = fe.Analysis("wall", title, bodies, supports, study, 20, faces=faces, tolerance=TWO_MESHES, curves=0.4)
    return Case(title, force, analysis, box.width)


def on_a_rail(title, bolts, heel, length=700):
    """Bolts at (x, z) pull on a channel's web, and a bracket's edge pushes back along the line at z = `heel`.

    The elements get the bare forces, without the stiffness that the bracket would add.
    """
    channel = uf.section("U 270x80x8")
    plain = uf.Tube(name="rail", material=STEEL, section=channel, path=((-length / 2, 0, 0), (length / 2, 0, 0)))
    holes = tuple(uf.Hole(x, z, 13.5, name=f"fixing-{n}") for n, (x, z) in enumerate(bolts))
    a = uf.Assembling("rail")
    rail = a.given("rail", plain)
    plate = uf.Plate(name="foot", material=STEEL, outline=uf.rectangle(200, 220), thickness=12, holes=holes)
    foot = a.add("foot", plate, own="back", on=rail["right"])
    a.bolt("foot", foot.holes("fixing"), through=rail, thread="M12")
    assembly = a.done()
    (group,) = assembly.connections
    outwards = np.array(rail["right"].normal)
    face = np.array(rail["right"].origin)
    pulled = face + np.array([(x, 0, z) for x, z in bolts])
    edge = face + np.outer(np.linspace(-70, 70, 15), X) + np.multiply(Z, heel or 0)

    def pushes(force):
        forces = [np.outer(np.full(len(points), sense * force / len(points)), outwards) for points, sense in sides]
        points = np.vstack([points for points, _ in sides])
        own = Push("rail", "foot", points, np.vstack(forces)[None], np.zeros((1, len(points), 3)))
        ends = np.array(plain.path, dtype=float)
        total = own.forces.sum(axis=1, keepdims=True)
        moment = np.cross(points, own.forces).sum(axis=1, keepdims=True)
        return [own, Push("rail", "hold", ends, np.tile(-total / 2, (1, 2, 1)), np.tile(-moment / 2, (1, 2, 1)))]

    sides = [(pulled, 1)] + ([(edge, -1)] if heel is not None else [])
    component = assembly.components["rail"]

    def utilisation(force):
        findings = member_checks(component, pushes(force), States(("load",)), [group], assembly.components)
        return used(findings, "member.rail.wall")

    force = limit_of(utilisation)
    faces = {f"rail.bore{n}": Face(tuple(point), Y, 13.5 / 2) for n, point in enumerate(pulled)}
    loads = [fe.Force(name, tuple(force / len(bolts) * outwards)) for name in faces]
    if heel is not None:
        loads.append(fe.LineForce("rail", ((tuple(edge[0]), tuple(edge[-1])),), tuple(-force * outwards)))
    faces |= {"rail.a": Face(plain.path[0], X), "rail.b": Face(plain.path[1], X)}
    rim = group.bolt.thread.washer_diameter / 2 * np.array([X, Z, np.negative(X), np.negative(Z)])
    probes = {f"rim{n}": fe.StressAt(tuple(pulled[0] + way)) for n, way in enumerate(rim)}
    bodies = (fe.Body("rail", component.part),)
    supports = (fe.Fixed(("rail.a", "rail.b")),)
    study = fe.Static([loads], probes)
    analysis = fe.Analysis("web", title, bodies, supports, study, 45, faces=faces, tolerance=TWO_MESHES)
    return Case(title, force, analysis, channel.height, share=2 / 3)


def on_a_plate(title, plate, point, direction, size):
    """Held along its lower edge, with a force on a line of two thicknesses."""
    plate = replace(plate, points={"load": point})

    def utilisation(force):
        a = uf.Assembling("plate")
        part = a.add("plate", plate)
        a.hold(part["lower-edge"])
        a.load("load", part["load"], force=tuple(force * np.array(direction, dtype=float)))
        return used(verdict(a.done()), "member.plate.stress")

    force = limit_of(utilisation)
    line = tuple(tuple(np.add(point, np.multiply(X, sense * plate.thickness))) for sense in (-1, 1))
    load = fe.LineForce("plate", (line,), tuple(force * np.array(direction, dtype=float)))
    faces = {"plate.root": Face((0, plate.outline.bounds[1], 0), Y)}
    study = fe.Static([[load]], {"peak": fe.PeakStress()})
    bodies = (fe.Body("plate", plate),)
    supports = (fe.Fixed("plate.root"),)
    analysis = fe.Analysis("plate", title, bodies, supports, study, size, faces=faces, tolerance=TWO_MESHES, curves=0.4)
    return Case(title, force, analysis)


def under_a_post(title, plate, post):
    """The plate is held along two opposite edges, and the post in its middle is pushed towards one of them."""

    def assembled(force):
        a = uf.Assembling("post")
        below = a.add("plate", plate)
        above = a.add("stub", post, own="start", on=below["front"])
        a.weld("foot", above, below, throat=3, weldment="post")
        a.hold(below["left-edge"], below["right-edge"])
        a.load("load", above["end"], force=(force, 0, 0))
        return a.done()

    force = limit_of(lambda force: used(verdict(assembled(force)), "member.plate.stress"))
    assembly = assembled(force)
    faces = {
        f"plate.{name}": Face(assembly.components["plate"][f"{name}-edge"].origin, X) for name in ("left", "right")
    }
    faces["stub.tip"] = Face(assembly.components["stub"]["end"].origin, Z)
    study = fe.Static([[fe.Force("stub.tip", (force, 0, 0))]], {"toe": fe.HotSpot()})
    bodies = (fe.Body("post", assembly.placed[0].part, assembly.placed[0].placement),)
    supports = (fe.Fixed(("plate.left", "plate.right")),)
    analysis = fe.Analysis("post", title, bodies, supports, study, 40, faces=faces, tolerance=TWO_MESHES, curves=0.4)
    return Case(title, force, analysis)


def on_a_cap(title, below, post, direction):
    """A post stands on a plate of 4 mm that closes a larger tube."""
    lower = replace(stub(below), name="lower")
    width = lower.section.width

    def assembled(force, cycles=0):
        a = uf.Assembling("cap")
        cap = a.add("plate", flat(width + 20, width + 20, 4))
        under = a.add("lower", lower, own="start", on=cap["back"])
        above = a.add("stub", stub(post), own="start", on=cap["front"])
        a.weld("rim", under, cap, throat=4, weldment="cap")
        a.weld("foot", above, cap, throat=4)
        a.hold(under["end"])
        a.load("load", above["end"], force=tuple(force * np.array(direction, dtype=float)), cycles=cycles)
        return a.done()

    force = limit_of(lambda force: used(verdict(assembled(force)), "member.plate.panel"))
    damage = used(verdict(assembled(force, cycles=2e6)), "member.plate.panel_fatigue")
    hot_spot = damage ** (1 / 3) * TOE_CLASS / YIELD
    assembly = assembled(force)
    faces = {f"{name}.tip": Face(assembly.components[name]["end"].origin, Z) for name in ("lower", "stub")}
    load = fe.Force("stub.tip", tuple(force * np.array(direction, dtype=float)))
    study = fe.Static([[load]], {"toe": fe.HotSpot()})
    bodies = (fe.Body("cap", assembly.placed[0].part, assembly.placed[0].placement),)
    supports = (fe.Fixed("lower.tip"),)
    analysis = fe.Analysis("cap", title, bodies, supports, study, 30, faces=faces, tolerance=TWO_MESHES, curves=0.4)
    return Case(title, force, analysis, width, hot_spot=hot_spot)


def flat(width, height, thickness, **more):
    return uf.Plate(name="plate", material=STEEL, outline=uf.rectangle(width, height), thickness=thickness, **more)


def angle(width, offset):
    """Its base is 30 long and its leg 80, with the load near the leg's end, `offset` from its middle."""
    bend = uf.Bend((-width / 2, 15), (width / 2, 15), 90, 8)
    bent = replace(flat(width, 120, 6), outline=uf.rectangle(width, 120, y=40), bends=(bend,))
    return bent, bent.formed((offset, 90), 6)


def stub(name):
    return uf.Tube(name="stub", material=STEEL, section=uf.section(name), path=((0, 0, 0), (80, 0, 0)))


def cases():
    yield on_a_rail("Rail's web, twisted by two bolts and a heel", [(-50, 85), (50, 85)], heel=-100)
    yield on_a_rail("Rail's web, twisted by a small bracket", [(0, 30)], heel=-30)
    yield on_a_rail("Rail's web, pulled by one bolt", [(0, 0)], heel=None)
    yield on_a_wall("RHS 80×60×4, gusset pulled", "RHS 80x60x4", flat(100, 60, 8), Z)
    yield on_a_wall("RHS 80×60×4, gusset tilted", "RHS 80x60x4", flat(100, 100, 8), X)
    yield on_a_wall("SHS 80×4, SHS 40 bent across it", "SHS 80x4", stub("SHS 40x4"), Y)
    yield on_a_plate("Plate 400×80×6, loaded at mid-edge", flat(400, 80, 6), (0, 35, 6), np.negative(Z), 25)
    yield on_a_plate("The same at a corner", flat(400, 80, 6), (190, 35, 6), np.negative(Z), 25)
    yield on_a_plate("L bracket 100 wide", *angle(100, 0), np.negative(Y), 15)
    yield on_a_plate("L bracket 300 wide, loaded at one side", *angle(300, 130), np.negative(Y), 25)
    yield under_a_post("Plate 400×400×5, SHS 40 bent on it", flat(400, 400, 5), stub("SHS 40x4"))
    yield on_a_cap("Cap of 4 mm on SHS 150×5, SHS 50 pulled", "SHS 150x5", "SHS 50x5", Z)
    yield on_a_cap("The same, with the SHS 50 bent", "SHS 150x5", "SHS 50x5", X)


def readings(analysis):
    outcome = run(analysis)
    if outcome.reason:
        raise SystemExit(f"{analysis.title}: {outcome.reason}")
    return outcome.readings


def rows(chosen=None):
    print("| Model | By hand, kN | Movement, mm | Permanent set | Allowed | Elastic stress, fy | Allowed |")
    print("|---|---|---|---|---|---|---|")
    for case in chosen or cases():
        loads = case.analysis.study.cases[0]
        plastic = readings(replace(case.analysis, study=Proof(loads, case.force, TRAVEL, steps=2)))
        movement = plastic["movement"].value
        left = plastic["permanent_set"].value if "permanent_set" in plastic else np.inf
        allowed = WALL_SET * case.width or PLATE_SET * movement
        stress = max(abs(each.value) for each in readings(case.analysis).values()) / YIELD if case.width else 0.0
        stress /= case.share
        elastic = f"{stress:.1f} | {case.hot_spot:.2g}" if case.width else " | "
        print(
            f"| {case.title} | {case.force / 1000:.1f} | {movement:.2f} | {left:.2f} | {allowed:.2f} | {elastic} |",
            flush=True,
        )
        yield left <= allowed and stress <= case.hot_spot
