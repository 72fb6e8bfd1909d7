"""The peak stress. Near a singular place, a stress that has a limit stands in for the surface's own."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from underframe.model.analyses.analysis import HotSpot, PeakStress, Probe
from underframe.model.errors import ComputeError
from underframe.model.findings.records import figure
from underframe.model.geometry.placement import Array
from underframe.strength.fe.readings.linearisation import Lines, crossing, linearised, lines_from
from underframe.strength.fe.readings.samples import RIVALS, Sample, extremes, highest
from underframe.strength.fe.readings.sections import Section, held_faces, sections
from underframe.strength.fe.statics.stresses import VON_MISES
from underframe.strength.fe.statics.system import Solution, System

_WORTH_A_LINE = 0.7  # of the highest stress elsewhere. Linearising lowers a peak, so a lesser one cannot govern
_BULGE = 0.15  # of an edge's length: how far its middle may be from a curved crease, if it was straightened
_ON_A_CREASE = 0.1  # mm: half the spacing of a crease's points


def peak_stress(
    probe: PeakStress, probes: Mapping[str, Probe], system: System, solution: Solution, combinations: Array
) -> Sample:
    """`probes` are all those of the study, which may read what this one does not."""
    nodes = judged_nodes(probe, system)
    clear = probe.clear
    surface = highest(solution.stresses[:, nodes] @ VON_MISES, system.mesh.nodes[nodes], combinations)
    held = [each for each in sections(system, solution.forces) if np.isin(each.nodes, _surface(probe, system)).any()]
    at_supports = max(_at_supports(probe, system, held, combinations), key=_value, default=None)
    toes = any(isinstance(each, HotSpot) for each in probes.values())

    left_out = np.setdiff1d(_sought(probe, system), nodes)
    raw = extremes(solution.stresses[:, left_out] @ VON_MISES, combinations)[0] if left_out.size else np.zeros(0)
    lines = _lines(system, left_out[raw > _WORTH_A_LINE * surface.value], clear)
    if (raw > surface.value).any() and not (lines or at_supports or toes):
        raise ComputeError(
            f"up to {figure(raw.max())} MPa is left out within {clear:g} mm of a singular place, "
            "and no line through the wall reads it another way. Round the corner, or lessen `clear`"
        )
    lines = [_off_the_welds(system, each, clear) for each in lines] if toes else lines
    walls = [
        highest(linearised(system.mesh, solution.stresses, each), each.starts, combinations)
        for each in lines
        if len(each.starts)
    ]

    remarks = list(_scope(probe))
    if left_out.size:
        remarks.append(f"The surface has {figure(surface.value)} MPa, {clear:g} mm or more from any singular place.")
    if walls:
        remarks.append(f"Nearer, and linearised through the wall, it is {figure(max(map(_value, walls)))} MPa.")
    if at_supports:
        remarks.append(f"The section forces at the supports give {figure(at_supports.value)} MPa.")
    if left_out.size and toes:
        remarks.append("The weld toes are left to the hot-spot stress.")
    found = sorted([surface, *walls], key=_value, reverse=True)
    return replace(
        found[0],
        spots=np.vstack([each.spots for each in found if each.value >= RIVALS * found[0].value]),
        least=at_supports,
        remark=" ".join(remarks),
        unread=_unread(held, probes, system, combinations),
    )


def _value(sample: Sample) -> float:
    return sample.value


def judged_nodes(probe: PeakStress, system: System) -> Array:
    """Those at which the surface's own stress counts."""
    mesh = system.mesh
    nodes = _sought(probe, system)
    if probe.clear:
        singular = [_corners(system).ravel(), _weld_nodes(system), *(face.nodes[0] for face in held_faces(system))]
        if (points := mesh.nodes[np.concatenate(singular)]).size:
            nodes = nodes[KDTree(points).query(mesh.nodes[nodes])[0] >= probe.clear]
    if not nodes.size:
        raise ComputeError("no surface is left in which to look for the peak stress")
    return nodes


def _surface(probe: PeakStress, system: System) -> Array:
    solids = [index for index, solid in enumerate(system.job.solids) if solid.name in probe.bodies or not probe.bodies]
    return np.unique(system.mesh.surface[np.isin(system.mesh.surface_solids, solids)])


def _sought(probe: PeakStress, system: System) -> Array:
    """The nodes of its bodies' surfaces that are in its box."""
    nodes = _surface(probe, system)
    if probe.box is None:
        return nodes
    places = system.mesh.nodes[nodes]
    return nodes[((places >= probe.box[0]) & (places <= probe.box[1])).all(axis=1)]


def _scope(probe: PeakStress) -> Iterator[str]:
    if probe.box:
        yield "It is read only within a box."
    if probe.bodies:
        yield f"It is read only in {', '.join(probe.bodies)}."


def _corners(system: System) -> Array:
    """The nodes [edge, 3] of the mesh's inside corners that the solids have too."""
    edges = system.mesh.inside_corners()
    start, middle, end = system.mesh.nodes[edges].swapaxes(0, 1)
    off = KDTree(system.job.creases).query(middle)[0]
    return edges[off < _BULGE * np.linalg.norm(end - start, axis=1) + _ON_A_CREASE]


def _weld_nodes(system: System) -> Array:
    return np.concatenate([np.zeros(0, dtype=int), *(leg.ravel() for both in system.legs for leg in both)])


def _at_supports(probe: PeakStress, system: System, held: list[Section], combinations: Array) -> Iterator[Sample]:
    """Not for a notch in a box, whose held faces may be planes of symmetry with a stress that is far from linear."""
    for section in held if probe.clear or not probe.box else ():
        if (own := np.isin(section.nodes, _sought(probe, system))).any():
            yield highest(section.stresses[:, own], system.mesh.nodes[section.nodes[own]], combinations)


def _unread(
    held: list[Section], probes: Mapping[str, Probe], system: System, combinations: Array
) -> tuple[str, float] | None:
    """The most stressed of the supports that are outside every box."""
    sought = np.concatenate([_sought(probe, system) for probe in probes.values() if isinstance(probe, PeakStress)])
    outside = [section for section in held if not np.isin(section.nodes, sought).any()]
    stresses = [(section.name, float(extremes(section.stresses, combinations)[0].max())) for section in outside]
    return max(stresses, key=lambda each: each[1], default=None)


def _lines(system: System, nodes: Array, clear: float) -> list[Lines]:
    """Through the wall at these nodes, for each solid that has any. A held face has its section forces instead."""
    mesh = system.mesh
    faces = held_faces(system)
    edges = mesh.nodes[np.vstack([_corners(system), *(face.rim for face in faces)])]
    wanted = np.isin(mesh.surface[:, 3:], nodes)
    for face in faces:
        wanted[np.isin(mesh.surface[:, 3:], face.triangles).all(axis=1)] = False
    solids = np.unique(mesh.surface_solids[wanted.any(axis=1)]).tolist()
    found = [crossing(lines_from(mesh, solid, wanted), edges, clear) for solid in solids]
    return [lines for lines in found if len(lines.starts)]


def _off_the_welds(system: System, lines: Lines, clear: float) -> Lines:
    """The hot-spot stress stands for all within a wall's thickness of a weld."""
    if not (welds := _weld_nodes(system)).size:
        return lines
    # A line across the tip of a mitre is far shorter than the wall is thick.
    gauged = max((gauges.thickness for gauges in system.job.gauges if gauges.solid == lines.solid), default=0.0)
    walls = np.maximum(lines.lengths, gauged)
    return lines.only(KDTree(system.mesh.nodes[welds]).query(lines.starts)[0] > np.minimum(walls, clear))
