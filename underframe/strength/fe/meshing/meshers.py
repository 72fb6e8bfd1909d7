"""Curved quadratic meshes of one solid, by netgen or by the gmsh program."""

import math
import os
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import numpy as np

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing.mesh import Mesh, sound_mesh

# Coarse facets of a thin curved wall can cross. Each try follows curves and narrow gaps more closely.
_NETGEN_TRIES = ((1.0, 0.0), (1.6, 0.0), (2.5, 0.0), (2.5, 1.0), (4.0, 0.0), (7.0, 0.0))
_AROUND = np.vstack([np.zeros(3), np.eye(3), -np.eye(3)])
_ROUND_A_CIRCLE = 10  # elements


def by_netgen(brep: Path, size: float, spots: Array, grading: float, curves: float) -> Mesh:
    """`spots` is [spot, 4]: places, and the element size wanted at each. Sizes grow from there by `grading`."""
    from netgen.meshing import MeshingParameters, NgException
    from netgen.occ import OCCGeometry

    for round_curves, across_gaps in _NETGEN_TRIES:
        settings = MeshingParameters(
            maxh=size,
            curvaturesafety=curves * round_curves,
            closeedgefac=across_gaps,
            grading=grading,
            segmentsperedge=0.3,
            optsteps3d=2,
        )
        for *centre, wanted in spots.tolist():
            for x, y, z in centre + wanted * _AROUND:  # netgen's sizes hold at points, and grow at once
                settings.RestrictH(x=x, y=y, z=z, h=wanted)
        with suppress(NgException, ComputeError):
            if (mesh := OCCGeometry(str(brep)).GenerateMesh(settings)).ne and mesh.dim == 3:
                mesh.SecondOrder()
                elements = mesh.Elements3D().NumPy()["nodes"][:, [0, 1, 2, 3, 4, 7, 5, 6, 8, 9]] - 1
                return filling(sound_mesh(np.array(mesh.Coordinates()), elements), len(mesh.Elements2D()))
    raise ComputeError("netgen could not mesh a solid")


def filling(mesh: Mesh, triangles: int) -> Mesh:
    """netgen meshes the surface first, and does not promise to fill it. A void would show as more faces."""
    if len(mesh.surface) != triangles:
        raise ComputeError("netgen left a part of a solid without elements")
    return mesh


def by_gmsh(brep: Path, size: float, spots: Array, grading: float, curves: float) -> Mesh:
    lines = [
        f'Merge "{brep.name}";',
        f"Mesh.MeshSizeMax = {size};",
        f"Mesh.MeshSizeFromCurvature = {math.ceil(_ROUND_A_CIRCLE * curves)};",
    ]
    lines += ["Mesh.MeshSizeExtendFromBoundary = 0;", "Mesh.ElementOrder = 2;", "Physical Volume(1) = Volume{:};"]
    for n, (x, y, z, wanted) in enumerate(spots.tolist(), 1):
        ball = {"XCenter": x, "YCenter": y, "ZCenter": z, "Radius": wanted, "VIn": wanted, "VOut": size}
        ball["Thickness"] = max(size - wanted, 0) / grading
        lines += [f"Field[{n}] = Ball;", *(f"Field[{n}].{key} = {value};" for key, value in ball.items())]
    if count := len(spots):
        lines += [f"Field[{count + 1}] = Min;", f"Field[{count + 1}].FieldsList = {{1:{count}}};"]
        lines.append(f"Background Field = {count + 1};")
    script = brep.with_suffix(".geo")
    output = brep.with_suffix(".msh")
    script.write_text("\n".join(lines) + "\n", encoding="ascii")
    output.unlink(missing_ok=True)
    run_program("gmsh", ["-3", "-format", "msh22", "-v", "2", script.name], brep.parent)

    text = output.read_text(encoding="ascii")

    def table(name: str) -> Array:
        count, _, rows = text.partition(f"${name}\n")[2].partition(f"$End{name}")[0].partition("\n")
        if not rows:
            raise ComputeError("gmsh could not mesh a solid")
        return np.array(rows.split(), dtype=float).reshape(int(count), -1)

    nodes = table("Nodes")
    elements = np.searchsorted(nodes[:, 0], table("Elements")[:, -10:])
    return sound_mesh(nodes[:, 1:], elements[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]])


def run_program(name: str, arguments: list[str], folder: Path) -> None:
    if (program := shutil.which(name)) is None:
        raise ComputeError(f"{name} is not installed. On Debian or Ubuntu run: sudo apt-get install calculix-ccx gmsh")
    environment = {**os.environ, "GMSH_HOME": str(folder.resolve())}  # or it would obey the user's own option files
    done = subprocess.run(
        [program, *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    said = done.stdout + done.stderr
    (folder / f"{name}.log").write_text(said, encoding="utf-8")
    if done.returncode or "*ERROR" in said:
        start = max(said.find("*ERROR"), said.find("Error"))
        raise ComputeError(f"{name} failed: {' '.join((said[start:] if start >= 0 else said[-160:]).split())[:160]}")
