"""The linkage drawn to scale, in which a mistyped point shows at a glance."""

from collections.abc import Iterator

import numpy as np

from underframe.kinematics.suspension.figures import Figures
from underframe.model.findings.sketch import Label, Sketch, Stroke
from underframe.model.geometry.placement import Array
from underframe.model.motion.hardpoints import Hardpoints

_VIEWS = {
    "From the front": ((0, 1, 0), (0, 0, 1)),
    "From the left: forward is to the left": ((-1, 0, 0), (0, 0, 1)),
    "From above: forward is to the left": ((-1, 0, 0), (0, -1, 0)),
}
_MEMBERS = (
    ("lower_front", "lower_outer", "lower_rear"),
    ("upper_front", "upper_outer", "upper_rear"),
    ("tie_inner", "tie_outer"),
    ("pushrod_outer", "pushrod_inner"),
)
_PLATES = (("lower_outer", "upper_outer", "tie_outer"), ("pushrod_inner", "rocker_pivot", "damper_rocker"))


def views(points: Hardpoints, rest: Figures) -> Iterator[Sketch]:
    for title, axes in _VIEWS.items():
        yield _view(title, np.array(axes).T, points, rest)


def _view(title: str, axes: Array, points: Hardpoints, rest: Figures) -> Sketch:
    def flat(*spots: Array) -> list[tuple[float, float]]:
        return [(x, y) for x, y in (np.array(spots) @ axes).tolist()]

    def through(names: tuple[str, ...]) -> list[tuple[float, float]]:
        return flat(*(points[name] for name in names))

    centre = rest.wheel.centre[0]
    contact = rest.wheel.contact[0]
    spokes = contact - centre, rest.wheel.heading[0] * np.linalg.norm(contact - centre)
    rim = [centre + np.cos(a) * spokes[0] + np.sin(a) * spokes[1] for a in np.linspace(0, 2 * np.pi, 73)]
    marks: list[Stroke | Label] = [
        Stroke(flat(*rim), "thin"),
        Stroke(through(("spindle_inner", "wheel_centre")), "thin"),
    ]
    marks += [Stroke(through(names), "filled") for names in _PLATES if set(names) <= set(points.names)]
    marks += [Stroke(through(names)) for names in _MEMBERS if set(names) <= set(points.names)]
    if points.has_damper:
        eye = "damper_rocker" if points.has_rocker else "pushrod_outer"
        marks += [Stroke(through((eye, "damper_chassis")), "dashed")]
    if not axes[0].any():
        roll_centre = np.array([0, 0, contact[2] + rest.roll_centre[0]])
        marks += [Stroke(flat(contact, contact * (1, 0, 1)), "thin"), Stroke(flat(contact, roll_centre), "dashed")]
        marks += [Label(flat(roll_centre)[0], "roll centre")]
    return Sketch(title, marks)
