"""The least that the regulation's rules can be tried on: a cross-member through two rectangular plates."""

import underframe as uf
from underframe.provisional import r58

SIDES = {"left": 1, "right": -1}
PLATE = 10
CAP = 4


class CrossMember(uf.Table, role="choice"):
    section: str = uf.text("SHS 120x5", "height first")
    setback: float | None = uf.number(None, "mm", 0, 1000, "left out, 200")
    ground_clearance: float = uf.number(490, "mm", 100, 1000, "of its underside")
    narrower: float = uf.number(95, "mm", -200, 400, "than the tyres")
    cap_radius: float = uf.number(2.5, "mm", 0, 3, "on the caps' edge")
    cap_face: str = uf.choice("back", ("back", "front"), "that lies on the tube")
    symmetric: bool = uf.switch(True, "false tests all five points")


class Keys(r58.Keys):
    cross_member: CrossMember = CrossMember()


def assemble(p):
    keys = p.cross_member
    steel = uf.material("S690")
    section = uf.section(keys.section)
    x = (keys.setback or 200) + section.width / 2
    z = keys.ground_clearance + section.height / 2
    half = p.vehicle.width / 2 - keys.narrower - CAP
    tube = uf.Tube(name="cross-member", material=steel, section=section, path=((x, half, z), (x, -half, z)))
    bolts_z = p.frame.height + p.frame.depth / 2
    top = bolts_z + 100
    bottom = keys.ground_clearance - 20
    plate = uf.Plate(
        name="bracket",
        material=steel,
        thickness=PLATE,
        outline=uf.rectangle(300, top - bottom, x, (top + bottom) / 2),
        cutouts=(tube.contour().moved(x, z),),
        holes=uf.hole_grid("fixing", "M14", x=(x - 110, x + 110), y=(bolts_z - 70, bolts_z + 70)),
    )
    outline = tube.contour() if section.is_hollow else uf.rectangle(section.width, section.height, radius=3)
    cap = uf.Plate(name="cap", material=steel, thickness=CAP, outline=outline, edge_radius=keys.cap_radius)

    a = uf.Assembling("plain")
    member = a.add("cross-member", tube)
    for side, sign in SIDES.items():
        web = sign * p.frame.width / 2
        channel = uf.frame_rail(p.frame, length=800, side=side)
        rail = a.given(f"rail-{side}", channel, at=uf.Placement.at((p.frame.setback + 400, web, p.frame.height)))
        a.hold(rail["start" if side == "left" else "end"])
        upright = uf.Placement.at((0, web + PLATE * (sign > 0), 0), z=(0, -1, 0), x=(1, 0, 0))
        bracket = a.add(f"bracket-{side}", plate, at=upright)
        a.weld(f"bracket-{side}", bracket, member, throat=4, weldment="barrier")
        a.bolt(side, bracket.holes("fixing"), through=rail, thread="M14", grade="10.9", may_slip=True)
        end = a.add(f"cap-{side}", cap, own=keys.cap_face, on=member["start" if side == "left" else "end"])
        a.weld(f"cap-{side}", end, member, kind="butt", throat=2)
    r58.give_surroundings(a, p, 1000)
    return r58.tested(a, p, symmetric=keys.symmetric)


def evaluate(p, assembly, sweep, outcomes):
    return r58.findings(p, assembly, outcomes)


DESIGN = uf.Design("plain", "Plain barrier", Keys, assemble, evaluate=evaluate, estimate=r58.estimates)
