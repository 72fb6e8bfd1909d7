"""A torsion bar: a plain length between two heads, each with a journal and an involute spline."""

import math
from dataclasses import replace

from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Splined, Step, Turned, blend_length
from underframe.standards import bolts
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material
from underframe.standards.splines import Spline

JOURNAL_FIT = "f7"
_SPARE_TEETH = 1.0  # mm of full-depth spline beyond the hub's
_PAST_RUN_OUT = 3.0
_LEAST_WALL = 3.0  # between the end thread and the spline's root
_PER_VICKERS = 3.25  # MPa of tensile strength in steel, for a hardness test in place of a tensile one
_DRILL_POINT = 0.3  # length of a 118° point, in diameters
_PEENING = (
    "Last, shot-peen the plain length and both transitions to ISO 26910-1, with full coverage. Mask the journals and "
    "splines. Ra holds before peening. Do not preset or heat the bar afterwards."
)


def seat_length(spline: Spline, engaged: float) -> float:
    """Length of each end that the arm covers: the spline and its run-out."""
    return engaged + math.ceil(_SPARE_TEETH + Splined(spline, "start", engaged).run_out + _PAST_RUN_OUT)


def end_thread(spline: Spline, bore: float) -> Thread:
    """The thread of the bolt that keeps an arm on: about a third of the spline, or the first that clears the bore."""
    for thread in bolts.threads():
        if thread.diameter >= 0.3 * spline.diameter and thread.tap_drill >= bore:
            if thread.diameter + 2 * _LEAST_WALL <= spline.shaft_root:
                return thread
            break
    raise ShapeError(f"a Ø{bore:g} bore leaves no room for the end bolt's thread under the spline. Use a smaller one.")


def torsion_bar(
    *,
    length: float,
    diameter: float,
    bore: float,
    spring_length: float,
    head_diameter: float,
    transition_radius: float,
    spline: Spline,
    engaged: float,
    material: Material,
    shot_peened: bool = False,
) -> Turned:
    seat = seat_length(spline, engaged)
    blend = blend_length(diameter, head_diameter, transition_radius)
    lead_in = min(round((head_diameter - spline.shaft_tip) / 2, 6), 1.0)
    head = (length - spring_length) / 2 - seat
    half = (
        Step(seat, spline.shaft_tip, chamfers=(spline.module / 2, 0), fit="h11", name="seat"),
        Step(head, head_diameter, chamfers=(lead_in, 0), fit=JOURNAL_FIT, roughness=0.8, datum=True, name="journal"),
        Step(blend, head_diameter, diameter, transition_radius, roughness=0.8, name="transition"),
    )
    plain = Step(spring_length - 2 * blend, diameter, fit="h9", roughness=0.8, run_out=0.5, name="plain")
    end = _tapped_end(end_thread(spline, bore), bore)
    core = Step(length - 2 * sum(step.length for step in end), bore, name="bore")
    return Turned(
        name="torsion-bar",
        material=material,
        outside=_symmetric(half, plain),
        bore=_symmetric(end, core),
        splines=(
            Splined(spline, "start", engaged + _SPARE_TEETH, name="spline_start"),
            Splined(spline, "end", engaged + _SPARE_TEETH, name="spline_end"),
        ),
        notes=(
            "The teeth of both ends are in line within 0.25°.",
            "Cut the splines and threads before heat treatment. Grind the journals and the spring length after it.",
            "Centres for turning and grinding may be cut in the mouths of the threads.",
            f"Strength after heat treatment: Rp0.2 ≥ {material.yield_strength(head_diameter):g} MPa, "
            f"Rm ≥ {(tensile := material.tensile_strength(head_diameter)):g} MPa "
            f"(about {tensile / _PER_VICKERS:.0f} HV).",
            *([_PEENING] if shot_peened else []),
            "No marks, stamps or grinding burn on the spring length. Check for cracks.",
        ),
    )


def _tapped_end(thread: Thread, bore: float) -> tuple[Step, ...]:
    drill = thread.tap_drill
    steps = (
        Step(2 * thread.diameter, drill, chamfers=(thread.pitch / 2, 0), thread=thread.name, name="thread"),
        Step(3 * thread.pitch, drill),
    )
    return (*steps, Step(_DRILL_POINT * (drill - bore), drill, bore)) if drill > bore else steps


def _symmetric(half: tuple[Step, ...], middle: Step) -> tuple[Step, ...]:
    def named(step: Step, end: str) -> Step:
        return replace(step, name=step.name and f"{step.name}_{end}")

    def turned_round(step: Step) -> Step:
        to = None if step.to is None else step.diameter
        return replace(step, diameter=step.end_diameter, to=to, chamfers=(step.chamfers[1], step.chamfers[0]))

    return (*(named(s, "start") for s in half), middle, *(named(turned_round(s), "end") for s in reversed(half)))


def modelled_from(bar: Turned) -> float:
    """Where the model of the spring length starts: far enough up the head for the load to spread."""
    start, end = bar.span("journal_start")
    return max((start + end) / 2, end - bar.diameter)
