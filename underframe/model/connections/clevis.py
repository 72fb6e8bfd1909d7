"""An eye on a bolt between two cheeks: on plain bushes, or on a rubber bush that gives along the bolt."""

from dataclasses import dataclass

from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.parts.turned import Turned
from underframe.standards.bolts import Bolt


@dataclass(frozen=True, eq=False, kw_only=True)
class ClevisBolt(Connection):
    """`parts` are the eye's component, and then the two cheeks'."""

    kind = "pin"
    as_pin: PinnedJoint  # the bolt through the cheeks. Its eye is the lengths that bear
    eye: Lug  # all the metal round the bushes


@dataclass(frozen=True, eq=False, kw_only=True)
class BushedPivot(ClevisBolt):
    bush: Turned  # one of the two
    pressure: float  # MPa that is allowed on it


@dataclass(frozen=True, kw_only=True)
class BushRating:
    """What a bought rubber bush must be rated for."""

    axial_stiffness: float  # N/mm along its bolt
    tilt: float  # degrees each way, conical
    twist: float  # degrees each way, about its bolt
    pressure: float  # MPa, on the projected area of its inner sleeve


@dataclass(frozen=True, eq=False, kw_only=True)
class SlidingBush(ClevisBolt):
    """The bush is a component too, and the last of `parts`."""

    rating: BushRating
    core: float  # the inner sleeve's outside diameter
    core_yield: float  # MPa
    bolt: Bolt
    washers: int
    preload: float  # N
