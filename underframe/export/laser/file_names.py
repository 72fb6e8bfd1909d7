"""Names for cutting files that every system takes, and that tell the shop what to cut."""

import re
import unicodedata
from collections.abc import Sequence

from underframe.model.parts.blank import Blank

_LONGEST = 40  # characters of a name, to stay inside Windows's limit on a path and Linux's on a name's bytes
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)\.", re.IGNORECASE)


def safe_name(name: str) -> str:
    """Without Latin accents, which old machine controls garble, and without anything that means something in a path.

    The marks of other scripts stay: й is another letter than и.
    """
    plain = re.sub(r"(?<=[A-Za-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", name))
    letters = (each if _is_letter(each) else "-" for each in unicodedata.normalize("NFC", plain))
    plain = re.sub(r"(?:-|\.(?!\w))+", "-", "".join(letters)).strip("-.")
    return (plain.replace(".", "-") if _DEVICE.match(plain) else plain) or "part"


def _is_letter(sign: str) -> bool:
    return sign.isalnum() or sign in "._" or unicodedata.category(sign) in ("Mn", "Mc")


def stock_name(blank: Blank) -> str:
    material = safe_name(blank.material)[: _LONGEST // 2] if blank.material else ""
    return "_".join(filter(None, (material, f"{round(blank.thickness, 2):g}mm" if blank.thickness else "")))


def file_stems(names: Sequence[str]) -> list[str]:
    """One for each name, different even where letter case is ignored."""
    stems = []
    taken = set()
    for name in names:
        stem = first = safe_name(name)[:_LONGEST]
        number = 1
        while stem.casefold() in taken:
            number += 1
            stem = f"{first}-{number}"
        taken.add(stem.casefold())
        stems.append(stem)
    return stems


def file_names(blanks: Sequence[Blank]) -> list[str]:
    named = zip(file_stems([blank.name for blank in blanks]), blanks, strict=True)
    return ["_".join(filter(None, (stem, stock_name(blank), f"x{blank.quantity}"))) + ".dxf" for stem, blank in named]
