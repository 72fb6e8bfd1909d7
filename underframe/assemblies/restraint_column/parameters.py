"""The keys of a restraint column's design file. The shipped values are part of the file format."""

from dataclasses import dataclass

from underframe.model.design import HardwareParameters
from underframe.model.keys.parameters import Table, choice, criterion, material_name, number, switch
from underframe.standards.bolts import GRADES
from underframe.strength.machine_elements.bolt_groups import TILTING_EDGES, TiltingEdge


@dataclass(frozen=True)
class Sizes:
    """What differs from one variant to the next."""

    size: float
    wall: float
    plate: float
    throat: float
    base: float
    bolts: int


VARIANTS = {
    "plain": Sizes(size=99, wall=14, plate=0, throat=5, base=20, bolts=4),
    "ribbed": Sizes(size=139.7, wall=16, plate=10, throat=8, base=35, bolts=8),
    "split": Sizes(size=140, wall=12, plate=12, throat=10, base=35, bolts=8),
    "cross": Sizes(size=168.3, wall=10, plate=4, throat=7, base=40, bolts=8),
}
_OWN = "; 0 takes the variant's"
_TUBES = (114.3, 139.7, 168.3, 193.7, 219.1)  # mm
_WALLS = (8, 10, 12.5, 14.2, 16, 20)  # mm


class Load(Table, role="fact"):
    """The car, the fan and the room."""

    traction: float = number(10000, "N", 100, 2e5, "that two columns hold together", role="requirement")
    fan_gap: float = number(300, "mm", 10, 5000, "from the car to the room that is kept for the fan")
    fan_width: float = number(1300, "mm", 200, 5000, "of the room that is kept for the fan")
    eye_overhang: float = number(150, "mm", 0, 1000, "from the car to where the chains meet")
    rail_spacing: float = number(3030, "mm", 600, 12000, "from one column's axis to the other's")
    eye_offset: float = number(0, "mm", -1500, 1500, "of the towing eye from the car's middle")
    height: float = number(730, "mm", 120, 2000, "of the highest towing eye above the floor")


class Requirement(Table, role="requirement", asked=("stress", "deflection")):
    """What the column must do."""

    stress: float = criterion(160, "MPa", 10, 2000, "highest allowed, away from welds and washers")
    deflection: float = criterion(1.8, "mm", 0.01, 100, "highest allowed at the top")
    bolt_safety: float = criterion(1.5, "", 1, 10, "on the bolts' proof strength")
    slip_safety: float = criterion(1.5, "", 1, 10, "against sliding on the floor")
    cycles: float = criterion(10000, "", 1, 1e9, "life wanted, in pulls from nothing to the full traction")


class Column(Table, role="choice"):
    """What stands on the base."""

    variant: str = choice(
        "cross",
        tuple(VARIANTS),
        "a tube with nothing, ribs or an inner cross; or two angles",
        tries=("ribbed", "cross"),
    )
    size: float = number(0, "mm", 0, 400, f"the tube's diameter, or an angle's leg{_OWN}", tries=(0, *_TUBES))
    wall: float = number(0, "mm", 0, 50, f"of the tube or the angles{_OWN}", tries=(0, *_WALLS))
    plate: float = number(0, "mm", 0, 25, f"thickness of the cross, the ribs, or the angles' cap{_OWN}", tries=())
    throat: float = number(0, "mm", 0, 20, f"of the welds at its foot{_OWN}", tries=(0, 5, 6, 7, 8, 10, 12))
    ring_diameter: float = number(139.7, "mm", 50, 450, "of the plain variant's ring", tries=())
    ring_height: float = number(40, "mm", 10, 200, "of the plain variant's ring", tries=())
    material: str = material_name("S355", "also of the base", tries=())


class Base(Table, role="choice"):
    """The base plate, which stands on two rails."""

    length: float = number(500, "mm", 200, 1500, "along the rails", tries=())
    width: float = number(250, "mm", 120, 1000, "across the rails", tries=())
    thickness: float = number(0, "mm", 0, 100, f"of the plate{_OWN}", tries=(0, 30, 35, 40, 45, 50, 60))
    bolt_span: float = number(440, "mm", 100, 1450, "between the corner bolts, along the rails", tries=())
    row_spacing: float = number(200, "mm", 80, 950, "between the two rails' slots", role="fact")


