"""The stiffest upright of the same mass, in the space that the moving parts leave free."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from underframe.kinematics.clearance.free_space import swept_points
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import SurfaceField
from underframe.model.assembly import Assembly
from underframe.model.errors import ComputeError, blaming
from underframe.model.findings.records import (
    Attachment,
    Chart,
    Check,
    Curve,
    Finding,
    Heading,
    Method,
    Note,
    SurfacePlot,
    Value,
)
from underframe.model.geometry.placement import Array, unit
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.milled import Drilling, Milled, Turning
from underframe.suspension.uprights.keys import Keys

if TYPE_CHECKING:
    from underframe.strength.topology.voxels import Voxels

_STEPS = 21  # of each drive, whatever the design file's
_BORE = 30.0  # mm: a smaller hole takes a screw, and needs room for a tool
_TOOL = 2.5  # times the hole's diameter
_ABOUT = (
    "The density method, for the least work of all limit cases over bump and steer together. The space is the "
    "upright's block, less all that other parts sweep, their clearance, the oil cavity and the way to each screw. The "
    "metal round seats, holes and the cavity is kept."
)
_CAVEAT = (
    "The optimised upright (topology/upright.stl) is a guide to where metal should go. Its stress is not checked, and "
    "no cutter's reach is considered. All drawings and checks are of the parametric upright."
)


def findings(p: Keys, assembly: Assembly, sweep: Sweep, analysis: Analysis) -> Iterator[Finding]:
    """Of the assembly's milled part "upright", under the loads of its `analysis`. Nothing, unless it is enabled."""
    if not p.topology.enabled:
        return
    yield Heading("Topology optimisation of the upright", _ABOUT)
    try:
        yield from _optimised(p, assembly, sweep, analysis)
    except ComputeError as error:
        yield Check.not_run("topology.solved", "Topology optimisation", str(error))
    yield Heading("")


def _optimised(p: Keys, assembly: Assembly, sweep: Sweep, analysis: Analysis) -> Iterator[Finding]:
    import trimesh

    from underframe.solids.meshing import part_mesh
    from underframe.solids.solid import mass_of
    from underframe.strength.topology.redesign import SKIN, redesign, voxels_round
    from underframe.strength.topology.voxels import enclosed_volume

    part = assembly.part("upright", Milled)
    mesh = part_mesh(part)
    mass = mass_of(part)
    with blaming("topology.cell"):
        voxels = voxels_round(mesh.vertices.min(axis=0), mesh.vertices.max(axis=0), p.topology.cell)
    own = voxels.inside(mesh.vertices, mesh.triangles)
    hollows, ways = _hollows(part, voxels)
    free = ~(hollows | ways | voxels.within(_taken(assembly, sweep, voxels), p.clearance.minimum + voxels.pitch / 2))
    # Voxels measure the part a little differently from its solid. The rival gets the same measure.
    volume = own.sum() * voxels.pitch**3 * (p.topology.mass or mass) / mass
    with blaming("topology.mass"):
        kept = own & voxels.within(hollows, SKIN + voxels.pitch / 2)
        found = redesign(
            analysis, voxels, part=own, free=free, kept=kept, volume=volume, iterations=p.topology.iterations
        )

    vertices, triangles = voxels.surface(found.metal)
    before, after = found.works
    method = Method(
        "Σ F·u of the parametric upright over that of the optimised one", (("cube", p.topology.cell, "mm"),)
    )
    yield Value("topology.parametric_mass", "Mass of the parametric upright", mass, "kg")
    yield Value(
        "topology.mass", "Mass of the smoothed shape", part.material.mass(enclosed_volume(vertices, triangles)), "kg"
    )
    yield Value("topology.kept_mass", "Of which kept", part.material.mass(found.kept.sum() * voxels.pitch**3), "kg")
    yield Value("topology.stiffness_ratio", "Its stiffness, as a multiple", before.sum() / after.sum(), method=method)
    yield Value("topology.least_stiffness_ratio", "In the case that gains least", float((before / after).min()))
    yield Note(_CAVEAT)
    shares = (np.array(found.compliances) / before.sum()).tolist()
    history = Curve("", list(range(1, len(shares) + 1)), shares)
    yield Chart(
        "Work of the loads, with grey cubes penalised",
        "iteration",
        "times the parametric upright's",
        [history],
        log_y=True,
    )

    from scipy.spatial import KDTree

    added = KDTree(voxels.centres(own)).query(vertices)[0] - voxels.pitch
    title = "Optimised upright, in the faint parametric one: how far it stands out"
    shape = SurfaceField(
        title=title,
        unit="mm",
        vertices=vertices,
        triangles=triangles,
        values=added.clip(min=0),
        top=max(float(added.max()), 1),
    )
    yield SurfacePlot(
        shape,
        SurfaceField(
            title="",
            unit="",
            vertices=mesh.vertices,
            triangles=mesh.triangles,
            values=np.zeros(len(mesh.vertices)),
            top=1,
        ),
    )
    yield Attachment(
        "topology/upright.stl", trimesh.exchange.stl.export_stl(trimesh.Trimesh(vertices, triangles, process=False))
    )


def _hollows(part: Milled, voxels: "Voxels") -> tuple[Array, Array]:
    """The holes and the oil cavity; and the ways by which screws and tools get to the holes."""
    import shapely

    hollows, ways = np.zeros((2, *voxels.shape), dtype=bool)
    axes = [
        low + (index + 0.5) * voxels.pitch
        for low, index in zip(voxels.corner, np.indices(voxels.shape, sparse=True), strict=True)
    ]
    for cut in part.cuts:
        if not (isinstance(cut, Drilling) or (isinstance(cut, Turning) and cut.name == "cavity")):
            continue
        offsets = [axis - start for axis, start in zip(axes, cut.start, strict=True)]
        along = sum(offset * way for offset, way in zip(offsets, unit(cut.direction), strict=True))
        across = np.sqrt(np.maximum(sum(offset**2 for offset in offsets) - along**2, 0))
        if isinstance(cut, Turning):
            hollows |= shapely.contains_xy(cut.section.polygon(), along, across)
        else:
            hollows |= (across < cut.diameter / 2) & (along >= 0) & (along <= (cut.depth or np.inf))
            radius = cut.diameter / 2 * (_TOOL if cut.diameter < _BORE else 1)
            ways |= (across < radius) & ((along < 0) | (cut.depth is None))
    return hollows, ways


def _taken(assembly: Assembly, sweep: Sweep, voxels: "Voxels") -> Array:
    """By any other part, at any position."""
    from underframe.solids.meshing import part_mesh
    from underframe.strength.topology.voxels import scattered

    drives = tuple(replace(drive, steps=_STEPS) for drive in sweep.linkage.drives)
    dense = solve(replace(sweep.linkage, drives=drives))
    upright = assembly["upright"]
    box = np.array([voxels.corner, voxels.corner + voxels.pitch * np.array(voxels.shape)])
    taken = np.zeros(voxels.shape, dtype=bool)
    for other in (placed for placed in assembly.placed if placed is not upright):
        mesh = part_mesh(other.part)
        if not any(each.size for each in swept_points(upright, other, mesh.vertices, dense, box)):
            continue
        for points in swept_points(upright, other, scattered(mesh.vertices, mesh.triangles, voxels.pitch), dense, box):
            taken[voxels.holding(points)] = True
        if other.body == upright.body:
            taken |= voxels.inside(mesh.moved(upright.placement.inverse() @ other.placement).vertices, mesh.triangles)
    return taken
