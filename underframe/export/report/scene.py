"""What the report's 3D view needs: meshes, where they sit, and each body's pose over the sweep."""

import base64
from collections.abc import Iterator
from typing import Any

import numpy as np

from underframe.export.colours import VEHICLE, colour_of
from underframe.model.analyses.outcome import SurfaceField
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.records import SurfacePlot, figure
from underframe.model.geometry.placement import Array
from underframe.model.result import Result

_BEAD_STEP = 2.0  # mm
_ASIDE = 1.0  # mm


def scene(result: Result) -> dict[str, Any]:
    from underframe.solids.meshing import part_mesh  # a report without solids does without the kernel

    sweep = result.sweep
    placed = result.assembly.in_motion
    parts = list(dict.fromkeys(each.part for each in placed))
    return {
        "meshes": [
            {"vertices": _packed(mesh.vertices, "<f4"), "triangles": _packed(mesh.triangles, "<u4")}
            for mesh in map(part_mesh, parts)
        ],
        "placed": [
            {
                "name": each.name,
                "mesh": parts.index(each.part),
                "body": each.body,
                "matrix": _columns(each.placement.matrix).tolist(),
                "colour": VEHICLE if each.context else colour_of(each.part),
                "context": each.context,
            }
            for each in placed
        ],
        "side": _open_side(result.assembly),
        "beads": list(_beads(result.assembly)),
        "masses": list(_masses(result.assembly)),
        "drives": [
            {"title": drive.title, "low": drive.low, "high": drive.high, "steps": drive.steps, "unit": drive.unit}
            for drive in sweep.linkage.drives
        ],
        "fields": [
            *(_field(f"{o.title}: {o.surface.title}", o.surface) for o in result.outcomes.values() if o.surface),
            *(_field(plot.field.title, plot.field, plot.ghost) for plot in result.all_of(SurfacePlot)),
        ],
        "poses": {body: _packed(_columns(poses), "<f4") for body, poses in sweep.poses.items()},
        "approaches": [
            {
                "names": [approach.first, approach.second],
                "distance": approach.distance,
                "position": approach.position,
                "points": approach.points,
                "poses": {body: _columns(pose.matrix).tolist() for body, pose in approach.poses.items()},
            }
            for approach in result.approaches
        ],
    }


def _open_side(assembly: Assembly) -> int:
    """The sign of y from which to look: from the right, unless stated parts lie to the left of the vehicle's."""
    from underframe.solids.meshing import part_mesh

    def middle(parts: list[Placed]) -> float:
        across = np.concatenate([each.placement.apply(part_mesh(each.part).vertices)[:, 1] for each in parts])
        return float(across.min() + across.max()) / 2

    stated = [each for each in assembly.placed if each.name in assembly.components]
    given = [each for each in stated if each.context]
    made = [each for each in stated if not each.context]
    return 1 if given and made and middle(made) > middle(given) + _ASIDE else -1


def _beads(assembly: Assembly) -> Iterator[dict[str, str]]:
    """The face of each weld's beads, in vehicle axes."""
    from underframe.export.drawing.weldments.beads import Run

    for weld in (each for each in assembly.connections if isinstance(each, WeldedJoint)):
        runs = (Run.of(weld.shape, weld.throat, seam.points, seam.openings, seam.angles) for seam in weld.seams)
        toes = (run.sections(_BEAD_STEP)[:, 1:] for run in runs)
        quads = np.concatenate([np.concatenate([each[:-1], each[1:]], axis=1) for each in toes])
        triangles = 4 * np.arange(len(quads))[:, None] + (0, 1, 2, 2, 1, 3)
        yield {
            "name": f"weld {weld.name}",
            "body": assembly.components[weld.parts[0]].body,
            "vertices": _packed(quads, "<f4"),
            "triangles": _packed(triangles, "<u4"),
        }


def _masses(assembly: Assembly) -> Iterator[dict[str, Any]]:
    for mass in dict.fromkeys(mass for case in assembly.load_cases for mass in case.masses):
        yield {
            "name": f"{mass.name}, {figure(mass.mass)} kg",
            "body": assembly.components[mass.on[0].component].body,
            "centre": mass.centre,
            "on": [face.middle for face in mass.on],
        }


def _surface(field: SurfaceField) -> dict[str, str]:
    return {"vertices": _packed(field.vertices, "<f4"), "triangles": _packed(field.triangles, "<u4")}


def _field(title: str, field: SurfaceField, ghost: SurfaceField | None = None) -> dict[str, Any]:
    return {
        "title": title,
        "unit": field.unit,
        "top": figure(field.top),
        "shares": _packed(255 * (field.values / (field.top or 1)).clip(0, 1), "u1"),
        "ghost": ghost and _surface(ghost),
        **_surface(field),
    }


def _columns(matrices: Array) -> Array:
    """WebGL wants a matrix column by column."""
    return matrices.swapaxes(-1, -2).reshape(*matrices.shape[:-2], 16).round(6)


def _packed(array: Array, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(array, dtype=kind).tobytes()).decode("ascii")
