"""The findings of the proof by elements in the order of the report, with the quick method's beside them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from underframe.model.findings.records import Check, Finding, Heading, Listing, Note, SurfacePlot
from underframe.model.shortening import first_names
from underframe.strength.connections.bolts.mechanics import BoltMechanics
from underframe.strength.connections.elements.division.scope import scope_notes
from underframe.strength.connections.elements.fasteners import bolt_forces
from underframe.strength.connections.elements.joints import Solved
from underframe.strength.connections.elements.outcomes import outcome_of
from underframe.strength.connections.elements.proof import ElementProof
from underframe.strength.connections.elements.reads import Read, bolt_reading, states_in
from underframe.strength.connections.elements.resistance import resistance_findings
from underframe.strength.connections.elements.side_by_side import side_by_side
from underframe.strength.connections.elements.verdict import of_buckling, of_connection, of_member
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.verdict import heading_of, member_heading, under

_NAMED = 6
_METHOD = (
    "The parts are meshed and may yield. Faces that are bolted or lapped may open, bolts have their least preload, "
    "fillets are beads, pins have their play, and stops only push. Welds, bolts and pins are judged by the same "
    "formulas, on the forces that this model gives. Those checks stand in each one's own section."
)


def proof_of(whole: Whole, solved: Sequence[Solved], quick: Mapping[str, Check]) -> ElementProof:
    """`quick` are the quick method's checks, by their ids."""
    assembly = whole.assembly
    connections = {each: of_connection(whole, each, solved).findings for each in assembly.connections}
    checks = [each for own in connections.values() for each in own if isinstance(each, Check)]
    findings: list[Finding] = [
        Heading("By elements", _METHOD),
        *resistance_findings(whole, solved),
        *of_buckling(whole, solved).findings,
        *side_by_side(checks, quick),
        *_bolt_table(whole, solved),
        *_left_to_the_quick_method(whole, solved),
        *scope_notes(whole, solved),
        *(plot for each in solved for plot in _plots(each)),
    ]
    for connection, own in connections.items():
        findings += under(heading_of(connection), own)
    for name, component in assembly.components.items():
        findings += under(member_heading(component), of_member(whole, name, solved).findings)
    return ElementProof(
        (*findings, Heading("")),
        outcomes={each.joint.name: outcome_of(each) for each in solved if not each.joint.is_read},
        tests={each.joint.name: outcome_of(each) for each in solved if each.joint.is_read},
    )


def _bolt_table(whole: Whole, solved: Sequence[Solved]) -> Iterator[Listing]:
    rows = []
    for name, mechanics in whole.mechanics.items():
        own = [each for each in solved if mechanics.connection in each.joint.connections]
        if not isinstance(mechanics, BoltMechanics) or not own or any(each.reason for each in own):
            continue
        labels = states_in(whole, [each.joint for each in own]).labels
        reading = bolt_reading(name, [Read.own(each.joint, each.fine) for each in own])
        planes = bolt_forces(mechanics.stack, reading)
        for bolt, title in enumerate(mechanics.connection.bolt_names):
            loads = max((each.tension[:, bolt] for each in planes), key=max)
            shear = max(float((each.shear[:, bolt] ** 2).sum(axis=1).max()) ** 0.5 for each in planes)
            forces = (mechanics.stack.least_clamp.value, reading.forces[:, bolt].max(), loads.max())
            rows.append((title, *(round(each) for each in forces), labels[loads.argmax()], round(shear)))
    if rows:
        columns = ("Bolt", "Least preload, N", "Greatest force, N", "Working load, N", "In", "Shear, N")
        yield Listing("Bolt forces by elements", columns, rows)


def _left_to_the_quick_method(whole: Whole, solved: Sequence[Solved]) -> Iterator[Note]:
    modelled = {connection for each in solved for connection in each.joint.connections}
    if others := [each.name for each in whole.assembly.connections if each not in modelled]:
        are_left_out = all(each.joint.test for each in solved)
        how = "The test goes without them" if solved and are_left_out else "The elements take its forces there"
        yield Note(f"Only the quick method judges {first_names(others, _NAMED)}. {how}.")


def _plots(solved: Solved) -> Iterator[SurfacePlot]:
    """The stress is the outcome's own."""
    stress, *others = solved.fine.fields or (None,)
    for field in others:
        assert field and stress
        is_hidden = len(field.triangles) != len(stress.triangles)
        yield SurfacePlot(
            replace(field, title=f"{field.title.capitalize()}. {solved.joint.title}"), stress if is_hidden else None
        )
