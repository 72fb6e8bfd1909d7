"""The corner as an elastic frame: the camber and toe that it loses, and its forces beside the rigid ones."""

import math
from collections.abc import Iterator

import numpy as np

from underframe import Check, Method, Note, Value
from underframe.assemblies.race_axle.duty import ARMS, LEGS, Duty
from underframe.assemblies.race_axle.parts import tubes
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks.struts import lengths_of, of_shank, of_tube, tube_of
from underframe.assemblies.wishbone_corner.checks.upright_models import at_rest, bend
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.provisional import Finding, Heading, Listing, Outcome
from underframe.provisional.beams import Deflected, Length, RoundBeam, axial_stiffness, deflect
from underframe.provisional.gauging import trusted
from underframe.provisional.motions import Array
from underframe.provisional.suspension import WheelLoad

AGREEMENT = 3.0  # per cent
_SMALL = 0.1  # of the greatest force: a smaller one is compared with this instead of with itself
_RIGID = (1e11, 1e14)  # E·A and E·I, some thousands of times a leg's
_CUP = 4.0  # times the stiffness of a leg's tube, for the leg's way through the solid cup


def elastic_corner(corner: Corner, case: WheelLoad) -> Deflected:
    """With the upright, the rocker and the chassis rigid, and the damper locked. A joint's force is on the link."""
    h = corner.layout.duty.points
    wheel = corner.layout.duty.corner.rest.wheel
    # The side force acts behind the contact point, which gives the aligning moment.
    trail = wheel.heading[0] * (case.aligning / case.fy if case.fy else 0.0)
    nodes = {"hub": h["wheel_centre"], "tyre": wheel.contact[0], "trail": wheel.contact[0] + trail}
    beams = [RoundBeam(("hub", end), *_RIGID) for end in ("tyre", "trail")]
    balls: dict[str, str | None] = {}

    def add(start: str, end: str, at: Array, section: Length | None = None) -> None:
        nodes[end] = at
        beams.append(RoundBeam((start, end), *((section.axial, section.bending) if section else _RIGID)))

    for arm, wishbone in corner.layout.wishbones.items():
        apex = f"{arm}_outer"
        add("hub", f"upright.{apex}", h[apex])
        nodes[apex] = h[apex]
        balls[apex] = f"upright.{apex}"
        reach = tubes.reach_of(wishbone.end)
        for leg in LEGS:
            pivot = f"{arm}_{leg}"
            way = wishbone.way(leg)
            tube = of_tube(tube_of(corner, arm, leg), 0)
            cup = Length(0, _CUP * tube.axial, _CUP * tube.bending)
            add(apex, f"{pivot}.cup", h[apex] + way * wishbone.leg_start, cup)
            add(f"{pivot}.cup", f"{pivot}.insert", h[pivot] - way * reach, tube)
            add(f"{pivot}.insert", pivot, h[pivot], of_shank(wishbone.end, reach))
            balls[pivot] = None
    add("hub", "upright.tie_outer", h["tie_outer"])
    add(f"{h.pushrod_on}_outer", "gussets", h["pushrod_outer"])
    for rod, holder in zip(corner.rods, ("upright.tie_outer", "gussets"), strict=True):
        nodes[rod.outer] = h[rod.outer]
        section = Length(0, axial_stiffness(lengths_of(rod)) * rod.length, of_tube(rod.tube, 0).bending)
        add(rod.outer, rod.inner, h[rod.inner], section)
        balls |= {rod.outer: holder, rod.inner: None}
    loads = {"tyre": case.fx * wheel.heading[0] + case.fz * np.array([0, 0, 1]), "trail": case.fy * wheel.left[0]}
    return deflect(nodes, beams, balls, loads)


def compared(corner: Corner, duty: Duty, index: int) -> list[tuple[str, float, float, float]]:
    """Each joint's rigid force and its elastic one, and their difference as vectors, in per cent."""
    elastic = elastic_corner(corner, duty.cases[index]).forces
    on = duty.forces[index].on
    rigid = {name: force[0] for arm in ARMS for name, force in on[arm].items()}
    rigid |= {"pushrod_outer": -rigid["pushrod_outer"], "tie_outer": -on["upright"]["tie_outer"][0]}
    sizes = {name: float(np.linalg.norm(force)) for name, force in rigid.items()}
    least = max(_SMALL * max(sizes.values()), 1.0)
    return [
        (
            name,
            size,
            float(np.linalg.norm(elastic[name])),
            100 * math.dist(elastic[name], rigid[name]) / max(size, least),
        )
        for name, size in sizes.items()
    ]


def findings(p: WishboneCorner, corner: Corner, upright: Outcome) -> Iterator[Finding]:
    case = bend(p)
    duty = at_rest(corner, [case, *corner.layout.duty.cases])
    yield Heading(
        "Compliance",
        f"In a steady bend, with {case.fz:g} N up and {case.fy:g} N to the left, {p.car.pneumatic_trail:g} mm behind "
        "the contact point. Legs, shanks and rods are elastic beams, in balance in their deflected shape. Hub, "
        "bearings, rim, clevises, rocker and chassis are rigid, the damper is locked, and no joint has play.",
    )
    rows = compared(corner, duty, 0)
    yield Listing("Forces in the joints", ("joint", "rigid, N", "elastic, N", "difference, %"), rows)
    turn = elastic_corner(corner, case).turns["hub"]
    yield from _angles("links", "by the links", turn)
    readings = [trusted(upright, name) for name in ("camber", "toe")]
    if readings[0] and (toe := readings[1] or upright.readings.get("toe")):
        own = np.array(corner["upright"].placement.direction((readings[0].value, toe.value, 0)))
        yield from _angles("upright", "by the upright", own, (readings[0].error, toe.error))
        yield from _angles("", "by links and upright together", turn + own)
    else:
        yield Note(f"The upright's share of the compliance is not known: {upright.reason or 'it did not settle'}.")
    yield Heading("")
    name, _, _, most = max(rows, key=lambda row: row[3])
    remark = f"In the steady bend. A force under {_SMALL:.0%} of the greatest is compared with that share of it"
    method = Method("|F elastic − F rigid|/|F rigid|", remark=remark)
    if case.fz:
        yield Check.at_most(
            "links.elastic",
            f"Elastic against rigid forces: {name}",
            value=most,
            limit=AGREEMENT,
            unit="%",
            method=method,
        )
    else:
        yield Check.not_run(
            "links.elastic", "Elastic against rigid forces", "compliance.vertical is 0: no tyre is loaded"
        )
    most = max(row[3] for index in range(1, len(duty.cases)) for row in compared(corner, duty, index))
    yield Value("links.elastic_limit_cases", "Elastic against rigid forces, at worst in the limit cases", most, "%")


def _angles(part: str, words: str, turn: Array, errors: tuple[float | None, ...] = (None, None)) -> Iterator[Value]:
    """The left wheel's top goes outboard as it turns about −x, and its front goes inboard as it turns about −z."""
    for name, axis, error in zip(("camber", "toe"), ((1, 0, 0), (0, 0, 1)), errors, strict=True):
        id = ".".join(filter(None, ("fe" * (error is not None), "compliance", part, name)))
        yield Value(id, f"Change of {name} {words}", -math.degrees(turn @ axis), "deg", error)
