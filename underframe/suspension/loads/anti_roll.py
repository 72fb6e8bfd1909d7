"""What the corner's figures need to know of an anti-roll bar."""

from dataclasses import dataclass

import numpy as np

from underframe.kinematics.suspension.link_forces import BarLink
from underframe.model.geometry.placement import Array, X, Z, as_point
from underframe.model.motion.sweep import Sweep
from underframe.suspension.corner import Corner

_ITERATIONS = 4  # of Newton's method, for the lever's turn


@dataclass(frozen=True, eq=False, kw_only=True)
class BarOnWishbones:
    """A bar across the car, whose levers lie level and are linked to the lower wishbones. Sizes are in mm."""

    foot: Array  # of the left link, on the wishbone
    top: Array  # and on its lever
    bearing: Array  # the middle of the bar's left one
    ratio: float  # the link's travel over the wheel's
    rate: float  # N/mm at each lever's eye in pure roll, over that eye's own travel

    @property
    def wheel_rate(self) -> float:
        """In N/mm: its force at each wheel over that wheel's travel, in pure roll."""
        return self.rate * self.ratio**2

    def lift(self, corner: Corner, bump: Array) -> Array:
        """The upward force on the left lever in N, if the right wheel is at the further end of its travel."""
        travel = corner.travel[0]
        other = np.where(bump >= (travel.low + travel.high) / 2, travel.low, travel.high)
        return self.rate * self.ratio * (bump - other) / 2

    def link(self, corner: Corner, sweep: Sweep) -> BarLink:
        """Likewise, at each position. The link leans as the wishbone and the lever swing."""
        feet = sweep.path("lower", as_point(self.foot))
        length = np.linalg.norm(self.top - self.foot)
        lever = self.top[0] - self.bearing[0]
        turn = np.zeros((len(feet), 1))
        for _ in range(_ITERATIONS):
            along = self.top + lever * (np.cos(turn) - 1) * X + abs(lever) * np.sin(turn) * Z - feet
            onwards = np.cos(turn) * Z - np.sign(lever) * np.sin(turn) * X
            leverage = (along * onwards).sum(axis=1, keepdims=True)
            turn -= ((along**2).sum(axis=1, keepdims=True) - length**2) / (2 * abs(lever) * leverage)
        return BarLink(feet, -self.lift(corner, sweep.positions[:, :1]) * along / leverage)

    def on_its_bearing(self, link: BarLink) -> Array:
        """The force in N on the left one. It takes all of the left link's force along the bar."""
        wider = self.top[1] / self.bearing[1]
        return -link.force * (wider, 1, wider)
