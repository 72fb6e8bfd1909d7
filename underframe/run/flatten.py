"""A cutting file for every sheet body of a STEP file."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import cadquery as cq

from underframe.export.laser.cutting_file import write_cutting_file
from underframe.export.laser.file_names import file_names
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Point2
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import require_one_piece
from underframe.model.shortening import first_of
from underframe.readers.cad.step import Body
from underframe.run.inputs.step_files import bodies_in
from underframe.run.output.folder import replacing
from underframe.solids.unfolding.pattern import SLIT
from underframe.solids.unfolding.unfold import Unfolded, unfolded

_MOST_PLACES = 6  # named in one note
_SMALLEST = "cut at the smallest size, and marked"
_MARKED = "marked, not cut"
_OPERATIONS = {
    "edge": ("chamfered, rounded, stepped or drilled edges", "cut square at full size"),
    "countersink": ("countersinks or chamfers of holes", _SMALLEST),
    "counterbore": ("counterbores or stepped holes", _SMALLEST),
    "shaped": ("holes with bevelled or rounded edges", _SMALLEST),
    "slanted": ("slanted holes", "cut square, large enough to clear them"),
    "engraving": ("engraving {:g} mm deep", _MARKED),
    "pocket": ("pockets or blind holes {:g} mm deep", _MARKED),
    "emboss": ("embosses {:g} mm high", _MARKED),
    "boss": ("studs or bosses {:g} mm high", _MARKED),
    "nut": ("pressed-in nuts or bushes {:g} mm high", "marked, and cut at their bore. Their maker may ask for more"),
    "lance": ("louvres, lances or drawn holes {:g} mm high", f"{_MARKED}, as the tool decides the cut"),
}


@dataclass(frozen=True)
class Pattern:
    blank: Blank
    bodies: tuple[str, ...]  # the repeats of one part share a file
    file: str  # in the output folder
    notes: tuple[str, ...]
    operations: tuple[str, ...]  # that follow the cutting; the notes have them too


@dataclass(frozen=True)
class Flattened:
    patterns: tuple[Pattern, ...]
    skipped: tuple[tuple[str, str], ...]  # name and reason


def flatten_file(path: Path, folder: Path, shop: Shop, material: str = "") -> Flattened:
    surfaces: list[str] = []
    repeats: dict[cq.Shape, list[Body]] = defaultdict(list)
    for body in bodies_in(path, surfaces):
        repeats[body.solid.located(cq.Location())].append(body)
    patterns = []
    skipped = [(name, "it is a surface without thickness") for name in surfaces]
    for solid, bodies in repeats.items():
        try:
            patterns.append(_pattern(solid, bodies, shop, material))
        except ShapeError as reason:
            skipped += [(body.name, str(reason)) for body in bodies]
        except Exception as error:  # the kernel's exceptions share no base of their own
            skipped += [(body.name, f"the CAD kernel failed on it: {error or type(error).__name__}") for body in bodies]
    names = file_names([pattern.blank for pattern in patterns])
    patterns = [replace(pattern, file=name) for pattern, name in zip(patterns, names, strict=True)]
    with replacing(folder) as staging:
        for pattern in patterns:
            write_cutting_file(pattern.blank, staging / pattern.file, shop)
    return Flattened(tuple(patterns), tuple(skipped))


def _pattern(solid: cq.Shape, bodies: list[Body], shop: Shop, material: str) -> Pattern:
    name = bodies[0].part if len(bodies) > 1 else bodies[0].name
    found = unfolded(name, solid, k_factor=shop.k_factor or None, bend_radius=shop.bend_radius or None)
    blank = replace(found.blank, quantity=len(bodies), material=material)
    later = tuple(_later_operations(found))
    notes = (*_forming_notes(found, shop), *(f"later operation: {each}" for each in later))
    return Pattern(blank, tuple(body.name for body in bodies), file="", notes=notes, operations=later)


def _places(found: Unfolded, points: Iterable[Point2]) -> str:
    """As the cutting file has them."""
    left, bottom, _, _ = found.blank.outline.bounds
    places = sorted((round(x - left, 1) + 0.0, round(y - bottom, 1) + 0.0) for x, y in points)
    return first_of([f"({x:g}, {y:g})" for x, y in places], _MOST_PLACES)


def _forming_notes(found: Unfolded, shop: Shop) -> Iterator[str]:
    if found.blank.bends or found.cones:
        yield f"bend allowance by {f'a K-factor of {shop.k_factor:g}' if shop.k_factor else 'DIN 6935'}"
    corners = found.skin.corners.values()
    if assumed := [corner for corner in corners if corner.is_assumed]:
        why = "as given" if shop.bend_radius else "which is assumed; --bend-radius gives your shop's"
        radius = assumed[0].inside_radius
        yield f"corners that are modelled sharp ({len(assumed)}) are bent at R{radius:g} inside, {why}"
    if (found.skin.roundings and not assumed) or len(assumed) < len(corners):
        yield "a corner is not of one thickness in the model: it is bent so that its flats stay where they are"
    for cone in found.cones:
        yield "rolled to a cone, from R{:.4g} to R{:.4g} inside".format(*cone.inside_radii)
    if found.slits:
        where = _places(found, found.slits)
        yield f"flanges have no relief: added slits {SLIT:g} mm wide ({len(found.slits)}), at {where}"
    if found.reliefs:
        yield f"two bends meet: added reliefs ({len(found.reliefs)}), at {_places(found, found.reliefs)}"
    try:
        require_one_piece(found.blank.name, found.blank.outline, found.blank.inner)
    except ShapeError:
        yield "two of its contours touch, as modelled: the metal between them will burn away"


def _later_operations(found: Unfolded) -> Iterator[str]:
    groups = defaultdict(list)
    for operation in found.operations:
        groups[operation.kind, round(operation.depth, 2), operation.is_on_back].append(operation.place)
    for (kind, depth, is_on_back), places in sorted(groups.items()):
        what, done = _OPERATIONS[kind]
        side = " on the far side" if is_on_back else ""
        where = "" if kind == "edge" else f" ({len(places)}){side}, at {_places(found, places)}"
        yield f"{what.format(depth)}{where}: {done}"
