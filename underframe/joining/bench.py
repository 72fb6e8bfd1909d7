"""An assembly while it is being stated. Each kind of connection adds to it what it brings."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from underframe.model.assembly import Contact, Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.connection import Connection
from underframe.model.errors import ShapeError, require
from underframe.model.motion.linkage import Drive, Joint, Link, Spring
from underframe.model.parts.milled import Drilling, Slit
from underframe.model.parts.part import Measure, Part
from underframe.standards.tables import NotInStandard


@dataclass(frozen=True)
class Machining:
    """What is done to a weldment once it is welded."""

    component: str  # one of its members
    cuts: tuple[Drilling | Slit, ...]  # in vehicle axes
    notes: tuple[str, ...]
    faced: tuple[str, ...] = ()  # "back" and "front" of that member


@dataclass
class Bench:
    components: dict[str, Component] = field(default_factory=dict)
    connections: dict[str, Connection] = field(default_factory=dict)
    hardware: list[Placed] = field(default_factory=list)  # what connections bring: bolts, pins, bushes, spacers
    joints: list[Joint | Link] = field(default_factory=list)
    drives: list[Drive] = field(default_factory=list)
    springs: list[Spring] = field(default_factory=list)
    contacts: list[Contact] = field(default_factory=list)  # by the names of components or of hardware
    earlier: list[tuple[str, str]] = field(default_factory=list)  # a fastener, and a part that is fitted after it
    notes: list[str] = field(default_factory=list)  # for the fitter
    measures: list[Measure] = field(default_factory=list)  # for mounting
    machining: list[Machining] = field(default_factory=list)
    # What needs all parts and welds in place, such as the room for a spanner. Each may replace its connection.
    last_steps: list[Callable[[], None]] = field(default_factory=list)

    def component(self, of: Component | Feature) -> Component:
        """As it is now, with the holes that connections have made in it."""
        name = of.name if isinstance(of, Component) else of.component
        require(name in self.components, f"{name} is not a part of this assembly.")
        return self.components[name]

    def rework(self, name: str, part: Part) -> None:
        """Gives one component a changed part. Equal parts are merged, and unequal ones renamed, at the end."""
        self.components[name] = replace(self.components[name], part=part)

    def connect(self, connection: Connection) -> None:
        require(connection.name not in self.connections, f'two connections are both named "{connection.name}".')
        require("." not in connection.name, f'the connection "{connection.name}" has a dot in its name. Use a hyphen.')
        self.connections[connection.name] = connection


@contextmanager
def stating(kind: str, name: str) -> Iterator[None]:
    """Names the connection in any refusal."""
    try:
        yield
    except (ShapeError, NotInStandard) as error:
        raise ShapeError(f'the {kind} "{name}": {error}') from error
