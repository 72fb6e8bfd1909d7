"""A joint model's loads and holds, on the nodes of its mesh."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.metal import Metal
from underframe.strength.fe.contact.places import Places, evenly
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Springs, steadying, together
from underframe.strength.fe.joints.model import Hold, JointModel, Loading
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

_LEAST_POINTS = 48  # Gauss points that share a load, however coarse the mesh
_ALONG_A_STROKE = 8  # points
_LEAST_NODES = 10  # that a hold holds
ON_THE_FACE = 0.02  # mm
_ON_THE_BORE = 0.02  # of its radius


class _Carrier:
    """The Gauss points of one body. A point load has no stress that a mesh could find, so it is spread over them."""

    def __init__(self, metal: Metal, body: int) -> None:
        own = metal.mesh.solids == body
        elements = metal.mesh.elements[own]
        self._places = Places(
            metal.mesh, np.repeat(elements, 4, axis=0), np.tile(tet.shapes(tet.GAUSS), (len(elements), 1))
        )
        self._volumes = metal.volumes[own].ravel()
        self._tree = KDTree(metal.points[own].reshape(-1, 3))

    def near(self, point: Array, reach: float) -> Array:
        distances = self._tree.query(point, min(_LEAST_POINTS, self._tree.n))[0]
        return np.array(self._tree.query_ball_point(point, max(np.hypot(distances[0], reach), distances[-1])))

    def motion(self, points: Array, about: Array) -> sparse.csr_array:
        return self._places[points].motion(about, self._volumes[points])


def loads_and_props(model: JointModel, metal: Metal, skins: Sequence[Skin]) -> tuple[Array, Springs]:
    """The forces [state, unknown], and the springs that steady the places where the model is cut free."""
    size = metal.mesh.nodes.size
    loads = np.zeros((len(model.states), size))
    props = []
    carriers = {body: _Carrier(metal, body) for body in {each.body for each in model.loadings}}
    for loading in model.loadings:
        if loading.strokes is not None:
            loads += _on_the_surface(model, loading, skins[loading.body])
            loading = replace(loading, forces=np.zeros_like(loading.forces))
        carrier = carriers[loading.body]
        near = [carrier.near(point, loading.reach) for point in loading.points]
        rows = sparse.vstack([carrier.motion(own, point) for own, point in zip(near, loading.points, strict=True)])
        loads += np.concatenate([loading.forces, loading.moments], axis=2).reshape(len(loads), -1) @ rows
        if loading.is_propped:
            held = np.unique(np.concatenate(near))
            props.append(_prop(model, loading, carrier.motion(held[evenly(len(held))], loading.points.mean(axis=0))))
    return loads, together(props, size)


def _on_the_surface(model: JointModel, loading: Loading, skin: Skin) -> Array:
    """[state, unknown]. A ram bears on one wall alone, which it may crush."""
    assert loading.strokes is not None
    body = model.bodies[loading.body]
    shares = (np.arange(_ALONG_A_STROKE) + 0.5) / _ALONG_A_STROKE - 0.5
    points = loading.points[:, None] + shares[:, None] * loading.strokes[:, None]
    dots, distances = skin.nearest(points.reshape(-1, 3), body.shape.thickness)
    if not np.isfinite(distances).all():
        raise ComputeError(f"a ram does not lie on the metal of {body.name}")
    forces = np.repeat(loading.forces, _ALONG_A_STROKE, axis=1) / _ALONG_A_STROKE
    return np.sum([forces[..., axis] @ dots.places.along(way) for axis, way in enumerate(np.eye(3))], axis=0)


def _prop(model: JointModel, loading: Loading, motion: sparse.csr_array) -> Springs:
    shape = model.bodies[loading.body].shape
    return steadying(motion, shape.elastic_modulus * shape.thickness * np.repeat([1, loading.reach**2], 3))


def held_nodes(model: JointModel, mesh: Mesh) -> Array:
    """Of each node, whether it is held fast."""
    held = np.full(len(mesh.nodes), False)
    for index, body in enumerate(model.bodies):
        held[mesh.elements[mesh.solids == index]] = body.is_rigid
    for hold in (each for each in model.holds if each.is_fast):
        held[held_by(hold, mesh)] = True
    return held


def held_by(hold: Hold, mesh: Mesh) -> Array:
    frame = hold.frame
    elements = mesh.elements[mesh.solids == hold.body]
    nodes = np.unique(elements)
    x, y, z = frame.placement.local(mesh.nodes).T
    radii = np.hypot(x, y)
    in_the_plane = np.abs(z) <= ON_THE_FACE
    if hold.section:
        is_held = in_the_plane & (radii <= hold.section)
        if np.count_nonzero(is_held[nodes]) < _LEAST_NODES:  # no face of the solid lies there
            is_cut = (z[elements].min(axis=1) <= 0) & (z[elements].max(axis=1) >= 0)
            is_held[elements[is_cut & (radii[elements].min(axis=1) <= hold.section)]] = True
    elif frame.diameter:
        is_on = np.abs(2 * radii / frame.diameter - 1) <= _ON_THE_BORE
        is_held = is_on & (z <= ON_THE_FACE) & (z >= -frame.depth - ON_THE_FACE)
    elif frame.outline is not None:
        is_held = in_the_plane & shapely.contains_xy(frame.outline.polygon().buffer(ON_THE_FACE), x, y)
    else:
        is_held = np.hypot(radii, z) <= hold.reach
    found = nodes[is_held[nodes]]
    return found if len(found) >= _LEAST_NODES else nodes[np.argsort(np.hypot(radii, z)[nodes])[:_LEAST_NODES]]
