"""The column as a cantilever, and the welds at its foot."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

from underframe.assemblies.restraint_column.chains import Chain
from underframe.assemblies.restraint_column.limits import ROOT_CLASS, allowed_range, allowed_stress, least_yield
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import FLAT, Column, MilledTube, Shaft
from underframe.assemblies.restraint_column.published import BAJGAR
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Given, Heading, Method, Value
from underframe.model.geometry.contour import Point2
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import of_kind
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Weld
from underframe.strength.beams import posts
from underframe.strength.machine_elements.welds import throat_strength, throat_stress, weakest_steel

THROAT_LIMIT = "the lesser of fu/(√3·βw·1.25) and FAT·(2·10⁶/N)^⅓"
THROAT_SOURCE = "EN 1993-1-8:2005, 4.5.3.3, and the IIW's class for a fillet weld's root"
_RING_WELDS = ("tube", "ring")

# The most slender walls that reach their stress before they buckle.
_TUBE = 90.0
_OUTSTAND = 14.0

_REFERENCE_STRESS = 235.0  # MPa, at which those hold
_BUCKLING_SAFETY = 1.5


def findings(p: RestraintColumn, assembly: Assembly, chain: Chain) -> Iterator[Finding]:
    yield Heading(
        "Column and welds",
        "By hand the base is rigid, and the cross, the ribs and the weld under the tube's end carry nothing in the "
        "tube's checks. Levers count the base's thickness as column, which errs on the safe side.",
    )
    column = assembly.part("column", Column)
    height = assembly["eye"].point("hook")[2]
    checks = {check.id: check for check in strength(p, column, chain.pull, height)}
    for check in checks.values():
        yield Value(check.id, check.title, check.value or 0.0, check.unit)
        yield check
    yield _slenderness(column, checks["column.stress"].value or math.nan)
    name = next(iter(column.shafts))
    foot = _foot(column)
    lever = height - foot
    length = column.points["top"][2] - foot
    e = column.material.elastic_modulus
    deflection = _section(column.shafts[name]).deflection(chain.pull, lever, length, e) / len(column.shafts)
    method = Method("δ = F·h²·(3·l − h)/(6·E·I)", [("F", chain.force, "N"), ("h", lever, "mm"), ("l", length, "mm")])
    yield Value("column.deflection", "Bending at the top, on a rigid base", deflection, "mm", method=method)


def strength(p: RestraintColumn, column: Column, pull: Point2, height: float) -> Iterator[Check]:
    """Each in proportion to the pull."""
    force = math.hypot(*pull)
    shares = len(column.shafts)
    base = column.part("base", Milled).height
    lever = height + base - _foot(column)
    stress = max(_section(shaft).stress(pull, lever) for shaft in column.shafts.values()) / shares
    given: list[Given] = [("F", force, "N"), ("h", lever, "mm"), ("W", force * lever / stress, "mm³")]
    method = Method("σ = F·h/W ≤ requirement.stress and Re", given, "Beam theory")
    check = Check.at_most(
        "column.stress",
        "Bending stress at the foot",
        value=stress,
        limit=allowed_stress(p, column),
        unit="MPa",
        method=method,
    )
    yield check.covering(*(column.member(name).part.name for name in column.shafts))

    for weld in (weld for weld in column.welds if weld.name in _RING_WELDS):
        x, y, z = weld.runs[0][0]
        diameter = 2 * math.hypot(x, y)
        lever = height + base - z
        given = [("F", force, "N"), ("h", lever, "mm"), ("d", diameter, "mm"), ("a", weld.throat, "mm")]
        formula = f"σ = √((F·h/W/{posts.ACROSS})² + (F/A/{posts.ALONG})²) ≤ Re, on the ring from d to d + 2a"
        stress = posts.ring_weld_stress(diameter, weld.throat, force, lever)
        method = Method(formula, given, f"ČSN 05 0120, as in {BAJGAR}, 3.2", "Re is the weaker member's")
        title = f"Stress in the weld round the {weld.name}"
        check = Check.at_most(
            f"weld.{weld.name}_stress",
            title,
            value=stress,
            limit=least_yield(column, [weld]),
            unit="MPa",
            method=method,
        )
        yield check.covering(f"{column.name}/{weld.name}")

    # The rule is linear, so each shaft's share of the pull is the same share of the stress.
    groups = _groups(column)
    throats = [_throat(p, column, group, pull, height + base) for group in groups]
    welds = dict.fromkeys(f"{column.name}/{weld.name}" for group in groups for weld in group)
    yield max(throats, key=lambda check: check.severity).covering(*welds)


def _throat(p: RestraintColumn, column: Column, group: list[Weld], pull: Point2, height: float) -> Check:
    shares = len(column.shafts)
    stress = float(throat_stress(group, [(*pull, 0)], _over(group, column, height))[0]) / shares
    limit, strengths = throat_limit(p, column, group)
    given = [("F", math.hypot(*pull) / shares, "N"), ("a", group[0].throat, "mm"), *strengths]
    formula = f"τ = |F/Σ(a·l) + (I⁻¹·M) × r| ≤ {THROAT_LIMIT}"
    method = Method(formula, given, THROAT_SOURCE, f"Worst is the {group[0].name} weld")
    return Check.at_most(
        "weld.throat", "Throat stress in the welds at the foot", value=stress, limit=limit, unit="MPa", method=method
    )


def throat_limit(p: RestraintColumn, column: Column, welds: Sequence[Weld]) -> tuple[float, list[Given]]:
    """Against breaking at once and against a crack from the root, with the numbers of THROAT_LIMIT."""
    tensile, factor = weakest_steel(column, welds)
    cycles = p.requirement.cycles
    limit = min(throat_strength(tensile, factor), allowed_range(ROOT_CLASS, cycles))
    return limit, [("fu", tensile, "MPa"), ("βw", factor, ""), ("FAT", ROOT_CLASS, "MPa"), ("N", cycles, "")]


def _slenderness(column: Column, stress: float) -> Check:
    """Neither the beam nor the elements would show a wall that buckles."""
    shaft = column.member(next(iter(column.shafts))).part
    epsilon = math.sqrt(_REFERENCE_STRESS / (_BUCKLING_SAFETY * stress))
    if isinstance(shaft, MilledTube):
        formula = f"d/t ≤ {_TUBE:g}·ε²"
        ratio = shaft.diameter / (shaft.wall - FLAT)
        limit = _TUBE * epsilon**2
    else:
        angle = of_kind(shaft, Plate)
        left, _, right, _ = angle.outline.bounds
        formula = f"c/t ≤ {_OUTSTAND:g}·ε"
        ratio = (right - left) / 2 / angle.thickness
        limit = _OUTSTAND * epsilon
    given: list[Given] = [("σ", stress, "MPa"), ("k", _BUCKLING_SAFETY, "")]
    source = "Class 3 of EN 1993-1-1:2005, table 5.2 and 5.5.2"
    method = Method(f"{formula}, where ε = √({_REFERENCE_STRESS:g}/(k·σ))", given, source, "k is our own")
    return Check.at_most(
        "column.slenderness", "Slenderness of the wall", value=ratio, limit=limit, unit="", method=method
    )


@cache
def _section(shaft: Shaft) -> posts.PostSection:
    return posts.post_section(shaft.outline, shaft.hollow)


def _foot(column: Column) -> float:
    """The height at which the shafts are held."""
    return column.weld(next(iter(column.shafts))).runs[0][0][2]


def _groups(column: Column) -> list[list[Weld]]:
    """The welds that carry a shaft's whole load together."""
    ribs = [weld for weld in column.welds if weld.name.endswith("_base")]
    return [[weld, *ribs] for weld in column.welds if weld.name in (*column.shafts, *_RING_WELDS)]


def _over(group: list[Weld], column: Column, height: float) -> tuple[float, float, float]:
    """Above the middle of a shaft's weld. The cap and the collar keep one of two shafts from twisting."""
    if len(column.shafts) == 1:
        return 0.0, 0.0, height
    run = group[0].runs[0]
    return (run[0][0] + max((point[0] for point in run), key=abs)) / 2, 0.0, height
