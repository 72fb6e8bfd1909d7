"""The barrier's design file. A key without a value follows from the vehicle and the test forces."""

import math
from typing import Any

import underframe as uf
from underframe.assemblies.underrun_barrier import tries
from underframe.provisional import Material, bolts, criterion, r58

EYE_KEYS = tuple(
    f"keep_out.{key}" for key in ("eye", "eye_radius", "tow_bar_length", "tow_bar_down", "tow_bar_up", "tow_bar_side")
)
_THREADS = ("M10", "M12", "M14", "M16", "M20")
_STEELS = ("S690",)
_SHIPPED_DEPARTURE_ANGLE = 33.0
_MOST_THROAT = 8  # mm, in three passes


class Regulation(r58.Regulation):
    __doc__ = r58.Regulation.__doc__

    handling_force: float | None = criterion(None, "N", 10, 5000, "most to fold the barrier")


class Vehicle(r58.Vehicle):
    __doc__ = r58.Vehicle.__doc__

    departure_angle: float | None = criterion(
        None, "deg", 1, 60, "to keep with the barrier raised; left out on your own vehicle, it is a result"
    )


class Frame(r58.Frame):
    __doc__ = r58.Frame.__doc__

    maker: str = uf.text("", "whose rules for drilling hold; left out, the general ones")


class KeepOut(uf.Table, role="requirement", asked=("recovery_eyes",)):
    """Room round two recovery eyes, and for a tow bar on them, in the working position (ČOS 251001)."""

    recovery_eyes: bool | None = uf.switch(None, "left out, your own vehicle has none", role="fact")
    eye: tuple[float, float, float] = uf.triple(
        "mm",
        5000,
        "centre of the left eye: forward of the rear, left of the middle, and up",
        (0, 120, 1100),
        role="fact",
    )
    eye_radius: float = criterion(400, "mm", 10, 1500, "to leave free round each")
    tow_bar_length: float = uf.number(1500, "mm", 100, 5000, "backwards from the eyes", role="fact")
    tow_bar_down: float = uf.number(60, "deg", 1, 85, "of its swing")
    tow_bar_up: float = uf.number(60, "deg", 1, 85, "of its swing")
    tow_bar_side: float = uf.number(45, "deg", 0, 90, "of its swing, each way")


class CrossMember(uf.Table, role="choice", asked=()):
    """A rectangular hollow section with capped ends."""

    section: str = uf.text("SHS 120x5", "height first", tries=r58.likely_sections)
    material: str = uf.material_name("S690", tries=_STEELS)
    setback: float = uf.number(
        290, "mm", 0, 1000, "from the vehicle's rearmost point to its rear face", tries=tries.setbacks
    )
    ground_clearance: float | None = uf.number(
        None,
        "mm",
        100,
        1000,
        "left out, just under the limit, or lower if it must be to swing",
        tries=(),
    )
    narrower: float = uf.number(95, "mm", -200, 400, "than the tyres, on each side", tries=(95,))
    cap_thickness: float = uf.number(3, "mm", 2, 10, "of the end caps", tries=())
    cap_radius: float = uf.number(2.5, "mm", 0, 9, "on their outer edge", tries=())


class Arms(uf.Table, role="choice", asked=()):
    """Two laser-cut plates."""

    thickness: float = uf.number(16, "mm", 5, 30, "of each", tries=tries.plates(16, 18))
    material: str = uf.material_name("S690", tries=_STEELS)
    drop: float | None = uf.number(None, "mm", 150, 1500, "from the pivot down to the cross-member's middle")
    reach: float | None = uf.number(
        None, "mm", 50, 800, "from the pivot back to the cross-member's rear face", tries=()
    )
    depth: float | None = uf.number(None, "mm", 50, 500, "at the stop", tries=())
    eye_radius: float | None = uf.number(None, "mm", 20, 150, "round the pivot")
    eye: float = uf.number(1.8, "", 1.2, 3, "that radius if it is left out, over the pivot's hole", tries=(1.8, 2.0))
    swing: float | None = uf.number(None, "deg", 20, 120, "left out, what gives the departure angle and stays clear")
    throat: float | None = uf.number(None, "mm", 3, 12, "of the welds to the cross-member", tries=())


class Gussets(uf.Table, role="choice", asked=()):
    """Four, bent to a U, between the arms and the top of the cross-member."""

    length: float = uf.number(0, "mm", 0, 600, "along the cross-member; 0 is no gussets", tries=(0,))
    height: float = uf.number(120, "mm", 50, 400, "up the arm", tries=())
    thickness: float = uf.number(3, "mm", 2, 8, "of each", tries=())
    material: str = uf.material_name("S355", tries=())

    @property
    def fitted_height(self) -> float:
        return self.height if self.length else 0.0


class Pin(uf.Table, role="choice", asked=()):
    """The pivot pins. The lock pins are of the same steel."""

    diameter: float = uf.number(36, "mm", 12, 80, "of the shank", tries=tries.scaled(36, 40))
    material: str = uf.material_name("51CrV4", tries=())
    safety: float = criterion(1.5, "", 1, 5, "against yield")
    friction: float = uf.number(0.05, "", 0, 0.5, "in the pivot", role="fact")


