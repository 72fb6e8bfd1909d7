import numpy as np
import pytest

from underframe.model.errors import ComputeError
from underframe.strength.fe.meshing.mesh import grid_mesh, sound_mesh
from underframe.strength.fe.meshing.meshers import filling


def test_a_mesh_with_a_void_is_refused():
    cube, triangles = grid_mesh(np.moveaxis(np.indices((7, 7, 7)), 0, -1)), 6 * 9 * 2
    assert filling(cube, triangles) is cube
    inmost = np.linalg.norm(cube.nodes[cube.elements].mean(axis=1) - 3, axis=1).argmin()
    with pytest.raises(ComputeError, match="without elements"):
        filling(sound_mesh(cube.nodes, np.delete(cube.elements, inmost, axis=0)), triangles)
