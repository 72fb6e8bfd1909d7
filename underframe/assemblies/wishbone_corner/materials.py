"""What each of the corner's materials must be, and what is left of a steel's strength beside a weld."""

from collections.abc import Iterator

from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.model.errors import require
from underframe.model.findings.records import Caution, figure
from underframe.model.parts.part import Part
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment


def require_suitable(p: WishboneCorner) -> None:
    welded = p.material("wishbones.material")
    require(
        welded.is_weldable,
        f"wishbones.material: {welded.name} is not a steel for welding, and the wishbones and the rocker are welded. "
        "Use 25CrMo4.",
    )
    ring = p.material("ring_gear.material")
    require(
        ring.is_steel and ring.family != "structural steel",
        f"ring_gear.material: {ring.name} is not a steel that can be hardened, which a gear needs. Use 42CrMo4.",
    )
    bush = p.material("rocker.bush_material")
    require(
        not (bush.is_steel or bush.is_stainless or bush.is_aluminium),
        f"rocker.bush_material: {bush.name} would seize on the steel sleeve. Use CuZn39Pb3.",
    )


def own_yield(part: Part) -> float:
    return part.material.yield_strength(part.ruling_size)


def welded_yield(p: WishboneCorner, *parts: Part) -> float:
    """Of the weakest of these. Welding never makes a steel stronger than its stock."""
    return min(p.wishbones.welded_yield, *map(own_yield, parts))


def cautions(p: WishboneCorner, wishbone: Weldment) -> Iterator[Caution]:
    tube = wishbone.part("front", Tube)
    stock = {"welded_yield": own_yield(tube), "welded_tensile": tube.material.tensile_strength(tube.ruling_size)}
    for name, strength in stock.items():
        given = getattr(p.wishbones, name)
        if given > strength and given != type(p.wishbones).model_fields[name].default:
            unwelded = f"{figure(strength)} MPa that {tube.material.name} has unwelded"
            yield Caution(f"wishbones.{name} has no effect above the {unwelded}.")
