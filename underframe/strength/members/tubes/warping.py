"""How an open section shares a torque between Saint-Venant shear and the bending of its flanges (Vlasov 1961)."""

import numpy as np

from underframe.model.geometry.placement import Array

_DIED_AWAY = 50.0  # decay lengths; beyond them sinh would overflow for nothing


def warping_torsion(along: Array, torques: Array, decay: float, restrained: Array) -> tuple[Array, Array]:
    """Saint-Venant's torque and the bimoment, both [state, station], for `torques` [state, station].

    It solves Tt − a²·Tt″ = T, exactly where T is constant between stations. `decay` is a = √(E·Iw/(G·It)) in mm.
    The section cannot warp at the stations that are `restrained`.
    """
    spans = np.minimum(np.diff(along) / decay, _DIED_AWAY)
    own = 1 / np.tanh(spans)
    other = 1 / np.sinh(spans)
    between = (torques[:, 1:] + torques[:, :-1]) / 2
    pull = between * np.tanh(spans / 2)

    matrix = np.diag(np.pad(own, (0, 1)) + np.pad(own, (1, 0))) - np.diag(other, 1) - np.diag(other, -1)
    right = np.pad(pull, ((0, 0), (0, 1))) + np.pad(pull, ((0, 0), (1, 0)))
    free = ~restrained
    shear = np.zeros_like(torques)
    shear[:, free] = np.linalg.solve(matrix[np.ix_(free, free)], right[:, free].T).T

    at_starts = shear[:, :-1] * own - shear[:, 1:] * other - pull
    at_the_end = shear[:, -2] * other[-1] - shear[:, -1] * own[-1] + pull[:, -1]
    return shear, decay * np.column_stack([at_starts, at_the_end])
