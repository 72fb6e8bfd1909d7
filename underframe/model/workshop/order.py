"""An order in which an assembly's pieces can be put together, from the vehicle outwards."""

from collections.abc import Iterable
from dataclasses import dataclass

from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.connection import Connection
from underframe.model.connections.guide import Guide
from underframe.model.connections.sleeve import Sleeve
from underframe.model.connections.spigot import Spigot
from underframe.model.connections.stop import Stop
from underframe.model.connections.welded import WeldedJoint
from underframe.model.workshop.mating import tolerancing_of
from underframe.model.workshop.pieces import Piece


@dataclass(frozen=True, eq=False)
class Step:
    connection: Connection
    added: tuple[Piece, ...]  # none where it joins pieces that are both there already
    onto: tuple[Piece, ...]
    hardware: tuple[Placed, ...]


def steps_of(assembly: Assembly) -> list[Step]:
    """Each as soon as it has something to go on. Welds on the vehicle come last, when all is in its place."""
    pieces = tolerancing_of(assembly).pieces
    joining = {
        each: tuple(dict.fromkeys(pieces[name] for name in each.parts))
        for each in assembly.connections
        if not isinstance(each, Stop)
    }
    joining = {each: own for each, own in joining.items() if len(own) > 1}
    there = {piece for piece in pieces.values() if piece.placed.context}
    there |= {pieces[hold.component] for hold in assembly.holds}

    def lateness(connection: Connection) -> tuple[bool, ...]:
        own = joining[connection]
        earlier = (each for each in joining if isinstance(each, BoltGroup) and each is not connection)
        covers_bolts = any(pieces[name] in own for each in earlier for name in each.before)
        is_site_weld = isinstance(connection, WeldedJoint)
        # Bolts between made pieces may shut a third one in, so they wait for what slides on.
        is_early = isinstance(connection, Sleeve) or (
            isinstance(connection, BoltGroup) and any(each.placed.context for each in own)
        )
        return (there.isdisjoint(own), isinstance(connection, Guide), is_site_weld, covers_bolts, not is_early)

    steps = []
    while joining:
        connection = min(joining, key=lateness)
        own = joining.pop(connection)
        onto = tuple(piece for piece in own if piece in there) or own[-1:]
        added = tuple(piece for piece in own if piece not in onto)
        if added or not isinstance(connection, Guide):
            steps.append(Step(connection, added, onto, tuple(hardware_of(assembly, connection))))
        there |= set(own)
    return steps


def hardware_of(assembly: Assembly, connection: Connection) -> Iterable[Placed]:
    """What it brings: bolts, pins, bushes, bearings and spacers."""
    if isinstance(connection, WeldedJoint | Spigot):
        return []
    loose = [each for each in assembly.fitted if each.name not in assembly.components]
    if isinstance(connection, BoltGroup):
        kits = {each.kit for each in loose if each.name in connection.bolt_names}
        return [each for each in loose if each.kit in kits]
    longer = [f"{each.name}-" for each in assembly.connections if each.name.startswith(f"{connection.name}-")]
    named = getattr(connection, "hardware", ())
    return [
        each
        for each in loose
        if each.name in named
        or (each.name.startswith(f"{connection.name}-") and not each.name.startswith(tuple(longer)))
    ]
