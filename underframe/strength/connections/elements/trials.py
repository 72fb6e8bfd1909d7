"""The gauges of a joint, and the loads that only they read, as more states of its model."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from underframe.model.connections.gauging import Gauging, Trial
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.seats.sleeves import SleeveMechanics
from underframe.strength.fe.joints.model import JointModel, Loading


def with_gauges(model: JointModel, gauging: Gauging, whole: Whole, reaches: Mapping[str, float]) -> JointModel:
    """The trials come after the joint's own states, where no check looks."""
    count = len(model.states) + len(gauging.trials)
    loadings = [each.among(count, first=0) for each in model.loadings]
    for row, trial in enumerate(gauging.trials.values(), len(model.states)):
        loadings += [each.among(count, first=row) for each in _loadings(trial, model, whole, reaches)]
    return replace(model, states=(*model.states, *gauging.trials), loadings=tuple(loadings), gauges=gauging.gauges)


def _loadings(trial: Trial, model: JointModel, whole: Whole, reaches: Mapping[str, float]) -> Iterator[Loading]:
    sleeve = whole.mechanics[trial.sleeve]
    assert isinstance(sleeve, SleeveMechanics)
    for push in sleeve.pulled(trial.force, trial.shift):
        yield Loading(
            body=model.index_of(push.component),
            points=push.points,
            forces=push.forces,
            moments=push.moments,
            reach=reaches[push.component],
            strokes=np.tile(sleeve.stroke, (len(push.points), 1)),
        )
