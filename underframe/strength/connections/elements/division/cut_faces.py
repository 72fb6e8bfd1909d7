"""The force and the moment on a tube's cut face, spread along its walls as beam theory has them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.elements.division.spans import along
from underframe.strength.fe.joints.model import Loading
from underframe.strength.members.centre_line import centre_line
from underframe.strength.members.midline import Midline, midline_of


def along_the_walls(component: Component, resultant: Loading) -> Iterator[Loading]:
    """`resultant` acts on the centre line. Spread evenly, it would bend the thin walls out of their planes."""
    tube = component.part
    assert isinstance(tube, Tube)
    if not (tube.section.is_hollow or tube.section.is_open):
        yield resultant
        return
    own_axes = centre_line(tube).frames(along(component, resultant.points))[1][0]
    axes = own_axes @ component.placement.matrix[:3, :3].T
    midline = midline_of(tube.section)
    forces, couples = _shared(midline, resultant.forces[:, 0] @ axes.T, resultant.moments[:, 0] @ axes.T)
    points = resultant.points + midline.middles @ axes[:2]
    yield Loading(resultant.body, points, forces @ axes, couples @ axes, reach=tube.section.wall)
    # Its prop stays on the whole section.
    yield replace(resultant, forces=0 * resultant.forces, moments=0 * resultant.moments)


def _shared(midline: Midline, force: Array, moment: Array) -> tuple[Array, Array]:
    """[state, strip, 3] of forces and of couples. All is in the section's axes, about its origin."""
    places = np.column_stack([midline.middles, np.zeros(len(midline.areas))])
    strips = midline.ends - midline.starts
    forces = np.zeros((len(force), *places.shape))

    plane = np.insert(midline.middles, 0, 1.0, axis=1)
    sums = np.column_stack([force[:, 2], -moment[:, 1], moment[:, 0]])
    forces[..., 2] = sums @ np.linalg.solve(plane.T * midline.areas @ plane, plane.T * midline.areas)

    flows = midline.shear_stresses().mean(axis=0) * midline.thicknesses[:, None]
    flows = flows @ np.linalg.inv(strips.T @ flows)  # so that they sum to exactly a unit force
    forces[..., :2] = (force[:, :2] @ flows.T)[..., None] * strips

    torque = moment[:, 2] - np.cross(places, forces)[..., 2].sum(axis=1)
    couples = np.zeros_like(forces)
    if midline.is_closed:  # Bredt's flow
        forces[..., :2] += torque[:, None, None] * strips / midline.swept.sum()
    else:  # Saint-Venant's share of each strip
        shares = midline.lengths * midline.thicknesses**3
        couples[..., 2] = np.outer(torque, shares / shares.sum())
    return forces, couples
