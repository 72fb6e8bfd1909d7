"""The last tyres and the floor. The origin is on the ground, under the vehicle's rearmost point."""

from underframe.joining.assembling import Assembling
from underframe.model.assembly import Placed
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Milled
from underframe.parts.rings import ring
from underframe.standards.materials import Material
from underframe.underrun.keys import BarrierKeys
from underframe.underrun.tables import Vehicle

_FLOOR = 30.0  # mm thick
_RIM = 0.5  # of the tyre's diameter


def surroundings(vehicle: Vehicle, material: Material, length: float) -> list[Placed]:
    """With `length` mm of the floor. They only obstruct, so any material will do."""
    diameter = vehicle.tyre_diameter
    tyre = ring("tyre", diameter, _RIM * diameter, vehicle.tyre_width, material)
    floor = Milled(name="floor", material=material, outline=rectangle(length, vehicle.width, length / 2), height=_FLOOR)
    placed = []
    for side, sign in (("left", 1), ("right", -1)):
        hub = Placement.along((vehicle.overhang, sign * vehicle.width / 2, diameter / 2), (0, -sign, 0))
        placed.append(Placed(f"{side}-tyre", tyre, hub, context=True))
    return [*placed, Placed("floor", floor, Placement.at((0, 0, vehicle.floor_height)), context=True)]


def give_surroundings(a: Assembling, p: BarrierKeys, length: float) -> None:
    """Adds the given parts "left-tyre", "right-tyre" and "floor", which runs `length` mm forward from the rear."""
    for each in surroundings(p.vehicle, p.material("frame.material"), length):
        a.given(each.name, each.part, at=each.placement)
