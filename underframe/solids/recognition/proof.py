"""Whether a description makes the very solid that it was read from."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.part import Part
from underframe.solids.recognition.survey import Rays, Samples, Survey, samples_of
from underframe.solids.solid import solid_of
from underframe.solids.unfolding.surfaces import SAME


@dataclass(frozen=True, eq=False)
class Guess:
    part: Part
    placement: Placement  # of the part's axes in the solid's
    allowance: float = SAME  # mm between the two surfaces


def is_proved(guess: Guess, survey: Survey) -> bool:
    """Points on each face of either lie on the other.

    Subtracting one from the other is no proof: the kernel is at its weakest where faces coincide.
    """
    rebuilt = solid_of(guess.part).Faces()
    if not _lie_on(survey.samples, guess.placement.inverse(), Rays(rebuilt), guess.allowance):
        return False
    return _lie_on(samples_of(rebuilt), guess.placement, survey.rays, guess.allowance)


def _lie_on(samples: Samples, placement: Placement, other: Rays, allowance: float) -> bool:
    normals: Array = samples.normals @ np.transpose(placement.matrix[:3, :3])
    pairs = zip(placement.apply(samples.points), normals, strict=True)
    return all(other.meet_a_face(point, normal, -allowance, allowance) for point, normal in pairs)
