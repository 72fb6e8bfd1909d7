"""Where the vehicle's parts are, and their solids."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.axle_bar.keys import Keys
from underframe.provisional import axles

SIDES = {"left": 1, "right": -1}  # along y
RAIL_HELD = 400.0  # mm to each side of a bracket, where a cross beam or a spring's hanger holds the rail
_UNDER_THE_RAILS = 280.0  # mm to the axle's centre, if its height is not given
_USUAL_HANG = 80.0  # mm
_STEEL = "S355"  # of the axle, whose strength is not judged
_PAST_THE_FRAME = 250.0  # mm of the axle's beam that are drawn on each side
_BESIDE_A_CAP = 5.0  # mm of seat
_PAST_A_FLANGE = 2.0  # mm from an I-section's flange to a bracket


@dataclass(frozen=True)
class Vehicle:
    p: Keys
    hang: float = _USUAL_HANG  # of the links' upper bushes under the rails
    lowered: float = 0.0  # by which the seats, if their height is not given, go down to make room for the links

    @property
    def axle_height(self) -> float:
        return self.p.axle.height or self.p.frame.height - _UNDER_THE_RAILS

    @property
    def seat_height(self) -> float:
        axle = self.p.axle
        return self.axle_height - (axle.housing / 2 + self.lowered if axle.seat_drop is None else axle.seat_drop)

    @property
    def roll_centre(self) -> float:
        return self.axle_height + self.p.axle.roll_centre

    @property
    def way(self) -> int:
        """Along x, from the axle to the bar and on to its eyes."""
        return 1 if self.p.bar.position == "ahead" else -1

    @property
    def web(self) -> float:
        return self.p.frame.web_thickness or self.p.frame.thickness

    @property
    def web_face(self) -> float:
        """y of the left rail's."""
        frame = self.p.frame
        return frame.width / 2 - ((frame.flange - self.web) / 2 if frame.shape == "I" else 0)

    @property
    def bracket_face(self) -> float:
        """y of the left bracket's back. On an I-section it stands on spacers, to pass the flange."""
        return self.p.frame.width / 2 + (_PAST_A_FLANGE if self.p.frame.shape == "I" else 0)


def beam(p: Keys) -> uf.Milled:
    """Along z. It is drawn square, which has room for a round one."""
    outline = uf.rectangle(p.axle.housing, p.axle.housing, radius=p.axle.housing / 8)
    return uf.Milled(
        name="axle", material=uf.material(_STEEL), outline=outline, height=p.frame.width + 2 * _PAST_THE_FRAME
    )


def bowl(p: Keys) -> uf.Turned:
    """Along x: a drum with bevelled ends, which has room for a ball."""
    diameter = p.axle.differential
    flat = diameter * math.tan(math.pi / 8)
    bevel = (diameter - flat) / 2
    steps = (uf.Step(bevel, flat, to=diameter), uf.Step(flat, diameter), uf.Step(bevel, diameter, to=flat))
    return uf.Turned(name="differential", material=uf.material(_STEEL), outside=steps)


def seats(p: Keys, cap: axles.Cap, *, offset: float, spacing: float) -> uf.Milled:
    """Two tongues from a strip in the axle's beam, to the bar at x = `offset`. The clamps go on their "back"."""
    way = math.copysign(1, offset)
    tip = offset + way * (cap.length / 2 + _BESIDE_A_CAP)
    root = way * p.axle.housing / 4
    outer = (spacing + cap.height) / 2 + _BESIDE_A_CAP
    inner = (spacing - cap.height) / 2 - _BESIDE_A_CAP
    left = [(-root, outer), (tip, outer), (tip, inner), (root, inner)]
    outline = uf.rounded([*left, *((x, -y) for x, y in reversed(left))])
    return uf.Milled(name="seats", material=uf.material(_STEEL), outline=outline, height=p.axle.seat_thickness)
