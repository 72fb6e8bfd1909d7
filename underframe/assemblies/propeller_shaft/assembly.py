"""The tube, along x."""

from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN
from underframe.model.parts.tube import Tube
from underframe.standards.stock import section

_LEAST_SLENDERNESS = 5  # diameters; a shorter tube is no beam


def assemble(p: PropellerShaft) -> Assembly:
    steel = p.material("tube.material")
    require(
        p.tube.length >= _LEAST_SLENDERNESS * p.tube.diameter,
        f"tube.length is under {_LEAST_SLENDERNESS} times tube.diameter, too short to be taken as a beam.",
    )
    with p.blaming("tube.wall", "tube.diameter", "tube.material"):
        steel.yield_strength(p.tube.wall)  # refuses a wall that is beyond the material's table
        tube = Tube(
            name="propeller-tube",
            material=steel,
            section=section(f"CHS {p.tube.diameter:g}x{p.tube.wall:g}"),
            path=(ORIGIN, (p.tube.length, 0, 0)),
            notes=("Precision tube, straight within 0.5 in 1000. Face both ends square to the axis within 0.1.",),
        )
    notes = (
        "The yokes are not supplied. Press them in with their pins parallel, weld, and straighten.",
        "Balance the whole shaft with its joints, statically and dynamically.",
    )
    return Assembly("propeller-shaft", (Placed(tube.name, tube),), notes=notes)
