"""Bolts that may slip leave their shear to spigots, which bear long before they do (EN 1993-1-8:2005, 2.4)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.linking import linked
from underframe.strength.connections.forces.plate_springs import Joint
from underframe.strength.connections.mechanics import Interface

_LEFT = 1e-4  # share of their stiffness in shear, with which they still hold what nothing else does


def with_bolts_relieved(joints: Sequence[Joint]) -> list[Joint]:
    """Those between parts that spigots and welds locate on each other only pull."""
    spigots = [interface for connection, interface in joints if connection.kind == "spigot"]
    locating = [connection for connection, _ in joints if connection.kind in ("weld", "spigot")]
    with_a_spigot = {name for each in spigots for name in (each.first, each.second)}
    groups = linked((name for each in locating for name in each.parts), [each.parts for each in locating])
    located = [set(group) for group in groups if with_a_spigot.intersection(group)]
    relieved = []
    for connection, interface in joints:
        is_located = any({interface.first, interface.second} <= group for group in located)
        if is_located and isinstance(connection, BoltGroup) and connection.may_slip:
            interface = _with_heels(_without_shear(interface, connection), connection, spigots)
        relieved.append((connection, interface))
    return relieved


def _without_shear(interface: Interface, group: BoltGroup) -> Interface:
    axes = np.kron(np.eye(2), group.placement.matrix[:3, :3])
    kept = axes @ np.diag(np.sqrt([_LEFT, _LEFT, 1, 1, 1, _LEFT])) @ axes.T
    return replace(interface, stiffness=kept @ interface.stiffness @ kept)


def _with_heels(interface: Interface, group: BoltGroup, spigots: Sequence[Interface]) -> Interface:
    """A plate that tilts bears on the next layer as far out as its spigots, so even one row of bolts resists it."""
    layers = {interface.first, interface.second}
    offsets = [np.subtract(each.point, interface.point) for each in spigots if each.first in layers]
    if not offsets:
        return interface
    axis = group.placement.matrix[:3, 2]
    lever = np.cross(min(offsets, key=np.linalg.norm), axis)
    stiffness = interface.stiffness.copy()
    stiffness[3:, 3:] += axis @ stiffness[:3, :3] @ axis * np.outer(lever, lever)
    return replace(interface, stiffness=stiffness)
