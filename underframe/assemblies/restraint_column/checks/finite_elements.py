"""What the finite-element model shows, beside the same by hand and beside the published measurement."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.restraint_column import published
from underframe.assemblies.restraint_column.anchoring import Anchoring
from underframe.assemblies.restraint_column.chains import Chain
from underframe.assemblies.restraint_column.checks.column import THROAT_LIMIT, THROAT_SOURCE, throat_limit
from underframe.assemblies.restraint_column.limits import (
    TOE_CLASS,
    allowed_range,
    allowed_stress,
    endurance_amplitude,
    least_yield,
    thickness_factor,
)
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Given, Heading, Listing, Method, Value
from underframe.strength.fe.findings import judged, trusted
from underframe.strength.machine_elements.bolted_joints import VDI

_BOLT_CYCLES = (1e4, 2e6)  # between which a bolt's strength depends on them (VDI 2230, 5.5.3)
_BOLT_FATIGUE = "fe.bolts.fatigue", "Stress amplitude in the floor bolts"
_FATIGUE_SAFETY = 1.2  # SD of step R9


def findings(
    p: RestraintColumn, assembly: Assembly, held: Anchoring, chain: Chain, outcome: Outcome, hand: Mapping[str, float]
) -> Iterator[Finding]:
    yield Heading(
        "Finite elements",
        "The bolts are springs at their least preload, and the floor pushes but cannot pull. The collar is taken at "
        "the top of its travel and half way down.",
    )
    yield from _column(p, assembly.part("column", Column), outcome, hand)
    yield from _bolts(p, held, outcome, hand)
    yield from _tables(p, held, chain, outcome)


def _column(p: RestraintColumn, column: Column, outcome: Outcome, hand: Mapping[str, float]) -> Iterator[Finding]:
    limit = allowed_stress(p, column)

    def reach(name: str) -> float:
        """A reading that did not settle outranks one that passes, but not one that fails."""
        reading = trusted(outcome, name)
        return reading.value * (1 + reading.error) if reading else limit

    peak = max(("stress", "holes") if "holes" in outcome.readings else ("stress",), key=reach)
    method = Method("σ·(1 + e) ≤ requirement.stress and Re", (), "Von Mises")
    title = "Peak stress in column and base"
    yield from judged(
        "fe.column.stress",
        title,
        outcome,
        peak,
        unit="MPa",
        limit=limit,
        method=method,
        hand=hand["column.stress"],
        covers=[column.name],
    )
    if holes := trusted(outcome, "holes"):
        yield Value("fe.column.hole_stress", "Peak stress at the tube's holes", holes.value, "MPa", holes.error)
    yield from judged(
        "fe.column.deflection",
        "Deflection of the top, along the chain",
        outcome,
        "deflection",
        unit="mm",
        limit=p.requirement.deflection,
        method=Method("δ·(1 + e) ≤ requirement.deflection", remark="From the tightened state"),
        hand=hand["column.deflection"],
    )
    if lift := trusted(outcome, "lift"):
        yield Value("fe.base.lift", "Widest gap under the base", lift.value, "mm", lift.error)

    cycles = p.requirement.cycles
    strength = least_yield(column, column.welds)
    factor = thickness_factor(max(column.member(name).part.finished_size for name in ("base", *column.shafts)))
    method = Method(
        "σhs = 1.67·σ(0.4t) − 0.67·σ(t); σhs·(1 + e) ≤ the lesser of Re and f(t)·FAT·(2·10⁶/N)^⅓",
        [("Re", strength, "MPa"), ("f(t)", factor, ""), ("FAT", TOE_CLASS, "MPa"), ("N", cycles, "")],
        "The IIW's hot-spot method, from no load to the full traction",
        "Re is the weakest member's, and f(t) the thickest's",
    )
    title = "Hot-spot stress at the weld toes"
    limit = min(strength, factor * allowed_range(TOE_CLASS, cycles))
    yield from judged("fe.column.weld_toe_stress", title, outcome, "toe", unit="MPa", limit=limit, method=method)
    limit, given = throat_limit(p, column, column.welds)
    yield from judged(
        "fe.column.weld_throat_stress",
        "Throat stress in the welds",
        outcome,
        "throat",
        unit="MPa",
        limit=limit,
        method=Method(f"τ·(1 + e) ≤ {THROAT_LIMIT}", given, THROAT_SOURCE),
        hand=hand["weld.throat"],
        covers=[f"{column.name}/{weld.name}" for weld in column.welds],
    )


def _bolts(p: RestraintColumn, held: Anchoring, outcome: Outcome, hand: Mapping[str, float]) -> Iterator[Finding]:
    """A tighter bolt gains less, so the rise at the least preload on top of the most is on the safe side."""
    id = "fe.bolts.safety"
    title = "Safety factor of the floor bolts, with prying"
    readings = [reading for name in held.seats if (reading := trusted(outcome, name))]
    if len(readings) < len(held.seats):
        reason = outcome.reason or "a bolt's force did not settle as the mesh was refined"
        yield Check.not_run(id, title, reason[0].upper() + reason[1:], outcome.left_out)
        yield Check.not_run(*_BOLT_FATIGUE, reason[0].upper() + reason[1:], outcome.left_out)
        return
    worst = max(readings, key=lambda reading: reading.value)
    rise = max(worst.value - held.least_preload, 0)
    doubt = worst.value * worst.error
    error = doubt / max(rise, doubt) if doubt else 0.0
    yield Value(
        "fe.bolts.force_rise",
        "Greatest rise in a bolt's force",
        value=rise,
        unit="N",
        error=error,
        hand=hand["bolts.force_rise"],
    )
    safety = held.safety(held.most_preload + rise + doubt, held.most_preload)
    given: list[Given] = [("FM,max", held.most_preload, "N"), ("ΔF", rise, "N"), ("mesh error e", doubt, "N")]
    method = Method("as bolts.safety, with FS = FM,max + ΔF + e", given, f"{VDI}, R8", "The least factor is our own")
    yield Value(id, title, value=safety, unit="", error=doubt / held.most_preload, hand=hand["bolts.safety"])
    yield Check.at_least(id, title, value=safety, limit=p.requirement.bolt_safety, unit="", method=method)
    yield _bolt_fatigue(p, held, rise + doubt)


def _bolt_fatigue(p: RestraintColumn, held: Anchoring, rise: float) -> Check:
    thread = held.screw.bolt.thread
    fewest, most = _BOLT_CYCLES
    cycles = min(max(p.requirement.cycles, fewest), most)
    limit = allowed_range(endurance_amplitude(thread), cycles) / _FATIGUE_SAFETY
    given: list[Given] = [("ΔF", rise, "N"), ("As", thread.stress_area, "mm²"), ("d", thread.diameter, "mm")]
    given += [("N", cycles, ""), ("SD", _FATIGUE_SAFETY, "")]
    remark = "For a thread rolled before heat treatment. ΔF has its mesh error added. The bolt's bending is left out"
    method = Method("ΔF/(2·As) ≤ 0.85·(150/d + 45)·(2·10⁶/N)^⅓/SD", given, f"{VDI}, R9", remark)
    return Check.at_most(*_BOLT_FATIGUE, rise / (2 * thread.stress_area), limit, "MPa", method)


def _gauged(bolt: str) -> str:
    """The reading of its force in the first case, which is the measurement's."""
    return f"{bolt}.1"


