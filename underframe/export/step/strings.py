"""Any text as a string of a STEP file."""

import re

_NOT_ASCII = re.compile(r"([\U00010000-\U0010ffff]+)|[^ -~\U00010000-\U0010ffff]+")


def step_string(text: str) -> bytes:
    """As ISO 10303-21 wants it between quotes."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return _NOT_ASCII.sub(_in_hex, plain).encode("ascii")


def _in_hex(run: re.Match[str]) -> str:
    """X2 is for the basic plane alone: it knows no surrogate pairs."""
    directive, encoding = ("X4", "utf-32-be") if run[1] else ("X2", "utf-16-be")
    return f"\\{directive}\\{run[0].encode(encoding).hex().upper()}\\X0\\"
