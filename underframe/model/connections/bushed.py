"""Elastomer bushes: one in an eye between two cheeks, and one that a cap clamps round a bar."""

from dataclasses import dataclass

from underframe.model.connections.ball_joint import BallJoint
from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Point
from underframe.model.parts.rubber import Rubber


@dataclass(frozen=True, eq=False, kw_only=True)
class RubberJoint(BallJoint):
    """A bonded bush. Its inner sleeve stands for the ball."""

    rubber: Rubber
    bodies: tuple[str, str]  # the cheeks', and the eye's


@dataclass(frozen=True, eq=False, kw_only=True)
class ClampedBush(Connection):
    """`parts` are the bar and the cap. The bar turns in the bush."""

    kind = "seat"

    rubber: Rubber
    centre: Point
    axis: Point
    towards_crown: Point
    crown: float  # the cap's thickness over the bush
    bolt_spacing: float
