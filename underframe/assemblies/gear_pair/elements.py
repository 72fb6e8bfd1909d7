"""The stress in a root fillet by finite elements, on three of the generated teeth, beside DIN 3990's."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.assemblies.gear_pair.teeth import pair_of, pinion_torque
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Finding, Heading, Value
from underframe.model.findings.working import Quantity, worked
from underframe.model.geometry.placement import ORIGIN, X, as_point, unit
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.gear import Gear
from underframe.model.parts.gear_profile import arc, fillet, tooth, turned_by
from underframe.model.parts.part import Bought
from underframe.model.places.faces import Face
from underframe.standards.gears import Teeth
from underframe.strength.fe.agreement import agreeing
from underframe.strength.machine_elements import gears

if TYPE_CHECKING:
    from cadquery import Shape

_AGREEMENT = 0.1
_WHY = (
    "The notch factor is a curve fitted to spur teeth of 20°, and a helical tooth is taken as its virtual spur tooth."
)
_MODELLED_RIM = 3.0  # modules under the roots
_MODELLED_WIDTH = 8.0  # modules along the axis, at most
_TANGENT = math.radians(30)
_FILLET_POINTS = 400
_RIM_POINTS = 60


def analyses(p: GearPair, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    force = gears.tooth_forces(pair_of(assembly).pinion, pinion_torque(p)).tangential
    for gear in _distinct(assembly):
        yield tooth_analysis(gear, force)


def findings(assembly: Assembly, force: float, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    """Under the tangential `force`."""
    yield Heading(
        "The peak in the root fillet",
        "Elastic, with the whole force along one tooth's tip, and with the teeth as cut. "
        "It includes the notch, so it is not to be held against the nominal σFlim.",
    )
    for gear in _distinct(assembly):
        by_hand = _peak_by_hand(gear, force)
        yield by_hand
        yield from agreeing(
            f"fe.{by_hand.id}",
            by_hand.title,
            outcomes[gear.name],
            name="root",
            unit="MPa",
            hand=by_hand.value,
            within=_AGREEMENT,
            why=_WHY,
        )


def tooth_analysis(gear: Gear, force: float) -> fe.Analysis:
    """The tangential `force` acts along one tooth's tip edge, square to its flank.

    That tooth is cut off where the force's line crosses its middle, and the same force is spread over the cut land.
    """
    teeth = gear.teeth
    width = min(gear.width, _MODELLED_WIDTH * teeth.module)
    base_radius = teeth.base_diameter / 2
    tip_radius = teeth.tip_diameter / 2
    root_radius = teeth.root_diameter / 2
    rim_radius = max(root_radius - _MODELLED_RIM * teeth.module, root_radius / 3)

    load_angle = math.acos(base_radius / tip_radius) - teeth.half_angle(tip_radius)
    land_radius = base_radius / math.cos(load_angle)
    land_area = 2 * land_radius * teeth.half_angle(land_radius) * width
    torque = force * teeth.diameter / 2 * width / gear.width
    radial_force = torque / base_radius * math.sin(load_angle)
    loads: list[fe.Load] = [
        fe.Torque("teeth.land", (torque, 0, 0), ORIGIN),
        fe.Pressure("teeth.land", radial_force / land_area),
        fe.Force("teeth.land", (-teeth.twist * torque, 0, 0)),
    ]

    shape = partial(_three_teeth, teeth, width=width, land_radius=land_radius, rim_radius=rim_radius)
    piece = Bought(name="teeth", material=gear.material, designation="", shape=shape)
    return fe.Analysis(
        name=gear.name,
        title=f"Three teeth of the {gear.name}, the middle one loaded along its tip",
        bodies=(fe.Body("teeth", piece),),
        supports=(fe.Fixed("teeth.rim"),),
        study=fe.Static([loads], {"root": _in_the_fillet(teeth, x=width / 2)}),
        size=1.5 * teeth.module,
        faces={"teeth.land": Face(ORIGIN, X, land_radius), "teeth.rim": Face(ORIGIN, X, rim_radius)},
        tolerance=0.025,
        curves=2.5,  # with 1.5 the fillet's facets can take a tenth off its peak, unseen by the refinement
    )


def _distinct(assembly: Assembly) -> list[Gear]:
    """Equal gears are each other's mirror image, and one model does for both."""
    pinion = assembly.part("pinion", Gear)
    wheel = assembly.part("wheel", Gear)
    are_alike = pinion.teeth.count == wheel.teeth.count and math.isclose(pinion.teeth.shift, wheel.teeth.shift)
    return [pinion] if are_alike else [pinion, wheel]


def _peak_by_hand(gear: Gear, force: float) -> Value:
    root = gears.root_of(gear.teeth)
    module = gear.teeth.module
    return worked(
        f"{gear.name}.peak_stress",
        f"Peak stress in the {gear.name}'s fillet",
        Quantity("σ", force * root.form_factor * root.notch_factor / (gear.width * module), "MPa"),
        formula="σ = Ft·YF·YS/(b·mn), by DIN 3990-3",
        given=[
            Quantity("Ft", force, "N"),
            Quantity("YF", root.form_factor),
            Quantity("YS", root.notch_factor),
            Quantity("b", gear.width, "mm"),
            Quantity("mn", module, "mm"),
        ],
    )


def _three_teeth(teeth: Teeth, *, width: float, land_radius: float, rim_radius: float) -> "Shape":
    from underframe.solids.gearing import screwed

    before = turned_by(tooth(teeth), teeth, -1)
    loaded = tooth(teeth, land_radius)
    after = turned_by(tooth(teeth), teeth, 1)[:-1]
    first_point = before[0][0]
    last_point = after[-1][-1]

    half_angle = float(np.angle(last_point))
    rim = arc(rim_radius, half_angle, -half_angle, points=_RIM_POINTS)
    down_to_the_rim = np.array([last_point, rim[0]])
    up_from_the_rim = np.array([rim[-1], first_point])
    return screwed([*before, *loaded, *after, down_to_the_rim, rim, up_from_the_rim], width, teeth.twist)


def _in_the_fillet(teeth: Teeth, x: float) -> fe.StressAt:
    """On the stretched side, where the normal section slopes at 30°, and along that slope."""
    points = fillet(teeth, _FILLET_POINTS).conj()
    tangents = -np.gradient(points)
    foreshortening = np.hypot(1, teeth.twist * np.abs(points))
    slopes = np.arctan2(tangents.imag / foreshortening, tangents.real)
    nearest = np.abs(slopes - _TANGENT).argmin()

    point = points[nearest]
    tangent = np.array([0, tangents[nearest].real, tangents[nearest].imag])
    helix = unit((1, -teeth.twist * point.imag, teeth.twist * point.real))
    in_the_normal_section = unit(tangent - (tangent @ helix) * helix)
    return fe.StressAt(as_point((x, point.real, point.imag)), as_point(in_the_normal_section))
