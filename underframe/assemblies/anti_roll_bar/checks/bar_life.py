"""How far the bar lasts under the duty: in its shank, at its notches, and in its bore if it has one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.duty import FKM, life_check
from underframe.assemblies.anti_roll_bar.checks.notches import Notch
from underframe.assemblies.anti_roll_bar.loads import Loads
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.analyses.outcome import Reading
from underframe.model.findings.records import Check, Method
from underframe.model.parts.turned import Turned
from underframe.strength.fatigue import endurance as fatigue
from underframe.strength.fatigue.service_life import SHOT_PEENING, steel_curve, steel_strength

_UNMARKED = 3.2  # Ra in µm, which the drawing asks of a surface that has no mark
_RZ_PER_RA = 6.0


def service_lives(
    p: AntiRollBar, bar: Turned, notches: Sequence[Notch], solved_kt: Mapping[str, Reading], loads: Loads
) -> Iterator[Check]:
    transition, spline = (_as_solved(notch, solved_kt) for notch in notches)
    # The shank bends most where it ends, at the foot of the transition.
    shank = replace(transition, name="shank", title="shank", kt_torsion=1.0, kt_bending=1.0, kt_source="none")
    peening = SHOT_PEENING if p.bar.shot_peened else 1.0
    yield _life(p, bar, shank, loads, roughness=bar.step("plain").roughness, treatment=peening)
    yield _life(p, bar, transition, loads, roughness=bar.step("transition_start").roughness, treatment=peening)
    # Shot reaches neither the spline's roots nor the bore.
    yield _life(p, bar, spline, loads)
    diameter, bore = bar.diameters_at(bar.length / 2)
    if bore:
        share = bore / diameter
        inside = replace(shank, name="bore", title="bore", shear=share * shank.shear, bending=share * shank.bending)
        yield _life(p, bar, inside, loads)


def _as_solved(notch: Notch, solved_kt: Mapping[str, Reading]) -> Notch:
    if (found := solved_kt.get(notch.name)) is None:
        return notch
    source = f"fe.bar.kt_{notch.name}, raised by its mesh error"
    return replace(notch, kt_torsion=max(found.value * (1 + found.error), 1.0), kt_source=source)


def _life(
    p: AntiRollBar, bar: Turned, place: Notch, loads: Loads, roughness: float | None = None, treatment: float = 1.0
) -> Check:
    """`roughness` is Ra. Bending is turned into the shear that uses as much of its own strength."""
    id = f"bar.service_life_{place.name}"
    title = f"Service life of the bar at the {place.title}"
    if not bar.material.is_steel:
        return Check.not_run(id, title, f"The fatigue rules are for steel, and the bar is {bar.material.name}")
    tensile = bar.material.tensile_strength(bar.ruling_size)
    neuber = fatigue.neuber_constant(tensile)
    rz = _RZ_PER_RA * (roughness or _UNMARKED)
    beta = fatigue.notch_factor(place.kt_torsion, place.radius, neuber)
    beta_bending = fatigue.notch_factor(place.kt_bending, place.radius, neuber)
    in_shear = steel_strength(tensile, notch=beta, roughness=rz, shear=True, treatment=treatment)
    in_bending = steel_strength(tensile, notch=beta_bending, roughness=rz, shear=False, treatment=treatment)

    # Roll cannot go past the stops, so the required force is no part of the duty.
    swept = len(loads.sweep.positions)
    amplitudes = np.hypot(place.shear, place.bending * in_shear / in_bending)[:swept]
    case = int(amplitudes.argmax())
    working = Method(
        "Sa = √(τ² + (σ·SD/σD)²), SD = 0.577·0.45·Rm·KV/(β + 1/KR − 1)",
        [
            ("τ", place.shear[case], "MPa"),
            ("σ", place.bending[case], "MPa"),
            ("σD", in_bending, "MPa"),
            ("Rm", tensile, "MPa"),
            ("β", beta, ""),
            ("Rz", rz, "µm"),
            ("KV", treatment, ""),
        ],
        f"{FKM}. Stress concentration: {place.kt_source}",
        loads.remark(case),
    )
    curve = steel_curve(in_shear, shear=True)
    check = life_check(p, id, title, curve=curve, amplitude=amplitudes[case], safety=p.duty.safety, working=working)
    return check.covering(bar.name)
