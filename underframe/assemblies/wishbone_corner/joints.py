"""The corner's ball joints and the clevises on the chassis: what each is, and its pieces in place."""

from dataclasses import dataclass, field

import numpy as np

from underframe.assemblies.wishbone_corner.materials import own_yield, welded_yield
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.clevis import Fork, clevis
from underframe.model.assembly import Contact, Placed
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Array, Placement, Z, square_to, unit
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Part, of_kind
from underframe.model.parts.turned import Turned
from underframe.parts import ball_joints
from underframe.standards.bolts import Bolt, Thread
from underframe.standards.materials import Material
from underframe.standards.rod_ends import BallSize
from underframe.strength.beams import shafts

THROAT = 3.0  # from a head to the bottom of its slot
_SCREWS_APART = (3.5, 4.0)  # diameters, and mm more
_UNDER_A_SPACER = 0.75  # of its cheek's yield strength, by the preload alone
_PATCH = 12.0  # of chassis shown round a tab


@dataclass(frozen=True, eq=False)
class Cheeks:
    """Those of a joint, for its strength. The bolt goes through the first one first."""

    thickness: tuple[float, float]
    inside: tuple[float, float]  # from the ball's centre to each
    edge: float  # from the bolt's axis to the nose
    part: Part
    welded: bool = False

    def strength(self, p: WishboneCorner) -> float:
        return welded_yield(p, self.part) if self.welded else own_yield(self.part)


@dataclass(frozen=True, eq=False)
class BallJoint:
    """Named as its hardpoint."""

    name: str
    size: BallSize
    centre: Array
    bolt: Array  # its direction, from head to nut
    holder: str  # the body that has the cheeks
    housing: Placed  # the rod end or the bearing, whose own z is its axis
    cheeks: Cheeks


@dataclass(frozen=True, eq=False)
class Mount:
    """A clevis that is screwed on. Its x points away from its base."""

    placed: Placed
    fork: Fork
    screw: Bolt


@dataclass(eq=False)
class Fitting:
    """The assembly as it is being put together."""

    p: WishboneCorner
    placed: list[Placed] = field(default_factory=list)
    contacts: list[Contact] = field(default_factory=list)
    joints: dict[str, BallJoint] = field(default_factory=dict)
    mounts: dict[str, Mount] = field(default_factory=dict)
    tabs: dict[Fork, tuple[Milled, Milled]] = field(default_factory=dict)

    def add(self, name: str, part: Part, at: Placement, body: str, context: bool = False) -> Placed:
        self.placed.append(placed := Placed(name, part, at, body, context))
        return placed

    def fasten(self, joint: BallJoint, *around: Placed, screw: Bolt | None = None) -> None:
        """Puts in its spacers, and its bolt or else `screw`. `around` are parts that enclose the housing."""
        name = joint.name.replace("_", "-")
        cheeks = joint.cheeks
        way = joint.bolt
        head = joint.centre - way * (cheeks.inside[0] + cheeks.thickness[0])
        grip = round(sum(cheeks.inside) + sum(cheeks.thickness), 6)
        pieces = ball_joints.spacers(name, joint.size, joint.centre, way=way, sides=cheeks.inside, body=joint.holder)
        borne = self.borne(cheeks, of_kind(pieces[0].part, Turned))
        if screw:
            pieces += ball_joints.screw(name, screw, head, way, body=joint.holder, borne=borne)
        else:
            stack = ball_joints.Stack(head, way, grip, borne)
            pieces += ball_joints.through_bolt(name, joint.size.thread, self.p.joints.grade, stack, body=joint.holder)
        inside = [each.name for each in pieces if "spacer" in each.name or each.name.endswith("bolt")]
        reason = "inside the joint, which its rated misalignment keeps free"
        self.contacts += [Contact(part.name, piece, reason) for part in (joint.housing, *around) for piece in inside]
        self.placed += pieces
        self.joints[joint.name] = joint

    def borne(self, cheeks: Cheeks, spacer: Turned) -> float:
        """The greatest preload under which the spacer does not sink into its cheek."""
        return _UNDER_A_SPACER * min(cheeks.strength(self.p), own_yield(spacer)) * end_area(spacer)

    def tab(self, name: str, kind: str, fork: Fork, centre: Array, bolt: Array, outward: Array, body: str) -> Mount:
        """A clevis on the chassis that opens towards `outward`, with its screws and a patch of the chassis."""
        p = self.p
        material = self.p.material("upright.material")
        if fork not in self.tabs:
            self.tabs[fork] = clevis(kind, fork, material), _patch(f"{kind}-seat", fork, p.tabs.wall, material)
        part, patch = self.tabs[fork]
        at = fork_at(fork, centre, bolt, outward)
        out = square_to(bolt, outward)
        across = np.array(at.direction((0, 1, 0)))
        back = centre - out * (fork.standoff + p.tabs.wall)
        self.add(f"{name}-seat", patch, Placement.at(back, out, across), body, context=True)
        with p.blaming("tabs.wall"):
            length = ball_joints.longest_within(fork.screw, p.tabs.wall + fork.base + 1)
        screw = Bolt(fork.screw, length, p.joints.grade, "socket")
        for n, side in enumerate((-1, 1), 1):
            self.placed += ball_joints.screw(f"{name}-{n}", screw, back + across * side * fork.spacing / 2, out, body)
        self.mounts[name] = Mount(self.add(name, part, at, body), fork, screw)
        return self.mounts[name]

    def hang(
        self, point: str, size: BallSize, centre: Array, bolt: Array, outward: Array, end: Placed, body: str
    ) -> None:
        """A rod end in a tab of its own."""
        fork = fork_for(size, size.head_diameter / 2, self.p.tabs.cheek, size.thread)
        mount = self.tab(
            f"{point.replace('_', '-')}-tab",
            kind=f"tab-{size.thread.name}",
            fork=fork,
            centre=centre,
            bolt=bolt,
            outward=outward,
            body=body,
        )
        self.fasten(
            BallJoint(
                name=point, size=size, centre=centre, bolt=unit(bolt), holder=body, housing=end, cheeks=cheeks_of(mount)
            )
        )


def end_area(spacer: Turned) -> float:
    return shafts.area(*spacer.diameters_at(spacer.length / 2))


def screw_spacing(screw: Thread) -> float:
    return _SCREWS_APART[0] * screw.diameter + _SCREWS_APART[1]


def fork_for(size: BallSize, head: float, cheek: float, screw: Thread) -> Fork:
    """For a housing of radius `head`."""
    return Fork(
        bolt=size.thread,
        gap=ball_joints.gap_for(size),
        cheek=cheek,
        throat=head + THROAT,
        screw=screw,
        spacing=screw_spacing(screw),
    )


def fork_at(fork: Fork, centre: Array, bolt: Array, outward: Array) -> Placement:
    return Placement.at(centre, bolt, outward) @ Placement.at((0, 0, -fork.height / 2))


def cheeks_of(mount: Mount) -> Cheeks:
    fork = mount.fork
    part = mount.placed.part
    assert isinstance(part, Milled)
    return Cheeks((fork.cheek,) * 2, (fork.gap / 2,) * 2, part.outline.bounds[2], part)


def _patch(name: str, fork: Fork, wall: float, material: Material) -> Milled:
    holes = tuple(Drilling((side * fork.spacing / 2, 0, 0), Z, fork.screw.diameter) for side in (-1, 1))
    outline = rectangle(fork.width + _PATCH, fork.height + _PATCH)
    return Milled(name=name, material=material, outline=outline, height=wall, cuts=holes)
