"""Names for cutting files that every system takes, and that tell the shop what to cut."""

import re
import unicodedata
from collections.abc import Sequence

from underframe.model.parts.blank import Blank

_LONGEST = 40  # characters of a name, to stay inside Windows's limit on a path and Linux's on a name's bytes
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)\.", re.IGNORECASE)


def safe_name(name: str) -> str:
    """Without accents, which old machine controls garble, and without anything that means something in a path."""
    plain = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    plain = re.sub(r"(?:[^\w.]|\.(?!\w))+", "-", unicodedata.normalize("NFC", plain)).strip("-.")
    return (plain.replace(".", "-") if _DEVICE.match(plain) else plain) or "part"


def stock_name(blank: Blank) -> str:
    material = safe_name(blank.material)[: _LONGEST // 2] if blank.material else ""
    return "_".join(filter(None, (material, f"{round(blank.thickness, 2):g}mm" if blank.thickness else "")))


def file_names(blanks: Sequence[Blank]) -> list[str]:
    """One for each blank, different even where letter case is ignored."""
    names = []
    taken = set()
    for blank in blanks:
        stem = first = safe_name(blank.name)[:_LONGEST]
        number = 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{first}-{number}"
        taken.add(stem.casefold())
        names.append("_".join(filter(None, (stem, stock_name(blank), f"x{blank.quantity}"))) + ".dxf")
    return names
