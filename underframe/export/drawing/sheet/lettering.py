"""The drawings' font, the room that text takes, and how numbers are written."""

import io
import re
from functools import cache
from importlib.resources import files

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

# Heights of capitals in mm, from the series of ISO 3098.
TINY = 1.8
SMALL = 2.5
NORMAL = 3.5
CAPITAL = 1409 / 2048  # of the font's size
DESCENT = 0.3  # below the baseline, in text heights
LINE_PITCH = 1.7  # in text heights


@cache
def font() -> str:
    """Its name in reportlab. It has Arial's widths, so a CAD program sets the DXF's text in the same room."""
    data = (files(__package__) / "font" / "Arimo-Regular.ttf").read_bytes()
    pdfmetrics.registerFont(TTFont("Arimo", io.BytesIO(data)))
    return "Arimo"


def missing_letters(text: str) -> str:
    """Those that the font does not have, each once."""
    glyphs = pdfmetrics.getFont(font()).face.charToGlyph
    return "".join(letter for letter in dict.fromkeys(text) if letter.isalpha() and ord(letter) not in glyphs)


def width_of(text: str, height: float) -> float:
    return pdfmetrics.stringWidth(text, font(), height / CAPITAL)


def one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", " ", text)


def wrapped(text: str, height: float, width: float) -> list[str]:
    """Broken between words, and inside a word only where that alone is too long."""
    lines = [""]
    for word in one_line(text).split():
        if width_of(joined := f"{lines[-1]} {word}".lstrip(), height) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and width_of(lines[-1] + letter, height) > width:
                lines.append("")
            lines[-1] += letter
    return lines


def number(value: float, decimals: int = 2) -> str:
    """Without trailing zeros, as ISO 129 asks."""
    # Sizes that are equal but for rounding in the last bit must print alike.
    text = f"{round(round(value, 7), decimals) + 0.0:.{decimals}f}".replace("-", "−")
    return text.rstrip("0").rstrip(".") if "." in text else text


def times(count: int) -> str:
    return f"{count}× " if count > 1 else ""


def ratio(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"
