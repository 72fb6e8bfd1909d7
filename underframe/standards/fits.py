"""ISO 286 limits and fits."""

import math
import re
from dataclasses import dataclass

from underframe.standards.tables import NotInStandard, rows

_CLEARANCE_LETTERS = "acdefgh"
_BORE_STOCK = ((30, 1.0), (math.inf, 2.0))  # up to each diameter, what is left on it, in mm


@dataclass(frozen=True)
class Limits:
    """Deviations from the nominal size, in mm."""

    upper: float
    lower: float


def limits(size: float, fit: str) -> Limits:
    """Deviations of a hole ("H7") or a shaft ("g6") of this nominal size."""
    table = rows("fits")
    row = next((row for row in table if 0 < size <= float(row["up_to"])), None)
    if row is None:
        raise NotInStandard(f"ISO 286 fits are tabulated up to {table[-1]['up_to']} mm, not for {size:g} mm.")
    match = re.fullmatch(r"([a-z]|js|[A-Z]|JS)(\d+)", fit)
    letter, grade = (match[1].lower(), int(match[2])) if match else ("", 0)
    if fit in ("j5", "j6"):
        least = int(row["j"])
        return Limits((least + int(row[f"IT{grade}"])) / 1000, least / 1000)
    if letter == "j" or letter not in (*row, "js") or not 5 <= grade <= 13:
        raise NotInStandard(f'"{fit}" is not a known fit. Use a, c to h, js, k, m, n, p, r or s, with grade 5 to 13.')
    upper, lower = (_hole if fit[0].isupper() else _shaft)(row, letter, grade)
    return Limits(upper / 1000, lower / 1000)


def rough_bore(diameter: float) -> float:
    """What a hole is first made to, so that a reamer or a boring bar cleans up all round. In mm."""
    stock = next(stock for up_to, stock in _BORE_STOCK if diameter <= up_to)
    return round(diameter - min(stock, diameter / 4), 2)


def least_play(size: float, hole: str, shaft: str) -> float:
    """Smallest diametral clearance of the fit; negative for interference."""
    return limits(size, hole).lower - limits(size, shaft).upper


def _shaft(row: dict[str, str], letter: str, grade: int) -> tuple[float, float]:
    tolerance = int(row[f"IT{grade}"])
    if letter == "js":
        return tolerance / 2, -tolerance / 2
    deviation = 0 if letter == "k" and grade > 7 else int(row[letter])
    return (deviation, deviation - tolerance) if letter in _CLEARANCE_LETTERS else (deviation + tolerance, deviation)


def _hole(row: dict[str, str], letter: str, grade: int) -> tuple[float, float]:
    if letter == "js" or letter in _CLEARANCE_LETTERS:
        upper, lower = _shaft(row, letter, grade)
        return -lower, -upper
    tolerance = int(row[f"IT{grade}"])
    upper = -int(row[letter])
    if float(row["up_to"]) > 3:
        if grade <= (8 if letter in "kmn" else 7):
            upper += tolerance - int(row[f"IT{grade - 1}"])  # the standard's Δ
        elif letter in "kn":
            upper = 0
    return upper, upper - tolerance
