"""How a bracket hangs on a channel, and on an I rail. Each way gives the bracket, and the part that is bolted."""

import underframe as uf
from underframe.assemblies.fixed_barrier import first_sizes, parts
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.assemblies.fixed_barrier.layout import Layout
from underframe.assemblies.fixed_barrier.mounting import Mounting
from underframe.provisional import Component, Section, r58

_USUAL_STUB = "RHS 150x250x8"
_PAST_THE_FLANGE = 5.0  # mm from an I rail's flange to the bracket
_ROUND_A_STUB = 20.0  # mm of bracket
_SHORTEST_STUB = 60.0  # mm, for the torch between foot and bracket


def on_the_web(
    a: uf.Assembling, p: FixedBarrier, *, at: Layout, on: Mounting, side: r58.Side
) -> tuple[Component, Component]:
    """The bracket itself is bolted."""
    plate = parts.with_bolt_holes(parts.bracket(p, at, parts.round_the_bolts(on), _thickness(p, on)), on)
    bracket = a.add(f"bracket-{side}", plate, at=r58.upright(plate, side, inner_face=p.frame.web_y))
    return bracket, bracket


def stood_off(
    a: uf.Assembling, p: FixedBarrier, *, at: Layout, on: Mounting, side: r58.Side
) -> tuple[Component, Component]:
    """A foot is bolted. A stub on it holds the bracket out beyond the flange."""
    with p.blaming("stand_offs.section"):
        section = uf.section(p.stand_offs.section or _USUAL_STUB)
    uf.require(section.shape in ("RHS", "SHS"), f"stand_offs.section is {section.name}. Use an RHS or an SHS.")
    x = (on.rear + on.front) / 2
    z = (on.low + on.high) / 2
    plate = _round_a_stub(p, at=at, on=on, section=section, x=x, z=z)
    base = parts.with_bolt_holes(parts.foot(p, on, p.stand_offs.foot_thickness or plate.thickness), on)
    throat = first_sizes.throat(p, section, force=on.force, torque=on.moment)

    inner = p.frame.web_y + base.thickness
    outer = max(p.frame.width / 2 + _PAST_THE_FLANGE, inner + _SHORTEST_STUB)
    start = (x, inner if side == "left" else -outer, z)
    foot = a.add(f"foot-{side}", base, at=r58.upright(base, side, inner_face=p.frame.web_y))
    stub = a.add(f"stub-{side}", parts.stub(p, section, outer - inner), at=uf.Placement.at(start))
    bracket = a.add(f"bracket-{side}", plate, at=r58.upright(plate, side, inner_face=outer))
    a.weld(f"stub-to-foot-{side}", stub, foot, throat=throat)
    a.weld(f"stub-to-bracket-{side}", stub, bracket, throat=throat)
    return bracket, foot


def _round_a_stub(p: FixedBarrier, *, at: Layout, on: Mounting, section: Section, x: float, z: float) -> uf.Plate:
    """The bracket is narrow down to the flange, so that it leaves the bolts free."""
    reach = section.width / 2 + _ROUND_A_STUB
    top = z + section.height / 2 + _ROUND_A_STUB
    head = parts.box(rear=x - reach, front=x + reach, low=on.low - on.margin, high=top)
    return parts.bracket(p, at, head, _thickness(p, on))


def _thickness(p: FixedBarrier, on: Mounting) -> float:
    return p.brackets.thickness or first_sizes.thickness(p, on.moment)
