"""The Windows code page of text that is not UTF-8, told from how its words would be spelt in each."""

import re
import unicodedata
from collections.abc import Callable
from itertools import islice

LATIN = ("cp1250", "cp1252")
TITLES = {"gbk": "GBK", "cp932": "Shift JIS", "cp949": "Korean Windows-949", "cp950": "Big5"}

_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]{0,40}[\x80-\xff][@-~\x80-\xff]{0,200}")
_FOREIGN = re.compile(rb"[\x80-\xff]{4}|^[\x80-\xff]{3}|^([\x81-\xc6].){2,}$")
_MOST_WORDS = 200
_MOST_BYTES = 50_000_000  # searched for them
_MOSTLY = 0.8  # share of the letters
# The signs that carry meaning (°, µ, ×, ·) are the same in Windows-1250 and 1252, and only 1250 has the Č of ČSN.
# These are the ², ³, Ø, à, å, è, çã and ñ of 1252, where the ˛, ł, Ř, ŕ, ĺ, č, çă and ń of 1250 would be odd.
_WESTERN = re.compile(rb'[ms]\xb2|m\xb3(?![a-z])|"\xd8|\xd8 ?\d|[\xe0\xe5]|[a-z]\xe8[cgmrv]e|\xe7\xe3|\xf1[ao]')
_CYRILLIC_VOWELS = set("аеёиоуыэюяіїє")
_PLAIN_HANGUL = re.compile("([ᄀᄂᄃᄅᄆᄇᄉᄋᄌᄎᄏᄐᄑᄒ][ᅡᅢᅥᅦᅧᅩᅪᅭᅮᅲᅳᅵ][ᆨᆫᆯᆷᆸᆺᆼ]?){3,}")  # of the commonest letters


def title_of(page: str) -> str:
    return TITLES.get(page) or f"Windows-{page.removeprefix('cp')}"


def code_page(data: bytes) -> str:
    """A guess, which is good for whole words of another script and weak for a few accents."""
    words = [match[0] for match in islice(_WORD.finditer(data, 0, _MOST_BYTES), _MOST_WORDS)]
    # An accent stands among plain letters, and a word of another script has few.
    foreign = [word for word in words if _FOREIGN.search(word)]
    weight = sum(map(_high_bytes, foreign))
    if 2 * weight > sum(map(_high_bytes, words)):
        for page, is_spelt in _SCRIPTS:
            if sum(_high_bytes(word) for word in foreign if _reads(word, page, is_spelt)) >= _MOSTLY * weight:
                return page
    return "cp1252" if _WESTERN.search(data, 0, _MOST_BYTES) else "cp1250"


def _high_bytes(word: bytes) -> int:
    return sum(byte >= 0x80 for byte in word)


def _reads(word: bytes, page: str, is_spelt: Callable[[str], bool]) -> bool:
    try:
        return all(map(is_spelt, re.findall(r"[^\x00-\x7f]+", word.decode(page))))
    except UnicodeDecodeError:
        return False


def _has_one_case(word: str) -> bool:
    return word.isupper() or word.islower() or word.istitle()


def _is_cyrillic(word: str) -> bool:
    has_vowels = len(word) <= 3 or len(word) <= 6 * sum(letter in _CYRILLIC_VOWELS for letter in word.lower())
    return bool(re.fullmatch("[а-яёіїєґ]+", word.lower())) and _has_one_case(word) and has_vowels


def _is_greek(word: str) -> bool:
    return bool(re.fullmatch("[ά-ώ]+", word.lower())) and _has_one_case(word)


def _is_korean(word: str) -> bool:
    return bool(_PLAIN_HANGUL.fullmatch(unicodedata.normalize("NFD", word)))


def _common_letters(page: str, last_lead: int) -> Callable[[str], bool]:
    """Each standard has its signs and its commonest characters first, up to the lead byte `last_lead`."""

    def is_spelt(word: str) -> bool:
        codes = (letter.encode(page, "ignore") for letter in word)
        return all(len(code) == 2 and code[0] <= last_lead for code in codes)

    return is_spelt


def _is_chinese(word: str) -> bool:
    has_kana = re.search("[\u3040-\u30ff]", word)  # which is how Big5's commonest characters look
    return _common_letters("gb2312", 0xD7)(word) and not has_kana


_SCRIPTS = (
    ("cp1251", _is_cyrillic),
    ("cp1253", _is_greek),
    ("cp949", _is_korean),
    ("gbk", _is_chinese),
    ("cp932", _common_letters("cp932", 0x98)),
    ("cp950", _common_letters("cp950", 0xC6)),
)
