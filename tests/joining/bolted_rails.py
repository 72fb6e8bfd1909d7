"""A plate that is bolted to a rail's web, and pushed along it below the rail."""

import underframe as uf
from underframe.provisional import frames

LENGTH = 800
DROP = 300


def rail_with(holes=(), depth=270, **others):
    keys = frames.RailHoles(**holes) if isinstance(holes, dict) else holes
    return uf.frame_rail(depth, 80, 8, "S500MC", length=LENGTH, holes=keys, **others)


def plate_on(rail, places, thread="M14", force=20_000):
    """`places` are a pattern, or pairs from the rail's rear end and underside."""
    if not isinstance(places, frames.BoltPattern):
        places = frames.BoltPattern(tuple(frames.WebHole(*each, 15) for each in places), ())
    outline = uf.rectangle(LENGTH, rail.section.height + 2 * DROP)
    drop = uf.Plate(name="drop", material=uf.material("S355"), outline=outline, thickness=10)
    a = uf.Assembling("plate-on-rail")
    given = a.given("rail", rail)
    plate = a.add("drop", drop, own="back", on=given["web"])
    a.hold(given["end" if given["end"].origin[0] > 0 else "start"])
    a.bolt("web", places.on(given), through=plate, head_on=plate, thread=thread, grade="10.9", may_slip=True)
    a.load("push", plate["lower-edge"], force=(force, 0, 0))
    return a


class Frame(uf.Table, role="fact"):
    """The rails."""

    height: float = uf.number(270, "mm", 150, 500, "of a rail")
    flange: float = uf.number(80, "mm", 50, 120, "its width")
    thickness: float = uf.number(8, "mm", 4, 14, "of a rail")
    material: str = uf.material_name("S500MC")
    holes: frames.RailHoles = frames.RailHoles()


class Keys(uf.HardwareParameters):
    frame: Frame = Frame()
    bolts: int = uf.count(4, 4, 16, "through the rail", tries=(4, 6))


def assemble(p):
    with p.blaming("frame.holes"):
        rail = uf.frame_rail(p.frame, length=LENGTH)
    thread = frames.thread_for(rail)
    return plate_on(rail, frames.bolt_pattern(rail, thread, p.bolts, foremost=320), thread).done()


DESIGN = uf.Design("plate-on-rail", "Plate on a rail", Keys, assemble)
