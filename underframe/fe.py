"""The public names for finite elements in a user's own design."""

from underframe.model.analyses.analysis import (
    Analysis,
    Bearing,
    Body,
    Buckling,
    Fixed,
    Force,
    HotSpot,
    Movement,
    PeakStress,
    Pinned,
    Pressure,
    Static,
    Torque,
    Vibration,
)
from underframe.model.places.faces import Face
from underframe.strength.fe.findings import judged

__all__ = [
    "Analysis",
    "Bearing",
    "Body",
    "Buckling",
    "Face",
    "Fixed",
    "Force",
    "HotSpot",
    "Movement",
    "PeakStress",
    "Pinned",
    "Pressure",
    "Static",
    "Torque",
    "Vibration",
    "judged",
]
