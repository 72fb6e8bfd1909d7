"""The hardware's keys. A choice that is left out follows from the hardpoints, the rim and the loads."""

from typing import Any

import underframe as uf
from underframe.provisional import Clearance, criterion, suspension

_RESERVES = (1.0, 1.15, 1.3, 1.5, 1.8)  # the rules already take the least that serves
_DISC_IN_A_RIM = (0.72, 24.0)  # its diameter: a share of the rim's inside, and mm more
_RUBBED_BAND = 0.68  # its inside over its outside
_TRACKS = ("car.front_track", "car.rear_track")
_FIVE_STUDS_FROM = 370.0  # mm inside the rim: 15 inches and more
_FIVE_STUDS = {"rim.studs": 5, "rim.pitch_circle": 114.3, "rim.centre_bore": 67}


def _reserve(of: str) -> Any:
    return uf.number(1, "", 0.5, 3, f"factor on the loads that {of} first sized for", role="choice", tries=_RESERVES)


class Rim(uf.Table, role="fact", asked=("inside_diameter", "width", "offset", "studs", "pitch_circle", "centre_bore")):
    """The wheel, centred on wheel_centre. It is held by studs."""

    inside_diameter: float = uf.number(246, "mm", 200, 520, "of its barrel, at the tightest")
    width: float = uf.number(178, "mm", 60, 500, "over its flanges")
    offset: float | None = uf.number(
        None, "mm", -100, 200, "of its mounting face, outboard of its middle (ET); left out, the least that fits"
    )
    studs: int = uf.count(4, 3, 10, "equally spaced")
    pitch_circle: float = uf.number(100, "mm", 80, 220, "diameter through the studs")
    centre_bore: float = uf.number(56, "mm", 40, 170, "that the hub's spigot fills")
    stud: str = uf.text("M12x1.5", "their thread")
    pad: float = uf.number(20, "mm", 3, 60, "its thickness at the studs")


class Brake(uf.Table, role="fact", asked=("disc_thickness", "caliper_width", "lug_spacing", "lug_radius")):
    """A flat disc under the wheel, and a caliper on two screws along the axle. The disc's diameters are under [car]."""

    disc_thickness: float = uf.number(4, "mm", 2, 40, "of the disc")
    caliper_width: float = uf.number(48, "mm", 20, 200, "across the disc")
    caliper_height: float = uf.number(15, "mm", 5, 60, "by which it stands out beyond the disc's edge")
    lug_spacing: float | None = uf.number(None, "mm", 30, 200, "between its screws; left out, 0.8 of their radius")
    lug_radius: float | None = uf.number(
        None, "mm", 30, 250, "of its screws from the wheel's axis; left out, just inside the rubbed band"
    )
    screw: str = uf.text("", "their thread; left out, the least that serves")


class Drive(uf.Table, role="fact", asked=()):
    """The room that a half-shaft or a hub motor takes. Either drives the hub through a spline."""

    joint_diameter: float = uf.number(56, "mm", 30, 150, "of a half-shaft's outer joint")
    shaft_diameter: float = uf.number(20, "mm", 10, 60, "of the half-shaft")
    motor_diameter: float = uf.number(72, "mm", 40, 300, "of a hub motor with its gearbox")
    motor_length: float = uf.number(90, "mm", 20, 400, "from the upright's inboard face")


class Upright(uf.Table, role="choice", asked=()):
    """It is milled in one piece, round its bearings and its pick-ups."""

    material: str = uf.material_name("7050-T7451", "which keeps its strength in a thick billet", tries=())
    safety: float = criterion(1.27, "", 1, 10, "least, on first yield in the limit cases; of all that is machined")
    reserve: float = _reserve("its walls, ribs and forks are")


