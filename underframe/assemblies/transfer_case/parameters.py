"""The keys of a transfer case's design file."""

from underframe.assemblies.candidates import SHAFT_STEELS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, count, criterion, material_name, number


class Vehicle(Table, role="fact"):
    """The vehicle, and what it must do."""

    mass: float = number(4500, "kg", 50, 1e5, "laden")
    wheelbase: float = number(2500, "mm", 500, 10000, "between the axles")
    cg_to_front_axle: float = number(1500, "mm", 0, 10000, "of the centre of gravity")
    cg_height: float = number(1000, "mm", 0, 4000, "of the centre of gravity")
    tyre_radius: float = number(370, "mm", 100, 1500, "dynamic")
    top_speed: float = number(120, "km/h", 5, 400, "wanted, in high range", role="requirement")
    slope: float = number(40, "deg", 1, 60, "to be climbed, in low range", role="requirement")
    adhesion: float = number(0.8, "", 0.05, 2, "of the tyres", role="requirement")


class Engine(Table, role="fact"):
    """The engine."""

    torque: float = number(230, "N·m", 1, 1e4, "highest")
    speed: float = number(4500, "rpm", 100, 25000, "at its highest power")


class Driveline(Table, role="fact"):
    """The gearbox before the transfer case, and the axles after it."""

    first_gear: float = number(3.55, "", 0.5, 30, "ratio")
    top_gear: float = number(1, "", 0.3, 10, "ratio")
    final_drive: float = number(4.3, "", 1, 30, "ratio")
    efficiency: float = number(0.92, "", 0.5, 1, "mechanical")


class Gears(Table, role="choice"):
    """Low range runs through two pairs without profile shift: gear 1 drives 2, and 3 drives 4."""

    teeth_1: int = count(26, 6, 200, "on the input shaft")
    teeth_2: int = count(47, 6, 200, "on the countershaft, next to bearing A")
    teeth_3: int = count(26, 6, 200, "on the countershaft, next to bearing B")
    teeth_4: int = count(47, 6, 200, "on the output shaft")
    # The teeth are not rated here.
    module: float = number(3.75, "mm", 0.5, 20, "normal", tries=())
    helix_angle: float = number(22, "deg", 0, 40, "gears 2 and 3 have the same hand", tries=())
    pressure_angle: float = number(20, "deg", 14.5, 25, "normal", tries=())
    high_ratio: float = number(1, "", 0.3, 5, "in high range; 1 is a direct drive", tries=())
    layout: str = choice(
        "added",
        ("added", "coaxial", "offset"),
        "both meshes are on one side if coaxial, and on opposite sides if offset; added sums the forces in both planes",
        tries=(),
    )


class Countershaft(Table, role="choice"):
    """The countershaft."""

    diameter: float = number(50, "mm", 15, 120, "of the gears' seats")
    # No check sees the room that the shift sleeve and the housing need.
    bearing_to_gear_2: float = number(59, "mm", 10, 1000, "a, between their middles", tries=())
    between_gears: float = number(180, "mm", 20, 1000, "b", tries=())
    gear_3_to_bearing: float = number(81, "mm", 10, 1000, "c", tries=())
    seat_length: float = number(80, "mm", 15, 200, "of each gear's hub")
    bearing_width: float = number(25, "mm", 8, 80, "of each", role="fact")
    material: str = material_name("E360", "also of the spacers", tries=SHAFT_STEELS)
    endurance: float | None = criterion(None, "MPa", 10, 1500, "fatigue limit σc; if omitted, the material's")
    safety: float = criterion(1.3, "", 1, 10, "least, on that limit")
    bach_factor: float = criterion(1, "", 0.3, 1.5, "1 where the torque reverses as the bending does")


class TransferCase(HardwareParameters):
    vehicle: Vehicle = Vehicle()
    engine: Engine = Engine()
    driveline: Driveline = Driveline()
    gears: Gears = Gears()
    countershaft: Countershaft = Countershaft()
