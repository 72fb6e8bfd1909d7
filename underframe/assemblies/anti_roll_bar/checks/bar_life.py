"""How long the bar lasts: in full twists by the source's rule, and in km of the duty."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

import underframe as uf
from underframe.assemblies.anti_roll_bar import loads
from underframe.assemblies.anti_roll_bar.checks.loaded import Loaded
from underframe.assemblies.anti_roll_bar.checks.notches import Place
from underframe.assemblies.anti_roll_bar.keys import Duty, Requirement
from underframe.provisional import Caution, Finding, Listing, torsion_bars

_AGAINST_THE_SOURCE = (
    "The bar's notch factors come from its geometry, and the Neuber constant from its strength. The source's "
    "stress concentration of 1.6 to 2 at the transition, and its Neuber constant of 4.257 (a sign error), are not "
    "used. Its doubling of the stress amplitude is kept, which errs on the safe side."
)


def in_full_twists(
    loaded: Loaded, places: Mapping[str, Place], solved: Mapping[str, uf.Value], requirement: Requirement
) -> Iterator[Finding]:
    """`solved` has the stress concentrations that finite elements have found."""
    for name, place in places.items():
        notch = place.notch
        if name in solved:
            notch = replace(notch, kt_torsion=solved[name].value, source=solved[name].id)
        yield from _twists(loaded, replace(place, notch=notch), requirement)
    yield uf.Note(_AGAINST_THE_SOURCE)


def _twists(loaded: Loaded, place: Place, requirement: Requirement) -> Iterator[Finding]:
    bar = loaded.bar
    notch = place.notch
    id = f"bar.life_{place.name}"
    title = f"Life in full twists at the {place.title}"
    if not bar.material.is_steel:
        yield uf.Check.not_run(id, title, _no_steel(bar))
        return
    for load, limit, stress in (
        ("torsion", notch.torsion_endurance, place.shear),
        ("bending", notch.bending_endurance, place.bending),
    ):
        about = f"Endurance limit over stress in {load} at the {place.title} (under 1, life is limited)"
        yield uf.Value(f"bar.endurance_{place.name}_{load}", about, limit / stress.max())

    factor = max(notch.torsion_factor, notch.bending_factor)
    amplitudes = 2 * factor * np.hypot(place.bending, 2 * place.shear)
    case = int(amplitudes.argmax())
    life, working = torsion_bars.low_cycle_life(bar, amplitudes[case], temperature=requirement.temperature)
    method = uf.Method(
        f"{working.formula}, σa = 2·β·√(σ² + 4τ²)",
        [("τ", place.shear[case], "MPa"), ("σ", place.bending[case], "MPa"), ("β", factor, ""), *working.inputs],
        source=f"{working.source}, 3.4.1.4. Stress concentration: {notch.source}",
        remark=loaded.worst_at(case),
    )
    yield uf.Value(id, title, life, "cycles")
    yield uf.Check.at_least(id, title, life, requirement.cycles, unit="cycles", method=method).covering(bar.name)


def in_service(
    loaded: Loaded, places: Mapping[str, Place], solved: Mapping[str, uf.Value], duty: Duty, *, temperature: float
) -> Iterator[Finding]:
    bar = loaded.bar
    coldest, hottest = torsion_bars.Notch.TEMPERATURES
    for place in _cracking(bar, places, solved):
        id = f"bar.service_life_{place.name}"
        title = f"Service life of the bar at the {place.title}"
        if not bar.material.is_steel:
            yield uf.Check.not_run(id, title, _no_steel(bar))
        elif not coldest <= temperature <= hottest:
            reason = (
                f"The fatigue strengths hold from {coldest:g} to {hottest:g} °C, and requirement.temperature is outside"
            )
            yield uf.Check.not_run(id, title, reason)
        else:
            distance, method = _distance(loaded, place, duty)
            yield uf.Check.at_least(id, title, distance, duty.distance, unit="km", method=method).covering(bar.name)
    yield from _about_the_duty(duty)


def _cracking(bar: uf.Turned, places: Mapping[str, Place], solved: Mapping[str, uf.Value]) -> Iterator[Place]:
    """The shank bends most where it ends, at the foot of the transition. Shot does not reach the bore."""
    transition = places["transition"]
    plain = torsion_bars.Notch(shaft=bar, roughness=bar.step("plain").roughness, is_peened=transition.notch.is_peened)
    shank = replace(transition, name="shank", title="shank", notch=plain)
    yield shank
    for name, place in places.items():
        if found := solved.get(name):
            kt = max(found.value * (1 + (found.error or 0.0)), 1.0)
            place = replace(
                place, notch=replace(place.notch, kt_torsion=kt, source=f"{found.id}, raised by its mesh error")
            )
        yield place
    diameter, bore = bar.diameters_at(bar.length / 2)
    if bore:
        share = bore / diameter
        drilled = torsion_bars.Notch(shaft=bar)
        yield replace(
            shank, name="bore", title="bore", notch=drilled, shear=share * shank.shear, bending=share * shank.bending
        )


def _distance(loaded: Loaded, place: Place, duty: Duty) -> tuple[float, uf.Method]:
    """Roll cannot go past the stops, so the required force is no part of the duty."""
    shear = place.shear[loaded.swept]
    bending = place.bending[loaded.swept]
    passes, case, working = place.notch.life(shear, bending, spectrum=loads.spectrum_of(duty), safety=duty.safety)
    remark = (
        f"The duty has n cycles at the share x in 1000 km. It, j and the limit are [duty]'s. {loaded.worst_at(case)}"
    )
    return loads.COUNTED_OVER * passes, replace(working, formula=f"L = 1000 km·{working.formula}", remark=remark)


def _about_the_duty(duty: Duty) -> Iterator[Finding]:
    rows = [(share, count, in_all) for count, (share, in_all) in zip(duty.counts, loads.blocks_of(duty), strict=True)]
    yield Listing("The duty", ("Share of the full twist", "Cycles in 1000 km", "Cycles in the service life"), rows)
    if loads.spectrum_of(duty) == loads.spectrum_of(Duty()):
        yield uf.Note(
            "The duty is our assumption for a truck that is driven off the road, not a measurement or a standard's. "
            "Put your vehicle's own in duty.amplitudes and duty.counts."
        )
    else:
        yield Caution("The service lives hold for your own duty.amplitudes and duty.counts, not for the shipped duty.")


def _no_steel(bar: uf.Turned) -> str:
    return f"The fatigue rules are for steel, and the bar is {bar.material.name}"
