"""From an analysis to a job: the solids as files, the faces resolved, the weld beads found."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.BRepTools import BRepTools
from OCP.TopTools import TopTools_FormatVersion_VERSION_1

from underframe.model.analyses.analysis import Analysis, Body, Proof
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Placement
from underframe.model.parts.coiled import Coiled
from underframe.model.parts.part import Part
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.faces import Face, drilled_faces, named_faces
from underframe.solids import properties
from underframe.solids.meshing import mesh_of
from underframe.solids.primitives import moved, rough_box, unwrapped
from underframe.solids.solid import pieces_of, solid_of
from underframe.standards.materials import Material
from underframe.strength.fe.fillets import fillet
from underframe.strength.fe.job import Bead, Gauges, Job, Patch, Solid, Swept
from underframe.strength.fe.meshing.creases import creases
from underframe.strength.fe.meshing.patches import measured, with_patches
from underframe.strength.machine_elements.welds import throat_strength, weld_steel

_SMALL_CHAMFER = 1.0  # mm


@dataclass(frozen=True)
class _Piece:
    name: str
    part: Part
    solid: cq.Shape  # in place, and only as much as is modelled
    placement: Placement
    body: Body


def prepare(analysis: Analysis, solver: str, folder: Path) -> Job:
    pieces = [piece for body in analysis.bodies for piece in _pieces(body)]
    names = [piece.name for piece in pieces]
    faces: dict[str, tuple[int, Face]] = {}
    for index, piece in enumerate(pieces):
        faces |= {
            f"{piece.name}.{name}": (index, f.moved(piece.placement)) for name, f in named_faces(piece.part).items()
        }
        if isinstance(piece.body.part, Weldment):
            drilled = drilled_faces(piece.body.part.cuts)
            faces |= {f"{piece.name}.{name}": (index, f.moved(piece.body.placement)) for name, f in drilled.items()}
    for name, face in analysis.faces.items():  # last, so that a part's own name does not hide one of these
        if (body := name.rpartition(".")[0]) not in names:
            raise ComputeError(f'nothing of "{body}" is within the piece that is modelled')
        faces[name] = (names.index(body), face)
    beads, gauges = _welds(analysis, pieces)
    used = {name: faces[name] for name in analysis.faces_used if name in faces}
    solids = []
    patches: dict[str, Patch] = {}
    for index, piece in enumerate(pieces):
        own = {name: face for name, (solid, face) in used.items() if solid == index}
        marked = with_patches(piece.solid, own.values())
        if marked is not piece.solid:
            patches |= {name: patch for name, face in own.items() if (patch := measured(marked, face))}
        solids.append(_saved(replace(piece, solid=marked), folder / f"{index}.brep", piece.name in analysis.swept))
    sharp = [creases(piece.solid) for piece in pieces if analysis.avoids_corners]
    return Job(
        title=analysis.title,
        solver=solver,
        folder=folder,
        solids=tuple(solids),
        beads=tuple(beads),
        gauges=tuple(gauges),
        faces=faces,
        supports=analysis.supports,
        connections=analysis.connections,
        study=analysis.study,
        size=analysis.size,
        tolerance=analysis.tolerance,
        curves=analysis.curves,
        resolution=analysis.resolution,
        finer=analysis.finer,
        patches=patches,
        creases=np.vstack([np.zeros((0, 3)), *sharp]),
    )


def _pieces(body: Body) -> Iterator[_Piece]:
    part = body.part
    if isinstance(part, Weldment):
        whole = replace(part, members=tuple(replace(member, part=plain(member.part)) for member in part.members))
        own = [
            (m.name, m.part, p.solid, body.placement @ p.placement)
            for m, p in zip(whole.members, pieces_of(whole), strict=True)
        ]
    else:  # a submodel is there to show the detail
        own = [(body.name, part, solid_of(part if body.within else plain(part)), body.placement)]
    for name, each, unplaced, placement in own:
        solid = moved(unplaced, placement)
        if body.within:
            solid = unwrapped(solid.intersect(moved(solid_of(body.within[0]), body.within[1])))
            if not solid.isValid():
                raise ComputeError(f"the CAD kernel could not cut the modelled piece out of {name}")
        if solid.Solids():
            yield _Piece(name, each, solid, placement, body)


def plain(part: Part) -> Part:
    """Without broken edges and hub teeth, which would take most of the mesh and carry nothing that is read."""
    if not isinstance(part, Turned):
        return part

    def sharp(steps: tuple[Step, ...]) -> tuple[Step, ...]:
        return tuple(replace(s, chamfers=(0, 0)) if max(s.chamfers) <= _SMALL_CHAMFER else s for s in steps)

    splines = tuple(splined for splined in part.splines if not splined.internal)
    return replace(part, outside=sharp(part.outside), bore=sharp(part.bore), splines=splines)


def _thickness(part: Part) -> float:
    """Of a plate, or of a tube's wall."""
    if isinstance(part, Turned):
        outside, bore = part.diameters_at(part.length / 2)
        return (outside - bore) / 2
    return part.finished_size


