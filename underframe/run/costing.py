"""An estimate of what one set costs, from the parts' descriptions and the shop's rates."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, astuple, dataclass, fields
from fnmatch import fnmatchcase

from underframe.model.findings.records import Caution, Finding, Listing, Method, Value
from underframe.model.keys.rates import Rates
from underframe.model.parts.blank import Blank
from underframe.model.parts.coiled import Coiled
from underframe.model.parts.gear import Gear
from underframe.model.parts.milled import Milled, billet
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Flanged, Sculpted
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Result
from underframe.standards.materials import Material
from underframe.standards.stock import round_bar

COST = "cost"
_MM_IN_A_METRE = 1000
_MM3_IN_A_CM3 = 1000
_ONE_PASS = 4.0  # mm of throat
_MILD = 420.0  # MPa: the yield up to which structural steel has the plain price
_FACING = 4.0  # mm of a bar's length
_FASTENER = re.compile(r"\b(bolt|screw|stud|nut|washer|pin|cotter|circlip|key)\b", re.IGNORECASE)  # in a name
_LEFT_OUT = "It leaves out setting up, heat treatment, finishes, assembly, carriage and tax"


@dataclass(frozen=True)
class Costs:
    """Of one piece. A weldment's are without those of its members."""

    material: float = 0.0
    cutting: float = 0.0
    bending: float = 0.0
    welding: float = 0.0
    machining: float = 0.0
    bought: float = 0.0


def cost_findings(result: Result, masses: Mapping[str, float]) -> Iterator[Finding]:
    """`masses` has one piece of each part, in kg, under its name. A design that gives its own cost keeps that."""
    if COST in result.values:
        return
    rates = result.shop
    quantities = result.assembly.quantities()
    costs = {part: _costs_of(part, masses[part.name], rates) for part in quantities}
    totals = {
        kind.name: sum(quantities[part] * asdict(each)[kind.name] for part, each in costs.items())
        for kind in fields(Costs)
    }
    shipped = _at_shipped_rates(rates)
    whose = f"{len(shipped)} of the rates in [shop] are the shipped ones, which are no quotation. " if shipped else ""
    method = Method(
        " + ".join(totals),
        inputs=[(kind, total, rates.currency) for kind, total in totals.items()],
        remark=whose + _LEFT_OUT,
    )
    yield Value(COST, "Estimated cost of one set", sum(totals.values()), rates.currency, method=method)
    rows: list[Sequence[str | float]] = [
        (part.name, str(quantities[part]), *(round(quantities[part] * amount, 2) for amount in astuple(each)))
        for part, each in costs.items()
    ]
    columns = ("Part", "Quantity", *(f"{kind.capitalize()} ({rates.currency})" for kind in totals))
    yield Listing("", columns, rows, file="cost.csv")
    yield from _doubts(rates, [part.name for part in quantities])


def _at_shipped_rates(rates: Rates) -> list[str]:
    shipped = Rates()
    return [key for key, value in shipped if isinstance(value, float) and getattr(rates, key) == value]


def _doubts(rates: Rates, names: list[str]) -> Iterator[Caution]:
    usual = Rates().currency
    if rates.currency.upper() not in (usual, "€") and (shipped := _at_shipped_rates(rates)):
        keys = ", ".join(f"shop.{key}" for key in shipped)
        yield Caution(f"The cost is given in {rates.currency}, but these are still as shipped, in {usual}: {keys}.")
    for pattern, _ in rates.own_prices:
        if not any(fnmatchcase(name, pattern) for name in names):
            yield Caution(f'shop.prices has no effect for "{pattern}": no part of the parts list has such a name.')


def _costs_of(part: Part, mass: float, rates: Rates) -> Costs:
    for pattern, price in rates.own_prices:
        if fnmatchcase(part.name, pattern):
            return Costs(bought=price)
    if isinstance(part, Bought):
        return Costs(bought=rates.fastener_price * mass if _FASTENER.search(part.name) else rates.bought_price)
    if isinstance(part, Weldment):
        passes = sum(weld.length * max(1.0, weld.throat / _ONE_PASS) ** 2 for weld in part.welds)
        return Costs(welding=rates.weld_rate * passes / _MM_IN_A_METRE, machining=rates.feature_rate * len(part.cuts))
    stock = _stock_volume(part)
    material = _price_of(part.material, rates) * part.material.mass(stock)
    features = rates.feature_rate * _features(part)
    match part:
        case Plate():
            blank = Blank.of(part)
            cut = rates.cut_rate * part.thickness * blank.cut_length / _MM_IN_A_METRE
            cutting = cut + rates.pierce_rate * blank.pierces
            return Costs(material, cutting=cutting, bending=rates.bend_rate * len(part.bends), machining=features)
        case Tube():
            return Costs(material, bending=rates.bend_rate * len(part.elbows), machining=features)
        case Coiled():
            return Costs(material, bending=rates.bend_rate * part.coils)
    removed = max(stock - mass / part.material.mass(1), 0.0)
    return Costs(material, machining=features + rates.machining_rate * removed / _MM3_IN_A_CM3)


def _price_of(material: Material, rates: Rates) -> float:
    if material.is_stainless:
        return rates.stainless_price
    if material.is_aluminium:
        return rates.aluminium_price
    if not material.is_steel:
        return rates.other_price
    is_strong = material.family == "alloy steel" or (material.family != "carbon steel" and _is_above_mild(material))
    return rates.strong_steel_price if is_strong else rates.steel_price


def _is_above_mild(material: Material) -> bool:
    return max(strength for _, strength in material.yields) > _MILD


def _stock_volume(part: Part) -> float:
    """In mm³, with all that is cut away."""
    match part:
        case Plate():
            left, bottom, right, top = part.outline.bounds
            return (right - left) * (top - bottom) * part.thickness
        case Tube():
            return part.section.area * part.cut_length
        case Coiled():
            return math.pi / 4 * part.wire**2 * part.wire_length
        case Turned():
            return _bar(part.diameter, part.length)
        case Gear():
            return _bar(part.teeth.tip_diameter, part.width)
        case Milled():
            left, bottom, right, top = part.outline.bounds
            return math.prod(map(billet, (right - left, top - bottom, part.height)))
    from underframe.solids.solid import solid_of

    box = solid_of(part).BoundingBox()
    return math.prod(map(billet, (box.xlen, box.ylen, box.zlen)))


def _bar(diameter: float, length: float) -> float:
    return math.pi / 4 * round_bar(diameter) ** 2 * (length + _FACING)


def _features(part: Part) -> int:
    """Each needs a tool, and a measurement."""
    match part:
        case Plate():
            return sum(bool(hole.fit or hole.thread) for hole in part.holes)
        case Tube():
            return len(part.ends) + len(part.holes)
        case Turned():
            holes = part.circle.count if isinstance(part, Flanged) else 0
            teeth = sum(each.spline.teeth for each in part.splines)
            return len(part.outside) + len(part.bore) + len(part.keyways) + teeth + holes
        case Gear():
            return part.teeth.count
        case Milled() | Sculpted():
            return len(part.cuts)
    return 0
