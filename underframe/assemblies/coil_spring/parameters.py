"""The keys of a coil spring's design file. The shipped spring is a Ford Mondeo's."""

from underframe.assemblies.candidates import SPRING_STEELS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, criterion, material_name, number, switch

LAYOUTS = ("rigid", "swing", "wishbone", "inclined")


class Spring(Table, role="choice"):
    """Round wire at a constant pitch, with closed and ground ends."""

    # No check holds the rate or the ride height, so `size` leaves the sizes to [sizing], which keeps both.
    shape: str = choice("cylindrical", ("cylindrical", "conical"), "a conical spring is progressive", tries=())
    wire_diameter: float = number(14.3, "mm", 0.5, 60, "d", tries=())
    mean_diameter: float = number(142.1, "mm", 3, 600, "D; of a conical spring, at its large end", tries=())
    small_diameter: float = number(100, "mm", 3, 600, "mean, at a conical spring's small end", tries=())
    active_coils: float = number(5, "", 2, 40, "n", tries=())
    closed_coils: float = number(1, "", 1, 2, "at each end", tries=())
    free_length: float = number(410, "mm", 5, 2000, "L0", tries=())
    hand: str = choice("right", ("right", "left"), "direction of coiling", tries=())
    material: str = material_name("54SiCr6", tries=SPRING_STEELS)
    allowable_share: float = criterion(0.6, "", 0.1, 0.7, "allowable shear stress over tensile strength")
    seating: float = number(
        0.5, "", 0.5, 2, "for buckling: 0.5 between guided parallel seats, 1 between pivots", role="fact"
    )


class Load(Table, role="requirement"):
    """On the spring itself. With an axle.layout, the forces come from the wheel's instead."""

    fitted: float = number(3840, "N", 0, 1e6, "F1: with the vehicle at rest")
    full: float = number(5968, "N", 1, 1e6, "F8: at full load")
    to_solid: bool = switch(False, "no bump stop: the spring must also bear being pressed solid", role="fact")


class Axle(Table, role="fact"):
    """The wheel, and the lever from it to the spring."""

    layout: str = choice("none", ("none", *LAYOUTS), "inclined is a wishbone with a leaning spring")
    wheel_load: float = number(3000, "N", 1, 5e5, "on the road, with the vehicle at rest")
    full_wheel_load: float = number(4500, "N", 1, 5e5, "at full load")
    wheel_rate: float = number(18, "N/mm", 0.1, 5000, "wanted", role="requirement")
    wheel_weight: float = number(300, "N", 0, 2e4, "unsprung, of one wheel and what it carries")
    axle_weight: float = number(600, "N", 0, 5e4, "unsprung, of a whole rigid axle without its wheels")
    track: float = number(1500, "mm", 100, 4000, "B, of a swing axle")
    swing_arm: float = number(550, "mm", 10, 2000, "b: from a swing axle's middle to the spring")
    wheel_arm: float = number(400, "mm", 10, 2000, "L: from the wishbone's pivot to the wheel")
    spring_arm: float = number(300, "mm", 10, 2000, "b: from the wishbone's pivot to the spring")
    tilt: float = number(15, "deg", 0, 70, "α: of an inclined spring, from the vertical")


class Sizing(Table, role="choice"):
    """The spring that the loads call for. With an axle.layout, axle.wheel_rate replaces deflection and stroke."""

    use: bool = switch(
        False, "make this spring, in place of the wire, active coils and free length above", tries=(True,)
    )
    stress: float = number(837.7, "MPa", 50, 2000, "wanted at full load")
    deflection: float = number(180, "mm", 1, 1500, "s8: of a cylindrical spring at full load", role="requirement")
    stroke: float = number(70, "mm", 1, 1000, "h: of a conical spring, from fitted to full load", role="requirement")
    closed_share: float = number(0.6, "", 0.6, 0.75, "of a conical spring's active coils, at full load", tries=())


class CoilSpring(HardwareParameters):
    spring: Spring = Spring()
    load: Load = Load()
    axle: Axle = Axle()
    sizing: Sizing = Sizing()
