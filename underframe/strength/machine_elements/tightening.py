"""The preload that a torque gives a bolt."""

import math

from underframe.standards.bolts import Thread

_HALF_FLANK = math.radians(30)


def preload_from(torque: float, thread: Thread, in_thread: float, under_head: float, head_diameter: float) -> float:
    """`in_thread` and `under_head` are coefficients of friction; `head_diameter` is where the second acts."""
    lead = math.atan(thread.pitch / (math.pi * thread.pitch_diameter))
    friction = math.atan(in_thread / math.cos(_HALF_FLANK))
    return torque / (thread.pitch_diameter / 2 * math.tan(lead + friction) + under_head * head_diameter / 2)
