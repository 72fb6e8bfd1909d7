"""A cutting file for every sheet body of a STEP file."""

from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

import cadquery as cq

from underframe.export.laser.cutting_file import write_cutting_file
from underframe.export.laser.file_names import file_names
from underframe.model.errors import ShapeError
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank
from underframe.readers.cad.step import Body
from underframe.run.inputs.step_files import bodies_in
from underframe.run.output.folder import replacing
from underframe.solids.unfolding import unfolded


@dataclass(frozen=True)
class Pattern:
    blank: Blank
    bodies: tuple[str, ...]  # the repeats of one part share a file
    file: str  # in the output folder
    notes: tuple[str, ...]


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
    found = unfolded(bodies[0].part if len(bodies) > 1 else bodies[0].name, solid, shop.k_factor or None)
    blank = replace(found.blank, quantity=len(bodies), material=material)
    notes = []
    if blank.bends:
        notes.append(f"bend allowance by {f'a K-factor of {shop.k_factor:g}' if shop.k_factor else 'DIN 6935'}")
    if found.countersinks:
        notes.append(f"countersinks or chamfers that are left to be machined: {found.countersinks}")
    return Pattern(blank, tuple(body.name for body in bodies), "", tuple(notes))
