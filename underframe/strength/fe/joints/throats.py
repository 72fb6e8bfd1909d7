"""A fillet's throat, which yields as a whole under the resultant force that the code's formula judges.

The bead itself stays elastic. Its leg on the first body may slip, by a movement that has a spare node of its own at
each end of a wedge. It starts to at 90 % of its strength, and has all of that once it has slipped by 5 % of its throat.
So a force that only follows from the parts' strain is shed, and one that the load needs fails the formula.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.springs import Slips, linear
from underframe.strength.fe.joints.beads import Laid
from underframe.strength.fe.joints.model import MOST_PLASTIC_STRAIN, YIELDS_AT, WeldLines

_STIFFNESS = 10.0  # times E, on each mm of length: some twenty times the bead's own


@dataclass(frozen=True, eq=False)
class Throat:
    weld: WeldLines
    laid: Laid
    leg: Array  # [section, node] of the bead on the first body
    modulus: float

    @property
    def count(self) -> int:
        """Of its spare nodes."""
        return len(self.laid.lines) + 1

    def at_ends(self, per_mm: Array) -> Array:
        """What each end of a wedge has of a quantity that is given for each line."""
        halves = per_mm[self.laid.lines] * self.laid.lengths / 2
        return np.append(halves, 0) + np.append(0, halves)


def slips_of(throats: Sequence[Throat], first: int, size: int) -> tuple[sparse.csr_array, Slips]:
    """The matrix that adds the slips to the legs' movement, and their law. The spare nodes start at `first`."""
    node = first
    pairs = [np.zeros((2, 0), dtype=int)]
    laws = [np.zeros((3, 0))]
    for throat in throats:
        sections = np.indices(throat.leg.shape)[0].ravel()
        # A section in the middle of a wedge has half of each end's slip, and one at an end both halves of its own.
        pairs += [np.array([throat.leg.ravel(), node + ends]) for ends in (sections // 2, (sections + 1) // 2)]
        node += throat.count
        weld = throat.weld
        strengths = np.where(np.isfinite(weld.strengths), weld.strengths, 1.0)
        hardening = (1 - YIELDS_AT) * strengths / (MOST_PLASTIC_STRAIN * weld.throats)
        each = (np.full(len(strengths), _STIFFNESS * throat.modulus), YIELDS_AT * weld.strengths, hardening)
        laws.append(np.array([throat.at_ends(values) for values in each]))
    rows, columns = np.hstack(pairs)
    following = sparse.csr_array((np.full(len(rows), 0.5), (rows, columns)), (size // 3, size // 3))
    stiffness, strength, hardening = np.hstack(laws)
    springs = linear(sparse.eye_array(size, format="csr")[3 * first :], np.repeat(stiffness, 3))
    return sparse.csr_array(sparse.kron(following, sparse.eye_array(3), format="csr")), Slips(
        springs, strength, hardening
    )
