"""The bolt forces that Bajgar measured on the plain column, and the load under which they must have been taken."""

from underframe.provisional.outlines import Point2

# N: the rise in each corner bolt, without plastic in the joint (table 8).
MEASURED = (6504.0, 6390.0, 0.0, 2123.0)
CALCULATED = (6086.0, 3853.0, 0.0, 2233.0)  # there, about the quarter edges

_LOAD_FACTOR = 268_550 / (268_550 + 777_850)  # from the source's own stiffnesses
# mm from each quarter edge to the two bolts that are pulled.
_LEVER_ALONG = 470 - 500 / 4
_LEVER_ACROSS = 225 - 250 / 4


def pull(height: float) -> Point2:
    """The source leaves its load unsaid. This is the one whose moments give its calculated forces."""
    along = 2 * _LEVER_ALONG * CALCULATED[3] / _LOAD_FACTOR
    across = 2 * _LEVER_ACROSS * CALCULATED[1] / _LOAD_FACTOR
    return -along / height, -across / height
