"""Where a file's x, y and z point."""

import re

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.headings import plain_name

_WAYS = {
    (1, 0, 0): "forward forwards front fore ahead",
    (-1, 0, 0): "rear rearward rearwards back backward backwards aft",
    (0, 1, 0): "left outboard",
    (0, -1, 0): "right",
    (0, 0, 1): "up upward upwards",
    (0, 0, -1): "down downward downwards",
}
_CONVENTIONS = {
    "": "forward left up",
    "iso": "forward left up",
    "iso8855": "forward left up",
    "sae": "forward right down",
    "saej670": "forward right down",
    "adams": "rear right up",
    "lotus": "rear right up",
}


def axes_matrix(axes: str) -> Array:
    """Its rows are where the x, y and z of a convention point."""
    words = re.findall(r"[a-z]{2,}", _CONVENTIONS.get(plain_name(axes), axes.lower()))
    ways = [way for word in words for way, names in _WAYS.items() if word in names.split()]
    if len(ways) != 3 or len(words) != 3 or not np.linalg.det(ways):
        raise InputError(
            f'hardpoints.axes is "{axes}", but it must say where x, y and z point, such as "rear right up", or be ISO, '
            "SAE, Adams or Lotus."
        )
    letters = re.findall(r"\b[xyz]\b", axes.lower())
    return np.array(ways, dtype=float)[np.argsort(letters) if sorted(letters) == ["x", "y", "z"] else slice(None)]
