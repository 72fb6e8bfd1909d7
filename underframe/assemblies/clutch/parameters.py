"""The keys of a clutch's design file. The shipped clutch is a 7.5 t truck's."""

from underframe.assemblies.candidates import SPRING_STEELS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import MaterialValues, Table, choice, count, criterion, material_name, number


class Engine(Table, role="fact", asked=("torque", "reserve")):
    """What the clutch must carry."""

    torque: float = number(400, "N·m", 1, 2e4, "greatest")
    reserve: float = criterion(2, "", 1, 4, "β: clutch torque over engine torque; 1.4 to 2.2 for a light truck")


class Lining(Table, role="choice", asked=("friction",)):
    """Each disc has two friction faces."""

    # The mass is the spring's alone, so `size` would take the most and the largest discs.
    discs: int = count(2, 1, 10, "driven discs", tries=())
    outer_diameter: float = number(280, "mm", 30, 1000, "Dmax", tries=())
    inner_diameter: float = number(100, "mm", 10, 900, "Dmin", tries=())
    fullness: float = number(0.85, "", 0.3, 1, "share of the ring that grooves and rivet holes leave", role="fact")
    friction: float = criterion(0.3, "", 0.03, 0.7, "µ; 0.25 to 0.35 for a dry organic lining", role="fact")
    allowable_pressure: float = criterion(0.2, "MPa", 0.01, 5, "0.13 to 0.25 for a dry organic lining")
    wear: float = number(6, "mm", 0, 30, "δ′: allowed, of all the linings together", role="requirement")


class Levers(Table, role="choice", asked=()):
    """They multiply the central spring's force onto the pressure plate."""

    # No check sees their strength, or the room that they need.
    quantity: int = count(3, 2, 36, "z_P", tries=())
    long_arm: float = number(90, "mm", 1, 400, "e: from the pivot to the release sleeve", tries=())
    short_arm: float = number(15, "mm", 1, 400, "f: from the pivot to the pressure plate", tries=())
    lift: float = number(3, "mm", 0.2, 20, "s: of the pressure plate, to free the discs", role="requirement")
    play: float = number(10, "mm", 0, 50, "δ: at the release bearing, which wear takes up", tries=())


class Spring(Table, role="choice"):
    """It is sized for the clamp force. Give wire_diameter or active_coils to overrule that."""

    force_ratio: float = number(1.4, "", 1.02, 3, "k: its force with the clutch released, over that when engaged")
    index: float = number(8, "", 4, 16, "mean diameter over wire diameter")
    allowable_stress: float = criterion(580, "MPa", 50, 1500, "in shear; never more than the wire allows")
    wire_diameter: float | None = number(None, "mm", 0.5, 60, "d", tries=())
    active_coils: float | None = number(None, "", 2, 40, "n", tries=())
    hand: str = choice("right", ("right", "left"), "direction of coiling", tries=())
    material: str = material_name("54SiCr6", tries=SPRING_STEELS)


class Pedal(Table, role="choice", asked=("most_force", "most_travel")):
    """Pedal, master and slave cylinder, and release fork."""

    most_force: float = criterion(190, "N", 10, 2000, "on the pad")
    most_travel: float | None = criterion(None, "mm", 10, 1000, "of the pad; if omitted, 300")
    # The checks see only the whole ratio, which the slave cylinder's bore sets.
    rod_arm: float = number(60, "mm", 5, 500, "a: from the pedal's pivot to the push rod", tries=())
    foot_arm: float = number(200, "mm", 5, 1000, "b: from the push rod on to the pad", tries=())
    fork_long_arm: float = number(70, "mm", 5, 600, "c: from the fork's pivot to the slave cylinder", tries=())
    fork_short_arm: float = number(30, "mm", 5, 600, "d: from the fork's pivot to the bearing", tries=())
    master_bore: float = number(30, "mm", 5, 100, "d1; make both bores equal for a cable or a rod", tries=())
    slave_bore: float = number(30, "mm", 5, 100, "d2")


class Vehicle(Table, role="fact", asked=("mass", "wheel_radius", "gear_ratio", "range_ratio", "final_drive")):
    """As it moves off."""

    mass: float = number(7500, "kg", 50, 2e5, "laden")
    wheel_radius: float = number(375, "mm", 100, 1500, "dynamic")
    rotating_masses: float = number(1, "", 1, 3, "ϑ: factor on the mass")
    gear_ratio: float = number(4.89, "", 0.3, 30, "of the starting gear")
    range_ratio: float = number(1.92, "", 0.3, 10, "of the range box; 1 without one")
    final_drive: float = number(2.95, "", 0.5, 30, "ratio")


class Heat(Table, role="fact", asked=("plate_mass",)):
    """Of one start."""

    engine_speed: float = criterion(1500, "rpm", 200, 15000, "while the clutch slips")
    plate_mass: float = number(10, "kg", 0.1, 200, "of the plate that is checked")
    plate_share: float = criterion(
        0.5, "", 0.05, 1, "γ: of the heat; 0.5 for a single disc's plate or a twin's middle one", role="fact"
    )
    specific_heat: float = number(550, "J/kg/K", 100, 2000, "of that plate")
    most_rise: float = criterion(15, "K", 0.1, 300, "in its temperature")
    most_specific_work: float | None = criterion(
        None, "J/cm²", 1, 2000, "on the linings; not checked unless it is given"
    )


class Clutch(HardwareParameters):
    engine: Engine = Engine()
    lining: Lining = Lining()
    levers: Levers = Levers()
    spring: Spring = Spring()
    pedal: Pedal = Pedal()
    vehicle: Vehicle = Vehicle()
    heat: Heat = Heat()
    materials: dict[str, MaterialValues] = {"54SiCr6": MaterialValues(shear_modulus=80500)}  # noqa: RUF012
