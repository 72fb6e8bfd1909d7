"""A flat plate that bears on pins, stops or spigots in a proof test, such as a hinge's arm or its cheek."""

from dataclasses import replace

import numpy as np

from underframe.model.connections.pinned import PinnedJoint
from underframe.model.geometry.placement import Array
from underframe.strength.members.cuts import ABOUT_Y, Cuts
from underframe.strength.members.plates.legs import fastened_by, is_spread, is_tested_in_its_plane
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.plate_cuts import PlateCuts
from underframe.strength.members.plates.plate_sections import PlateSections
from underframe.strength.members.plates.ritz import End

_BEARING = ("pin", "stop", "spigot")
_STRIPS = (np.arange(20) + 0.5) / 20 - 0.5  # their middles, along a piece of a section


def ends_of_a_lug(plate: LoadedPlate) -> list[End]:
    """Where it is welded or bolted. An eye between two cheeks is held at its pins and stops too, and sways on them.

    Nothing unless every case is a proof test along its plane, so that the virtual test follows this up.
    """
    member = plate.member
    joints = list(member.connections.values())
    bearing = [joint for joint in joints if joint.kind in _BEARING]
    rigid = [joint for joint in joints if joint.kind in ("weld", "bolts")]
    if not (bearing and rigid and is_tested_in_its_plane(plate)) or len(bearing) + len(rigid) < len(joints):
        return []
    held = [np.any([fastened_by(member, joint) for joint in rigid], axis=0)]
    pins = [joint for joint in bearing if isinstance(joint, PinnedJoint)]
    if any(pin.parts[0] == member.component.name and pin.in_double_shear for pin in pins):
        held.insert(0, member.pushed_by(*(joint.name for joint in bearing)))
    ends = [End(plate.places[each]) for each in held]
    return ends if all(is_spread(end.places) for end in ends) else []


def lug_cuts(cut: PlateCuts) -> Cuts:
    """With plastic moduli in its plane. Bending and axial force are added in proportion, which errs on the safe side.

    Where a cut runs into a welded edge, the part that is welded there keeps the plate from bending.
    """
    units = cut.static.unit_stresses.copy()
    elastic = 1 / np.abs(units[..., ABOUT_Y]).max(axis=1, initial=np.finfo(float).tiny)
    shares = np.minimum(elastic / _plastic_moduli(cut.sections), 1)
    units[..., ABOUT_Y] *= np.where(cut.meets_a_support, 0.0, shares)[:, None]
    return replace(cut.static, unit_stresses=units)


def _plastic_moduli(sections: PlateSections) -> Array:
    """[cut]: the first moment of area about the line that halves it, which is the least about any."""
    count = len(sections.areas)
    places = (sections.middles[..., :1] + sections.spans[..., :1] * _STRIPS).reshape(count, -1)
    areas = np.repeat(sections.areas, len(_STRIPS), axis=1) / len(_STRIPS)
    order = places.argsort(axis=1)
    below = np.take_along_axis(areas, order, axis=1).cumsum(axis=1)
    halving = order[np.arange(count), (below < below[:, -1:] / 2).sum(axis=1)]
    return (areas * np.abs(places - places[np.arange(count), halving][:, None])).sum(axis=1)
