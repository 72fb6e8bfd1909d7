"""Typed parameters. One declaration gives a key its shipped value, unit, range and comment."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field
from pydantic.fields import FieldInfo

from underframe.model.errors import InputError, blaming
from underframe.model.keys.reads import record, recording
from underframe.model.keys.roles import Declared, Role, Tries, require_role
from underframe.model.keys.units import Scale, is_bare, likely_meaning, parse_quantity
from underframe.standards import materials as catalogue
from underframe.standards.materials import Material, at_any_thickness
from underframe.standards.tables import NotInStandard, folded, nearest

FORMAT = 2  # of design files and results.json
MOST_LISTED = 1000
BLANK = "?"  # as a value, the same as leaving the key out


class Table(BaseModel):
    """A table of a design file. Its docstring is the table's comment.

    `class Arms(Table, role="choice")` gives the role of its keys that declare none. `asked` names those of its
    keys that the short form has; left out, its facts, and its requirements other than criteria. `shorthand` names the
    key that takes a value which is given in place of the whole table.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, validate_default=True, defer_build=True)

    __role__: ClassVar[Role | None] = None
    __asked__: ClassVar[tuple[str, ...] | None] = None
    __shorthand__: ClassVar[str] = ""

    def __init_subclass__(
        cls, *, role: Role | None = None, asked: Sequence[str] | None = None, shorthand: str = "", **others: Any
    ) -> None:
        super().__init_subclass__(**others)
        require_role(role)
        if role is not None:
            cls.__role__ = role
        if asked is not None:
            cls.__asked__ = tuple(asked)
        if shorthand:
            cls.__shorthand__ = shorthand

    @classmethod
    def __pydantic_init_subclass__(cls, **_: Any) -> None:
        keys = [field.alias or name for name, field in cls.model_fields.items()]
        if unknown := [name for name in cls.__asked__ or () if name not in keys]:
            raise ValueError(f"asked names {', '.join(unknown)}, but the keys of {cls.__name__} are {', '.join(keys)}.")

    @classmethod
    def _in_full(cls, given: Any) -> Any:
        """A shorthand as the table that it stands for."""
        is_shorthand = cls.__shorthand__ and not isinstance(given, dict | Table)
        return {cls.__shorthand__: given} if is_shorthand else given

    def _keys_not_assumed(self) -> Collection[str]:
        """Those of its keys that a file which it names stands in for, or that its other keys make needless."""
        return ()

    if not TYPE_CHECKING:  # or mypy would take any name for a key

        def __getattribute__(self, name):
            record(self, name)
            return object.__getattribute__(self, name)


def _key(default: object, about: str, parse: Callable[[Any], Any], declared: Declared, **extra: Any) -> Any:
    field: Any = Field(default, description=about, json_schema_extra=extra)
    field.metadata.append(declared)
    field.metadata.append(BeforeValidator(lambda given: None if given is None and default is None else parse(given)))
    return field


def _in_range(given: object, unit: str, scale: Scale) -> float:
    value = parse_quantity(given, unit, scale)
    if not scale.holds(value):
        cause = f"must be from {scale.low:.15g} to {scale.high:.15g} {unit}".strip()
        meant = likely_meaning(value, unit, scale) if is_bare(given) else None
        raise ValueError(f"{cause}. {meant}" if meant else cause)
    return value


def is_left_out(value: object) -> bool:
    """What an optional key holds when it is not given."""
    return value is None or (isinstance(value, str | tuple | list) and not value)


def size_of(value: object) -> float:
    """Of a number, or of the largest in a list. All else has none."""
    if isinstance(value, list | tuple):
        return max(map(size_of, value), default=0.0)
    return abs(value) if isinstance(value, int | float) else 0.0


def scale_of(key: FieldInfo) -> Scale:
    extra: Any = key.json_schema_extra or {}
    return Scale(extra.get("low", -math.inf), extra.get("high", math.inf), size_of(key.default))


def number(
    default: float | None,
    unit: str,
    low: float,
    high: float,
    about: str,
    *,
    role: Role | None = None,
    tries: Tries | None = None,
) -> Any:
    """A key that takes a number of `unit`, or text with a unit of its own. A default of None makes it optional.

    `role` is "fact", "requirement" or "choice". `tries` gives the values that `size` tries for a choice.
    """
    parse = partial(_in_range, unit=unit, scale=Scale(low, high, size_of(default)))
    return _key(default, about, parse, Declared(role, tries), unit=unit, low=low, high=high)


def criterion(
    default: float | None,
    unit: str,
    low: float,
    high: float,
    about: str,
    *,
    role: Literal["fact", "requirement"] = "requirement",
) -> Any:
    """A `number` that decides what passes: a safety factor, an allowable or a limit. A changed one is the user's.

    A bought part's rating, or a limit of the shop's machines, has the role "fact".
    """
    if role not in ("fact", "requirement"):
        raise ValueError(f"a criterion's role is fact or requirement, not {role!r}: `size` must not move a limit.")
    field = number(default, unit, low, high, about, role=role)
    field.json_schema_extra["criterion"] = True
    return field


