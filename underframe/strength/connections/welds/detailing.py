"""The rules for a weld's sizes, which need no load."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.model.findings.formula import Demand, given, greatest, least, sqrt
from underframe.model.findings.records import Caution, Check, Finding, Method, Note, figure
from underframe.model.parts.tube import Tube
from underframe.strength.connections.judging import rule
from underframe.strength.connections.welds.lines import Weld, hole_area
from underframe.strength.connections.welds.weld_formulas import STEEL, least_length, least_throat

_WIDEST_GAP = 200.0  # mm between stitches, and at most this many thicknesses (figure 4.1, in compression or shear):
_GAP_IN_THICKNESSES = 12
_PLUG_MARGIN = 8.0  # mm by which a plug's hole is wider than its plate is thick (4.3.5)
_PLUG_FILLED = 16.0  # mm of plate up to which the hole is filled to the top
_ROUNDING = 1  # decimals of a length that was found from the parts


def detailing_findings(weld: Weld) -> Iterator[Finding]:
    joint = weld.joint
    for name in sorted({each.part.material.name for each in weld.parts if "+QT" in each.part.material.treatment}):
        yield Caution(f"The weld {joint.name} is given the full strength of {name}, so heat-treat it afterwards.")
    if joint.shape == "plug":
        yield from rule(joint, "plug_size", "Hole and filling of a plug weld", _plugs(weld))
        return
    if not weld.is_full_penetration:
        thinner = max(weld.thinner(seam) for seam, _ in weld.carrying)
        throat = Demand(least_throat(thinner), given("a", joint.throat, "mm"), is_least=True)
        yield from rule(joint, "least_throat", "Throat", [throat])
    if joint.stitch:
        yield from _stitches(weld, gap=joint.stitch[1])
    if joint.shape == "fillet":
        yield from rule(joint, "least_length", "Length of the shortest run", _lengths(weld))
        yield from rule(joint, "angle", "Angle of a fillet outside its range", _angles(weld))
        yield from rule(joint, "edge", "Fillet against the edge that it lies on", _edges(weld))
    idle = joint.length - weld.lines.lengths.sum()
    if round(idle, _ROUNDING) > 0:
        yield Note(f"{figure(idle)} mm of the weld {joint.name} is too short or at too wide an angle to carry load.")


def _lengths(weld: Weld) -> Iterator[Demand]:
    for seam, _ in weld.carrying:
        length = given("l", round(weld.run_lengths[seam], _ROUNDING), "mm")
        yield Demand(least_length(weld.joint.throat, weld.thinner(seam)), length, is_least=True)


def _angles(weld: Weld) -> Iterator[Demand]:
    source = f"{STEEL}, 4.3.2.1; for a tube's end, 7.1.2"
    for seam, own in weld.carrying:
        low, high = (
            given(symbol, end, "deg") for symbol, end in zip(("α1", "α2"), weld.angle_range(seam), strict=True)
        )
        for angle in {weld.lines.angles[own].min(), weld.lines.angles[own].max()}:
            outside = greatest(low - given("α", angle, "deg"), given("α", angle, "deg") - high, 0)
            yield Demand(outside.called("Δα", "deg", source), 0.0, "By which it is outside its range")


def _edges(weld: Weld) -> Iterator[Demand]:
    """On a thin edge the bead is heaped up to the least throat."""
    for seam, _ in weld.carrying:
        if seam.is_lap and not isinstance(weld.own(seam).part, Tube):
            edge = given("t", seam.thickness, "mm")
            most = greatest(edge / sqrt(2), least_throat(edge)).called("amax", "mm")
            yield Demand(given("a", weld.joint.throat, "mm"), most, f"On the edge of {seam.edge_of}")


def _stitches(weld: Weld, gap: float) -> Iterator[Check]:
    joint = weld.joint
    title = "Gap between stitches"
    if joint.shape == "butt":
        method = Method("A butt weld may not be intermittent", source=f"{STEEL}, 4.3.4")
        yield Check.at_most(
            joint.check_id("stitch"), f"{title}: {joint.name}", value=gap, limit=0, unit="mm", method=method
        )
        return
    thinner = given("t", min(map(weld.thinner, joint.seams)), "mm")
    most = least(_GAP_IN_THICKNESSES * thinner, _WIDEST_GAP).called("Lmax", "mm", f"{STEEL}, figure 4.1")
    yield from rule(joint, "stitch", title, [Demand(given("L", gap, "mm"), most)])


def _plugs(weld: Weld) -> Iterator[Demand]:
    source = f"{STEEL}, 4.3.5"
    for seam in weld.joint.seams:
        plate = given("t", seam.thickness, "mm")
        hole = round(math.sqrt(4 / math.pi * np.linalg.norm(hole_area(seam))), _ROUNDING)
        yield Demand((plate + _PLUG_MARGIN).called("dmin", "mm", source), given("d", hole, "mm"), is_least=True)
        depth = greatest(least(plate, _PLUG_FILLED), plate / 2).called("smin", "mm", source)
        yield Demand(depth, given("s", weld.joint.throat, "mm"), is_least=True)
