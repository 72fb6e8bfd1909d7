"""The bolt forces that Bajgar measured on the plain column, and the load under which they must have been taken."""

from underframe.model.geometry.contour import Point2

BAJGAR = "Bajgar 2017"
MEASURED = (6504.0, 6390.0, 0.0, 2123.0)  # N: the rise in each corner bolt, without plastic in the joint (table 8)
CALCULATED = (6086.0, 3853.0, 0.0, 2233.0)  # there, about the quarter edges
_LOAD_FACTOR = 268_550 / (268_550 + 777_850)
_LEVERS = (470 - 500 / 4, 225 - 250 / 4)  # of the two pulled bolts from each quarter edge, mm


def gauged_pull(height: float) -> Point2:
    """The source leaves its load unsaid. This is the one whose moments give its calculated forces."""
    along, across = (2 * lever * rise / _LOAD_FACTOR for lever, rise in zip(_LEVERS, CALCULATED[::-2], strict=True))
    return -along / height, -across / height
