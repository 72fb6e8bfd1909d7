"""A block bolted down at two points and pulled over, against a rigid block on a bed of springs."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.optimize import fsolve

from underframe.model.analyses import analysis as a
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import X, Y
from underframe.model.parts.milled import Milled
from underframe.model.places.faces import Face
from underframe.standards.materials import material
from underframe.strength.fe.runner import run

LENGTH, WIDTH, HEIGHT, PULLED_AT, SEAT = 200.0, 40.0, 80.0, 60.0, 30.0
BEDDING, STIFFNESS, PRELOAD = 2.0, 2000.0, 100.0  # so soft that steel is rigid beside them
BOLTS = {"back": -70.0, "front": 70.0}
PULL, LIGHT_PULL = 400.0, 60.0  # the first lifts half of the block; the second none of it


def block():
    part = Milled(name="block", material=material("S355"), outline=rectangle(LENGTH, WIDTH), height=HEIGHT)
    bolt = {"washer": SEAT, "hole": 0.0, "stiffness": STIFFNESS, "preload": PRELOAD}
    anchors = [a.Anchor(name, "block.top", (x, 0, HEIGHT), **bolt) for name, x in BOLTS.items()]
    faces = {"block.back": Face((-LENGTH / 2, 0, 0), X), "block.front": Face((LENGTH / 2, 0, 0), X)}

    def pull(force):
        return [a.Collar(tuple(faces), (force, 0, 0), (0, 0, PULLED_AT), 20)]

    probes = {"tilt": a.Movement("block.top", Y, turn=True)}
    study = a.Static([pull(PULL), pull(LIGHT_PULL)], probes, combinations=[(1, 0)])
    supports = (a.Floor("block.bottom", BEDDING), *anchors)
    return a.Analysis("block", "Bolted block", (a.Body("block", part),), supports, study, 20, faces=faces)


def rigid_block(pull):
    """The bolts' forces, the tilt and the gap under the back edge, from the balance of forces and of moments."""
    x, bolts = ((np.arange(4000) + 0.5) / 4000 - 0.5) * LENGTH, np.array(list(BOLTS.values()))
    sunk = len(bolts) * PRELOAD / (BEDDING * LENGTH * WIDTH)

    def forces(rise, tilt):
        return PRELOAD + STIFFNESS * (rise - tilt * bolts)

    def unbalanced(state):
        rise, tilt = state
        floor = BEDDING * WIDTH * LENGTH / len(x) * np.maximum(sunk - rise + tilt * x, 0)
        bending = len(bolts) * STIFFNESS * SEAT**2 / 16 * tilt  # a bolt's spring is spread over its seat
        return floor.sum() - forces(*state).sum(), floor @ x - forces(*state) @ bolts + bending - pull * PULLED_AT

    rise, tilt = fsolve(unbalanced, (0.0, 1e-4))
    return dict(zip(BOLTS, forces(rise, tilt), strict=True)), tilt, rise - sunk + tilt * LENGTH / 2


def expected():
    (bolts, tilt, lift), (light, *_) = rigid_block(PULL), rigid_block(LIGHT_PULL)
    return {**bolts, "tilt": tilt, "lift": lift, **{f"{name}.2": force for name, force in light.items()}}


def rows() -> Iterator[bool]:
    found = [run(replace(block(), tolerance=0.01), solver) for solver in ("ngsolve", "calculix")]
    print("| Reading | Rigid block | ngsolve | CalculiX | Allowed |\n|---|---|---|---|---|")
    for name, value in expected().items():
        values = [outcome.readings[name].value if outcome.readings else np.nan for outcome in found]
        print(f"| {name} | {value:.4g} | {values[0]:.4g} | {values[1]:.4g} | 1 % |")
        yield all(abs(each / value - 1) <= 0.01 for each in values)
