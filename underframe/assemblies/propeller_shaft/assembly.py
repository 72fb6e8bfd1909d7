"""The tube, along x, welded to the yokes of its two joints."""

from underframe.assemblies.given_steel import as_strong_as
from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.assemblies.propeller_shaft.torque import peak_torque
from underframe.joining.assembling import Assembling
from underframe.model.assembly import Assembly
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned
from underframe.standards.stock import section

_LEAST_SLENDERNESS = 5  # diameters; a shorter tube is no beam
_YOKE_IN_SIGHT = 0.25  # diameters
_BEHIND_THE_TUBE = ("tube.wall", "tube.diameter", "tube.material")


def assemble(p: PropellerShaft) -> Assembly:
    a = Assembling("propeller-shaft")
    part = _tube(p)
    tube = a.add(part.name, part)
    a.note("The yokes are not supplied. Press them in with their pins parallel, weld, and straighten.")
    a.note("Balance the whole shaft with its joints, statically and dynamically.")
    if not part.material.is_weldable:  # it fails tube.material, and no weld's check would mean anything
        return a.done()

    with p.blaming(*_BEHIND_THE_TUBE):
        yoke = _yoke(part)
        axle_yoke = a.given("axle-yoke", yoke, own="start", on=tube["start"])
        gearbox_yoke = a.given("gearbox-yoke", yoke, own="start", on=tube["end"])
        a.weld("axle-yoke", tube, axle_yoke, kind="butt")
        a.weld("gearbox-yoke", tube, gearbox_yoke, kind="butt")
        a.hold(axle_yoke)
        a.load("shock", gearbox_yoke["end"], moment=(p.tube.safety * peak_torque(p), 0, 0))
        return a.done()


def _tube(p: PropellerShaft) -> Tube:
    steel = p.material("tube.material")
    require(
        p.tube.length >= _LEAST_SLENDERNESS * p.tube.diameter,
        f"tube.length is under {_LEAST_SLENDERNESS} times tube.diameter, too short to be taken as a beam.",
    )
    with p.blaming(*_BEHIND_THE_TUBE):
        steel.yield_strength(p.tube.wall)  # refuses a wall that is beyond the material's table
        return Tube(
            name="propeller-tube",
            material=steel,
            section=section(f"CHS {p.tube.diameter:g}x{p.tube.wall:g}"),
            path=(ORIGIN, (p.tube.length, 0, 0)),
            notes=("Precision tube, straight within 0.5 in 1000. Face both ends square to the axis within 0.1.",),
        )


def _yoke(tube: Tube) -> Turned:
    """Only the collar that the tube is welded to. It is taken to be no softer than the tube, and twice as thick."""
    outside = tube.section.width
    bore = outside - 4 * tube.section.wall
    length = _YOKE_IN_SIGHT * outside
    return Turned(
        name="yoke",
        material=as_strong_as(tube),
        outside=(Step(length, outside),),
        bore=(Step(length, bore),) if bore > 0 else (),
    )
