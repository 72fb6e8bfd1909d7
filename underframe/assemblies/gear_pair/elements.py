"""The stress in a root fillet by finite elements, on three of the generated teeth, beside DIN 3990's."""

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from underframe.assemblies.gear_pair.assembly import pinion_torque
from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import ORIGIN, X, as_point, unit
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.gear import Gear
from underframe.model.parts.gear_profile import arc, fillet, tooth, turned_by
from underframe.model.parts.part import Bought
from underframe.model.places.faces import Face
from underframe.standards.gears import Teeth
from underframe.strength.fe.agreement import agreeing
from underframe.strength.machine_elements.gears import root_of, tooth_forces

if TYPE_CHECKING:
    from cadquery import Shape

AGREEMENT = 0.1
_WHY = (
    "The notch factor is a curve fitted to spur teeth of 20°, and a helical tooth is taken as its virtual spur tooth."
)
_RIM = 3.0  # modules that are modelled under the roots
_WIDEST = 8.0  # modules that are modelled along the axis
_TANGENT = math.radians(30)
_FINE = 400  # points along the fillet


def _distinct(assembly: Assembly) -> list[Gear]:
    """Equal gears are each other's mirror image, and one model does for both."""
    pinion, wheel = (assembly.part(name, Gear) for name in ("pinion", "wheel"))
    alike = pinion.teeth.count == wheel.teeth.count and math.isclose(pinion.teeth.shift, wheel.teeth.shift)
    return [pinion] if alike else [pinion, wheel]


def _force(p: GearPair, assembly: Assembly) -> float:
    return tooth_forces(assembly.part("pinion", Gear).teeth, pinion_torque(p)).tangential


def analyses(p: GearPair, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    return (tooth_analysis(gear, _force(p, assembly)) for gear in _distinct(assembly))


def tooth_analysis(gear: Gear, force: float) -> fe.Analysis:
    """The tangential `force` acts along one tooth's tip edge, square to its flank.

    That tooth is cut off where the force's line crosses its middle, and the same force is spread over the cut.
    """
    t = gear.teeth
    width = min(gear.width, _WIDEST * t.module)
    base = t.base_diameter / 2
    tip = t.tip_diameter / 2
    torque = force * t.diameter / 2 * width / gear.width
    slant = math.acos(base / tip) - t.half_angle(tip)
    top = base / math.cos(slant)
    inner = max(t.root_diameter / 2 - _RIM * t.module, t.root_diameter / 6)
    land = 2 * top * t.half_angle(top) * width
    loads: list[fe.Load] = [
        fe.Torque("teeth.land", (torque, 0, 0), ORIGIN),
        fe.Pressure("teeth.land", torque / base * math.sin(slant) / land),
        fe.Force("teeth.land", (-t.twist * torque, 0, 0)),
    ]
    piece = Bought(
        name="teeth", material=gear.material, designation="", shape=lambda: _three_teeth(t, width, top, inner)
    )
    return fe.Analysis(
        name=gear.name,
        title=f"Three teeth of the {gear.name}, the middle one loaded along its tip",
        bodies=(fe.Body("teeth", piece),),
        supports=(fe.Fixed("teeth.rim"),),
        study=fe.Static([loads], {"root": _in_the_fillet(t, width / 2)}),
        size=1.5 * t.module,
        faces={"teeth.land": Face(ORIGIN, X, top), "teeth.rim": Face(ORIGIN, X, inner)},
        tolerance=0.025,
        curves=2.5,  # with 1.5 the fillet's facets can take a tenth off its peak, unseen by the refinement
    )


def _three_teeth(t: Teeth, width: float, top: float, inner: float) -> "Shape":
    from underframe.solids.gearing import screwed

    curves = [*turned_by(tooth(t), t, -1), *tooth(t, top), *turned_by(tooth(t), t, 1)[:-1]]
    reach = float(np.angle(curves[-1][-1]))
    rim = arc(inner, reach, -reach, 60)
    sides = [np.array([curves[-1][-1], rim[0]]), rim, np.array([rim[-1], curves[0][0]])]
    return screwed([*curves, *sides], width, t.twist)


def _in_the_fillet(t: Teeth, x: float) -> fe.StressAt:
    """On the stretched side, where the normal section slopes at 30°, and along that slope."""
    points = fillet(t, _FINE).conj()
    tangents = -np.gradient(points)
    slopes = np.arctan2(tangents.imag / np.hypot(1, t.twist * np.abs(points)), tangents.real)
    nearest = np.abs(slopes - _TANGENT).argmin()
    point = points[nearest]
    tangent = np.array([0, tangents[nearest].real, tangents[nearest].imag])
    helix = unit((1, -t.twist * point.imag, t.twist * point.real))
    return fe.StressAt(as_point((x, point.real, point.imag)), as_point(unit(tangent - (tangent @ helix) * helix)))


def peak_by_hand(gear: Gear, force: float) -> float:
    root = root_of(gear.teeth)
    return force * root.form_factor * root.notch_factor / (gear.width * gear.teeth.module)


def findings(p: GearPair, assembly: Assembly, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    force = _force(p, assembly)
    yield Heading(
        "The peak in the root fillet",
        "Elastic, with the whole force along one tooth's tip, and with the teeth as cut. "
        "It includes the notch, so it is not to be held against the nominal σFlim.",
    )
    for gear in _distinct(assembly):
        name = gear.name
        root = root_of(gear.teeth)
        hand = peak_by_hand(gear, force)
        title = f"Peak stress in the {name}'s fillet"
        given = [("Ft", force, "N"), ("YF", root.form_factor, ""), ("YS", root.notch_factor, "")]
        given += [("b", gear.width, "mm"), ("mn", gear.teeth.module, "mm")]
        yield worked(
            f"{name}.peak_stress", title, hand, "MPa", formula="σ = Ft·YF·YS/(b·mn), by DIN 3990-3", given=given
        )
        yield from agreeing(
            f"fe.{name}.peak_stress", title, outcomes[name], "root", unit="MPa", hand=hand, within=AGREEMENT, why=_WHY
        )
