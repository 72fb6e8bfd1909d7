"""Whether what stands behind a bearing's ring or a hub holds the thrust."""

from collections.abc import Iterable, Iterator

from underframe.model.connections.seat import Abutment
from underframe.model.findings.formula import Demand, OutOfRange, given
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.connections.judging import Judge, acts

Backing = tuple[str, Abutment | None, Array]
"""What would slide, what stands behind it, and the thrust on that in each state."""


def thrust_check(judge: Judge, backings: Iterable[Backing]) -> Iterator[Check]:
    return judge.worst("thrust", "Thrust on shoulders and circlips", _demands(judge, backings))


def _demands(judge: Judge, backings: Iterable[Backing]) -> Iterator[Demand]:
    unknown = []
    for what, abutment, thrusts in (each for each in backings if acts(each[2])):
        state = int(thrusts.argmax())
        thrust = given("Fa", thrusts[state], "N")
        if abutment is None:
            remedy = f"Nothing keeps {what} from sliding. Give it a shoulder, or say circlips=True"
            yield Demand(thrust, 0.0, f"{judge.when(state)}. {remedy}")
        elif abutment.thrust is None:
            unknown.append(f"{what} pushes on {abutment.title} with {thrust.value:.0f} N")
        else:
            yield Demand(thrust, given("Fa,Rd", abutment.thrust, "N"), judge.when(state, f"on {abutment.title}"))
    if unknown:
        raise OutOfRange(f"{unknown[0]}, and what holds that part is not checked for it")
