"""The tube, along x."""

from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN
from underframe.model.parts.tube import Tube
from underframe.standards.stock import section
from underframe.strength.beams.whirling import equivalent_length

_LEAST_SLENDERNESS = 5  # diameters; a shorter tube is no beam


def assemble(p: PropellerShaft) -> Assembly:
    t = p.tube
    steel = p.material("tube.material")
    slender = t.length >= _LEAST_SLENDERNESS * t.diameter
    require(slender, f"tube.length is under {_LEAST_SLENDERNESS} times tube.diameter, too short to be taken as a beam.")
    with p.blaming("tube.wall", "tube.diameter", "tube.material"):
        steel.yield_strength(t.wall)
        tube = Tube(
            name="propeller-tube",
            material=steel,
            section=section(f"CHS {t.diameter:g}x{t.wall:g}"),
            path=(ORIGIN, (t.length, 0, 0)),
            notes=("Precision tube, straight within 0.5 in 1000. Face both ends square to the axis within 0.1.",),
        )
    notes = (
        "The yokes are not supplied. Press them in with their pins parallel, weld, and straighten.",
        "Balance the whole shaft with its joints, statically and dynamically.",
    )
    return Assembly("propeller-shaft", (Placed(tube.name, tube),), notes=notes)


def diameters(tube: Tube) -> tuple[float, float]:
    """Outside and bore."""
    return tube.section.width, tube.section.width - 2 * tube.section.wall


def tubular_length(p: PropellerShaft, tube: Tube) -> float:
    return tube.cut_length + 2 * p.joints.yoke_length


def reduced_length(p: PropellerShaft, tube: Tube) -> float:
    """Of a plain tube that stands for the whole shaft."""
    stub = equivalent_length(p.joints.stub_length, (p.joints.stub_diameter, 0), diameters(tube))
    return tubular_length(p, tube) + stub
