"""The names in a STEP file, which programs save in their own code page although the standard forbids it."""

import re
from contextlib import suppress

from underframe.readers.code_pages import LATIN, code_page

_ESCAPED_BYTE = re.compile(rb"\\X\\([89A-F][0-9A-F])")


def in_utf8(content: bytes) -> tuple[bytes, str]:
    """Also the code page that had to be guessed, or ""."""
    if content.isascii() and not _ESCAPED_BYTE.search(content):
        return content, ""
    pieces = content.split(b"'")  # each quoted name has one encoding
    unescaped = [_ESCAPED_BYTE.sub(lambda match: bytes.fromhex(match[1].decode()), piece) for piece in pieces]
    page = code_page(b"'".join(dict.fromkeys(piece for piece in unescaped if not _is_utf8(piece))))
    if page not in LATIN:  # an escape means Latin-1, but some programs escape their own bytes
        pieces = unescaped
    if all(map(_is_utf8, pieces)):
        return content, ""
    return b"'".join(piece if _is_utf8(piece) else piece.decode(page, "replace").encode() for piece in pieces), page


def respelt(name: str) -> str:
    """Where a program took UTF-8 for Latin letters, and saved "Držák" as "DrÅ¾Ã¡k"."""
    for page in ("latin-1", "cp1252"):
        with suppress(UnicodeError):
            return name.encode(page).decode("utf-8")
    return name


def _is_utf8(piece: bytes) -> bool:
    try:
        piece.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True