def count(
    default: int, low: int, high: int, about: str, *, role: Role | None = None, tries: Tries | None = None
) -> Any:
    """A key that takes a whole number."""
    return _whole_number(default, low, high, about, Declared(role, tries))


def optional_count(low: int, high: int, about: str, *, role: Role | None = None, tries: Tries | None = None) -> Any:
    """A key that takes a whole number, or is left out."""
    return _whole_number(None, low, high, about, Declared(role, tries))


def _whole_number(default: int | None, low: int, high: int, about: str, declared: Declared) -> Any:
    def whole(given: object) -> int:
        value = _in_range(given, "", Scale(low, high, size_of(default)))
        if not value.is_integer():
            raise ValueError("must be a whole number")
        return int(value)

    return _key(default, about, whole, declared, unit="", low=low, high=high)


def choice(
    default: str | None, options: Sequence[str], about: str, *, role: Role | None = None, tries: Tries | None = None
) -> Any:
    """A key that takes one of `options`, whatever its case, spaces and accents. A default of None makes it optional."""

    def chosen(given: object) -> str:
        for option in options:
            if folded(str(given)) == folded(option):
                return option
        raise ValueError(f"must be one of {', '.join(options)}")

    return _key(default, about, chosen, Declared(role, tries), options=list(options))


def switch(default: bool | None, about: str, *, role: Role | None = None, tries: Tries | None = None) -> Any:
    """A key that takes true or false. A default of None makes it optional."""
    return _key(default, about, lambda given: given, Declared(role, tries))


def _as_text(given: object) -> str:
    if isinstance(given, bool) or not isinstance(given, str | int | float):
        raise ValueError("must be text in quotes")
    return str(given).strip()


def text(default: str, about: str, *, role: Role | None = None, tries: Tries | None = None) -> Any:
    """A key that takes any text."""
    return _key(default, about, _as_text, Declared(role, tries))


def file_path(about: str, *, role: Role | None = None) -> Any:
    """A key that names a file, or none. By the time a design sees it, the path is absolute and the file exists."""
    return _key("", f"{about}; relative to this file", _as_text, Declared(role, tries=()), file=True)


def numbers(
    default: Sequence[float],
    unit: str,
    low: float,
    high: float,
    about: str,
    length: int = 0,
    *,
    role: Role | None = None,
    tries: Tries | None = None,
) -> Any:
    """A key that takes a list of numbers, or one alone. With a `length`, exactly that many."""

    def parse(given: object) -> tuple[float, ...]:
        listed = given if isinstance(given, list | tuple) else [given]
        if length and len(listed) != length:
            raise ValueError(f"must be {length} numbers in brackets")
        if len(listed) > MOST_LISTED:
            raise ValueError(f"must have at most {MOST_LISTED} numbers")
        return tuple(_in_range(each, unit, Scale(low, high, size_of(default))) for each in listed)

    return _key(tuple(default), about, parse, Declared(role, tries), unit=unit)


def number_rows(unit: str, columns: Mapping[str, tuple[float, float]], about: str) -> Any:
    """A key that takes a list of rows of numbers, or none. `columns` has each number's name and range."""

    def row(given: object, position: int) -> tuple[float, ...]:
        if not isinstance(given, list | tuple) or len(given) != len(columns):
            raise ValueError(f"must be a list of lists, each [{', '.join(columns)}]")
        values = []
        for each, (name, (low, high)) in zip(given, columns.items(), strict=True):
            try:
                values.append(_in_range(each, unit, Scale(low, high)))
            except ValueError as error:
                raise ValueError(f'has a fault in entry {position}: "{name}" {error}') from None
        return tuple(values)

    def parse(given: object) -> tuple[tuple[float, ...], ...]:
        listed = given if isinstance(given, list | tuple) else [given]
        if len(listed) > MOST_LISTED:
            raise ValueError(f"must have at most {MOST_LISTED} entries")
        return tuple(row(each, position) for position, each in enumerate(listed, 1))

    return _key((), about, parse, Declared(tries=()), unit=unit)


def triple(
    unit: str,
    most: float,
    about: str,
    default: Sequence[float] | None = (0, 0, 0),
    *,
    role: Role | None = None,
    tries: Tries | None = None,
) -> Any:
    """A key that takes [x, y, z], each within ±`most`. A default of None makes it optional."""

    def parse(given: object) -> tuple[float, ...]:
        if not isinstance(given, list | tuple) or len(given) != 3:
            raise ValueError("must be three numbers, such as [0, 150, -20]")
        return tuple(_in_range(each, unit, Scale(-most, most, size_of(default))) for each in given)

    return _key(default and tuple(default), about, parse, Declared(role, tries), unit=unit)


