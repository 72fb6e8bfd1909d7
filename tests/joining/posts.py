"""A post on a slotted floor, and a collar on it, for the tests of floors, sleeves and gauges."""

import underframe as uf
from underframe.provisional import floors

STEEL = uf.material("S355")


def on_a_floor(plate, *, slots=(0,), thread="M16", bedding=4000):
    """The statements so far, the floor, and the plate on it."""
    a = uf.Assembling("rig")
    rails = floors.slotted_floor(
        length=300, width=300, slots=slots, thread=thread, lip=20, bedding=bedding, material=STEEL
    )
    floor = a.given("floor", rails, at=uf.Placement.at((0, 0, -rails.height)))
    a.hold(floor)
    return a, floor, a.add("plate", plate, own="back", on=floor["front"])


def held_post(*, diameter=60):
    """The statements so far, and a round tube of 400 mm that is held at its foot."""
    a = uf.Assembling("post")
    hole = uf.Drilling((diameter / 2, 0, 310), (-1, 0, 0), 10.5, 12, name="index")
    section = uf.section(f"CHS {diameter}x10")
    post = a.add(
        "post", uf.Tube(name="post", material=STEEL, section=section, path=((0, 0, 0), (0, 0, 400)), holes=(hole,))
    )
    a.hold(post["start"])
    return a, post


def ring(a, bore, *, body=None):
    """20 mm wide, with its middle 310 mm up. `bore` is a contour."""
    top = uf.Placement.at((0, 0, 20))
    part = uf.Milled(
        name="ring",
        material=STEEL,
        outline=uf.circle(100),
        height=20,
        cuts=(uf.Pocket(bore, 20, top),),
        points={"middle": (0, 0, 10)},
        faces={"bore": uf.Frame(top, bore, depth=20)},
    )
    return a.add("ring", part, at=uf.Placement.at((0, 0, 300)), body=body)
