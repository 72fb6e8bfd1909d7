"""What every barrier states alike: the vehicle round it, its plates' places, and the caps on its cross-member.

The origin is on the ground, under the vehicle's rearmost point.
"""

from underframe.joining.assembling import Assembling
from underframe.joining.machining import after_welding
from underframe.model.connections.component import Component, braced
from underframe.model.geometry.contour import circle, rectangle, rounded
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import of_kind
from underframe.model.parts.plate import Plate
from underframe.model.parts.rail import Rail
from underframe.model.parts.tube import Tube
from underframe.parts.frame_rails import frame_rail
from underframe.parts.rings import ring
from underframe.standards.materials import material
from underframe.standards.r58 import END_RADIUS
from underframe.standards.sections import Section
from underframe.underrun.barrier import SIDES, Side
from underframe.underrun.keys import Keys

_FLOOR = 30.0  # mm thick
_RIM = 0.5  # of the tyre's diameter
_OF_A_RAIL = ("flange", "thickness", "inside_radius", "web_thickness", "holes")
_CAP_STEEL = "S355"
_CAP_THROAT = 3.0  # mm


def give_surroundings(a: Assembling, p: Keys, length: float) -> None:
    """Adds the given parts "left-tyre", "right-tyre" and "floor", which runs `length` mm forward from the rear."""
    vehicle = p.vehicle
    steel = p.material("frame.material")  # they only obstruct, so any material will do
    diameter = vehicle.tyre_diameter
    tyre = ring("tyre", diameter, _RIM * diameter, vehicle.tyre_width, steel)
    for side, sign in SIDES.items():
        hub = Placement.along((vehicle.overhang, sign * vehicle.width / 2, diameter / 2), (0, -sign, 0))
        a.given(f"{side}-tyre", tyre, at=hub)
    floor = Milled(name="floor", material=steel, outline=rectangle(length, vehicle.width, length / 2), height=_FLOOR)
    a.given("floor", floor, at=Placement.at((0, 0, vehicle.floor_height)))


def rail(p: Keys, side: Side, *, length: float | None = None) -> Rail:
    """So many mm of that side's rail, as [frame] describes it."""
    with p.blaming("frame.depth", *(f"frame.{key}" for key in _OF_A_RAIL if key in type(p.frame).model_fields)):
        return frame_rail(p.frame, material=p.material("frame.material"), length=length, side=side)


def give_rail(a: Assembling, p: Keys, side: Side, *, length: float) -> Component:
    """Adds "rail-SIDE" from its rear end, which a cross beam braces, to one `length` mm on that holds it."""
    frame = p.frame
    place = (frame.setback + length / 2, SIDES[side] * frame.web_y, frame.height)
    given = a.given(f"rail-{side}", rail(p, side, length=length), at=Placement.at(place))
    rear, front = sorted((given["start"], given["end"]), key=lambda end: end.origin[0])
    a.hold(front, braced(rear))
    return given


def upright(plate: Plate, side: Side, *, inner_face: float, origin: complex = 0j) -> Placement:
    """For a plate that is drawn in x and z from `origin` (x + i·z), with its inner face so many mm from the middle."""
    y = inner_face + plate.thickness if side == "left" else -inner_face
    return Placement.at((origin.real, y, origin.imag), z=(0, -1, 0), x=(1, 0, 0))


def add_caps(a: Assembling, member: Component, *, thickness: float, radius: float = END_RADIUS) -> list[Component]:
    """Welds "cap-left" and "cap-right" on a cross-member that runs from left to right. `radius` rounds their edge."""
    section = of_kind(member.part, Tube).section
    plate = _cap(section, thickness=thickness, radius=radius)
    caps = []
    for side, end in (("left", member["start"].moved(turn=180)), ("right", member["end"])):
        caps.append(a.add(f"cap-{side}", plate, own="back", on=end))
        a.weld(f"cap-{side}", member, caps[-1], kind="butt", throat=min(_CAP_THROAT, section.wall, thickness))
    after_welding(a, member, notes=[f"Grind the caps' welds flush. Keep their outer edges at R{radius:g}."])
    return caps


def _cap(section: Section, *, thickness: float, radius: float) -> Plate:
    """It closes a channel too, and covers the tips of its flanges."""
    x = section.width / 2
    y = section.height / 2
    rear = section.corner_radius
    front = 0.0 if section.is_open else rear
    outline = rounded([(-x, -y, rear), (x, -y, front), (x, y, front), (-x, y, rear)])
    return Plate(
        name="end-cap",
        material=material(_CAP_STEEL),
        outline=circle(section.width) if section.is_round else outline,
        thickness=thickness,
        edge_radius=radius,
        notes=("Grind its weld flush, and keep the rounded edge outwards.",),
    )
