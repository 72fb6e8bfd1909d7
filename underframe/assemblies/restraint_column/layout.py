"""What follows from the keys before any part is placed. The origin is on the floor, on the column's axis."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.restraint_column.chains import Chain, chains
from underframe.assemblies.restraint_column.keys import RestraintColumn
from underframe.assemblies.restraint_column.parts.base import base_plate
from underframe.assemblies.restraint_column.parts.collar import HANDLE, HOLDER, body_width
from underframe.assemblies.restraint_column.parts.lead_screw import BRIDGE
from underframe.assemblies.restraint_column.posts.post import Heights, Post
from underframe.assemblies.restraint_column.posts.split import Split
from underframe.assemblies.restraint_column.posts.tubular import Crossed, Plain, Ribbed
from underframe.provisional import ShapeError

TRAVEL_KEYS = ("load.height", "collar.lowest", "collar.pitch", "collar.eye_thickness")
POST_KEYS = tuple(f"column.{key}" for key in ("size", "wall", "plate", "throat", "ring_diameter", "ring_height"))
_LEAST_SIZES = {"column.plate": 3.0, "column.throat": 3.0, "base.thickness": 8.0}  # mm
_OVER_TRAVEL = 5.0  # mm that the collar has at each end
_OVER_THE_BOLTS = 25.0  # mm from the base up to the collar, at the least


@dataclass(frozen=True)
class Layout:
    """The column stands ahead of the car and to its left, with its collar in the highest place."""

    near: Chain
    far: Chain
    highest: float  # mm from the floor to the eye
    lowest: float
    post: Post
    base: uf.Milled

    @property
    def travel(self) -> float:
        return self.highest - self.lowest


def layout_of(p: RestraintColumn) -> Layout:
    near, far = chains(p.load, p.collar.swing)
    _require_sound(p)
    eyes = _eye_heights(p)
    plan_keys = ("base.width", "base.thickness", "base.length")
    with p.blaming("column.variant", *POST_KEYS, *TRAVEL_KEYS, *plan_keys, "shop.bend_radius"):
        post = _post(p, _heights(p, eyes))
    bolt_keys = ("base.bolt_span", "base.row_spacing", "bolts.thread", "bolts.quantity")
    with p.blaming("base.length", *plan_keys[:2], *bolt_keys, "column.variant", *POST_KEYS, "skids.fitted"):
        base = base_plate(
            p.base,
            post.foot,
            thickness=p.sizes.base,
            bolts=p.sizes.bolts,
            thread=uf.thread(p.bolts.thread),
            has_skids=p.skids.fitted,
            material=post.material,
        )
    return Layout(near, far, highest=eyes[0], lowest=eyes[-1], post=post, base=base)


def _require_sound(p: RestraintColumn) -> None:
    steel = p.material("column.material")
    uf.require(steel.is_weldable, f"column.material: {steel.name} is not a steel for welding. Use S355.")
    small = p.material("collar.material")
    uf.require(
        small.is_steel, f"collar.material: {small.name} is not a steel, and the eye's rules are for steel. Use S355."
    )
    for key, least in _LEAST_SIZES.items():
        uf.require(not 0 < p.value(key) < least, f"{key} must be {least:g} mm or more, or 0 for the variant's own.")


def _eye_heights(p: RestraintColumn) -> list[float]:
    """From the highest down, as far as the lowest that is wanted. A lead screw needs no steps."""
    travel = max(p.load.height - p.collar.lowest, 0)
    if p.column.variant == "split":
        return [p.load.height, p.load.height - travel]
    steps = math.ceil(round(travel / p.collar.pitch, 6))
    return [p.load.height - step * p.collar.pitch for step in range(steps + 1)]


def _heights(p: RestraintColumn, eyes: list[float]) -> Heights:
    half_body = body_width(p.collar) / 2
    bridge = BRIDGE if p.column.variant == "split" else 0.0
    lowest = eyes[-1] - half_body - HANDLE - bridge - _OVER_TRAVEL
    too_low = p.sizes.base + _OVER_THE_BOLTS - lowest
    if too_low > 0:
        raise ShapeError(f"the collar would come down {too_low:.0f} mm too far.")
    return Heights(
        base=p.sizes.base,
        lowest=lowest,
        index=tuple(eye - half_body - HANDLE / 2 for eye in eyes),
        stop=math.ceil(eyes[0] + half_body + HOLDER + _OVER_TRAVEL),
    )


def _post(p: RestraintColumn, at: Heights) -> Post:
    steel = p.material("column.material")
    match p.column.variant:
        case "plain":
            return Plain(p.sizes, at, steel, ring_diameter=p.column.ring_diameter, ring_height=p.column.ring_height)
        case "ribbed":
            return Ribbed(p.sizes, at, steel, reach=min(p.base.width, p.base.length) / 2)
        case "split":
            return Split(p.sizes, at, steel, shop=p.shop)
    return Crossed(p.sizes, at, steel, slot_play=p.shop.slot_play)
