"""A design of the shared keys and findings alone, and settings for it."""

import numpy as np

import underframe as uf
from underframe.model.findings.records import Listing
from underframe.provisional import suspension
from underframe.run.inputs.loading import load

BAR_RATE = 20.0  # N/mm at the wheel
BAR = suspension.BarOnWishbones(
    foot=np.array([80, 320, 140]), top=np.array([80, 320, 260]), bearing=np.array([180, 300, 260]), ratio=0.5, rate=80
)


def evaluate(p):
    yield from suspension.findings(p, BAR)
    yield suspension.kinematics_table(p)


BARE_AXLE = uf.Calculation("bare-axle", "An axle without hardware", suspension.Keys, evaluate)


def settings_of(points):
    return {f"hardpoints.{name}": getattr(points, name) for name in (*points.names, "pushrod_on")}


def keys(settings):
    return load(BARE_AXLE, settings).parameters


def checked(settings):
    return uf.check(BARE_AXLE, {"travel.steps": 3} | settings)


def rows_of(result, file):
    (listing,) = (each for each in result.all_of(Listing) if each.file == file)
    return [dict(zip(listing.columns, row, strict=True)) for row in listing.rows]
