"""A sprung plastic skid. It lifts a loose plate off the floor, and sinks into it when the plate is bolted down.

Plastic that stays in a bolted joint creeps, and takes the preload with it. Here only the springs press on it.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, circle
from underframe.model.geometry.placement import Placement, X, Z
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.milled import Cut, Drilling, Pocket
from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Step, Turned
from underframe.parts.fasteners import socket_screw
from underframe.parts.rings import ring
from underframe.standards import bolts, materials
from underframe.standards.disc_springs import DiscSpring
from underframe.standards.materials import Material, at_any_thickness

if TYPE_CHECKING:
    from cadquery import Shape

SPRING = DiscSpring(diameter=25, bore=12.2, thickness=0.9, cone=0.7)  # series B of EN 16983
SPRINGS = 4  # in series
POCKET = 36.0
POLYETHYLENE = Material(
    name="PE-UHMW",
    family="plastic",
    yields=at_any_thickness(17),
    tensiles=at_any_thickness(30),
    elastic_modulus=700,
    shear_modulus=250,
    density=930,
)

# Heights in the pocket, with the plate bolted down.
_PAD = 9.0
_FLANGE = 3.0
_STACK = 4.5

_FOOT = 34.0
_STEM = 12.0
_STEM_PLAY = 0.3
_COUNTERBORE = (6.0, 9.5)  # depth and diameter
_WASHER = (18.0, 3.0)  # diameter and thickness
_ROOF = 3.5  # least metal over the pocket
_SCREW = "M5"
_SCREW_LENGTH = 8
_IN_PLASTIC = 0.1
_DOWN = (0.0, 0.0, -1.0)


@dataclass(frozen=True)
class Skid:
    pad: Turned
    carrier: Turned
    washer: Turned
    spring: Bought

    def placed(self, name: str, at: Point2) -> list[Placed]:
        """With the plate bolted down."""

        def seat(z: float, upwards: bool = True) -> Placement:
            return Placement.along((*at, z), Z if upwards else _DOWN)

        top = _PAD + self.carrier.length + self.washer.length
        each = _STACK / SPRINGS
        discs = [seat(_PAD + _FLANGE + each * (n + n % 2), upwards=not n % 2) for n in range(SPRINGS)]
        pieces = [
            Placed(f"{name}-pad", self.pad, seat(0)),
            Placed(f"{name}-carrier", self.carrier, seat(_PAD)),
            *(Placed(f"{name}-spring-{n}", self.spring, disc) for n, disc in enumerate(discs, 1)),
            Placed(f"{name}-washer", self.washer, seat(top, upwards=False)),
            socket_screw(
                f"{name}-screw", size=_SCREW, length=_SCREW_LENGTH, seat=seat(top, upwards=False), body=GROUND, snug=0.5
            ),
            socket_screw(
                f"{name}-pad-screw",
                size=_SCREW,
                length=_SCREW_LENGTH,
                seat=seat(_COUNTERBORE[0]),
                body=GROUND,
                snug=_IN_PLASTIC,
            ),
        ]
        return [replace(piece, kit=name) for piece in pieces]


def spring_force(lift: float = 0.0) -> float:
    """Of one skid, with the plate this far off the floor."""
    return SPRING.force(max(SPRING.thickness + SPRING.cone - (_STACK + lift) / SPRINGS, 0))


def lift_of(carrier: Turned, plate: float) -> float:
    """How far the skid drops before its washer meets a plate of this thickness."""
    return _PAD + carrier.length - plate


def skid_cuts(at: Point2) -> tuple[Cut, ...]:
    """In a plate whose underside is z = 0."""
    pocket = Pocket(circle(POCKET), _PAD + _FLANGE + _STACK, Placement.at((*at, 0), _DOWN, X))
    return pocket, Drilling((*at, 0), Z, _STEM + _STEM_PLAY)


def skid(plate: float, lift: float, material: Material) -> Skid:
    if plate < (least := _PAD + _FLANGE + _STACK + _ROOF):
        raise ShapeError(f"a base of {plate:g} mm has no room for the skids' pockets. Use {least:g} mm or more.")
    thread = bolts.thread(_SCREW)
    stem = plate + lift - _PAD - _FLANGE
    pad = Turned(
        name="skid-pad",
        material=POLYETHYLENE,
        outside=(Step(_PAD, _FOOT, chamfers=(1, 0)),),
        bore=(Step(*_COUNTERBORE), Step(_PAD - _COUNTERBORE[0], thread.clearance_hole)),
    )
    carrier = Turned(
        name="skid-carrier",
        material=material,
        outside=(Step(_FLANGE, _FOOT), Step(stem, _STEM, chamfers=(0, 0.5), fit="h9", roughness=1.6)),
        bore=(Step(_FLANGE + stem, thread.tap_drill, thread=_SCREW),),
    )
    spring = Bought(
        name="disc-spring-B25",
        material=materials.material("51CrV4"),
        designation=f"Disc spring EN 16983 B {SPRING.diameter:g}×{SPRING.bore:g}×{SPRING.thickness:g}",
        shape=partial(_disc_shape, _STACK / SPRINGS),
    )
    return Skid(pad, carrier, ring("skid-washer", _WASHER[0], thread.clearance_hole, _WASHER[1], material), spring)


def _disc_shape(height: float) -> "Shape":
    """Pressed to `height`, with its outer edge at x = 0."""
    from underframe.solids.primitives import revolved

    t = SPRING.thickness
    outer = SPRING.diameter / 2
    inner = SPRING.bore / 2
    return revolved(Contour.of([(0, outer), (height - t, inner), (height, inner), (t, outer)]))