class OwnUpright(uf.Table, role="fact", asked=("used",)):
    """Your own upright and hub. Its bolts stand upright, and its joints' sizes are under [joints]."""

    used: bool = uf.switch(False, "then only the links, the rocker, the tabs and the bar are made")
    diameter: float = uf.number(80, "mm", 20, 400, "of a cylinder round its barrel; add more under [obstacles]")
    inboard: float = uf.number(20, "mm", -100, 300, "how far that reaches inboard of the wheel centre")
    length: float = uf.number(60, "mm", 10, 300, "of that cylinder")
    gap: float | None = uf.number(None, "mm", 8, 80, "between the cheeks of each fork; left out, what the joint needs")
    cheek: float | None = uf.number(None, "mm", 2, 30, "their thickness; likewise")


class Bearings(uf.Table, role="requirement", asked=("distance",)):
    """Two wheel bearings, back to back, and the hub in them."""

    size: str = uf.text("", "taper or angular, from the catalogue; left out, the least 320 X", role="choice", tries=())
    static_safety: float = criterion(1.5, "", 0.5, 10, "least s0 in the limit cases")
    distance: float = criterion(5000, "km", 1, 1e6, "of laps that they must last")
    hot: float = uf.number(80, "°C", 20, 200, "highest temperature of their seats")
    cold: float = uf.number(-10, "°C", -60, 20, "lowest")
    hub_material: str = uf.material_name("42CrMo4", "a steel", role="choice", tries=())


class Links(uf.Table, role="choice", asked=()):
    """The wishbones and the rods: round tubes, with a threaded insert welded in for each rod end."""

    lower_tube: str = uf.text("", 'such as "CHS 20x1.5"; left out, the lightest that serves', tries=())
    upper_tube: str = uf.text("", "likewise", tries=())
    tie_tube: str = uf.text("", "of the tie rod or toe link", tries=())
    pushrod_tube: str = uf.text("", "of the pushrod or pullrod", tries=())
    material: str = uf.material_name("AISI 4130", "of all that is welded", tries=())
    reserve: float = _reserve("the tubes are")


class Joints(uf.Table, role="choice", asked=()):
    """Rod ends and spherical bearings, by their names in the catalogue. Left out, each is the least that serves."""

    lower_inner: str = uf.text("", 'the lower wishbone\'s rod ends, such as "M10 HS"', tries=())
    lower_outer: str = uf.text("", 'its bearing at the upright, such as "GE 10 PW"', tries=())
    upper_inner: str = uf.text("", "the upper wishbone's rod ends", tries=())
    upper_outer: str = uf.text("", "its bearing", tries=())
    tie: str = uf.text("", "the tie rod's ends", tries=())
    pushrod: str = uf.text("", "the pushrod's", tries=())
    damper: str = uf.text("", "the damper's", tries=())
    bar: str = uf.text("", "the anti-roll bar's links", tries=())
    grade: str = uf.choice("12.9", ("8.8", "10.9", "12.9"), "of their bolts", tries=())
    staking: float = criterion(
        260, "N/mm", 10, 5000, "push that a staked bearing stays in against, for each mm of its diameter", role="fact"
    )
    reserve: float = _reserve("they are")


class Rocker(uf.Table, role="choice", asked=()):
    """It is milled in one piece, and turns on two plain bushes."""

    material: str = uf.material_name("7075-T651", tries=())
    cheek: float | None = uf.number(None, "mm", 1.5, 20, "thickness of each; left out, what the joints need", tries=())
    bolt: str | None = uf.choice(None, ("M8", "M10", "M12", "M14", "M16", "M20"), "of its pivot; likewise", tries=())
    bush_material: str = uf.material_name("CuZn39Pb3", "neither steel nor aluminium", tries=())
    bush_pressure: float = criterion(75, "MPa", 1, 300, "allowed on the bushes in a limit case")
    spring_diameter: float = uf.number(50, "mm", 15, 200, "over the damper's spring, rocker or not", role="fact")
    reserve: float = _reserve("it is")


