"""Whose design it is, and how many sets are made."""

from pydantic import field_validator

from underframe.model.keys.parameters import Table, count, text

MOST_SETS = 1000
_LONGEST_TEXT = 80  # letters that a title block's field holds
_LONGEST_NUMBER = 24


class Project(Table, role="requirement", asked=()):
    """What the title blocks say, and how many sets to make."""

    name: str = text("", "of the project; empty takes the design's title")
    number: str = text("", "with which each drawing's number starts; empty takes the design's name")
    company: str = text("", "the drawings' legal owner")
    author: str = text("", "who made the drawings")
    approver: str = text("", "who approves them")
    batch: int = count(1, 1, MOST_SETS, "sets to make, which multiplies the laser order and the nests")

    @field_validator("name", "company", "author", "approver")
    @classmethod
    def _fits_its_field(cls, words: str) -> str:
        return _at_most(words, _LONGEST_TEXT)

    @field_validator("number")
    @classmethod
    def _leaves_room_for_the_digits(cls, prefix: str) -> str:
        return _at_most(prefix, _LONGEST_NUMBER)


def _at_most(words: str, letters: int) -> str:
    if len(words) > letters:
        raise ValueError(f"must have at most {letters} letters, to fit the title block")
    return words
