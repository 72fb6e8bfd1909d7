"""A finding on the finer of two meshes, with the error that their difference suggests."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from underframe.model.findings.records import Check, Finding, Value, figure

# With elements 1.5 times smaller, what is left of the error is 0.8 of the last change at second order, and twice it at
# first order, as at a contact's edge or a weld's toe.
_OF_THE_CHANGE = 2.0
_LEAST_ERROR = 0.02  # since two meshes may agree by chance
_LEAST_OF_A_DAMAGE = 0.3  # 9 % of a hot-spot stress, cubed: it scatters by that much from mesh to mesh
_HOPELESS = 2.0  # a utilisation that no finer mesh will mend
_SLIGHT = 0.05  # a lower utilisation has its error as a share of this


@dataclass(frozen=True)
class Solve:
    """What is said of the models behind a check."""

    solver: str
    unknowns: int
    imbalance: float


def error_of(coarse: float, fine: float, least: float = 0.0) -> float:
    """As a share of the finer value, or of `least` if that is more."""
    return max(_OF_THE_CHANGE * abs(fine - coarse) / max(abs(fine), least, 1e-12), _LEAST_ERROR)


def is_fatigue(check: Check) -> bool:
    return "fatigue" in check.id.rpartition(".")[2]


def with_errors(coarse: Iterable[Finding], fine: Iterable[Finding], solve: Solve) -> Iterator[tuple[Finding, bool]]:
    """Each of `fine`, and whether it is a check that fails, but might pass on a finer mesh."""
    earlier: dict[tuple[type, str], Check | Value] = {
        (type(each), each.id): each for each in coarse if isinstance(each, Check | Value)
    }
    for each in fine:
        before = earlier.get((type(each), getattr(each, "id", "")))
        if isinstance(each, Value):
            yield replace(each, error=error_of(before.value or 0.0 if before else 0.0, each.value)), False
        elif isinstance(each, Check) and each.utilisation is not None and math.isfinite(each.utilisation):
            coarser = before.utilisation or 0.0 if isinstance(before, Check) else 0.0
            tightened = _tightened(each, coarser, solve)
            might_pass = each.utilisation <= 1 or (coarser <= 1 and each.utilisation < _HOPELESS)
            yield tightened, tightened.status == "fail" and might_pass
        else:
            yield each, False


def _tightened(check: Check, coarse: float, solve: Solve) -> Check:
    assert check.value is not None and check.limit is not None and check.utilisation is not None
    error = error_of(min(coarse, 1 / _LEAST_ERROR), check.utilisation, least=_SLIGHT)
    if is_fatigue(check):
        error = max(error, _LEAST_OF_A_DAMAGE)
    model = f"The limit is tightened by the mesh error. {figure(solve.unknowns)} unknowns by {solve.solver}"
    inputs = [("mesh error", 100 * error, "%"), ("out of balance", round(100 * solve.imbalance, 3), "%")]
    method = replace(
        check.method,
        inputs=[*check.method.inputs, *inputs],
        remark=". ".join(filter(None, [check.method.remark.rstrip("."), model])),
    )
    if check.sense == "≤":
        judged = Check.at_most(
            check.id, check.title, value=check.value, limit=check.limit / (1 + error), unit=check.unit, method=method
        )
    else:
        judged = Check.at_least(
            check.id, check.title, value=check.value, limit=check.limit * (1 + error), unit=check.unit, method=method
        )
    return replace(judged, covers=check.covers)
