"""From the bench to an assembly: equal parts merged, weldments gathered, and nothing left loose."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from underframe.joining.bench import Bench
from underframe.joining.merging import merged
from underframe.joining.welds.site_places import place_on_vehicle
from underframe.joining.welds.weldments import Welded, machined, weldments_of
from underframe.model.assembly import Assembly, Contact, Extended, Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.connection import Connection
from underframe.model.connections.linking import linked
from underframe.model.connections.loads import LoadCase
from underframe.model.connections.welded import WeldedJoint
from underframe.model.errors import InputError, require
from underframe.model.motion.linkage import Linkage
from underframe.model.parts.part import Part
from underframe.model.shortening import first_names

_NAMED = 5


def require_held(bench: Bench, holds: Sequence[Feature]) -> None:
    """Where nothing holds it at all, it must at least be one piece."""
    anchors = {hold.component for hold in holds} | {name for name, each in bench.components.items() if each.given}
    groups = linked(bench.components, (connection.parts for connection in bench.connections.values()))
    for group in groups if anchors else groups[1:]:
        if anchors.isdisjoint(group):
            raise InputError(
                f"{first_names(group, _NAMED)} {'is' if len(group) == 1 else 'are'} held by nothing: a mate only "
                "places a part. Add a weld, bolts or a pin, or say with `hold` where the vehicle holds it."
            )


def require_support(bench: Bench, cases: Iterable[LoadCase]) -> None:
    """With no hold stated, the vehicle's parts are held. One that is loaded itself would then take all of its load."""
    vehicle = {name for name, each in bench.components.items() if each.given}
    loaded = {face.component for case in cases for face in case.features}
    require(bool(vehicle), "the assembly is loaded, but nothing holds it. Say with `hold` where the vehicle does.")
    for name in sorted(vehicle & loaded):
        raise InputError(
            f"{name} is the vehicle's, and is loaded. Say with `hold` which of the vehicle's parts are held."
        )


def finished(name: str, bench: Bench, titles: Mapping[str, str], has_cycles: bool) -> Assembly:
    """`titles` has the name that some welds give their weldment."""
    made = {each.name: each.part for each in bench.components.values() if not each.given}
    parts = merged(made | {each.name: each.part for each in bench.hardware})
    components = {key: _with(each, parts.get(key, each.part)) for key, each in bench.components.items()}
    hardware = [replace(each, part=parts[each.name]) for each in bench.hardware]
    welds = [each for each in bench.connections.values() if isinstance(each, WeldedJoint)]
    gathered = weldments_of(components, bench.connections.values(), titles, has_cycles)
    weldments = _merged(machined(gathered, bench.machining))
    placed_as = {each.name: welded.components[0].name for welded in weldments for each in welded.components}
    whole = {welded.components[0].name: welded for welded in weldments}
    placed = [
        Placed(key, whole.get(key, each).part, whole.get(key, each).placement, each.body, context=each.given)
        for key, each in components.items()
        if placed_as.get(key, key) == key
    ]
    on_site = [place_on_vehicle(each, components, welds) for each in weldments]
    moves = bench.joints or bench.drives
    assembly = Assembly(
        name=name,
        placed=(*placed, *hardware),
        linkage=Linkage(tuple(bench.joints), tuple(bench.drives), tuple(bench.springs)) if moves else None,
        contacts=_between_placed_parts(bench.contacts, placed_as),
        measures=(*bench.measures, *(measure for locations, _ in on_site for measure in locations)),
        notes=tuple(dict.fromkeys([*bench.notes, *(note for _, notes in on_site for note in notes)])),
        components=components,
        connections=tuple(_covering(each, weldments) for each in bench.connections.values()),
    )
    earlier = frozenset((fastener, placed_as.get(part, part)) for fastener, part in bench.earlier)
    return Extended.of(assembly, earlier=earlier) if earlier else assembly


def _with(component: Component, part: Part) -> Component:
    return component if part is component.part else replace(component, part=part)


def _merged(weldments: Sequence[Welded]) -> list[Welded]:
    parts = merged({each.components[0].name: each.part for each in weldments})
    return [replace(each, part=parts[each.components[0].name]) for each in weldments]  # type: ignore[arg-type]


def _between_placed_parts(contacts: Sequence[Contact], placed_as: Mapping[str, str]) -> tuple[Contact, ...]:
    renamed = (Contact(placed_as.get(c.first, c.first), placed_as.get(c.second, c.second), c.reason) for c in contacts)
    return tuple(dict.fromkeys(each for each in renamed if each.first != each.second))


def _covering(connection: Connection, weldments: Sequence[Welded]) -> Connection:
    for welded in weldments:
        if connection.name in welded.weld_names:
            return replace(connection, covers=(f"{welded.part.name}/{welded.weld_names[connection.name]}",))
    return connection
