"""The barrier of Januška 2018. Its outlines and its vehicle are not published, and are chosen to suit its levers."""

from pydantic import Field

from underframe.assemblies.underrun_barrier import keys as shipped
from underframe.provisional import MaterialValues

_STEEL = "ČSN 12 020"
_PIN_STEEL = MaterialValues.model_validate({"yield": 800, "tensile": 1000})
_ON_THE_FLANKS = 0.0866  # the source's 0.1 takes no account of the flank angle: this gives the same torque with it


class PublishedBarrier(shipped.UnderrunBarrier):
    regulation: shipped.Regulation = shipped.Regulation(series="02")
    vehicle: shipped.Vehicle = shipped.Vehicle()
    keep_out: shipped.KeepOut = shipped.KeepOut()
    cross_member: shipped.CrossMember = shipped.CrossMember(
        section="RHS 100x80x4", material=_STEEL, setback=250, ground_clearance=490, narrower=50
    )
    # The load is 634 below and 270 behind the pivot, in axes turned by the stop's 6.13°.
    arms: shipped.Arms = shipped.Arms(
        thickness=12, material=_STEEL, drop=659.2, reach=200.8, depth=130, eye_radius=52, eye=1.6, swing=73
    )
    gussets: shipped.Gussets = shipped.Gussets(length=220, height=110, material=_STEEL)
    pin: shipped.Pin = shipped.Pin(diameter=42, material="50CrV4")
    lock: shipped.Lock = shipped.Lock(diameter=20, radius=74)
    stop: shipped.Stop = shipped.Stop(lever=68, offset=60.5, angle=6.13, length=50)
    bracket: shipped.Bracket = shipped.Bracket(thickness=10, material=_STEEL, throat=5, rim=20, toe=0)
    shear_blocks: shipped.ShearBlocks = shipped.ShearBlocks(material=_STEEL, throat=7.07, weld_length=230, reserve=1.15)
    bolts: shipped.Bolts = shipped.Bolts(
        thread="M16", grade="8.8", torque=140, thread_friction=_ON_THE_FLANKS, head_friction=0.1, friction_diameter=24
    )
    worked: shipped.Worked = shipped.Worked(force=50_000, block_force=54_400)
    materials: dict[str, MaterialValues] = Field(default={"50CrV4": _PIN_STEEL})
