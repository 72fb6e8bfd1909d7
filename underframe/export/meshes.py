"""STL and 3MF of each part, and the assembly as glTF."""

import io
import zipfile
from functools import partial
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np
import trimesh

from underframe.cache import remembered
from underframe.export.colours import colour_of
from underframe.model.parts.part import Part
from underframe.model.result import Result
from underframe.solids.meshing import mesh_of, part_mesh
from underframe.solids.solid import pieces_of

_TO_GLTF = np.array([[1e-3, 0, 0, 0], [0, 0, 1e-3, 0], [0, -1e-3, 0, 0], [0, 0, 0, 1]])  # metres, with y up
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_3MF_INDEX = {
    "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="model" '
    'Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>',
}


def write_meshes(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir()
    files = {}
    for part in (item.part for item in result.items):
        files[part.name] = stl, packed = [folder / f"{part.name}.{suffix}" for suffix in ("stl", "3mf")]
        stl.write_bytes(remembered(partial(_stl, part), "stl", pieces_of(part)))
        packed.write_bytes(remembered(partial(_3mf, part), "3mf", pieces_of(part)))
    (folder / "assembly.glb").write_bytes(_glb(result))
    return files


def _stl(part: Part) -> bytes:
    mesh = part_mesh(part)
    return trimesh.exchange.stl.export_stl(trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False))


def _3mf(part: Part) -> bytes:
    """One closed object a member. Written here because trimesh's files carry random ids, and so never repeat."""
    objects = []
    items = []
    for number, piece in enumerate(pieces_of(part), 1):
        mesh = mesh_of(piece.brep).moved(piece.placement)
        closed = trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False)
        closed.merge_vertices(digits_vertex=5)
        faces = closed.faces[(closed.faces != np.roll(closed.faces, 1, axis=1)).all(axis=1)]
        vertices = "".join(f'<vertex x="{x:.5f}" y="{y:.5f}" z="{z:.5f}"/>' for x, y, z in closed.vertices.tolist())
        triangles = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in faces.tolist())
        body = f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>"
        objects.append(f'<object id="{number}" type="model" name={quoteattr(piece.name)}>{body}</object>')
        items.append(f'<item objectid="{number}"/>')
    model = (
        '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f"<resources>{''.join(objects)}</resources><build>{''.join(items)}</build></model>"
    )
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, text in {**_3MF_INDEX, "3D/3dmodel.model": model}.items():
            xml = f'<?xml version="1.0" encoding="UTF-8"?>\n{text}'
            archive.writestr(zipfile.ZipInfo(name), xml, zipfile.ZIP_DEFLATED, compresslevel=1)
    return stream.getvalue()


def _glb(result: Result) -> bytes:
    scene = trimesh.Scene()
    for placed in result.assembly.both_sides:
        part = placed.part
        if part.name not in scene.geometry:
            mesh = part_mesh(part)
            linear = [channel**2.2 for channel in colour_of(part)]
            material = trimesh.visual.material.PBRMaterial(baseColorFactor=[*linear, 1.0], metallicFactor=0.2)
            visual = trimesh.visual.TextureVisuals(material=material)
            scene.geometry[part.name] = trimesh.Trimesh(mesh.vertices, mesh.triangles, visual=visual, process=False)
        scene.graph.update(placed.name, matrix=_TO_GLTF @ placed.placement.matrix, geometry=part.name)
    return trimesh.exchange.gltf.export_glb(scene)
