"""The ways to keep a pin in its lugs. Each makes the pin and all that comes with it; `RETAINERS` names them."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import Placement, Point, X, Y, Z, as_point
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.turned import Step, Turned
from underframe.parts.catalogue_pins import END_PLAY, clevis_pin
from underframe.parts.circlips import circlip
from underframe.parts.rings import ring
from underframe.standards.bushes import SHAFT_FIT
from underframe.standards.materials import Material, material

if TYPE_CHECKING:
    from cadquery import Shape

SLEEVE_THROAT = 3.0
_STEEL = "42CrMo4"  # of a turned pin, unless another is given
_RUNNING_HOLE = "H8"  # for a shank of SHAFT_FIT
_COARSE_HOLE = "H11"
_GROUND = 0.8  # Ra of a shank that runs in a bush, µm
_CHAMFER = 0.5
_SLEEVE_LENGTH = 20.0
_SLEEVE_WALL = 6.0
_WIRE = 4.0  # of the cotter
_GROOVE = 5.0
_PLAY = 1.0  # on the diameter, in the sleeve and in the cotter's hole
_NECK = 14.0  # to pull the pin by
_KNOB = 6.0
_EYE = 26.0  # of the cotter
_BEYOND = 8.0  # of the cotter past the sleeve, at each end


@dataclass(frozen=True)
class Grip:
    """The lugs that a pin must pass through, and what the design asks of it."""

    name: str  # of the connection: its pieces are placed as NAME-pin and so on
    part_name: str  # of a pin that is made
    diameter: float
    length: float
    entry: Placement  # on the first face. x runs into the lugs; y is level, and to the rear where it can be
    steel: Material | None


@dataclass(frozen=True)
class Collar:
    """A ring that is welded on the first face, and drilled across. All is in vehicle axes."""

    part: Turned
    placement: Placement
    throat: float
    root: tuple[Point, ...]  # of its weld
    hole: Drilling


@dataclass(frozen=True)
class RetainedPin:
    pieces: tuple[Placed, ...]  # the pin first
    fit: str  # of its shank
    hole_fit: str  # that suits it
    thrust: float | None = None  # N that each end holds, where there is a rating
    holds_both_ends: bool = True
    collar: Collar | None = None

    @property
    def pin(self) -> Part:
        return self.pieces[0].part


def with_split_pin(grip: Grip) -> RetainedPin:
    """A clevis pin from the catalogue."""
    if grip.steel:
        raise ShapeError('a clevis pin is bought, in its own steel. Leave out the material, or use "circlips".')
    pieces = clevis_pin(grip.diameter, grip.length).placed(grip.name, grip.entry)
    return RetainedPin(tuple(pieces), fit="h11", hole_fit=_COARSE_HOLE)


def with_circlips(grip: Grip) -> RetainedPin:
    """A turned pin with a groove at each end."""
    clip = circlip(grip.diameter)
    groove = clip.groove()
    tip = clip.size.edge + _CHAMFER
    steps = (
        Step(tip, grip.diameter, chamfers=(_CHAMFER, 0), fit=SHAFT_FIT),
        groove,
        Step(grip.length + END_PLAY, grip.diameter, fit=SHAFT_FIT, roughness=_GROUND, name="shank"),
        groove,
        Step(tip, grip.diameter, chamfers=(0, _CHAMFER), fit=SHAFT_FIT),
    )
    pin = Turned(name=grip.part_name, material=grip.steel or material(_STEEL), outside=steps)
    starts = (-END_PLAY / 2 - clip.size.thickness, grip.length + END_PLAY / 2)
    clips = [Placed(f"{grip.name}-circlip-{n}", clip, _along(grip, x)) for n, x in enumerate(starts, 1)]
    thrust = clip.thrust(pin.material.yield_strength(pin.ruling_size))
    return RetainedPin((_centred(grip, pin), *clips), fit=SHAFT_FIT, hole_fit=_RUNNING_HOLE, thrust=thrust)


def with_cotter(grip: Grip) -> RetainedPin:
    """A turned pin that is pulled by hand, in a sleeve on the first cheek. Its tip is flush with the last.

    A spring cotter crosses the sleeve off centre and lies in a groove of the pin, so the pin goes in at any angle.
    """
    diameter = grip.diameter
    pin = _pulled_pin(grip.part_name, diameter, grip.length, (grip.steel or material(_STEEL)).certified())
    sleeve = _sleeve(f"{grip.part_name}-sleeve", diameter, material("S355"))
    outside = sleeve_diameter(diameter)
    seat = Placement(grip.entry.matrix * (-1, 1, -1, 1))  # turned about its y, to point outwards
    rear = np.array(seat.direction(Y))
    up = np.array(seat.direction(Z))
    up *= math.copysign(1, up[2])
    in_the_groove = seat.apply((_SLEEVE_LENGTH / 2, diameter / 2, 0))
    hole = Drilling(as_point(in_the_groove + up * outside / 2), as_point(0 - up), _WIRE + _PLAY / 2)
    rim = np.array(circle(outside).points(0.05)) @ (-rear, up) + seat.origin
    collar = Collar(sleeve, seat, SLEEVE_THROAT, root=tuple(map(as_point, (*rim, rim[0]))), hole=hole)

    leg = 10 * math.ceil((outside + 2 * _BEYOND) / 10)
    pieces = (
        Placed(f"{grip.name}-pin", pin, seat @ Placement.at((-grip.length, 0, 0))),
        Placed(f"{grip.name}-cotter", _cotter(leg), Placement.along(in_the_groove + up * leg / 2, -up, rear)),
    )
    return RetainedPin(pieces, fit="d11", hole_fit=_COARSE_HOLE, holds_both_ends=False, collar=collar)


RETAINERS: Mapping[str, Callable[[Grip], RetainedPin]] = {
    "split pin": with_split_pin,
    "circlips": with_circlips,
    "spring cotter": with_cotter,
}


def own_pin(grip: Grip, pin: Turned) -> RetainedPin:
    """The design's own, which the design retains. Its step "shank" is centred in the lugs."""
    shank = shank_of(pin)
    if shank.length - sum(shank.corners) < grip.length:
        raise ShapeError(f"the shank of {pin.name} is too short for lugs {grip.length:g} mm wide. Make it longer.")
    if not shank.fit:
        steps = tuple(replace(step, fit=SHAFT_FIT) if step is shank else step for step in pin.outside)
        pin = replace(pin, outside=steps)
    return RetainedPin((_centred(grip, pin),), fit=shank.fit or SHAFT_FIT, hole_fit=_RUNNING_HOLE)


