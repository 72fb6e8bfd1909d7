"""The checks of the meshed parts themselves: plastic strain and buckling."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.findings.records import Check, Method, Value
from underframe.strength.connections.elements.reads import Read
from underframe.strength.connections.mechanics import States
from underframe.strength.connections.welds.strength import where
from underframe.strength.fe.joints.model import HIGHEST_BUCKLING_FACTOR, MOST_PLASTIC_STRAIN

LEAST_BUCKLING_FACTOR = 3.0  # over which a joint's plates need no reduction for buckling (Wald and others 2016)


def member_findings(name: str, reads: Sequence[Read], states: States) -> Iterator[Check | Value]:
    for check in strain_check(name, reads, states):
        yield check
        stress = max(float(read.readings.strains[name].stresses[read.states].max()) for read in reads)
        method = Method("von Mises stress on its surface, as a mean within half a thickness, as if nothing yielded")
        yield Value(f"fe.member.{name}.stress", f"Greatest stress: {name}", stress, "MPa", method=method)


def strain_check(name: str, reads: Sequence[Read], states: States) -> Iterator[Check]:
    """None for a part that is rigid, or that formulas judge."""
    own = [(read.readings.strains[name], read.states) for read in reads if name in read.readings.strains]
    if len(own) < len(reads) or not own:
        return
    strains = np.concatenate([reading.strains[rows] for reading, rows in own])
    places = np.concatenate([reading.places[rows] for reading, rows in own])
    worst = int(strains.argmax())
    method = Method(
        "εpl ≤ εlim",
        source="EN 1993-1-5:2006, C.8",
        remark=f"Worst in {states.labels[worst]}, {where(places[worst])}, as a mean over half a thickness round there"
        if strains[worst]
        else "It does not yield",
    )
    id = f"fe.member.{name}.plastic_strain"
    yield Check.at_most(
        id,
        f"Plastic strain: {name}",
        value=100 * strains[worst],
        limit=100 * MOST_PLASTIC_STRAIN,
        unit="%",
        method=method,
    )


def buckling_check(reads: Sequence[Read], states: States) -> Check:
    factors = np.concatenate([read.readings.buckling[read.states] for read in reads])
    worst = int(factors.argmin())
    is_found = factors[worst] < HIGHEST_BUCKLING_FACTOR
    remark = f"Worst in {states.labels[worst]}" if is_found else "It is at least that. A higher one is not sought"
    method = Method(
        "αcr ≥ αmin", source="Wald and others 2016", remark=f"{remark}. It is elastic, for the perfect shape"
    )
    return Check.at_least(
        "fe.assembly.buckling",
        "Buckling factor of the meshed parts",
        value=factors[worst],
        limit=LEAST_BUCKLING_FACTOR,
        unit="",
        method=method,
    )
