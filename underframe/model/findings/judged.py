"""A result's values and checks so far, from which a design feeds the ids of an earlier release."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fnmatch import fnmatchcase

from underframe.model.findings.records import Check, Finding, Method, Value

_BY_ELEMENTS = "fe."


class Judged:
    """The design's own findings and the general ones. In a pattern of ids, * stands for any letters."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        findings = tuple(findings)
        self.checks = {each.id: each for each in findings if isinstance(each, Check)}
        self.values = {each.id: each for each in findings if isinstance(each, Value)}

    def matching(self, *patterns: str) -> list[Check]:
        """The checks with such ids."""
        return [check for id, check in self.checks.items() if any(fnmatchcase(id, each) for each in patterns)]

    def matching_values(self, *patterns: str) -> list[Value]:
        """The values with such ids."""
        return [value for id, value in self.values.items() if any(fnmatchcase(id, each) for each in patterns)]

    def worst_value(self, *patterns: str) -> Value | None:
        """Of those, the one that is greatest with its mesh error added."""
        found = self.matching_values(*patterns)
        return max(found, key=lambda each: each.value * (1 + (each.error or 0)), default=None)

    def restated(self, id: str, title: str, *patterns: str) -> Check:
        """The worst of those checks, under a released id. If there is none, it is not run."""
        if found := self.matching(*patterns):
            worst = max(found, key=lambda check: check.severity)
            return replace(worst, id=id, title=title, restates=worst.id)
        if all(each.startswith(_BY_ELEMENTS) for each in patterns) and self._leaves_elements_out:
            return Check.not_run(id, title, "Finite elements were left out, as asked", left_out=True)
        return Check.not_run(id, title, f"There is no check {' or '.join(patterns)} to take it from")

    def in_newton_metres(self, id: str, title: str, *patterns: str) -> Check:
        """As `restated`, for checks of a moment in N·mm."""
        check = self.restated(id, title, *patterns)
        if check.value is None or check.limit is None:
            return check
        return replace(check, value=check.value / 1000, limit=check.limit / 1000, unit="N·m")

    def by_elements(self, id: str, title: str, *patterns: str) -> Iterator[Check | Value]:
        """As `restated`, and also as a value with its mesh error."""
        check = self.restated(id, title, *patterns)
        yield check
        if check.value is not None:
            error = next(number for symbol, number, _ in check.method.inputs if symbol.startswith("mesh error"))
            yield Value(id, title, check.value, unit=check.unit, error=error / 100)

    def greatest(self, id: str, title: str, *patterns: str, limit: float, method: Method) -> Iterator[Check | Value]:
        """Of some stresses by elements, as a value and as a check whose `limit` is tightened by the mesh error."""
        worst = self.worst_value(*patterns)
        if worst is None:
            yield self.restated(id, title, *patterns)
            return
        yield replace(max(self.matching_values(*patterns), key=lambda value: value.value), id=id, title=title)
        error = worst.error or 0.0
        method = replace(
            method, inputs=[*method.inputs, ("mesh error e", 100 * error, "%")], remark=f"It is {worst.id}"
        )
        check = Check.at_most(id, title, worst.value, limit / (1 + error), unit="MPa", method=method)
        yield replace(check, restates=worst.id)

    @property
    def _leaves_elements_out(self) -> bool:
        return any(check.left_out for check in self.matching(f"{_BY_ELEMENTS}*"))
