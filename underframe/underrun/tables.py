"""The tables of a barrier's design file that are about the regulation and the vehicle."""

from dataclasses import replace

from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Table, choice, criterion, material_name, number, switch, triple
from underframe.standards import r58

_ASKED = (
    "category",
    "gross_mass",
    "width",
    "suspension",
    "overhang",
    "tyre_diameter",
    "tyre_width",
    "floor_height",
    "tail_lift_or_tipper",
    "departure_angle",
)


class Regulation(Table, role="requirement", asked=()):
    """UN R58. A limit that is left out takes the series' own. A laxer one fails, unless no regulation is claimed."""

    claimed: bool = switch(True, "false if the barrier need not meet the regulation")
    series: str = choice("03", ("02", "03"), "of amendments")
    outer_point: float = number(300, "mm", 100, 600, "from the wheels' outer edge to P1 and P5")
    inner_spacing: float | None = number(
        None, "mm", 300, 1500, "between P2 and P4; left out, the ram just meets the arm", tries="700:1000:100"
    )
    inner_force: float | None = criterion(None, "N", 1000, 5e5, "at P2 and P4")
    outer_force: float | None = criterion(None, "N", 1000, 5e5, "at P1, P3 and P5")
    section_height: float | None = criterion(None, "mm", 20, 300, "least")
    ground_clearance: float | None = criterion(None, "mm", 100, 1000, "most")
    distance: float | None = criterion(None, "mm", 0, 1000, "most from the vehicle's rear, unloaded")
    distance_loaded: float | None = criterion(
        None, "mm", 50, 1000, "most from the vehicle's rear, under load and after"
    )
    rise: float | None = criterion(None, "mm", 1, 500, "most under load")
    plastic_strain: float = criterion(5, "%", 0.1, 20, "most in the virtual test; the regulation sets none")

    def over(self, required: r58.Limits) -> r58.Limits:
        """With the limits that are given in place of the regulation's."""
        given = {key: value for key, value in self if key in vars(required) and value is not None}
        own = replace(required, **given)
        # A taller section is the stricter demand, and must not raise the limit on the test's height.
        return replace(own, test_height=min(required.test_height, own.ground_clearance + own.section_height / 2))


class Vehicle(Table, role="fact", asked=_ASKED):
    """Measured unladen, on level ground. Heights are from the ground."""

    category: str | None = choice(None, r58.CATEGORIES, "G is off-road; left out, the lorry class of its gross mass")
    gross_mass: float = number(26_000, "kg", 300, 100_000, "highest permitted")
    width: float = number(2500, "mm", 1400, 3500, "over the rear tyres, without their bulge at the ground")
    suspension: str = choice("steel", ("steel", "air", "hydraulic"), "of the rear axle")
    overhang: float = number(1250, "mm", 500, 5000, "from the last axle's centre to the rearmost point")
    tyre_diameter: float = number(1180, "mm", 500, 2000, "of the last axle")
    tyre_width: float = number(400, "mm", 150, 900, "of one side of the last axle, over both tyres if they are twins")
    floor_height: float = number(1400, "mm", 500, 2500, "of the body's underside, beside and behind the rails")
    tail_lift_or_tipper: bool = switch(False, "for trailers only: true lets the barrier stand further forward")
    departure_angle: float | None = criterion(None, "deg", 1, 60, "to keep; left out, it is a result")


class Frame(Table, role="fact", asked=("width", "height", "depth", "flange", "thickness", "setback", "material")):
    """The rails: channels with their webs outwards."""

    width: float = number(1000, "mm", 500, 1600, "over the outsides of both rails")
    height: float = number(950, "mm", 400, 2000, "of a rail's underside, at its rear end")
    depth: float = number(300, "mm", 100, 600, "of a rail, from its underside to its top, without a subframe")
    flange: float = number(90, "mm", 40, 200, "width of a rail, outside")
    thickness: float = number(8, "mm", 3, 16, "of a rail's steel")
    inside_radius: float | None = number(None, "mm", 1, 50, "of its corners; left out, two thicknesses")
    setback: float = number(60, "mm", 0, 1500, "from the vehicle's rearmost point to the rails' ends")
    held_at: float | None = number(
        None, "mm", 300, 6000, "from that point to where the test holds the rails; left out, the last axle"
    )
    material: str = material_name("S460", "of the rails, from the chassis maker's guide")

    @property
    def web_y(self) -> float:
        """In mm, from the middle of the vehicle to the outer face of a web."""
        return self.width / 2


class Zone(Table, role="requirement"):
    """A further box that the barrier must leave free in the working position."""

    corner: Point = triple("mm", 1e4, "one corner")
    opposite: Point = triple("mm", 1e4, "the opposite one")


class Coupling(Table, role="fact", asked=("height", "setback")):
    """A tow coupling in the middle of the vehicle. There is none unless its height is given."""

    height: float | None = number(None, "mm", 200, 1500, "of the middle of its jaw, or of its ball")
    setback: float = number(300, "mm", -500, 2500, "from the vehicle's rearmost point forward to its pin")
    length: float = number(450, "mm", 50, 1500, "from its pin forward, with what holds it")
    width: float = number(360, "mm", 50, 1600, "over its jaw and its hand lever")
    below: float = number(110, "mm", 10, 600, "from that height down to its lowest point")
    above: float = number(300, "mm", 10, 800, "from that height up to its open lever, and a hand on it")
    drawbar: float = number(120, "mm", 20, 400, "the height and width of the trailer's drawbar, near its eye")
    pitch: float = criterion(20, "deg", 0, 45, "of the drawbar, up and down; UN R55 asks 20° of a jaw, 25° of a ball")
    yaw: float = criterion(60, "deg", 0, 85, "of the drawbar, to each side")


class TailLift(Table, role="fact", asked=("arm_spacing", "platform_height")):
    """The room that a tail lift takes. It has no arms without arm_spacing, and no platform without platform_height."""

    arm_spacing: float | None = number(None, "mm", 200, 2500, "between the middles of its two arms")
    arm_width: float = number(150, "mm", 20, 600, "of each, with its cylinders")
    arm_setback: float = number(800, "mm", 50, 2500, "from the vehicle's rearmost point forward to their pivots")
    arm_height: float = number(0, "mm", 0, 1500, "the lowest that they come under the vehicle, over their whole travel")
    platform_height: float | None = number(None, "mm", 100, 2000, "of the folded platform's underside")
    platform_depth: float = number(250, "mm", 20, 3000, "from there to its top")
    platform_setback: float = number(0, "mm", -500, 2500, "from the vehicle's rearmost point forward to its rear")
    platform_length: float = number(800, "mm", 20, 2500, "from there forward")
    platform_width: float | None = number(None, "mm", 500, 3500, "left out, the vehicle's")
