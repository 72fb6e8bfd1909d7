"""The layer, linetype and colour that a DXF entity is drawn with, and whether they mean that it is cut."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

from underframe.readers.cad.layer_names import purpose_of

_BY_BLOCK = 0
_BY_LAYER = 256
_BLACK = 7
_COLOURS = {1: "red", 2: "yellow", 3: "green", 4: "cyan", 5: "blue", 6: "magenta", 7: "black"}
_DASH_LENGTH = 49  # group code; a negative length is a gap
_DASHED_NAME = re.compile(r"CENTER|DASH|HIDDEN|PHANTOM|DOT|DIVIDE|BORDER|ISO(0[2-9]|1\d)W")


@dataclass(frozen=True)
class Pen:
    layer: str = "0"
    is_dashed: bool = False
    colour: str = "black"


@dataclass(frozen=True)
class Use:
    why_left_out: str = ""
    is_mark: bool = False


class Pens:
    def __init__(self, document: Drawing, layers: Sequence[str], marked: Sequence[str]) -> None:
        self.wanted = {layer.casefold() for layer in layers}
        self.marked = {name.casefold() for name in marked}
        self.solid_layers: set[str] = set()  # a layer that the user names is cut dashed only if it has nothing else
        self._layers: dict[str, Any] = {_spelt(layer.dxf.name).casefold(): layer for layer in document.layers}
        self._dashes = {
            linetype.dxf.name.upper(): [tag.value for tag in linetype.pattern_tags.tags if tag.code == _DASH_LENGTH]
            for linetype in document.linetypes
        }

    def pen_of(self, entity: Any, inherited: Pen) -> Pen:
        """`inherited` is that of the block's reference."""
        data = entity.dxf
        if not data.is_supported("layer"):
            return inherited
        layer = inherited.layer if data.layer == "0" else _spelt(data.layer)
        style = self._layers.get(layer.casefold())
        linetype = data.linetype.upper()
        if linetype == "BYLAYER" and style:
            linetype = style.dxf.linetype.upper()
        is_dashed = inherited.is_dashed if linetype == "BYBLOCK" else self._has_gaps(linetype)
        return Pen(layer, is_dashed, _colour(data, style, inherited))

    def hides_block(self, insert: Any, pen: Pen) -> bool:
        """Freezing a block's layer hides all of it, whatever the layers inside. Switching it off does not."""
        style = self._layers.get(pen.layer.casefold())
        return not self.wanted and bool(insert.dxf.invisible or (style and style.is_frozen()))

    def use_of(self, entity: Any, pen: Pen) -> Use:
        name = pen.layer.casefold()
        where = f'on layer "{pen.layer}"'
        if self.marked & {name, pen.colour}:
            return Use(is_mark=True)
        if self.wanted:
            if name not in self.wanted:
                return Use(where)
            return Use(f"dashed {where}" if pen.is_dashed and pen.layer in self.solid_layers else "")
        purpose = purpose_of(pen.layer)
        if purpose == "guide":
            return Use(where)
        style = self._layers.get(name)
        if entity.dxf.invisible or (style and (style.is_off() or style.is_frozen())):
            return Use(f"hidden {where}")
        return Use(f"dashed {where}") if pen.is_dashed else Use(is_mark=purpose == "mark")

    def _has_gaps(self, linetype: str) -> bool:
        """By its pattern, or by its name where the file does not define one."""
        if dashes := self._dashes.get(linetype):
            return min(dashes) < 0
        return bool(_DASHED_NAME.search(linetype))


def _spelt(name: str) -> str:
    """Before R2007, letters outside the file's code page are saved as \\U+0158 or \\M+5D6A7."""
    return decode_dxf_unicode(decode_mif_to_unicode(name)) if "\\" in name else name


def _colour(data: Any, style: Any, inherited: Pen) -> str:
    if data.hasattr("true_color"):
        return f"#{data.true_color & 0xFFFFFF:06x}"
    number = data.color
    if number == _BY_BLOCK:
        return inherited.colour
    if number == _BY_LAYER:
        number = abs(style.dxf.color) if style else _BLACK
    return _COLOURS.get(number, f"colour-{number}")
