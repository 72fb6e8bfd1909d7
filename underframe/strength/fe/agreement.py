"""Sets a finite-element reading beside the same thing by hand, and checks that they agree."""

from collections.abc import Iterator
from dataclasses import replace

from underframe.model.analyses.outcome import Outcome
from underframe.model.findings.records import Check, Method, Value
from underframe.strength.fe.findings import judged


def agreeing(
    id: str,
    title: str,
    outcome: Outcome,
    name: str,
    *,
    unit: str,
    hand: float,
    within: float,
    why: str,
    scale: float = 1,
    is_inverse: bool = False,
) -> Iterator[Value | Check]:
    """The reading times `scale` as the value `id`, and the check `id`_agreement. `why` justifies the share `within`.

    If it `is_inverse`, the value is one over that: a stiffness from a movement.
    """
    check_id = f"{id}_agreement"
    check_title = f"{title}: elements against hand"
    value, *rest = judged(check_id, check_title, outcome, name, unit=unit, limit=hand, method=Method(""), scale=scale)
    if isinstance(value, Check):
        yield value
        return
    assert isinstance(rest[0], Check)
    if is_inverse:
        value = replace(value, value=1 / value.value)
    inputs = [("elements", value.value, unit), ("hand", hand, unit), *rest[0].method.inputs]
    method = Method("|elements/hand − 1|", inputs, "", f"{why} {rest[0].method.remark}")
    yield Value(id, f"{title}, by elements", value=value.value, unit=unit, error=value.error, hand=hand)
    yield Check.at_most(
        check_id, check_title, value=100 * abs(value.value / hand - 1), limit=100 * within, unit="%", method=method
    )
