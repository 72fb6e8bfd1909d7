"""The line by which a bought part is ordered."""

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.parts.part import Bought, Part

# Not electroplated, which can make a hard bolt brittle. Its lubricant is what a torque is worked out for.
FINISH = "zinc flake ISO 10683"


def order_lines(assembly: Assembly) -> dict[Part, str]:
    """For each bought part. The pieces of a bolt group have a finish; others are as they stand."""
    bolts = {name for each in assembly.connections if isinstance(each, BoltGroup) for name in each.bolt_names}
    kits = {placed.kit for placed in assembly.fitted if placed.name in bolts}
    coated = {placed.part for placed in assembly.fitted if placed.kit in kits}
    bought = (part for part in assembly.quantities() if isinstance(part, Bought))
    return {part: f"{part.stock}, {FINISH}" if part in coated else part.stock for part in bought}
