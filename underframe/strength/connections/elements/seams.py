"""A weld's lines as the element model has them, and the way back from their forces to those that are judged."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from underframe.model.findings.formula import OutOfRange
from underframe.model.geometry.placement import Array
from underframe.strength.connections.welds.forces import WeldForces
from underframe.strength.connections.welds.lines import Weld, hole_area
from underframe.strength.connections.welds.strength import is_aluminium, throat_limit
from underframe.strength.connections.welds.weld_formulas import LEAST_LENGTH, THROATS_IN_A_RUN
from underframe.strength.fe.joints.model import WeldLines
from underframe.strength.fe.joints.readings import WeldReading

_FLAT = 150.0  # degrees: a wider corner holds no bead, and its weld is taken as fused
_WIDEST = 120.0  # degrees: beyond this a leg is made no longer
_BUTT_TOE = 0.6  # of the depth that is fused, from the seam to its toe
_IN_A_PLUG = 0.8  # of the hole's radius: the leg of the ring that stands for it
_TOUCHING = 1e-3  # mm


def lines_of(weld: Weld, index: Mapping[str, int]) -> WeldLines:
    joint = weld.joint
    lines = weld.lines
    seams = [joint.seams[each] for each in lines.seams]
    is_first_own = np.array([seam.edge_of == joint.parts[0] for seam in seams])[:, None, None]
    faces = np.stack([lines.own_faces, lines.other_faces], axis=1)
    is_fused = (lines.angles > _FLAT) | (joint.shape == "butt")
    depths = np.minimum(joint.throat, [seam.thickness / (1 + joint.both_sides) for seam in seams])
    legs = joint.throat / np.cos(np.radians(np.minimum(lines.angles, _WIDEST) / 2))
    if joint.shape == "plug":
        radii = np.array([2 * np.linalg.norm(hole_area(seam)) / seam.length for seam in seams])
        legs = np.minimum(joint.throat, _IN_A_PLUG * radii)
    return WeldLines(
        name=joint.name,
        bodies=(index[joint.parts[0]], index[joint.parts[1]]),
        ends=lines.ends,
        faces=np.where(is_first_own, faces, faces[:, ::-1]),
        thicknesses=np.array([[weld.thickness(seam, part) for part in weld.parts] for seam in seams]),
        legs=np.where(is_fused, _BUTT_TOE * depths, legs),
        throats=weld.throats,
        strengths=_strengths(weld),
        fused=lines.into_own * (depths * is_fused)[:, None],
        runs=_runs(weld),
    )


def _strengths(weld: Weld) -> Array:
    """Aluminium's welds are not counted on to yield, nor are those for which there is no rule."""
    strengths = np.full(len(weld.throats), np.inf)
    with suppress(OutOfRange):
        for seam, own in () if is_aluminium(weld) else weld.carrying:
            strengths[own] = weld.throats[own] * throat_limit(weld, seam).value
    return strengths


def _runs(weld: Weld) -> Array:
    lines = weld.lines
    is_apart = np.linalg.norm(lines.ends[1:, 0] - lines.ends[:-1, 1], axis=1) > _TOUCHING
    return np.cumsum(np.append(False, is_apart | (np.diff(lines.seams) != 0)))


def weld_forces(weld: Weld, reading: WeldReading) -> WeldForces:
    """As means over the least length of weld that may carry load. A peak on a shorter one is evened out by yielding.

    A fillet's own bending is left out, as the code's formula leaves it out. `hinging` is the quick method's to check.
    """
    means = _means(weld)
    flows = np.einsum("kl,sli->ski", means, reading.forces)
    moments = reading.moments @ means.T if weld.is_full_penetration else np.zeros(flows.shape[:2])
    return WeldForces(np.repeat(flows[:, :, None], 2, axis=2), moments, reading.toes)


def _means(weld: Weld) -> Array:
    """[line, line]: from each line's force to the force on each mm about each."""
    lengths = weld.lines.lengths
    ends = weld.lines.ends
    runs = _runs(weld)
    means = np.zeros((len(lengths), len(lengths)))
    for run in np.unique(runs):
        own = np.flatnonzero(runs == run)
        stops = np.cumsum(lengths[own])
        starts = stops - lengths[own]
        total = stops[-1]
        window = min(max(LEAST_LENGTH, THROATS_IN_A_RUN * weld.joint.throat), total)
        lows = (starts + stops - window) / 2
        is_closed = np.linalg.norm(ends[own[0], 0] - ends[own[-1], 1]) <= _TOUCHING
        if is_closed:  # round a small ring, a longer window would even a moment away
            window = min(window, total / 8)
            lows = (starts + stops - window) / 2
        else:
            lows = np.clip(lows, 0, total - window)
        for turn in (-total, 0, total) if is_closed else (0,):
            overlaps = np.minimum(lows[:, None] + window, stops + turn) - np.maximum(lows[:, None], starts + turn)
            means[np.ix_(own, own)] += np.maximum(overlaps, 0) / lengths[own] / window
    return means
