"""The strength of a part between its connections, from the forces on it alone."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.connections.loads import LoadCase
from underframe.model.findings.records import Finding
from underframe.model.parts.milled import Milled
from underframe.model.parts.plate import Plate
from underframe.model.parts.spring_bar import SpringBar
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.strength.connections.mechanics import Push, States
from underframe.strength.members.member import Member
from underframe.strength.members.plates.checks import plate_checks
from underframe.strength.members.plates.pattern import pattern_of
from underframe.strength.members.pushes import each_load
from underframe.strength.members.tubes.checks import tube_checks
from underframe.strength.members.turned import is_a_bar, turned_checks
from underframe.strength.spring_bars.checks import spring_bar_checks


def member_checks(
    component: Component,
    pushes: Sequence[Push],
    states: States,
    connections: Sequence[Connection],
    components: Mapping[str, Component],
    *,
    load_cases: Sequence[LoadCase] = (),
    held: Collection[str] = (),
) -> Iterator[Finding]:
    """`pushes` are all those on the component, and balance in every state. `connections` are the assembly's.
    `held` names the components that have a hold.

    A part that cannot be judged gives nothing, so that the verdict names it as not checked.
    """
    pushes = [each for push in pushes if len(push.points) for each in each_load(push)]
    if not (pushes and states.labels):
        return
    part = component.part
    others = [joint for joint in connections if component.name not in joint.parts]
    firm = _firm(held, others, components)
    member = Member(
        component=component,
        pushes=pushes,
        states=states,
        connections={joint.name: joint for joint in connections if component.name in joint.parts},
        components=components,
        welded_pairs={frozenset(joint.parts) for joint in connections if joint.kind == "weld"},
        load_cases=load_cases,
        firm=firm,
        anchored=_reached(firm, [set(joint.parts) for joint in others if joint.kind in ("weld", "bolts")]),
    )
    if not member.is_known:
        yield from member.not_run("The forces on it could not be found")
    elif isinstance(part, SpringBar):
        yield from spring_bar_checks(member, part)
    elif isinstance(part, Tube):
        yield from tube_checks(member, part)
    elif isinstance(part, Plate) or (isinstance(part, Milled) and not component.given):
        pattern = pattern_of(part)
        yield from plate_checks(member, pattern) if pattern else ()
    elif isinstance(part, Turned) and not component.given and is_a_bar(part):
        yield from turned_checks(member, part)


def _firm(held: Collection[str], connections: Sequence[Connection], components: Mapping[str, Component]) -> set[str]:
    """The vehicle's parts that are held, or are bolted to such a one."""
    given = {name for name, component in components.items() if component.given}
    fixed = [given.intersection(joint.parts) for joint in connections if joint.kind == "bolts"]
    return _reached(given.intersection(held), fixed)


def _reached(start: set[str], joined: Sequence[set[str]]) -> set[str]:
    found = set(start)
    while more := {name for parts in joined if parts & found for name in parts - found}:
        found |= more
    return found
