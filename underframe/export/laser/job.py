"""A result's plates as the laser shop sees them, and their nests, made once for all the files that need them."""

from collections import defaultdict
from weakref import WeakKeyDictionary

from underframe.cache import remembered
from underframe.export.laser.kerf import with_kerf
from underframe.export.laser.layout import Stock, stock_for
from underframe.export.laser.nesting import Nest, nest
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import Plate
from underframe.model.result import Result

_nests: WeakKeyDictionary[Result, tuple[Nest, ...]] = WeakKeyDictionary()


def blanks_of(result: Result) -> list[Blank]:
    """For the whole batch."""
    sets = result.project.batch
    plates = (Blank.of(item.part, sets * item.quantity) for item in result.items if isinstance(item.part, Plate))
    return [with_kerf(blank, result.shop.kerf) for blank in plates]


def nests_of(result: Result) -> tuple[Nest, ...]:
    """One for each material and thickness."""
    if result not in _nests:
        groups = defaultdict(list)
        for blank in blanks_of(result):
            groups[blank.material, blank.thickness or 0.0].append(blank)
        _nests[result] = tuple(_nest(groups[key], stock_for(result.shop, key[1])) for key in sorted(groups))
    return _nests[result]


def _nest(blanks: list[Blank], stock: Stock) -> Nest:
    return remembered(lambda: nest(blanks, stock), "nest", blanks, stock)
