"""A user's design that declares its choices: a flat cantilever under a cover that no check judges."""

import math

import underframe as uf
from underframe import fe

SAFETY = 1.5
MOST_SAG = 0.3  # mm


class Load(uf.Table, role="requirement"):
    force: float = uf.number(2000, "N", 1, 1e6, "at the end")
    length: float = uf.number(100, "mm", 20, 1000, "from the root", role="fact")


class Bar(uf.Table, role="choice"):
    width: float = uf.number(40, "mm", 10, 60, "in the plane of the load", tries="10:60:1")
    thickness: float = uf.number(10, "mm", 3, 12, "of the plate")
    material: str = uf.material_name("S355")
    hole: float | None = uf.number(None, "mm", 1, 50, "near the end; left out, there is none")
    cover: float = uf.number(20, "mm", 5, 30, "width of the cover", tries=())


class Keys(uf.HardwareParameters):
    load: Load = Load()
    bar: Bar = Bar()
    solved: bool = uf.switch(False, "by finite elements too")
    guess: float = uf.number(1, "", 0.1, 100, "the estimate of the bending stress over the true one")
    sag_guess: float = uf.number(0, "", 0, 100, "the same of the sag; 0 gives none")
    roof: float = uf.number(100, "mm", 1, 100, "the most width, which only the real checks know")


def assemble(p):
    bar = p.bar
    uf.require(bar.width >= 2 * bar.thickness, "bar.width must be twice bar.thickness or more.")
    uf.require(p.load.length < 900, "load.length is too long to cut.")
    steel = p.material("bar.material")
    outline = uf.rectangle(p.load.length, bar.width, x=p.load.length / 2)
    holes = (uf.Hole(p.load.length - 30, 0, bar.hole),) if bar.hole else ()
    plate = uf.Plate(name="bar", material=steel, outline=outline, thickness=bar.thickness, holes=holes)
    cover = uf.Plate(name="cover", material=steel, outline=uf.rectangle(bar.width, bar.cover), thickness=1)
    return uf.Assembly("beam", (uf.Placed("bar", plate), uf.Placed("cover", cover, uf.Placement.at((0, 0, 50)))))


def analyses(p, assembly, sweep):
    if p.solved:
        faces = {"bar.root": fe.Face((0, 0, 0), (-1, 0, 0)), "bar.end": fe.Face((p.load.length, 0, 0), (1, 0, 0))}
        study = fe.Static([[fe.Force("bar.end", (0, p.load.force, 0))]], {"sag": fe.Movement("bar.end", (0, 1, 0))})
        body = fe.Body("bar", assembly["bar"].part)
        yield fe.Analysis("bar", "Bar", (body,), (fe.Fixed("bar.root"),), study, 15, faces=faces)


def stress(force, length, width, thickness):
    return 6 * force * length / (thickness * width**2)


def sag(force, length, width, thickness):
    return 4 * force * length**3 / (210000 * thickness * width**3)


def _checks(p, factor):
    sizes = (p.load.force, p.load.length, p.bar.width, p.bar.thickness)
    limit = 355 / SAFETY
    yield uf.Check.at_most("bar.bending", "Bending", factor * stress(*sizes), limit, "MPa", uf.Method("6·F·L/(t·b²)"))
    slenderness = p.bar.width / p.bar.thickness
    yield uf.Check.at_most("bar.slender", "Slenderness", slenderness, 8, "", uf.Method("b/t"))
    if p.bar.hole:
        yield uf.Check.at_most("bar.hole", "The hole", p.bar.hole, math.pi, "mm", uf.Method("d"))


def estimate(p, assembly):
    yield from _checks(p, p.guess)
    if p.solved and p.sag_guess:
        guessed = p.sag_guess * sag(p.load.force, p.load.length, p.bar.width, p.bar.thickness)
        yield uf.Check.at_most("fe.sag", "Sag", guessed, MOST_SAG, "mm", uf.Method("4·F·L³/(E·t·b³)"))


def evaluate(p, assembly, sweep, outcomes):
    yield from _checks(p, 1)
    yield uf.Check.at_most("room", "Room for bar.width", p.bar.width, p.roof, "mm", uf.Method("b"))
    if p.solved:
        yield from fe.judged("fe.sag", "Sag", outcomes["bar"], "sag", unit="mm", limit=MOST_SAG, method=uf.Method("FE"))


DESIGN = uf.Design("beam", "Beam", Keys, assemble, analyses, evaluate, estimate=estimate)
