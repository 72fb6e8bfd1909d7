"""For reading a movement, a peak stress or one bolt's force off the element model that proves the connections."""

from underframe.joining.gauging import gauged
from underframe.model.connections.gauging import AnyGauge, BoltGauge, ShiftGauge, StressGauge, Trial
from underframe.strength.fe.findings import trusted

__all__ = ["AnyGauge", "BoltGauge", "ShiftGauge", "StressGauge", "Trial", "gauged", "trusted"]
