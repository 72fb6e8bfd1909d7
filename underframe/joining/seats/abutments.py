"""What keeps a bearing's ring or a hub from sliding: a shoulder, another part, or a circlip that is added."""

import math
from dataclasses import dataclass, replace

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.bolts.stacks import ring
from underframe.joining.seats.matings import SAME_SIZE, add_note, step_at, with_step
from underframe.model.assembly import Placed
from underframe.model.connections.component import Component
from underframe.model.connections.seat import Abutment
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Placement, X, Z
from underframe.model.parts.turned import Step, Turned
from underframe.parts.circlips import Circlip, circlip
from underframe.standards.circlips import Seat

_RISE = 0.9  # mm: so high a shoulder must be, and no more of it is counted on
_GAP = 0.05  # mm off the ring's face, where it is looked for
_MOST_OF_IT = 0.5  # of the way round


@dataclass(frozen=True, eq=False)
class RingFace:
    """One face of a ring, where it meets the shaft or the bore that it sits on."""

    owner: str  # the component that has that seat
    seat: Seat
    diameter: float
    axis: Placement
    level: float  # along z
    looks: int  # the way along z

    def is_backed_by(self, component: Component) -> bool:
        diameter = self.diameter + (2 * _RISE if self.seat == "shaft" else -2 * _RISE)
        points = self.axis.apply(ring(np.zeros(2), diameter, self.level + self.looks * _GAP))
        return bool(component.metal.contains(points).mean() >= _MOST_OF_IT)


def abutment(bench: Bench, face: RingFace, moving: str) -> Abutment | None:
    """`moving` is the component that would slide, which cannot stop itself."""
    owner = bench.components[face.owner]
    if face.is_backed_by(owner):
        area = math.pi * (face.diameter - _RISE) * _RISE
        return Abutment(f"the shoulder of {owner.name}", area * _yield_of(owner))
    others = (each for each in bench.components.values() if each.name not in (moving, owner.name))
    return next((Abutment(each.name, None) for each in others if face.is_backed_by(each)), None)


def add_circlip(bench: Bench, face: RingFace, name: str, kit: str) -> Abutment:
    """Turns its groove beside the ring."""
    owner = bench.components[face.owner]
    if not isinstance(owner.part, Turned) or owner.given:
        raise ShapeError(
            f"a circlip's groove can be cut only in a Turned part that is made, which {owner.name} is not. "
            "Give it a shoulder or a cover there."
        )
    clip = circlip(face.diameter, face.seat)
    outwards = np.multiply(face.axis.direction(Z), face.looks)
    origin = face.axis.point((0, 0, face.level))
    way = round(float(np.dot(owner.placement.direction(X), outwards)))
    at = round(float(owner.placement.local(origin)[0]), 6)
    if face.seat == "shaft":
        part = replace(owner.part, outside=_grooved(owner.part.outside, at, way, clip, owner.name))
    else:
        part = replace(owner.part, bore=_grooved(owner.part.bore, at, way, clip, owner.name))
    bench.rework(owner.name, part)
    add_note(bench, owner.name, f"Grooves for circlips of Ø{face.diameter:g} are {clip.size.groove_width:g} H13 wide.")
    bench.hardware.append(Placed(name, clip, Placement.along(origin, outwards), owner.body, kit=kit))
    return Abutment(name, clip.thrust(_yield_of(owner)))


def _yield_of(component: Component) -> float:
    return component.part.material.yield_strength(component.part.ruling_size)


def _grooved(steps: tuple[Step, ...], at: float, way: int, clip: Circlip, owner: str) -> tuple[Step, ...]:
    """The groove starts `at` an x, and runs that `way`. The piece under the ring keeps the step's name."""
    index, start = step_at(steps, at - way * SAME_SIZE)
    step = steps[index]
    groove = clip.groove()
    under = round(at - start if way > 0 else start + step.length - at, 6)
    beyond = round(step.length - under - groove.length, 6)
    needed = max(clip.size.edge, step.corners[way > 0] + SAME_SIZE)
    if beyond < needed:
        raise ShapeError(
            f"the Ø{step.diameter:g} seat of {owner} has no room for a circlip. "
            f"Let it run on {needed - beyond:.1f} mm further beyond the ring."
        )
    seat = _piece(step, under, keeps=int(way < 0))
    rest = replace(_piece(step, beyond, keeps=int(way > 0)), name="", datum=False, run_out=None)
    return with_step(steps, index, *(seat, groove, rest)[::way])


def _piece(step: Step, length: float, keeps: int) -> Step:
    """With the corner of the step's start (0) or of its end (1) only."""

    def one(sizes: tuple[float, float]) -> tuple[float, float]:
        return (0.0, sizes[1]) if keeps else (sizes[0], 0.0)

    return replace(step, length=length, chamfers=one(step.chamfers), fillets=one(step.fillets))
