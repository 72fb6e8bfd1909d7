"""The states of a meshed joint model, as a solver found them."""

from dataclasses import dataclass, field

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.equilibrium import State


@dataclass(frozen=True, eq=False)
class Solution:
    tightened: State
    states: list[State]  # the model's own, and then one for each of `factors`
    buckling: Array = field(default_factory=lambda: np.zeros(0))  # for each of the model's own
    factors: Array = field(default_factory=lambda: np.zeros(0))
    reason: str = ""  # why none of it may pass
    # Where they do not follow from the elastic metal and the movement:
    stresses: Array | None = None  # [state, node, 6]
    resisted: Array | None = None  # [state, unknown], by the elements
