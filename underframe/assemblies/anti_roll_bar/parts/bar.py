"""The torsion bar: a plain length between two heads, each with a journal and an involute spline."""

import math
from dataclasses import replace

import underframe as uf
from underframe.assemblies.anti_roll_bar.keys import Bar
from underframe.provisional import Material, ShapeError, Spline, Splined, Thread, torsion_bars

_JOURNAL_FIT = "f7"
_GROUND = 0.8  # Ra, µm
_SPARE_TEETH = 1.0  # mm of full-depth spline beyond the hub's
_PAST_RUN_OUT = 3.0  # mm
_END_THREADS = ("M6", "M8", "M10", "M12", "M14", "M16", "M18", "M20", "M22", "M24", "M27", "M30", "M36")
_END_THREAD = 0.3  # of the spline's diameter, at the least
_LEAST_WALL = 3.0  # mm between the end thread and the spline's root
_DRILL_POINT = 0.3  # length of a 118° point, in diameters
_PER_VICKERS = 3.25  # MPa of tensile strength in steel, for a hardness test in place of a tensile one
_NOTES = (
    "The teeth of both ends are in line within 0.25°.",
    "Cut the splines and threads before heat treatment. Grind the journals and the spring length after it.",
    "Centres for turning and grinding may be cut in the mouths of the threads.",
)
_PEENING = (
    "Last, shot-peen the plain length and both transitions to ISO 26910-1, with full coverage. Mask the journals and "
    "splines. Ra holds before peening. Do not preset or heat the bar afterwards."
)
_NO_MARKS = "No marks, stamps or grinding burn on the spring length. Check for cracks."


def seat_length(spline: Spline, engaged: float) -> float:
    """Of each end that an arm covers: the spline and its run-out."""
    return engaged + math.ceil(_SPARE_TEETH + Splined(spline, "start", engaged).run_out + _PAST_RUN_OUT)


def end_thread(spline: Spline, bore: float) -> Thread:
    """Of the screw that keeps an arm on: about a third of the spline, or the first that clears the bore."""
    threads = map(uf.thread, _END_THREADS)
    suited = (each for each in threads if each.diameter >= _END_THREAD * spline.diameter and each.tap_drill >= bore)
    thread = next(suited, None)
    if thread is None or thread.diameter + 2 * _LEAST_WALL > spline.shaft_root:
        raise ShapeError(
            f"a Ø{bore:g} bore leaves no room for the end bolt's thread under the spline. Use a smaller one."
        )
    return thread


def torsion_bar(
    keys: Bar, steel: Material, *, spline: Spline, engaged: float, thread: Thread, bearing_spacing: float
) -> uf.Turned:
    """It runs from right to left, with its y to the rear. Its places "SIDE-arm" and "SIDE-bearing" look outboard."""
    seat = seat_length(spline, engaged)
    blend = torsion_bars.blend_length(keys.diameter, keys.head_diameter, keys.transition_radius)
    lead_in = min(round((keys.head_diameter - spline.shaft_tip) / 2, 6), 1.0)
    head = (
        uf.Step(seat, spline.shaft_tip, chamfers=(spline.module / 2, 0), fit="h11", name="seat"),
        uf.Step(
            length=(keys.length - keys.spring_length) / 2 - seat,
            diameter=keys.head_diameter,
            chamfers=(lead_in, 0),
            fit=_JOURNAL_FIT,
            roughness=_GROUND,
            datum=True,
            name="journal",
        ),
        uf.Step(
            length=blend,
            diameter=keys.head_diameter,
            to=keys.diameter,
            radius=keys.transition_radius,
            roughness=_GROUND,
            name="transition",
        ),
    )
    plain_length = keys.spring_length - 2 * blend
    plain = uf.Step(plain_length, keys.diameter, fit="h9", roughness=_GROUND, run_out=0.5, name="plain")
    tapped = _tapped_end(thread, keys.bore)
    core = uf.Step(keys.length - 2 * sum(step.length for step in tapped), keys.bore, name="bore")
    return uf.Turned(
        name="torsion-bar",
        material=steel,
        outside=_symmetric(head, plain),
        bore=_symmetric(tapped, core),
        splines=(
            Splined(spline, "start", engaged + _SPARE_TEETH, name="spline_start"),
            Splined(spline, "end", engaged + _SPARE_TEETH, name="spline_end"),
        ),
        faces=_places(keys.length, arm_spacing=keys.length - seat, bearing_spacing=bearing_spacing),
        notes=(*_NOTES, _strength(steel, keys.head_diameter), *([_PEENING] if keys.shot_peened else []), _NO_MARKS),
    )


def _places(length: float, *, arm_spacing: float, bearing_spacing: float) -> dict[str, uf.Frame]:
    """An arm's has its y forward, and a bearing's upwards."""
    places = {}
    for side, way in (("left", 1), ("right", -1)):
        outboard = (way, 0, 0)
        places[f"{side}-arm"] = uf.Frame.at(((length + way * arm_spacing) / 2, 0, 0), outboard, up=(0, -1, 0))
        places[f"{side}-bearing"] = uf.Frame.at(((length + way * bearing_spacing) / 2, 0, 0), outboard)
    return places


def _strength(steel: Material, size: float) -> str:
    tensile = steel.tensile_strength(size)
    return (
        f"Strength after heat treatment: Rp0.2 ≥ {steel.yield_strength(size):g} MPa, "
        f"Rm ≥ {tensile:g} MPa (about {tensile / _PER_VICKERS:.0f} HV)."
    )


def _tapped_end(thread: Thread, bore: float) -> tuple[uf.Step, ...]:
    drill = thread.tap_drill
    tapped = uf.Step(2 * thread.diameter, drill, chamfers=(thread.pitch / 2, 0), thread=thread.name, name="thread")
    tap_lead = uf.Step(3 * thread.pitch, drill)
    if drill <= bore:
        return tapped, tap_lead
    return tapped, tap_lead, uf.Step(_DRILL_POINT * (drill - bore), drill, to=bore)


def _symmetric(half: tuple[uf.Step, ...], middle: uf.Step) -> tuple[uf.Step, ...]:
    def named(step: uf.Step, end: str) -> uf.Step:
        return replace(step, name=step.name and f"{step.name}_{end}")

    def turned_round(step: uf.Step) -> uf.Step:
        to = None if step.to is None else step.diameter
        return replace(step, diameter=step.end_diameter, to=to, chamfers=(step.chamfers[1], step.chamfers[0]))

    start = [named(step, "start") for step in half]
    end = [named(turned_round(step), "end") for step in reversed(half)]
    return (*start, middle, *end)
