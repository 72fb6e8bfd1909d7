"""The Formula Student rules that bear on an axle. They are from memory, and each limit is a key."""

import math
from collections.abc import Iterator

import underframe as uf
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts.forks import upright_axes
from underframe.provisional import Finding, Heading

_BEYOND_AN_ENVELOPE = 5.0  # mm that a part's corner may reach


def findings(p: Keys, at: Layout) -> Iterator[Finding]:
    bump = at.duty.corner.travel[0]
    yield Heading("Formula Student rules", "They are from memory: compare [rules] with this year's.")
    yield _at_least(p, "travel", "Travel of the wheel", bump.high - bump.low, "as travel.bump has it")
    yield _at_least(p, "bump", "Travel of the wheel upwards", bump.high, "as travel.bump has it")
    yield _ground_clearance(p, at)
    yield uf.Check.at_most(
        "rules.locking",
        "Screws of one side without positive locking",
        value=0 if p.rules.safety_wire else _screws(at),
        limit=0,
        unit="",
        method=uf.Method("those of the tabs and the caliper, unless rules.safety_wire is set"),
    )
    if hot := nuts_near_the_disc(p, at):
        yield uf.Note(f"The rules allow no nylon ring near the disc: use all-metal lock nuts at {', '.join(hot)}.")


def _at_least(p: Keys, key: str, title: str, value: float, how: str) -> uf.Check:
    limit = p.value(f"rules.{key}")
    return uf.Check.at_least(f"rules.{key}", title, value=value, limit=limit, unit="mm", method=uf.Method(how))


def _ground_clearance(p: Keys, at: Layout) -> uf.Check:
    bottoms = {
        bar: min(bar.start.place[2], bar.end.place[2]) - bar.radius - _BEYOND_AN_ENVELOPE
        for bar in at.envelopes
        if not bar.is_tool
    }
    lowest = min(bottoms, key=lambda bar: bottoms[bar])
    height = float(bottoms[lowest] - at.duty.corner.rest.wheel.contact[0, 2])
    how = f"under {lowest.title}, by its envelope and {_BEYOND_AN_ENVELOPE:g} mm more"
    return _at_least(p, "ground_clearance", "Ground clearance at rest", height, how)


def _screws(at: Layout) -> int:
    return sum(len(tab.screws) for tab in at.tabs) + (len(at.wheel_end.caliper.holes) if at.wheel_end else 0)


def nuts_near_the_disc(p: Keys, at: Layout) -> list[str]:
    """On the team's own upright, the disc is taken to be in the middle of the wheel."""
    axes = upright_axes(at.duty)
    level = at.wheel_end.flange_face if at.wheel_end else 0.0

    def distance(x: float, y: float, z: float) -> float:
        return math.hypot(max(math.hypot(x, y) - p.car.disc_diameter / 2, 0), level - z)

    return [each.point for each in at.pivots if distance(*axes.local(each.tip)) - each.spanner < p.rules.nuts_from_disc]
