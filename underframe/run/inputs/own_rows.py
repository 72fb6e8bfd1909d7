"""The rows that a design file adds to the catalogue."""

from collections.abc import Sequence
from pathlib import Path

from underframe.model.design import Catalogue
from underframe.model.errors import InputError
from underframe.model.keys.parameters import Parameters
from underframe.standards.bearings import BearingSize
from underframe.standards.bolts import Thread
from underframe.standards.bushes import BushSize
from underframe.standards.catalogue import Row
from underframe.standards.circlips import CirclipSize
from underframe.standards.frame_rails import MakersRules, RailSize
from underframe.standards.pins import ClevisPinSize, ParallelPinSize
from underframe.standards.rod_ends import BallSize, SphericalSize

KINDS: tuple[type[Row], ...] = (
    Thread,
    ClevisPinSize,
    ParallelPinSize,
    CirclipSize,
    BushSize,
    BallSize,
    SphericalSize,
    BearingSize,
    RailSize,
    MakersRules,
)
"""The key of each under [catalogue] is the name of its table."""


class OwnRows:
    """Every file is read at once, so that a bad one is refused whether or not it is needed."""

    def __init__(self, parameters: Parameters) -> None:
        self._keys = getattr(parameters, "catalogue", None)
        self._rows: dict[type[Row], Sequence[Row]] = {}
        if isinstance(self._keys, Catalogue):
            self._rows = {kind: _read(getattr(self._keys, kind.table), kind) for kind in KINDS}

    def __call__(self, kind: type[Row]) -> Sequence[Row]:
        """To look at the key tells the record of reads that it has an effect."""
        return self._rows[kind] if kind in self._rows and getattr(self._keys, kind.table) else ()


def _read(file: str, kind: type[Row]) -> Sequence[Row]:
    if not file:
        return ()
    from underframe.readers.catalogue import read_rows

    try:
        return read_rows(Path(file), kind)
    except InputError as error:
        raise InputError(f"catalogue.{kind.table}: {error}") from error
