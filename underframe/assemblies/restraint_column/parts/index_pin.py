"""A sprung index pin with its knob. It lies along x, in a boss whose inner face is at x = `flat`."""

from dataclasses import replace
from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Placement, X, Y
from underframe.model.parts.milled import Cut, Drilling
from underframe.model.parts.part import Bought
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.turned import Step, Turned
from underframe.parts.fasteners import socket_screw
from underframe.standards import bolts, materials
from underframe.standards.materials import Material

if TYPE_CHECKING:
    from cadquery import Shape

_TIP = 10.0  # diameters
_SHOULDER = 14.0  # diameters
_STEM = 8.0  # diameters

# Lengths, from the tip outwards.
_PROUD = 7.0
_LAND = 10.0
_COLLAR = 4.0
_SPRING_ROOM = 30.0

_WIRE = 1.0
_SPRING = 12.5
_FREE_LENGTH = 40.0
_COILS = 10
_SPRING_MASS = 0.002  # kg. Its solid is only the room that it takes
_COVER = (48.0, 20.0, 3.0)
_SCREW = "M5"
_SCREWS_APART = 32.0
_TAPPED = 12.0
_KNOB_SCREW = 40  # lengths
_COVER_SCREW = 12  # lengths
_KNOB = ((20.0, 11.0), (9.0, 19.0))  # length and diameter of its neck, and of its head, which any eye passes over
_PLAY = 0.5
_SNUG = 0.6
_INWARDS = (-1.0, 0.0, 0.0)


def boss(flat: float) -> tuple[float, float]:
    """Its half width, and the x of its outer face."""
    return _COVER[0] / 2, flat + _LAND + _COLLAR + _SPRING_ROOM


def cuts(flat: float, z: float) -> list[Cut]:
    face = boss(flat)[1]
    drill = bolts.thread(_SCREW).tap_drill
    return [
        Drilling((face, 0, z), _INWARDS, _TIP, face - flat + 1, fit="H9"),
        Drilling((face, 0, z), _INWARDS, _SHOULDER + _PLAY, _COLLAR + _SPRING_ROOM),
        *(Drilling((face, y * _SCREWS_APART / 2, z), _INWARDS, drill, _TAPPED, thread=_SCREW) for y in (1, -1)),
    ]


def placed(flat: float, z: float, body: str, steel: Material) -> list[Placed]:
    """Engaged."""
    thread = bolts.thread(_SCREW)
    face = boss(flat)[1]
    width, height, thickness = _COVER
    outside = (
        Step(_PROUD + _LAND, _TIP, chamfers=(1, 0), fit="f8", roughness=1.6, name="tip"),
        Step(_COLLAR, _SHOULDER),
        Step(_SPRING_ROOM + thickness + _PLAY, _STEM),
    )
    length = sum(step.length for step in outside)
    bore = (Step(length - _TAPPED, 0), Step(_TAPPED, thread.tap_drill, thread=_SCREW))
    pin = Turned(name="index-pin", material=materials.material("C45"), outside=outside, bore=bore)
    knob = Turned(
        name="index-knob",
        material=steel,
        outside=(Step(*_KNOB[0]), Step(*_KNOB[1], chamfers=(1, 1))),
        bore=(Step(_KNOB[0][0] + _KNOB[1][0], thread.clearance_hole),),
    )
    holes = [Hole(x * _SCREWS_APART / 2, 0, thread.clearance_hole) for x in (1, -1)]
    cover = Plate(
        name="index-cover",
        material=steel,
        outline=rectangle(width, height, radius=thickness),
        thickness=thickness,
        holes=(Hole(0, 0, _STEM + _PLAY), *holes),
    )
    spring = Bought(
        name="index-spring",
        material=materials.material("54SiCr6"),
        designation=f"Compression spring {_WIRE:g}×Ø{_SPRING:g}×{_FREE_LENGTH:g}, {_COILS} coils",
        shape=_spring_room,
        mass=_SPRING_MASS,
    )

    def at(x: float, y: float = 0.0, outwards: bool = True) -> Placement:
        return Placement.along((x, y, z), X if outwards else _INWARDS)

    end = flat - _PROUD + length
    pieces = [
        Placed("index-pin", pin, at(flat - _PROUD), body),
        Placed("index-spring", spring, at(face - _SPRING_ROOM), body),
        Placed("index-cover", cover, Placement.at((face, 0, z), X, Y), body),
        Placed("index-knob", knob, at(end), body),
        socket_screw(
            "index-knob-screw",
            size=_SCREW,
            length=_KNOB_SCREW,
            seat=at(end + knob.length, outwards=False),
            body=body,
            snug=_SNUG,
        ),
    ]
    screws = [
        socket_screw(
            f"index-cover-screw-{n}",
            size=_SCREW,
            length=_COVER_SCREW,
            seat=at(face + thickness, hole.x, False),
            body=body,
            snug=_SNUG,
        )
        for n, hole in enumerate(holes, 1)
    ]
    return [*(replace(piece, kit="index") for piece in pieces), *screws]


def _spring_room() -> "Shape":
    from underframe.solids.primitives import revolved

    return revolved(rectangle(_SPRING_ROOM, _WIRE, _SPRING_ROOM / 2, (_SPRING - _WIRE) / 2))
