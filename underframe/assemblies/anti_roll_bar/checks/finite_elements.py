"""What the finite-element models show, each beside the same thing by hand."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from underframe.assemblies.anti_roll_bar.checks import weldments
from underframe.assemblies.anti_roll_bar.checks.arms import COLLAPSE_SAFETY
from underframe.assemblies.anti_roll_bar.checks.bar import PER_DEGREE, allowed_shear
from underframe.assemblies.anti_roll_bar.loads import OUR_FACTOR, PAPEZ, Loads
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Check, Curve, Finding, Method, Value
from underframe.model.parts.turned import Turned
from underframe.parts.torsion_bar import modelled_from
from underframe.strength.beams import shafts
from underframe.strength.fe.findings import judged, trusted

_AS_SHEAR = 1 / math.sqrt(3)  # from von Mises stress, in pure torsion
_NOTCHES = {"transition": "bar", "spline": "spline"}  # and the analysis of each


def _nominal_shear(bar: Turned, notch: str, torque: float) -> float:
    splined = bar.splines[0]
    root = (splined.spline.shaft_root, bar.diameters_at(splined.length)[1])
    return torque / shafts.torsion_modulus(*(root if notch == "spline" else bar.diameters_at(bar.length / 2)))


def notch_factors(assembly: Assembly, loads: Loads, outcomes: Mapping[str, Outcome]) -> dict[str, Reading]:
    """The stress concentrations in torsion, of those notches whose analysis ran."""
    bar = assembly.part("torsion-bar", Turned)
    return {
        notch: Reading(reading.value * _AS_SHEAR / _nominal_shear(bar, notch, loads.required_torque), reading.error)
        for notch, analysis in _NOTCHES.items()
        if (reading := trusted(outcomes[analysis], "notch"))
    }


def findings(
    p: AntiRollBar, assembly: Assembly, loads: Loads, outcomes: Mapping[str, Outcome], by_hand: list[Finding]
) -> Iterator[Finding]:
    hand = {each.id: each.value or 0.0 for each in by_hand if isinstance(each, Value | Check)}
    yield from _bar(p, assembly, loads, outcomes, hand)
    yield from _collapse(loads, outcomes, hand)
    yield from weldments.findings(p, assembly, outcomes, hand)


def _bar(
    p: AntiRollBar, assembly: Assembly, loads: Loads, outcomes: Mapping[str, Outcome], hand: Mapping[str, float]
) -> Iterator[Finding]:
    bar = assembly.part("torsion-bar", Turned)
    torque = loads.required_torque
    if twist := trusted(outcomes["bar"], "twist"):
        # The length of head in the model is a plain cylinder, whose twist is known exactly.
        head = shafts.flexibility(bar, modelled_from(bar), bar.span("journal_start")[1]) / bar.material.shear_modulus
        rate = torque / (2 * (twist.value - torque * head)) * PER_DEGREE
        yield Value(
            "fe.bar.rate",
            "Rate over the spring length",
            value=rate,
            unit="N·m/deg",
            error=twist.error,
            hand=hand["bar.rate"],
        )
    proof = bar.material.yield_strength(bar.ruling_size)
    inputs = [("T", torque / 1000, "N·m"), ("Rp0.2", proof, "MPa"), ("k", p.requirement.safety, "")]
    yield from judged(
        "fe.bar.shear_stress",
        "Shear in the plain length at the required force",
        outcomes["bar"],
        "plain",
        unit="MPa",
        limit=allowed_shear(p, bar),
        method=Method("τ·(1 + e) ≤ 0.6·Rp0.2/k", inputs, f"The limit of {PAPEZ}, 3.4.1.3"),
        scale=_AS_SHEAR,
        hand=hand["bar.shear_stress"],
        covers=(bar.name,),
    )
    highest = float(loads.torque.max())
    factors = notch_factors(assembly, loads, outcomes)
    for notch, analysis in _NOTCHES.items():
        kt = hand[f"bar.kt_{notch}"]
        if notch in factors:
            found = factors[notch]
            yield Value(
                f"fe.bar.kt_{notch}",
                f"Stress concentration at the {notch}",
                value=found.value,
                unit="",
                error=found.error,
                hand=kt,
            )
        yield from judged(
            f"fe.bar.{notch}_stress",
            f"Peak shear at the {notch}",
            outcomes[analysis],
            "notch",
            unit="MPa",
            limit=shafts.SHEAR_YIELD * proof,
            method=Method(
                "τ·(1 + e) ≤ 0.6·Rp0.2", [("T", highest / 1000, "N·m"), inputs[1]], "First yield in the notch"
            ),
            scale=_AS_SHEAR * highest / torque,
            hand=kt * _nominal_shear(bar, notch, highest),
            covers=(bar.name,),
        )


def _collapse(loads: Loads, outcomes: Mapping[str, Outcome], hand: Mapping[str, float]) -> Iterator[Finding]:
    for way, axis in (("vertical", 2), ("sideways", 1)):
        outcome = outcomes[f"collapse-{way}"]
        force = max(float(np.abs(own.on_arm[:, axis]).max()) for own in loads.sides.values())
        source = f"The two-tangent rule, as in {PAPEZ}, 3.6; hardening to Rm and large displacement. {OUR_FACTOR}"
        yield from judged(
            f"fe.arm.limit_load_{way}",
            f"Limit load of the longer arm, {way}",
            outcome,
            "limit_load",
            unit="N",
            limit=COLLAPSE_SAFETY * force,
            method=Method(f"Flim ≥ {COLLAPSE_SAFETY:g}·F·(1 + e)", [("F", force, "N")], source),
            sense="≥",
            hand=hand[f"arm.limit_load_{way}"],
        )
        if outcome.curve:
            movement, load = zip(*outcome.curve, strict=True)
            curves = [
                Curve("finite elements", movement, load),
                Curve("highest in service", (0, movement[-1]), (force, force)),
            ]
            yield Chart(outcome.title, "movement of the eye, mm", "N", curves)
