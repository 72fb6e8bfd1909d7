"""Sprung plastic skids. They lift the loose base off the floor, and sink into it when it is bolted down.

Plastic that stays in a bolted joint creeps, and takes the preload with it. Here only the springs press on it.
"""

import math
from functools import partial

import underframe as uf
from underframe.provisional import Component, Material, ShapeError
from underframe.provisional.fittings import DiscSpring, fitting, revolved, screw, touching
from underframe.provisional.outlines import Point2

COUNT = 4
POCKET = 36.0  # diameter
_SPRING = DiscSpring(diameter=25, bore=12.2, thickness=0.9, cone=0.7)  # series B of EN 16983
_SPRINGS = 4  # in series
_POLYETHYLENE = Material(
    name="PE-UHMW",
    family="plastic",
    yields=((math.inf, 17),),
    tensiles=((math.inf, 30),),
    elastic_modulus=700,
    shear_modulus=250,
    density=930,
)

# Heights in the pocket, with the base bolted down.
_PAD = 9.0
_FLANGE = 3.0
_STACK = 4.5
_ROOF = 3.5  # the least metal over it

_FOOT = 34.0  # diameter
_STEM = 12.0
_STEM_PLAY = 0.3
_COUNTERBORE = uf.Step(6, 9.5)
_WASHER = uf.Step(3, 18, chamfers=(0.5, 0.5))
_SCREW = "M5"
_SCREW_LENGTH = 8.0
# Shares of a screw's full preload.
_IN_STEEL = 0.5
_ON_PLASTIC = 0.1


def spring_force(lift: float) -> float:
    """In N, of all the skids together, with the base this far off the floor."""
    pressed = _SPRING.thickness + _SPRING.cone - (_STACK + lift) / _SPRINGS
    return COUNT * _SPRING.force(max(pressed, 0))


def cuts(name: str, place: Point2) -> list[uf.Pocket | uf.Drilling]:
    """In a base whose underside is z = 0."""
    from_below = uf.Placement.at((*place, 0), (0, 0, -1), (1, 0, 0))
    pocket = uf.Pocket(uf.circle(POCKET), _PAD + _FLANGE + _STACK, from_below)
    return [pocket, uf.Drilling((*place, 0), (0, 0, 1), _STEM + _STEM_PLAY, name=name)]


def fit(a: uf.Assembling, base: Component, *, floor: Component, lift: float, steel: Material) -> None:
    """With the base bolted down."""
    thickness = base.part.finished_size
    least = _PAD + _FLANGE + _STACK + _ROOF
    if thickness < least:
        raise ShapeError(f"a base of {thickness:g} mm has no room for the skids' pockets. Use {least:g} mm or more.")
    for hole in base.holes("skid"):
        kit = hole.name
        x, y, _ = hole.origin
        pad = fitting(a, f"{kit}-pad", _pad(), own="start", on=floor["front"].moved(x, y), kit=kit)
        carrier = fitting(a, f"{kit}-carrier", _carrier(thickness + lift, steel), own="start", on=pad["end"], kit=kit)
        seat = pad["end"].moved(z=_FLANGE)
        for number in range(1, _SPRINGS + 1):
            under, over = ("rim", "bore") if number % 2 else ("bore", "rim")
            seat = fitting(a, f"{kit}-spring-{number}", _disc(), own=under, on=seat, kit=kit)[over]
        washer = fitting(a, f"{kit}-washer", _washer(steel), own="start", on=carrier["end"], kit=kit)
        screw(a, f"{kit}-screw", on=washer["end"], thread=_SCREW, length=_SCREW_LENGTH, snug=_IN_STEEL, kit=kit)
        recess = pad["start"].moved(z=-_COUNTERBORE.length)
        sunk = screw(a, f"{kit}-pad-screw", on=recess, thread=_SCREW, length=_SCREW_LENGTH, snug=_ON_PLASTIC, kit=kit)
        touching(a, [sunk], [floor], "screwed on before it stands")


def _pad() -> uf.Turned:
    bore = (_COUNTERBORE, uf.Step(_PAD - _COUNTERBORE.length, uf.thread(_SCREW).clearance_hole))
    return uf.Turned(
        name="skid-pad", material=_POLYETHYLENE, outside=(uf.Step(_PAD, _FOOT, chamfers=(1, 0)),), bore=bore
    )


def _carrier(top: float, steel: Material) -> uf.Turned:
    """It reaches to `top` above the floor."""
    stem = uf.Step(top - _PAD - _FLANGE, _STEM, chamfers=(0, 0.5), fit="h9", roughness=1.6)
    bore = uf.Step(top - _PAD, uf.thread(_SCREW).tap_drill, thread=_SCREW)
    return uf.Turned(name="skid-carrier", material=steel, outside=(uf.Step(_FLANGE, _FOOT), stem), bore=(bore,))


def _washer(steel: Material) -> uf.Turned:
    bore = uf.Step(_WASHER.length, uf.thread(_SCREW).clearance_hole, chamfers=_WASHER.chamfers)
    return uf.Turned(name="skid-washer", material=steel, outside=(_WASHER,), bore=(bore,))


def _disc() -> uf.Bought:
    """As it is pressed. It bears with its rim on one side, and with its bore on the other."""
    height = _STACK / _SPRINGS
    thickness = _SPRING.thickness
    outer = _SPRING.diameter / 2
    inner = _SPRING.bore / 2
    return uf.Bought(
        name="disc-spring-B25",
        material=uf.material("51CrV4"),
        designation=f"Disc spring EN 16983 B {_SPRING.diameter:g}×{_SPRING.bore:g}×{thickness:g}",
        shape=partial(
            revolved, uf.rounded([(0, outer), (height - thickness, inner), (height, inner), (thickness, outer)])
        ),
        faces={"rim": uf.Frame.at((0, 0, 0), (-1, 0, 0)), "bore": uf.Frame.at((height, 0, 0), (1, 0, 0))},
    )
