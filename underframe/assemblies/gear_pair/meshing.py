"""The proof that the generated teeth mesh."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading
from underframe.model.findings.sketch import Label, Mark, Sketch, Spot, Stroke
from underframe.model.findings.working import Quantity, at_least, at_most, in_degrees, worked
from underframe.model.geometry.placement import Array
from underframe.model.parts.gear_profile import all_round, arc, form_diameter, gaps, wheel_turn
from underframe.standards.gears import Pair, Teeth

_POSITIONS = 24  # in one tooth cycle
_LEAST_CONTACT_RATIO = 1.1
_LEAST_TIP = 0.2  # modules, under which a hardened tip chips
_KEPT_BACKLASH = 0.8  # of what conjugate flanks leave. A tip that dips into a fillet takes more
_FLANK_POINTS = 6  # in the sketch
_CIRCLE_POINTS = 90


def findings(pair: Pair, *, width: float, backlash: float) -> Iterator[Finding]:
    yield Heading("Meshing", "On the generated teeth, with their backlash and their true root fillets.")
    yield _sketch(pair)
    yield from _gap(pair, backlash)
    yield from _contact_ratio(pair, width)
    for name, teeth in (("pinion", pair.pinion), ("wheel", pair.wheel)):
        yield _tip(name, teeth)
        yield _undercut(name, teeth)


def _gap(pair: Pair, backlash: float) -> Iterator[Finding]:
    pinion = pair.pinion
    conjugate_gap = backlash / 2 * math.cos(pinion.pressure_angle) / math.cos(pinion.base_helix)
    least = _KEPT_BACKLASH * conjugate_gap
    found = gaps(pair, _POSITIONS)

    turns = np.linspace(0, 360 / pinion.count, _POSITIONS, endpoint=False).tolist()
    curves = [
        Curve("gap", turns, found.tolist()),
        Curve("least allowed", (0, turns[-1]), (least, least), style="dashed"),
    ]
    yield Chart("Gap through one tooth cycle", x_label="turn of the pinion, °", y_label="mm", curves=curves)
    yield at_least(
        "mesh.gap",
        "Least gap between the teeth",
        Quantity("gap", found.min(), "mm"),
        limit=least,
        formula=f"least distance between the two sections ≥ {_KEPT_BACKLASH:g}·j/2·cos αn/cos βb",
        given=[Quantity("j", backlash, "mm"), Quantity("positions", _POSITIONS)],
        remark="The backlash is shared evenly between both flanks. A smaller gap means a tip in its mate's fillet",
    )


def _contact_ratio(pair: Pair, width: float) -> Iterator[Finding]:
    pinion = pair.pinion
    base_pitch = Quantity("pbt", math.pi * pinion.base_diameter / pinion.count, "mm")
    transverse = Quantity("εα", pair.contact_ratio((form_diameter(pinion), form_diameter(pair.wheel))))
    yield worked(
        "mesh.transverse_ratio",
        "Transverse contact ratio",
        transverse,
        formula="εα = gα/pbt",
        given=[Quantity("gα", transverse.value * base_pitch.value, "mm"), base_pitch],
    )

    overlap = Quantity("εβ", pair.overlap_ratio(width))
    yield worked(
        "mesh.overlap_ratio",
        "Overlap ratio",
        overlap,
        formula="εβ = b·sin β/(π·mn)",
        given=[Quantity("b", width, "mm"), in_degrees("β", abs(pinion.helix)), Quantity("mn", pinion.module, "mm")],
    )

    # Overlap hands the load on, but cannot make up for profiles that never touch.
    total = transverse.value + overlap.value if transverse.value > 0 else transverse.value
    yield at_least(
        "mesh.contact_ratio",
        "Contact ratio",
        Quantity("εγ", total),
        limit=_LEAST_CONTACT_RATIO,
        formula="εγ = εα + εβ",
        given=[transverse, overlap],
    )


def _tip(name: str, teeth: Teeth) -> Check:
    return at_least(
        f"{name}.tip",
        f"Thickness of the {name}'s tips",
        Quantity("san", teeth.tip_thickness, "mm"),
        limit=_LEAST_TIP * teeth.module,
        formula=f"san ≥ {_LEAST_TIP:g}·mn",
        given=[Quantity("mn", teeth.module, "mm")],
    )


def _undercut(name: str, teeth: Teeth) -> Check:
    deepest = teeth.diameter / 2 * math.sin(teeth.transverse_angle) ** 2
    depth = deepest + (teeth.least_shift - teeth.cutting_shift) * teeth.module
    return at_most(
        f"{name}.undercut",
        f"Undercut of the {name}",
        Quantity("depth", max(depth, 0), "mm"),
        limit=deepest,
        formula="depth of the tool's straight flank below the reference circle ≤ d/2·sin²αt",
        given=[Quantity("d", teeth.diameter, "mm"), Quantity("x", teeth.shift), Quantity("least x", teeth.least_shift)],
    )


def _sketch(pair: Pair) -> Sketch:
    """Its points are complex numbers, as the profiles' are."""
    pinion = _gear_marks("pinion", pair.pinion, centre=0.0, turn=0.0)
    wheel = _gear_marks("wheel", pair.wheel, centre=pair.centre_distance, turn=wheel_turn(pair))

    on_the_base_circle = cmath.rect(pair.pinion.base_diameter / 2, pair.working_angle)
    along_its_tangent = cmath.rect(pair.line_of_action, pair.working_angle - math.pi / 2)
    line_of_action = Stroke(_spots(np.array([on_the_base_circle, on_the_base_circle + along_its_tangent])))
    return Sketch("The middle section, with the base circles and the line of action", [*pinion, *wheel, line_of_action])


def _gear_marks(name: str, teeth: Teeth, *, centre: float, turn: float) -> list[Mark]:
    outline = np.concatenate([curve[:-1] for curve in all_round(teeth, _FLANK_POINTS)])
    base_circle = arc(teeth.base_diameter / 2, 0, math.tau, points=_CIRCLE_POINTS)
    return [
        Stroke(_spots(centre + outline * cmath.rect(1, turn)), "filled"),
        Label((centre, 0), name),
        Stroke(_spots(centre + base_circle), "thin"),
    ]


def _spots(points: Array) -> list[Spot]:
    return list(zip(points.real.tolist(), points.imag.tolist(), strict=True))
