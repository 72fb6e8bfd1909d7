"""The barrier's design file. A key without a value follows from the vehicle and the test forces."""

from typing import Any

from underframe.assemblies.underrun_barrier import assumptions
from underframe.model.geometry.placement import Point
from underframe.model.keys.parameters import Table, choice, criterion, material_name, number, switch, text, triple
from underframe.standards.bolts import GRADES
from underframe.underrun import tables, tries
from underframe.underrun.keys import BarrierKeys

_THREADS = ("M10", "M12", "M16", "M20")
_STEELS = ("S355", "S460", "S690")


class Regulation(tables.Regulation):
    __doc__ = tables.Regulation.__doc__

    handling_force: float | None = criterion(None, "N", 10, 5000, "most to fold the barrier")


class Vehicle(tables.Vehicle):
    __doc__ = tables.Vehicle.__doc__

    departure_angle: float | None = criterion(
        None, "deg", 1, 60, "to keep with the barrier raised; left out on your own vehicle, it is a result"
    )


class KeepOut(Table, role="requirement", asked=("recovery_eyes",)):
    """Room round two recovery eyes, and for a tow bar on them, in the working position (ČOS 251001)."""

    recovery_eyes: bool | None = switch(None, "left out, your own vehicle has none", role="fact")
    eye: Point = triple(
        "mm",
        5000,
        "centre of the left eye: forward of the rear, left of the middle, and up",
        (0, 120, 1100),
        role="fact",
    )
    eye_radius: float = criterion(400, "mm", 10, 1500, "to leave free round each")
    tow_bar_length: float = number(1500, "mm", 100, 5000, "backwards from the eyes", role="fact")
    tow_bar_down: float = number(60, "deg", 1, 85, "of its swing")
    tow_bar_up: float = number(60, "deg", 1, 85, "of its swing")
    tow_bar_side: float = number(45, "deg", 0, 90, "of its swing, each way")


class CrossMember(Table, role="choice", asked=()):
    """A rectangular hollow section with capped ends."""

    section: str = text("SHS 120x4", "height first", tries=tries.sections)
    material: str = material_name("S690", tries=_STEELS)
    setback: float = number(
        250, "mm", 0, 1000, "from the vehicle's rearmost point to its rear face", tries=tries.setbacks
    )
    ground_clearance: float | None = number(
        None,
        "mm",
        100,
        1000,
        "left out, just under the limit, or lower if it must be to swing",
        tries=tries.ground_clearances,
    )
    narrower: float = number(95, "mm", -200, 400, "than the tyres, on each side", tries=(95,))
    cap_thickness: float = number(3, "mm", 2, 10, "of the end caps", tries=())
    cap_radius: float = number(2.5, "mm", 0, 9, "on their outer edge", tries=())


class Arms(Table, role="choice", asked=()):
    """Two laser-cut plates."""

    thickness: float = number(14, "mm", 5, 30, "of each", tries="5:25:stock")
    material: str = material_name("S690", tries=_STEELS)
    drop: float | None = number(None, "mm", 150, 1500, "from the pivot down to the cross-member's middle")
    reach: float | None = number(
        None, "mm", 50, 800, "from the pivot back to the cross-member's rear face", tries="75:450:25"
    )
    depth: float | None = number(None, "mm", 50, 500, "at the stop", tries="50:300:10")
    eye_radius: float | None = number(None, "mm", 20, 150, "round the pivot")
    swing: float | None = number(None, "deg", 20, 120, "left out, what gives the departure angle and stays clear")
    throat: float | None = number(None, "mm", 3, 12, "of the welds to the cross-member", tries="3:8:1")


class Gussets(Table, role="choice", asked=()):
    """Four, bent to a U, between the arms and the top of the cross-member."""

    length: float = number(0, "mm", 0, 600, "along the cross-member; 0 is no gussets", tries=(0,))
    height: float = number(120, "mm", 50, 400, "up the arm", tries=())
    thickness: float = number(3, "mm", 2, 8, "of each", tries=())
    material: str = material_name("S355", tries=())


