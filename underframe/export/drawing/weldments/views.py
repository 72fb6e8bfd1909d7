"""From which sides a weldment is drawn, and its sketches."""

from collections.abc import Mapping, Sequence

import numpy as np

from underframe.export.drawing.annotations.cuts import faces
from underframe.export.drawing.annotations.leaders import add_leader
from underframe.export.drawing.annotations.symbols import balloons
from underframe.export.drawing.projection import aims_at, broadest, clearest_pictorial, extent, pictorial, sketch
from underframe.export.drawing.views.hidden_lines import Body, Scene
from underframe.export.drawing.views.view import Side, Sight, View
from underframe.export.drawing.weldments.beads import Run, draw_beads
from underframe.model.parts.weldment import Weldment

_SKETCH = 65.0  # on the paper
_SKETCH_WITH_BEADS = 85.0
_TALL = 1.5
_OPPOSITE: dict[Side, Side] = {"left": "right", "right": "left", "above": "below"}


def scenes_of(
    weldment: Weldment, bodies: Sequence[Body], runs: Sequence[Run], first_angle: bool
) -> tuple[list[Scene], list[Side]]:
    """The main view and two more, and the sides from which those are seen. Each is on the side with more to show."""
    front = broadest(bodies)
    width, height = extent(bodies, front)
    if runs and height > _TALL * width:  # on its side it takes a larger scale, and can be broken
        front = Sight(front.up, front.right)
    behind = front.from_behind

    def shown(scene: Scene) -> int:
        return sum(run.shows_in(scene) for run in runs)

    most_cuts = max(sum(faces(cut, sight) for cut in weldment.cuts) for sight in (front, behind))
    sights = [sight for sight in (front, behind) if sum(faces(cut, sight) for cut in weldment.cuts) == most_cuts]
    main = max((Scene(bodies, sight) for sight in sights[: 2 if runs else 1]), key=shown)
    usual: list[Side] = ["left" if first_angle else "right", "above"]
    usual.sort(key=lambda side: -float(np.prod(extent(bodies, main.sight.seen_from(side)))))
    scenes = [main]
    sides = []
    for side in usual:
        either = (side, _OPPOSITE[side]) if runs else (side,)
        offers = [(each, Scene(bodies, main.sight.seen_from(each))) for each in either]
        chosen, scene = max(offers, key=lambda offer: shown(offer[1]))
        sides.append(chosen)
        scenes.append(scene)
    return scenes, sides


def sketches_of(
    weldment: Weldment, scenes: Sequence[Scene], runs: Sequence[Run], numbers: Mapping[str, int]
) -> tuple[list[View], list[Run]]:
    """One with balloons, and another from the far side if runs show only there. Also the runs that nothing shows."""
    scene = clearest_pictorial(scenes[0].bodies)
    views = [_with_beads(scene, runs)]
    for index, member in enumerate(weldment.members):
        add_leader(views[0], aims_at(views[0], scene, [index]), balloons([numbers[member.name]]))
    views[0].caption("Not to scale")
    unseen = [run for run in runs if not any(map(run.shows_in, (scene, *scenes)))]
    x, y, z = scene.sight.towards
    others = [Scene(scene.bodies, pictorial((-x, -y, height))) for height in (z, -z) if unseen]
    offers = [(other, [run for run in unseen if not run.shows_in(other)]) for other in others]
    other, left = min(offers, key=lambda offer: len(offer[1]), default=(scene, unseen))
    if len(left) < len(unseen):
        views.append(_with_beads(other, runs))
        views[1].caption("From the far side, not to scale")
    return views, left


def _with_beads(scene: Scene, runs: Sequence[Run]) -> View:
    view = sketch(scene, _SKETCH_WITH_BEADS if runs else _SKETCH)
    draw_beads(view, scene, runs)
    return view
