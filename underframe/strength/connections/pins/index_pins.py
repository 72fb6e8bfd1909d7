"""An index pin, which holds one way only, in single shear."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.sleeve import IndexPin
from underframe.model.findings.formula import Demand, given, least
from underframe.model.findings.records import Finding
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States, springs_about
from underframe.strength.connections.pins import pin_formulas as formulas
from underframe.strength.connections.pins.design_yield import design_yield

_STIFFNESS = 1e5  # N/mm, about that of a pin of 10 mm


class IndexPinMechanics(Mechanics[IndexPin]):
    def interfaces(self) -> Sequence[Interface]:
        joint = self.connection
        spring = _STIFFNESS * np.outer(joint.holds_along, joint.holds_along)
        first, second = joint.parts[:2]
        return [Interface(first, second, joint.point, springs_about(joint.point, [joint.point], [spring]))]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        forces = np.linalg.norm(carried[0].on_first[:, :3], axis=1)
        if not acts(forces):
            return
        judge = Judge(self.connection, states)
        (state,) = peak(forces)
        force = float(forces[state])
        yield from judge.worst("shear", "Shear in the pin", self._shear(force), judge.when(state))
        yield from judge.worst("bending", "Bending of the pin", self._bending(force), judge.when(state))
        yield from judge.worst("bearing", "Bearing of the pin", self._bearing(force), judge.when(state))

    def _shear(self, force: float) -> Iterator[Demand]:
        pin = self.connection.pin
        limit = formulas.shear_resistance(self.connection.diameter, pin.material.tensile_strength(pin.ruling_size))
        yield Demand(given("Fv,Ed", force, "N"), limit)

    def _bending(self, force: float) -> Iterator[Demand]:
        """It must stay straight, or it could not be pulled out."""
        joint = self.connection
        limit = formulas.service_moment_resistance(joint.diameter, design_yield(joint.pin, symbol="fyp"))
        yield Demand(formulas.overhung_moment(force, joint.lever), limit)

    def _bearing(self, force: float) -> Iterator[Demand]:
        """The guide also holds the pin's moment, as a couple at the two ends of its bore."""
        joint = self.connection
        guide, holed = joint.parts
        in_the_guide = force * (4 + 6 * joint.lever / joint.guided)  # the peak of a linear pressure, as a force
        for name, borne, length in ((holed, force, joint.engaged), (guide, in_the_guide, joint.guided)):
            strength = least(design_yield(self.components[name].part), design_yield(joint.pin, symbol="fyp"))
            limit = formulas.bearing_resistance(joint.diameter, length, strength)
            yield Demand(given("Fb,Ed", borne, "N"), limit, f"In {name}")
