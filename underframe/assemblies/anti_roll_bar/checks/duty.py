"""The distance that a part lasts under the vehicle's duty."""

from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar, Duty
from underframe.model.errors import require
from underframe.model.findings.records import Caution, Check, Finding, Listing, Method, Note
from underframe.strength.fatigue.service_life import STRONGEST, TEMPERATURES, LifeCurve, Spectrum

FKM = f"Miner's elementary rule, after the FKM guideline (2012). The cap of {STRONGEST:g} MPa on Rm is ours"
IIW = "Miner's rule with Haibach's slope past the knee, after the IIW's recommendations (Hobbacher 2008)"
_COUNTED_OVER = 1000.0  # km


def spectrum_of(p: AntiRollBar) -> Spectrum:
    amplitudes = p.duty.amplitudes
    counts = p.duty.counts
    require(
        len(amplitudes) == len(counts) > 0,
        f"duty.amplitudes has {len(amplitudes)} numbers and duty.counts has {len(counts)}. "
        "Give one count for each amplitude, such as amplitudes = [1, 0.5] and counts = [2, 500].",
    )
    return Spectrum(amplitudes, counts)


def findings(p: AntiRollBar) -> Iterator[Finding]:
    spectrum = spectrum_of(p)
    passes = p.duty.distance / _COUNTED_OVER
    rows = [(share, count, count * passes) for share, count in zip(spectrum.shares, spectrum.counts, strict=True)]
    yield Listing("The duty", ("Share of the full twist", "Cycles in 1000 km", "Cycles in the service life"), rows)
    shipped = Duty()
    if spectrum == Spectrum(shipped.amplitudes, shipped.counts):
        yield Note(
            "The duty is our assumption for a truck that is driven off the road, not a measurement or a standard's. "
            "Put your vehicle's own in duty.amplitudes and duty.counts."
        )
    else:
        yield Caution("The service lives hold for your own duty.amplitudes and duty.counts, not for the shipped duty.")


def life_check(
    p: AntiRollBar, id: str, title: str, *, curve: LifeCurve, amplitude: float, safety: float, working: Method
) -> Check:
    """`amplitude` is the stress at the full twist, and `working` says how it and the curve were found."""
    coldest, hottest = TEMPERATURES
    if not coldest <= p.requirement.temperature <= hottest:
        reason = (
            f"The fatigue strengths hold from {coldest:g} to {hottest:g} °C, and requirement.temperature is outside"
        )
        return Check.not_run(id, title, reason)
    if not amplitude > 0:
        return Check.not_run(id, title, "No stress was found to sum the damage of")
    damage = curve.damage(spectrum_of(p), safety * amplitude)
    inputs = [
        *working.inputs,
        ("Sa", amplitude, "MPa"),
        ("j", safety, ""),
        ("SD", curve.strength, "MPa"),
        ("ND", curve.knee, ""),
        ("k", curve.slope, ""),
        ("D", curve.allowed_damage, ""),
    ]
    method = replace(
        working,
        formula=f"L = 1000 km·D/Σ(n/N), N = ND·(SD/(j·x·Sa))^k; {working.formula}",
        inputs=inputs,
        remark=f"The duty has n cycles at the share x in 1000 km. It, j and the limit are [duty]'s. {working.remark}",
    )
    life = _COUNTED_OVER * curve.allowed_damage / damage
    return Check.at_least(id, title, value=life, limit=p.duty.distance, unit="km", method=method)
