"""Checks that arms, supports and brackets share: a plate as a cantilever, and a group of welds."""

from collections.abc import Sequence

import numpy as np

from underframe.assemblies.anti_roll_bar.loads import Loads
from underframe.model.findings.records import Check, Method
from underframe.model.geometry.placement import Array, Point
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weld, Weldment
from underframe.strength.beams.plates import Sections
from underframe.strength.machine_elements.welds import steel_of, throat_strength, throat_stress, weakest_steel


def plate_stress(cuts: Sections, load_at: float, force: Array) -> Array:
    """[case, cut]: stress at the corners. `force` is [case, 3]: along the plate, across it, and in its plane."""
    along, across, in_plane = np.abs(force).T[:, :, None]
    return along / cuts.area + np.abs(load_at - cuts.at) * (across / cuts.flat_modulus + in_plane / cuts.modulus)


def plate_check(id: str, title: str, plate: Plate, cuts: Sections, load_at: float, force: Array, loads: Loads) -> Check:
    stress = plate_stress(cuts, load_at, force)
    case, cut = np.unravel_index(stress.argmax(), stress.shape)
    along, across, in_plane = np.abs(force[case])
    inputs = [
        ("N", along, "N"),
        ("F", in_plane, "N"),
        ("Fs", across, "N"),
        ("l", abs(load_at - cuts.at[cut]), "mm"),
        ("A", cuts.area[cut], "mm²"),
        ("W", cuts.modulus[cut], "mm³"),
        ("Ws", cuts.flat_modulus[cut], "mm³"),
    ]
    remark = loads.remark(int(case), f"The worst of {len(cuts.at)} sections of {plate.name}; Fs acts sideways. ")
    method = Method("σ = N/A + F·l/W + Fs·l/Ws ≤ Re", inputs, "First yield, EN 1993-1-1:2005, 6.2.1", remark)
    limit = plate.material.yield_strength(plate.ruling_size)
    return Check.at_most(id, title, value=stress.max(), limit=limit, unit="MPa", method=method).covering(plate.name)


def weld_names(weldment: Weldment, welds: Sequence[Weld]) -> list[str]:
    return [f"{weldment.name}/{weld.name}" for weld in welds]


def weakest_with(weldment: Weldment, welds: Sequence[Weld], axle: Turned | None) -> tuple[float, float]:
    """The tensile strength and βw that limit these welds, with the `axle` tube if they join one."""
    steels = [weakest_steel(weldment, welds)]
    if axle:
        outside, bore = axle.diameters_at(axle.length / 2)
        steels.append(steel_of(axle.material.in_form("flat"), (outside - bore) / 2))
    return min(steels, key=lambda steel: throat_strength(*steel))


def weld_check(
    id: str,
    title: str,
    weldment: Weldment,
    welds: Sequence[Weld],
    force: Array,
    point: Point,
    loads: Loads,
    axle: Turned | None = None,
) -> Check:
    """`force` is [case, 3] and acts at `point`, in the weldment's axes."""
    stress = throat_stress(welds, force, point)
    case = int(stress.argmax())
    tensile, factor = weakest_with(weldment, welds, axle)
    inputs = [
        *((f"F{axis}", value, "N") for axis, value in zip("xyz", force[case], strict=True)),
        ("a", min(weld.throat for weld in welds), "mm"),
        ("Σl", sum(weld.length for weld in welds), "mm"),
        ("fu", tensile, "MPa"),
        ("βw", factor, ""),
    ]
    formula = "τ = |F/Σ(a·l) + (I⁻¹·M) × r| ≤ fu/(√3·βw·1.25)"
    remark = loads.remark(case, f"Elastic weld group of {weldment.name}. ")
    method = Method(formula, inputs, "EN 1993-1-8:2005, 4.5.3.3", remark)
    check = Check.at_most(
        id, title, value=stress[case], limit=throat_strength(tensile, factor), unit="MPa", method=method
    )
    return check.covering(*weld_names(weldment, welds))
