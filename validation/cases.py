"""Problems with published or closed-form answers, each stated as a design would state it."""

import math
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from underframe.model.analyses import analysis as a
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.parts.part import Bought
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.turned import Step, Turned
from underframe.model.places.faces import Face
from underframe.standards.materials import at_any_thickness, material
from underframe.strength.beams.shafts import shoulder_kt_torsion

E = 210_000.0
STEEL = replace(material("S355"), shear_modulus=E / 2.6, yields=at_any_thickness(355))
SPRING_STEEL = replace(STEEL, yields=at_any_thickness(1e9))


@dataclass(frozen=True)
class Case:
    analysis: a.Analysis
    reading: str
    expected: float
    tolerance: float
    source: str
    scale: float = 1.0  # turns the reading into what is expected


def beam(length, height, width, steel=STEEL):
    """Along x from the origin, `height` along y. Returns the body and its end faces."""
    part = Plate(name="beam", material=steel, outline=rectangle(length, height, x=length / 2), thickness=width)
    return (a.Body("beam", part),), {"beam.root": Face(ORIGIN, X), "beam.tip": Face((length, 0, 0), X)}


def cantilever(name, title, study, length, height, width, size, steel=STEEL, supports=(), tolerance=0.005):
    bodies, faces = beam(length, height, width, steel)
    return a.Analysis(name, title, bodies, (a.Fixed("beam.root"), *supports), study, size, (), faces, tolerance)


@dataclass(frozen=True)
class Ellipse(Face):
    """The outer wall of LE10, or with a `reach` of 0 only the line round its middle."""

    def contains(self, points):
        on = np.abs(np.hypot(points[..., 0] / 3250, points[..., 1] / 2750) - 1) < 1e-5
        return on & (np.abs(points[..., 2]) <= self.reach + 1e-3)

    def normals(self, points):
        normals = points / (3250**2, 2750**2, math.inf)
        return normals / np.linalg.norm(normals, axis=-1, keepdims=True)


def le10():
    def shape():
        ring = cq.Workplane().ellipse(3250, 2750).ellipse(2000, 1000).extrude(300).val()
        half = ring.intersect(cq.Solid.makeBox(4000, 4000, 300)).Solids()[0]
        return half.fuse(half.translate((0, 0, -300))).Solids()[0]  # keeps the line round the middle

    faces = {
        "plate.top": Face((0, 0, 300), Z),
        "plate.x0": Face(ORIGIN, X),
        "plate.y0": Face(ORIGIN, Y),
        "plate.wall": Ellipse(ORIGIN, Z),
        "plate.line": Ellipse(ORIGIN, Z, reach=0),
    }
    supports = (a.Sliding(("plate.x0", "plate.y0")), a.Fixed("plate.wall", (X, Y)), a.Fixed("plate.line", (Z,)))
    study = a.Static([[a.Pressure("plate.top", 1.0)]], {"stress": a.StressAt((2000, 0, 300), Y)})
    body = a.Body("plate", Bought(name="plate", material=STEEL, designation="", shape=shape))
    analysis = a.Analysis("le10", "Thick plate, σyy at D, MPa", (body,), supports, study, 350, (), faces, 0.003)
    return Case(analysis, "stress", -5.38, 0.01, "NAFEMS LE10")


def plate_with_hole():
    part = Plate(name="p", material=STEEL, outline=rectangle(400, 100), thickness=2, holes=(Hole(0, 0, 20),))
    quarter = Plate(name="q", material=STEEL, outline=rectangle(300, 100, 150, 50), thickness=2)
    faces = {"p.x0": Face(ORIGIN, X), "p.y0": Face(ORIGIN, Y), "p.end": Face((200, 0, 0), X)}
    study = a.Static([[a.Pressure("p.end", -1.0)]], {"kt": a.PeakStress()})
    body = a.Body("p", part, within=(quarter, Placement()))
    supports = (a.Sliding(("p.x0", "p.y0", "p.bottom")),)
    analysis = a.Analysis("hole", "Plate with a hole, d/w 0.2, gross Kt", (body,), supports, study, 15, (), faces, 0.01)
    return Case(analysis, "kt", 3.14, 0.03, "Howland 1930")


def shouldered_shaft():
    steps = (Step(40, 20), Step(2, 20, 24, 2), Step(40, 40))
    body = a.Body("s", Turned(name="s", material=STEEL, outside=steps))
    study = a.Static(
        [[a.Torque("s.start", (math.pi * 20**3 / 16, 0, 0))]], {"kt": a.PeakStress(box=((30, -99, -99), (45, 99, 99)))}
    )
    analysis = a.Analysis(
        "shoulder", "Shoulder in torsion, D/d 2, r/d 0.1, Kt", (body,), (a.Fixed("s.end"),), study, 10
    )
    return Case(analysis, "kt", shoulder_kt_torsion(20, 40, 2), 0.03, "DIN 743-2", 1 / math.sqrt(3))


def euler_column():
    study = a.Buckling([a.Force("beam.tip", (-1000, 0, 0))])
    analysis = cantilever("euler", "Buckling of a fixed-free column, kN", study, 1000, 30, 20, 25)
    return Case(analysis, "factor", math.pi**2 * E * 30 * 20**3 / 12 / 4e6 / 1000, 0.01, "Euler")


def first_mode():
    analysis = cantilever("mode", "First mode of a cantilever, Hz", a.Vibration(), 1000, 30, 20, 25)
    hertz = 1.8751**2 / math.tau / 1000**2 * math.sqrt(E * 20**2 / 12 / 7.85e-9)
    return Case(analysis, "mode_1", hertz, 0.01, "Euler-Bernoulli beam")


def plastic_hinge():
    """Half of a beam on two supports, pushed in the middle: a clamped root would stiffen the hinge."""
    bodies, faces = beam(400, 20, 8)
    supports = (a.Sliding("beam.root"), a.Guided("middle", "beam.root", Y), a.Guided("push", "beam.tip", Y))
    study = a.Collapse(a.Moved("push", 45), let_go=True, hardening=0.001)
    analysis = a.Analysis(
        "hinge",
        "Limit load of a rectangular beam, N",
        bodies,
        (*supports, a.Sliding("beam.bottom")),
        study,
        9,
        (),
        faces,
    )
    return Case(analysis, "limit_load", 355 * 8 * 20**2 / 4 / 400, 0.06, "plastic hinge")


def elastica():
    """With P·L²/EI = 2, the tip moves 0.49346 of the length across."""
    study = a.Collapse(a.Moved("push", 493.46), steps=12, settles=("force",))
    guide = (a.Guided("push", "beam.tip", Y),)
    title = "Cantilever bent by half its length, force in N"
    analysis = cantilever("elastica", title, study, 1000, 10, 20, 25, SPRING_STEEL, guide)
    return Case(analysis, "force", 2 * E * 20 * 10**3 / 12 / 1000**2, 0.02, "Mattiasson 1981")


CASES = (le10, plate_with_hole, shouldered_shaft, euler_column, first_mode, plastic_hinge, elastica)
