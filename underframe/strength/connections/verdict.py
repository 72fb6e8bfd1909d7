"""The strength of an assembly that states its connections: every connection and member, in every load case."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from underframe.model.assembly import Assembly
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.connection import Connection
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.records import Check, Finding, Heading, Method
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.rail import Rail
from underframe.strength.connections.bolts.mechanics import BoltMechanics
from underframe.strength.connections.bolts.neighbours import Loaded, shared_net_section
from underframe.strength.connections.cautions import about_the_cycles, about_the_masses, about_the_parts
from underframe.strength.connections.forces.stability import Swaying, stability_check
from underframe.strength.connections.forces.whole import UNBALANCED, Whole, whole_of
from underframe.strength.connections.judging import Judge
from underframe.strength.connections.kinds import mechanics_of
from underframe.strength.connections.mechanics import Push, States
from underframe.strength.connections.rail_rules import drilling_findings, grid_caution, welding_caution
from underframe.strength.connections.tables import forces_table, load_case_table
from underframe.strength.members.checks import member_checks
from underframe.strength.members.plates.bedding import borne_directly

_RULES = (
    "Loads are taken as they are stated, with no partial factor. A carried mass has no stiffness, and is shared "
    "between its faces by the lever rule. Where equilibrium leaves a force open, it is shared by stiffness: tubes "
    "and rails are beams, a flat plate is a cantilever to each of its connections, other parts are rigid, and each "
    "connection is a spring."
)


def connection_findings(assembly: Assembly, sweep: Sweep, whole: Whole | None = None) -> Iterator[Finding]:
    """Without load cases, only the rules that need no load. `whole` is its forces, if they are known already."""
    if assembly.load_cases:
        yield from _under_load(whole or whole_of(assembly, sweep))
    else:
        for each in (mechanics_of(connection, assembly.components) for connection in assembly.connections):
            yield from under(heading_of(each.connection), [*_as_detailing(each.detailing()), *each.in_motion(sweep)])
    yield from under(Heading("The chassis maker's rules"), _as_detailing(_rail_rules(assembly)))


def _under_load(whole: Whole) -> Iterator[Finding]:
    assembly = whole.assembly
    states = whole.states
    yield Heading("Loads", _RULES)
    yield from about_the_parts(assembly)
    yield from about_the_masses(assembly.load_cases)
    yield from about_the_cycles(whole.applied, states)
    yield load_case_table(assembly.load_cases)
    yield _balance(whole)
    if not whole.is_held:
        return
    yield from (hinge.torque(held, states) for hinge, held in whole.driven)
    yield forces_table(assembly.connections, list(whole.carried.values()), states)
    bolted = {
        name: Loaded.of(each.stack, each.forces(whole.carried[name]))
        for name, each in whole.mechanics.items()
        if isinstance(each, BoltMechanics)
    }
    for name, each in whole.mechanics.items():
        strength = list(each.strength(whole.carried[name], states))
        if name in bolted:
            strength += shared_net_section(bolted[name], list(bolted.values()), Judge(each.connection, states))
        findings = [*strength, *_as_detailing(each.detailing()), *each.in_motion(whole.sweep)]
        yield from under(heading_of(each.connection), findings)
    members = list(_members(assembly, whole.pushes, states, holds=whole.holds))
    yield from members
    drives = [hinge.interface for hinge, _ in whole.driven]
    swaying = Swaying(assembly.components, whole.joints, drives=drives, holds=whole.holds, applied=whole.applied)
    factors = swaying.buckling_factors(whole.each_state, whole.sweep)
    yield Heading("Stability of the whole")
    yield from stability_check(
        factors, whole.each_state, states.labels, (each for each in members if isinstance(each, Check))
    )


def _balance(whole: Whole) -> Check:
    worst = int(whole.equilibrium.unbalanced.argmax())
    remark = (
        f"Nothing holds {whole.equilibrium.loosest[worst]} in {whole.states.labels[worst]}: it slides, turns or lifts "
        "off. Add a connection or a stop that does. Until then, no strength is checked"
    )
    method = Method("share of the load that no connection takes", remark="" if whole.is_held else remark)
    return Check.at_most(
        "assembly.equilibrium",
        "Load that nothing holds",
        value=whole.unbalanced,
        limit=UNBALANCED,
        unit="%",
        method=method,
    )


def _members(
    assembly: Assembly, pushes: Sequence[Push], states: States, *, holds: Sequence[Feature]
) -> Iterator[Finding]:
    components = assembly.components
    held = {hold.component for hold in holds}
    whole = {hold.component for hold in holds if not hold.name and components[hold.component].given}
    for name, component in components.items():
        own = [push for push in pushes if push.component == name]
        joined = [each for each in assembly.connections if name in each.parts]
        if (joined or any(push.by == "load" for push in own)) and name not in whole:
            own = borne_directly(own, assembly.connections, components, solid=whole)
            findings = member_checks(
                component, own, states, assembly.connections, components, load_cases=assembly.load_cases, held=held
            )
            yield from under(member_heading(component), list(findings))


def _rail_rules(assembly: Assembly) -> Iterator[Finding]:
    welded = {name for each in assembly.connections if isinstance(each, WeldedJoint) for name in each.parts}
    grids: dict[str, Finding] = {}  # both rails have the same
    for name, component in assembly.components.items():
        if component.given and isinstance(component.part, Rail):
            yield from drilling_findings(component)
            if component.part.holes and component.part.assumed_of_grid:
                grids[component.part.assumed_of_grid] = grid_caution(component.part)
            if name in welded and not component.part.rules.welding:
                yield welding_caution(name)
    yield from grids.values()


def _as_detailing(findings: Iterable[Finding]) -> list[Finding]:
    return [replace(each, is_detailing=True) if isinstance(each, Check) else each for each in findings]


def heading_of(connection: Connection) -> Heading:
    return Heading(f"{connection.kind.capitalize()} {connection.name}", f"Joins {' and '.join(connection.parts)}.")


def member_heading(component: Component) -> Heading:
    return Heading(f"Member {component.name}", component.part.stock)


def under(heading: Heading, findings: Sequence[Finding]) -> Sequence[Finding]:
    return [heading, *findings] if findings else []
