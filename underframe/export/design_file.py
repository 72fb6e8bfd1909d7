"""Parameters as a commented design file: with every key, or as a short form to fill in."""

import json
import re
from collections.abc import Collection, Iterator, Sequence
from statistics import mode
from typing import Any

from underframe.model.keys.listing import DeclaredKey, own_keys
from underframe.model.keys.parameters import BLANK, FORMAT, MaterialValues, Parameters, Table, is_left_out
from underframe.model.keys.roles import Role

_COMMENT_COLUMN = 32
_UNITS = 'Sizes may carry a unit: 35, "35 mm", "1.375 in".'
_OWN_CODE = "The design is in a Python file, which the commands must be given: --code FILE.py"
_WHOLE_FILE = (
    f"A key left out takes its shipped value. {_UNITS}",
    "Keys are facts, requirements or choices, as each table says. `underframe size` changes only choices.",
)
_UNKNOWN_FACTS = f'Every value here counts as given. For a fact that you do not know, write "{BLANK}".'
_ASSUMED_FACTS = "Facts marked ASSUMED were not given. In a build of this file they count as given: check them first."
_FORM = (
    f'Put your own value in place of each "{BLANK}". {_UNITS}',
    f'A "{BLANK}" that you leave is not given. The example stands in for it, unless its comment says otherwise.',
    "An optional key has no example, and stays empty. Every result lists the facts that were not given, as assumed.",
)
_THEN_RUN = "Then run:"

Path = tuple[str, ...]


def design_file_text(
    design: str, title: str, parameters: Parameters, own_code: bool = False, assumed: Collection[str] = ()
) -> str:
    """`own_code` says that the design is in a user's Python file. `assumed` holds the dotted keys to mark."""
    remarks = [*[_OWN_CODE] * own_code, *_WHOLE_FILE, _ASSUMED_FACTS if assumed else _UNKNOWN_FACTS]
    lines = _heading(design, title, remarks)
    for path, table in _tables(parameters):
        lines += _whole_table(path, table, assumed)
    if not parameters.materials:
        example = _whole_table(("materials", "S355"), MaterialValues.model_validate({"yield": 327}), ())
        lines += [line if line.startswith("#") or not line else f"# {line}" for line in example]
    return "\n".join(lines) + "\n"


def short_form_text(design: str, title: str, shipped: Parameters, next_command: str) -> str:
    """The asked keys, all blank, so that none of the examples is ever taken for the user's own."""
    lines = _heading(design, f"{title}: the short form", [*_FORM, f"{_THEN_RUN} {next_command}"])
    for path, table in _tables(shipped, named=False):
        asked = [key for key in own_keys(type(table), path) if key.is_asked]
        if not asked:
            continue
        usual = _usual_role(asked)
        values = table.model_dump(mode="json", by_alias=True)
        lines += _table_heading(path, table, usual)
        for key in asked:
            name = key.path[-1]
            lines.append(_line(f"{name} = {_toml(BLANK)}", *_about(key, usual), _example(values[name])))
    return "\n".join(lines) + "\n"


def command_in_form(text: str) -> str:
    """The one that a short form tells its user to run next."""
    return text.partition(f"\n# {_THEN_RUN} ")[2].partition("\n")[0]


def _toml(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_toml, value))}]"
    # JSON's strings, numbers and booleans are TOML's too, but for the one control character that JSON leaves bare.
    text = json.dumps(int(value) if isinstance(value, float) and value.is_integer() else value, ensure_ascii=False)
    return text.replace("\x7f", "\\u007f")


def _heading(design: str, title: str, remarks: Sequence[str]) -> list[str]:
    return [*map(_comment, (title, *remarks)), f"format = {FORMAT}", f"design = {_toml(design)}"]


def _comment(text: str) -> str:
    """A line break in a user's text would end the comment."""
    return f"# {' '.join(text.split())}"


def _tables(parameters: Parameters, named: bool = True) -> Iterator[tuple[Path, Table]]:
    """The design's own come before those that every design inherits. `named` takes those that the user names too."""
    yield (), parameters
    own = vars(type(parameters)).get("__annotations__", {})
    for name in sorted(type(parameters).model_fields, key=lambda name: (name not in own, name == "materials")):
        value = getattr(parameters, name)
        if isinstance(value, Table):
            yield from _with_inner_tables((name,), value)
        elif isinstance(value, dict) and named:
            for key, table in value.items():
                yield from _with_inner_tables((name, key), table)


def _with_inner_tables(path: Path, table: Table) -> Iterator[tuple[Path, Table]]:
    yield path, table
    for name, inner in table:
        if isinstance(inner, Table):
            yield from _with_inner_tables((*path, name), inner)


def _whole_table(path: Path, table: Table, assumed: Collection[str]) -> list[str]:
    values = table.model_dump(mode="json", by_alias=True)
    keys = [key for key in own_keys(type(table), path) if not isinstance(values[key.path[-1]], dict)]
    usual = _usual_role(keys)
    lines = _table_heading(path, table, usual)
    for key in keys:
        name = key.path[-1]
        setting = f"# {name} =" if values[name] is None else f"{name} = {_toml(values[name])}"
        is_assumed = key.name in assumed and not is_left_out(values[name])
        remarks = ("ASSUMED", *_about(key, "fact")) if is_assumed else _about(key, usual)
        lines.append(_line(setting, *remarks))
    return lines


def _usual_role(keys: Sequence[DeclaredKey]) -> Role | None:
    """None for the keys above the first table, which have no heading to say it."""
    return mode(key.role for key in keys) if keys and len(keys[0].path) > 1 else None


def _table_heading(path: Path, table: Table, role: Role | None) -> list[str]:
    """`role` is that of most of its keys, which then need no mark of their own."""
    if not path:
        return []
    about = f"{f'{role.capitalize()}s. ' if role else ''}{type(table).__doc__ or ''}"
    names = (name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _toml(name) for name in path)
    return ["", *(_comment(line) for line in about.splitlines() if line.strip()), f"[{'.'.join(names)}]"]


def _about(key: DeclaredKey, usual: Role | None) -> tuple[str, ...]:
    extra: Any = key.field.json_schema_extra or {}
    options = f"one of {', '.join(map(str, extra['options']))}" if "options" in extra else ""
    return ("" if key.role == usual else key.role, key.unit, key.field.description or "", options)


def _example(shipped: object) -> str:
    return "optional" if is_left_out(shipped) else f"example: {_toml(shipped)}"


def _line(setting: str, *remarks: str) -> str:
    comment = "; ".join(filter(None, remarks))
    return f"{setting:<{_COMMENT_COLUMN - 1}} {_comment(comment)}" if comment else setting
