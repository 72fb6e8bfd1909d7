"""Beside `Assembling.pin`: a spigot, and the room that the sleeve of a spring cotter takes. Sizes are in mm."""

from underframe.joining.pins.spigots import spigot
from underframe.parts.pins import SLEEVE_THROAT, sleeve_diameter

__all__ = ["SLEEVE_THROAT", "sleeve_diameter", "spigot"]
