"""What a corner is checked against, as plain envelopes: rim, tyre, brake and hub motor; and wheel bearings.

Round ones lie along x, which points outboard.
"""

import math
from functools import partial

from underframe import Bought, Frame, Milled, Step, Turned, material, rectangle
from underframe.provisional import fittings
from underframe.provisional.machining import Turning
from underframe.provisional.outlines import Contour, polar

RIM_WALL = 4.0
RIM_FLANGE = 12.0
_WEB = 8.0  # of the wheel's centre
_DISC_GAP = 3.0  # between the disc's edge and the caliper's bridge
_CALIPER_SWEEP = math.radians(26)  # each way
_BALLS_AND_AIR = 0.65  # a ball bearing's mass, as a share of a solid ring's
_STEEL = material("C45")
_ALLOY = material("6082-T6")


def tube(name: str, *, diameter: float, bore: float, length: float) -> Turned:
    return Turned(name=name, material=_STEEL, outside=(Step(length, diameter),), bore=(Step(length, bore),))


def rim(inside: float, width: float, *, web: float, hub: float) -> Turned:
    """From the inboard lip. The wheel's centre starts at `web`."""
    bead = inside + 2 * RIM_WALL
    flange = Step(RIM_WALL, bead + 2 * RIM_FLANGE)
    rest = [Step(width - web - _WEB, inside)] if width > web + _WEB else []
    bore = (Step(web, inside), Step(min(_WEB, width - web), hub), *rest)
    return Turned(name="rim", material=_ALLOY, outside=(flange, Step(width - 2 * RIM_WALL, bead), flange), bore=bore)


def caliper(*, inner: float, disc: float, outer: float, width: float, slot: float) -> Milled:
    """A sector about the z axis, centred on +x, astride a disc of radius `disc` at half its height."""
    bulge = math.tan(_CALIPER_SWEEP / 2)
    outline = Contour.of(
        [
            (*polar(outer, -_CALIPER_SWEEP), bulge),
            polar(outer, _CALIPER_SWEEP),
            (*polar(inner, _CALIPER_SWEEP), -bulge),
            polar(inner, -_CALIPER_SWEEP),
        ]
    )
    deep = disc + _DISC_GAP
    throat = Turning((0, 0, 0), (0, 0, 1), rectangle(slot, deep, width / 2, deep / 2))
    return Milled(name="caliper", material=_ALLOY, outline=outline, height=width, cuts=(throat,))


def wheel_bearing(bore: float, diameter: float, width: float) -> Bought:
    ring = tube("wheel-bearing", diameter=diameter, bore=bore, length=width)
    return bought(ring, f"Angular contact ball bearing {bore:g}×{diameter:g}×{width:g}", of_steel=_BALLS_AND_AIR)


def bought(ring: Turned, designation: str, *, of_steel: float) -> Bought:
    """With the shape of that plain `ring`, and the share `of_steel` of its mass."""
    outside, bore = ring.diameters_at(ring.length / 2)
    section = rectangle(ring.length, (outside - bore) / 2, ring.length / 2, (outside + bore) / 4)
    return Bought(
        name=ring.name,
        material=_STEEL,
        designation=designation,
        shape=partial(fittings.revolved, section),
        mass=of_steel * _STEEL.mass(math.pi / 4 * (outside**2 - bore**2) * ring.length),
        faces={"start": Frame.at((0, 0, 0), (-1, 0, 0))},
    )
