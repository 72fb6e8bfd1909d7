"""Units as people spell them, in the words that pint knows."""

import re
import unicodedata

# In any letter case: nobody here means megametres or millipascals.
_ANY_CASE = "mm cm km m in ft N daN kN lbf lb kgf Pa kPa MPa GPa bar psi ksi kg t deg rad rpm h min mph kW hp"
_WORDS = {word.casefold(): word for word in _ANY_CASE.split()} | {
    "nm": "N*m",
    "nmm": "N*mm",
    "knm": "kN*m",
    "danm": "daN*m",
    "kp": "kgf",
    "kpm": "kgf*m",
    "lbs": "lb",
    "ps": "metric_horsepower",
    "kph": "km/h",
    "kmh": "km/h",
    "hod": "h",
    "kgk": "kg/K",  # only ever under the line, in J/kgK
}
_SIGNS = {"°C": "degC", "°F": "degF", "°": "deg", '"': "in", "''": "in", "·": "*", "⋅": "*", "**": "^", "−": "-"}
_WORD = re.compile(r"[^\W\d]+")
_JOINED = re.compile(r"(?<=[A-Za-z])[.-](?=[A-Za-z])")  # N.m and lb-ft
_BRACKETED = re.compile(r"/\((\w+)[ *](\w+)\)")
_PER_MINUTE = re.compile(r"(1|u|r|ot|obr|rev|tr)?\.? ?/ ?min|min\^?-1", re.IGNORECASE)
_PER_SECOND = re.compile(r"(1|u|r|ot|rev)?\.? ?/ ?s|s\^?-1|hz", re.IGNORECASE)
_AMBIGUOUS = {
    r"tons?|ton_force|mt": "tons, which could be of 907, 1000 or 1016 kg. Write t for tonnes",
    r"grad[es]?": "grad, which is a degree in German and a gon in English. Write ° or gon",
    r"mils?": "mil, which could be a millimetre or a thousandth of an inch. Write mm or thou",
    r"gal(lons?)?": "gallons, which could be of 3.79 or 4.55 litres. Write l",
    r"cwt": "hundredweights, which could be of 100 or 112 lb. Write lb",
}
_IMPERIAL = re.compile(r"\b(in|inch|inches|ft|lbf?|psi|ksi|mph|thou|degF)\b")
_TEMPERATURES = ("°C", "K")
_ACCELERATIONS = ("N/kg", "m/s²", "mm/s²")
_ROTATIONS = ("rpm", "1/min")


def ambiguity(written: str) -> str | None:
    words = [word.casefold() for word in _WORD.findall(written)]
    return next((why for name, why in _AMBIGUOUS.items() if any(re.fullmatch(name, word) for word in words)), None)


def is_imperial(written: str) -> bool:
    return bool(_IMPERIAL.search(spelt(written, "")))


def spelt(written: str, wanted: str) -> str:
    """Some names mean what the `wanted` unit calls for: C, g, lb, and a count in a minute."""
    unit = unicodedata.normalize("NFKC", written).replace("−", "-")
    if _PER_MINUTE.fullmatch(unit) and wanted in _ROTATIONS:
        return "rpm"
    if _PER_SECOND.fullmatch(unit) and wanted in _ROTATIONS:
        return "rps"
    if unit.upper().replace("° ", "") in ("C", "F") and wanted in _TEMPERATURES:
        return f"deg{unit[-1].upper()}"
    if unit.lower() == "g" and wanted in _ACCELERATIONS:
        return "standard_gravity"
    for sign, known in _SIGNS.items():
        unit = unit.replace(sign, known)
    unit = _BRACKETED.sub(r"/\1/\2", _JOINED.sub("*", unit))
    unit = _WORD.sub(lambda word: _WORDS.get(word[0].casefold(), word[0]), unit)
    if re.match(r"k?N|[kM]Pa", wanted):
        unit = re.sub(r"\blb\b", "lbf", unit)
    return re.sub(r"(?<=[a-z])(-?\d)", r"^\1", unit)