def _swept(piece: _Piece) -> Swept:
    tube = piece.part
    if isinstance(tube, Tube) and tube.section.is_hollow and not tube.elbows:
        frame = piece.placement @ tube.straights[0].frame
        box = moved(piece.solid, frame.inverse()).BoundingBox()
        if math.isclose(piece.solid.Volume(), tube.section.area * box.zlen, rel_tol=1e-6):
            return Swept(tube.section, frame, (box.zmin, box.zmax))
    raise ComputeError(f"{piece.name} is not a straight, square-cut hollow tube without holes, so it cannot be swept")


def poisson_of(material: Material) -> float:
    poisson = material.elastic_modulus / (2 * material.shear_modulus) - 1
    if not 0 <= poisson < 0.49:
        raise ComputeError(f"the two moduli of {material.name} give a Poisson's ratio of {poisson:.2f}")
    return poisson


def write_for_a_mesher(solid: cq.Shape, to: str | BytesIO) -> None:
    """In the oldest format, which every mesher's own copy of the kernel reads."""
    BRepTools.Write_s(solid.wrapped, to, False, False, TopTools_FormatVersion_VERSION_1)


def _saved(piece: _Piece, path: Path, swept: bool) -> Solid:
    solid = piece.solid
    write_for_a_mesher(solid, str(path))
    material = piece.part.material
    e = material.elastic_modulus
    stock = piece.part.ruling_size
    as_made = not piece.body.within and np.allclose(piece.placement.matrix, np.eye(4))
    return Solid(
        name=piece.name,
        brep=path,
        box=rough_box(solid),
        volume=properties.volume(solid),
        elastic_modulus=e,
        poisson=poisson_of(material),
        density=material.density * 1e-12,
        yield_strength=material.yield_strength(stock),
        weld_strength=math.sqrt(3) * throat_strength(*weld_steel(piece.part)),
        swept=_swept(piece) if swept else None,
        coil=piece.part if isinstance(piece.part, Coiled) and as_made else None,
        tensile_strength=max(material.tensile_strength(stock), material.yield_strength(stock)),
    )


def _welds(analysis: Analysis, pieces: list[_Piece]) -> tuple[list[Bead], list[Gauges]]:
    names = [piece.name for piece in pieces]
    beads: list[Bead] = []
    gauges: list[Gauges] = []
    for body in analysis.bodies:
        for weld in body.part.welds if isinstance(body.part, Weldment) else ():
            if weld.kind != "fillet" or not set(weld.joins) <= set(names):
                continue
            solids = (names.index(weld.joins[0]), names.index(weld.joins[1]))
            a, b = (pieces[index] for index in solids)
            meshes = (mesh_of(a.solid), mesh_of(b.solid))
            for run in weld.runs:
                root = np.asarray(body.placement.apply(run))
                thicknesses = (_thickness(a.part), _thickness(b.part))
                coarse = isinstance(analysis.study, Proof)
                found = fillet(root, weld.throat, solids, meshes=meshes, thicknesses=thicknesses, coarse=coarse)
                if not found[0] and not body.within:
                    raise ComputeError(f'the weld "{weld.name}" does not lie in a corner between {a.name} and {b.name}')
                beads += found[0]
                gauges += found[1]
    return beads, gauges
