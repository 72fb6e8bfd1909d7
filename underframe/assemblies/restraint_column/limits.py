"""The stresses that the column's steel, its welds and its bolts are allowed."""

from collections.abc import Sequence

from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.model.parts.weldment import Weld
from underframe.standards.bolts import Thread
from underframe.strength.connections.bolts import bolt_formulas

TOE_CLASS = 90.0  # MPa: the IIW's hot-spot class for load-carrying fillet welds
ROOT_CLASS = 36.0  # and its class for a crack through their throat
_CLASS_CYCLES = 2e6

# The IIW's: a thicker plate cracks sooner at a toe.
_THIN = 25.0
_THICKNESS_EXPONENT = 0.3


def least_yield(column: Column, welds: Sequence[Weld] = ()) -> float:
    """Of all its members, or of those that `welds` join."""
    joined = {name for weld in welds for name in weld.joins}
    parts = [member.part for member in column.members if member.name in joined or not welds]
    return min(part.material.yield_strength(part.ruling_size) for part in parts)


def allowed_stress(p: RestraintColumn, column: Column) -> float:
    return min(p.requirement.stress, least_yield(column))


def allowed_range(detail_class: float, cycles: float) -> float:
    """On a slope of 3, with no endurance limit."""
    return float(detail_class * (_CLASS_CYCLES / cycles) ** (1 / 3))


def thickness_factor(thickness: float) -> float:
    return float(min(_THIN / thickness, 1) ** _THICKNESS_EXPONENT)


def endurance_amplitude(thread: Thread) -> float:
    """σASV of VDI 2230: what a bolt bears for two million cycles and more, whatever its grade."""
    return bolt_formulas.endurance_amplitude(thread.diameter).value
