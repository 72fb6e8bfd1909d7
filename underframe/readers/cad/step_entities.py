"""The entities of a STEP file's text (ISO 10303-21), each parsed only when it is asked for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

_STRING = r"'(?:[^']|'')*+'"
_RECORD = re.compile(rf"/\*.*?\*/|#(\d+)\s*=\s*((?:[^;'/]++|{_STRING}|/\*.*?\*/|/)*+);|{_STRING}", re.DOTALL)
_TOKEN = re.compile(rf"/\*.*?\*/|{_STRING}|[(),]|[^\s(),'/]+", re.DOTALL)
_UNICODE = re.compile(r"\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})")

Entity = dict[str, list[Any]]
"""The arguments of each of its types. A simple entity has one type, and a typed value is an entity too."""


@dataclass(frozen=True)
class Reference:
    number: int


class Entities:
    def __init__(self, text: str) -> None:
        self._texts = {int(found[1]): found[2] for found in _RECORD.finditer(text) if found[1]}
        self._parsed: dict[int, Entity] = {}

    def __getitem__(self, reference: Reference) -> Entity:
        """Raises a LookupError or a ValueError where the file is damaged."""
        if reference.number not in self._parsed:
            tokens = (each for each in _TOKEN.findall(self._texts[reference.number]) if not each.startswith("/*"))
            (value,) = _values(tokens)
            types = value if isinstance(value, list) else [value]
            self._parsed[reference.number] = {name: own for each in types for name, own in each.items()}
        return self._parsed[reference.number]

    def matching(self, pattern: str) -> list[Reference]:
        search = re.compile(pattern).search
        return [Reference(number) for number, text in self._texts.items() if search(text)]


def _values(tokens: Iterator[str]) -> list[Any]:
    """Up to the bracket that closes them."""
    values: list[Any] = []
    name = ""
    for token in tokens:
        if token == ")":
            break
        if token == "(":
            values.append({name: _values(tokens)} if name else _values(tokens))
        elif token != "," and not token[0].isalpha():
            values.append(_value(token))
        name = token if token[0].isalpha() else ""
    return values


def _value(token: str) -> Any:
    if token[0] == "'":
        text = re.sub(r"[\r\n]", "", token[1:-1]).replace("''", "'")
        return _UNICODE.sub(
            lambda found: bytes.fromhex(found[1] or f"00{found[2]}").decode("utf-16-be", "replace"), text
        )
    if token[0] == "#":
        return Reference(int(token[1:]))
    if token in ("$", "*"):
        return None
    return token.strip(".") if token[0] == "." and token[-1] == "." else float(token)
