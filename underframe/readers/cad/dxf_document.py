"""A DXF file of any version, text or binary, as ezdxf's document."""

import codecs
import io
import logging
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader
from ezdxf.lldxf.types import DXFTag
from ezdxf.tools.codepage import toencoding

from underframe.model.errors import InputError
from underframe.readers.code_pages import LATIN, code_page

_VARIABLE = 9  # group code of a name in the header
_SUBCLASS = 100  # group code of a marker, which R12 does not have
_FIRST_WITH_MARKERS = "AC1012"
_UNUSED_TABLE_ENTRIES = {"VPORT", "VIEW", "UCS"}

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or Python prints its warnings raw


def dxf_document(content: bytes) -> Drawing:
    """Read strictly: ezdxf's recovery would take a coordinate of "1,5" for 1."""
    tags = _tags(content)
    header: dict[str, Any] = {}
    document = Drawing.load(_tidied(tags, header))
    # Where the file has no header, ezdxf makes one up, in metres.
    document.header["$INSUNITS"] = int(header.get("$INSUNITS", 0))
    return document


def _tags(content: bytes) -> Iterable[DXFTag]:
    if content.startswith(b"AutoCAD Binary DXF"):
        return binary_tags_loader(content)
    if re.match(rb"AC10\d\d", content):
        raise InputError("is a DWG file. Save it as DXF.")
    text = re.sub(r"\r{0,3}\n|\r", "\n", _decoded(content)).lstrip().rstrip("\x1a\0 \t\n")
    if not re.search(r"^\s*0\s*\n\s*SECTION", text[:10_000], re.MULTILINE):
        raise InputError("is not a DXF file.")
    if text.endswith("ENDSEC") and "ENTITIES" in text:
        text += "\n0\nEOF"  # small programs forget it
    # ezdxf takes a padded name for an unknown kind of entity.
    return ascii_tags_loader(io.StringIO("".join(line.rstrip(" \t") + "\n" for line in text.split("\n"))))


def _tidied(tags: Iterable[DXFTag], header: dict[str, Any]) -> Iterator[DXFTag]:
    """Without what some libraries write wrongly and no part needs. Fills `header` on the way."""
    variable = ""
    kind = ""
    for tag in tags:
        if variable:
            header[variable] = tag.value
        variable = tag.value if tag.code == _VARIABLE else ""
        kind = tag.value if tag.code == 0 else kind
        is_stray_marker = tag.code == _SUBCLASS and header.get("$ACADVER", "") < _FIRST_WITH_MARKERS
        if not is_stray_marker and kind not in _UNUSED_TABLE_ENTRIES:
            yield tag


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content[:2]:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        declared = re.search(rb"ANSI_\d+", content, re.IGNORECASE)
        seeming = code_page(content)
        page = toencoding(declared[0].decode()) if declared else seeming
        # Many programs declare Windows-1252 whatever they write.
        return content.decode(seeming if page == "cp1252" and seeming not in LATIN else page, errors="replace")
