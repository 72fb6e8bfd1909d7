"""The keys. A choice that is left out follows from the facts, in `sizes.py`."""

import underframe as uf
from underframe.provisional import axles, frames, r58


class Frame(r58.Frame, role="fact", asked=("width", "height", "depth", "flange", "thickness", "material")):
    """The rails at the axle: channels with their webs outwards, or I-sections. A barrier's table serves as it is."""

    width: float = uf.number(850, "mm", 500, 1600, "over the outsides of both rails")
    height: float = uf.number(800, "mm", 400, 2000, "of a rail's underside")
    depth: float = uf.number(270, "mm", 100, 600, "of a rail, from its underside to its top, without a subframe")
    material: str = uf.material_name("S500MC", "of the rails, from the chassis maker's guide")
    shape: str = uf.choice("U", ("U", "I"), "of a rail: U is a channel")
    web_thickness: float | None = uf.number(None, "mm", 3, 16, "of an I-section, if it is not that of the flanges")
    maker: str = uf.text("", "whose rules for drilling hold; left out, the general ones")
    holes: frames.RailHoles = frames.RailHoles()
    setback: float = uf.number(60, "mm", 0, 1500, "only for a barrier")
    held_at: float | None = uf.number(None, "mm", 300, 6000, "only for a barrier")
    cross_beam: float = uf.number(800, "mm", 300, 2500, "only for a barrier")
    free_from: float = uf.number(0, "mm", 0, 1000, "only for a barrier")


class Axle(uf.Table, role="fact", asked=("load", "height", "from_end", "housing", "differential", "bump", "droop")):
    """The rigid axle, at ride height. It has a flat seat for each clamp, or gets one from its maker."""

    load: float = uf.number(11_500, "kg", 500, 16_000, "on the road; it sets the roll stiffness if you give none")
    height: float | None = uf.number(None, "mm", 200, 900, "of its centre; left out, 280 mm under the rails")
    from_end: float = uf.number(1000, "mm", 300, 6000, "from the rails' rear ends forward to its centre")
    housing: float = uf.number(130, "mm", 50, 250, "the height and width of its beam")
    differential: float = uf.number(400, "mm", 0, 700, "the diameter of its bowl; 0 if there is none")
    bump: float = uf.number(80, "mm", 5, 200, "its travel upwards")
    droop: float = uf.number(80, "mm", 5, 200, "its travel downwards")
    roll_centre: float = uf.number(100, "mm", -200, 500, "above its centre; with leaf springs, about at their eyes")
    seat_offset: float | None = uf.number(
        None, "mm", 50, 600, "from its centre along the vehicle to the bar; left out, just clear of the bowl"
    )
    seat_drop: float | None = uf.number(
        None, "mm", -150, 400, "from its centre down to the seats' faces; left out, about at its underside"
    )
    seat_thickness: float = uf.number(25, "mm", 10, 60, "that the clamps' bolts go through")


class Requirement(uf.Table, role="requirement", asked=("roll_stiffness", "roll")):
    """What the bar is to do. The counts of rolls are our assumption for a lorry on roads."""

    roll_stiffness: float | None = uf.number(
        None, "N·m/deg", 20, 30_000, "the least that the bar adds; left out, it follows from bar.diameter or axle.load"
    )
    roll: float = uf.number(4, "deg", 1, 8, "the most that the axle rolls against the frame, each way")
    distance: float = uf.number(500_000, "km", 1000, 5e6, "to last")
    full_rolls: float = uf.number(1, "", 0, 1e4, "cycles to that roll, from side to side, in 1000 km")
    half_rolls: float = uf.number(50, "", 0, 1e5, "cycles to half of it, in 1000 km")
    quarter_rolls: float = uf.number(1000, "", 0, 1e6, "cycles to a quarter of it, in 1000 km")


class Bar(uf.Table, role="choice"):
    """The bar. Sizes are on its centre line."""

    diameter: float | None = uf.number(None, "mm", 12, 90, "left out, the least that gives the roll stiffness")
    bore: float = uf.number(0, "mm", 0, 70, "of a tube; 0 is solid", tries=())
    span: float | None = uf.number(
        None, "mm", 400, 1800, "between the centres of its eyes; left out, they are under the rails' webs"
    )
    arm_length: float | None = uf.number(
        None, "mm", 120, 800, "the lever: from its middle's axis to the line through both eyes"
    )
    splay: float = uf.number(0, "mm", -150, 250, "how much further out each eye is than its arm's corner", tries=())
    bush_spacing: float | None = uf.number(
        None, "mm", 200, 1600, "between the middles of its clamps; left out, next to the bends", tries=()
    )
    bend_radius: float | None = uf.number(None, "mm", 15, 300, "left out, 1.5 diameters, or 2.5 for a tube", tries=())
    position: str = uf.choice("behind", ("behind", "ahead"), "of the axle. Its arms point away from it", tries=())
    material: str = uf.material_name("52CrMoV4", "a spring steel; a tube is more easily had in 42CrMo4", tries=())
    shot_peened: bool = uf.switch(True, "after its heat treatment", tries=())


class Bushes(uf.Table, role="choice"):
    """All six are bought. The parts list has the ratings that they must have."""

    material: str = uf.choice("rubber", tuple(axles.ELASTOMERS), "polyurethane is stiffer, and bears more", tries=())
    shear_modulus: float | None = uf.number(None, "MPa", 0.3, 20, "of your maker's compound", role="fact")
    pressure: float | None = uf.number(None, "MPa", 1, 60, "the most that your maker allows", role="fact")
    link_thickness: float | None = uf.number(None, "mm", 4, 40, "of the rubber in the links' bushes", tries=())
    link_length: float | None = uf.number(None, "mm", 20, 150, "of that rubber, and so of the eyes", tries=())
    clamp_length: float | None = uf.number(None, "mm", 20, 150, "of the clamps and their bushes", tries=())


class Clamps(uf.Table, role="choice"):
    """Each is a milled cap with two bolts."""

    thread: str = uf.text("", "of its bolts", tries=())
    crown: float | None = uf.number(None, "mm", 5, 60, "its thickness over the bush")
    material: str = uf.material_name("S355", tries=())


class Links(uf.Table, role="choice"):
    """Each is a bent channel, with a bolt through a bush at each end."""

    thread: str = uf.text("", "of its bolts", tries=("M12", "M16", "M20", "M24"))
    thickness: float | None = uf.number(None, "mm", 3, 15, "of its plate", tries=(3, 4, 5, 6))
    material: str = uf.material_name("S355MC", tries=())


class Brackets(uf.Table, role="choice"):
    """Each is a plate that is bolted to a rail's web, with a sleeve for a bush welded into it."""

    thickness: float | None = uf.number(None, "mm", 4, 25, "of its plate", tries=(6, 8, 10, 12, 15))
    width: float | None = uf.number(None, "mm", 45, 500, "between its foremost and rearmost bolts")
    bolts: float | None = uf.number(None, "", 4, 16, "through the web", tries=())
    thread: str = uf.text("", "of those; left out, what suits the rail's holes", tries=())
    material: str = uf.material_name("S355", tries=())


class Keys(uf.HardwareParameters):
    frame: Frame = Frame()
    axle: Axle = Axle()
    requirement: Requirement = Requirement()
    bar: Bar = Bar()
    bushes: Bushes = Bushes()
    clamps: Clamps = Clamps()
    links: Links = Links()
    brackets: Brackets = Brackets()
