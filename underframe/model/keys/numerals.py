"""Numbers as people write them: with a decimal comma, grouped thousands or an inch's fractions."""

import re
import unicodedata
from dataclasses import dataclass

_SIGN = r"[Øø⌀]?\s*(?P<sign>[+-]?)"
_FRACTION = re.compile(_SIGN + r"(?:(?P<whole>\d{1,4})[ -])?(?P<over>\d{1,2})/(?P<under>64|32|16|8|4|2)(?!\d)")
# Where a mark comes twice, or the other mark follows, it can only group thousands.
_GROUPED = re.compile(
    _SIGN + r"(?P<whole>[1-9]\d{0,2}(?P<mark>[.,'’])\d{3}(?:(?P=mark)\d{3})*)(?:(?!(?P=mark))[.,](?P<part>\d+))?(?!\d)"
)
_DECIMAL = re.compile(_SIGN + r"(?P<digits>(?:\d+(?: \d{3}(?!\d))*(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?)")
_THREE_PLACES = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_POWER = re.compile(r"\d[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")  # which would be flattened into more digits
_PER_TIME = re.compile(r"1?/[^\W\d]")  # as in 1/min


@dataclass(frozen=True)
class Numeral:
    value: float
    unit: str  # all that follows it, as written
    mark: str = ""  # "." or ",", if that could also be grouping thousands


def read_numeral(text: str) -> Numeral | None:
    if _POWER.search(text):
        return None
    text = re.sub("(?=[¼½¾⅛⅜⅝⅞])", " ", text).replace("º", "°").replace("˚", "°").replace("″", '"')
    text = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").replace("⁄", "/").split())
    mark = ""
    if match := _FRACTION.match(text):
        size = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    elif (match := _GROUPED.match(text)) and (match["part"] or not _THREE_PLACES.fullmatch(match["whole"])):
        size = float(f"{match['whole'].replace(match['mark'], '')}.{match['part'] or 0}")
    elif match := _DECIMAL.match(text):
        digits = match["digits"]
        size = float(digits.replace(" ", "").replace(",", "."))
        mark = digits[-4] if _THREE_PLACES.fullmatch(digits) else ""
    else:
        return None
    unit = text[match.end() :].strip()
    if re.match(r"[\d.,/]", unit) and not _PER_TIME.match(unit):
        return None
    return Numeral(-size if match["sign"] == "-" else size, unit, mark)
