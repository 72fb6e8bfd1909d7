"""Can it be made? The rules of laser and press brake shops, each shown on the plate that comes off worst."""

from collections.abc import Iterator, Sequence

import shapely

from underframe.export.laser.layout import best_angle, size_at, stock_for
from underframe.model.findings.records import Check, Given, Method, figure
from underframe.model.geometry.edges import as_circle, backwards
from underframe.model.keys.shop import Shop
from underframe.model.parts.bend import Zone
from underframe.model.parts.plate import Plate
from underframe.model.parts.regions import Region
from underframe.model.result import Item
from underframe.standards.bending import least_radius_ratio, setback

_FINE = 0.001  # mm between an arc and its chords; distances are rounded to ten times this
_ON_EDGE = 0.1  # mm within which a bend's line counts as ending on a contour
_STOCK_TOLERANCE = 0.05  # mm


def shop_checks(items: Sequence[Item], shop: Shop) -> list[Check]:
    """A rule that no plate gives cause for is left out."""
    return _worst_of([item.part for item in items if isinstance(item.part, Plate)], shop)


def plate_checks(plate: Plate, shop: Shop) -> list[Check]:
    """The same for one plate. They need no solid."""
    return _worst_of([plate], shop)


def _worst_of(plates: Sequence[Plate], shop: Shop) -> list[Check]:
    worst: dict[str, Check] = {}
    for rule in (_openings, _webs, _near_bends, _flanges, _radii, _thickness, _sheet):
        for check in (check for plate in plates for check in rule(plate, shop)):
            if check.id not in worst or check.severity > worst[check.id].severity:
                worst[check.id] = check
    return list(worst.values())


def _in_thicknesses(
    plate: Plate, id: str, title: str, symbol: str, value: float, key: str, factor: float, remark: str
) -> Check:
    inputs: list[Given] = [(symbol, value, "mm"), ("t", plate.thickness, "mm")]
    method = Method(f"{symbol} ≥ {factor:g}·t", inputs, f"Workshop rule, set by shop.{key}", remark)
    return Check.at_least(
        f"shop.{id}", f"{title}: {plate.name}", value=value, limit=factor * plate.thickness, unit="mm", method=method
    )


def _openings(plate: Plate, shop: Shop) -> Iterator[Check]:
    for contour in plate.inner_contours:
        if found := as_circle(contour):
            remark = "A smaller hole burns out of round, and must be drilled"
            yield _in_thicknesses(
                plate,
                id="hole",
                title="Smallest hole",
                symbol="d",
                value=2 * found[1],
                key="min_hole",
                factor=shop.min_hole,
                remark=remark,
            )
        else:
            polygon = contour.polygon(_FINE)
            # Along a slot many circles are equally large, and a fine search would try them all.
            search = 2 * polygon.area / polygon.length / 100
            width = round(2 * shapely.maximum_inscribed_circle(polygon, search).length, 1)
            remark = "w is the largest circle that fits in the slot"
            yield _in_thicknesses(
                plate,
                id="slot",
                title="Narrowest slot",
                symbol="w",
                value=width,
                key="min_slot",
                factor=shop.min_slot,
                remark=remark,
            )


def _webs(plate: Plate, shop: Shop) -> Iterator[Check]:
    """A hole carries a bolt or a pin. A slot is welded up or only lightens, so its web need only survive the cut."""
    if not plate.inner_contours:
        return
    rings = [contour.polygon(_FINE).exterior for contour in (plate.outline, *plate.inner_contours)]
    (found, _), distances = shapely.STRtree(rings).query_nearest(rings, exclusive=True, return_distance=True)
    for index, distance in zip(found, distances.round(2).tolist(), strict=True):
        if 0 < index <= len(plate.holes):
            hole = plate.holes[index - 1]
            remark = f"From the Ø{hole.diameter:g} hole to the nearest other cut"
            yield _in_thicknesses(
                plate,
                id="edge",
                title="Metal beside a hole",
                symbol="e",
                value=distance,
                key="min_edge",
                factor=shop.min_edge,
                remark=remark,
            )
        elif index:
            remark = "From a slot or window to the nearest other cut"
            yield _in_thicknesses(
                plate,
                id="web",
                title="Metal beside a slot",
                symbol="e",
                value=distance,
                key="min_web",
                factor=shop.min_web,
                remark=remark,
            )


def _zones(plate: Plate) -> list[tuple[Region, Zone]]:
    return [(region, region.zone) for region in plate.regions if region.zone] if plate.bends else []


