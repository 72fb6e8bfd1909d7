"""A part's own mass, as a few lumps in its own axes. Machining is left in, which errs on the heavy side."""

from collections.abc import Iterator
from functools import singledispatch

import numpy as np

from underframe.model.geometry.placement import ORIGIN, Array, Point, as_point
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import regions_of_plate
from underframe.strength.members.centre_line import CentreLine, centre_line
from underframe.strength.members.sections import properties_of

Lump = tuple[Point, float]
"""A place, and kg."""

_LUMPS_IN_A_LENGTH = 8
_SLICES = 64


@singledispatch
def lumps_of(part: Part) -> Iterator[Lump]:
    """None for a solid that only the kernel knows."""
    return iter(())


@lumps_of.register
def _of_bought(part: Bought) -> Iterator[Lump]:
    if part.mass:
        yield ORIGIN, part.mass


@lumps_of.register
def _of_plate(part: Plate) -> Iterator[Lump]:
    import shapely

    for region in regions_of_plate(part):
        flat = shapely.Polygon(region.outline.points(), [each.points() for each in region.inner])
        middle = region.formed((flat.centroid.x, flat.centroid.y), part.thickness / 2)
        yield middle, part.material.mass(flat.area * part.thickness)


@lumps_of.register
def _of_milled(part: Milled) -> Iterator[Lump]:
    middle = part.outline.polygon().centroid
    yield (middle.x, middle.y, part.height / 2), part.material.mass(part.outline.area * part.height)


@lumps_of.register
def _of_turned(part: Turned) -> Iterator[Lump]:
    places = (np.arange(_SLICES) + 0.5) * part.length / _SLICES
    outside, bore = np.array([part.diameters_at(x) for x in places]).T
    volumes = np.pi / 4 * (outside**2 - bore**2) * part.length / _SLICES
    yield (float(volumes @ places / volumes.sum()), 0, 0), part.material.mass(float(volumes.sum()))


@lumps_of.register
def _of_tube(part: Tube) -> Iterator[Lump]:
    line = centre_line(part)
    step = line.length / _LUMPS_IN_A_LENGTH
    for place in centroids(part, line, (np.arange(_LUMPS_IN_A_LENGTH) + 0.5) * step):
        yield as_point(place), part.material.mass(part.section.area * step)


def centroids(tube: Tube, line: CentreLine, stations: Array) -> Array:
    """Of its sections at these distances from its start."""
    origins, axes = line.frames(stations)
    return origins + np.array(properties_of(tube).centroid) @ axes[:, :2]


@lumps_of.register
def _of_weldment(part: Weldment) -> Iterator[Lump]:
    for member in part.members:
        yield from ((member.placement.point(place), mass) for place, mass in lumps_of(member.part))
