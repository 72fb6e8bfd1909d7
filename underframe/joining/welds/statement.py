"""A weld as a design states it."""

from dataclasses import dataclass

from underframe.model.connections.component import Component, Feature
from underframe.model.connections.welded import WeldShape
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.parts.weldment import Weldment

SHORTEST_RUN = 30.0  # mm, or six throats: a shorter run carries no load (EN 1993-1-8, 4.5.1)
ON_A_FACE = 0.01  # mm
SAME_ROOT = 0.3  # mm
CAP = 0.5  # mm by which a butt weld stands proud


@dataclass(frozen=True)
class WeldStatement:
    name: str
    parts: tuple[str, str]
    shape: WeldShape
    throat: float | None
    along: tuple[Feature, ...]
    all_round: bool
    stitch: tuple[float, float] | None
    detail: float | None


def require_weldable(weld: WeldStatement, first: Component, second: Component) -> None:
    """What can be refused before the other parts are in place."""
    if weld.shape not in ("fillet", "butt", "plug"):
        raise ShapeError(f'its kind is "{weld.shape}". Use "fillet", "butt" or "plug".')
    if weld.throat is None and weld.shape == "fillet":
        raise ShapeError("a fillet needs a throat.")
    length, gap = weld.stitch or (None, None)
    require_sizes("it", throat=weld.throat, stitch=length, gap=gap, detail=weld.detail)
    if first.name == second.name or (first.given and second.given):
        raise ShapeError("it needs two parts, of which at least one is made.")
    if first.body != second.body:
        raise ShapeError(f"{first.name} and {second.name} are on different bodies, which move against each other.")
    for each in (first, second):
        if isinstance(each.part, Weldment) or not each.metal.is_known:
            raise ShapeError(
                f"{each.name} has no edges to follow. Describe it as a Plate, Tube, Milled or Turned part."
            )
    for feature in (each for each in weld.along if each.component not in weld.parts):
        raise ShapeError(f"it is to run along {feature}, which belongs to neither of its parts.")
    if weld.shape == "plug" and not (weld.along and all(each.frame.diameter for each in weld.along)):
        raise ShapeError('a plug weld needs its holes, such as along=plate.holes("plug").')
