"""That the parts go together with every size at its worst limit. The limits are those that the drawings print."""

from collections.abc import Iterator
from dataclasses import replace

from underframe.model.assembly import Assembly
from underframe.model.connections.clevis import BushedPivot
from underframe.model.connections.connection import Connection
from underframe.model.connections.seat import BearingSeat
from underframe.model.findings.records import Check, Given, Method
from underframe.model.workshop.clevises import MEASURING, Clevis, Spacing
from underframe.model.workshop.hole_sets import HoleSet
from underframe.model.workshop.mating import tolerancing_of
from underframe.model.workshop.records import Size
from underframe.standards.fits import limits
from underframe.standards.tables import NotInStandard

_END_FLOAT = 0.05  # mm that a hub needs to turn between its cheeks
_TO_ENTER = 0.1  # mm on the diameter, for the taper of two cut edges
_LOOSEST = {"shaft": "j6", "housing": "M7"}  # that bearing makers allow a ring which turns against its load
_DECIMALS = 6


def worst_case_checks(assembly: Assembly) -> Iterator[Check]:
    if not assembly.connections:
        return
    whole = tolerancing_of(assembly)
    yield from (_pattern(each) for each in whole.hole_sets if each.passages and not each.is_matched)
    yield from map(_clevis, whole.clevises)
    yield from map(_spacing, whole.spacings)
    yield from (_spigot(spigot, *sizes) for spigot, sizes in whole.spigots.items())
    yield from (_bearing_fit(each) for each in assembly.connections if isinstance(each, BearingSeat))


def _at_most(connection: Connection, mode: str, title: str, *, value: float, limit: float, method: Method) -> Check:
    check = Check.at_most(
        connection.check_id(mode),
        f"{title}: {connection.name}",
        value=round(value, _DECIMALS),
        limit=round(limit, _DECIMALS),
        unit="mm",
        method=method,
    )
    return replace(check, is_detailing=True)


def _pattern(holes: HoleSet) -> Check:
    """One piece may push a bolt off its place by what the others have to spare, so the two tightest decide."""
    first, second, *_ = sorted(holes.passages, key=lambda each: each.play - each.zone)
    inputs = [("T1", first.zone), ("T2", second.zone), ("p1", first.play), ("p2", second.play)]
    method = Method(
        "T1 + T2 ≤ p1 + p2",
        [(symbol, value, "mm") for symbol, value in inputs],
        "ISO 1101 and ISO 5458",
        f"T is a position tolerance and p the least play in the holes, of {first.piece} and of {second.piece}. "
        "Larger holes give more play",
    )
    return _at_most(
        holes.connections[0],
        "hole_positions",
        "Holes out of place, at their worst",
        value=first.zone + second.zone,
        limit=first.play + second.play,
        method=method,
    )


def _clevis(clevis: Clevis) -> Check:
    play = _END_FLOAT if isinstance(clevis.connection, BushedPivot) else 0.0
    inputs: list[Given] = [("g", clevis.gap.value, "mm"), ("ei", clevis.gap.limits.lower, "mm"), ("f", play, "mm")]
    for index, each in enumerate(clevis.widths, 1):
        inputs += [(f"b{index}", each.nominal, "mm"), (f"es{index}", each.limits.upper, "mm")]
    remark = (
        f"g is the gap, f the end float, and b the width of each of {', '.join(each.title for each in clevis.widths)}. "
        "Plate is as thick as EN 10029 class A allows. Face any other spacer to suit the gap as it is made. "
        "If it fails, move the cheeks apart"
    )
    return _at_most(
        clevis.connection,
        "enters",
        "Widest stack in the narrowest gap",
        value=clevis.most_filling + play,
        limit=clevis.least_gap,
        method=Method("Σ(b + es) + f ≤ g + ei", inputs, remark=remark),
    )


def _spacing(spacing: Spacing) -> Check:
    first, second = spacing.clevises
    tolerance = spacing.size.limits.upper
    method = Method(
        "t + m ≤ (p1 + p2)/2",
        [
            ("t", tolerance, "mm"),
            ("m", MEASURING, "mm"),
            ("p1", first.least_play, "mm"),
            ("p2", second.least_play, "mm"),
        ],
        remark=f"t is the tolerance on the eyes' distance, m the error in measuring that of the gaps, and p the least "
        f"side play of {first.connection.name} and of {second.connection.name}. If it fails, widen the gaps",
    )
    title = "Two eyes in two gaps, at their worst"
    return _at_most(first.connection, "spacing", title, value=tolerance + MEASURING, limit=spacing.play, method=method)


def _spigot(spigot: Connection, hole: Size, block: Size) -> Check:
    inputs = [
        ("d", block.value),
        ("es", block.limits.upper),
        ("c", _TO_ENTER),
        ("D", hole.value),
        ("EI", hole.limits.lower),
    ]
    return _at_most(
        spigot,
        "enters",
        "Largest block in the smallest hole",
        value=block.value + block.limits.upper + _TO_ENTER,
        limit=hole.value + hole.limits.lower,
        method=Method(
            "d + es + c ≤ D + EI",
            [(symbol, value, "mm") for symbol, value in inputs],
            remark="c is for the taper of the cut edges",
        ),
    )


def _bearing_fit(seat: BearingSeat) -> Check:
    """The ring's own tolerance is the same on both sides of the comparison, and so is left out."""
    title = "Seat of the ring that turns against the load"
    loosest = _LOOSEST[seat.turning]
    try:
        if seat.turning == "shaft":
            seats = [
                (m.diameter, m.fit, limits(m.diameter, loosest).lower, limits(m.diameter, m.fit).lower)
                for m in seat.matings
            ]
        else:
            bores = [(m.bore.hole, m.bore.fit) for m in seat.matings]
            seats = [(size, fit, limits(size, fit).upper, limits(size, loosest).upper) for size, fit in bores]
    except NotInStandard as error:
        return Check.not_run(seat.check_id("keeps_fit"), f"{title}: {seat.name}", str(error))
    size, fit, small, large = max(seats, key=lambda each: each[2] - each[3])
    shaft = seat.turning == "shaft"
    method = Method(
        f"the smallest {loosest} shaft ≤ the smallest {fit} shaft"
        if shaft
        else f"the largest {fit} bore ≤ the largest {loosest} bore",
        [("d", size, "mm")],
        "ISO 286",
        f"Bearing makers allow no looser seat than {loosest} (from memory). On one, the ring creeps and wears it",
    )
    return _at_most(seat, "keeps_fit", title, value=size + small, limit=size + large, method=method)
