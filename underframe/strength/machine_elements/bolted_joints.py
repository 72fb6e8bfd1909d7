"""One preloaded bolt and the parts that it clamps, loaded along its axis (VDI 2230-1:2015)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from underframe.model.findings.records import Chart, Curve
from underframe.standards.bolts import THREAD_FRICTION, Bolt, Thread
from underframe.strength.connections.bolts import bolt_formulas

VDI = bolt_formulas.VDI
BOLT_MODULUS = 205_000.0  # MPa
# Lengths that stretch with the bolt though they lie outside the clamp, in diameters (5.1.1).
_HEAD = {"hexagon": 0.5, "socket": 0.4}
_ENGAGED_THREAD = 0.5
_NUT = 0.4
_TAPPED_HOLE = 0.33
# Embedding in µm (table 5): in the thread, under each head or nut, and at each interface. By the Rz that it is under.
_EMBEDDING_IN_TENSION = {10: (3, 2.5, 1.5), 40: (3, 3, 2), 160: (3, 4, 3)}
_EMBEDDING_IN_SHEAR = {10: (3, 3, 2), 40: (3, 4.5, 2.5), 160: (3, 6.5, 3.5)}


def stiffness_in_series(segments: Iterable[tuple[float, float]], modulus: float = BOLT_MODULUS) -> float:
    """Of cylinders given as (length, diameter), in N/mm."""
    return modulus / sum(length / (math.pi / 4 * diameter**2) for length, diameter in segments)


def bolt_stiffness(bolt: Bolt, clamp_length: float, tapped: bool = False) -> float:
    """`clamp_length` is from under the head to the first engaged thread."""
    d = bolt.thread.diameter
    root = bolt.thread.root_diameter
    plain = min(bolt.plain_length, clamp_length)
    ends = (_HEAD[bolt.head] + (_TAPPED_HOLE if tapped else _NUT)) * d
    return stiffness_in_series([(ends + plain, d), (clamp_length - plain + _ENGAGED_THREAD * d, root)])


def cone_slope(length: float, bearing: float, outside: float, tapped: bool = False) -> float:
    """tan φ of the cone in which the clamped parts are pressed (5.1.2.1)."""
    slender = math.log(length / bearing)
    wide = math.log(outside / bearing)
    return 0.348 + 0.013 * slender + 0.193 * wide if tapped else 0.362 + 0.032 * (slender - math.log(2)) + 0.153 * wide


def clamped_stiffness(
    length: float, bearing: float, hole: float, outside: float, modulus: float, tapped: bool = False
) -> float:
    """Two cones, or one over a tapped hole, that spread from the `bearing` diameter and go on as a sleeve where they
    reach the parts' `outside` diameter."""
    if outside <= bearing:
        return modulus * math.pi / 4 * (outside**2 - hole**2) / length
    spread = (2 if tapped else 1) * cone_slope(length, bearing, outside, tapped)
    widest = min(outside, bearing + spread * length)
    cones = 2 / (hole * spread) * math.log((bearing + hole) * (widest - hole) / ((bearing - hole) * (widest + hole)))
    sleeve = 4 / (widest**2 - hole**2) * (length - (widest - bearing) / spread)
    return math.pi * modulus / (cones + sleeve)


def embedding(bearings: int, interfaces: int, roughness: float = 25.0, in_shear: bool = True) -> float:
    """How far the joint settles, in mm, with this many faces under heads and nuts and between parts. Rz is in µm."""
    table = _EMBEDDING_IN_SHEAR if in_shear else _EMBEDDING_IN_TENSION
    in_thread, under_head, at_interface = table[min(limit for limit in table if roughness < limit)]
    return (in_thread + bearings * under_head + interfaces * at_interface) / 1000


@dataclass(frozen=True)
class JointStiffness:
    """In N/mm. The working load is taken to enter under the head, which is the worst for the bolt."""

    bolt: float
    clamped: float

    @property
    def load_factor(self) -> float:
        """Φ: the bolt's share of a working load while the joint is shut."""
        return self.bolt / (self.bolt + self.clamped)

    def preload_lost(self, settling: float) -> float:
        return settling / (1 / self.bolt + 1 / self.clamped)

    def preload_needed(self, clamp: float, load: float) -> float:
        """To leave the parts pressed by `clamp` under the working `load`."""
        return clamp + (1 - self.load_factor) * load

    def bolt_force(self, preload: float, load: float) -> float:
        """Once the joint has opened, the bolt has the whole load."""
        return bolt_formulas.bolt_force(preload, self.load_factor, load).value


def embedding_loss(bolt: Bolt, clamp_length: float, *, interfaces: int, modulus: float, outside: float) -> float:
    """FZ of step R4, in N: the preload that a through bolt loses as its faces settle under shear.

    `clamp_length` is from head to nut. `interfaces` are between the parts, a washer being one of them.
    `modulus` is the parts' own, and `outside` the diameter that they fill round the bolt: twice its edge distance.
    """
    bearing = bolt.thread.socket_diameter if bolt.head == "socket" else bolt.thread.bearing_diameter
    clamped = clamped_stiffness(
        clamp_length,
        bearing=bearing,
        hole=bolt.thread.clearance_hole,
        outside=outside,
        modulus=modulus,
    )
    joint = JointStiffness(bolt_stiffness(bolt, clamp_length), clamped)
    return joint.preload_lost(embedding(bearings=2, interfaces=interfaces))


def thread_torque(thread: Thread, preload: float, friction: float = THREAD_FRICTION) -> float:
    """The part of the tightening torque that twists the shank. The rest stays under the head."""
    return preload * (thread.pitch / math.tau + 1.155 * friction * thread.pitch_diameter / 2)


def thread_torsion(thread: Thread, preload: float, friction: float = THREAD_FRICTION) -> float:
    """The shear stress that tightening to `preload` puts into the thread, in MPa."""
    stress_diameter = (thread.pitch_diameter + thread.root_diameter) / 2
    return thread_torque(thread, preload, friction) / (math.pi / 16 * stress_diameter**3)


def working_stress(thread: Thread, force: float, preload: float, friction: float = THREAD_FRICTION) -> float:
    """σred,B of step R8, for a bolt that was tightened to `preload` and now carries `force`."""
    return bolt_formulas.working_stress(force, thread.stress_area, thread_torsion(thread, preload, friction)).value


def joint_diagram(title: str, joint: JointStiffness, preload: float, load: float, clamp: float) -> Chart:
    """Force against length, with the working `load` standing between the two lines and the `clamp` that is needed."""
    force = joint.bolt_force(preload, load)
    stretch = 1000 * preload / joint.bolt
    loaded = 1000 * force / joint.bolt
    free = stretch + 1000 * preload / joint.clamped
    curves = [
        Curve("bolt", (0, loaded), (0, force / 1000)),
        Curve("clamped parts", (stretch, free), (preload / 1000, 0)),
        Curve("working load", (loaded, loaded), ((force - load) / 1000, force / 1000)),
        Curve("clamp needed", (0, max(free, loaded)), (clamp / 1000, clamp / 1000), "dashed"),
    ]
    return Chart(title, "change of length, µm", "kN", curves)
