"""What any design's materials and stresses are held to, without the kernel."""

import math
from collections.abc import Iterator, Sequence

from underframe.model.assembly import Assembly
from underframe.model.coverage import LOAD_UNITS, STRESS_UNITS
from underframe.model.findings.records import Caution, Check, Method, figure
from underframe.model.parts.weldment import Weldment
from underframe.standards.materials import Material, tabulated

_HARDENS_THROUGH = {"round": 50, "flat": 25}  # mm: the heads of the bar in Papež 2017, and half that for a flat
_RULE = "Structural, low-alloy and stainless steels, 5083 and 6082 are welded; each only to its own kind"


def hardening(assembly: Assembly) -> Iterator[Caution]:
    """54SiCr6 has one strength in the table, which a thick section does not reach."""
    spring_steel = tabulated("54SiCr6")
    for part in assembly.quantities():
        most = _HARDENS_THROUGH.get(part.form, math.inf)
        if part.material.yields is spring_steel.yields and part.ruling_size > most:
            yield Caution(
                f"{part.name} is {figure(part.ruling_size)} mm thick, and the strength of 54SiCr6 is known only to "
                f"{most} mm. Give your heat treater's figures under [materials.54SiCr6]."
            )


def weldability(assembly: Assembly) -> Iterator[Check | Caution]:
    weldments = [part for part in assembly.quantities() if isinstance(part, Weldment) and part.welds]
    if not weldments:
        return
    joints = [joint for weldment in weldments for joint in _joints(weldment)]
    faults = [f"{name} {fault}" for name, joined in joints if joined and (fault := joined[0].weld_fault(*joined[1:]))]
    method = Method("welds whose members cannot be fusion-welded for a structure", (), _RULE, "; ".join(faults))
    yield Check.at_most(
        "assembly.weldable", "Welds in unsuitable material", value=len(faults), limit=0, unit="", method=method
    )
    welded = {material.name: material for _, materials in joints for material in materials}
    for name, material in welded.items():
        if material.softened and (share := material.softened.proof) < 1:
            yield Caution(f"Beside a weld, {name} keeps {share:.0%} of the proof strength that is tabulated.")
        elif material.family == "other":
            yield Caution(f"{name} is your own material, and is taken on trust to be weldable without loss.")


def _joints(weldment: Weldment) -> Iterator[tuple[str, list[Material]]]:
    materials = {member.name: member.part.material for member in weldment.members}
    for weld in weldment.welds:
        yield f"{weldment.name}/{weld.name}", [materials[name] for name in weld.joins if name in materials]


def signed_stresses(checks: Sequence[Check]) -> Iterator[Caution]:
    """A compression that is entered with its sign is under any limit."""
    for check in (each for each in checks if each.unit in (*STRESS_UNITS, *LOAD_UNITS) and each.sense == "≤"):
        if check.value is not None and check.limit is not None and -check.value > check.limit > 0:
            yield Caution(
                f"{check.id} passes only by its sign: {figure(check.value)} {check.unit} is larger in size than the "
                f"limit of {figure(check.limit)}. If either sign is too much, judge its size."
            )
