"""While a load follows the motion, whatever drives a joint holds it there."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.findings.records import Method, Value
from underframe.model.geometry.placement import unit
from underframe.model.motion.linkage import GROUND, Drive, Joint, Linkage
from underframe.model.parts.tube import Tube
from underframe.strength.connections.mechanics import Carried, Interface, States
from underframe.strength.members.sections import properties_of

# The drive is a spring, so soft that a stop which is closed takes the load. A softer one would drown in rounding.
_SOFTEST = 1e3  # N·mm a radian
_STIFFEST = 1e5
_AT_THE_TIP = 1e-3  # N/mm at least, at the end of the longest tube: a hundred of the solver's slack springs
_OF_A_TUBE = 1e-3  # of the stiffness E·I/L of the most flexible tube


@dataclass(frozen=True)
class Driven:
    drive: Drive
    joint: Joint
    interface: Interface

    def torque(self, carried: Carried, states: States) -> Value:
        torques = np.abs(carried.on_first[:, 3:] @ unit(self.joint.axis))
        remark = f"Worst in {states.labels[torques.argmax()]}. What supplies it is not checked"
        method = Method("the moment about the hinge that equilibrium needs", remark=remark)
        title = f"Torque that holds {self.drive.title}"
        return Value(f"drive.{self.drive.name}.torque", title, float(torques.max()) / 1000, "N·m", method=method)


def _softness(components: Mapping[str, Component]) -> float:
    """In N·mm a radian."""
    tubes = [each.part for each in components.values() if isinstance(each.part, Tube) and each.body != GROUND]
    stiffnesses = (
        tube.material.elastic_modulus * np.linalg.eigvalsh(properties_of(tube).spread)[0] / tube.cut_length
        for tube in tubes
    )
    reach = max((tube.cut_length for tube in tubes), default=0.0)
    softest = max(_SOFTEST, _AT_THE_TIP * reach**2)
    return max(min(_OF_A_TUBE * min(stiffnesses, default=np.inf), _STIFFEST), softest)


def driven_hinges(
    linkage: Linkage, components: Mapping[str, Component], interfaces: Sequence[Interface]
) -> Iterator[Driven]:
    """Each acts between the two parts that are joined nearest to its hinge."""
    joints = {f"{joint.name}.turn": joint for joint in linkage.joints if isinstance(joint, Joint)}
    for drive in (each for each in linkage.drives if each.coordinate in joints):
        joint = joints[drive.coordinate]
        between = [
            each
            for each in interfaces
            if {components[each.first].body, components[each.second].body} == set(joint.bodies)
            and each.pushes_along is None
        ]
        if between:
            nearest = min(between, key=lambda each: np.linalg.norm(np.subtract(each.point, joint.point)))
            axis = np.r_[0, 0, 0, unit(joint.axis)]
            holding = Interface(
                nearest.first,
                nearest.second,
                nearest.point,
                _softness(components) * np.outer(axis, axis),
                in_motion=True,
            )
            yield Driven(drive, joint, holding)
