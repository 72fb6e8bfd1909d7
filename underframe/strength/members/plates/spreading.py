"""How much of a cut's width bends out of a plate's plane, when the loads or supports are narrower than the plate."""

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.plate_sections import PlateSections

_NARROWEST = 2.0  # thicknesses: the width of a push at one point
_HEAD = 1.5  # of a hole's size: the width of the push in it
_WRAPPED = 1.0  # own widths that a hinge gains on each side by wrapping round a narrow push
_TINY = 1e-9


def width_shares(plate: LoadedPlate, sections: PlateSections) -> Array:
    """[cut]: the share of its length that counts.

    Each push spreads at 45° over the moment's lever arm, which nearly gives the elastic peak under a point load on
    a wide cantilever (Jaramillo 1950). Where spreads overlap their moments add.
    """
    chords = plate.chords
    moments = _moments(plate, sections)
    along = chords.along(plate.places)
    aside = np.abs(chords.aside(plate.places))
    sides = [moments * chords.beyond, moments * ~chords.beyond]
    lever = np.max([_mean(aside, side) for side in sides], axis=0)
    groups = _groups(plate)
    length = chords.lengths[:, None]
    widths = []
    for side, is_on_it in zip(sides, (chords.beyond, ~chords.beyond), strict=True):
        weights = np.column_stack([side[:, own].sum(axis=1) for own, _ in groups])
        low = np.column_stack([np.where(is_on_it[:, own], along[:, own], length).min(axis=1) for own, _ in groups])
        high = np.column_stack([np.where(is_on_it[:, own], along[:, own], 0).max(axis=1) for own, _ in groups])
        distances = np.column_stack([_mean(aside[:, own], side[:, own]) for own, _ in groups])
        own_widths = np.maximum(high - low, 0) + [width for _, width in groups]
        spread = np.minimum(lever[:, None], _WRAPPED * own_widths + distances)
        widths.append(_carrying_width(np.clip((low + high) / 2, 0, length), own_widths / 2 + spread, weights, length))
    return np.where(chords.crosses_bends, 1.0, np.min(widths, axis=0) / chords.lengths)


def _mean(values: Array, weights: Array) -> Array:
    return (values * weights).sum(axis=1) / (weights.sum(axis=1) + _TINY)


def _moments(plate: LoadedPlate, sections: PlateSections) -> Array:
    """[cut, point]: its moment about the cut, as the root of the sum of squares over the states."""
    member = plate.member
    wrenches = np.concatenate([member.moments, member.forces], axis=2)
    ways = sections.axes[:, 0]
    lines = np.column_stack([ways, np.cross(sections.centroids, ways)])
    squares = np.einsum("spi,spj->ijp", wrenches, wrenches).reshape(-1, len(member.points))
    moments = np.sqrt(np.abs((lines[:, :, None] * lines[:, None]).reshape(len(lines), -1) @ squares))
    return moments * ~member.pushed_by("weight")


def _groups(plate: LoadedPlate) -> list[tuple[Array, float]]:
    """The points that push as one, each with the width that they have beyond their own spread. A bolt is alone."""
    member = plate.member
    pattern = plate.pattern
    narrowest = _NARROWEST * pattern.thickness
    holes = np.array([_HEAD * np.ptp(ring, axis=0).min() for ring in pattern.openings]).reshape(-1, 1)
    widths = np.max(holes * plate.holds_a_push, axis=0, initial=narrowest)
    groups = [(np.array([bolt]), float(widths[bolt])) for bolt in np.flatnonzero(member.bolt_points)]
    for push, marking in zip(member.pushes, plate.marking, strict=True):
        own = np.flatnonzero(marking & ~member.bolt_points)
        if len(own) == 1 and push.by in ("hold", "weight"):  # it stands for a whole face
            groups.append((own, 2 * float(np.linalg.norm(np.ptp(pattern.ring, axis=0)))))
        elif len(own):
            groups.append((own, max(float(widths[own].min()), 2 * plate.toe(push.by))))
    return groups


def _carrying_width(middles: Array, halves: Array, weights: Array, length: Array) -> Array:
    """[cut]: the whole moment over the greatest moment for each mm, of strips [cut, group] that overlap."""
    low = np.maximum(middles - halves, 0)
    high = np.minimum(middles + halves, length)
    covers = (low[:, None] <= low[..., None]) & (low[..., None] < high[:, None])
    densest = (covers @ (weights / (high - low))[..., None]).max(axis=(1, 2))
    total = weights.sum(axis=1)
    return np.where(total > _TINY, total / np.maximum(densest, _TINY / length[:, 0]), length[:, 0])