def _tables(p: RestraintColumn, held: Anchoring, chain: Chain, outcome: Outcome) -> Iterator[Finding]:
    def rise(name: str) -> float | None:
        return round(reading.value - held.least_preload) if (reading := trusted(outcome, name)) else None

    share = held.joint.load_factor
    height = p.load.height
    by_hand = [(share * held.pulls(chain.pull, height, edge)).round().tolist() for edge in ("edge", "quarter")]
    yield Listing(
        "Rise in each bolt's force, N. The chain pulls towards −x and −y",
        ("Bolt", "x, mm", "y, mm", "By hand, edge", "By hand, quarter", "Finite elements"),
        [
            (name.removeprefix("bolt_"), x, y, edge, quarter, rise(name))
            for (name, (x, y, _)), edge, quarter in zip(held.seats.items(), *by_hand, strict=True)
        ],
    )
    gauged = published.gauged_pull(height)
    quarter = (share * held.pulls(gauged, height, "quarter")).round().tolist()
    missing = (None,) * (len(held.seats) - len(published.MEASURED))
    columns = (held.seats, (*published.MEASURED, *missing), (*published.CALCULATED, *missing), quarter)
    yield Heading(
        "Beside the measurement",
        f"{published.BAJGAR} measured the plain column on four bolts, so only that compares like with like. It gives "
        "neither the load nor the preload. The load here is the one whose moments give its calculated forces: "
        f"{-gauged[0] * height / 1e6:.2f} kN·m along the rails and {-gauged[1] * height / 1e6:.2f} kN·m across them.",
    )
    yield Listing(
        "Rise in each bolt's force under the measurement's load, N",
        ("Bolt", "Measured", "Published, by hand", "This column, by hand", "This column, finite elements"),
        [(name.removeprefix("bolt_"), *row, rise(_gauged(name))) for name, *row in zip(*columns, strict=True)],
    )
    for name, measured in zip(held.seats, published.MEASURED, strict=False):
        if (found := rise(_gauged(name))) is not None:
            reading = outcome.readings[_gauged(name)]
            error = min(reading.error * reading.value / max(abs(found), 1), 1)
            title = f"Rise in {name.replace('_', ' ')} under that load; measured on the plain column, {measured:g} N"
            yield Value(f"fe.gauged.{name}", title, found, "N", error)