def names(about: str, *, role: Role | None = None) -> Any:
    """A key that takes a list of names, or one alone."""

    def parse(given: object) -> tuple[str, ...]:
        listed = given if isinstance(given, list | tuple) else [given]
        return tuple(map(_as_text, listed))

    return _key((), about, parse, Declared(role, tries=()))


def material_name(
    default: str, about: str = "material", *, role: Role | None = None, tries: Tries | None = None
) -> Any:
    """A key that names a material, to be looked up with `Parameters.material`."""

    def parse(given: object) -> str:
        # Unquoted, the material number 1.0570 arrives as the float 1.057.
        return f"{given:.4f}" if isinstance(given, float) else _as_text(given)

    return _key(default, about, parse, Declared(role, tries), material=True)


class MaterialValues(Table, role="fact"):
    """Values from a mill certificate, which replace the tabulated ones. A new material needs all five."""

    yield_: Annotated[float | None, Field(alias="yield")] = number(None, "MPa", 1, 5000, "yield or proof strength")
    tensile: float | None = number(None, "MPa", 1, 5000, "tensile strength")
    elastic_modulus: float | None = number(None, "MPa", 500, 1e6, "Young's modulus")
    shear_modulus: float | None = number(None, "MPa", 200, 5e5, "shear modulus")
    density: float | None = number(None, "kg/m³", 100, 25000, "density")


class Parameters(Table):
    """The whole of a design file. A design adds its own tables."""

    materials: dict[str, MaterialValues] = Field(default_factory=dict)

    def _completed(self, given: frozenset[str], format: int) -> dict[str, Any]:
        """Under dotted keys, the values that suit the `given` keys better than the shipped ones do."""
        return {}

    def _stated_in_files(self, given: frozenset[str]) -> dict[str, Any]:
        """Under dotted keys, what the files that it names say of keys that are not `given`. Those count as given."""
        return {}

    def _point_in_use(self, key: str) -> tuple[float, float, float] | None:
        """Where a file stands in for the point of that dotted key."""
        return None

    @classmethod
    def _passes_over(cls, path: tuple[str, ...]) -> bool:
        """Whether a key or table that it does not have is a kindred design's, whose files it takes as they are."""
        return False

    def value(self, key: str) -> Any:
        """The value of a dotted key."""
        found: Any = self
        for name in key.split("."):
            found = getattr(found, name)
        return found

    def blaming(self, key: str, *others: str) -> AbstractContextManager[None]:
        """Names `key` in any refusal from the block, and those of the `others` that are not as shipped."""
        with recording(None):  # to be blamed is no effect
            shipped = type(self)()
            return blaming(key, *(other for other in others if self.value(other) != shipped.value(other)))

    def material(self, key: str) -> Material:
        """The material that a dotted key names, with this file's values in place of the tabulated ones."""
        own = self.own_materials()
        with blaming(key):
            return catalogue.material_among(own, self.value(key))

    def own_materials(self) -> dict[str, Material]:
        """Each [materials.NAME] table as a material, under its folded name."""
        own: dict[str, Material] = {}
        for name, values in self.materials.items():
            material = _with_values(name, values)
            if own.setdefault(folded(material.name), material) is not material:
                raise InputError(f"materials.{name}: another table already gives values for {material.name}.")
        return own


# A format 1 file may define one of these in full, as a material of its own. It stays that.
_TABULATED_LATER = ("S355MC", "S500MC", "S700MC", "1.4301", "5083-H111")


def _with_values(name: str, values: MaterialValues) -> Material:
    own = Material(name=name, family="other", yields=(), tensiles=(), elastic_modulus=0, shear_modulus=0, density=0)
    try:
        base = catalogue.tabulated(name)
    except NotInStandard:
        if missing := [key for key, value in values.model_dump(by_alias=True).items() if value is None]:
            guess = nearest(name, (each.name for each in catalogue.catalogue()))
            remedy = f' Or did you mean "{guess}"?' if guess else ""
            message = f"materials.{name} is a new material, so it also needs {', '.join(missing)}.{remedy}"
            raise InputError(message) from None
        base = own
    if base.name in _TABULATED_LATER and None not in values.model_dump().values():
        base = own
    material = replace(
        base,
        yields=at_any_thickness(values.yield_) if values.yield_ else base.yields,
        tensiles=at_any_thickness(values.tensile) if values.tensile else base.tensiles,
        elastic_modulus=values.elastic_modulus or base.elastic_modulus,
        shear_modulus=values.shear_modulus or base.shear_modulus,
        density=values.density or base.density,
    )
    if (proof := material.yields[0][1]) > (tensile := material.tensiles[0][1]):
        raise InputError(
            f"materials.{name}: a yield of {proof:g} MPa is above the tensile strength of {tensile:g} MPa. "
            "Give both yield and tensile from the certificate."
        )
    return material
