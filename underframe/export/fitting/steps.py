"""The steps of fitting, in words."""

from collections.abc import Iterator

from underframe.export.drawing.assembly.bolt_tables import bolt_groups, bolt_notes, names_of
from underframe.export.drawing.assembly.rail_webs import rules_in_words
from underframe.export.fitting.templates import PILOT, Template, new_holes_in_words, templates_of
from underframe.export.webs import alike_webs, rail_names, webs_of
from underframe.model.assembly import Assembly
from underframe.model.connections.welded import WeldedJoint
from underframe.model.result import Result

_BY_HAND = 25.0  # kg that one person may lift
_FIRST_RUN = 100  # km: our own advice, as joints settle most under their first loads


def steps(result: Result) -> Iterator[str]:
    assembly = result.assembly
    yield "Check the parts against the list. Stand the vehicle level, with its brake on and its wheels chocked."
    yield from _holes(assembly)
    yield "Clean the faces that will be clamped, and take off any burr, underseal and thick paint."
    heaviest = max((result.item(placed.part) for placed in assembly.fitted), key=lambda item: item.mass)
    support = f" Item {heaviest.number} weighs {heaviest.mass:.0f} kg: hold it with a jack or a hoist."
    yield (
        "Offer the parts up, and put in every bolt finger-tight, with its washers in the order of the table. "
        f"Never force a bolt, or file a hole.{support * (heaviest.mass > _BY_HAND)}"
    )
    if assembly.measures:
        yield "Use the play in the holes to come as near as you can to the mounting dimensions in the table."
    yield from bolt_notes(assembly)
    mapped = " On a rail, follow the numbers on its map of holes." * bool(webs_of(assembly))
    yield (
        "Take each connection to half of its torque and then to the whole, crosswise from the middle outwards."
        f"{mapped} Go round once more, and mark each bolt with paint."
    )
    given = {name for name, each in assembly.components.items() if each.given}
    on_site = [each.name for each in assembly.connections if isinstance(each, WeldedJoint) and given & {*each.parts}]
    if on_site:
        yield f"Make the welds to the vehicle, as the drawings show them: {', '.join(on_site)}."
    if assembly.measures:
        yield "Measure the mounting dimensions, and write them down. If one is outside its tolerance, find out why."
    yield (
        f"After a first run with a load, of about {_FIRST_RUN} km, put the full torque on every bolt again, without "
        "slackening it. Look at the paint marks at each service. Renew any locking nut that has been undone."
    )


def _holes(assembly: Assembly) -> Iterator[str]:
    for webs in alike_webs(assembly):
        web = webs[0]
        if web.rail.assumed_of_grid:
            yield f"The grid of holes was not measured. Check that {web.rail.assumed_of_grid}."
        if web.reused:
            nothing = "" if web.new else " Drill nothing."
            yield f"In {rail_names(webs)}, find the {len(web.reused)} existing holes that the map shows bold.{nothing}"
    templates = templates_of(assembly)
    yield from map(_drilling, templates)
    yield from dict.fromkeys(rules_in_words(each.webs[0].rail) for each in templates)
    in_webs = {(web.component.name, group) for web in webs_of(assembly) for group in web.groups}
    for name in (name for name, each in assembly.components.items() if each.given):
        groups = [each for each in bolt_groups(assembly) if name in each.parts and (name, each) not in in_webs]
        if groups:
            yield (
                f"Drill the holes for {names_of(groups)} that {name} lacks, by its sheet in the assembly drawing. "
                "Deburr them, and paint the bare metal."
            )


def _drilling(template: Template) -> str:
    web = template.webs[0]
    along = "its rear edge flush with the rail's end"
    if not template.is_at_end:
        along = "its holes as far along as the assembly drawing puts them"
    level = "on a straight edge held under the rail"
    if template.bottom:
        level = f"{template.bottom:g} mm above the rail's underside"
    bolted = " Bolt it through the existing holes, which rule over the edges." if web.reused else ""
    return (
        f"Move cables and pipes away from behind the web of {rail_names(template.webs)}. Clamp the template "
        f"({template.file}) to the outside, with its cut corner up and forwards, its lower edge {level}, "
        f"and {along}.{bolted} Drill Ø{PILOT:g} through it, take it off, and open the holes to "
        f"{new_holes_in_words(web)}{' in each rail' * (len(template.webs) > 1)}. Deburr them, and paint the bare metal."
    )
