"""A plate or a turned part that stands in a row with others, as the bar that it is when the whole sways."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.geometry.placement import Array, Z, as_point, cross
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.standards.stock import section

_SLENDER = 3.0  # thicknesses or diameters of length, under which a part stays rigid
_IN_A_ROW = 0.1  # of the length, by which what acts on a plate may stray from a line
_SLICES = 32
_FAR = 1e5  # mm


def as_bars(components: Mapping[str, Component], sites: Iterable[tuple[str, Sequence[float]]]) -> dict[str, Component]:
    """Only those that are bars. `sites` has a component's name with the middle of each thing that acts on it."""
    points: dict[str, list[Array]] = {}
    for name, point in sites:
        points.setdefault(name, []).append(components[name].placement.local(point))
    bars = {}
    for name, own in points.items():
        part = components[name].part
        bar = _round_bar(part) if isinstance(part, Turned) else None
        if isinstance(part, Plate) and not part.bends:
            bar = _flat_bar(part, np.array(own))
        if bar:
            bars[name] = replace(components[name], part=bar)
    return bars


def _round_bar(part: Turned) -> Tube | None:
    """Solid, and as flexible on the whole as its steps are."""
    places = (np.arange(_SLICES) + 0.5) * part.length / _SLICES
    outside, bore = np.array([part.diameters_at(x) for x in places]).T
    diameter = float(np.mean(1 / (outside**4 - bore**4))) ** -0.25
    if part.length < _SLENDER * diameter:
        return None
    path = ((0.0, 0.0, 0.0), (part.length, 0.0, 0.0))
    return Tube(name=part.name, material=part.material, section=section(f"RD {diameter:.3f}"), path=path)


def _flat_bar(part: Plate, sites: Array) -> Tube | None:
    import shapely

    points = sites * (1, 1, 0) + (0, 0, part.thickness / 2)
    arms = points - points.mean(axis=0)
    along = np.linalg.svd(arms)[2][0]
    across = cross(np.array(Z), along)
    length = float(np.ptp(arms @ along))
    if length < _SLENDER * part.thickness or np.ptp(arms @ across) > _IN_A_ROW * length:
        return None
    start = points.mean(axis=0) + along * (arms @ along).min()
    middles = start + np.outer((np.arange(_SLICES) + 0.5) / _SLICES * length, along)
    chords = shapely.linestrings(np.stack([middles - _FAR * across, middles + _FAR * across], axis=1)[..., :2])
    widths = shapely.length(shapely.intersection(chords, part.outline.polygon()))
    width = 1 / float(np.mean(1 / np.maximum(widths, part.thickness)))
    flat = section(f"FL {width:.3f}x{part.thickness:.3f}")
    path = (as_point(start), as_point(start + along * length))
    return Tube(name=part.name, material=part.material, section=flat, path=path, up=as_point(across))
