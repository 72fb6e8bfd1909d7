"""Files in the layouts of OptimumKinematics and Lotus Shark, for a car of our own."""

from dataclasses import replace

import numpy as np
import openpyxl

from tests.corners import LAYOUTS

RADIUS = 205.0
WHEELBASE = 1560.0
CAMBER = -1.5
TOE_IN = 0.25


def _with_its_wheel(points):
    """By two turns of a level wheel about its contact point, which is 580 mm from the middle."""
    lean = np.radians(-CAMBER)
    heading = np.radians(-TOE_IN)
    about_x = np.array([[1, 0, 0], [0, np.cos(lean), -np.sin(lean)], [0, np.sin(lean), np.cos(lean)]])
    about_z = np.array([[np.cos(heading), -np.sin(heading), 0], [np.sin(heading), np.cos(heading), 0], [0, 0, 1]])
    centre, spindle = (tuple((0, 580, 0) + about_z @ about_x @ each) for each in ((0, 0, RADIUS), (0, -200, RADIUS)))
    return replace(points, wheel_centre=centre, spindle_inner=spindle)


AXLES = {"front": _with_its_wheel(LAYOUTS["pullrod"]), "rear": _with_its_wheel(LAYOUTS["no rocker"])}
_ARMS = {
    "CHAS_LowFor": "lower_front",
    "CHAS_LowAft": "lower_rear",
    "CHAS_UppFor": "upper_front",
    "CHAS_UppAft": "upper_rear",
    "UPRI_LowPnt": "lower_outer",
    "UPRI_UppPnt": "upper_outer",
    "CHAS_TiePnt": "tie_inner",
    "UPRI_TiePnt": "tie_outer",
}
_PUSH_PULL = {
    "NSMA_PPAttPnt_L": "pushrod_outer",
    "CHAS_AttPnt_L": "damper_chassis",
    "CHAS_RocAxi_L": "rocker_axis",
    "CHAS_RocPiv_L": "rocker_pivot",
    "ROCK_RodPnt_L": "pushrod_inner",
    "ROCK_CoiPnt_L": "damper_rocker",
}
_COILOVER = {"NSMA_AttPnt_L": "pushrod_outer", "CHAS_AttPnt_L": "damper_chassis"}
_ISO = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


def optimum_export(path, *, axles=("front", "rear"), inches=False, axes=_ISO, shown_axes=None, changed=None):
    """The rows of `axes` are where the file's x, y and z point. `changed` replaces the values of named rows."""
    scale = 25.4 if inches else 1
    book = openpyxl.Workbook()
    book.remove(book.active)

    def add(title, rows):
        sheet = book.create_sheet(title)
        matrix = "[" + "\n ".join(str(list(row)).replace(" ", "") for row in shown_axes or axes) + "]"
        options = [
            ["User Options", "Length", *(("inch", "in") if inches else ("millimetre", "mm"))],
            [None, "Angle", "degree", "deg"],
            [None, "Coordinate System", matrix],
        ]
        for row in ([None, "Name:", "Ours"], [], *options, [], *rows):
            sheet.append([*row[:2], *(changed or {})[row[1]]] if row and row[1] in (changed or {}) else row)

    def block(title, names, points):
        yield [title, "Point Name", "Left", None, None, None, "Right"]
        yield [None, None, "X", "Y", "Z", None, "X", "Y", "Z"]
        for label, name in names.items():
            left, right = ((np.array(axes) @ (points[name] * (1, side, 1)) / scale).tolist() for side in (1, -1))
            yield [None, label, *left, None, *right]

    setup = {"Reference Distance": WHEELBASE / scale, "Brake Bias": 65, "Center of Gravity Height": 280 / scale}
    add(
        "Vehicle Setup",
        [
            ["Setup", "Front Suspension", "Ours"],
            *([None, *each] for each in (setup | {"Front Mass Distribution": 45}).items()),
        ],
    )
    wheel = {"Half Track": 580 / scale, "Longitudinal Offset": 0, "Vertical Offset": 0, "Static Camber": CAMBER}
    wheel |= {"Static Toe": -TOE_IN, "Tire Diameter": 2 * RADIUS / scale}
    for axle in axles:
        points = AXLES[axle]
        spring, names = ("Push Pull", _PUSH_PULL) if points.has_rocker else ("Direct CoilOver", _COILOVER)
        rows = [*block("Double A-Arm", _ARMS, points), *[[None, "Tierod Attachment", "Chassis"]] * (axle == "rear")]
        rows += [*block(spring, names, points), *block("U-Bar", {"CHAS_PivPnt_L": "lower_rear"}, points)]
        rows += [["Wheels", "Point Name", "Left"], *([None, name, v, None, None, None, v] for name, v in wheel.items())]
        rows += [["Attachment", "Element"], [None, "U-Bar", "NSMA_UBarAttPnt", "Double A-Arm", "Upright"]]
        rows += [[None, spring, next(iter(names))[:-2], "Double A-Arm", f"{points.pushrod_on.title()}AArm"]]
        add(f"{axle.title()} Suspension", rows)
    book.save(path)
    return path


