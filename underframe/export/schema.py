"""A design's keys as a JSON Schema (draft 7), with which editors complete and check its design files."""

import json
import re
from typing import Any, get_args, get_origin

from underframe.model.design import AnyDesign
from underframe.model.keys.listing import role_of
from underframe.model.keys.parameters import BLANK, FORMAT, Table
from underframe.standards.materials import catalogue

_WITH_A_UNIT = {"type": "string", "pattern": r"^\s*[Øø⌀]?\s*[-+−]?[.,]?\d"}
_NUMERAL = re.compile(r"\d+(\.\d+)?")


def schema_text(design: AnyDesign) -> str:
    tables = _table(design.parameters, design.parameters())
    heading = {
        "format": {"enum": list(range(1, FORMAT + 1)), "description": "The version of the file format."},
        "design": {"const": design.name, "description": design.title},
    }
    schema = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": design.title,
        **tables,
        "properties": {**heading, **tables["properties"]},
        "required": ["design"],
    }
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"


def _table(kind: type[Table], shipped: Table | None) -> dict[str, Any]:
    """A variant of a design ships other values than its tables' classes do."""
    keys = {
        field.alias or name: _key(kind, name, getattr(shipped, name) if shipped else field.default)
        for name, field in kind.model_fields.items()
    }
    about = {"description": " ".join(kind.__doc__.split())} if kind.__doc__ else {}
    table = {"type": "object", **about, "properties": keys, "additionalProperties": False}
    if short := keys.get(kind.__shorthand__):
        either = [{"type": "object"}, *short["anyOf"]]
        return {**table, "type": ["object", "array", "string"], "x-role": short["x-role"], "anyOf": either}
    return table


def _key(table: type[Table], name: str, shipped: Any) -> dict[str, Any]:
    field = table.model_fields[name]
    if isinstance(shipped, Table):
        return _table(type(shipped), shipped)
    kinds = (field.annotation, *get_args(field.annotation))
    if inner := next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Table)), None):
        own = _table(inner, None)
        if name == "materials":  # TOML reads [materials.1.7102] as a table inside a table
            own["patternProperties"] = {r"^\d+$": dict(own)}
        return {"type": "object", "additionalProperties": own} if get_origin(field.annotation) is dict else own
    extra: Any = field.json_schema_extra or {}
    about = {"description": "; ".join(filter(None, (extra.get("unit"), field.description)))}
    default = {"default": shipped} if isinstance(shipped, bool | int | float | str | tuple) else {}
    return {**about, **default, "x-role": role_of(table, field), **_or_blank(_values(name, field.annotation, extra))}


def _or_blank(values: dict[str, Any]) -> dict[str, Any]:
    if "enum" in values:
        return {"enum": [*values["enum"], BLANK]}
    if not values or "string" in values.get("type", ()):
        return values
    return {"anyOf": [*values.get("anyOf", [values]), {"const": BLANK}]}


def _values(name: str, annotation: Any, extra: dict[str, Any]) -> dict[str, Any]:
    kinds = (annotation, *get_args(annotation))
    if "options" in extra:  # a grade such as 8.8 may go without its quotes
        return {"enum": [*extra["options"], *(float(each) for each in extra["options"] if _NUMERAL.fullmatch(each))]}
    if listed := next((kind for kind in kinds if get_origin(kind) is tuple), None):
        items = get_args(listed)
        each = _values("", items[0], {})
        if items[-1] is not Ellipsis:
            return {"type": "array", "items": each, "minItems": len(items), "maxItems": len(items)}
        return {"anyOf": [{"type": "array", "items": each}, each]}
    if bool in kinds:
        return {"type": "boolean"}
    if int in kinds or float in kinds:
        ends = {word: extra[end] for word, end in (("minimum", "low"), ("maximum", "high")) if end in extra}
        return {"anyOf": [{"type": "number" if float in kinds else "integer", **ends}, _WITH_A_UNIT]}
    known = {"examples": [each.name for each in catalogue()]} if name.endswith("material") else {}
    return {"type": ["string", "number"], **known} if str in kinds else {}
