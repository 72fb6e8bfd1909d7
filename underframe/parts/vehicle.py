"""Pieces of the vehicle that a design is checked against."""

from dataclasses import dataclass

from underframe.model.geometry.contour import rounded
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import Material

_TUBE_WALL = 0.08  # of the diameter; only the picture shows it


@dataclass(frozen=True)
class Channel:
    """The pressed section of a frame rail."""

    depth: float
    flange: float
    thickness: float
    known_radius: float | None = None

    @property
    def inside_radius(self) -> float:
        return self.known_radius or self.thickness


def rail(name: str, channel: Channel, length: float, material: Material, holes: tuple[Drilling, ...]) -> Milled:
    """Along z. The web's outer face is x = 0, the flanges run towards −x, and the underside is y = 0."""
    depth = channel.depth
    flange = channel.flange
    t = channel.thickness
    inside = channel.inside_radius
    outer = [(-flange, 0, 0), (0, 0, inside + t), (0, depth, inside + t), (-flange, depth, 0)]
    inner = [(-flange, depth - t, 0), (-t, depth - t, inside), (-t, t, inside), (-flange, t, 0)]
    return Milled(name=name, material=material, outline=rounded([*outer, *inner]), height=length, cuts=holes)


def housing(name: str, diameter: float, length: float, material: Material) -> Turned:
    """A tube that is closed at x = 0."""
    wall = _TUBE_WALL * diameter
    bore = (Step(wall, 0), Step(length - wall, diameter - 2 * wall))
    return Turned(name=name, material=material, outside=(Step(length, diameter),), bore=bore)
