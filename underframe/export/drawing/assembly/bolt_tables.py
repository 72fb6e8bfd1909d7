"""What a fitter needs to know of each group of bolts: what to take from the stores, which way round, and how tight."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.ordering import order_lines
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.parts.rail import Rail
from underframe.model.result import Result

_NEWTON_METRE = 1000.0  # N·mm
_SMALL_TORQUE = 20.0  # N·m


def in_newton_metres(torque: float) -> str:
    """To a tenth where it is small."""
    return number(torque / _NEWTON_METRE, int(torque / _NEWTON_METRE < _SMALL_TORQUE))


def bolt_groups(assembly: Assembly) -> list[BoltGroup]:
    return [each for each in assembly.connections if isinstance(each, BoltGroup)]


def kits_of(assembly: Assembly, group: BoltGroup) -> list[list[Placed]]:
    """For each bolt, itself and all that goes on it."""
    kits: dict[str, list[Placed]] = {each.kit: [] for each in assembly.placed if each.name in group.bolt_names}
    for placed in (each for each in assembly.placed if each.kit in kits):
        kits[placed.kit].append(placed)
    return list(kits.values())


def alike_groups(assembly: Assembly) -> list[list[BoltGroup]]:
    """Those that one row, and one section, can stand for."""
    alike = defaultdict(list)
    for group in bolt_groups(assembly):
        pieces = tuple(placed.part for placed in kits_of(assembly, group)[0])
        stack = tuple((_name(assembly, each.component), round(each.end, 2), each.hole) for each in group.layers)
        alike[pieces, stack, group.torque, group.friction, group.may_slip].append(group)
    return list(alike.values())


def names_of(groups: Sequence[BoltGroup]) -> str:
    return ", ".join(group.name for group in groups)


def bolt_tables(result: Result) -> list[Panel]:
    assembly = result.assembly
    lines = order_lines(assembly)
    pieces = []
    for groups in alike_groups(assembly):
        kits = [kit for group in groups for kit in kits_of(assembly, group)]
        counts = Counter(placed.part for kit in kits for placed in kit)
        for index, (part, count) in enumerate(counts.items()):
            line = lines.get(part) or f"{part.name}, to its own drawing"
            pieces.append(("" if index else names_of(groups), str(result.item(part).number), str(count), line))
    return [*table("Fasteners", ("Connections", "Item", "Total", "Order as"), pieces), *connections_table(result)]


def connections_table(result: Result) -> list[Panel]:
    rows = []
    for groups in alike_groups(result.assembly):
        first = groups[0]
        bolt = first.bolt
        bolts = f"{sum(len(each.places) for each in groups)}× {bolt.thread.designation}×{bolt.length:g}-{bolt.grade}"
        stack = ", ".join(_stack(result.assembly, first))
        rows.append((names_of(groups), bolts, stack, _holes(first), in_newton_metres(first.torque)))
    return table("Bolted connections", ("Connections", "Total", "In order from the head", "Holes", "N·m"), rows)


def _name(assembly: Assembly, component: str) -> str:
    """As the drawings know it: the vehicle's by its own name, but either rail as one, and a made one by its part's."""
    if not component:
        return "spacer"
    found = assembly.components[component]
    if isinstance(found.part, Rail) and found.given:
        return "rail"
    return component if found.given else found.part.name


def _stack(assembly: Assembly, group: BoltGroup) -> Iterator[str]:
    yield from _washers(group.head_washers)
    yield from (f"{_name(assembly, layer.component)} {number(layer.thickness)} mm" for layer in group.clamped)
    if group.engaged is None:
        yield from (*_washers(group.nut_washers), "T-slot nut" if group.slot_nut else "nut")
    else:
        yield f"{number(group.engaged, 1)} mm of thread in {_name(assembly, group.layers[-1].component)}"


def _washers(count: int) -> list[str]:
    return [f"{count} washers"] if count > 1 else ["washer"] * count


def _holes(group: BoltGroup) -> str:
    sizes = dict.fromkeys(
        f"Ø{number(layer.hole)}{' fitted' * layer.is_fitted}" for layer in group.clamped if layer.component
    )
    return ", ".join([*sizes, *([] if group.engaged is None else [f"tapped {group.bolt.thread.designation}"])])


def bolt_notes(assembly: Assembly) -> Iterator[str]:
    groups = bolt_groups(assembly)
    frictions = dict.fromkeys(group.thread_friction for group in groups)
    for friction in frictions:
        own = [group for group in groups if group.thread_friction == friction]
        which = names_of(own) if len(frictions) > 1 else "bolted connections"
        yield (
            f"Tighten {which} with a torque wrench. Their torques are for a friction of {friction:g} "
            "in the thread and under the head: order the coating lubricated to that, and add no oil or grease."
        )
    gripping = [group for group in groups if not group.may_slip]
    for friction in dict.fromkeys(group.friction for group in gripping):
        names = names_of([group for group in gripping if group.friction == friction])
        yield (
            f"The clamped faces of {names} must grip with a friction of {friction:g}: "
            "keep them clean, dry and free of thick paint."
        )
