"""The bar and its arms under load. The cases are every position of the sweep, and then the required force both ways."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

import underframe as uf
from underframe.assemblies.anti_roll_bar import springs
from underframe.assemblies.anti_roll_bar.keys import SIDES
from underframe.provisional import torsion_bars

Array = NDArray[np.float64]

PAPEZ = "Papež 2017"
PER_DEGREE = np.pi / 180 / 1000  # from N·mm/rad to N·m/deg


@dataclass(frozen=True, eq=False)
class Loaded:
    assembly: uf.Assembly
    sweep: uf.Sweep
    required_torque: float

    @property
    def bar(self) -> uf.Turned:
        return self.assembly.part("torsion-bar", uf.Turned)

    @cached_property
    def blades(self) -> dict[str, torsion_bars.Cantilever]:
        parts = {name: each.part for name, each in self.assembly.components.items()}
        eye = parts["arm-left-eye"]
        plates = {side: parts[f"arm-{side}"] for side in SIDES}
        assert isinstance(eye, uf.Turned)
        return {side: springs.blade(plate, eye) for side, plate in plates.items() if isinstance(plate, uf.Plate)}

    @property
    def swept(self) -> slice:
        """The cases that are positions."""
        return slice(len(self.sweep.positions))

    @cached_property
    def torque(self) -> Array:
        """Its size in each case."""
        return np.append(np.abs(self.sweep.efforts[springs.TWIST]), [self.required_torque] * 2)

    @property
    def eye_y(self) -> float:
        return self.assembly.components["torsion-bar"]["left-arm"].origin[1]

    @property
    def bearing_y(self) -> float:
        return self.assembly.components["torsion-bar"]["left-bearing"].origin[1]

    def on_eye(self, side: str) -> Array:
        """[case, 3]: the bush's force, in vehicle axes."""
        return np.vstack([self.sweep.forces[f"{side}-bush"], self._required_force(side)])

    def on_arm(self, side: str) -> Array:
        """The same, as the arm sees it at ride height."""
        swept = self.sweep.in_body(f"{side}-arm", self.sweep.forces[f"{side}-bush"])
        return np.vstack([swept, self._required_force(side)])

    def bending(self, y: float) -> Array:
        """[case, 2]: the moment in the bar about x and z, at the vehicle's `y`."""
        if abs(y) >= self.bearing_y:
            return self._from_an_arm("left" if y > 0 else "right", y)
        share = (y + self.bearing_y) / (2 * self.bearing_y)
        return share * self._from_an_arm("left", self.bearing_y) + (1 - share) * self._from_an_arm(
            "right", -self.bearing_y
        )

    def worst_at(self, case: int) -> str:
        return f"Worst at {self.sweep.describe(case) if case < self.swept.stop else 'the required force'}"

    def _required_force(self, side: str) -> Array:
        """The two cases that `loads.state_load_cases` winds for the connections."""
        twist = self.sweep.coordinates[springs.TWIST]
        sideways = self.sweep.forces[f"{side}-bush"][[twist.argmax(), twist.argmin()], 1]
        up = SIDES[side] * self.required_torque / self.blades[side].tip
        return np.array([(0, sideways[0], up), (0, sideways[1], -up)])

    def _from_an_arm(self, side: str, y: float) -> Array:
        level = (self.blades[side].tip, 0, 0)
        levers = np.vstack([self.sweep.direction(f"{side}-arm", level), level, level])
        levers[:, 1] += SIDES[side] * self.eye_y - y
        return SIDES[side] * np.cross(levers, self.on_eye(side))[:, ::2]
