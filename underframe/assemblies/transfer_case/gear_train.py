"""Low range: its four gears, the torque through them, and their forces on the countershaft.

Along the countershaft, x runs from the middle of bearing A. Torques are in N·mm.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.model.findings.working import MM_PER_M
from underframe.standards.gears import Teeth
from underframe.strength.beams.shaft_bending import Load
from underframe.strength.machine_elements.gears import ToothForces, tooth_forces

ON_THE_COUNTERSHAFT = (2, 3)  # the gears' numbers


@dataclass(frozen=True, kw_only=True)
class GearTrain:
    teeth: Mapping[int, Teeth]  # by the gear's number
    layout: str
    input_torque: float
    places: Mapping[int, float]  # x of gears 2 and 3
    span: float  # x of bearing B

    @property
    def ratio(self) -> float:
        return self.teeth[2].count / self.teeth[1].count * self.teeth[4].count / self.teeth[3].count

    @property
    def countershaft_torque(self) -> float:
        return self.input_torque * self.teeth[2].count / self.teeth[1].count

    def centre_distance(self, driving: int, driven: int) -> float:
        return (self.teeth[driving].diameter + self.teeth[driven].diameter) / 2

    def forces(self, gear: int) -> ToothForces:
        """On the teeth of gear 2 or 3."""
        return tooth_forces(self.teeth[gear], self.countershaft_torque)

    @property
    def planes(self) -> dict[str, list[Load]]:
        """The loads of gears 2 and 3, in the plane of the axes and square to it."""
        driven = self.forces(2)
        driving = self.forces(3)
        side = -1 if self.layout == "offset" else 1
        # On one side of the shaft, the driven gear and the driving gear are pushed opposite ways.
        against = -1 if self.layout == "coaxial" else 1
        radial = [
            Load(self.places[2], force=driven.radial, couple=-driven.axial * self.teeth[2].diameter / 2),
            Load(self.places[3], force=side * driving.radial, couple=side * driving.axial * self.teeth[3].diameter / 2),
        ]
        tangential = [
            Load(self.places[2], force=against * driven.tangential),
            Load(self.places[3], force=driving.tangential),
        ]
        return {"radial": radial, "tangential": tangential}

    def load(self, gear: int, plane: str) -> Load:
        return self.planes[plane][ON_THE_COUNTERSHAFT.index(gear)]


def gear_train_of(p: TransferCase) -> GearTrain:
    gears = p.gears
    counts = {1: gears.teeth_1, 2: gears.teeth_2, 3: gears.teeth_3, 4: gears.teeth_4}
    pressure_angle = math.radians(gears.pressure_angle)
    helix = math.radians(gears.helix_angle)

    gear_2 = p.countershaft.bearing_to_gear_2
    gear_3 = gear_2 + p.countershaft.between_gears
    return GearTrain(
        teeth={
            number: Teeth(count, gears.module, pressure_angle=pressure_angle, helix=helix)
            for number, count in counts.items()
        },
        layout=gears.layout,
        input_torque=MM_PER_M * p.engine.torque * p.driveline.first_gear * p.driveline.efficiency,
        places={2: gear_2, 3: gear_3},
        span=gear_3 + p.countershaft.gear_3_to_bearing,
    )
