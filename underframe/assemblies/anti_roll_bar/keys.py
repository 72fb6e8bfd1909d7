"""The keys of an anti-roll bar's design file. The shipped values are part of the file format: see format_1."""

import underframe as uf
from underframe.assemblies.candidates import SPLINE_MODULES, SPRING_STEELS, WELDED_STEELS
from underframe.provisional import criterion, numbers, torsion_bars

SIDES = {"left": 1, "right": -1}  # along y

_GRADES = ("8.8", "10.9", "12.9")
_PIVOT_BOLTS = ("M12", "M16", "M20", "M24", "M30")


class Requirement(uf.Table, role="requirement", asked=("force", "twist")):
    """What the bar must do."""

    force: float = uf.number(8246, "N", 1, 1e6, "vertical force at the longer arm's eye")
    twist: float = uf.number(16.5, "deg", 0.1, 90, "twist wanted at that force; gives bar.required_diameter")
    cycles: float = criterion(
        100, "", 1, 1e9, "full twists both ways, by the source's rule; the service life is [duty]"
    )
    safety: float = criterion(1.4, "", 1, 10, "on the bar's yield in shear")
    temperature: float = uf.number(45, "°C", -50, 300, "highest in service, for fatigue")


class Duty(uf.Table, role="requirement", asked=("distance",)):
    """The roll that the vehicle sees in service. The shipped one is our assumption for a truck driven off the road."""

    distance: float = criterion(100_000, "km", 100, 1e7, "service life")
    amplitudes: tuple[float, ...] = numbers(
        (1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1), "", 0.001, 1, "as shares of the twist at opposite stops"
    )
    counts: tuple[float, ...] = numbers(
        (1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000), "", 0.001, 1e9, "cycles of each amplitude in 1000 km"
    )
    safety: float = criterion(1.3, "", 1, 5, "on the stress in the bar; the other parts have the codes' factors")


class Bar(uf.Table, role="choice"):
    """The torsion bar."""

    # These set the rate, which no check holds. To size them, name them with --vary and add --keep bar.rate.
    diameter: float = uf.number(35, "mm", 5, 100, "of the plain length", tries=())
    bore: float = uf.number(0, "mm", 0, 100, "0 for a solid bar", tries=())
    # The two lengths set the roll stiffness, which no check holds.
    length: float = uf.number(1025, "mm", 300, 3000, "overall", tries=())
    spring_length: float = uf.number(775, "mm", 50, 3000, "between the heads, with both transitions", tries=())
    head_diameter: float = uf.number(50, "mm", 20, 120, "of the journals")
    transition_radius: float = uf.number(200, "mm", 1, 2000, "from the plain length up to a head", tries=())
    material: str = uf.material_name("54SiCr6", tries=SPRING_STEELS)
    shot_peened: bool = uf.switch(True, "over the spring length; the drawing asks for it")


class Spline(uf.Table, role="choice"):
    """The involute spline at each end of the bar."""

    standard: str = uf.choice("DIN 5480", torsion_bars.SPLINE_STANDARDS, "named on the drawings", tries=())
    diameter: float = uf.number(50, "mm", 20, 100, "reference diameter", tries=torsion_bars.spline_diameters())
    module: float = uf.number(2, "mm", 1, 5, "module", tries=SPLINE_MODULES)
    teeth: int = uf.count(0, 0, 100, "0 takes the standard's table", tries=())
    length: float = uf.number(35, "mm", 5, 150, "engaged")


class Arms(uf.Table, role="choice"):
    """The arms, which are level at ride height."""

    # These set the roll stiffness too.
    left_length: float = uf.number(575, "mm", 50, 2000, "from the bar's axis to the eye", tries=())
    right_length: float = uf.number(625, "mm", 50, 2000, "from the bar's axis to the eye", tries=())
    thickness: float = uf.number(18, "mm", 4, 50, "of the blade")
    depth: float = uf.number(
        140, "mm", 0, 300, "of the blade at the bar; 0 leaves a rim of one thickness round the sleeve"
    )
    eye_wall: float = uf.number(11, "mm", 6, 30, "of the tube round the bush")
    weld_throat: float = uf.number(
        11, "mm", 0, 30, "or as much as there is room for; 0 takes half the thickness, up to 7"
    )
    ground_toes: bool = uf.switch(True, "of the welds; the drawing asks for it")
    material: str = uf.material_name("S355", "of blade and eye", tries=WELDED_STEELS)
    sleeve_material: str = uf.material_name("25CrMo4", "of the splined sleeve", tries=())

    def length_of(self, side: str) -> float:
        return self.left_length if side == "left" else self.right_length


class Bush(
    uf.Table,
    role="fact",
    asked=("diameter", "bolt", "outer_length", "inner_length", "axial_stiffness", "max_tilt", "max_turn"),
):
    """The rubber bush in each eye. Take its stiffness and ratings from its maker's data."""

    diameter: float = uf.number(60, "mm", 25, 150, "outside")
    bolt: str = uf.choice("M24", _PIVOT_BOLTS, "gives the bore")
    outer_length: float = uf.number(40, "mm", 15, 150, "of the outer sleeve, and of the eye")
    inner_length: float = uf.number(72, "mm", 20, 200, "of the inner sleeve, and between the axle bracket's cheeks")
    axial_stiffness: float = uf.number(450, "N/mm", 20, 1e5, "along the bolt")
    max_tilt: float = criterion(18, "deg", 0.1, 45, "rated conical angle", role="fact")
    max_turn: float = criterion(20, "deg", 0.1, 90, "rated angle about the bolt", role="fact")
    pressure: float = criterion(
        10, "MPa", 1, 100, "rated, on the inner sleeve's diameter by the eye's length", role="fact"
    )
    preload: float = uf.number(80000, "N", 1000, 5e5, "with which the bolt clamps the inner sleeve", role="choice")


