"""A turned spigot that is glued into a round tube."""

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import stating
from underframe.joining.pins.lugs import IN_LINE
from underframe.model.connections.bond import Bond
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require_sizes, require_type
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned

_THICKEST = 0.5  # mm of adhesive, on the radius


def bonded_seat(a: Assembling, name: str, spigot: Feature, tube: Component, *, strength: float) -> None:
    """Glues a named step of a turned part, the `spigot`, into a straight round `tube`.

    `strength` is the mean stress that the adhesive is allowed, in MPa. Prove it by pulling a sample.
    """
    bench = bench_of(a)
    with stating("bond", name):
        require_type(f'the spigot of the bond "{name}"', spigot, Feature, 'insert["spigot"]')
        require_sizes("it", strength=strength)
        insert = bench.component(spigot)
        if not isinstance(insert.part, Turned) or spigot.name not in (step.name for step in insert.part.outside):
            raise ShapeError(f"{spigot} is no named step on the outside of a Turned part.")
        if insert.body != bench.component(tube).body:
            raise ShapeError(f"{insert.name} and {tube.name} are on different bodies.")
        _require_inside(spigot, bench.component(tube))
        bond = Bond(
            name=name,
            parts=(insert.name, tube.name),
            centre=spigot.middle,
            axis=spigot.normal,
            diameter=spigot.frame.diameter,
            length=spigot.frame.depth,
            strength=strength,
        )
        bench.connect(bond)


def _require_inside(spigot: Feature, tube: Component) -> None:
    part = tube.part
    if not isinstance(part, Tube) or part.section.shape != "CHS" or len(part.straights) > 1:
        raise ShapeError(f"{tube.name} must be a straight round tube.")
    (straight,) = part.straights
    ends = spigot.frame.placement.apply([(0, 0, 0), (0, 0, -spigot.frame.depth)])
    x, y, along = (tube.placement @ straight.frame).local(ends).T
    if np.hypot(x, y).max() > IN_LINE or along.min() < -IN_LINE or along.max() > straight.length + IN_LINE:
        raise ShapeError(f"{spigot} does not lie within {tube.name}, on its axis.")
    bore = part.section.width - 2 * part.section.wall
    if not 0 < bore - spigot.frame.diameter <= 2 * _THICKEST:
        raise ShapeError(f"{spigot} must be up to {2 * _THICKEST:g} mm smaller than the Ø{bore:g} bore of {tube.name}.")
