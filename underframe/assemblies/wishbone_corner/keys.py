"""The keys of a wishbone corner's design file. The shipped values are part of the file format."""

from typing import Any

from underframe import Table, choice, count, material_name, number, switch, text
from underframe.provisional import Clearance, criterion, suspension, uprights

AS_THE_RODS = "rods"
_SIZES = ("M5", "M6", "M8", "M10", "M12")
_GRADES = ("8.8", "10.9", "12.9")


class UprightKeys(Table, role="choice", asked=()):
    """The upright. Its arms follow the hardpoints."""

    material: str = material_name("7075-T651", "also of the clevises and the rods' inserts", tries=())
    safety: float = criterion(1.27, "", 1, 10, "least, on first yield in the limit cases")
    offset: float | None = number(
        None,
        "mm",
        -200,
        200,
        "of its outer face inboard of the wheel centre; by default it follows the joints",
        tries=(),
    )
    wall: float = number(2.5, "mm", 1.5, 12, "of the barrel, between the bearings")
    lower_rib: float = number(5.5, "mm", 2, 15, "thickness of the lower arm's ribs")
    upper_rib: float = number(4.25, "mm", 2, 15, "of the upper arm's")
    tie_rib: float = number(4, "mm", 2, 15, "of the steering arm's")
    web: float = number(2, "mm", 1.5, 10, "thickness between the upper arm's two pockets")
    fillet: float = number(5, "mm", 2, 7, "inside radius between its ribs; a cutter's must be smaller")
    inner_cheek: float = number(11, "mm", 3, 15, "above the lower ball joint")
    outer_cheek: float = number(6, "mm", 3, 15, "and below it")
    spacer: float = number(3.5, "mm", 1, 8, "between its ball and each of those; at most half its bolt")
    back: float = number(11, "mm", 5, 30, "of metal outboard of the lower ball joint's slot")
    tie_cheek: float = number(4, "mm", 3, 12, "each side of the tie rod's end")
    pad: float = number(14, "mm", 4, 30, "thickness under the camber shims")
    # No check sees the range of camber that they give.
    shims: int = count(1, 0, 12, "camber shims fitted at the hardpoints' position", tries=())
    shim: float = number(3, "mm", 0.5, 3, "thickness of each; the proof by elements needs 1.25", tries=())
    screw: str = choice("M6", _SIZES, "two hold the upper clevis")
    sensor: float = number(6, "mm", 3, 12, "diameter of the speed sensor's hole", role="fact")
    seals: bool = switch(True, "a shaft seal in a carrier outboard, and a gasket under the motor", role="requirement")


class Bearings(Table, role="fact"):
    """The two wheel bearings."""

    diameter: float = number(65, "mm", 30, 160, "outside")
    bore: float = number(50, "mm", 10, 140, "inside")
    width: float = number(7, "mm", 4, 30, "of each")
    # No check rates the bearings.
    spacing: float = number(30, "mm", 12, 120, "between their middles", role="choice", tries=())


class RingGear(Table, role="fact", asked=("diameter", "root_diameter", "width")):
    """The hub gearbox's steel ring gear, pressed into the upright and keyed by round pins."""

    diameter: float = number(76, "mm", 35, 200, "outside")
    root_diameter: float = number(68, "mm", 20, 195, "at the roots of its teeth")
    width: float = number(14, "mm", 6, 50, "of its seat")
    interference: float = number(0.06, "mm", 0, 0.5, "greatest, on the diameter, at 20 °C", role="choice")
    tolerance: float = number(0.01, "mm", 0, 0.1, "on its outside diameter")
    keys: int = count(3, 1, 6, "round pins, half in the ring and half in the upright", role="choice")
    key_diameter: float = number(4, "mm", 2, 8, "of each", role="choice")
    hot: float = number(100, "°C", 20, 200, "highest temperature", role="requirement")
    cold: float = number(0, "°C", -50, 20, "lowest temperature", role="requirement")
    expansion: float = number(11.5, "", 1, 40, "of the ring, in µm/(m·K)")
    upright_expansion: float = number(23.4, "", 1, 40, "and of the upright")
    material: str = material_name("42CrMo4")


