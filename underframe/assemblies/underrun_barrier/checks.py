"""The regulation's findings, and the room for recovery. Every part and joint gets the general checks."""

import math
from collections.abc import Iterator, Mapping

import shapely

import underframe as uf
from underframe.assemblies.underrun_barrier.keys import EYE_KEYS, KeepOut, UnderrunBarrier
from underframe.assemblies.underrun_barrier.margins import margins
from underframe.provisional import Finding, Heading, Outcome, idle, outlines, r58

_PIVOT_FRICTION = "pin.friction"
_OF_THE_GUSSETS = ("gussets.height", "gussets.thickness", "gussets.material")
_FALSE_FAILURE = (
    "By hand a gusset is an open channel that carries a torque, though the tube closes it. It therefore fails falsely. "
    "Set gussets.length = 0: the arms need none."
)
_NOTES = (
    "The test takes each rail as held against twist by a cross beam at its end, and by one just past the bracket.",
    "The rails carry only the test's forces here, and not the vehicle's own load. A subframe is not counted.",
)


def evaluate(
    p: UnderrunBarrier, assembly: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, Outcome]
) -> Iterator[Finding]:
    yield from r58.findings(p, assembly, outcomes, pivot_friction=_PIVOT_FRICTION)
    yield from map(uf.Note, _NOTES)
    if p.keep_out.recovery_eyes:
        yield Heading("Room for recovery", "Round the eyes and for a tow bar on them, after ČOS 251001.")
        yield from _room_for_recovery(assembly, p.keep_out, least=p.clearance.minimum)
    else:
        yield from idle(p, *EYE_KEYS, when="without keep_out.recovery_eyes = true")
    if p.gussets.length:
        yield uf.Note(_FALSE_FAILURE)
    else:
        yield from idle(p, *_OF_THE_GUSSETS, when="without a gussets.length above 0")


def estimate(p: UnderrunBarrier, assembly: uf.Assembly) -> Iterator[Finding]:
    yield from r58.estimates(p, assembly, pivot_friction=_PIVOT_FRICTION)
    yield from margins(p)
    if p.keep_out.recovery_eyes:
        yield from _room_for_recovery(assembly, p.keep_out, least=p.clearance.minimum)


def _room_for_recovery(assembly: uf.Assembly, room: KeepOut, *, least: float) -> Iterator[uf.Check]:
    x, y, z = room.eye
    eyes = [r58.Prism(shapely.Point(x, z), right=side, left=side) for side in (y, -y)]
    yield r58.kept_clear(assembly, "recovery_eyes", "the recovery eyes' centres", spaces=eyes, least=room.eye_radius)
    swing = (
        ("length", room.tow_bar_length, "mm"),
        ("up", room.tow_bar_up, "deg"),
        ("down", room.tow_bar_down, "deg"),
        ("aside", room.tow_bar_side, "deg"),
    )
    yield r58.kept_clear(assembly, "tow_bar", "the tow bar's swing", spaces=[tow_bar(room)], least=least, given=swing)


def tow_bar(room: KeepOut) -> r58.Prism:
    """The sector that it swings through, right across the width that it can reach."""
    x, y, z = room.eye
    up = math.radians(room.tow_bar_up)
    down = math.radians(room.tow_bar_down)
    top = outlines.polar(room.tow_bar_length, math.pi - up, (x, z))
    bottom = outlines.polar(room.tow_bar_length, math.pi + down, (x, z))
    sector = outlines.Contour.of([(x, z), (*top, math.tan((up + down) / 4)), bottom])
    reach = abs(y) + room.tow_bar_length * math.sin(math.radians(room.tow_bar_side))
    return r58.Prism(sector.polygon(), right=-reach, left=reach)
