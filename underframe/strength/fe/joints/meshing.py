"""The meshes of a joint model's bodies: how fine they are where, and each shape meshed once."""

import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from underframe.model.connections.gauging import StressGauge
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.joints.model import Fineness, JointModel, Shape, WeldLines, spots_on
from underframe.strength.fe.joints.rig.prisms import prism_mesh
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.meshing.meshers import by_gmsh, by_netgen
from underframe.strength.fe.statics.factors import require_memory

FINER = 1.5  # each level's elements are this many times smaller
_GRADING = 0.7
_CURVES = 0.35  # elements a radian, at the first level
_MORE_CURVES = 1.15
_THICKNESSES = 8.0  # to an element, far from any connection
_ACROSS = (5, 25)  # the least and the most elements across a whole shape
_AT_A_WELD = (1.2, 2.5)  # the least and the most thicknesses to an element, which is otherwise two legs
_AT_A_HOT_SPOT = 1.1  # thicknesses
_IN_A_TEST = 3.5  # thicknesses
_OF_A_SECTION = 0.3
_ALONG_A_TUBE = 0.5  # the grading
_STRAIGHT = 0.9999  # cosine
_AT_A_HOLE = 0.8  # of its diameter
_DEEP = 5.0  # diameters
_ROUND_A_BORE = 8
_APART = 1.5  # sizes between spots
_BYTES_A_SPOT = 1e6


def scale_of(level: int) -> float:
    return float(FINER**-level)


def body_meshes(model: JointModel, fineness: Fineness, solver: str, folder: Path) -> list[Mesh]:
    scale = scale_of(fineness.level)
    spots = np.vstack([np.zeros((0, 5)), *(_in_a_test if model.test else _at_connections)(model)]) * (1, 1, 1, 1, scale)
    spots = np.vstack([spots, *(each * (1, 1, 1, 1, scale) for each in _at_gauges(model)), fineness.spots])
    wanted: dict[Shape, list[Array]] = defaultdict(list)
    for index, body in enumerate(model.bodies):
        own = spots[spots[:, 0] == index]
        wanted[body.shape].append(np.column_stack([body.placement.local(own[:, 1:4]), own[:, 4]]))
    meshes = {}
    for number, (shape, lists) in enumerate(wanted.items()):
        if shape.walls:
            meshes[shape] = prism_mesh(shape.walls, scale * _near_size(shape), np.vstack(lists), _ALONG_A_TUBE)
            continue
        path = folder / f"{number}.brep"
        path.write_bytes(shape.brep)
        size = scale * far_size(shape)
        own = thinned(np.vstack(lists))
        require_memory(_BYTES_A_SPOT * len(own), "the mesh")
        mesher = by_gmsh if solver == "calculix" else by_netgen
        try:
            meshes[shape] = mesher(path, size, own[own[:, 3] < size], _GRADING, _CURVES * _MORE_CURVES**fineness.level)
        except ComputeError as error:
            name = next(body.name for body in model.bodies if body.shape is shape)
            raise ComputeError(f"{error}: {name}") from error
    placed = [(meshes[body.shape], body.placement) for body in model.bodies]
    return [Mesh(placement.apply(mesh.nodes), mesh.elements, mesh.solids) for mesh, placement in placed]


def far_size(shape: Shape) -> float:
    """Of the first mesh's elements, away from the connections."""
    diagonal = math.dist(*shape.box)
    return float(np.clip(_THICKNESSES * shape.thickness, diagonal / _ACROSS[1], diagonal / _ACROSS[0]))


def thinned(spots: Array) -> Array:
    """Rows that end in a place and a size. Of those that lie near each other, the finest stays."""
    spots = spots[np.argsort(spots[:, -1], kind="stable")]
    tree = KDTree(spots[:, -4:-1])
    is_covered = np.full(len(spots), False)
    kept = []
    for index, spot in enumerate(spots):
        if not is_covered[index]:
            kept.append(index)
            is_covered[tree.query_ball_point(spot[-4:-1], _APART * spot[-1])] = True
    return spots[kept]


