"""Turns an analysis's readings into values and checks, so that none is shown without its error."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import require
from underframe.model.findings.records import Check, Method, Value, figure
from underframe.model.parts.part import as_notes

_MOST_ERROR = 0.25  # beyond this a reading says too little, whatever margin it leaves


def trusted(outcome: Outcome, name: str, resolution: float = 0.0) -> Reading | None:
    """An error smaller than `resolution`, in the reading's own unit, does not matter however large a share it is."""
    if (reading := outcome.readings.get(name)) is None or reading.singular:
        return None
    return reading if reading.error <= _MOST_ERROR or reading.error * abs(reading.value) < resolution else None


def judged(
    id: str,
    title: str,
    outcome: Outcome,
    name: str,
    *,
    unit: str,
    limit: float,
    method: Method,
    sense: Literal["≤", "≥"] = "≤",
    scale: float = 1.0,
    hand: float | None = None,
    resolution: float = 0.0,
    covers: Sequence[str] = (),
) -> Iterator[Value | Check]:
    """The reading times `scale` as a value, and as a check whose limit is tightened by the mesh error.

    A movement has a sign, and is the largest either way among the cases. So "≤" judges its size.
    `covers` says whose strength the check judges, as `Check.covering` does. A peak stress knows its own.
    """
    require(sense in ("≤", "≥"), f'the sense of {id} is "{sense}", but must be "≤" or "≥".')
    covers = as_notes(covers) or outcome.covers.get(name, ())
    if (reading := trusted(outcome, name, resolution)) is None:
        check = Check.not_run(id, title, why_not(outcome, name), outcome.left_out)
        yield replace(check, analysis=outcome.name, covers=covers)
        return
    value = reading.value * scale
    error = reading.error
    where = f" At ({', '.join(f'{x:z.0f}' for x in reading.where)}) in the part's axes." if reading.where else ""
    model = f"{outcome.title}; {figure(outcome.unknowns[-1])} unknowns by {outcome.solver}.{where}"
    inputs = [
        *method.inputs,
        ("mesh error e", 100 * error, "%"),
        ("out of balance", round(100 * outcome.imbalance, 3), "%"),
    ]
    remarks = (model, _how_read(reading, scale), method.remark)
    method = Method(method.formula, inputs, method.source, " ".join(filter(None, remarks)))
    yield Value(id, title, value=value, unit=unit, error=error, hand=hand)
    if sense == "≤":
        check = Check.at_most(id, title, value=abs(value), limit=limit / (1 + error), unit=unit, method=method)
    else:
        check = Check.at_least(id, title, value=value, limit=limit * (1 + error), unit=unit, method=method)
    if check.status == "pass" and (doubt := _doubt(reading, sense, scale, limit)):
        check = Check.not_run(id, title, f"{outcome.title}: {doubt}")
    yield replace(check, analysis=outcome.name, covers=covers)


def _doubt(reading: Reading, sense: str, scale: float, limit: float) -> str:
    """Why being within the limit would prove nothing."""
    if scale == 0:
        return "the reading is scaled by 0, so nothing is judged"
    if sense == "≤" and reading.capacity:
        return f'a buckling factor, here {figure(reading.value)}, is safe above its limit. Judge it with sense="≥"'
    if sense == "≥" and reading.span and (lowest := min(scale * end for end in reading.span)) < limit:
        return f"it is read in the case that gives most, and another gives {figure(lowest)}. Analyse that one alone"
    if sense == "≤" and reading.unread and abs(scale) * reading.unread[1] > limit:
        support, stress = reading.unread
        return (
            f'its box leaves out the support "{support}", whose section forces give {figure(abs(scale) * stress)}, '
            f"over the limit of {figure(limit)}. Judge the stress there too, by a PeakStress with `clear` and no box"
        )
    return ""


def _how_read(reading: Reading, scale: float) -> str:
    remark = reading.remark
    if reading.unread:
        support, stress = reading.unread
        remark += f' Outside it, the section forces at "{support}" give {figure(stress)} MPa.'
    return f"{remark} That is before scaling by {figure(scale)}." if "MPa" in remark and scale != 1 else remark


def why_not(outcome: Outcome, name: str) -> str:
    if outcome.left_out:
        return outcome.reason.capitalize()
    if (reading := outcome.readings.get(name)) is None:
        missing = f'it has no reading "{name}". It reads {", ".join(outcome.readings) or "nothing"}'
        return f"{outcome.title}: {outcome.reason or missing}"
    if reading.singular:
        return f"{outcome.title}: the peak grows without end as the mesh is refined, so it is no measure of strength"
    return f"{outcome.title}: the value still changed by {reading.error:.0%} on the finest mesh"
