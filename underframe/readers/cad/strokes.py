"""Lettering in single strokes, on a layer or in a colour whose name does not say so."""

import math
from collections import defaultdict

import numpy as np

from underframe.model.geometry.chaining import chained
from underframe.model.geometry.contour import Edge
from underframe.model.geometry.edges import as_circle
from underframe.readers.cad.dxf_curves import Curves
from underframe.readers.cad.tracing import WIDEST_GAP, is_straight

_LONGEST = 200.0  # mm of line in one letter
_WIDE_OPEN = 0.1  # share of a stroke's length between its ends. Less may be a hole with a gap
_FEWEST = 2  # bent strokes


def mark_strokes(found: Curves) -> None:
    """Moves such curves from those to be cut to the marks."""
    by_pen = defaultdict(list)
    for index, pen in enumerate(found.pens):
        by_pen[pen].append(index)
    boxes = np.array(found.boxes)
    lettering: set[int] = set()
    for indices in by_pen.values() if len(by_pen) > 1 else ():
        own = boxes[indices]
        is_within = (own[:, :2] > boxes[:, :2].min(axis=0)).all() and (own[:, 2:] < boxes[:, 2:].max(axis=0)).all()
        if is_within and _is_lettering([edge for index in indices for edge in found.curves[index]]):
            lettering.update(indices)
    found.marks += [(found.pens[index].layer, found.curves[index]) for index in sorted(lettering)]
    kept = [index for index in range(len(found.curves)) if index not in lettering]
    found.curves = [found.curves[index] for index in kept]
    found.boxes = [found.boxes[index] for index in kept]
    found.pens = [found.pens[index] for index in kept]


def _is_lettering(edges: list[Edge]) -> bool:
    """Mostly short, bent and wide open. A layer with one round hole on it is a layer of holes."""
    chains = chained(edges, WIDEST_GAP)
    lengths = [sum(edge.length for edge in chain) for chain in chains.open]
    strokes = sum(
        not is_straight(chain) and math.dist(chain[0].start, chain[-1].end) > _WIDE_OPEN * length
        for chain, length in zip(chains.open, lengths, strict=True)
    )
    longest = max([*lengths, *(contour.length for contour in chains.closed)], default=0.0)
    has_holes = any(as_circle(contour) for contour in chains.closed if contour.vertices)
    return strokes >= max(_FEWEST, len(chains.closed)) and longest <= _LONGEST and not has_holes
