"""The pair's sizes, and the proof that it meshes."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Listing, Method
from underframe.model.findings.sketch import Label, Sketch, Stroke
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import Array
from underframe.model.parts.gear_profile import all_round, arc, form_diameter, gaps, wheel_turn
from underframe.standards.gears import Pair, Teeth

_POSITIONS = 24
_LEAST_CONTACT_RATIO = 1.1
_LEAST_TIP = 0.2  # modules; under that a hardened tip chips
_KEPT_BACKLASH = 0.8  # of what conjugate flanks leave. A tip that dips into a fillet takes more


def findings(p: GearPair, pair: Pair) -> Iterator[Finding]:
    a = pair.pinion
    b = pair.wheel
    width = p.gear.width
    m = ("mn", a.module, "mm")
    beta = ("β", p.gear.helix_angle, "deg")
    alpha_t = math.degrees(a.transverse_angle)
    z1 = ("z1", a.count, "")
    z2 = ("z2", b.count, "")
    total = ("Σx", a.shift + b.shift, "")
    yield Heading("Geometry", "By ISO 21771, for the basic rack of ISO 53.")
    yield worked("gear.ratio", "Ratio", pair.ratio, "", formula="i = z2/z1", given=[z1, z2])
    yield worked(
        "pinion.diameter",
        "Pinion's reference diameter",
        a.diameter,
        "mm",
        formula="d1 = z1·mn/cos β",
        given=[z1, m, beta],
    )
    yield worked(
        "wheel.diameter",
        "Wheel's reference diameter",
        b.diameter,
        "mm",
        formula="d2 = z2·mn/cos β",
        given=[z2, m, beta],
    )
    split = "x1 gives equal specific sliding at both roots" if p.pinion.shift is None else "x1 is given"
    yield worked(
        "pinion.shift", "Pinion's profile shift", a.shift, "", formula=split, given=[total, ("i", pair.ratio, "")]
    )
    yield worked(
        "wheel.shift", "Wheel's profile shift", b.shift, "", formula="x2 = Σx − x1", given=[total, ("x1", a.shift, "")]
    )
    normal = ("αn", p.gear.pressure_angle, "deg")
    transverse = ("αt", alpha_t, "deg")
    yield worked(
        "gear.transverse_angle",
        "Transverse angle",
        alpha_t,
        "deg",
        formula="tan αt = tan αn/cos β",
        given=[normal, beta],
    )
    formula = "inv αw = inv αt + 2·tan αn·Σx/(z1 + z2)"
    working = math.degrees(pair.working_angle)
    yield worked(
        "gear.working_angle",
        "Working pressure angle",
        working,
        "deg",
        formula=formula,
        given=[transverse, normal, total, z1, z2],
    )
    given = (("d1", a.diameter, "mm"), ("d2", b.diameter, "mm"), transverse, ("αw", working, "deg"))
    formula = "aw = (d1 + d2)/2 · cos αt/cos αw"
    yield worked("gear.centre_distance", "Centre distance", pair.centre_distance, "mm", formula=formula, given=given)
    yield _sizes(pair)

    yield Heading("Meshing", "On the generated teeth, with their backlash and their true root fillets.")
    found = gaps(pair, _POSITIONS)
    yield _in_mesh(pair)
    turns = (np.arange(_POSITIONS) * 360 / a.count / _POSITIONS).tolist()
    conjugate = p.gear.backlash / 2 * math.cos(a.pressure_angle) / math.cos(a.base_helix)
    least = Curve("least allowed", (0, turns[-1]), (_KEPT_BACKLASH * conjugate,) * 2, "dashed")
    yield Chart(
        "Gap through one tooth cycle", "turn of the pinion, °", "mm", [Curve("gap", turns, found.tolist()), least]
    )
    method = Method(
        f"least distance between the two sections ≥ {_KEPT_BACKLASH:g}·j/2·cos αn/cos βb",
        [("j", p.gear.backlash, "mm"), ("positions", _POSITIONS, "")],
        remark="The backlash is shared evenly between both flanks. A smaller gap means a tip in its mate's fillet",
    )
    yield Check.at_least(
        "mesh.gap",
        "Least gap between the teeth",
        value=found.min(),
        limit=_KEPT_BACKLASH * conjugate,
        unit="mm",
        method=method,
    )
    transverse_ratio = pair.contact_ratio((form_diameter(a), form_diameter(b)))
    overlap = pair.overlap_ratio(width)
    pitch = math.pi * a.base_diameter / a.count
    path = (("gα", transverse_ratio * pitch, "mm"), ("pbt", pitch, "mm"))
    yield worked(
        "mesh.transverse_ratio", "Transverse contact ratio", transverse_ratio, "", formula="εα = gα/pbt", given=path
    )
    yield worked(
        "mesh.overlap_ratio",
        "Overlap ratio",
        overlap,
        "",
        formula="εβ = b·sin β/(π·mn)",
        given=[("b", width, "mm"), beta, m],
    )
    # Overlap hands the load on, but cannot make up for profiles that never touch.
    total_ratio = transverse_ratio + overlap * (transverse_ratio > 0)
    method = Method("εγ = εα + εβ", [("εα", transverse_ratio, ""), ("εβ", overlap, "")])
    yield Check.at_least(
        "mesh.contact_ratio", "Contact ratio", value=total_ratio, limit=_LEAST_CONTACT_RATIO, unit="", method=method
    )
    for name, teeth in (("pinion", a), ("wheel", b)):
        yield from _tooth_checks(name, teeth)


def _tooth_checks(name: str, teeth: Teeth) -> Iterator[Check]:
    m = teeth.module
    sine = math.sin(teeth.transverse_angle)
    method = Method(f"san ≥ {_LEAST_TIP:g}·mn", [("mn", m, "mm")])
    yield Check.at_least(
        f"{name}.tip",
        f"Thickness of the {name}'s tips",
        value=teeth.tip_thickness,
        limit=_LEAST_TIP * m,
        unit="mm",
        method=method,
    )
    deepest = teeth.diameter / 2 * sine**2
    reach = deepest + (teeth.least_shift - teeth.cutting_shift) * m
    inputs = [("d", teeth.diameter, "mm"), ("x", teeth.shift, ""), ("least x", teeth.least_shift, "")]
    method = Method("depth of the tool's straight flank below the reference circle ≤ d/2·sin²αt", inputs)
    yield Check.at_most(
        f"{name}.undercut", f"Undercut of the {name}", value=max(reach, 0), limit=deepest, unit="mm", method=method
    )


def _sizes(pair: Pair) -> Listing:
    both = (pair.pinion, pair.wheel)
    rows: list[tuple[str | float, ...]] = [
        ("Base diameter, db = d·cos αt", *(t.base_diameter for t in both)),
        ("Tip diameter, da = d + 2·mn·(1 + x − k)", *(t.tip_diameter for t in both)),
        ("Shortening of the tips k, in modules", *(t.shortening for t in both)),
        ("Shift with the backlash, xE = x − j/(4·mn·tan αn)", *(t.cutting_shift for t in both)),
        ("Root diameter, df = d − 2·mn·(1.25 − xE)", *(t.root_diameter for t in both)),
        ("Diameter at which the involute starts", *map(form_diameter, both)),
    ]
    return Listing("Sizes in mm", ("", "Pinion", "Wheel"), rows)


def _in_mesh(pair: Pair) -> Sketch:
    def spots(points: Array) -> list[tuple[float, float]]:
        return list(zip(points.real.tolist(), points.imag.tolist(), strict=True))

    marks: list[Stroke | Label] = []
    places = (("pinion", pair.pinion, 0.0, 0.0), ("wheel", pair.wheel, pair.centre_distance, wheel_turn(pair)))
    for name, teeth, centre, turn in places:
        outline = np.concatenate([curve[:-1] for curve in all_round(teeth, 6)])
        marks += [Stroke(spots(centre + outline * np.exp(1j * turn)), "filled"), Label((centre, 0), name)]
        marks.append(Stroke(spots(centre + arc(teeth.base_diameter / 2, 0, math.tau, 90)), "thin"))
    touch = pair.pinion.base_diameter / 2 * np.exp(1j * pair.working_angle)
    line = np.array([touch, touch - 1j * touch / abs(touch) * pair.line_of_action])
    return Sketch("The middle section, with the base circles and the line of action", [*marks, Stroke(spots(line))])
