"""What is done to a weldment once it is welded."""

from collections.abc import Sequence

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Machining
from underframe.model.connections.component import Component
from underframe.model.parts.milled import Drilling, Slit
from underframe.model.parts.part import as_notes


def after_welding(
    a: Assembling, member: Component, *, notes: Sequence[str] = (), cuts: Sequence[Drilling | Slit] = ()
) -> None:
    """Adds `notes` to the drawing of the weldment that `member` goes into, and `cuts` to its solid.

    The cuts are in vehicle axes and mm. No check of strength knows of them.
    """
    bench = bench_of(a)
    bench.machining.append(Machining(bench.component(member).name, cuts=tuple(cuts), notes=as_notes(notes)))
