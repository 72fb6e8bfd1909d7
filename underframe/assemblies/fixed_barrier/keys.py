"""The design file. A choice that is left out follows from the vehicle and the test forces."""

import underframe as uf
from underframe.provisional import frames, optional_count, r58

_SIZES = ("shape", "width", "height", "depth", "flange", "thickness", "web_thickness")
_ASKED = (*_SIZES, "setback", "material", "cross_beam", "free_from")


class Frame(r58.Frame, role="fact", asked=_ASKED):
    """The rails: channels with their webs outwards, or I-sections."""

    shape: str = uf.choice("U", ("U", "I"), "of a rail: U is a channel")
    web_thickness: float | None = uf.number(None, "mm", 3, 16, "of an I-section, if it is not that of the flanges")
    maker: str = uf.text("", "whose rules for drilling hold; left out, the general ones")
    cross_beam: float = uf.number(800, "mm", 300, 2500, "from the rails' ends forward to the next cross beam")
    free_from: float = uf.number(100, "mm", 0, 1000, "from the rails' ends to where their webs are free for bolts")
    holes: frames.RailHoles = frames.RailHoles()

    @property
    def web_y(self) -> float:
        """From the middle of the vehicle to the outer face of a web."""
        outstand = (self.flange - (self.web_thickness or self.thickness)) / 2 if self.shape == "I" else 0.0
        return self.width / 2 - outstand


class CrossMember(uf.Table, role="choice", asked=()):
    """A hollow section, a round tube, or a pressed channel with its web to the rear."""

    section: str = uf.text("", "such as SHS 120x5, CHS 139.7x5 or U 120x100x8; height first", tries=r58.likely_sections)
    material: str = uf.material_name("S690", tries=())
    setback: float | None = uf.number(None, "mm", 0, 1000, "from the vehicle's rear to its rear face", tries=(0,))
    ground_clearance: float | None = uf.number(None, "mm", 100, 1000, "left out, as high as may be", tries=())
    narrower: float = uf.number(95, "mm", -200, 400, "than the tyres, on each side", tries=())


class Brackets(uf.Table, role="choice", asked=()):
    """Two flat plates, welded round the cross-member."""

    thickness: float | None = uf.number(None, "mm", 3, 30, "of each", tries="4:16:stock")
    material: str = uf.material_name("S690", tries=())
    length: float | None = uf.number(None, "mm", 45, 2000, "from the first bolts to the last", tries=(600,))
    throat: float | None = uf.number(None, "mm", 3, 15, "of their welds", tries=(5, 6, 7, 8))


def _stubs(p: "FixedBarrier") -> tuple[str, ...]:
    return ("RHS 100x200x8", "RHS 150x250x6", "RHS 200x300x8") if p.frame.shape == "I" else ()


def _foot_thicknesses(p: "FixedBarrier") -> list[float]:
    return [each for each in p.shop.stocked if 8 <= each <= 15 and p.frame.shape == "I"]


class StandOffs(uf.Table, role="choice", asked=()):
    """On I rails only: a foot on the web, and a stub of tube that holds the bracket out beyond the flange."""

    section: str = uf.text("", "of the stub; height first", tries=_stubs)
    foot_thickness: float | None = uf.number(None, "mm", 4, 30, "of each foot", tries=_foot_thicknesses)


class Bolts(uf.Table, role="choice", asked=()):
    """Through each rail's web."""

    thread: str | None = uf.choice(
        None,
        ("M10", "M12", "M14", "M16", "M20"),
        "left out, what suits the rail's holes or its maker's rules",
        tries=(),
    )
    count: int | None = optional_count(4, 32, "on each side", tries=(20, 24, 28))
    height: float | None = uf.number(None, "mm", 50, 600, "of the highest, above the rail's underside", tries=(100,))
    grade: str = uf.choice("10.9", ("8.8", "10.9"), "their property class", tries=())


class Lamps(uf.Table, role="fact", asked=("fitted",)):
    """Two rear lamps, each on a carrier that stands on the cross-member."""

    fitted: bool = uf.switch(False, "true if the barrier carries them")
    width: float = uf.number(350, "mm", 80, 600, "of one lamp")
    height: float = uf.number(130, "mm", 50, 250, "of one lamp")
    stud_spacing: float = uf.number(152, "mm", 30, 550, "between its two studs, which are side by side")
    stud_hole: float = uf.number(9, "mm", 4, 14, "for each stud")
    mass: float = uf.number(1.5, "kg", 0.1, 10, "of one lamp")


class NumberPlate(uf.Table, role="fact", asked=("fitted",)):
    """On a carrier in the middle of the cross-member."""

    fitted: bool = uf.switch(False, "true if the barrier carries it")
    width: float = uf.number(520, "mm", 200, 600, "of the plate")
    height: float = uf.number(110, "mm", 80, 250, "of the plate")
    mass: float = uf.number(0.5, "kg", 0.1, 5, "with its holder and its lamp")


class FixedBarrier(r58.Keys):
    vehicle: r58.Vehicle = r58.Vehicle()
    frame: Frame = Frame()
    lamps: Lamps = Lamps()
    number_plate: NumberPlate = NumberPlate()
    cross_member: CrossMember = CrossMember()
    brackets: Brackets = Brackets()
    stand_offs: StandOffs = StandOffs()
    bolts: Bolts = Bolts()
