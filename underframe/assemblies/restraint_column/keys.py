"""The keys of a restraint column's design file. The shipped values are part of the file format."""

from dataclasses import dataclass
from typing import Literal

import underframe as uf
from underframe.provisional import criterion

TiltingEdge = Literal["edge", "quarter"]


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


class Load(uf.Table, role="fact"):
    """The car, the fan and the room."""

    traction: float = uf.number(10000, "N", 100, 2e5, "that two columns hold together", role="requirement")
    fan_gap: float = uf.number(300, "mm", 10, 5000, "from the car to the room that is kept for the fan")
    fan_width: float = uf.number(1300, "mm", 200, 5000, "of the room that is kept for the fan")
    eye_overhang: float = uf.number(150, "mm", 0, 1000, "from the car to where the chains meet")
    rail_spacing: float = uf.number(3030, "mm", 600, 12000, "from one column's axis to the other's")
    eye_offset: float = uf.number(0, "mm", -1500, 1500, "of the towing eye from the car's middle")
    height: float = uf.number(730, "mm", 120, 2000, "of the highest towing eye above the floor")


class Requirement(uf.Table, role="requirement", asked=("stress", "deflection")):
    """What the column must do."""

    stress: float = criterion(160, "MPa", 10, 2000, "highest allowed, away from welds and washers")
    deflection: float = criterion(1.8, "mm", 0.01, 100, "highest allowed at the top")
    bolt_safety: float = criterion(1.5, "", 1, 10, "on the bolts' proof strength")
    slip_safety: float = criterion(1.5, "", 1, 10, "against sliding on the floor")
    cycles: float = criterion(10000, "", 1, 1e9, "life wanted, in pulls from nothing to the full traction")


class Column(uf.Table, role="choice"):
    """What stands on the base."""

    variant: str = uf.choice(
        "cross",
        tuple(VARIANTS),
        "a tube with nothing, ribs or an inner cross; or two angles",
        tries=("ribbed", "cross"),
    )
    size: float = uf.number(0, "mm", 0, 400, f"the tube's diameter, or an angle's leg{_OWN}", tries=(0, *_TUBES))
    wall: float = uf.number(0, "mm", 0, 50, f"of the tube or the angles{_OWN}", tries=(0, *_WALLS))
    plate: float = uf.number(0, "mm", 0, 25, f"thickness of the cross, the ribs, or the angles' cap{_OWN}", tries=())
    throat: float = uf.number(0, "mm", 0, 20, f"of the welds at its foot{_OWN}", tries=(0, 5, 6, 7, 8, 10, 12))
    ring_diameter: float = uf.number(139.7, "mm", 50, 450, "of the plain variant's ring", tries=())
    ring_height: float = uf.number(40, "mm", 10, 200, "of the plain variant's ring", tries=())
    material: str = uf.material_name("S355", "also of the base", tries=())


class Base(uf.Table, role="choice"):
    """The base plate, which stands on two rails."""

    length: float = uf.number(500, "mm", 200, 1500, "along the rails", tries=())
    width: float = uf.number(254, "mm", 120, 1000, "across the rails", tries=())
    thickness: float = uf.number(0, "mm", 0, 100, f"of the plate{_OWN}", tries=(0, 30, 35, 40, 45, 50, 60))
    bolt_span: float = uf.number(400, "mm", 100, 1450, "between the corner bolts, along the rails", tries=(360, 400))
    row_spacing: float = uf.number(200, "mm", 80, 950, "between the two rails' slots", role="fact")


class Bolts(uf.Table, role="choice"):
    """The screws that hold the base down, into T-slot nuts."""

    thread: str = uf.choice("M20", ("M16", "M20", "M24"), "for slots of 18, 22 and 28 mm", role="fact")
    quantity: str = uf.choice("auto", ("auto", "4", "8"), "auto takes the variant's")
    grade: str = uf.choice("10.9", ("8.8", "10.9", "12.9"), "property class", tries=("8.8", "10.9"))
    preload: float = uf.number(
        0, "N", 0, 5e5, "the most that the torque gives; 0 takes what the joint needs", tries=(0,)
    )
    scatter: float = criterion(1.7, "", 1, 4, "greatest over least preload; 1.7 suits a torque wrench")
    thread_friction: float = uf.number(
        0.12, "", 0.04, 0.4, "in the thread and under the head; 0.12 is lightly oiled", role="fact"
    )
    tilting_edge: TiltingEdge = uf.choice(
        "quarter", ("edge", "quarter"), "the base tilts about it, or a quarter in", role="requirement"
    )


class Floor(uf.Table, role="fact"):
    """The rails and the floor, which are flush."""

    friction: float = criterion(0.17, "", 0.02, 0.8, "under the base", role="fact")
    lip: float = uf.number(20, "mm", 8, 80, "thickness of a rail over its slot nuts")
    bedding: float = uf.number(4000, "N/mm³", 10, 1e5, "pressure for each mm that it is pressed in; 50 mm of steel")


class Collar(uf.Table, role="choice"):
    """The collar and its swivelling eye."""

    lowest: float = uf.number(250, "mm", 100, 2000, "height of the eye that is wanted at the least", role="requirement")
    pitch: float = uf.number(
        40, "mm", 20, 500, "of the index holes, which go down from load.height", role="requirement"
    )
    swing: float = uf.number(60, "deg", 5, 85, "of the eye each way; no chain is laid steeper", role="requirement")
    wall: float = uf.number(17, "mm", 12, 40, "of the body, which its screws pass through", tries=(17, 20))
    eye_thickness: float = uf.number(20, "mm", 8, 60, "of the eye", tries="16:40:2")
    eye_rim: float = uf.number(14, "mm", 5, 60, "of the eye's ring", tries="10:30:2")
    hook_hole: float = uf.number(26, "mm", 10, 80, "for the chain's hook", role="fact")
    material: str = uf.material_name("S355", "of body and eye, and of the small turned parts", tries=())
    handle_material: str = uf.material_name("6082-T6", "of the handle and the eye's holder", tries=())


class Chain(uf.Table, role="fact"):
    """The chains, which are not supplied."""

    capacity: float = criterion(24500, "N", 100, 1e6, "rated lashing capacity, with its hooks", role="fact")
    width: float = uf.number(22, "mm", 2, 100, "over a link")
    slope: float = uf.number(5, "deg", 0.1, 45, "the most that a chain is off level", role="requirement")
    fan_margin: float = uf.number(
        20, "mm", 0, 90, "by which the fan stays inside the room that is kept for it", role="requirement"
    )


class Skids(uf.Table, role="choice"):
    """Sprung plastic skids, on which the loose column is pushed about."""

    fitted: bool = uf.switch(True, "four, in pockets under the base", tries=())
    lift: float = uf.number(1.2, "mm", 0.2, 1.8, "of the loose base off the floor", tries=())


class RestraintColumn(uf.HardwareParameters):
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
        column = self.column
        own = VARIANTS[column.variant]
        count = self.bolts.quantity
        return Sizes(
            size=column.size or own.size,
            wall=column.wall or own.wall,
            plate=column.plate or own.plate,
            throat=column.throat or own.throat,
            base=self.base.thickness or own.base,
            bolts=own.bolts if count == "auto" else int(count),
        )


class OriginalColumn(RestraintColumn):
    column: Column = Column(variant="plain")
    base: Base = Base(width=250, bolt_span=440)
    bolts: Bolts = Bolts(grade="8.8")
    skids: Skids = Skids(fitted=False)
