"""The parts that give way. As rigid bodies, the mechanism could not move.

The bar twists. An eye must also follow its half-axle inboard: the bush's rubber takes some of that, and the rest
bends the blade and the bar sideways.
"""

import underframe as uf
from underframe.provisional import torsion_bars

TWIST = "right-spline.turn"  # the linkage's coordinate: `twist_between` puts all twist at its second spline

_SHORT_OF_THE_EYE = 1.0  # mm, where the blade's free length ends


def arm_to_arm(bar: uf.Turned) -> torsion_bars.ShaftLength:
    """Between the middles of the two sleeves."""
    return torsion_bars.ShaftLength(bar, start=bar.faces["right-arm"].origin[0], end=bar.faces["left-arm"].origin[0])


def length_of(blade: uf.Plate) -> float:
    """From the bar's axis to the eye's."""
    return blade.faces["eye"].origin[0]


def blade(plate: uf.Plate, eye: uf.Turned) -> torsion_bars.Cantilever:
    """From the sleeve's weld to the eye's."""
    tip = length_of(plate)
    end = tip - eye.diameter / 2 - _SHORT_OF_THE_EYE
    return torsion_bars.Cantilever(plate, root=plate.hole("sleeve").diameter / 2, end=end, tip=tip)
