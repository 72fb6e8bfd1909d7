"""How a flat plate gives between its connections: as a cantilever in series with each of them.

Taken as rigid, a gusset would draw sideways load that in truth stays in the tube beside it, and a plate that
bridges two posts would put no moment on their welds.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.connections.welded import WeldedJoint
from underframe.model.geometry.placement import Array, Z, cross
from underframe.model.parts.plate import Plate
from underframe.strength.connections.forces.beams import strip_flexibility
from underframe.strength.connections.forces.weights import lumps_of
from underframe.strength.connections.mechanics import Interface, rigid_link

_STRAIGHT = 0.1  # of a seam's length, by which it may stray from a line
_FOOTPRINT = 1.3  # radii of gyration from a connection's middle to its rim; a square tube's is 1.22
_FAR = 1e5  # mm
_NONE = np.zeros((6, 6))

Joint = tuple[Connection, Interface]


def with_plates(joints: Sequence[Joint], components: Mapping[str, Component]) -> list[Interface]:
    flexibilities = [_NONE] * len(joints)
    for name, component in components.items():
        own = {index: joint for index, joint in enumerate(joints) if name in (joint[1].first, joint[1].second)}
        if own and isinstance(component.part, Plate) and not component.part.bends:
            for index, flexibility in zip(own, _of_plate(component, component.part, list(own.values())), strict=True):
                flexibilities[index] = flexibilities[index] + flexibility
    return [_in_series(interface, each) for (_, interface), each in zip(joints, flexibilities, strict=True)]


def _in_series(interface: Interface, flexibility: Array) -> Interface:
    stiffness = np.linalg.solve(np.eye(6) + interface.stiffness @ flexibility, interface.stiffness)
    return replace(interface, stiffness=(stiffness + stiffness.T) / 2)


def _of_plate(component: Component, plate: Plate, joints: Sequence[Joint]) -> list[Array]:
    standing = [_standing(component, plate, *joint) for joint in joints]
    if any(each.any() for each in standing):
        return standing
    hub = np.mean([interface.point for _, interface in joints], axis=0)
    return [_reaching(component, plate, hub, interface) for _, interface in joints]


def _standing(component: Component, plate: Plate, weld: Connection, interface: Interface) -> Array:
    """From the plate's middle to a weld along a straight edge."""
    seams = weld.seams if isinstance(weld, WeldedJoint) else ()
    roots = [seam.points for seam in seams if seam.edge_of == component.name and not seam.is_lap]
    if not roots:
        return _NONE
    tip = np.array(interface.point)
    normal = np.array(component.placement.direction(Z))
    arms = np.vstack(roots) - tip
    in_plane = arms - np.outer(arms @ normal, normal)
    along = np.linalg.svd(in_plane, full_matrices=False)[2][0]
    inwards = cross(normal, along)
    width = float(np.ptp(in_plane @ along))
    ((middle, _),) = lumps_of(plate)
    reach = float((component.placement.apply(middle) - tip) @ inwards)
    if np.ptp(in_plane @ inwards) > _STRAIGHT * width or min(abs(reach), width) < plate.thickness:
        return _NONE
    root = tip + reach * inwards
    return strip_flexibility(plate.material, width=width, thickness=plate.thickness, start=root, end=tip, across=along)


def _reaching(component: Component, plate: Plate, hub: Array, interface: Interface) -> Array:
    """From amid all its connections to the rim of this one."""
    import shapely

    placement = component.placement
    start, end = placement.local(np.array([hub, interface.point])) * (1, 1, 0) + (0, 0, plate.thickness / 2)
    distance = float(np.linalg.norm(end - start))
    if distance < plate.thickness:
        return _NONE
    way = (end - start) / distance
    across = cross(np.array(Z), way)
    length = distance - _FOOTPRINT * _gyration(interface, placement.direction(Z), placement.direction(across))
    middle = start + way * length / 2
    chord = shapely.LineString([(middle - _FAR * across)[:2], (middle + _FAR * across)[:2]])
    width = plate.outline.polygon().intersection(chord).length
    if min(length, width) < plate.thickness:
        return _NONE
    rim = placement.apply(start + way * length)
    flexibility = strip_flexibility(
        plate.material,
        width=width,
        thickness=plate.thickness,
        start=placement.apply(start),
        end=rim,
        across=placement.direction(across),
    )
    onwards = rigid_link(interface.point - rim)
    return onwards @ flexibility @ onwards.T


def _gyration(interface: Interface, normal: Sequence[float], axis: Sequence[float]) -> float:
    """How far its springs lie from that axis."""
    pulling = float(normal @ interface.stiffness[:3, :3] @ normal)
    tilting = float(axis @ interface.stiffness[3:, 3:] @ axis)
    return float(np.sqrt(max(tilting, 0) / pulling)) if pulling > 0 else 0.0
