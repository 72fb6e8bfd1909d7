"""What is done to a weldment once it is welded."""

from collections.abc import Sequence

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Machining
from underframe.model.connections.component import Component
from underframe.model.errors import require
from underframe.model.parts.milled import Drilling, Milled, Slit
from underframe.model.parts.part import as_notes


def after_welding(
    a: Assembling,
    member: Component,
    *,
    notes: Sequence[str] = (),
    cuts: Sequence[Drilling | Slit] = (),
    faced: Sequence[str] = (),
) -> None:
    """Adds `notes` to the drawing of the weldment that `member` goes into, and `cuts` to its solid.

    The cuts are in vehicle axes and mm. No check of strength knows of them.
    `faced` names the "back" or the "front" of a milled member. It is made with stock there, and machined flat last.
    """
    bench = bench_of(a)
    member = bench.component(member)
    sides = as_notes(faced)
    is_faceable = isinstance(member.part, Milled) and {*sides} <= {"back", "front"}
    require(
        is_faceable or not sides, f'{member.name} cannot be faced there. Only a Milled part\'s "back" or "front" can.'
    )
    bench.machining.append(Machining(member.name, cuts=tuple(cuts), notes=as_notes(notes), faced=sides))
