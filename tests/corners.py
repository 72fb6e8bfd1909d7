"""Hardpoints for every way of carrying the wheel's load."""

from dataclasses import replace

from underframe.model.motion.hardpoints import Hardpoints

BARE = Hardpoints(
    *((150, 200, 112), (-150, 205, 124), (5, 545, 115)),
    *((130, 255, 262), (-140, 250, 250), (-9, 520, 288)),
    *((65, 208, 138), (68, 552, 142), (0, 575, 200), (-1, 475, 197)),
)
_HIGH = {"pushrod_inner": (0, 250, 520), "rocker_pivot": (5, 180, 470), "damper_rocker": (0, 175, 540)}
_HIGH["damper_chassis"] = (-20, 0, 530)
_LOW = {"pushrod_inner": (10, 210, 100), "rocker_pivot": (10, 170, 150), "damper_rocker": (10, 225, 185)}
_LOW |= {"damper_chassis": (0, 150, 350), "rocker_axis": (110, 175, 148)}
LAYOUTS = {
    "pushrod on the upper wishbone": replace(BARE, pushrod_outer=(-5, 480, 310), **_HIGH),
    "pushrod on the lower wishbone": replace(BARE, pushrod_on="lower", pushrod_outer=(10, 500, 135), **_HIGH),
    "pushrod on the upright": replace(BARE, pushrod_on="upright", pushrod_outer=(10, 520, 145), **_HIGH),
    "pullrod": replace(BARE, pushrod_outer=(-5, 485, 270), **_LOW),
    "no rocker": replace(BARE, pushrod_on="lower", pushrod_outer=(0, 470, 130), damper_chassis=(0, 300, 420)),
}
