"""How a cut through a member that is welded on shares its bending between that member and the plate."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.members import cuts
from underframe.strength.members.plates.chords import crossings
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.plate_sections import PlateSections
from underframe.strength.members.plates.rib_sections import rib_sections

OUT_OF_PLANE = [cuts.ABOUT_X, cuts.TORQUE, cuts.ALONG_Y]
_AS_DIRECT = np.array([1, math.sqrt(3), math.sqrt(3)])  # von Mises
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class Ribs:
    """The members that a plate's cuts pass through. Each bends along its seam and shears, as far as its weld allows."""

    cuts: Array  # [action]: the index of its cut
    actions: Array  # [action, 3]: the forces out of plane that it bears at yield, over the yield strength
    inertias: Array  # [cut]: mm⁴ that they add
    is_crossed: Array  # [cut]
    is_shallow: Array  # [cut]: one that it crosses is less deep than it is long

    def left_to_the_plate(self, forces: Array, units: Array) -> Array:
        """[state, cut, force]. They are shared so that no member is more stressed than the plate is."""
        own = 1 / (np.abs(units[..., OUT_OF_PLANE]).max(axis=1) * _AS_DIRECT)
        actions = self.actions / own[self.cuts]
        sizes = np.linalg.norm(actions, axis=1) + _TINY
        springs = np.tile(np.eye(3), (len(own), 1, 1))
        np.add.at(springs, self.cuts, actions[:, :, None] * actions[:, None] / sizes[:, None, None])
        left = forces.copy()
        stresses = np.einsum("cij,scj->sci", np.linalg.inv(springs), forces[..., OUT_OF_PLANE] / own)
        left[..., OUT_OF_PLANE] = stresses * own
        return left


def ribs_of(plate: LoadedPlate, sections: PlateSections) -> Ribs:
    chords = plate.chords
    count = len(chords.starts)
    indices = [np.zeros(0, dtype=int)]
    actions = [np.zeros((0, 3))]
    inertias = np.zeros(count)
    is_shallow = np.zeros(count, dtype=bool)
    for ribs in filter(None, (rib_sections(plate, weld) for weld in plate.member.welds)):
        along = crossings(chords, ribs.starts, ribs.ends)
        is_met = np.isfinite(along) & ~chords.crosses_bends[:, None]
        cut, piece = np.nonzero(is_met)

        # The weld on the cut's shorter side must put the member's force into it.
        ends = np.sort([chords.aside(ribs.starts), chords.aside(ribs.ends)], axis=0)
        beyond = np.clip(ends[1] / (ends[1] - ends[0] + _TINY), 0, 1) @ ribs.anchors
        anchors = np.minimum(beyond, ribs.anchors.sum() - beyond).clip(min=0)
        bent = np.minimum(anchors / (is_met @ ribs.pulls + _TINY), 1)
        sheared = np.minimum(anchors / (is_met @ ribs.webs + _TINY), 1 / math.sqrt(3))

        ways = (ribs.ends - ribs.starts)[piece]
        ways /= np.linalg.norm(ways, axis=1, keepdims=True)
        square = (ways * chords.normals[cut]).sum(axis=1)
        slant = (ways * chords.ways[cut]).sum(axis=1)
        points = plate.pattern.formed(chords.starts[cut] + along[cut, piece, None] * chords.ways[cut])
        arms = ((points - sections.centroids[cut]) * sections.axes[cut, 0]).sum(axis=1)
        arms -= sections.shear_centres[cut, 0]
        actions += [
            np.column_stack([square, -slant, 0 * arms]) * (bent[cut] * ribs.moduli[piece])[:, None],
            np.column_stack([0 * arms, arms, np.ones(len(arms))]) * (sheared[cut] * ribs.webs[piece])[:, None],
        ]
        indices += [cut, cut]
        inertias += bent * np.bincount(cut, ribs.inertias[piece] * square**2, count)
        is_shallow |= (is_met & ~ribs.is_a_post).any(axis=1)
    every = np.concatenate(indices)
    return Ribs(
        cuts=every,
        actions=np.concatenate(actions),
        inertias=inertias,
        is_crossed=np.bincount(every, minlength=count) > 0,
        is_shallow=is_shallow,
    )
