"""For an upright of your own that has an element model: its life in laps, and where its metal does most."""

from underframe.suspension.loads.lap import require_lap
from underframe.suspension.uprights.keys import Keys
from underframe.suspension.uprights.life import findings as life
from underframe.suspension.uprights.life import lap_cases
from underframe.suspension.uprights.topology import findings as topology

__all__ = ["Keys", "lap_cases", "life", "require_lap", "topology"]
