"""A result's values and checks so far, from which a design feeds the ids of an earlier release."""

from collections.abc import Iterable
from dataclasses import replace
from fnmatch import fnmatchcase

from underframe.model.findings.records import Check, Finding, Value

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

    def matching_values(self, pattern: str) -> list[Value]:
        """The values with such ids."""
        return [value for id, value in self.values.items() if fnmatchcase(id, pattern)]

    def worst_value(self, pattern: str) -> Value | None:
        """Of those, the one that is greatest with its mesh error added."""
        return max(self.matching_values(pattern), key=lambda each: each.value * (1 + (each.error or 0)), default=None)

    def restated(self, id: str, title: str, *patterns: str) -> Check:
        """The worst of those checks, under a released id. If there is none, it is not run."""
        if found := self.matching(*patterns):
            worst = max(found, key=lambda check: check.severity)
            return replace(worst, id=id, title=title, restates=worst.id)
        if all(each.startswith(_BY_ELEMENTS) for each in patterns) and self._leaves_elements_out:
            return Check.not_run(id, title, "Finite elements were left out, as asked", left_out=True)
        return Check.not_run(id, title, f"There is no check {' or '.join(patterns)} to take it from")

    @property
    def _leaves_elements_out(self) -> bool:
        return any(check.left_out for check in self.matching(f"{_BY_ELEMENTS}*"))
