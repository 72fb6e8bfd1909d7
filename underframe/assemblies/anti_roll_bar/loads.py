"""The load cases: the half-axles at their stops, the duty between those, and the required force both ways.

No force of roll is stated. It follows from the axle's stops and from the springs of `torsion_bars.twist_between`.
"""

import underframe as uf
from underframe import provisional
from underframe.assemblies.anti_roll_bar.keys import Arms, Axle, Duty, Requirement
from underframe.assemblies.anti_roll_bar.springs import TWIST
from underframe.provisional import torsion_bars

COUNTED_OVER = 1000.0  # km


def required_torque(requirement: Requirement, arms: Arms) -> float:
    """The force is on the longer arm. The shorter one holds the same torque, and so has more."""
    return requirement.force * max(arms.left_length, arms.right_length)


def spectrum_of(duty: Duty) -> torsion_bars.Spectrum:
    uf.require(
        len(duty.amplitudes) == len(duty.counts) > 0,
        f"duty.amplitudes has {len(duty.amplitudes)} numbers and duty.counts has {len(duty.counts)}. "
        "Give one count for each amplitude, such as amplitudes = [1, 0.5] and counts = [2, 500].",
    )
    return torsion_bars.Spectrum(duty.amplitudes, duty.counts)


def blocks_of(duty: Duty) -> list[tuple[float, float]]:
    """Each share of the full twist, with its cycles in the whole service life."""
    spectrum = spectrum_of(duty)
    passes = duty.distance / COUNTED_OVER
    return [(share, count * passes) for share, count in zip(spectrum.shares, spectrum.counts, strict=True)]


def state_load_cases(a: uf.Assembling, axle: Axle, duty: Duty, *, torque: float) -> None:
    """A position is the left half-axle's angle, and then the right's."""
    left_up = (axle.bump, axle.droop)
    right_up = (axle.droop, axle.bump)
    provisional.motion_load(a, "roll", at=(left_up, right_up), spectrum=blocks_of(duty))
    provisional.motion_load(a, "bump", at=[(axle.bump, axle.bump)])
    # The required force comes with the side forces that the mechanism has where it is most twisted that way.
    # `Loaded` has the same two cases for the bar's own checks.
    provisional.wound_load(a, "required-force-left", as_at=left_up, sizes={TWIST: torque})
    provisional.wound_load(a, "required-force-right", as_at=right_up, sizes={TWIST: torque})