def _at_connections(model: JointModel) -> Iterator[Array]:
    for weld in model.welds:
        for side, body in enumerate(weld.bodies):
            if model.bodies[body].is_rigid:
                continue
            toes = weld.ends.mean(axis=1) + weld.legs[:, None] * weld.faces[:, side]
            least, most = np.multiply.outer(_AT_A_WELD, weld.thicknesses[:, side])
            sizes = np.clip(2 * weld.legs, least, most)
            # A coarser mesh reads half of a hot-spot stress, and is no test of the next one.
            if model.cycling or model.hot_spots:
                sizes = np.where(_is_at_an_end_or_a_bend(weld), _AT_A_HOT_SPOT * weld.thicknesses[:, side], sizes)
            yield spots_on(body, toes, sizes)
    for bolts in model.bolts:
        rings = [bolts.head, bolts.nut, *(ring for each in bolts.fayings for ring in (each.first, each.second))]
        for body in dict.fromkeys(each.body for each in rings if not model.bodies[each.body].is_rigid):
            for level in _along_a_hole([each.level for each in rings if each.body == body], bolts.head.inside):
                centres = bolts.placement.apply(np.insert(bolts.places, 2, level, axis=1))
                yield spots_on(body, centres, _AT_A_HOLE * bolts.head.inside)
    yield from _at_pins_and_stops(model)


def _at_pins_and_stops(model: JointModel) -> Iterator[Array]:
    for pin in model.pins:
        angles = np.linspace(0, math.tau, _ROUND_A_BORE, endpoint=False)
        for bore in pin.bores:
            middle = np.full(_ROUND_A_BORE, (bore.start + bore.end) / 2)
            rim = np.column_stack([bore.diameter / 2 * np.cos(angles), bore.diameter / 2 * np.sin(angles), middle])
            size = math.pi * pin.diameter / _ROUND_A_BORE
            yield spots_on(bore.body, pin.placement.apply(rim), size)
            yield spots_on(pin.body, pin.placement.apply(rim), size)
    for touch in model.touches:
        if touch.outline is not None:
            size = float(np.linalg.norm(np.ptp(touch.outline, axis=0))) / 3
            yield spots_on(touch.bodies[0], touch.outline, size)
            yield spots_on(touch.bodies[1], touch.relative.apply(touch.outline), size)


def _along_a_hole(ends: list[float], diameter: float) -> list[float]:
    """Coarse triangles cut across a deep hole and through each other, and netgen aborts on them."""
    diameters = (max(ends) - min(ends)) / diameter
    return np.linspace(min(ends), max(ends), math.ceil(diameters)).tolist() if diameters > _DEEP else ends


def _in_a_test(model: JointModel) -> Iterator[Array]:
    """Nothing repeats, so no toe needs its hot-spot stress. Walls buckle beside their welds, bolts and rams."""
    places = [(body, weld.ends.mean(axis=1)) for weld in model.welds for body in weld.bodies]
    places += [(each.body, each.points) for each in model.loadings if each.strokes is not None]
    for bolts in model.bolts:
        centres = bolts.placement.apply(np.insert(bolts.places, 2, 0.0, axis=1))
        bodies = {ring.body for each in bolts.fayings for ring in (each.first, each.second)}
        places += [(body, centres) for body in sorted(bodies) if model.bodies[body].shape.walls]
    for body, points in places:
        yield spots_on(body, points, _near_size(model.bodies[body].shape))
    yield from _at_pins_and_stops(model)


def _at_gauges(model: JointModel) -> Iterator[Array]:
    for gauge in (each for each in model.gauges.values() if isinstance(each, StressGauge)):
        yield from (spots_on(model.index_of(place.component), [place.origin], size) for place, size in gauge.finer)


def _near_size(shape: Shape) -> float:
    """Of a test's first mesh."""
    return _OF_A_SECTION * shape.walls.breadth if shape.walls else _IN_A_TEST * shape.thickness


def _is_at_an_end_or_a_bend(weld: WeldLines) -> Array:
    """Of each line."""
    tangents = weld.tangents
    goes_on = (np.diff(weld.runs) == 0) & (np.einsum("li,li->l", tangents[1:], tangents[:-1]) > _STRAIGHT)
    return ~(np.append(goes_on, False) & np.append(False, goes_on))
