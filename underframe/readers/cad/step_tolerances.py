"""The tolerances, datums and threads of a STEP AP242 file, read from its text.

The kernel's own reader of them loses the sign of a lower deviation, and the class of a fit.
"""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from underframe.model.parts.foreign import Requirement
from underframe.readers.cad.step_entities import Entities, Entity, Reference
from underframe.standards.fits import Limits

_THREAD = (
    r"(?<![\w.-])M\d{1,3}(?:\.\d)?(?: ?[x×] ?\d(?:\.\d+)?(?!\d))?(?: ?- ?(?:\d[e-hE-H]){1,2})?(?:[ -]LH)?(?![\w.])"
)
_ANY = re.compile(r"DIMENSIONAL_(?:SIZE|LOCATION)|_TOLERANCE\b|DATUM|ANGULAR_|DRAUGHTING_CALLOUT|[' ]M\d")
_FRAMES = (
    "ANGULARITY|CIRCULAR_RUNOUT|COAXIALITY|CONCENTRICITY|CYLINDRICITY|FLATNESS|LINE_PROFILE|PARALLELISM|"
    "PERPENDICULARITY|POSITION|ROUNDNESS|STRAIGHTNESS|SURFACE_PROFILE|SYMMETRY|TOTAL_RUNOUT"
)
_DAMAGE = (LookupError, ValueError, TypeError, AttributeError, StopIteration, RecursionError)
_METRES = {None: 1000.0, "MILLI": 1.0, "CENTI": 10.0, "MICRO": 0.001}  # in mm, by their prefix
_DECIMALS = 6
_LONGEST_TEXT = 40


def requirements_in(text: str) -> list[Requirement]:
    """Their faces are entity numbers. What is damaged, or of a kind that is not known, comes back as unread."""
    if not _ANY.search(text):
        return []
    file = _Annotated(Entities(text))
    readers: list[tuple[str, str, Callable[[Reference], Iterator[Requirement]]]] = [
        (r"^DATUM\s*\(|\bDATUM\s*\('[^']*'\)", "datum", file.datum),
        (r"\b(?:DIMENSIONAL|ANGULAR)_(?:SIZE|LOCATION)\w*\s*\(", "dimension", file.dimension),
        (rf"\b(?:{_FRAMES})_TOLERANCE\s*\(", "geometrical tolerance", file.frame),
        (r"(?s)^(?:\w*SHAPE_ASPECT|ADVANCED_FACE)\s*\(.*M\d", "thread", file.thread),
    ]
    found: list[Requirement] = []
    for pattern, kind, read in readers:
        for reference in file.entities.matching(pattern):
            try:
                found += list(read(reference))
            except (*_DAMAGE, RuntimeError):
                found.append(Requirement("unread", f"{kind} of a form that is not known"))
    if file.is_damaged:
        found.append(Requirement("unread", "damaged record"))
    if "DRAUGHTING_CALLOUT" in text and all(each.kind == "thread" for each in found):
        found.append(Requirement("unread", "annotations that are only pictures"))
    return found


def _words(name: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f_]", " ", name).lower().split())[:_LONGEST_TEXT]


