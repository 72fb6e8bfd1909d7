"""A mesh with its results as a VTU file, for ParaView and the like."""

import base64
import zlib
from xml.sax.saxutils import quoteattr

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing.mesh import Mesh

_QUADRATIC_TETRAHEDRON = 24
_TYPES = {"Float32": "<f4", "Int32": "<i4", "UInt8": "u1"}


def vtu(mesh: Mesh, movement: Array, name: str, values: Array) -> bytes:
    count = len(mesh.elements)
    cells = (
        _array("connectivity", "Int32", mesh.elements.ravel())
        + _array("offsets", "Int32", 10 * np.arange(1, count + 1))
        + _array("types", "UInt8", np.full(count, _QUADRATIC_TETRAHEDRON))
    )
    return (
        '<?xml version="1.0"?>\n'
        '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">'
        f'<UnstructuredGrid><Piece NumberOfPoints="{len(mesh.nodes)}" NumberOfCells="{count}">'
        f"<Points>{_array('points', 'Float32', mesh.nodes)}</Points><Cells>{cells}</Cells>"
        f"<PointData>{_array('movement', 'Float32', movement)}{_array(name, 'Float32', values)}</PointData>"
        f"<CellData>{_array('body', 'Int32', mesh.solids)}</CellData></Piece></UnstructuredGrid></VTKFile>\n"
    ).encode()


def _array(name: str, kind: str, values: Array) -> str:
    raw = np.ascontiguousarray(values, dtype=_TYPES[kind]).tobytes()
    packed = zlib.compress(raw, 1)
    header = np.array([1, len(raw), len(raw), len(packed)], dtype="<u4").tobytes()
    attributes = f'Name={quoteattr(name)} type="{kind}" NumberOfComponents="{values[0].size}" format="binary"'
    return f"<DataArray {attributes}>{(base64.b64encode(header) + base64.b64encode(packed)).decode()}</DataArray>\n"
