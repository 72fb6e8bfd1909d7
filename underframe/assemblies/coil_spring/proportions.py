"""The proportions within which a spring is usually coiled."""

from collections.abc import Iterator

from underframe.model.findings.records import Check, Finding, Heading
from underframe.model.findings.working import Quantity, at_least, at_most
from underframe.model.parts.coiled import Coiled

_CYLINDER_SOURCE = "The usual range, after Krmela 2021"
_CYLINDER_INDEX = (4, 16)

_CONE_SOURCE = "ČSN 02 6006, after Krmela 2021"
_CONE_INDEX = (5, 16)
_MOST_TAPER = 2
_CONE_LENGTH = (0.5, 1.5)  # of Dmax + Dmin
_CONE_PITCH = (0.2, 0.35)  # likewise


def findings(part: Coiled) -> Iterator[Finding]:
    yield Heading("Proportions")
    wire = Quantity("d", part.wire, "mm")
    if not part.is_conical:
        diameter = Quantity("D", part.diameter, "mm")
        yield from _index(wire, small=diameter, large=diameter, usual=_CYLINDER_INDEX, source=_CYLINDER_SOURCE)
        return

    large = Quantity("Dmax", part.diameter, "mm")
    small = Quantity("Dmin", part.small_diameter, "mm")
    yield from _index(wire, small=small, large=large, usual=_CONE_INDEX, source=_CONE_SOURCE)
    yield at_most(
        "spring.taper",
        "Taper",
        Quantity("Dmax/Dmin", large.value / small.value),
        limit=_MOST_TAPER,
        formula=f"Dmax/Dmin ≤ {_MOST_TAPER}",
        given=[large, small],
        source=_CONE_SOURCE,
    )
    yield from _of_a_cone("length", Quantity("L0", part.free_length, "mm"), usual=_CONE_LENGTH, ends=[large, small])
    yield from _of_a_cone("pitch", Quantity("t0", part.pitch, "mm"), usual=_CONE_PITCH, ends=[large, small])


def _index(wire: Quantity, *, small: Quantity, large: Quantity, usual: tuple[int, int], source: str) -> Iterator[Check]:
    least, most = usual
    yield at_least(
        "spring.least_index",
        "Index, least",
        Quantity("i", small.value / wire.value),
        limit=least,
        formula=f"{small.symbol}/d ≥ {least}",
        given=[small, wire],
        source=source,
    )
    yield at_most(
        "spring.most_index",
        "Index, most",
        Quantity("i", large.value / wire.value),
        limit=most,
        formula=f"{large.symbol}/d ≤ {most}",
        given=[large, wire],
        source=source,
    )


def _of_a_cone(name: str, size: Quantity, *, usual: tuple[float, float], ends: list[Quantity]) -> Iterator[Check]:
    least, most = usual
    both_ends = sum(end.value for end in ends)
    yield at_least(
        f"spring.least_{name}",
        f"Free {name}, least",
        size,
        limit=least * both_ends,
        formula=f"{size.symbol} ≥ {least:g}·(Dmax + Dmin)",
        given=ends,
        source=_CONE_SOURCE,
    )
    yield at_most(
        f"spring.most_{name}",
        f"Free {name}, most",
        size,
        limit=most * both_ends,
        formula=f"{size.symbol} ≤ {most:g}·(Dmax + Dmin)",
        given=ends,
        source=_CONE_SOURCE,
    )
