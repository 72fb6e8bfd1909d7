"""The rise in each floor bolt's force: by the source's rule, by finite elements, and as it was measured."""

from collections.abc import Iterator
from itertools import zip_longest

import underframe as uf
from underframe.assemblies.restraint_column import measurement
from underframe.assemblies.restraint_column.chains import BAJGAR
from underframe.assemblies.restraint_column.layout import Layout
from underframe.assemblies.restraint_column.released import Tilting
from underframe.provisional import Finding, Heading, Listing, Outcome, floors


def findings(at: Layout, joint: floors.Clamping, tilting: Tilting, outcome: Outcome) -> Iterator[Finding]:
    yield Heading("Bolt forces", "The bolts have their least preload, and the floor pushes but cannot pull.")
    numbers = range(1, len(tilting.holes) + 1)
    share = joint.stiffness.load_factor
    about_the_edges = share * tilting.pulls(at.near.pull, at.highest, "edge")
    about_the_quarters = share * tilting.pulls(at.near.pull, at.highest, "quarter")
    rows = zip(numbers, tilting.holes, about_the_edges.tolist(), about_the_quarters.tolist(), strict=True)
    yield Listing(
        "Rise in each bolt's force, N. The chain pulls towards −x and −y",
        ("Bolt", "x, mm", "y, mm", "By hand, edge", "By hand, quarter", "Finite elements"),
        [
            (str(n), *place, round(edge), round(quarter), _rise(outcome, f"bolt_{n}"))
            for n, place, edge, quarter in rows
        ],
    )
    if outcome.readings:
        worst = max((outcome.readings[f"bolt_{number}"] for number in numbers), key=lambda reading: reading.value)
        by_hand = share * float(tilting.pulls(at.near.pull, at.highest).max())
        title = "Greatest rise in a bolt's force"
        yield uf.Value("fe.bolts.force_rise", title, max(worst.value, 0), "N", error=worst.error, hand=by_hand)
    yield from _beside_the_measurement(at.highest, share, tilting, outcome)


def _beside_the_measurement(height: float, share: float, tilting: Tilting, outcome: Outcome) -> Iterator[Finding]:
    pull = measurement.pull(height)
    along, across = (-each * height / 1e6 for each in pull)
    yield Heading(
        "Beside the measurement",
        f"{BAJGAR} measured the plain column on four bolts, so only that compares like with like. It gives neither the "
        f"load nor the preload. The load here is the one whose moments give its calculated forces: {along:.2f} kN·m "
        f"along the rails and {across:.2f} kN·m across them. The elements solve it only if the chain pulls harder.",
    )
    by_hand = (share * tilting.pulls(pull, height, "quarter")).round().tolist()
    rows = enumerate(zip_longest(measurement.MEASURED, measurement.CALCULATED, by_hand), 1)
    yield Listing(
        "Rise in each bolt's force under the measurement's load, N",
        ("Bolt", "Measured", "Published, by hand", "This column, by hand", "This column, finite elements"),
        [(str(number), *row, _rise(outcome, f"measured_{number}")) for number, row in rows],
    )
    for number, measured in enumerate(measurement.MEASURED, 1):
        if reading := outcome.readings.get(f"measured_{number}"):
            title = f"Rise in bolt {number} under that load; measured on the plain column, {measured:g} N"
            yield uf.Value(f"fe.gauged.bolt_{number}", title, round(reading.value), "N", error=min(reading.error, 1))


def _rise(outcome: Outcome, gauge: str) -> float | None:
    return round(outcome.readings[gauge].value) if gauge in outcome.readings else None
