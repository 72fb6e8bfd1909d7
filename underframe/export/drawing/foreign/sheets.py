"""A recognised part on the sheets of its kind, with what its file asks for and what is left unstated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.dimensions import add_spans
from underframe.export.drawing.assembly.overview import picture_of
from underframe.export.drawing.drawings import Drawing, contents_of, general_tolerance, laid_out
from underframe.export.drawing.foreign.unknown import AXES_NOTE, unknown_content
from underframe.export.drawing.projection import bodies_of, overall, view_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS, Heading
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Sight
from underframe.export.ordering import grade_of
from underframe.model.assembly import Assembly
from underframe.model.geometry.placement import X, Z
from underframe.model.keys.parameters import Parameters
from underframe.model.parts.foreign import Foreign, TurnedAndMilled
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.result import Item, Result
from underframe.model.shortening import first_names
from underframe.model.workshop.records import Mating
from underframe.solids.recognition.recognise import Recognised
from underframe.solids.solid import mass_of

NOT_GIVEN = "not given"
_MOST_NAMES = 8
_PICTURE = (220.0, 170.0)  # on the paper
_SHARES = (1.0, 0.8, 0.65, 0.5)  # of that, tried in turn beside the list
_LEAST_SIZE = 80.0  # on the paper


@dataclass(frozen=True)
class Source:
    """The file that is drawn."""

    name: str
    fingerprint: str
    has_material: bool
    first_angle: bool


@dataclass(frozen=True, eq=False)
class Listed:
    """A row of the parts list."""

    number: int
    found: Recognised
    quantity: int
    also: tuple[str, ...] = ()  # the other names that its copies have
    title: str = ""  # as its file has it
    cutting_file: str = ""

    @property
    def unstated(self) -> list[str]:
        specified = self.found.specified
        lines = [*self.found.unstated, *specified.unread]
        if not _axes_note(self.found):
            vague = (row for row in specified.rows if not row.is_plain)
            lines += [f"which {row.feature} has the tolerance {row.requirement}" for row in vague]
        if all(each.kind in ("unread", "thread") for each in self.found.task.requirements):
            none = "tolerances and fits" if self.found.task.requirements else "tolerances, fits and threads"
            lines.append(f"{none}: none were read from the file, so the title block's are assumed")
        return lines

    def mass(self, source: Source) -> float | None:
        return mass_of(self.found.part) if source.has_material else None


def _axes_note(found: Recognised) -> str:
    """Empty where its sheet has no axes that a reader could follow."""
    part = found.part
    if isinstance(part, Tube) or (isinstance(part, Plate) and part.bends):
        return ""
    if isinstance(part, Turned):
        return "X runs along the axis from the left end."
    if isinstance(part, TurnedAndMilled):
        return "X, Y, Z start on the turned axis, at the back face. On the main view X is right, Y up, Z towards you."
    return AXES_NOTE


def part_drawing(listed: Listed, source: Source) -> Drawing:
    found = listed.found
    part = found.part
    rows = found.specified.rows
    if isinstance(part, Foreign):
        first, *others = [unknown_content(part)]
        notes = [f"NOT FULLY DIMENSIONED. Make it from {source.name}, to which the general tolerances apply."]
    else:
        first, *others = contents_of(part, Mating(sizes=found.specified.sizes), listed.cutting_file)
        notes = [f"Recognised in {source.name}, and proved by building the solid again."]
    if isinstance(part, Plate) and part.bends:
        notes.append(f"The flat pattern takes {f'a K-factor of {part.k_factor:g}' if part.k_factor else 'DIN 6935'}.")
    notes += [f"Its copies include {first_names(listed.also, _MOST_NAMES)}."] if listed.also else []
    notes += [*part.notes, *first.notes, _axes_note(found) if rows else ""]
    asked = [(row.feature, "; ".join(row.places) if _axes_note(found) else "", row.requirement) for row in rows]
    tables = [
        *table("Not stated on this drawing", (), [(line,) for line in listed.unstated]),
        *table("From the STEP file, in place of the general tolerance", ("Feature", "Its middle", "Asks for"), asked),
        *first.tables,
    ]
    heading = replace(
        _heading(source, listed.title, "Part drawing", listed.mass(source)),
        number=f"item {listed.number}",
        material=grade_of(part) if source.has_material else NOT_GIVEN,
        stock=part.stock,
        quantity=str(listed.quantity),
        tolerance=general_tolerance(part),
    )
    return laid_out([replace(first, notes=notes, tables=tables), *others], heading)


def assembly_drawing(assembly: Assembly, parts: Sequence[Listed], source: Source) -> Drawing:
    """A picture with balloons beside the parts list, and then the overall sizes."""
    items = tuple(Item(each.number, each.found.part, each.quantity, volume=0, mass=0) for each in parts)
    bare = Result.without_solids(assembly.name, assembly.name, "", Parameters.model_construct(), findings=(), inputs={})
    result = replace(bare, assembly=assembly, items=items)
    picture = Content(
        figures=lambda share, room: [Figure(picture_of(result, (share * _PICTURE[0], share * _PICTURE[1])))],
        size=(1, 1),
        scales=_SHARES,
        tables=_parts_list(parts, source),
        notes=["How the parts are joined is not stated. Bought parts are drawn as if they were made."],
        papers=LARGE_PAPERS,
        to_scale=False,
    )
    shapes = {each.found.part: bodies_of(each.found.part) for each in parts}
    bodies = [body.moved(placed.placement) for placed in assembly.placed for body in shapes[placed.part]]
    vertices = np.concatenate([body.vertices for body in bodies])
    box = np.array([vertices.min(axis=0), vertices.max(axis=0)])
    length, _, height = size = np.ptp(box, axis=0).tolist()
    front = Sight(X, Z)
    scenes = [Scene(bodies, sight) for sight in (front, front.seen_from("above"), front.seen_from("left"))]
    sizes = Content(partial(_sized, scenes, box), (length, height), scales_for((max(size), _LEAST_SIZE)))
    mass = sum((each.mass(source) or 0) * each.quantity for each in parts) if source.has_material else None
    return laid_out([picture, sizes], _heading(source, assembly.name, "Assembly drawing", mass))


def _sized(scenes: Sequence[Scene], box: np.ndarray, scale: float, room: float) -> list[Figure]:
    front, above, left = (view_of(scene, scale) for scene in scenes)
    add_spans(front, [overall(scenes[0].bodies, box, axis) for axis in (0, 2)])
    add_spans(above, [overall(scenes[0].bodies, box, 1)])
    return [Figure(front, {"above": above, "left": left})]


def _parts_list(parts: Sequence[Listed], source: Source) -> list[Panel]:
    rows = [
        (
            str(each.number),
            str(each.quantity),
            each.title,
            each.found.process,
            each.found.part.stock,
            f"{each.mass(source):.3f}" if source.has_material else "",
        )
        for each in parts
    ]
    return table("Parts list", ("Item", "Qty", "Part", "Process", "Stock", "kg each"), rows)


def _heading(source: Source, title: str, kind: str, mass: float | None) -> Heading:
    return Heading(
        title=title,
        design=source.name,
        number="–",
        kind=kind,
        material="see each part",
        stock="–",
        mass="–" if mass is None else f"{mass:.2f} kg" if mass >= 0.1 else f"{mass:.3f} kg",
        quantity="1",
        tolerance="see each part",
        fingerprint=source.fingerprint,
        first_angle=source.first_angle,
        warning=(),
        finish=NOT_GIVEN,
        state="as modelled",
    )
