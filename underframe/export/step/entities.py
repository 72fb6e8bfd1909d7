"""Tolerances as the entities of AP242, added to the text that the CAD kernel wrote.

The kernel's own writer of them is not used: it gives IT6 as grade 8, and its common datums are not valid STEP.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from underframe.export.step.strings import step_string
from underframe.export.step.tolerances import Datum, Diameter, Feature, Length, Threaded, Tolerance, ToleranceFrame
from underframe.standards.fits import Limits

_ENTITY = re.compile(r"^#(\d+) = (.*?);$", re.DOTALL | re.MULTILINE)
_CLASS = re.compile(r"([a-zA-Z]{1,2})(\d{1,2})")
_FRAMES = {
    "position": "POSITION_TOLERANCE",
    "run-out": "CIRCULAR_RUNOUT_TOLERANCE",
    "cylindricity": "CYLINDRICITY_TOLERANCE",
    "flatness": "FLATNESS_TOLERANCE",
}


@dataclass(frozen=True)
class Product:
    """The entities of one part that its tolerances refer to, each as "#12"."""

    shape: str
    representation: str
    context: str
    millimetre: str


class StepText:
    def __init__(self, text: str) -> None:
        self._text = text
        self._added: list[str] = []

    @cached_property
    def _entities(self) -> dict[str, str]:
        return {f"#{number}": "".join(body.split()) for number, body in _ENTITY.findall(self._text)}

    def add(self, entity: str) -> str:
        """Returns its name. The kernel numbers its own without gaps."""
        name = f"#{len(self._entities) + len(self._added) + 1}"
        self._added.append(f"{name} = {entity};\n")
        return name

    def face_named(self, name: str) -> str:
        return self._faces[name]

    @cached_property
    def _faces(self) -> dict[str, str]:
        faces = ((entity, body) for entity, body in self._entities.items() if body.startswith("ADVANCED_FACE("))
        return {body.split("'")[1]: entity for entity, body in faces}

    def product_of(self, faces: set[str]) -> Product | None:
        """The part whose solid has any of these faces."""
        for definition in self._definitions:
            shape, representation = _references(definition)
            *items, context = _references(self._entities[representation])
            shells = (shell for item in items for shell in _references(self._entities[item]))
            if any(faces.intersection(_references(self._entities[shell])) for shell in shells):
                units = _references(self._entities[context].partition("GLOBAL_UNIT_ASSIGNED_CONTEXT")[2])
                length = next(each for each in units if "LENGTH_UNIT" in self._entities[each])
                return Product(shape, representation, context, length)
        return None

    @cached_property
    def _definitions(self) -> list[str]:
        return [body for body in self._entities.values() if body.startswith("SHAPE_DEFINITION_REPRESENTATION(")]

    def whole(self) -> str:
        before, end, after = self._text.rpartition("ENDSEC;")
        return "".join([before, *self._added, end, after])


def _references(body: str) -> list[str]:
    return re.findall(r"#\d+", body)


def _real(number: float) -> str:
    return f"{round(number, 6) + 0.0:.6f}".rstrip("0")


class Annotating:
    """Adds one part's tolerances. `faces` gives a feature's entities. What has no faces is left to the drawing."""

    def __init__(self, text: StepText, product: Product, faces: Callable[[Feature], Sequence[str]]) -> None:
        self._add = text.add
        self._product = product
        self._faces = faces
        self._datums: dict[str, str] = {}

    def add(self, tolerances: Sequence[Tolerance]) -> None:
        for each in sorted(dict.fromkeys(tolerances), key=lambda each: not isinstance(each, Datum)):
            match each:
                case Datum():
                    self._datum(each)
                case Diameter():
                    self._diameter(each)
                case Length():
                    self._length(each)
                case ToleranceFrame():
                    self._frame(each)
                case Threaded() if self._faces(each.feature):
                    self._aspect([each.feature], step_string(f"thread {each.name}").decode())

    def _are_found(self, features: Iterable[Feature]) -> bool:
        return all(map(self._faces, features))

    def _aspect(self, features: Sequence[Feature], name: str = "") -> str:
        """One for all their faces."""
        faces = list(dict.fromkeys(face for feature in features for face in self._faces(feature)))
        if len(faces) == 1:
            return self._on_face("SHAPE_ASPECT", faces[0], name)
        whole = self._add(f"COMPOSITE_SHAPE_ASPECT('{name}','',{self._product.shape},.T.)")
        for face in faces:
            self._add(f"SHAPE_ASPECT_RELATIONSHIP('',$,{whole},{self._on_face('SHAPE_ASPECT', face)})")
        return whole

    def _on_face(self, kind: str, face: str, name: str = "") -> str:
        aspect = self._add(f"{kind}('{name}','',{self._product.shape},.T.)")
        self._use(aspect, face)
        return aspect

    def _use(self, aspect: str, face: str) -> None:
        self._add(f"GEOMETRIC_ITEM_SPECIFIC_USAGE('','',{aspect},{self._product.representation},{face})")

    def _measure(self, length: float) -> str:
        return self._add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({_real(length)}),{self._product.millimetre})")

    def _datum(self, datum: Datum) -> None:
        if not self._are_found(datum.features):
            return
        feature = self._add(f"DATUM_FEATURE('{datum.letter}','',{self._product.shape},.T.)")
        for face in dict.fromkeys(face for each in datum.features for face in self._faces(each)):
            self._use(feature, face)
        self._datums[datum.letter] = self._add(f"DATUM('','',{self._product.shape},.F.,'{datum.letter}')")
        self._add(f"SHAPE_ASPECT_RELATIONSHIP('',$,{feature},{self._datums[datum.letter]})")

    def _diameter(self, size: Diameter) -> None:
        if self._faces(size.feature) and _can_be_written(size.tolerance):
            value = size.feature.diameter
            name = f"{value:g} {size.tolerance}" if isinstance(size.tolerance, str) else ""
            dimension = self._add(f"DIMENSIONAL_SIZE({self._aspect([size.feature], name)},'diameter')")
            self._limit(dimension, value, size.tolerance)

    def _length(self, size: Length) -> None:
        if self._are_found(size.ends) and _can_be_written(size.tolerance):
            first, second = (self._aspect([end]) for end in size.ends)
            dimension = self._add(f"DIMENSIONAL_LOCATION('linear distance',$,{first},{second})")
            self._limit(dimension, size.value, size.tolerance)

    def _limit(self, dimension: str, value: float, tolerance: str | Limits) -> None:
        """The schema allows a dimension either a class or deviations, and not both."""
        measure = f"MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE({_real(value)}),{self._product.millimetre})"
        nominal = self._add(
            f"(LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM() {measure} REPRESENTATION_ITEM('nominal value'))"
        )
        representation = self._add(f"SHAPE_DIMENSION_REPRESENTATION('',({nominal}),{self._product.context})")
        self._add(f"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION({dimension},{representation})")
        if isinstance(tolerance, Limits):
            limits = self._add(f"TOLERANCE_VALUE({self._measure(tolerance.lower)},{self._measure(tolerance.upper)})")
        else:
            letters, grade = _CLASS.findall(tolerance)[0]
            side = "hole" if letters.isupper() else "shaft"
            limits = self._add(f"LIMITS_AND_FITS('{letters}','{side}','{grade}','')")
        self._add(f"PLUS_MINUS_TOLERANCE({limits},{dimension})")

    def _frame(self, frame: ToleranceFrame) -> None:
        letters = {letter for each in frame.datums for letter in each.split("-")}
        if not (self._are_found(frame.features) and letters <= self._datums.keys()):
            return
        kind = _FRAMES[frame.kind]
        common = f"'','',{self._measure(frame.zone)},{self._aspect(frame.features)}"
        if not frame.datums:
            tolerance = self._add(f"{kind}({common})")
        elif frame.kind == "position":  # which, unlike a run-out, need not have datums
            datums = f"GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE(({self._system(frame.datums)}))"
            tolerance = self._add(f"(GEOMETRIC_TOLERANCE({common}) {datums} {kind}())")
        else:
            tolerance = self._add(f"{kind}({common},({self._system(frame.datums)}))")
        if frame.kind == "position":
            form = self._add("TOLERANCE_ZONE_FORM('cylindrical or circular')")
            self._add(f"TOLERANCE_ZONE('','',{self._product.shape},.F.,({tolerance}),{form})")

    def _system(self, datums: Sequence[str]) -> str:
        compartments = ",".join(self._reference("COMPARTMENT", self._base(each)) for each in datums)
        return self._add(f"DATUM_SYSTEM('','',{self._product.shape},.F.,({compartments}))")

    def _base(self, datum: str) -> str:
        if datum in self._datums:
            return self._datums[datum]
        elements = ",".join(self._reference("ELEMENT", self._datums[letter]) for letter in datum.split("-"))
        return f"COMMON_DATUM_LIST(({elements}))"

    def _reference(self, kind: str, base: str) -> str:
        return self._add(f"DATUM_REFERENCE_{kind}('','',{self._product.shape},.F.,{base},$)")


def _can_be_written(tolerance: str | Limits) -> bool:
    """A user's fit may be any text."""
    return isinstance(tolerance, Limits) or bool(_CLASS.fullmatch(tolerance))
