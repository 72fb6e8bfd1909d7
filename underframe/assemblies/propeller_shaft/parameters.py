"""The keys of a propeller shaft's design file."""

from underframe.assemblies.candidates import TUBE_STEELS, TUBE_WALLS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, criterion, material_name, number
from underframe.strength.beams.whirling import MOUNTINGS

_DIAMETERS = (40, 45, 50, 60, 70, 76.1, 80, 90, 100, 110, 120, 140, 160)  # mm, of precision tube


class Tubing(Table, role="choice"):
    """The tube."""

    diameter: float = number(76.1, "mm", 20, 250, "outside", tries=_DIAMETERS)
    wall: float = number(2.5, "mm", 0.8, 20, "thickness", tries=TUBE_WALLS)
    length: float = number(1100, "mm", 200, 4000, "as cut", role="fact")
    material: str = material_name("S355", tries=TUBE_STEELS)
    safety: float = criterion(2, "", 1, 10, "in torsion, for shocks")


class Joints(Table, role="fact"):
    """The two Hooke's joints, which lie in one plane, and what joins them to the tube."""

    yoke_length: float = number(50, "mm", 0, 300, "of each, beyond the tube; it counts as tube")
    stub_length: float = number(60, "mm", 0, 1000, "of a solid piece, such as the sliding spline; 0 for none")
    stub_diameter: float = number(40, "mm", 10, 200, "of that piece")
    front_angle: float = number(5, "deg", 0, 45, "at the gearbox")
    rear_angle: float = number(4.5, "deg", 0, 45, "at the axle")
    residual_angle: float = criterion(3, "deg", 0.1, 45, "allowed: of one joint that turns as unevenly as both do")
    speed_times_angle: float = criterion(25000, "", 1000, 1e5, "allowed: the highest rpm times a joint's degrees")
    mounting: str = choice("between-bearings", tuple(MOUNTINGS), "gives the handbook's K: 0.9, 1 or 1.3")


class Speed(Table, role="requirement"):
    """How far the shaft's highest speed must be from its critical speed."""

    # No check sees the run up through the critical speed.
    regime: str = choice(
        "subcritical", ("subcritical", "supercritical"), "on which side it runs", role="choice", tries=()
    )
    below: float = criterion(0.8, "", 0.3, 0.85, "the highest share of a critical speed; 0.85 only if finely balanced")
    above: float = criterion(1.25, "", 1.1, 3, "the lowest multiple, if supercritical")


class Engine(Table, role="fact"):
    """The engine."""

    torque: float = number(230, "N·m", 1, 1e4, "highest")
    speed: float = number(4500, "rpm", 100, 25000, "highest")


class Driveline(Table, role="fact"):
    """The ratios before and after the shaft."""

    first_gear: float = number(3.55, "", 0.5, 200, "the lowest ratio from engine to shaft")
    top_gear: float = number(1, "", 0.3, 10, "the highest")
    final_drive: float = number(4.3, "", 1, 30, "from shaft to wheels")
    efficiency: float = number(0.92, "", 0.5, 1, "from engine to shaft")


class Vehicle(Table, role="fact"):
    """The vehicle."""

    axle_load: float = number(2700, "kg", 20, 1e5, "on the axles that this shaft drives")
    tyre_radius: float = number(370, "mm", 100, 1500, "dynamic")
    adhesion: float = criterion(0.8, "", 0.05, 2, "of the tyres")
    top_speed: float = number(120, "km/h", 5, 400, "also downhill, out of gear", role="requirement")


class PropellerShaft(HardwareParameters):
    tube: Tubing = Tubing()
    joints: Joints = Joints()
    speed: Speed = Speed()
    engine: Engine = Engine()
    driveline: Driveline = Driveline()
    vehicle: Vehicle = Vehicle()
