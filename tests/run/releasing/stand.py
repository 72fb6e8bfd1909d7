"""A user's own design with work for every trade, and no finite elements. Its parts stand apart."""

import cadquery as cq

import underframe as uf

BASE = (200, 100)
POST = (80, 60)


class Stand(uf.Table, role="choice"):
    base: float = uf.number(8, "mm", 3, 20, "thickness", tries=(4, 6, 8))
    material: str = uf.material_name("S355", tries=("S355", "S690"))
    lid: float = uf.number(3, "mm", 2, 20, "thickness", tries=())
    hole: float = uf.number(30, "mm", 0, 35, "from the lid's middle", tries=())
    fit: str = uf.text("g6", "of the pin", tries=())
    note: str = uf.text("Deburr.", "on the lid", tries=())
    shim: bool = uf.switch(False, "a further part, which comes first", tries=())
    screws: int = uf.count(2, 1, 9, "loose", tries=())
    load: float = uf.number(1000, "N", 1, 1e6, "on the base", role="requirement")
    known: bool = uf.switch(True, "whether its check can run", role="fact")


class Keys(uf.HardwareParameters):
    stand: Stand = Stand()


def plate(name, sizes, thickness, material="S355", **more):
    outline = uf.rectangle(*sizes)
    return uf.Plate(name=name, material=uf.material(material), thickness=thickness, outline=outline, **more)


def assemble(p):
    keys = p.stand
    steel = uf.material("S355")
    base = plate("base", BASE, keys.base, keys.material)
    post = plate("post", POST, 5)
    seam = ((-40, 30, keys.base), (40, 30, keys.base))
    frame = uf.Weldment(
        name="frame",
        material=steel,
        members=(uf.Member("base", base), uf.Member("post", post, uf.Placement.at((0, 0, keys.base)))),
        welds=(uf.Weld("lap", ("base", "post"), throat=3, runs=(seam,)),),
    )
    lid = plate("lid", (120, 50), keys.lid, holes=(uf.Hole(keys.hole, 0, 10),), notes=keys.note)
    pin = uf.Turned(name="pin", material=steel, outside=(uf.Step(40, 20, fit=keys.fit),))
    screw = uf.Bought(name="screw", material=steel, designation="M8×20", shape=cq.Solid.makeCylinder(4, 20), mass=0.02)
    first = [plate("a-shim", (40, 40), 3)] * keys.shim
    parts = enumerate([*first, frame, lid, pin])
    placed = tuple(
        uf.Placed(part.name, part, uf.Placement.at((0, 0, 100 * level + keys.base))) for level, part in parts
    )
    return uf.Assembly("stand", placed, loose=((screw, keys.screws),))


def evaluate(p, assembly, sweep, outcomes):
    if not p.stand.known:
        yield uf.Check.not_run("base.bending", "Bending", "the load is not known")
        return
    stress = 1.5 * p.stand.load * BASE[0] / (BASE[1] * p.stand.base**2)
    limit = p.material("stand.material").yield_strength(p.stand.base) / 2
    yield uf.Check.at_most("base.bending", "Bending", stress, limit, "MPa", uf.Method("σ = 1.5·F·L/(b·t²)"))


DESIGN = uf.Design("stand", "Stand", Keys, assemble, evaluate=evaluate)
