"""The report's sections: what stands under each heading, which check governs it, and what a connection is made of."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from underframe.model.assembly import Assembly
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.connection import Connection
from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.records import Chart, Check, Finding, Heading, Value, figure
from underframe.model.findings.sketch import Sketch
from underframe.model.parts.weldment import Weldment

_WELD_SIZES = {
    "fillet": "Fillet, throat {} mm",
    "butt": "Butt weld, fused {} mm deep",
    "plug": "Plug, filled {} mm deep",
}


@dataclass(frozen=True)
class Section:
    heading: Heading
    findings: list[Finding]
    is_stated: bool = False  # it is about one connection or member of an `Assembling`
    sizes: str = ""  # of that connection, or the material of that member

    @property
    def checks(self) -> list[Check]:
        return [each for each in self.findings if isinstance(each, Check)]

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda check: (check.is_telling, check.severity), default=None)

    @property
    def blocks(self) -> list[tuple[bool, list[Finding]]]:
        """Runs of figures, which stand side by side, and runs of the rest. A check speaks for its own value."""
        checked = {each.id for each in self.checks}
        shown = (
            each for each in self.findings if not (isinstance(each, Value) and each.id in checked and not each.method)
        )
        return [(figures, list(run)) for figures, run in groupby(shown, lambda each: isinstance(each, Chart | Sketch))]


def sections_of(findings: Iterable[Finding], assembly: Assembly) -> list[Section]:
    """First all that stands under no heading. A heading that comes again goes on with its section."""
    sections = [Section(Heading(""), [])]
    current = sections[0]
    for finding in findings:
        if not isinstance(finding, Heading):
            current.findings.append(finding)
        elif finding.title:
            if all(each.heading != finding for each in sections):
                sections.append(Section(finding, []))
            current = next(each for each in sections if each.heading == finding)
        else:
            current = sections[0]
    return [_with_subject(each, assembly) for each in sections]


def _with_subject(section: Section, assembly: Assembly) -> Section:
    def is_all_about(prefix: str) -> bool:
        return bool(section.checks) and all(check.id.removeprefix("fe.").startswith(prefix) for check in section.checks)

    for connection in (each for each in assembly.connections if is_all_about(each.check_id(""))):
        return replace(section, is_stated=True, sizes=_described(connection, assembly))
    for member in (each for each in assembly.components.values() if is_all_about(f"member.{each.name}.")):
        return replace(section, is_stated=True, sizes=member.part.material.name)
    return section


def _described(connection: Connection, assembly: Assembly) -> str:
    if isinstance(connection, BoltGroup):
        return f"{len(connection.places)}× {connection.bolt.designation}, at {round(connection.torque / 1000, 1):g} N·m"
    if not isinstance(connection, WeldedJoint):
        return ""
    size = _WELD_SIZES[connection.shape].format(figure(connection.throat))
    extent = f"{len(connection.seams)}×" if connection.shape == "plug" else f"{connection.length:.0f} mm long"
    drawn_as = (
        f"W{number} of {part.name}"
        for part in assembly.quantities()
        if isinstance(part, Weldment)
        for number, weld in enumerate(part.welds, 1)
        if f"{part.name}/{weld.name}" in connection.covers
    )
    return ", ".join((size, extent, *drawn_as))