class Tabs(uf.Table, role="choice", asked=()):
    """The milled clevises on the chassis, each held by two screws from inside it."""

    material: str = uf.material_name("7075-T651", tries=())
    cheek: float | None = uf.number(None, "mm", 2, 20, "thickness of each; left out, what its joint needs", tries=())
    on_the_rack: bool = uf.switch(False, "one is made for the rack's end too, which has no fork", role="fact")
    wall: float = uf.number(6, "mm", 3, 40, "thickness of the chassis's steel plates or inserts there", role="fact")
    reserve: float = _reserve("they and their screws are")


class AntiRoll(uf.Table, role="choice", asked=("fitted", "roll_stiffness")):
    """A torsion tube with welded levers, linked to a leg of each lower wishbone. Left out, it goes where room is."""

    fitted: bool = uf.switch(True, "whether the axle has one", role="requirement")
    roll_stiffness: float | None = uf.number(
        None, "N·m/deg", 5, 5000, "that it adds; left out, up to 0.4 for each kg of the car", role="requirement"
    )
    leg: str | None = uf.choice(None, ("front", "rear"), "that the link stands on", tries=())
    link: str | None = uf.choice(None, ("above", "below"), "which way the link runs from there", tries=())
    bar: str | None = uf.choice(None, ("ahead", "behind"), "of the link", tries=())
    link_length: float | None = uf.number(None, "mm", 80, 600, "between its balls", tries=())
    share: float = uf.number(0.35, "", 0.2, 0.7, "of the leg's length, from the chassis to the link", tries=())


class Adjustment(uf.Table, role="requirement", asked=()):
    """How far each way the rod ends' threads must set the wheel. Left out, the range is only reported."""

    camber: float | None = uf.number(None, "deg", 0, 10, "by those of the upper wishbone")
    toe: float | None = uf.number(None, "deg", 0, 10, "by turning the tie rod")


class Rules(uf.Table, role="requirement", asked=("formula_student",)):
    """The Formula Student rules. The figures are from memory: compare them with this year's."""

    formula_student: bool = uf.switch(False, "checks travel, ground clearance and the locking of fasteners")
    travel: float = criterion(50, "mm", 0, 500, "least of the wheel, in all")
    bump: float = criterion(25, "mm", 0, 500, "least of that upwards")
    ground_clearance: float = criterion(30, "mm", 0, 500, "least, at rest")
    nuts_from_disc: float = criterion(50, "mm", 0, 500, "least, for a nut with a nylon ring")
    safety_wire: bool = uf.switch(True, "every screw that has no nut gets it", role="fact")


class Keys(suspension.Keys):
    rim: Rim = Rim()
    brake: Brake = Brake()
    drive: Drive = Drive()
    upright: Upright = Upright()
    own_upright: OwnUpright = OwnUpright()
    bearings: Bearings = Bearings()
    links: Links = Links()
    joints: Joints = Joints()
    rocker: Rocker = Rocker()
    tabs: Tabs = Tabs()
    anti_roll: AntiRoll = AntiRoll()
    adjustment: Adjustment = Adjustment()
    rules: Rules = Rules()
    clearance: Clearance = Clearance(minimum=2)

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        """The track is the hardpoints'. A larger rim has a larger disc in it, and more studs."""
        suited = super()._completed(given, format)
        if not given & set(_TRACKS) and (track := self._own_track()):
            suited |= dict.fromkeys(_TRACKS, track)
        inside = self.rim.inside_diameter
        if "rim.inside_diameter" in given and not given & {"car.disc_diameter", "car.disc_inner_diameter"}:
            share, more = _DISC_IN_A_RIM
            suited["car.disc_diameter"] = round(share * inside + more)
            suited["car.disc_inner_diameter"] = round(_RUBBED_BAND * suited["car.disc_diameter"])
        if inside >= _FIVE_STUDS_FROM and not given & set(_FIVE_STUDS):
            suited |= _FIVE_STUDS
        return suited