class Pin(Table, role="choice", asked=()):
    """The pivot pins. The lock pins are of the same steel."""

    diameter: float = number(36, "mm", 12, 80, "of the shank", tries="12:60:2")
    material: str = material_name("51CrV4", tries=())
    safety: float = criterion(1.5, "", 1, 5, "against yield")
    friction: float = number(0.05, "", 0, 0.5, "in the pivot", role="fact")


class Lock(Table, role="choice", asked=()):
    """One pin a side holds both positions."""

    diameter: float = number(32, "mm", 10, 60, "of the shank", tries="10:50:2")
    radius: float | None = number(None, "mm", 40, 400, "from the pivot")


class Stop(Table, role="choice", asked=()):
    """The face that the arm bears on in the working position."""

    lever: float | None = number(None, "mm", 40, 600, "from the pivot to its line of force", tries="60:320:10")
    offset: float | None = number(None, "mm", 20, 300, "ahead of the pivot, along that line")
    angle: float = number(0, "deg", -20, 20, "by which that line rises going forward", tries=())
    length: float | None = number(None, "mm", 15, 200, "of the face")


class Bracket(Table, role="choice", asked=()):
    """Two cheeks with the stop between them."""

    thickness: float = number(8, "mm", 5, 25, "of each cheek, and of the shear blocks", tries="5:20:stock")
    material: str = material_name("S690", tries=_STEELS)
    throat: float | None = number(None, "mm", 3, 12, "of the welds round the stop")
    rim: float | None = number(None, "mm", 10, 100, "round the shear blocks")


class ShearBlocks(Table, role="choice", asked=()):
    """Two rings a side, welded to the rail inside their holes. They carry the bracket's load in place of the bolts."""

    material: str = material_name("S355", tries=_STEELS)
    throat: float | None = number(None, "mm", 3, 15, "left out, the most that the block's thickness takes")
    weld_length: float | None = number(None, "mm", 60, 800, "round each hole")


class Bolts(Table, role="choice", asked=()):
    """Three a side, which hold the bracket against the rail."""

    thread: str = choice("M16", _THREADS, "size")
    grade: str = choice("8.8", GRADES, "property class", tries=("8.8", "10.9"))
    torque: float | None = number(None, "N·m", 1, 2000, "left out, what uses 85 % of the proof strength")
    thread_friction: float = number(0.12, "", 0.04, 0.3, "on the flanks", role="fact")
    head_friction: float = number(0.12, "", 0.04, 0.3, "under the head", role="fact")
    friction_diameter: float | None = number(None, "mm", 10, 60, "at which that acts", role="fact")


class Worked(Table, role="requirement", asked=()):
    """The hand calculation that the report works through. No check depends on these."""

    force: float | None = number(None, "N", 100, 5e5, "in one arm's plane; left out, the most that the test puts there")
    block_force: float | None = number(None, "N", 100, 2e6, "on a shear block; left out, by equilibrium")
    friction_thread: str = choice("M20", _THREADS, "of the bolts that would hold that force by friction alone")
    friction_torque: float = number(300, "N·m", 1, 2000, "on those bolts")
    slip_factor: float = number(0.15, "", 0.05, 0.6, "between bracket and rail")


class UnderrunBarrier(BarrierKeys):
    regulation: Regulation = Regulation()
    vehicle: Vehicle = Vehicle()
    keep_out: KeepOut = KeepOut()
    cross_member: CrossMember = CrossMember()
    arms: Arms = Arms()
    gussets: Gussets = Gussets()
    pin: Pin = Pin()
    lock: Lock = Lock()
    stop: Stop = Stop()
    bracket: Bracket = Bracket()
    shear_blocks: ShearBlocks = ShearBlocks()
    bolts: Bolts = Bolts()
    worked: Worked = Worked()

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        return assumptions.completed(self, given, format)
