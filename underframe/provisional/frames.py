"""For anything that is bolted to a lorry's frame rail: its existing holes, and where to put the bolts."""

from underframe.joining.bolts.rail_patterns import BoltPattern, bolt_pattern, thread_for
from underframe.joining.mounting import mounting_measure
from underframe.model.parts.rail import Rail, WebHole
from underframe.parts.rail_holes import RailHoles

__all__ = ["BoltPattern", "Rail", "RailHoles", "WebHole", "bolt_pattern", "mounting_measure", "thread_for"]