def shank_of(pin: Turned) -> Step:
    shank = next((step for step in pin.outside if step.name == "shank"), None)
    if shank is None or shank.to is not None or shank.thread or pin.bore or not pin.is_round:
        raise ShapeError(f'{pin.name} must be solid and round, with a plain step named "shank" for the lugs.')
    return shank


def sleeve_diameter(pin: float) -> float:
    return pin + _PLAY + 2 * _SLEEVE_WALL


def _along(grip: Grip, x: float) -> Placement:
    return grip.entry @ Placement.at((x, 0, 0))


def _centred(grip: Grip, pin: Turned) -> Placed:
    return Placed(f"{grip.name}-pin", pin, _along(grip, (grip.length - sum(pin.span("shank"))) / 2))


@lru_cache(maxsize=64)  # a search asks for the same few again and again
def _pulled_pin(name: str, diameter: float, grip: float, steel: Material) -> Turned:
    land = (_SLEEVE_LENGTH - _GROOVE) / 2
    steps = (
        Step(grip + land, diameter, chamfers=(1.5, 0), fit="d11", roughness=1.6, name="shank"),
        Step(_GROOVE, diameter - _GROOVE),
        Step(land + 2, diameter),
        Step(_NECK, round(0.6 * diameter)),
        Step(_KNOB, diameter, chamfers=(1, 1)),
    )
    return Turned(name=name, material=steel, outside=steps, notes=("Zinc-flake coat; do not electroplate.",))


@lru_cache(maxsize=64)
def _sleeve(name: str, pin: float, steel: Material) -> Turned:
    return ring(name, sleeve_diameter(pin), pin + _PLAY, _SLEEVE_LENGTH, steel)


@cache
def _cotter(length: float) -> Bought:
    return Bought(
        name=f"cotter-{_WIRE:g}x{length:g}",
        material=material("54SiCr6"),
        designation=f"Spring cotter DIN 11024, wire Ø{_WIRE:g}, leg {length:g} or longer",
        shape=partial(_cotter_shape, length),
    )


def _cotter_shape(length: float) -> "Shape":
    """Its straight leg and its eye."""
    from underframe.solids.primitives import moved, prism, unwrapped

    leg = moved(prism(circle(_WIRE), length + _WIRE / 2), Placement.at((-_WIRE / 2, 0, 0), X))
    eye = prism(circle(_EYE, -_EYE / 2), _GROOVE, (circle(_EYE - 2 * _WIRE, -_EYE / 2),))
    return unwrapped(leg.fuse(moved(eye, Placement.at((0, 0, -_GROOVE / 2)))))
