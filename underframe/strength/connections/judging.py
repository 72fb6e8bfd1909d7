"""What the checks of welds and bolts share: their ids, and the words for where the worst was found."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.findings.formula import Demand, Term, working, worst_of
from underframe.model.findings.records import Check, Value
from underframe.model.geometry.placement import Array
from underframe.strength.connections.mechanics import States

BY_ELEMENTS = "fe."
BY_ELEMENTS_TITLE = ", by elements"
NO_FORCE = 1e-3  # N, or N/mm: less is the solver's rounding


@dataclass(frozen=True, eq=False)
class Judge:
    """Makes one connection's findings. Forces from finite elements go under the `prefix` "fe."."""

    connection: Connection
    states: States
    prefix: str = ""

    @property
    def is_by_elements(self) -> bool:
        return self.prefix == BY_ELEMENTS

    def sharing(self, rule: str) -> str:
        """The quick method's rule for sharing a force, as a remark. Elements need none."""
        return "" if self.is_by_elements else rule

    def id(self, mode: str) -> str:
        return self.prefix + self.connection.check_id(mode)

    def _titled(self, title: str) -> str:
        return f"{title}{BY_ELEMENTS_TITLE * self.is_by_elements}: {self.connection.name}"

    def worst(self, mode: str, title: str, demands: Iterable[Demand], remark: str = "") -> Iterator[Check]:
        for check in worst_of(self.id(mode), self._titled(title), demands, remark):
            yield check.covering(*self.connection.covers)

    def value(self, mode: str, title: str, term: Term, remark: str = "") -> Value:
        method = working(term, remark=remark)
        return Value(self.id(mode), self._titled(title), term.value, term.unit or "", method=method)

    def when(self, state: int, where: str = "") -> str:
        return ", ".join(filter(None, [f"Worst in {self.states.labels[state]}", where]))


def peak(values: Array) -> tuple[int, ...]:
    """The index of the greatest, or of the first that is no number."""
    return tuple(int(index) for index in np.unravel_index(values.argmax(), values.shape))


def acts(forces: Array) -> bool:
    """Whether any of them is more than rounding. One that is no number counts, so that its check says so."""
    return not (np.abs(forces) <= NO_FORCE).all()


def rule(connection: Connection, mode: str, title: str, demands: Iterable[Demand]) -> Iterator[Check]:
    """A check that needs no load, and covers nothing."""
    return worst_of(connection.check_id(mode), f"{title}: {connection.name}", demands)
