"""A column's name and unit, in the spellings of loggers, test rigs and spreadsheets."""

import re
import unicodedata
from functools import cache

from underframe.model.keys.units import parse_quantity

_MEANINGS = {
    "rpm": "rpm 1/min min-1 min^-1 /min r/min rev/min u/min ot/min ot./min tr/min",
    "revolution/s": "rps rev/s",
    "N*m": "nm n.m n·m n-m n*m",
    "daN*m": "danm dan·m dan.m",
    "kN*m": "knm kn·m kn.m",
    "lbf*ft": "lb-ft lbft lb.ft lb·ft lbf·ft lbf.ft lbf-ft lbfft ft-lb ftlb ft·lb ft-lbs ft-lbf ft·lbf",
    "kgf*m": "kgm kg·m kg-m kg.m kgf·m kgfm kpm",
    "metric_horsepower": "ps cv",
    "hp": "hp bhp",
    "km/hour": "km/h км/ч kph kmh kmph km/hr km/hod km.h-1",
    "knot": "knot knots kts",
    "deg/s": "°/s deg/sec dps",
    "m/s^2": "m/s2 m/s^2 m/s/s m.s-2 m·s-2",
    "s": "s sec secs seconds",
    "deg": "deg ° degrees",
    "in": 'in inch inches "',
}
_PLAIN = "mm cm m km ft ms min N daN kN kg kgf lb lbs lbf W kW Pa kPa MPa bar mbar psi mph m/s ft/s rad rad/s deg/s Hz"
_SPELLINGS = {spelling: unit for unit, spellings in _MEANINGS.items() for spelling in spellings.split()} | {
    unit.lower(): unit for unit in _PLAIN.split()
}
_ALSO = {"g": "standard_gravity", "kg": "kgf", "lb": "lbf", "lbs": "lbf"}
"""Accelerations are logged in g, and loads are weighed."""
_OTHERS = {"%", "°c", "°f", "v", "#", "-"}
_LONGEST = 300  # letters. The search for a unit takes time as their square
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")  # as Chinese and Japanese keyboards type them
_BRACKETED = re.compile(r"(.*?)\s*([\[({])([^\[\](){}]*)[\])}]\s*")
_TRAILING = re.compile(r"(.+?)(?: in |\s*,\s*|\s*/\s*|[ _])(\S+)")


def plain_name(name: str) -> str:
    """Without case, accents, spaces and punctuation, for comparing."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()


def is_unit(text: str) -> bool:
    spelling = _spelling(text.strip("[](){}"))
    return spelling in _SPELLINGS or spelling in _ALSO or spelling in _OTHERS


def name_and_unit(heading: str) -> tuple[str, str]:
    """Of "Torque [Nm]", "Torque (Nm)", "Torque, Nm", "Torque / Nm" or "torque_Nm". Without a unit it is ""."""
    heading = heading.translate(_WIDE_BRACKETS).strip().lstrip("#").strip()
    if len(heading) > _LONGEST:
        return heading, ""
    if (match := _BRACKETED.fullmatch(heading)) and (match[2] == "[" or is_unit(match[3])):
        return match[1] or match[3].strip(), match[3].strip()
    if is_unit(heading) and len(heading) > 1:
        return heading, heading
    for start in range(1, len(heading)):
        if (match := _TRAILING.fullmatch(heading, start - 1)) and is_unit(match[2]):
            return heading[: match.end(1)], match[2]
    return heading, ""


@cache
def conversion(written: str, unit: str) -> tuple[float, float] | None:
    """The factor and offset from a `written` unit to `unit`; None if it is unknown, or of another quantity."""
    spelling = _spelling(written)
    meanings = [_SPELLINGS.get(spelling, written), *([_ALSO[spelling]] if spelling in _ALSO else [])]
    if written == unit or meanings[0] == _SPELLINGS.get(_spelling(unit), unit):
        return 1.0, 0.0
    for meaning in meanings:
        try:
            zero, one = (parse_quantity(f"{number} {meaning}", unit) for number in (0, 1))
        except ValueError:
            continue
        return one - zero, zero
    return None


def _spelling(unit: str) -> str:
    return unicodedata.normalize("NFKC", unit).replace("−", "-").replace("⋅", "·").replace(" ", "").lower()
