"""An assembly: parts placed on the bodies of a linkage, and the contacts that are meant."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import combinations, product
from typing import Any, Self

from underframe.model.connections.component import Component, Feature
from underframe.model.connections.connection import Connection
from underframe.model.connections.gauging import Gauging
from underframe.model.connections.loads import LoadCase
from underframe.model.errors import InputError, require, require_unique
from underframe.model.geometry.placement import Placement, Point, require_rigid
from underframe.model.motion.linkage import GROUND, Linkage
from underframe.model.parts.part import Kind, Measure, Part, as_notes, of_kind
from underframe.model.parts.weldment import Weldment


@dataclass(frozen=True, eq=False)
class Placed:
    """One copy of a part, at the design position, in vehicle axes (x forward, y left, z up). Sizes are in mm."""

    name: str
    part: Part
    placement: Placement = field(default_factory=Placement)
    body: str = GROUND
    context: bool = False  # a piece of the vehicle: checked against and shown, but not made or counted
    torque: float | None = None  # N·mm, to tighten a bolt to
    kit: str = ""  # shared by the bolt, nut and washers of one joint, which are not in each other's way

    def __post_init__(self) -> None:
        require_rigid(self.name, self.placement)

    def point(self, name: str) -> Point:
        return self.placement.point(self.part.points[name])


@dataclass(frozen=True)
class Contact:
    """Two placed parts that are meant to touch while they move, and so are left out of the clearance check."""

    first: str
    second: str
    reason: str


@dataclass(frozen=True, eq=False)
class Assembly:
    """Parts in their places, with how they move, meet and are loaded. Sizes are in mm."""

    name: str
    placed: tuple[Placed, ...]
    linkage: Linkage | None = None
    contacts: tuple[Contact, ...] = ()
    loose: tuple[tuple[Part, int], ...] = ()  # made with the order but not fitted, with their quantities
    measures: tuple[Measure, ...] = ()  # mounting dimensions
    notes: tuple[str, ...] = ()  # for the fitter, printed on the assembly drawing
    # `Assembling` fills these in.
    components: Mapping[str, Component] = field(default_factory=dict)
    connections: tuple[Connection, ...] = ()
    holds: tuple[Feature, ...] = ()
    load_cases: tuple[LoadCase, ...] = ()
    gauging: Gauging | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "notes", as_notes(self.notes))
        for part, quantity in self.loose:
            require(quantity >= 1, f"the quantity of {part.name} is {quantity}, but must be 1 or more.")
        require_unique("placed parts", names := [placed.name for placed in self.placed])
        require_unique("different parts", (part.name.casefold() for part in self.quantities()))
        for name in {name for contact in self.contacts for name in (contact.first, contact.second)} - set(names):
            raise InputError(f'a contact names "{name}", which is not in the assembly.')
        bodies = self.linkage.bodies if self.linkage else (GROUND,)
        for placed in (placed for placed in self.placed if placed.body not in bodies):
            raise InputError(f'"{placed.name}" is on the body "{placed.body}". The bodies are {", ".join(bodies)}.')

    def __getitem__(self, name: str) -> Placed:
        return {placed.name: placed for placed in self.placed}[name]

    def part(self, placed: str, kind: type[Kind]) -> Kind:
        return of_kind(self[placed].part, kind)

    @property
    def fitted(self) -> tuple[Placed, ...]:
        return tuple(placed for placed in self.placed if not placed.context)

    @property
    def both_sides(self) -> tuple[Placed, ...]:
        return self.fitted

    @property
    def one_side(self) -> "Assembly":
        return self

    def goes_in_before(self, fastener: str, part: str) -> bool:
        return False

    def base_for(self, component: str) -> Component | None:
        return None

    @property
    def reads_hot_spots(self) -> bool:
        return False

    @cached_property
    def in_motion(self) -> tuple[Placed, ...]:
        """With each part that bends replaced by its pieces, which have its name."""
        bending = {
            name: [Placed(name, piece.part, piece.placement, piece.body) for piece in component.pieces]
            for name, component in self.components.items()
        }
        return tuple(piece for placed in self.placed for piece in bending.get(placed.name) or [placed])

    def quantities(self) -> dict[Part, int]:
        """Every part to make or buy, each weldment followed by its members."""
        counts: Counter[Part] = Counter()
        for top, quantity in (*((placed.part, 1) for placed in self.both_sides), *self.loose):
            for part in _with_members(top):
                counts[part] += quantity
        return dict(counts)

    def moving_pairs(self) -> list[tuple[Placed, Placed]]:
        """Parts that move against each other and are not meant to touch. The vehicle is not checked against itself."""
        vehicle = [placed for placed in self.placed if placed.context]
        fitted = [placed for placed in self.in_motion if not placed.context]
        pairs = [(a, b) for a, b in (*combinations(fitted, 2), *product(fitted, vehicle)) if a.name != b.name]
        return [(a, b) for a, b in pairs if a.body != b.body and not self.meant_to_touch(a.name, b.name)]

    def meant_to_touch(self, first: str, second: str) -> bool:
        return frozenset((first, second)) in self._meant

    @cached_property
    def _meant(self) -> set[frozenset[str]]:
        return {frozenset((contact.first, contact.second)) for contact in self.contacts}


@dataclass(frozen=True, eq=False, kw_only=True)
class Extended(Assembly):
    """An assembly with what only the provisional statements add."""

    earlier: frozenset[tuple[str, str]] = frozenset()  # a fastener, and a part that is fitted after it
    mirrored: tuple[Placed, ...] = ()  # the other side: made and exported, and checked by way of this one
    # In the connections' proof, each stands rigid for the part of its name, which the design's own analysis proves.
    bases: tuple[Component, ...] = ()
    hot_spots: bool = False  # the design judges them, though no load has cycles

    @classmethod
    def of(cls, assembly: Assembly, **more: Any) -> Self:
        return cls(**{each.name: getattr(assembly, each.name) for each in fields(assembly)} | more)

    @property
    def both_sides(self) -> tuple[Placed, ...]:
        return (*self.fitted, *self.mirrored)

    @property
    def one_side(self) -> Assembly:
        return replace(self, mirrored=())

    def goes_in_before(self, fastener: str, part: str) -> bool:
        return (fastener, part) in self.earlier

    def base_for(self, component: str) -> Component | None:
        return next((each for each in self.bases if each.name == component), None)

    @property
    def reads_hot_spots(self) -> bool:
        return self.hot_spots


def _with_members(part: Part) -> Iterator[Part]:
    yield part
    if isinstance(part, Weldment):
        for member in part.members:
            yield from _with_members(member.part)
