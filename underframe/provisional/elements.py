"""For finite-element models of your own, beside the public names of `fe`. Sizes are in mm, and forces in N."""

from underframe.model.analyses.analysis import Collapse, Connection, Guided, Load, Moved, Probe, StressAt

__all__ = ["Collapse", "Connection", "Guided", "Load", "Moved", "Probe", "StressAt"]
