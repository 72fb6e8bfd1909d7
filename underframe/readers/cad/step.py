"""The bodies of a STEP file, named and in their places."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from underframe.model.errors import InputError
from underframe.model.parts.foreign import Requirement
from underframe.readers.cad.step_document import StepFile, quiet, step_file
from underframe.readers.cad.step_names import respelt
from underframe.readers.cad.step_tolerances import requirements_in

_SEWING = 0.01  # mm; other programs' faces meet no better
# What programs write where the user gave no name.
_NO_NAME = re.compile(r"|\d+|NAUO\d*|=>.*|Open CASCADE STEP.*|SOLID|SHELL|COMPOUND|ASSEMBLY|NONE|[0-9a-f-]{36}(_part)?")


@dataclass(frozen=True)
class Body:
    name: str  # unique in its file
    solid: cq.Shape  # in mm, placed
    part: str = ""  # the name that its repeats share
    requirements: tuple[Requirement, ...] = ()  # their faces count in the order of the solid's


@dataclass(frozen=True)
class _Found:
    path: tuple[str, ...]  # the names of the assemblies above it, then its own
    part: str
    shape: cq.Shape
    closed: bool


def read_step(path: Path | str, surfaces: list[str] | None = None, *, with_tolerances: bool = False) -> list[Body]:
    """Open surfaces are no bodies, and must not vanish: they are refused, or else named in `surfaces` if given."""
    path = Path(path)
    with quiet():
        file = step_file(path, with_faces=with_tolerances)
        roots = TDF_LabelSequence()
        XCAFDoc_DocumentTool.ShapeTool_s(file.document.Main()).GetFreeShapes(roots)
        shapes: dict[cq.Shape, list[tuple[cq.Shape, bool]]] = {}
        found = [each for root in _labels(roots) for each in _walk(root, (), TopLoc_Location(), path.stem, shapes)]
        found = _with_loose_faces_sewn(found, path.stem)
    named = list(zip(_unique_names([each.path for each in found]), found, strict=True))
    if not named:
        raise InputError(f"{path}: holds no solid body. Export the solids as STEP AP203, AP214 or AP242.")
    opened = [name for name, each in named if not each.closed]
    if surfaces is not None:
        surfaces += opened
    elif opened:
        raise InputError(f'{path}: "{opened[0]}" is an open surface, not a solid. Thicken it, or leave it out.')
    bodies = [Body(name, each.shape, each.part) for name, each in named if each.closed]
    return _with_requirements(bodies, file) if with_tolerances else bodies


def _with_requirements(bodies: list[Body], file: StepFile) -> list[Body]:
    """One that lies on no single body is told to all as unread."""
    if not (stated := requirements_in(file.text.decode("utf-8", "replace"))):
        return bodies
    solids = [body.solid.located(cq.Location()) for body in bodies]
    own: dict[cq.Shape, list[Requirement]] = {solid: [] for solid in solids}
    places = {face.located(cq.Location()): (solid, at) for solid in own for at, face in enumerate(solid.Faces())}
    built = file.faces()
    for each in stated:
        faces = [places.get(face) for number in each.faces for face in built.get(number, ())]
        owners = {place and place[0] for place in faces}
        if built.keys() >= set(each.faces) and len(owners) == 1 and (owner := owners.pop()):
            own[owner].append(replace(each, faces=tuple(place[1] for place in faces if place)))
            continue
        lost = Requirement("unread", each.text if each.kind == "unread" else f"{each.kind} on no face of one body")
        for requirements in own.values():
            requirements.append(lost)
    return [replace(body, requirements=tuple(own[solid])) for body, solid in zip(bodies, solids, strict=True)]


def _labels(sequence: TDF_LabelSequence) -> list[TDF_Label]:
    return [sequence.Value(index) for index in range(1, sequence.Length() + 1)]


def _name(label: TDF_Label) -> str:
    attribute = TDataStd_Name()
    if not label.IsAttribute(TDataStd_Name.GetID_s()) or not label.FindAttribute(TDataStd_Name.GetID_s(), attribute):
        return ""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", respelt(attribute.Get().ToExtString())).split())


def _walk(
    label: TDF_Label,
    above: tuple[str, ...],
    location: TopLoc_Location,
    unnamed: str,
    shapes: dict[cq.Shape, list[tuple[cq.Shape, bool]]],
) -> Iterator[_Found]:
    instance = ""
    if XCAFDoc_ShapeTool.IsReference_s(label):
        instance = _name(label)
        location = location.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(label))
        reference = label
        label = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(reference, label)
    product = _name(label)
    instance = "" if _NO_NAME.fullmatch(instance) else instance
    part = product if product.isdigit() or not _NO_NAME.fullmatch(product) else instance or unnamed
    path = above if above and not instance and part == unnamed else (*above, instance or part)
    if XCAFDoc_ShapeTool.IsAssembly_s(label):
        components = TDF_LabelSequence()
        XCAFDoc_ShapeTool.GetComponents_s(label, components)
        for component in _labels(components):
            yield from _walk(component, path, location, part, shapes)
    elif not (raw := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
        shape = cq.Shape.cast(raw)
        if shape not in shapes:
            shapes[shape] = _bodies(shape)
        for body, closed in shapes[shape]:
            yield _Found(path, part, cq.Shape.cast(body.wrapped.Moved(location)), closed)


def _bodies(shape: cq.Shape) -> list[tuple[cq.Shape, bool]]:
    """Its solids, and its loose faces sewn together, each with whether it encloses a volume."""
    bodies: list[tuple[cq.Shape, bool]] = [
        (solid, BRep_Tool.IsClosed_s(solid.Shells()[0].wrapped)) for solid in shape.Solids() if solid.Shells()
    ]
    # All that is left of a body whose every face the kernel failed to build.
    bodies += [(shell, False) for shell in shape.Shells() if not TopExp_Explorer(shell.wrapped, TopAbs_FACE).More()]
    loose = TopExp_Explorer(shape.wrapped, TopAbs_FACE, TopAbs_SOLID)
    if not loose.More():
        return bodies
    sewing = BRepBuilderAPI_Sewing(_SEWING)
    while loose.More():
        sewing.Add(loose.Current())
        loose.Next()
    sewing.Perform()
    sewn = cq.Shape.cast(sewing.SewedShape())
    closed = [shell for shell in sewn.Shells() if BRep_Tool.IsClosed_s(shell.wrapped)]
    bodies += [(cq.Solid.makeSolid(shell), True) for shell in closed]
    return [*bodies, (sewn, False)] if sum(len(shell.Faces()) for shell in closed) < len(sewn.Faces()) else bodies


def _with_loose_faces_sewn(found: list[_Found], unnamed: str) -> list[_Found]:
    """Some programs save each face of a body as a part of its own."""
    groups = defaultdict(list)
    for each in found:
        if not each.closed and each.shape.Faces():
            groups[each.path[:-1]].append(each)
    for above, faces in groups.items():
        sewn = _bodies(cq.Compound.makeCompound([each.shape for each in faces])) if len(faces) > 1 else []
        if any(closed for _, closed in sewn):
            is_one_name = len({each.path for each in faces}) == 1
            path = faces[0].path if is_one_name else above or (unnamed,)
            used = set(map(id, faces))
            found = [each for each in found if id(each) not in used]
            found += [_Found(path, path[-1], shape, closed) for shape, closed in sewn]
    return found


def _unique_names(paths: list[tuple[str, ...]]) -> list[str]:
    """Each body's own name, with as many of its assemblies as tell it apart, and failing that a number."""
    sharing = Counter(path[-depth:] for path in paths for depth in range(1, len(path) + 1))
    names = []
    for path in paths:
        tails = (path[-depth:] for depth in range(1, len(path) + 1))
        names.append("/".join(min(tails, key=sharing.__getitem__)))
    totals = Counter(names)
    taken = set(names)
    numbers: Counter[str] = Counter()
    for index, name in enumerate(names):
        while totals[name] > 1 and names[index] in taken:
            numbers[name] += 1
            names[index] = f"{name}-{numbers[name]}"
        taken.add(names[index])
    return names
