"""What a part, or the stock for it, is ordered as."""

import re

from underframe.model.assembly import Assembly
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.standards.materials import grade_to_order

# Not electroplated, which can make a hard bolt brittle. Its lubricant is what a torque is worked out for.
FINISH = "zinc flake ISO 10683"
_FASTENER = re.compile(r"[\w -]*\b(bolt|screw|nut|washer|stud|cotter|clevis pin|split pin)\b", re.IGNORECASE)
_OWN_FINISH = re.compile(r"zinc|plated|galvani|phosphate|black|stainless|\bA[24]\b", re.IGNORECASE)


def order_lines(assembly: Assembly) -> dict[Part, str]:
    """For each bought part. A steel fastener gets a finish, unless it names its own."""
    bought = (part for part in assembly.quantities() if isinstance(part, Bought))
    return {part: f"{part.stock}, {FINISH}" if _is_coated(part) else part.stock for part in bought}


def _is_coated(part: Bought) -> bool:
    return part.material.is_steel and bool(_FASTENER.match(part.stock)) and not _OWN_FINISH.search(part.stock)


def grade_of(part: Part) -> str:
    """Empty for what is not made from one piece of stock."""
    if isinstance(part, Bought | Weldment):
        return ""
    return grade_to_order(part.material, is_hollow=isinstance(part, Tube) and part.section.is_hollow)
