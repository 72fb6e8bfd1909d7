"""A design is three things: its parameters, how they make an assembly, and what is to be checked."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from pydantic import Field

from underframe.model.assembly import Assembly
from underframe.model.findings import Finding
from underframe.model.linkage import GROUND
from underframe.model.parameters import Parameters, Table, names, number, text, triple
from underframe.model.placement import Point
from underframe.model.shop import Shop
from underframe.model.sweep import Sweep


class Clearance(Table):
    """Between parts that move against each other, over the whole motion."""

    minimum: float = number(3, "mm", 0.01, 1000, "smallest gap that passes")


class Obstacle(Table):
    """Bodies of your own vehicle, from a STEP file, to check the motion against."""

    file: str = text("", "relative to this file")
    body: str = text(GROUND, "the moving body that carries it")
    rotation: Point = triple("deg", 360, "about x, then y, then z")
    position: Point = triple("mm", 1e5, "of the file's origin, after the rotation")
    touches: tuple[str, ...] = names("parts that are meant to touch it; * stands for any letters")


class HardwareParameters(Parameters):
    """The tables that every design with solids has."""

    clearance: Clearance = Clearance()
    shop: Shop = Shop()
    obstacles: dict[str, Obstacle] = Field(default_factory=dict)


P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Design(Generic[P]):
    name: str
    title: str
    parameters: type[P]
    assemble: Callable[[P], Assembly]  # describes the parts and refuses what cannot be made; needs no CAD kernel
    evaluate: Callable[[P, Assembly, Sweep], Iterable[Finding]]
    source: str = ""  # the published work that it follows