class Bolts(Table, role="choice"):
    """The screws that hold the base down, into T-slot nuts."""

    thread: str = choice("M20", ("M16", "M20", "M24"), "for slots of 18, 22 and 28 mm", role="fact")
    quantity: str = choice("auto", ("auto", "4", "8"), "auto takes the variant's")
    grade: str = choice("10.9", GRADES, "property class", tries=("8.8", "10.9"))
    preload: float = number(0, "N", 0, 5e5, "the most that the torque gives; 0 takes what the joint needs", tries=(0,))
    scatter: float = criterion(1.7, "", 1, 4, "greatest over least preload; 1.7 suits a torque wrench")
    thread_friction: float = number(
        0.12, "", 0.04, 0.4, "in the thread and under the head; 0.12 is lightly oiled", role="fact"
    )
    tilting_edge: TiltingEdge = choice(
        "quarter", tuple(TILTING_EDGES), "the base tilts about it, or a quarter in", role="requirement"
    )


class Floor(Table, role="fact"):
    """The rails and the floor, which are flush."""

    friction: float = criterion(0.17, "", 0.02, 0.8, "under the base", role="fact")
    lip: float = number(20, "mm", 8, 80, "thickness of a rail over its slot nuts")
    bedding: float = number(4000, "N/mm³", 10, 1e5, "pressure for each mm that it is pressed in; 50 mm of steel")


class Collar(Table, role="choice"):
    """The collar and its swivelling eye."""

    lowest: float = number(250, "mm", 100, 2000, "height of the eye that is wanted at the least", role="requirement")
    pitch: float = number(40, "mm", 20, 500, "of the index holes, which go down from load.height", role="requirement")
    swing: float = number(60, "deg", 5, 85, "of the eye each way; no chain is laid steeper", role="requirement")
    eye_thickness: float = number(20, "mm", 8, 60, "of the eye", tries="16:40:2")
    eye_rim: float = number(14, "mm", 5, 60, "of the eye's ring", tries="10:30:2")
    hook_hole: float = number(26, "mm", 10, 80, "for the chain's hook", role="fact")
    material: str = material_name("S355", "of body and eye, and of the small turned parts", tries=())
    handle_material: str = material_name("6082-T6", "of the handle and the eye's holder", tries=())


class Chain(Table, role="fact"):
    """The chains, which are not supplied."""

    capacity: float = criterion(24500, "N", 100, 1e6, "rated lashing capacity, with its hooks", role="fact")
    width: float = number(22, "mm", 2, 100, "over a link")
    slope: float = number(5, "deg", 0.1, 45, "the most that a chain is off level", role="requirement")
    fan_margin: float = number(
        20, "mm", 0, 90, "by which the fan stays inside the room that is kept for it", role="requirement"
    )


class Skids(Table, role="choice"):
    """Sprung plastic skids, on which the loose column is pushed about."""

    fitted: bool = switch(True, "four, in pockets under the base", tries=())
    lift: float = number(1.2, "mm", 0.2, 1.8, "of the loose base off the floor", tries=())


class RestraintColumn(HardwareParameters):
    load: Load = Load()
    requirement: Requirement = Requirement()
    column: Column = Column()
    base: Base = Base()
    bolts: Bolts = Bolts()
    floor: Floor = Floor()
    collar: Collar = Collar()
    chain: Chain = Chain()
    skids: Skids = Skids()

    @property
    def sizes(self) -> Sizes:
        """With the variant's own wherever the file gives none."""
        c = self.column
        own = VARIANTS[self.column.variant]
        count = self.bolts.quantity
        return Sizes(
            size=c.size or own.size,
            wall=c.wall or own.wall,
            plate=c.plate or own.plate,
            throat=c.throat or own.throat,
            base=self.base.thickness or own.base,
            bolts=own.bolts if count == "auto" else int(count),
        )


class OriginalColumn(RestraintColumn):
    column: Column = Column(variant="plain")
    bolts: Bolts = Bolts(grade="8.8")
    skids: Skids = Skids(fitted=False)
