"""Every key of a design, with its role."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, get_args

from pydantic.fields import FieldInfo

from underframe.model.keys.parameters import Table
from underframe.model.keys.roles import Declared, Role, Tries


@dataclass(frozen=True, eq=False)
class DeclaredKey:
    path: tuple[str, ...]  # as a design file spells it
    table: type[Table]
    field: FieldInfo

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @property
    def role(self) -> Role:
        return role_of(self.table, self.field)

    @property
    def tries(self) -> Tries | None:
        return _declared(self.field).tries

    def tries_for(self, parameters: Table) -> str | Sequence[Any] | None:
        """With a function's answer in its place."""
        return self.tries(parameters) if callable(self.tries) else self.tries

    @property
    def may_be_varied(self) -> bool:
        """By `size`, of its own accord."""
        return self.role == "choice" and (self.tries is None or bool(self.tries))

    @property
    def unit(self) -> str:
        extra: Any = self.field.json_schema_extra or {}
        return str(extra.get("unit", ""))

    @property
    def attribute(self) -> str:
        """Its name in Python."""
        return _attribute(self.table, self.path[-1])

    def table_in(self, parameters: Table) -> Table:
        table = parameters
        for name in self.path[:-1]:
            table = getattr(table, _attribute(type(table), name))
        return table

    def value_in(self, parameters: Table) -> Any:
        return getattr(self.table_in(parameters), self.attribute)

    @property
    def is_asked(self) -> bool:
        """On the short form."""
        if self.table.__asked__ is not None:
            return self.path[-1] in self.table.__asked__
        extra: Any = self.field.json_schema_extra or {}
        return self.role != "choice" and "criterion" not in extra


def _attribute(table: type[Table], spelt: str) -> str:
    return next(name for name, field in table.model_fields.items() if (field.alias or name) == spelt)


def _declared(field: FieldInfo) -> Declared:
    return next((each for each in field.metadata if isinstance(each, Declared)), Declared())


def role_of(table: type[Table], field: FieldInfo) -> Role:
    """Values worth trying make a choice. A key that says nothing is a fact, so that nothing changes it unasked."""
    own = _declared(field)
    if own.role:
        return own.role
    return "choice" if own.tries else table.__role__ or "fact"


def declared_keys(kind: type[Table]) -> tuple[DeclaredKey, ...]:
    """In the file's order. Those of tables that the user names, such as materials and obstacles, are left out."""
    return tuple(_keys_under(kind, ()))


def own_keys(table: type[Table], path: tuple[str, ...]) -> list[DeclaredKey]:
    """Those of the one table at `path`, without the tables inside it."""
    return [key for key in _keys_under(table, path) if key.path[:-1] == path]


def has_choices(kind: type[Table]) -> bool:
    """Whether `size` has anything to vary of its own accord."""
    return any(key.may_be_varied for key in declared_keys(kind))


def _keys_under(kind: type[Table], path: tuple[str, ...]) -> Iterator[DeclaredKey]:
    for name, field in kind.model_fields.items():
        own_path = (*path, field.alias or name)
        inner: Any = field.annotation
        if is_table(inner):
            yield from _keys_under(inner, own_path)
        elif not any(map(is_table, get_args(inner))):
            yield DeclaredKey(own_path, kind, field)


def is_table(annotation: object) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Table)
