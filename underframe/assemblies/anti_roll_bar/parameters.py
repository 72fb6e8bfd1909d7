"""The keys of an anti-roll bar's design file. The shipped values are part of the file format: see format_1."""

from underframe.assemblies.candidates import SPLINE_MODULES, SPRING_STEELS, WELDED_STEELS
from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, count, criterion, material_name, number, numbers, switch
from underframe.standards.bolts import GRADES
from underframe.standards.splines import STANDARDS, tabulated_diameters

_PIVOT_BOLTS = ("M12", "M16", "M20", "M24", "M30")


class Requirement(Table, role="requirement", asked=("force", "twist")):
    """What the bar must do."""

    force: float = number(8246, "N", 1, 1e6, "vertical force at an arm's eye")
    twist: float = number(16.5, "deg", 0.1, 90, "twist wanted at that force; gives bar.required_diameter")
    cycles: float = criterion(
        100, "", 1, 1e9, "full twists both ways, by the source's rule; the service life is [duty]"
    )
    safety: float = criterion(1.4, "", 1, 10, "on the bar's yield in shear")
    temperature: float = number(45, "°C", -50, 300, "highest in service, for fatigue")


class Duty(Table, role="requirement", asked=("distance",)):
    """The roll that the vehicle sees in service. The shipped one is our assumption for a truck driven off the road."""

    distance: float = criterion(100_000, "km", 100, 1e7, "service life")
    amplitudes: tuple[float, ...] = numbers(
        (1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1), "", 0.001, 1, "as shares of the twist at opposite stops"
    )
    counts: tuple[float, ...] = numbers(
        (1, 3, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000), "", 0.001, 1e9, "cycles of each amplitude in 1000 km"
    )
    safety: float = criterion(1.3, "", 1, 5, "on the stress in the bar and the plates")
    weld_safety: float = criterion(1.15, "", 1, 5, "on the stress in the welds")


class Bar(Table, role="choice"):
    """The torsion bar."""

    # These set the rate, which no check holds. To size them, name them with --vary and add --keep bar.rate.
    diameter: float = number(35, "mm", 5, 100, "of the plain length", tries=())
    bore: float = number(0, "mm", 0, 100, "0 for a solid bar", tries=())
    # The two lengths set the roll stiffness, which no check holds.
    length: float = number(1025, "mm", 300, 3000, "overall", tries=())
    spring_length: float = number(775, "mm", 50, 3000, "between the heads, with both transitions", tries=())
    head_diameter: float = number(50, "mm", 20, 120, "of the journals")
    transition_radius: float = number(200, "mm", 1, 2000, "from the plain length up to a head", tries=())
    material: str = material_name("54SiCr6", tries=SPRING_STEELS)
    shot_peened: bool = switch(True, "over the spring length; the drawing asks for it")


class Spline(Table, role="choice"):
    """The involute spline at each end of the bar."""

    standard: str = choice("DIN 5480", STANDARDS, "named on the drawings", tries=())
    diameter: float = number(50, "mm", 20, 100, "reference diameter", tries=tabulated_diameters())
    module: float = number(2, "mm", 1, 5, "module", tries=SPLINE_MODULES)
    teeth: int = count(0, 0, 100, "0 takes the standard's table", tries=())
    length: float = number(35, "mm", 5, 150, "engaged")


class Arms(Table, role="choice"):
    """The arms, which are level at ride height."""

    # These set the roll stiffness too.
    left_length: float = number(575, "mm", 50, 2000, "from the bar's axis to the eye", tries=())
    right_length: float = number(625, "mm", 50, 2000, "from the bar's axis to the eye", tries=())
    thickness: float = number(18, "mm", 4, 50, "of the blade")
    depth: float = number(
        140, "mm", 0, 300, "of the blade at the bar; 0 leaves a rim of one thickness round the sleeve"
    )
    eye_wall: float = number(11, "mm", 6, 30, "of the tube round the bush")
    weld_throat: float = number(11, "mm", 0, 30, "or as much as there is room for; 0 takes half the thickness, up to 7")
    ground_toes: bool = switch(True, "of the welds; the drawing asks for it")
    material: str = material_name("S355", "of blade and eye", tries=WELDED_STEELS)
    sleeve_material: str = material_name("25CrMo4", "of the splined sleeve", tries=())


