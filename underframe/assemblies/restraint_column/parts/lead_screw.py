"""The split column's lead screw, which hangs from the cap by its crank, and its nut under the collar."""

import math
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import underframe as uf
from underframe.assemblies.restraint_column.parts import collar
from underframe.provisional import Component
from underframe.provisional.fittings import fitting, revolved, screw, touching

if TYPE_CHECKING:
    from cadquery import Workplane

DIAMETER = 16.0
ROOT = 11.5
BEARING = DIAMETER + 0.5  # its holes in cap and base
BRIDGE = 20.0  # thick
_THREAD = "Tr16×4"
_NUT_BORE = 12.0
_IN_THE_BASE = 12.0
_HUB = 28.0  # diameter, of the set collar and of the crank
_HUB_HEIGHT = 12.0
_THROW = 100.0
_GRIP = 20.0  # diameter
_CRANK_HEIGHT = 80.0
_BESIDE_THE_BRIDGE = 4.0  # in the column's slot
_SCREW_INSET = 4.0  # from the eye's journal
_SCREW_LENGTH = 30.0
_SNUG = 0.6  # of the full preload
_DOWN = (0.0, 0.0, -1.0)
_STANDING = uf.Frame.at((0, 0, 0), _DOWN)


def foot_in(base: float) -> float:
    """The height of its lower end, in a base that thick."""
    return base - min(_IN_THE_BASE, base / 2)


def handle(pieces: collar.Collar) -> uf.Milled:
    y = pieces.journal - _SCREW_INSET
    holes = [collar.tapped_in_handle((0, side * y), f"bridge-{number}") for number, side in enumerate((1, -1), 1)]
    return pieces.handle(cuts=holes)


def hang(a: uf.Assembling, cap: Component, foot: float) -> Component:
    """Gives the spindle. A set collar under the cap holds it down."""
    steel = uf.material("C45")
    top = cap["front"]
    length = math.ceil(top.origin[2] + 2 * _HUB_HEIGHT - foot)
    spindle = uf.Bought(
        name="lead-screw",
        material=steel,
        designation=f"Trapezoidal spindle DIN 103 {_THREAD} × {length}",
        shape=partial(_spindle_shape, length),
        faces={"foot": _STANDING},
    )
    set_collar = uf.Bought(
        name="set-collar",
        material=steel,
        designation=f"Set collar DIN 705 A {DIAMETER:g}",
        shape=partial(
            revolved, uf.rectangle(_HUB_HEIGHT, (_HUB - DIAMETER) / 2, _HUB_HEIGHT / 2, (_HUB + DIAMETER) / 4)
        ),
        faces={"top": uf.Frame.at((_HUB_HEIGHT, 0, 0), (1, 0, 0))},
    )
    designation = f"Hand crank {_THROW:g}, Ø{DIAMETER:g}, pinned on"
    crank = uf.Bought(
        name="crank", material=steel, designation=designation, shape=_crank_shape, faces={"hub": _STANDING}
    )
    fitting(a, "set-collar", set_collar, own="top", on=cap["back"])
    fitting(a, "crank", crank, own="hub", on=top)
    return fitting(a, "lead-screw", spindle, own="foot", on=top.moved(z=foot - top.origin[2]))


def fit_bridge(a: uf.Assembling, handle: Component, spindle: Component, slot: float) -> list[Component]:
    """The nut is a bar through the column's `slot`, screwed up to the handle. Gives it and its screws."""
    ends = [hole.origin[1] for hole in handle.holes("bridge")]
    length = 2 * (max(ends) + _SCREW_INSET + collar.LIP)
    hole = uf.Drilling((0, 0, 0), (0, 0, 1), uf.thread(collar.SCREW).clearance_hole)
    bar = uf.Milled(
        name="bridge",
        material=uf.material("CuZn39Pb3"),
        outline=uf.rectangle(length, slot - 2 * _BESIDE_THE_BRIDGE),
        height=BRIDGE,
        cuts=(
            replace(hole, diameter=_NUT_BORE, thread=_THREAD),
            *(replace(hole, start=(x, 0, 0), name=f"screw-{number}") for number, x in enumerate(ends, 1)),
        ),
    )
    bridge = fitting(a, "bridge", bar, own="front", on=handle["underside"].moved(turn=90))
    touching(a, [bridge], [spindle], "its nut")
    screws = [
        screw(a, f"bridge-screw-{number}", on=seat, thread=collar.SCREW, length=_SCREW_LENGTH, snug=_SNUG)
        for number, seat in enumerate(bridge.holes("screw"), 1)
    ]
    return [bridge, *screws]


def _spindle_shape(length: float) -> "Workplane":
    """At its root, as a bolt is. It lies along z, so that the sheet of joints does not draw the whole of it."""
    from cadquery import Workplane

    return Workplane().circle(ROOT / 2).extrude(length)


def _crank_shape() -> "Workplane":
    """Its hub is tall enough for the arm to pass over the angles."""
    from cadquery import Workplane

    at_the_arm = partial(Workplane, origin=(0, 0, 2 * _HUB_HEIGHT))
    arm = at_the_arm().center(_THROW / 2, 0).rect(_THROW, _GRIP / 2).extrude(_HUB_HEIGHT / 2)
    grip = at_the_arm().center(_THROW, 0).circle(_GRIP / 2).extrude(_CRANK_HEIGHT - 2 * _HUB_HEIGHT)
    hub = Workplane().circle(_HUB / 2).extrude(3 * _HUB_HEIGHT)
    return hub.union(arm).union(grip).cut(Workplane().circle(DIAMETER / 2).extrude(_CRANK_HEIGHT))
