"""The keys of an axle shaft's design file."""

from underframe.assemblies.candidates import SHAFT_STEELS, SPLINE_MODULES
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, count, criterion, material_name, number
from underframe.standards.splines import STANDARDS


class Axle(Table, role="fact"):
    """A rigid axle that is driven and braked, and does not steer."""

    track: float = number(2000, "mm", 500, 4000, "L, between the wheels' middles")
    overhang: float = number(300, "mm", 30, 1000, "L2, from a wheel's middle to the spring seat and the bearing")
    weight: float = number(500, "N", 0, 1e5, "its own")
    tyre_radius: float = number(420, "mm", 100, 1500, "dynamic")


class Load(Table, role="requirement"):
    """What is on it."""

    sprung: float = number(5000, "N", 100, 1e6, "on each spring")
    adhesion: float = criterion(0.8, "", 0.05, 2, "of the tyres")
    cornering: float = criterion(0.5, "", 0, 2, "lateral acceleration, in g")
    cg_height: float = number(800, "mm", 0, 4000, "of the centre of gravity", role="fact")


class FinalDrive(Table, role="fact", asked=("torque", "pinion_teeth", "wheel_teeth")):
    """The bevel gears."""

    torque: float = number(751.2, "N·m", 1, 1e5, "the most that the engine can put on the pinion")
    pinion_teeth: int = count(10, 5, 60, "number")
    wheel_teeth: int = count(43, 10, 200, "number")
    module: float = number(4.5, "mm", 1, 20, "normal, at the middle of the face")
    pressure_angle: float = number(20, "deg", 14.5, 25, "normal")
    spiral_angle: float = number(35, "deg", -45, 45, "positive thrusts the pinion out of mesh; 0 for straight teeth")
    overhang: float = number(40, "mm", 5, 300, "from the middle of the pinion's face to its nearer bearing")
    bearing_span: float = number(100, "mm", 10, 600, "between the pinion's bearings")


class Shaft(Table, role="choice"):
    """The half-shaft."""

    diameter: float = number(0, "mm", 0, 150, "0 takes the next 5 mm over what the moment needs", tries="20:150:1")
    inner_end: float = number(20, "mm", 0, 300, "from the axle's middle", role="fact")
    bearing_width: float = number(35, "mm", 10, 150, "of the wheel's bearing", role="fact")
    material: str = material_name("S355", tries=SHAFT_STEELS)
    allowed_stress: float | None = criterion(
        None, "MPa", 10, 1500, "nominal, with room for shocks and notches; if omitted, the material's"
    )


class Splines(Table, role="choice"):
    """The involute spline at each end."""

    standard: str = choice("DIN 5480", STANDARDS, "named on the drawing", tries=())
    diameter: float = number(
        0, "mm", 0, 150, "reference diameter; 0 takes the largest in the table that fits", tries=()
    )
    module: float = number(2, "mm", 1, 5, "module", tries=SPLINE_MODULES)
    teeth: int = count(0, 0, 150, "0 takes the standard's table", tries=())
    # No check sees the hubs, which need their length too.
    length: float = number(60, "mm", 10, 200, "engaged", tries=())


class AxleShaft(HardwareParameters):
    axle: Axle = Axle()
    load: Load = Load()
    final_drive: FinalDrive = FinalDrive()
    shaft: Shaft = Shaft()
    spline: Splines = Splines()
