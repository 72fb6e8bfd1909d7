"""The description that makes a solid, of the kind that a workshop would choose for it."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import cadquery as cq

from underframe.model.errors import ShapeError
from underframe.model.geometry.edges import as_circle
from underframe.model.geometry.placement import Placement
from underframe.model.parts.foreign import Foreign, Requirement
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.solids.recognition.milled import milled_parts, turned_and_milled_parts
from underframe.solids.recognition.plates import bent_plates, flat_plates
from underframe.solids.recognition.proof import Guess, is_proved
from underframe.solids.recognition.requirements import Specified, specified
from underframe.solids.recognition.sections import is_stocked
from underframe.solids.recognition.survey import Survey
from underframe.solids.recognition.task import Task
from underframe.solids.recognition.tubes import tubes
from underframe.solids.recognition.turned import turned_parts
from underframe.solids.recognition.unknown import as_it_is, left_unstated
from underframe.standards.materials import Material
from underframe.standards.stock import plate_thicknesses

MOST_MILLED_FACES = 1000
_SMALLEST_DISC = 8  # thicknesses: a smaller one is turned
# Lengths, in the section's larger size, from which a plain piece is sawn from stock rather than machined.
_SHORTEST_STOCKED_TUBE = 1.0
_SHORTEST_TUBE = 4.0
_SHORTEST_BAR = 10.0
_SHORTEST_OPEN = 1.5
_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Recognised:
    task: Task
    placement: Placement  # of the part's axes in the solid's
    specified: Specified
    unstated: tuple[str, ...]  # of its shape

    @property
    def part(self) -> Part:
        return self.specified.part

    @property
    def process(self) -> str:
        return "shaped" if isinstance(self.part, Foreign) else self.part.process


def recognise(
    name: str,
    solid: cq.Shape,
    material: Material,
    *,
    requirements: tuple[Requirement, ...] = (),
    k_factor: float | None = None,
) -> Recognised:
    """A ShapeError says why not even its views can be drawn."""
    if not solid.isValid():
        faces = len(solid.Faces())
        solid = solid.copy().fix()
        if not solid.isValid() or (requirements and len(solid.Faces()) != faces):
            raise ShapeError("it is not a valid solid")
    task = Task(name, material, Survey(solid), requirements, k_factor=k_factor)
    kinds = [_cut_plates, _lengths_of_stock, turned_parts, bent_plates, _pressed_sections]
    if len(task.survey.faces) <= MOST_MILLED_FACES:
        kinds += [turned_and_milled_parts, milled_parts]
    for kind in kinds:
        if guess := _first_proved(kind, task):
            return Recognised(task, guess.placement, specified(guess, task), unstated=())
    return unrecognised(task)


def unrecognised(task: Task) -> Recognised:
    guess = as_it_is(task)
    unstated = tuple(left_unstated(task, guess.placement)) or ("the edges of its faces",)
    return Recognised(task, guess.placement, specified(guess, task), unstated=unstated)


def _first_proved(kind: Callable[[Task], Iterator[Guess]], task: Task) -> Guess | None:
    """A guess that cannot be described or built is a wrong guess, and no more."""
    try:
        for guess in kind(task):
            try:
                if is_proved(guess, task.survey):
                    return guess
                _log.debug("%s: %s differs", task.name, kind.__name__)
            except Exception:  # the kernel's exceptions share no base of their own
                _log.debug("%s: %s cannot be built", task.name, kind.__name__, exc_info=True)
    except Exception:
        _log.debug("%s: %s cannot be described", task.name, kind.__name__, exc_info=True)
    return None


def _cut_plates(task: Task) -> Iterator[Guess]:
    for guess in flat_plates(task):
        plate = guess.part
        assert isinstance(plate, Plate)
        disc = as_circle(plate.outline)
        is_ring = not plate.cutouts and len({axis.key for axis in task.survey.axes.values()}) == 1
        if not (disc and is_ring) or _is_a_cut_disc(task, plate, 2 * disc[1]):
            yield guess


def _is_a_cut_disc(task: Task, plate: Plate, diameter: float) -> bool:
    is_fitted = any(not each.is_hollow and not task.specified.isdisjoint(each.faces) for each in task.rounds)
    return plate.thickness in plate_thicknesses() and diameter >= _SMALLEST_DISC * plate.thickness and not is_fitted


def _lengths_of_stock(task: Task) -> Iterator[Guess]:
    return (guess for guess in tubes(task) if _is_sawn(task, guess.part) and not _is_pressed(guess.part))


def _pressed_sections(task: Task) -> Iterator[Guess]:
    """Such as bent sheet could not make."""
    return (guess for guess in tubes(task) if _is_sawn(task, guess.part) and _is_pressed(guess.part))


def _is_pressed(tube: Part) -> bool:
    return isinstance(tube, Tube) and tube.section.is_open and tube.section.corner_radius > 0


def _is_sawn(task: Task, tube: Part) -> bool:
    assert isinstance(tube, Tube)
    section = tube.section
    length = tube.cut_length / max(section.height, section.width)
    if section.is_open:
        return length >= _SHORTEST_OPEN or bool(section.toe_radius)
    if not section.is_round or tube.elbows or any(tube.cuts) or (tube.holes and section.is_hollow):
        return section.is_hollow or bool(tube.elbows) or length >= _SHORTEST_TUBE
    turned = (each for each in task.rounds if task.spindle and task.spindle.is_same(each.axis))
    if any(not task.specified.isdisjoint(each.faces) for each in turned):
        return False
    if not section.is_hollow:
        return length >= _SHORTEST_BAR
    return length >= (_SHORTEST_STOCKED_TUBE if is_stocked(section) else _SHORTEST_TUBE)
