"""The whole shaft from joint to joint: the tube, its two yokes, and a solid stub. Speeds are in rpm."""

import math
from dataclasses import dataclass

from underframe.assemblies.propeller_shaft.parameters import Joints
from underframe.model.assembly import Assembly
from underframe.model.parts.part import of_kind
from underframe.model.parts.tube import Tube
from underframe.strength.beams import whirling

RAD_S_PER_RPM = math.tau / 60


@dataclass(frozen=True)
class SteppedShaft:
    tube: Tube
    joints: Joints

    @property
    def outside(self) -> float:
        return self.tube.section.width

    @property
    def bore(self) -> float:
        return self.outside - 2 * self.tube.section.wall

    @property
    def tubular_length(self) -> float:
        """The yokes count as tube."""
        return self.tube.cut_length + 2 * self.joints.yoke_length

    @property
    def reduced_length(self) -> float:
        """Of a plain tube that stands for the whole shaft."""
        stub_as_tube = whirling.equivalent_length(self.joints.stub_length, self._stub_section, self._tube_section)
        return self.tubular_length + stub_as_tube

    @property
    def length_as_stub(self) -> float:
        """Of a solid bar that stands for it."""
        return whirling.equivalent_length(self.reduced_length, self._tube_section, self._stub_section)

    @property
    def ideal_critical_speed(self) -> float:
        """Of a pinned beam that only bends."""
        return whirling.critical_speed(self.outside, self.bore, length=self.reduced_length, material=self.tube.material)

    @property
    def handbook_critical_speed(self) -> float:
        factor = whirling.MOUNTINGS[self.joints.mounting]
        return whirling.handbook_speed(self.outside, self.bore, length=self.reduced_length, mounting=factor)

    def critical_speed(self, mode: int = 1) -> float:
        """Of a pinned beam with shear and the sections' inertia."""
        half_wave = self.reduced_length / mode
        steel = self.tube.material
        ideal = whirling.critical_speed(self.outside, self.bore, length=half_wave, material=steel)
        return ideal * whirling.shear_correction(self.outside, self.bore, length=half_wave, material=steel)

    @property
    def _tube_section(self) -> tuple[float, float]:
        return self.outside, self.bore

    @property
    def _stub_section(self) -> tuple[float, float]:
        return self.joints.stub_diameter, 0


def stepped_shaft(assembly: Assembly, joints: Joints) -> SteppedShaft:
    return SteppedShaft(of_kind(assembly.components["propeller-tube"].part, Tube), joints)