_SHARK = {
    "lower_front": "Lower wishbone front pivot",
    "lower_rear": "Lower wishbone rear pivot",
    "lower_outer": "Lower wishbone outer ball joint",
    "upper_front": "Upper wishbone front pivot",
    "upper_rear": "Upper wishbone rear pivot",
    "upper_outer": "Upper wishbone outer ball joint",
    "tie_outer": "Outer track rod ball joint",
    "tie_inner": "Inner track rod ball joint",
    "spindle_inner": "Wheel spindle point",
    "wheel_centre": "Wheel centre point",
}
_SHARK_ROCKER = {
    "pushrod_outer": "Push rod wishbone end",
    "pushrod_inner": "Push rod rocker end",
    "damper_chassis": "Damper to body point",
    "damper_rocker": "Damper to rocker point",
    "rocker_pivot": "Rocker axis 1st point",
    "rocker_axis": "Rocker axis 2nd point",
}
_SHARK_DAMPER = {"pushrod_outer": "Damper wishbone end", "damper_chassis": "Damper body end"}


def shark_listing(*, axles=("front", "rear"), both_wheels=True, camber=CAMBER):
    """The right wheel comes first, with x rearward from the front axle."""
    lines = []
    for axle in axles:
        points = AXLES[axle]
        kind = (
            "14 Double Wishbone, Push Rod to Damper"
            if points.has_rocker
            else "1 Double Wishbone, Damper to Lower Wishbone"
        )
        lines += [
            "LOTUS SUSPENSION ANALYSIS - SHARK",
            f"{axle.upper()} SUSPENSION       FILENAME: ours.shk",
            f"  TYPE {kind}",
        ]
        lines += ["X         Y         Z", "(mm)      (mm)      (mm)"]
        for side, mark in ((1, ""), (-1, "(2)"))[: 1 + both_wheels]:
            names = _SHARK | (_SHARK_ROCKER if points.has_rocker else _SHARK_DAMPER)
            for number, (name, label) in enumerate(names.items(), 1):
                x, y, z = points[name] * (-1, side, 1) + (WHEELBASE * (axle == "rear"), 0, 0)
                lines.append(f"{x:9.4f}{y:9.4f}{z:9.4f}    POINT:{number:<6}{label}{mark}")
        lines += ["   0.000   0.000   0.000    POINT:99    Part 1 C of G", f"Camber Angle  (deg): {camber:8.2f}"]
        lines += [f"TYRE ROLLING RADIUS   (mm): {RADIUS:9.3f}", f"WHEELBASE   (mm): {WHEELBASE:9.3f}"]
        lines += [f"{axle.upper()} SUSPENSION     -    BUMP TRAVEL", "  -20.00   0.6930   0.0120   4.5130"]
    return "\n".join([*lines, ""])
