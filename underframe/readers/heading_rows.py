"""Tells a table's headings and units from the titles above them and the numbers below."""

from underframe.readers.cells import GAPS, is_number, is_void
from underframe.readers.headings import is_unit, name_and_unit, plain_name


def heading_row(head: list[list[str]], known: set[str]) -> int | None:
    """The row with most known names; else the fullest row of text; else the last such above the numbers."""
    counts = [count_numbers(cells) for cells in head]
    fullest = counts.index(max(counts))
    first = next((row for row, count in enumerate(counts) if 2 * count > max(counts) and count > 1), fullest)
    ranks = {}
    for row, cells in enumerate(head):
        filled = sum(map(bool, cells))
        hits = known_names(cells, known)
        if filled > max(1, 2 * counts[row]) and (hits > 1 or (row < fullest and any(counts[row + 1 :]))):
            above = row < first
            leads = not counts[row] and _leads_numbers(head, row)
            ranks[row] = (hits if hits > 1 else 0, not is_units(cells), leads, filled, above, row if above else -row)
    if not ranks:
        return None
    best = max(ranks, key=ranks.__getitem__)
    if ranks[best][0] == 0 and best > first and counts[first] == max(counts):
        return None  # text among the numbers, which is refused when its column is read
    while best and head[best - 1] == head[best]:
        best -= 1
    return best


def _leads_numbers(head: list[list[str]], row: int) -> bool:
    """Whether numbers follow under each of its cells, with only units between. Title rows may well be fuller."""
    below = next((cells for cells in head[row + 1 :] if not is_subheading(cells)), [])
    return sum(map(bool, head[row])) >= sum(map(bool, below)) > 1 and count_numbers(below) >= sum(map(bool, below)) - 1


def is_subheading(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    if all(map(is_void, filled)) and any(map(str.isalpha, "".join(filled))):
        return False  # the first row of numbers, spoilt
    channel_numbers = len(filled) > 3 and not cells[0] and filled == [str(n + 1) for n in range(len(filled))]
    return channel_numbers or is_units(cells) or (len(filled) > 1 and not any(map(is_number, filled)))


def is_units(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    units = sum(is_unit(cell) or (cell[0], cell[-1]) == ("[", "]") for cell in filled if cell not in GAPS)
    return units > count_numbers(cells) and 2 * units >= len(filled)


def count_numbers(cells: list[str]) -> int:
    return sum(map(is_number, cells))


def known_names(cells: list[str], known: set[str]) -> int:
    texts = (cell for cell in cells if cell and known and len(cell) < 100 and not is_number(cell))
    return sum(plain_name(name_and_unit(cell)[0]) in known or plain_name(cell) in known for cell in texts)
