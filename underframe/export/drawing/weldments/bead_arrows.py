"""Where a symbol's arrow meets its bead: on a stretch that shows, and that no other weld is near."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from underframe.export.drawing.annotations.leaders import SLANTS
from underframe.export.drawing.views.hidden_lines import Scene, seen
from underframe.export.drawing.weldments.beads import Run, runs_of
from underframe.model.parts.weldment import Weld

Approaches = dict[complex, list[complex]]
"""Points in a view's plane, each with the directions in which an arrow may leave it."""

_STEP = 3.0  # mm along a run
_ALONE = 20.0  # mm from another weld, beyond which there is no doubt
_NEARLY_AS_GOOD = 0.7
_MOST_AIMS = 24
_OUTWARDS = 0.3  # cosine, between an arrow's line and the way that the bead faces
_FACE_ON = 0.4  # sine: such a bead may be approached from any side
_FACING = 0.5  # cosine, between the eye and a bead that shows its face
_FOR_ITS_FACE = 0.6  # what that is worth, where being alone is worth 1
_SHARING = 0.08  # what each symbol already on a view counts against it


def assign_beads(welds: Sequence[Weld], scenes: Sequence[Scene]) -> Iterator[tuple[int, Approaches]]:
    """For each weld, the index of its scene and where an arrow may point."""
    runs = [runs_of([weld]) for weld in welds]
    shown = [[_faces(own, scene) for own in runs] for scene in scenes]
    load = [0] * len(scenes)
    for number, own in enumerate(runs):
        offers = []
        for index, scene in enumerate(scenes):
            if faces := shown[index][number]:
                others = [point for each in shown[index] if each is not faces for point in each]
                facing = _faces(own, scene, _FACING)
                clearance, approaches = _clearest(facing or faces, others)
                merit = clearance / _ALONE + _FOR_ITS_FACE * bool(facing)
                offers.append((merit - _SHARING * load[index], index, approaches))
        # A weld that no view shows is pointed at where it lies, and the table says what it joins.
        hidden = {scenes[0].sight.flat(run.roots[len(run.roots) // 2]): list(SLANTS) for run in own}
        _, index, approaches = max(offers, key=lambda offer: offer[0], default=(0, 0, hidden))
        load[index] += 1
        yield index, approaches


def _faces(runs: Sequence[Run], scene: Scene, least_facing: float = -1.0) -> Approaches:
    """The middles of the beads' faces that show, short of their ends. `least_facing` is a cosine, to the eye."""
    found = {}
    for run in runs:
        sections = seen(run.sections(_STEP), scene.sight)
        inset = len(sections) // 5 if run.is_open else 0
        sections = sections[inset : len(sections) - inset]
        faces = sections[:, 1:].mean(axis=1)
        ways = seen(run.openings[run.stretches_at(run.along(_STEP))], scene.sight)[inset:]
        for (x, y, _), (u, v, w), shows in zip(faces.round(2), ways, scene.shows(faces), strict=False):
            way = complex(u, v)
            outwards = [each for each in SLANTS if abs(way) < _FACE_ON or (way / each).real > _OUTWARDS * abs(way)]
            if shows and w > least_facing:
                found[complex(x, y)] = outwards
    return found


def _clearest(faces: Approaches, others: Sequence[complex]) -> tuple[float, Approaches]:
    points = np.array(list(faces))
    gaps = np.full(len(points), _ALONE)
    if others:
        rest = shapely.multipoints([(each.real, each.imag) for each in others])
        gaps = np.minimum(shapely.distance(shapely.points(points.real, points.imag), rest), gaps)
    good = points[gaps >= _NEARLY_AS_GOOD * gaps.max()].tolist()
    return float(gaps.max()), {point: faces[point] for point in good[:: 1 + len(good) // _MOST_AIMS]}