class Motor(Table, role="fact", asked=("diameter", "length")):
    """The hub motor, on the upright's inboard face."""

    diameter: float = number(72, "mm", 20, 300, "of its body")
    length: float = number(90, "mm", 5, 400, "from the upright")
    screw: str = choice("M4", ("M4", "M5", "M6"), "of its flange")
    screws: int = count(6, 3, 12, "equally spaced")


class Brake(Table, role="fact", asked=("caliper_width", "caliper_radius", "lug_spacing", "lug_distance")):
    """The caliper sits level with the wheel's axis, opposite the tie rod. The disc's diameters are under [car]."""

    disc_thickness: float = number(4, "mm", 2, 40, "of the disc")
    disc_offset: float = number(14, "mm", 4, 80, "from the upright's outer face to the disc's middle")
    caliper_width: float = number(48, "mm", 20, 200, "across the disc")
    caliper_radius: float = number(116, "mm", 30, 500, "of its outside, from the wheel's axis")
    screw: str = choice("M8", _SIZES, "two hold the caliper")
    lug_spacing: float = number(46, "mm", 30, 150, "between the caliper's two screws")
    lug_distance: float = number(57, "mm", 30, 300, "of the line through them from the wheel's axis")
    lug_thickness: float = number(9, "mm", 5, 30, "tapped right through", role="choice")


class Rim(Table, role="fact"):
    """A 10-inch rim, centred on wheel_centre."""

    inside_diameter: float = number(246, "mm", 120, 900, "of its barrel, at the tightest")
    width: float = number(178, "mm", 60, 500, "over its flanges")


class Wishbones(Table, role="choice"):
    """Both wishbones."""

    lower_tube: str = text("CHS 22x2.5", "a round tube: outside diameter and wall", tries="stock")
    upper_tube: str = text("CHS 16x1.5", "likewise", tries="stock")
    material: str = material_name("25CrMo4", "of tubes, cups, inserts and gussets, and of the rocker", tries=())
    lower_eye: float = number(10, "mm", 3, 15, "wall of the lower one's cup, round its bearing")
    upper_eye: float = number(4.5, "mm", 3, 15, "and of the upper one's")
    welded_yield: float = criterion(
        460, "MPa", 100, 1500, "beside the welds, where their heat has undone the tempering", role="fact"
    )
    welded_tensile: float = criterion(650, "MPa", 200, 2000, "likewise", role="fact")
    safety: float = criterion(1.1, "", 1, 10, "least, on yield in the limit cases")
    buckling: float = criterion(1.5, "", 1, 20, "least factor on a leg's greatest thrust")


class Joints(Table, role="choice"):
    """Rod ends and spherical bearings, by the bolt through each. Take the ratings from their maker's data."""

    lower_inner: str = choice("M8", _SIZES, "the lower wishbone's two rod ends")
    lower_outer: str = choice("M8", _SIZES, "its bearing at the upright")
    upper_inner: str = choice("M6", _SIZES, "the upper wishbone's two rod ends")
    upper_outer: str = choice("M10", _SIZES, "its bearing at the upright, which a pushrod loads along its bolt")
    rods: str = choice("M6", _SIZES, "of the tie rod")
    pushrod: str = choice("M8", (*_SIZES, AS_THE_RODS), "of the pushrod and the damper", tries=_SIZES)
    rating_m5: float = criterion(12_000, "N", 100, 1e6, "static radial load", role="fact")
    rating_m6: float = criterion(17_720, "N", 100, 1e6, "static radial load", role="fact")
    rating_m8: float = criterion(33_135, "N", 100, 1e6, "static radial load", role="fact")
    rating_m10: float = criterion(45_000, "N", 100, 1e6, "static radial load", role="fact")
    rating_m12: float = criterion(55_000, "N", 100, 1e6, "static radial load", role="fact")
    axial_share: float = criterion(
        0.2, "", 0.01, 1, "of its radial rating that a bearing takes along its bolt", role="fact"
    )
    misalignment: float = criterion(13, "deg", 1, 45, "rated", role="fact")
    staking: float = criterion(
        260, "N/mm", 10, 5000, "push that a staked bearing stays in against, for each mm of its diameter", role="fact"
    )
    safety: float = criterion(1.5, "", 1, 10, "least, on the ratings")
    grade: str = choice("12.9", _GRADES, "property class of their bolts, and of the screws in the upright")


