"""A sprung index pin with its knob, in a boss of the collar's handle. It lies along x."""

from functools import partial

import underframe as uf
from underframe.assemblies.restraint_column.parts.collar import HANDLE, Collar, Tab
from underframe.provisional import Component, Material
from underframe.provisional.fittings import fitting, revolved, screw

# The pin's diameters, and its lengths from the tip outwards.
TIP = 10.0
_SHOULDER = 14.0
_STEM = 8.0
_PROUD = 7.0
_LAND = 10.0
_SHOULDER_LENGTH = 4.0
_SPRING_ROOM = 30.0
_BOSS = _LAND + _SHOULDER_LENGTH + _SPRING_ROOM

_WIRE = 1.0
_SPRING = 12.5  # diameter
_SPRING_NAME = f"Compression spring EN 15800, wire {_WIRE:g} to EN 10270-1 SH, Ø{_SPRING:g} outside, 40 free, 10 coils"
_SPRING_MASS = 0.002  # kg. Its solid is only the room that it takes

_COVER_WIDTH = 48.0
_COVER_HEIGHT = 20.0
_COVER = 3.0  # thick
_KNOB = (uf.Step(20, 11), uf.Step(9, 19, chamfers=(1, 1)))  # any eye passes over it

_SCREW = "M5"
_SCREWS_AT = (16.0, -16.0)
_TAPPED = 12.0  # deep
_TAP_LEAD = 4.0  # drilled beyond the thread
_KNOB_SCREW = 40.0  # long
_COVER_SCREW = 12.0
_SNUG = 0.6  # of the full preload
_PLAY = 0.5
_INWARDS = (-1.0, 0.0, 0.0)


def handle(collar: Collar) -> uf.Milled:
    face = collar.guide.bounds[2] + _BOSS
    z = HANDLE / 2
    drill = uf.thread(_SCREW).tap_drill
    cuts = [
        uf.Drilling((face, 0, z), _INWARDS, TIP, _BOSS + 1, fit="H9", name="pin"),
        uf.Drilling((face, 0, z), _INWARDS, _SHOULDER + _PLAY, _BOSS - _LAND),
        *(uf.Drilling((face, y, z), _INWARDS, drill, _TAPPED, thread=_SCREW) for y in _SCREWS_AT),
    ]
    return collar.handle(tabs=[Tab(0.0, _COVER_WIDTH / 2, reach=face)], cuts=cuts)


def fit(a: uf.Assembling, handle: Component, steel: Material) -> list[Component]:
    """Engaged. Gives the pin, and then what lies close round it."""
    mouth = handle["pin"]
    pin = fitting(a, "index-pin", _pin(), own="start", on=mouth.moved(z=-_BOSS - _PROUD), kit="index")
    spring = fitting(a, "index-spring", _spring(), own="start", on=mouth.moved(z=-_SPRING_ROOM), kit="index")
    cover = fitting(a, "index-cover", _cover(steel), own="back", on=mouth, kit="index")
    knob = fitting(a, "index-knob", _knob(steel), own="start", on=pin["end"], kit="index")
    screw(a, "index-knob-screw", on=knob["end"], thread=_SCREW, length=_KNOB_SCREW, snug=_SNUG, kit="index")
    screws = [
        screw(a, f"index-cover-screw-{number}", on=hole, thread=_SCREW, length=_COVER_SCREW, snug=_SNUG)
        for number, hole in enumerate(cover.holes("screw"), 1)
    ]
    return [pin, spring, cover, *screws]


def _pin() -> uf.Turned:
    outside = (
        uf.Step(_PROUD + _LAND, TIP, chamfers=(1, 0), fit="f8", roughness=1.6, name="tip"),
        uf.Step(_SHOULDER_LENGTH, _SHOULDER),
        uf.Step(_SPRING_ROOM + _COVER + _PLAY, _STEM),
    )
    solid = sum(step.length for step in outside) - _TAPPED - _TAP_LEAD
    drill = uf.thread(_SCREW).tap_drill
    bore = (uf.Step(solid, 0), uf.Step(_TAP_LEAD, drill), uf.Step(_TAPPED, drill, thread=_SCREW))
    return uf.Turned(name="index-pin", material=uf.material("C45"), outside=outside, bore=bore)


def _knob(steel: Material) -> uf.Turned:
    bore = uf.Step(sum(step.length for step in _KNOB), uf.thread(_SCREW).clearance_hole)
    return uf.Turned(name="index-knob", material=steel, outside=_KNOB, bore=(bore,))


def _cover(steel: Material) -> uf.Plate:
    return uf.Plate(
        name="index-cover",
        material=steel,
        outline=uf.rectangle(_COVER_WIDTH, _COVER_HEIGHT, radius=_COVER),
        thickness=_COVER,
        holes=(uf.Hole(0, 0, _STEM + _PLAY), *uf.hole_grid("screw", _SCREW, x=_SCREWS_AT, y=(0,))),
    )


def _spring() -> uf.Bought:
    return uf.Bought(
        name="index-spring",
        material=uf.material("54SiCr6"),
        designation=_SPRING_NAME,
        shape=partial(revolved, uf.rectangle(_SPRING_ROOM, _WIRE, x=_SPRING_ROOM / 2, y=(_SPRING - _WIRE) / 2)),
        mass=_SPRING_MASS,
        faces={"start": uf.Frame.at((0, 0, 0), _INWARDS)},
    )
