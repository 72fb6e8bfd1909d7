"""The data for the plate on the barrier: what UN R58 has marked, and the limits within which it was calculated."""

from collections.abc import Iterator

from underframe.model.findings.records import Finding, Heading, Listing, figure
from underframe.model.keys.assumptions import assumed_among
from underframe.strength.members.sections import properties_of
from underframe.underrun.barrier import MEMBER, Barrier
from underframe.underrun.demands import Demands
from underframe.underrun.keys import Keys

_TEXT = (
    "The maker fills in the blanks. The approval mark and its number come from the authority, and only an approved "
    "barrier may bear them. The rest holds only if every check passes, and only for the place and the rails that were "
    "calculated."
)
_MM3_A_CM3 = 1000


def type_plate(p: Keys, barrier: Barrier, asked: Demands, name: str) -> Iterator[Finding]:
    member = barrier.tube(MEMBER)
    rail = barrier.tube("rail-left")
    modulus = properties_of(rail).xx / (rail.section.height / 2) / _MM3_A_CM3
    strength = rail.material.yield_strength(rail.ruling_size)
    outer, inner, *_ = asked.points
    tyres = p.vehicle.width
    of_class = ("vehicle.gross_mass", "vehicle.category")
    of_rail = ("frame.depth", "frame.flange", "frame.thickness")
    lines: list[tuple[str, str, tuple[str, ...]]] = [
        ("Maker's name or mark", "", ()),
        ("Type", name, ()),
        ("Approval mark and number", "", ()),
        ("Serial number and year", "", ()),
        ("Regulation", f"UN R58, {p.regulation.series} series of amendments", ()),
        ("Vehicle category", p.category, of_class),
        ("Greatest gross mass", f"{figure(p.vehicle.gross_mass)} kg", ("vehicle.gross_mass",)),
        ("Test force at P1, P3 and P5", f"{figure(outer.force / 1000)} kN", of_class),
        ("Test force at P2 and P4", f"{figure(inner.force / 1000)} kN", of_class),
        ("Cross-member", f"{member.section.name}, {member.material.name}", ()),
        ("Width over the rear tyres", _mm(tyres), ("vehicle.width",)),
        ("Width over the rails", _mm(p.frame.width), ("frame.width",)),
        ("Ground clearance, unladen", _within(barrier.underside, asked.required.ground_clearance), of_class),
        ("From the vehicle's rear", _within(barrier.rear_face, asked.required.distance), of_class),
        ("Greatest drop below the rails", _mm(barrier.rail_underside - barrier.underside), ("frame.height",)),
        ("Least section modulus of each rail", f"{figure(modulus)} cm³ ({rail.section.name})", of_rail),
        ("Least yield strength of the rails", f"{figure(strength)} MPa ({rail.material.name})", ("frame.material",)),
    ]
    rows = [(item, value, ", ".join(assumed_among(*facts))) for item, value, facts in lines]
    yield Heading("Type plate", _TEXT)
    yield Listing("Data for the plate", ("Item", "Value", "Rests on assumed facts"), rows, "type-plate.csv")


def _mm(length: float) -> str:
    return f"{figure(length)} mm"


def _within(calculated: float, most: float) -> str:
    """The regulation's limit is no licence: elsewhere, the barrier's levers and its distance under load differ."""
    return f"{_mm(calculated)} as calculated; the regulation's limit is {_mm(most)}"
