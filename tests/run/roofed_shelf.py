"""A user's design that names no keys of its own in its refusals: a plate on a post, under a roof."""

import underframe as uf


class Shelf(uf.Table, role="choice"):
    width: float = uf.number(60, "mm", 5, 400, "of the plate")
    hole: float = uf.number(20.5, "mm", 2, 300, "diameter")
    thickness: float = uf.number(5, "mm", 1, 50, "of the plate")
    height: float = uf.number(100, "mm", 10, 500, "of its underside")
    tilt: float = uf.number(5, "deg", 1, 60, "each way")
    label: float = uf.number(8, "mm", 2, 30, "of the letters")


class Room(uf.Table, role="fact"):
    pipe: float = uf.number(10, "mm", 1, 300, "passes through the hole")
    roof: float = uf.number(150, "mm", 20, 900, "height")
    door: float = uf.number(800, "mm", 10, 2000, "width")


class Keys(uf.HardwareParameters):
    shelf: Shelf = Shelf()
    room: Room = Room()


def assemble(p):
    print("assembling")
    shelf, steel = p.shelf, uf.material("S355")
    if shelf.label > 20:
        raise ValueError("a slip of the designer's")
    if p.room.door < 500:
        raise uf.InputError("nobody gets in.")
    if (short := p.room.door - 1000 - min(shelf.width, shelf.height)) > 0:
        raise uf.InputError(f"shelf.width or shelf.height is {short:g} mm too small for the door.")
    if shelf.hole <= p.room.pipe:
        raise uf.InputError("the pipe does not pass.")
    outline, hole = uf.rectangle(300, shelf.width), uf.Hole(0, 0, shelf.hole)
    plate = uf.Plate(name="shelf", material=steel, outline=outline, thickness=shelf.thickness, holes=(hole,))
    if shelf.thickness > 12:
        raise uf.InputError("the laser cannot cut it.")
    roof = uf.Plate(name="roof", material=steel, outline=uf.rectangle(900, 900), thickness=4)
    placed = (
        uf.Placed("shelf", plate, uf.Placement.at((0, 0, shelf.height)), body="shelf"),
        uf.Placed("roof", roof, uf.Placement.at((0, 0, p.room.roof)), context=True),
    )
    pivot = uf.hinge("pivot", "ground", "shelf", (0, 0, shelf.height), (0, 1, 0))
    drive = uf.Drive("tilt", "tilt", "pivot.turn", -shelf.tilt, shelf.tilt, 3)
    return uf.Assembly("shelf", placed, uf.Linkage((pivot,), (drive,)))


DESIGN = uf.Design("shelf", "Shelf", Keys, assemble)
