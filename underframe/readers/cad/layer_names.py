"""What a layer's name says of its curves, in the words of the usual CAD programs and workshop languages."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Purpose = Literal["cut", "mark", "guide"]

# The names are compared in lower case and without accents, so "й" is "и".
_NEVER_CUT = re.compile(r"\b(no|not|non|dont|nicht) ?(cut|plot|print|schneiden)")
_CUT = re.compile(
    r"\b(cut(s|ting|outs?)?|through|thru|schneiden|rez(ani)?|ciecie|decoupe|corte|taglio|рез(ка)?)\b|切割"
)
_MARK = re.compile(
    r"\b(mark(s|ed|ing|ings|ier\w*)?|engrav\w*|etch\w*|scrib\w*|scor(e|es|ing)|raster|labels?|part ?(number|no|name|id)"
    r"|grav(ur|ier|ir|ee?r|ac)\w*|beschrift\w*|signier\w*|ritz\w*|popis\w*|znac\w*|grawer\w*|znakow\w*|marquage|grabad\w*"
    r"|marca(do|tura|cao)|incis\w*|гравир\w*|маркир\w*|разметк\w*)\b|雕刻|刻字|打标|刻印"
)
# Made after cutting. A layer such as "countersunk holes" holds the holes themselves.
_LATER = re.compile(
    r"\b(pocket\w*|counter ?(bore|sink)s?|c ?bore|c ?sink|csk|spot ?faces?|emboss\w*|louv(re|er)s?|deep|depth"
    r"|taschen?|senkung\w*|kaps[ay]|zahloub\w*|lamage|зенков\w*)\b"
)
_HOLES = re.compile(r"\bholes?\b")
# A layer is a guide only if its whole name is made of these words: "IV_BEND_DOWN", but not "bend relief".
_GUIDE = re.compile(
    r"((iv|am|sld|arc|tool) ?)*"
    r"(bend(ing|s)?|fold|tangent|roll|dim(ension)?s?|texte?|notes?|annotations?|cent(er|re)s?|axis|axes|hidden|symbols?"
    r"|construction|defpoints|sheet|border|format|title|hatch|view|feature ?profiles?|altrep|unconsumed ?sketches"
    r"|biege|biegung|bemassung|mittel|hilfs|verdeckt|zeichnungsrahmen|schriftfeld|schraffur|ohyby?|osy|koty|ramecek|razitko|giecie"
    r"|pliage|cotation|cartouche|piega|plegado|cotas|(линии )?с?гиба?|осевые|размеры|рамка|折弯线?|中心线|标注|图框)"
    r"( ?(lines?|linien?|up|down|front|back|extents?|marks?|block|notes?|iso|ansi|din|layer))*"
)
_LONGEST = 255  # letters, as AutoCAD allows


@lru_cache(maxsize=1024)
def purpose_of(layer: str) -> Purpose:
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", layer[:_LONGEST])
    bare = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", parted.casefold()))
    words = " ".join(re.findall(r"[^\W\d_]+", bare))
    if _GUIDE.fullmatch(words) or _NEVER_CUT.search(words):
        return "guide"
    if _CUT.search(words):
        return "cut"
    is_later = _LATER.search(words) and not _HOLES.search(words)
    return "mark" if is_later or _MARK.search(words) else "cut"
