"""A tube with flats or pockets milled into its wall."""

from dataclasses import dataclass

from underframe.model.parts.milled import Pocket
from underframe.model.parts.tube import Tube


@dataclass(frozen=True, eq=False, kw_only=True)
class MilledTube(Tube):
    """Its `pockets` are in the axes of `path`. Its sheet shows them, so give their sizes in mm in its `notes`.

    Finite elements have them. The checks by hand do not, so keep them shallow.
    """

    pockets: tuple[Pocket, ...]