def _near_bends(plate: Plate, shop: Shop) -> Iterator[Check]:
    """Reliefs, and windows that a bend's line runs through, are there to be bent, and are let off."""
    openings = [contour.polygon(_FINE) for contour in plate.inner_contours] if plate.bends else []
    for region, zone in _zones(plate):
        bend = zone.bend
        thickness = plate.thickness
        curved = region.polygon()
        ends = shapely.MultiPoint([bend.start, bend.end])
        line = shapely.LineString([bend.start, bend.end])
        for index, opening in enumerate(openings):
            if opening.distance(ends if index < len(plate.holes) else line) > _ON_EDGE:
                flat = round(opening.distance(curved), 2)
                method = Method(
                    f"s + r ≥ {shop.min_bend_distance:g}·t + r",
                    [("s", flat, "mm"), ("r", bend.radius, "mm"), ("t", thickness, "mm")],
                    "Workshop rule, set by shop.min_bend_distance",
                    "s is the flat metal between the hole and the bend. A nearer hole is pulled out of shape",
                )
                limit = shop.min_bend_distance * thickness + bend.radius
                title = f"Hole to bend: {plate.name}"
                yield Check.at_least(
                    "shop.bend_distance", title, value=flat + bend.radius, limit=limit, unit="mm", method=method
                )


def _flanges(plate: Plate, shop: Shop) -> Iterator[Check]:
    owners = {seam: region for region in (plate.regions if plate.bends else ()) for seam in region.seams}
    for region, zone in _zones(plate):
        for seam in region.seams:
            side = zone if zone.local(seam.start).real < zone.width / 2 else zone.from_far_side()
            leg = owners[backwards(seam)]
            reaches = [0.0] if leg.zone else [-side.local(point).real for point in leg.outline.points(_FINE)]
            # A leg that ends in another bend is measured to the outside of that one.
            ends = [(seam, leg)] if leg.zone else [(other, owners[backwards(other)]) for other in leg.seams]
            for other, beyond in ends:
                near, far = sorted(-side.local(point).real for point in (other.start, other.end))
                if beyond.zone and far - near < _ON_EDGE and (leg.zone or near > _ON_EDGE):
                    reaches.append(far + setback(beyond.zone.bend.angle, beyond.zone.bend.radius, plate.thickness))
            length = round(max(reaches) + setback(zone.bend.angle, zone.bend.radius, plate.thickness), 2)
            remark = "b is the leg's outside length. A shorter leg falls into the die"
            yield _in_thicknesses(
                plate,
                id="flange",
                title="Shortest leg",
                symbol="b",
                value=length,
                key="min_flange",
                factor=shop.min_flange,
                remark=remark,
            )


def _radii(plate: Plate, shop: Shop) -> Iterator[Check]:
    ratio = shop.min_bend_radius or least_radius_ratio(plate.material, plate.thickness)
    remark = f"For {plate.material.name} bent cold, across the rolling direction. The mill's data sheet overrides it"
    for bend in plate.bends:
        yield _in_thicknesses(
            plate,
            id="bend_radius",
            title="Bend radius",
            symbol="r",
            value=bend.radius,
            key="min_bend_radius",
            factor=ratio,
            remark=remark,
        )


def _thickness(plate: Plate, shop: Shop) -> Iterator[Check]:
    nearest = min(shop.stocked, key=lambda stocked: abs(stocked - plate.thickness))
    method = Method(
        f"|t − t_stock| ≤ {_STOCK_TOLERANCE:g} mm",
        [("t", plate.thickness, "mm"), ("t_stock", nearest, "mm")],
        "Stock list, set by shop.thicknesses",
    )
    title = f"Thickness off the nearest in stock: {plate.name}"
    yield Check.at_most(
        "shop.thickness", title, value=abs(plate.thickness - nearest), limit=_STOCK_TOLERANCE, unit="mm", method=method
    )
    method = Method("t ≤ the thickest that the laser cuts", [("t", plate.thickness, "mm")], "Set by shop.max_thickness")
    yield Check.at_most(
        "shop.thickest",
        f"Thickest plate: {plate.name}",
        value=plate.thickness,
        limit=shop.max_thickness,
        unit="mm",
        method=method,
    )


def _sheet(plate: Plate, shop: Shop) -> Iterator[Check]:
    stock = stock_for(shop, plate.thickness)
    size = size_at(plate.outline, best_angle(plate.outline, stock))
    for side, need, room in zip(("length", "width"), size, (stock.length, stock.width), strict=True):
        method = Method(
            f"{side} + 2·gap + kerf ≤ the sheet's {side}",
            [(side, need, "mm"), ("gap", stock.gap, "mm"), ("kerf", shop.kerf, "mm")],
            "Set by shop.sheet_length, shop.sheet_width and shop.gap",
            f"The flat pattern is turned to fit a sheet of {figure(stock.width)} × {figure(stock.length)} mm",
        )
        title = f"Fits the sheet: {plate.name}"
        yield Check.at_most(
            "shop.sheet", title, value=need + 2 * stock.gap + shop.kerf, limit=room, unit="mm", method=method
        )
