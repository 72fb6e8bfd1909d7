"""For a collar that slides or turns on a post, and the pin that holds it at one height."""

from underframe.joining.sleeves.bores import sleeve
from underframe.joining.sleeves.index_pins import index_pin
from underframe.model.parts.milled_tube import MilledTube

__all__ = ["MilledTube", "index_pin", "sleeve"]