class Bush(
    Table,
    role="fact",
    asked=("diameter", "bolt", "outer_length", "inner_length", "axial_stiffness", "max_tilt", "max_turn"),
):
    """The rubber bush in each eye. Take its stiffness and ratings from its maker's data."""

    diameter: float = number(60, "mm", 25, 150, "outside")
    bolt: str = choice("M24", _PIVOT_BOLTS, "gives the bore")
    outer_length: float = number(40, "mm", 15, 150, "of the outer sleeve, and of the eye")
    inner_length: float = number(68, "mm", 20, 200, "of the inner sleeve, and between the axle bracket's cheeks")
    axial_stiffness: float = number(450, "N/mm", 20, 1e5, "along the bolt")
    max_tilt: float = criterion(18, "deg", 0.1, 45, "rated conical angle", role="fact")
    max_turn: float = criterion(20, "deg", 0.1, 90, "rated angle about the bolt", role="fact")
    preload: float = number(80000, "N", 1000, 5e5, "with which the bolt clamps the inner sleeve", role="choice")


class Support(Table, role="choice"):
    """The two swinging supports that hang the bar from the rails."""

    spacing: float = number(829, "mm", 200, 3000, "between their middles", tries=())
    length: float = number(180, "mm", 60, 800, "from the pivot to the bar's axis", tries=())
    thickness: float = number(5, "mm", 3, 12, "of web and flanges")
    bolt: str = choice("M24", _PIVOT_BOLTS, "the pivot")
    max_swing: float = criterion(15, "deg", 0.1, 60, "allowed from the vertical")
    material: str = material_name("S355", "also of the spacers and end washers", tries=WELDED_STEELS)
    bush_material: str = material_name("CuZn39Pb3", "of the plain bearings", tries=())
    bush_pressure: float = criterion(40, "MPa", 1, 300, "allowed on the plain bearings, up to half their yield")


class FrameBracket(Table, role="choice"):
    """The brackets on the rails."""

    thickness: float = number(10, "mm", 3, 25, "of all three plates")
    bolt: str = choice("M16", ("M10", "M12", "M16", "M20"), "five to each rail")
    material: str = material_name("S355", tries=WELDED_STEELS)


class AxleBracket(Table, role="choice"):
    """The brackets on the half-axles."""

    thickness: float = number(8, "mm", 3, 25, "of all three plates")
    reach: float = number(
        165, "mm", 50, 600, "from the eye to the axle's centre, on the side where that is shorter", tries=()
    )
    material: str = material_name("S355", tries=WELDED_STEELS)


class Bolts(Table, role="choice"):
    """All bolts but the pinch bolts, which are of class 10.9."""

    grade: str = choice("8.8", GRADES, "property class")


class Axle(Table, role="fact"):
    """The vehicle's half-axles, which swing about the backbone's axis."""

    droop: float = number(-7, "deg", -80, -0.5, "at the droop stop")
    bump: float = number(15, "deg", 0.5, 80, "at the bump stop")
    wheel_centre: float = number(1180, "mm", 300, 2500, "from the swing axis")
    eye_height: float = number(12, "mm", -100, 100, "of the eyes and the bar above the swing axis")
    stagger: float = number(50, "mm", -300, 300, "of the right half-axle ahead of the left")
    left_diameter: float = number(140, "mm", 50, 400, "of the tube at the bracket")
    right_diameter: float = number(150, "mm", 50, 400, "of the tube at the bracket")
    wheel_rate: float = number(120, "N/mm", 1, 1e4, "of the springs at one wheel, for the share of roll stiffness")
    material: str = material_name("S355", "of the tubes, to which the brackets are welded")


class Frame(Table, role="fact"):
    """The vehicle's rails (channels, open inboard) and backbone tube."""

    width: float = number(900, "mm", 300, 3000, "over the rails")
    height: float = number(265, "mm", 50, 1200, "of the rails' underside above the swing axis")
    depth: float = number(250, "mm", 80, 600, "of a rail")
    flange: float = number(85, "mm", 45, 200, "width of a rail")
    thickness: float = number(8, "mm", 3, 16, "of a rail")
    material: str = material_name("S355", "of the rails")
    backbone_diameter: float = number(270, "mm", 50, 600, "outside")
    backbone_overhang: float = number(330, "mm", 50, 3000, "behind the left half-axle's centre")


class Coupons(Table, role="requirement", asked=()):
    """Test pieces cut with the brackets, to check the delivered steel."""

    enabled: bool = switch(False, "add them to the order")
    quantity: int = count(3, 1, 50, "of each: tensile and Charpy V")


class AntiRollBar(HardwareParameters):
    requirement: Requirement = Requirement()
    duty: Duty = Duty()
    bar: Bar = Bar()
    spline: Spline = Spline()
    arms: Arms = Arms()
    bush: Bush = Bush()
    support: Support = Support()
    frame_bracket: FrameBracket = FrameBracket()
    axle_bracket: AxleBracket = AxleBracket()
    bolts: Bolts = Bolts()
    axle: Axle = Axle()
    frame: Frame = Frame()
    coupons: Coupons = Coupons()
