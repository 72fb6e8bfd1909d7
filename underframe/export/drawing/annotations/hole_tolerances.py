"""How closely holes must be placed for their bolts or pins to go in."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.parts.plate import Plate

_CUT = ((30, 0.2), (120, 0.3), (400, 0.5), (1000, 0.8), (2000, 1.2), (math.inf, 2.0))  # ± to each length, ISO 2768-m


def hole_tolerance(play: float, is_centred: bool = False) -> float:
    """Each hole may be off by half the play, or by a quarter where a thread centres the bolt; and both ways at once."""
    return math.floor(10 * max(play, 0) / (4 if is_centred else 2) / math.sqrt(2)) / 10


def bolt_tolerance(group: BoltGroup) -> float:
    play = min(layer.hole for layer in group.clamped if layer.component) - group.bolt.thread.diameter
    return hole_tolerance(play, is_centred=group.engaged is not None)


def plate_notes(assembly: Assembly, plate: Plate) -> Iterator[str]:
    """Where the general tolerance could keep the bolts of a group out."""
    own = {name for name, each in assembly.components.items() if each.part.name == plate.name and not each.given}
    names = defaultdict(list)
    for group in (each for each in assembly.connections if isinstance(each, BoltGroup) and own & {*each.parts}):
        length = np.ptp(group.places, axis=0).max()
        general = next(tolerance for up_to, tolerance in _CUT if length <= up_to)
        if len(group.places) > 1 and 0 < bolt_tolerance(group) < general:
            names[bolt_tolerance(group)].append(group.name)
    for tolerance, groups in names.items():
        yield f"Hold the holes for the bolts {', '.join(groups)} within ±{tolerance:g} of the first of their group."
