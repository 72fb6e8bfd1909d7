"""A swinging support: an I-section of a web and two bent flanges, between two tubes for pressed-in bushes."""

import math
from dataclasses import dataclass, replace

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import Support as SupportKeys
from underframe.assemblies.anti_roll_bar.parts.tubes import LEG, usual_throat
from underframe.provisional import ShapeError, Shop, outlines

TUBE_WALL = 8.0  # mm

_BLUNT = 4.0  # mm: the web stops where the cusp between tube and flange is this narrow
_KNEE = 0.45  # about where the flanges bend, as a share of the support's length
_LOWEST_KNEE = 10.0  # mm above the lower tube
_FLANGE_INSET = 3.0  # mm from each end of the shorter tube
_SHORTEST_WEB = 30.0  # mm
_RIM = 1.5  # thicknesses round a lightening hole
_PAST_TOE = 4.0  # mm


@dataclass(frozen=True)
class Support:
    web: uf.Plate
    flange: uf.Plate
    lower: uf.Turned
    upper: uf.Turned
    throat: float


def support(keys: SupportKeys, *, lower: uf.Turned, upper: uf.Turned, shop: Shop) -> Support:
    """The web's origin is on the bar's axis, with y up to the pivot."""
    length = keys.length
    thickness = keys.thickness
    big = lower.diameter / 2
    small = upper.diameter / 2
    if big < small + 1:
        raise ShapeError("the support's pivot must be thinner than the bar's journal.")
    shortest = math.ceil(max(big + small + _SHORTEST_WEB, (big + _LOWEST_KNEE) / _KNEE))
    if length < shortest:
        raise ShapeError(f"a {length:g} mm support leaves no web between its tubes. Use {shortest:g} mm or more.")

    # The lower leg is tangent to the lower tube. A whole number of degrees is what a press brake is set to.
    x, y = outlines.tangent_point(big, (small, _KNEE * length), clockwise=True)
    degrees = math.ceil(math.degrees(math.atan2(y, x)))
    angle = math.radians(degrees)
    foot = outlines.polar(big, angle)
    knee = (small, (big - small * math.cos(angle)) / math.sin(angle))

    steel = lower.material
    throat = usual_throat(thickness)
    rim = math.ceil(max(_RIM * thickness, LEG * throat + _PAST_TOE))
    knee_radius = shop.radius_for(thickness, steel) + thickness
    middle = thickness / 2
    web = uf.Plate(
        name="support-web",
        material=steel,
        outline=_outline(length, big=big, angle=angle, knee=(*knee, knee_radius)),
        thickness=thickness,
        holes=_lightening_holes(big, length - small, half_width=small, rim=rim) if keys.lightened else (),
        faces={
            "bar": uf.Frame.at((0, 0, middle)),
            "pivot": uf.Frame.at((0, length, middle), normal=(0, 0, -1)),
            "front-flange": uf.Frame.at((small, length, middle), normal=(1, 0, 0), up=(0, 1, 0)),
            "rear-flange": uf.Frame.at((-small, length, middle), normal=(-1, 0, 0), up=(0, 1, 0)),
        },
    )

    half = math.floor(min(lower.length, upper.length) - 2 * _FLANGE_INSET) / 2
    upright = length - knee[1]
    flare = uf.Flange((upright, -half), (upright, half), legs=(uf.Leg(math.dist(knee, foot), angle=degrees),))
    base = [(0, -half), (upright, -half), (upright, half), (0, half)]
    flange = uf.flanged_plate("support-flange", steel, thickness, base=base, flanges=[flare], shop=shop)
    flange = replace(flange, faces={"head": uf.Frame.at((0, 0, 0), normal=(0, 0, -1), up=(-1, 0, 0))})
    return Support(web=web, flange=flange, lower=lower, upper=upper, throat=throat)


def _outline(length: float, *, big: float, angle: float, knee: tuple[float, float, float]) -> outlines.Contour:
    """Along the flanges, with a saddle for each tube. The lower legs touch the lower tube at that `angle`."""
    small = knee[0]
    foot = outlines.polar(big, angle)
    start = outlines.polar(_half_chord(big), angle + math.pi / 2, centre=foot)
    on_lower = outlines.polar(-_BLUNT, angle, centre=start)
    top = length - _half_chord(small)
    on_upper = (small - _BLUNT, top)
    right = [(*on_lower, 0), (*start, 0), knee, (small, top, 0), (*on_upper, 0)]
    left = [(-x, y, radius) for x, y, radius in reversed(right)]
    outline = uf.rounded([*right, *left])
    return outline.saddled(on_upper, centre=(0, length)).saddled((-on_lower[0], on_lower[1]), centre=(0, 0))


def _half_chord(radius: float) -> float:
    """How far along a tangent the cusp becomes blunt."""
    return math.sqrt(_BLUNT * (2 * radius - _BLUNT))


def _lightening_holes(bottom: float, top: float, *, half_width: float, rim: float) -> tuple[uf.Hole, ...]:
    diameter = 2 * math.floor(half_width - rim)
    if diameter < rim:
        return ()
    pitch = diameter + rim
    count = int((top - bottom - rim) // pitch)
    first = round((top + bottom - (count - 1) * pitch) / 2)
    return tuple(uf.Hole(0, first + index * pitch, diameter) for index in range(count))
