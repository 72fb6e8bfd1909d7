"""Bent plates of every awkward kind, shared by the tests of folding, flattening and cutting files."""

from underframe.model.geometry.contour import Contour, rectangle, rounded
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Hole, Plate
from underframe.parts.features.flanges import Flange, Leg, flanged_plate
from underframe.standards.materials import material

STEEL = material("S355")
STRIP = Contour.of([(-60, -25), (140, -25), (140, 25), (-60, 25)])
BASE = [(-80, -50), (80, -50), (80, 50), (-80, 50)]


def plate(name="plate", outline=STRIP, thickness=4, **rest):
    return Plate(name=name, material=STEEL, outline=outline, thickness=thickness, **rest)


def across(x, angle=90, radius=6):
    return Bend((x, -25), (x, 25), angle, radius)


def _flanged(name, flanges, base=BASE, **rest):
    return flanged_plate(name, STEEL, 3, base, flanges, Shop(), **rest)


_ZONE = plate(bends=(across(40),)).allowance(across(40))
_EAR = Contour.of([(-50, -30), (90, -30), (90, 80), (55, 80), (55, 30), (-50, 30)])
_LIPPED = (Leg(40, holes=(Hole(50, 20, 8),)), Leg(25, -90))

BENT = {
    each.name: each
    for each in (
        plate("angle", bends=(across(40),), holes=(Hole(0, 0, 12), Hole(110, 5, 9))),
        plate("zed", bends=(across(30, 60), across(90, -60)), cutouts=(rectangle(20, 10, -30, 5, 2),)),
        plate("hem", bends=(across(80, -180),)),
        plate("joggle", bends=(across(40), across(40 + _ZONE, -90))),
        plate("hole-across", bends=(across(40),), holes=(Hole(42, 5, 20),)),
        plate("hole-within", bends=(across(40, -120, 12),), holes=(Hole(41, -8, 7),)),
        plate("hole-near", bends=(across(40),), holes=(Hole(40 - _ZONE / 2 - 5.2, 3, 10),)),
        plate("window", bends=(across(40),), cutouts=(rectangle(50, 16, 45, 2, 3),)),
        plate(
            "tapered",
            rounded([(-60, -45, 8), (140, -10, 5), (140, 10, 5), (-60, 30)]),
            bends=(Bend((40, -40), (40, 40), 75, 6),),
        ),
        plate("skew", bends=(Bend((20, -25), (45, 25), 50, 6), Bend((110, -25), (95, 25), -80, 8))),
        plate("flange-on-flange", _EAR, bends=(Bend((30, -30), (30, 30), 90, 5), Bend((55, 50), (90, 50), -90, 5))),
        _flanged("tray", [Flange(a, b, (Leg(30),), 4) for a, b in zip(BASE, [*BASE[1:], BASE[0]], strict=True)]),
        _flanged("tabs", [Flange((-50, 50), (30, 50), _LIPPED), Flange((80, -20), (80, 20), (Leg(35, -45),))]),
        _flanged("wedge", [Flange((90, -40), (-40, 70), (Leg(30),))], [(-40, -40, 6), (90, -40), (-40, 70)]),
    )
}
