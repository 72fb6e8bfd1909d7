"""The keys of a gear pair's design file."""

from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, count, criterion, material_name, number, numbers, switch

TEETH = (6, 200)
# The usual first and second choices, in mm.
_MODULES = (1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20)


def _helix_angles(p: "GearPair") -> str | tuple[()]:
    """Spur gears stay spur gears: nothing here checks the bearings that would take the thrust."""
    return "8:30:1" if p.gear.helix_angle else ()


class Load(Table, role="requirement"):
    """What the pair carries."""

    torque: float = number(0, "N·m", 0, 1e6, "on the pinion; 0 takes it from [gearbox], and checks that too")


class Gearbox(Table, role="requirement"):
    """The countershaft gearbox that the pair is in. It is not used if load.torque is given."""

    torque: float = number(210, "N·m", 1, 1e5, "the engine's highest", role="fact")
    constant_mesh: tuple[float, ...] = numbers((10, 20), "", *TEETH, "teeth on the input and on the countershaft", 2)
    driving: tuple[float, ...] = numbers((9, 11, 13), "", *TEETH, "teeth on the countershaft, for the other speeds")
    driven: tuple[float, ...] = numbers((21, 19, 17), "", *TEETH, "teeth on the output, in the same order")
    reverse: tuple[float, ...] = numbers((8, 12, 22), "", *TEETH, "teeth on the countershaft, idler and output", 3)
    centre_distance: float = number(106, "mm", 0, 2000, "of the shafts; 0 takes the pair's", tries=(0,))
    bearing_span: float = number(190, "mm", 10, 3000, "between a shaft's bearings", role="choice")


class Gearing(Table, role="choice"):
    """What both gears share."""

    module: float = number(2.6, "mm", 0.5, 20, "normal", tries=_MODULES)
    pressure_angle: float = number(20, "deg", 14.5, 25, "normal", tries=())
    helix_angle: float = number(22, "deg", 0, 40, "0 for spur gears", tries=_helix_angles)
    width: float = number(17, "mm", 3, 300, "of the faces", tries="5:300:1")
    shift_sum: float = number(
        0.7, "", -1, 2, "of both profile shifts, in modules; it sets the centre distance", tries="0:1:0.01"
    )
    rack_radius: float = number(
        0.38, "", 0.1, 0.47, "on the tool's tip, in modules; it cuts the root fillets", tries=()
    )
    backlash: float = number(
        0.1, "mm", 0.02, 1, "least; half of it comes off each gear's normal tooth thickness", tries=()
    )
    tip_clearance: float = number(0.15, "", 0.05, 0.4, "least, in modules; the tips are shortened to keep it", tries=())
    accuracy: int = count(7, 3, 11, "flank tolerance class of ISO 1328-1", tries=())
    material: str = material_name("16MnCr5", "its treatment and hardness give the limits", tries=())


class Wheel(Table, role="choice"):
    """The driven gear."""

    teeth: int = count(15, *TEETH, "number", role="requirement")  # they are the ratio
    bore: float = number(
        0, "mm", 0, 150, "0 takes the largest that leaves a full rim, up to half the root diameter", role="fact"
    )
    keyway: bool = switch(True, "for a DIN 6885-1 key", tries=())  # a plain bore has no check


class Pinion(Wheel):
    """The driving gear."""

    hand: str = choice("right", ("right", "left"), "of its helix; the wheel has the other", tries=())
    shift: float | None = number(None, "", -1, 1.5, "in modules; if omitted, both roots get equal sliding")


class Strength(Table, role="requirement"):
    """Limits for the simplified ČSN 01 4686. Those left out follow gear.material."""

    root_limit: float | None = criterion(None, "MPa", 10, 2000, "σFlim, as a nominal stress")
    flank_limit: float | None = criterion(None, "MPa", 10, 3000, "σHlim")
    material_factor: float | None = criterion(None, "", 10, 400, "ZM in √MPa; 269 for steel on steel")
    root_safety: float = criterion(1.6, "", 1, 10, "least, against breaking")
    flank_safety: float = criterion(1.2, "", 1, 10, "least, against pitting")
    key_yield: float = criterion(430, "MPa", 50, 2000, "of key and shaft; the hub's counts if it is less")


class GearPair(HardwareParameters):
    load: Load = Load()
    gearbox: Gearbox = Gearbox()
    gear: Gearing = Gearing()
    pinion: Pinion = Pinion()
    wheel: Wheel = Wheel()
    strength: Strength = Strength()