class Support(uf.Table, role="choice"):
    """The two swinging supports that hang the bar from the rails."""

    spacing: float = uf.number(829, "mm", 200, 3000, "between their middles", tries=())
    length: float = uf.number(180, "mm", 60, 800, "from the pivot to the bar's axis", tries=())
    thickness: float = uf.number(5, "mm", 3, 12, "of web and flanges")
    lightened: bool = uf.switch(False, "with holes in the web")
    bolt: str = uf.choice("M24", _PIVOT_BOLTS, "the pivot")
    max_swing: float = criterion(15, "deg", 0.1, 60, "allowed from the vertical")
    material: str = uf.material_name("S355", "also of the spacers and end washers", tries=WELDED_STEELS)
    bush_material: str = uf.material_name("CuZn39Pb3", "of the plain bearings", tries=())
    bush_pressure: float = criterion(40, "MPa", 1, 300, "allowed on the plain bearings, up to half their yield")


class FrameBracketKeys(uf.Table, role="choice"):
    """The brackets on the rails."""

    thickness: float = uf.number(10, "mm", 3, 25, "of all three plates")
    bolt: str = uf.choice("M16", ("M10", "M12", "M16", "M20"), "five to each rail")
    material: str = uf.material_name("S355", tries=WELDED_STEELS)


class AxleBracketKeys(uf.Table, role="choice"):
    """The brackets on the half-axles."""

    thickness: float = uf.number(8, "mm", 3, 25, "of all three plates")
    edge: float = uf.number(0.7, "", 0.5, 2, "of a cheek round the bolt, in its diameters", tries=())
    reach: float = uf.number(
        165, "mm", 50, 600, "from the eye to the axle's centre, on the side where that is shorter", tries=()
    )
    material: str = uf.material_name("S355", tries=WELDED_STEELS)


class Bolts(uf.Table, role="choice"):
    """All bolts but the pinch bolts, which are of class 10.9."""

    grade: str = uf.choice("8.8", _GRADES, "property class")


class Axle(uf.Table, role="fact"):
    """The vehicle's half-axles, which swing about the backbone's axis."""

    droop: float = uf.number(-7, "deg", -80, -0.5, "at the droop stop")
    bump: float = uf.number(15, "deg", 0.5, 80, "at the bump stop")
    wheel_centre: float = uf.number(1180, "mm", 300, 2500, "from the swing axis")
    eye_height: float = uf.number(12, "mm", -100, 100, "of the eyes and the bar above the swing axis")
    stagger: float = uf.number(50, "mm", -300, 300, "of the right half-axle ahead of the left")
    left_diameter: float = uf.number(140, "mm", 50, 400, "of the tube at the bracket")
    right_diameter: float = uf.number(150, "mm", 50, 400, "of the tube at the bracket")
    wheel_rate: float = uf.number(120, "N/mm", 1, 1e4, "of the springs at one wheel, for the share of roll stiffness")
    material: str = uf.material_name("S355", "of the tubes, to which the brackets are welded")

    def diameter_of(self, side: str) -> float:
        return self.left_diameter if side == "left" else self.right_diameter


class Frame(uf.Table, role="fact"):
    """The vehicle's rails (channels, open inboard) and backbone tube."""

    width: float = uf.number(900, "mm", 300, 3000, "over the rails")
    height: float = uf.number(265, "mm", 50, 1200, "of the rails' underside above the swing axis")
    depth: float = uf.number(250, "mm", 80, 600, "of a rail")
    flange: float = uf.number(85, "mm", 45, 200, "width of a rail")
    thickness: float = uf.number(8, "mm", 3, 16, "of a rail")
    material: str = uf.material_name("S355", "of the rails")
    backbone_diameter: float = uf.number(270, "mm", 50, 600, "outside")
    backbone_overhang: float = uf.number(330, "mm", 50, 3000, "behind the left half-axle's centre")


class Coupons(uf.Table, role="requirement", asked=()):
    """Test pieces cut with the brackets, to check the delivered steel."""

    enabled: bool = uf.switch(False, "add them to the order")
    quantity: int = uf.count(3, 1, 50, "of each: tensile and Charpy V")


class AntiRollBar(uf.HardwareParameters):
    requirement: Requirement = Requirement()
    duty: Duty = Duty()
    bar: Bar = Bar()
    spline: Spline = Spline()
    arms: Arms = Arms()
    bush: Bush = Bush()
    support: Support = Support()
    frame_bracket: FrameBracketKeys = FrameBracketKeys()
    axle_bracket: AxleBracketKeys = AxleBracketKeys()
    bolts: Bolts = Bolts()
    axle: Axle = Axle()
    frame: Frame = Frame()
    coupons: Coupons = Coupons()
