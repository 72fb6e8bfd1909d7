"""Text files in whatever encoding an editor saved them."""

import codecs
from pathlib import Path

from underframe.model.errors import InputError
from underframe.readers.code_pages import code_page
from underframe.readers.files import read_bytes

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WIDTHS = {"utf-32": 4, "utf-16": 2, "utf-16-le": 2, "utf-16-be": 2}  # bytes


def read_text(path: Path, most_bytes: int) -> str:
    return text_of(path, read_bytes(path, most_bytes))


def text_of(path: Path, data: bytes) -> str:
    """The `data` of the file at `path`, with "\\n" for every line end."""
    text, cut_short = surviving_text(path, data)
    if cut_short:
        raise InputError(
            f"{path}: ends in NUL bytes, as a loss of power leaves a file, so its end may be missing. "
            "Check it and save it again."
        )
    return text


def surviving_text(path: Path, data: bytes) -> tuple[str, bool]:
    """Also whether it was cut short and padded with NUL bytes. Then only its whole lines are given."""
    written = data.rstrip(b"\0")
    try:
        encoding = _encoding(written)
        padding = -len(written) % _WIDTHS.get(encoding, 1)  # of a wide last character
        text = data[: len(written) + padding].decode(encoding)
    except UnicodeError as error:
        raise InputError(f"{path}: is not text in a known encoding. Save it as UTF-8.") from error
    if "\0" in text or (data and not written):
        raise InputError(f"{path}: is not a text file, or is damaged: it holds NUL bytes.")
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if len(data) > len(written) + padding:
        return text[: text.rfind("\n") + 1], True
    return text, False


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return code_page(data)
    return "utf-8"