def _references(value: Any) -> Iterator[Reference]:
    if isinstance(value, Reference):
        yield value
    elif isinstance(value, list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _references(each)


def _of_type(entity: Entity, start: str) -> list[Any]:
    """The arguments of the first of its types that starts so, and has any."""
    return next(own for name, own in entity.items() if name.startswith(start) and own)


class _Annotated:
    def __init__(self, entities: Entities) -> None:
        self.entities = entities
        self.is_damaged = False
        self._items = self._links(r"^(?:GEOMETRIC_ITEM_SPECIFIC|ITEM_IDENTIFIED_REPRESENTATION)_USAGE\s*\(", 2, 4)
        self._members = self._links(r"^SHAPE_ASPECT_(?:DERIVING_)?RELATIONSHIP\s*\(", 2, 3)
        self._wholes = self._links(r"^SHAPE_ASPECT_RELATIONSHIP\s*\(", 3, 2)
        self._values = self._links(r"^DIMENSIONAL_CHARACTERISTIC_REPRESENTATION\s*\(", 0, 1)
        self._limits = self._links(r"^PLUS_MINUS_TOLERANCE\s*\(", 1, 0)
        self._zones = self._links(r"^TOLERANCE_ZONE\s*\(", 4, 5)

    def _links(self, pattern: str, start: int, end: int) -> dict[Reference, list[Reference]]:
        """From one argument of each such entity to another."""
        links: dict[Reference, list[Reference]] = defaultdict(list)
        for reference in self.entities.matching(pattern):
            try:
                (arguments,) = self.entities[reference].values()
                for each in _references(arguments[start]):
                    links[each] += _references(arguments[end])
            except _DAMAGE:
                self.is_damaged = True
        return dict(links)

    def _faces(self, *aspects: Reference) -> tuple[int, ...]:
        """With those of the aspects that they are made of. An edge is given only where there is no face."""
        reached = list(dict.fromkeys(aspects))
        for aspect in reached:
            own = self._members.get(aspect, [])
            with suppress(StopIteration):
                own = [*own, _of_type(self.entities[aspect], "DIMENSIONAL_SIZE")[-2]]
            reached += [each for each in own if each not in reached and "DATUM" not in self.entities[each]]
        items = list(dict.fromkeys(item for aspect in reached for item in self._items.get(aspect, ())))
        faces = [item for item in items if self.entities[item].keys() & {"ADVANCED_FACE", "FACE_SURFACE"}]
        return tuple(item.number for item in faces or items)

    def _length(self, measure: Reference) -> float:
        """In mm."""
        entity = self.entities[measure]
        value, unit = next(own[-2:] for name, own in entity.items() if "MEASURE" in name and len(own) > 1)
        (number,) = next(iter(value.values())) if isinstance(value, dict) else [value]
        kind = self.entities[unit]
        if "CONVERSION_BASED_UNIT" in kind:
            scale = self._length(kind["CONVERSION_BASED_UNIT"][-1])
        elif kind["SI_UNIT"][-1] == "METRE":
            scale = _METRES[kind["SI_UNIT"][-2]]
        else:
            raise ValueError("no length")
        if not math.isfinite(length := number * scale):
            raise ValueError("no length")
        return round(float(length), _DECIMALS)

    def datum(self, datum: Reference) -> Iterator[Requirement]:
        yield Requirement("datum", self._letter(datum), self._faces(*self._wholes.get(datum, ())))

    def _letter(self, datum: Reference) -> str:
        return _words(self.entities[datum]["DATUM"][-1]).upper()

    def thread(self, reference: Reference) -> Iterator[Requirement]:
        ((kind, arguments),) = self.entities[reference].items()
        faces = (reference.number,) if kind == "ADVANCED_FACE" else self._faces(reference)
        texts = " ".join(each for each in arguments[:2] if isinstance(each, str))
        if faces and (found := re.search(_THREAD, texts)):
            yield Requirement("thread", found[0].replace(" ", "").replace("×", "x"), faces)

    def dimension(self, dimension: Reference) -> Iterator[Requirement]:
        entity = self.entities[dimension]
        if any(name.startswith("ANGULAR") for name in entity):
            yield from [Requirement("unread", "tolerance on an angle")] if dimension in self._limits else []
            return
        is_size = any(name.startswith("DIMENSIONAL_SIZE") for name in entity)
        arguments = _of_type(entity, "DIMENSIONAL_")
        faces = self._faces(dimension) if is_size else self._faces(*arguments[2:4])
        lengths = {}
        remarks = []
        for representation in self._values.get(dimension, ()):
            for item in _of_type(self.entities[representation], "SHAPE_DIMENSION")[1]:
                own = self.entities[item]
                if "DESCRIPTIVE_REPRESENTATION_ITEM" in own:
                    remarks.append(own["DESCRIPTIVE_REPRESENTATION_ITEM"][-1])
                elif "MEASURE_REPRESENTATION_ITEM" in own:
                    name = (own.get("REPRESENTATION_ITEM") or own["MEASURE_REPRESENTATION_ITEM"])[0]
                    lengths[name.lower()] = self._length(item)
                else:
                    remarks += [_of_type(self.entities[each], "DESCRIPTIVE")[-1] for each in _references(own)]
        if found := re.search(_THREAD, " ".join(remarks)):
            yield Requirement("thread", found[0].replace(" ", "").replace("×", "x"), faces)
            return
        value, fit, limits = self._tolerance(dimension, lengths)
        if fit or limits:
            yield Requirement(
                kind="size" if is_size else "distance",
                text=_words(arguments[-1]) if is_size else "distance",
                faces=faces,
                value=value,
                fit=fit,
                limits=limits,
                modifiers=tuple(map(_words, remarks)),
            )

    def _tolerance(self, dimension: Reference, lengths: dict[str, float]) -> tuple[float, str, Limits | None]:
        """The nominal size, with its class or its deviations."""
        if "lower limit" in lengths:
            value = lengths.get("nominal value", lengths["lower limit"])
            upper, lower = (round(lengths[f"{side} limit"] - value, _DECIMALS) for side in ("upper", "lower"))
            return value, "", Limits(upper, lower)
        for tolerance in map(self.entities.__getitem__, self._limits.get(dimension, ())):
            value = lengths.get("nominal value") or next(iter(lengths.values()))
            if "LIMITS_AND_FITS" in tolerance:
                letters, _, grade, _ = tolerance["LIMITS_AND_FITS"]
                (fit,) = re.findall(r"^[a-zA-Z]{1,2}\d{1,2}$", letters + grade.upper().removeprefix("IT"))
                return value, fit, None
            lower, upper = map(self._length, tolerance["TOLERANCE_VALUE"])
            # Some programs write a lower deviation without its sign. Only where both are alike is that certain.
            if lower > upper:
                raise ValueError("its limits are crossed")
            return value, "", Limits(upper, -lower if lower == upper else lower)
        return 0.0, "", None

    def frame(self, frame: Reference) -> Iterator[Requirement]:
        entity = self.entities[frame]
        kind = next(name for name in entity if re.fullmatch(rf"(?:{_FRAMES})_TOLERANCE", name))
        _, _, zone, aspect, *rest = entity.get("GEOMETRIC_TOLERANCE") or entity[kind]
        own = {name.removeprefix("GEOMETRIC_TOLERANCE"): each for name, each in entity.items() if name != kind}
        own.pop("", None)
        systems = own.pop("_WITH_DATUM_REFERENCE", rest)
        modifiers = [_words(each) for group in own.pop("_WITH_MODIFIERS", ()) for each in group]
        if own:
            yield Requirement("unread", f"the rest of a {_words(kind)} {_words(' '.join(own))}", self._faces(aspect))
        forms = (self.entities[form]["TOLERANCE_ZONE_FORM"][0] for form in self._zones.get(frame, ()))
        yield Requirement(
            kind="frame",
            text=_words(kind.removesuffix("_TOLERANCE")),
            faces=self._faces(aspect),
            value=self._length(zone),
            datums=tuple(each for system in _references(systems) for each in self._datums(system)),
            is_round=any("cylindrical" in form or "spherical" in form for form in forms),
            modifiers=tuple(modifiers),
        )

    def _datums(self, reference: Reference) -> list[str]:
        entity = self.entities[reference]
        if "DATUM" in entity:
            return [self._letter(reference)]
        if "DATUM_SYSTEM" in entity:
            return [each for compartment in entity["DATUM_SYSTEM"][-1] for each in self._datums(compartment)]
        if "DATUM_REFERENCE" in entity:
            return self._datums(entity["DATUM_REFERENCE"][-1])
        *_, base, modifiers = _of_type(entity, "DATUM_REFERENCE_")
        letters = "-".join(each for element in _references(base) for each in self._datums(element))
        words = [_words(next(iter(each.values()))[0] if isinstance(each, dict) else each) for each in modifiers or ()]
        return [f"{letters} ({', '.join(words)})" if words else letters]