class Lock(uf.Table, role="choice", asked=()):
    """One pin a side holds both positions."""

    diameter: float = uf.number(32, "mm", 10, 60, "of the shank", tries=tries.scaled(26, 32))
    radius: float | None = uf.number(None, "mm", 40, 400, "from the pivot")


class Stop(uf.Table, role="choice", asked=()):
    """The face that the arm bears on in the working position."""

    lever: float | None = uf.number(None, "mm", 40, 600, "from the pivot to its line of force", tries=())
    offset: float | None = uf.number(None, "mm", 20, 300, "ahead of the pivot, along that line")
    angle: float = uf.number(0, "deg", -20, 20, "by which that line rises going forward", tries=())
    length: float | None = uf.number(None, "mm", 15, 200, "of the face")
    reserve: float = uf.number(1.75, "", 1, 3, "over yield, where that length is left out", tries=(1.75,))


class Bracket(uf.Table, role="choice", asked=()):
    """Two cheeks with the stop between them."""

    thickness: float = uf.number(
        10, "mm", 5, 25, "of each cheek, and of the shear blocks", tries=tries.plates(8, 10, 12)
    )
    material: str = uf.material_name("S690", tries=_STEELS)
    throat: float | None = uf.number(None, "mm", 3, 12, "of the welds round the stop")
    rim: float | None = uf.number(None, "mm", 10, 100, "round the shear blocks")
    toe: float = uf.number(
        140, "mm", 0, 250, "by which the stop runs on ahead, to ease the bolts", tries=tries.scaled(140, 170, 210)
    )

    @property
    def weld_throat(self) -> float:
        """As given, or as strong in shear as the cheek under it."""
        return self.throat or min(math.floor(self.thickness - 1), _MOST_THROAT)


class ShearBlocks(uf.Table, role="choice", asked=()):
    """Two rings a side, welded to the rail inside their holes. They carry the bracket's load in place of the bolts."""

    material: str = uf.material_name("S690", tries=_STEELS)
    throat: float | None = uf.number(None, "mm", 3, 15, "left out, the most that the block's thickness takes")
    weld_length: float | None = uf.number(None, "mm", 60, 800, "round each hole")
    reserve: float = uf.number(1.7, "", 1, 3, "over their force, where weld and rim are left out", tries=(1.7,))


class Bolts(uf.Table, role="choice", asked=()):
    """Three a side, which hold the bracket against the rail."""

    thread: str = uf.choice("M14", _THREADS, "size", tries=("M12", "M14"))
    grade: str = uf.choice("10.9", ("8.8", "10.9", "12.9"), "property class", tries=("10.9",))
    torque: float | None = uf.number(None, "N·m", 1, 2000, "left out, what uses 85 % of the proof strength")
    thread_friction: float = uf.number(0.12, "", 0.04, 0.3, "on the flanks", role="fact")
    head_friction: float = uf.number(0.12, "", 0.04, 0.3, "under the head", role="fact")
    friction_diameter: float | None = uf.number(None, "mm", 10, 60, "at which that acts", role="fact")

    @property
    def friction(self) -> bolts.Friction:
        return bolts.Friction(self.thread_friction, self.head_friction, self.friction_diameter)


class Worked(uf.Table, role="requirement", asked=()):
    """The hand calculation that the report works through. No check depends on these."""

    force: float | None = uf.number(
        None, "N", 100, 5e5, "in one arm's plane; left out, the most that the test puts there"
    )
    block_force: float | None = uf.number(None, "N", 100, 2e6, "on a shear block; left out, by equilibrium")
    friction_thread: str = uf.choice("M20", _THREADS, "of the bolts that would hold that force by friction alone")
    friction_torque: float = uf.number(300, "N·m", 1, 2000, "on those bolts")
    slip_factor: float = uf.number(0.15, "", 0.05, 0.6, "between bracket and rail")


class UnderrunBarrier(r58.Keys):
    regulation: Regulation = Regulation()
    vehicle: Vehicle = Vehicle()
    frame: Frame = Frame()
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

    def welded_steel(self, table: str) -> Material:
        steel = self.material(f"{table}.material").in_form("flat")
        message = f"{table}.material is {steel.name}, which the weld checks do not cover. Use a structural steel."
        uf.require(steel.is_weldable, message)
        return steel

    def is_own_vehicle(self, format: int) -> bool:
        """Format 1 meant the shipped vehicle's equipment and sizes by what it left out, and keeps that meaning."""
        return format > 1 and super().is_own_vehicle(format)

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        """Your own vehicle has recovery eyes only if you mention them, and no departure angle to keep."""
        assumed = super()._completed(given, format)
        is_own = self.is_own_vehicle(format)
        room = self.keep_out
        if is_own and room.recovery_eyes and "keep_out.eye" not in given:
            height, depth = (assumed.get(key, self.value(key)) for key in ("frame.height", "frame.depth"))
            assumed["keep_out.eye"] = (*room.eye[:2], height + depth / 2)
        if room.recovery_eyes is None:
            assumed["keep_out.recovery_eyes"] = not is_own or room.model_dump() != KeepOut().model_dump()
        allows_it = self.own_departure_angle >= _SHIPPED_DEPARTURE_ANGLE
        if self.vehicle.departure_angle is None and not is_own and allows_it:
            assumed["vehicle.departure_angle"] = _SHIPPED_DEPARTURE_ANGLE
        return assumed