class Pushrod(Table, role="choice", asked=()):
    """The pushrod or pullrod: a carbon tube with bonded inserts."""

    tube: str = text("CHS 18x1.5", "a round tube: outside diameter and wall", tries="stock")
    thread: str = choice("M10", _SIZES, "of the rod ends' shanks")
    hollow: float = number(4, "mm", 0, 8, "diameter of the hole up each shank")
    adjustment: float = number(30, "mm", 0, 80, "from shortest to longest", role="requirement")
    bond_length: float = number(30, "mm", 10, 100, "of each insert")
    buckling: float = criterion(2.5, "", 1, 20, "least factor on the greatest thrust; also for the tie rod")


class TieRod(Table, role="choice", asked=()):
    """Made as the pushrod is."""

    tube: str = text("CHS 14x1.5", "a round tube: outside diameter and wall", tries="stock")
    adjustment: float = number(10, "mm", 0, 60, "from shortest to longest", role="requirement")
    bond_length: float = number(25, "mm", 10, 100, "of each insert")


class Carbon(Table, role="fact", asked=()):
    """The rods' tube and adhesive. Prove both strengths by pulling a sample."""

    elastic_modulus: float = number(70_000, "MPa", 5000, 500_000, "along the tube")
    strength: float = criterion(300, "MPa", 20, 3000, "allowed along the tube, in tension and compression")
    density: float = number(1550, "kg/m³", 500, 9000, "of the tube")
    bond_strength: float = criterion(7, "MPa", 0.5, 40, "allowed mean shear in the adhesive")


class RockerKeys(Table, role="choice"):
    """The rocker, and the damper's envelope."""

    thickness: float = number(3, "mm", 1.5, 8, "of its two cheeks, or the next that suits a stock bolt")
    bolt: str = choice("M8", _SIZES, "the pivot")
    bush_material: str = material_name("CuZn39Pb3", "of the plain bearings", tries=())
    bush_pressure: float = criterion(80, "MPa", 1, 300, "allowed on them in a limit case")
    spring_diameter: float = number(50, "mm", 15, 150, "over the damper's spring", role="fact")


class Tabs(Table, role="choice"):
    """The milled clevises on the chassis, each held by two screws from inside it."""

    cheek: float = number(5, "mm", 2, 15, "thickness, or the next that suits a stock bolt; also of the upper clevis")
    wall: float = number(16, "mm", 2, 60, "thickness of the chassis at its inserts", role="fact")


class Compliance(Table, role="requirement", asked=()):
    """The steady bend in which camber and toe are measured."""

    vertical: float = number(1682, "N", 0, 1e6, "on the tyre")
    lateral: float = number(-3028, "N", -1e6, 1e6, "on the tyre, positive to the left")


class WishboneCorner(uprights.Keys):
    axle: suspension.AxleKeys = suspension.AxleKeys(drive="hub-motor")
    upright: UprightKeys = UprightKeys()
    bearings: Bearings = Bearings()
    ring_gear: RingGear = RingGear()
    motor: Motor = Motor()
    brake: Brake = Brake()
    rim: Rim = Rim()
    wishbones: Wishbones = Wishbones()
    joints: Joints = Joints()
    pushrod: Pushrod = Pushrod()
    tie_rod: TieRod = TieRod()
    carbon: Carbon = Carbon()
    rocker: RockerKeys = RockerKeys()
    tabs: Tabs = Tabs()
    compliance: Compliance = Compliance()
    clearance: Clearance = Clearance(minimum=2)

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        """A fact that is left out stays the published car's."""
        return super(suspension.Keys, self)._completed(given, format)
