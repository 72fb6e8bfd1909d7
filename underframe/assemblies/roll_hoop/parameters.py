"""The keys of a roll hoop's design file."""

from underframe.assemblies.candidates import TUBE_STEELS, TUBE_WALLS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, criterion, material_name, number, switch

_DIAMETERS = (25, 28, 30, 32, 35, 38, 40, 42, 45, 48, 50, 55, 60, 70, 80)  # mm, of precision tube


class Tubing(Table, role="choice"):
    """The tube."""

    diameter: float = number(40, "mm", 15, 120, "outside", tries=_DIAMETERS)
    wall: float = number(1.5, "mm", 0.8, 12, "thickness", tries=TUBE_WALLS)
    material: str = material_name("25CrMo4", tries=TUBE_STEELS)


class Hoop(Table, role="choice"):
    """The centre line. Its width follows from these."""

    height: float = number(600, "mm", 100, 2500, "from the feet to the crown", role="requirement")
    # No check sees the room that the crew needs.
    bend_radius: float = number(150, "mm", 30, 1000, "of each bend", tries=())
    bend_angle: float = number(144, "deg", 60, 180, "in all; 180 gives upright legs, and needs a top_length", tries=())
    top_length: float = number(0, "mm", 0, 2500, "of a straight between two bends; 0 gives one bend", tries=())


class Feet(Table, role="choice"):
    """A fillet all round joins each foot to a mounting of the vehicle."""

    throat: float | None = number(None, "mm", 0.8, 15, "of that fillet; if omitted, the tube's wall", tries=())
    material: str = material_name("S355", "of the mountings", tries=())


class Load(Table, role="requirement"):
    """The load of the worked solution."""

    top: float = criterion(10000, "N", 1, 1e7, "down on the crown")


class Test(Table, role="requirement", asked=("vehicle_mass", "added_mass", "side_height")):
    """Three static tests. Take the factors from your rule book: 1 daN for each kg is 10 N/kg."""

    claimed: bool = switch(True, "false says that no rule book is claimed, and allows tests laxer than these")
    vehicle_mass: float = number(1000, "kg", 20, 20000, "without its crew", role="fact")
    added_mass: float = criterion(150, "kg", 0, 1000, "for the crew")
    side: float = criterion(3.5, "N/kg", 0.1, 500, "level, on a leg")
    top: float = criterion(4.5, "N/kg", 0.1, 500, "down on the crown")
    front: float = criterion(3.5, "N/kg", 0.1, 500, "on a shoulder, 25° inwards and 5° rearwards from straight down")
    side_height: float = criterion(550, "mm", 20, 2500, "of the side load above the feet")
    side_deflection: float = criterion(50, "mm", 0.1, 500, "allowed")
    top_deflection: float = criterion(50, "mm", 0.1, 500, "allowed")
    front_deflection: float = criterion(100, "mm", 0.1, 500, "allowed")


class RollHoop(HardwareParameters):
    tube: Tubing = Tubing()
    hoop: Hoop = Hoop()
    feet: Feet = Feet()
    load: Load = Load()
    test: Test = Test()
