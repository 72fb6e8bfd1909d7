"""For bolts whose friction a design states. Torques are in N·mm, and forces in N."""

from underframe.joining.bolts.tightening import Friction, tighten

__all__ = ["Friction", "tighten"]
