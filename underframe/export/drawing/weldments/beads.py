"""The weld metal of each run: hatched where it is seen along its length, and black where it is seen end on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.export.drawing.projection import draw_paths
from underframe.export.drawing.sheet.marks import Fill
from underframe.export.drawing.views.hidden_lines import Scene, chained, seen
from underframe.export.drawing.views.view import View
from underframe.model.fabrication import LaidWeld
from underframe.model.geometry.placement import Array
from underframe.model.parts.weldment import Weld

_RIB_PITCH = 0.9  # on the paper
_LEAST_LEG = 1.3  # on the paper: a smaller bead is drawn larger than life
_BUTT_WIDTH = 0.6  # of the depth that is fused, to each side: that of a 60° groove
_WIDEST_FILLET = math.radians(120)
_STEP = 3.0  # mm between the points at which a run is looked for
_OFF_THE_ROOT = 1.0  # mm
_MOSTLY = 0.4  # of a run: a closed one never shows more than half


@dataclass(frozen=True, eq=False)
class Run:
    roots: Array  # [n + 1, 3]
    openings: Array  # [n, 3]
    angles: Array  # [n], in radians
    legs: Array  # [n]

    @staticmethod
    def of(kind: str, throat: float, roots: ArrayLike, openings: ArrayLike, degrees: ArrayLike) -> "Run":
        angles = np.radians(degrees)
        fillet = throat / np.cos(np.minimum(angles, _WIDEST_FILLET) / 2)
        legs = fillet if kind == "fillet" else np.full(len(angles), throat * _BUTT_WIDTH)
        return Run(np.asarray(roots), np.asarray(openings), angles, legs)

    @property
    def stations(self) -> Array:
        return np.r_[0, np.cumsum(np.linalg.norm(np.diff(self.roots, axis=0), axis=1))]

    @property
    def is_open(self) -> bool:
        return not np.array_equal(self.roots[0], self.roots[-1])

    def along(self, pitch: float) -> Array:
        """Distances from its start: both ends, and evenly between."""
        length = self.stations[-1]
        return np.linspace(0, length, math.ceil(length / pitch) + 1)

    def roots_at(self, along: Array) -> Array:
        return np.column_stack([np.interp(along, self.stations, column) for column in self.roots.T])

    def stretches_at(self, along: Array) -> Array:
        return np.clip(np.searchsorted(self.stations, along) - 1, 0, len(self.legs) - 1)

    def sections(self, pitch: float, least_leg: float = 0.0) -> Array:
        """The root and both toes [m, 3, 3], at its ends and evenly between."""
        roots = self.roots_at(self.along(pitch))
        stretch = self.stretches_at(self.along(pitch))
        across = np.cross(np.diff(self.roots, axis=0)[stretch], self.openings[stretch])
        across /= np.maximum(np.linalg.norm(across, axis=1, keepdims=True), 1e-9)
        legs = np.maximum(self.legs[stretch], least_leg)[:, None]
        half = self.angles[stretch, None] / 2
        middles = roots + self.openings[stretch] * legs * np.cos(half)
        return np.stack([roots, middles + across * legs * np.sin(half), middles - across * legs * np.sin(half)], axis=1)

    def shows_in(self, scene: Scene) -> bool:
        """Along its length, so that its ends can be made out."""
        sections = self.sections(_STEP)
        outwards = sections[:, 1:].mean(axis=1) - sections[:, 0]
        points = seen(sections[:, 0] + outwards / np.maximum(self.legs.max(), _OFF_THE_ROOT), scene.sight)
        shown = scene.shows(points)
        steps = np.linalg.norm(np.diff(points[:, :2], axis=0), axis=1)
        return bool(steps[shown[1:] & shown[:-1]].sum() > _MOSTLY * self.stations[-1])


def runs_of(welds: Sequence[Weld]) -> list[Run]:
    """Of those that know how their beads lie."""
    return [
        Run.of(weld.kind, weld.throat, points, bead.openings, bead.angles)
        for weld in welds
        if isinstance(weld, LaidWeld)
        for points, bead in zip(weld.runs, weld.beads, strict=True)
    ]


def draw_beads(view: View, scene: Scene, runs: Sequence[Run]) -> None:
    for run in runs:
        sections = seen(run.sections(_RIB_PITCH / view.scale, _LEAST_LEG / view.scale), scene.sight)
        flat = sections[..., 0] + 1j * sections[..., 1]
        is_end_on = np.abs(np.diff(flat, axis=0)).max(axis=1) * view.scale < _RIB_PITCH / 100
        ends = np.flatnonzero(is_end_on)
        for corners in dict.fromkeys(map(tuple, np.round(flat[ends[scene.shows(sections[ends].mean(axis=1))]], 2))):
            if view.keeps(corners[0]):
                view.draw(Fill(tuple(view.paper(complex(corner)) for corner in corners)))
        toes = (np.stack([sections[:-1, side], sections[1:, side]], axis=1) for side in (1, 2))
        for lines in (sections[:, 1:], np.concatenate(list(toes))):
            draw_paths(view, chained(scene.unhidden(lines)[0]), "thin")


def draw_hidden_runs(view: View, runs: Sequence[Run]) -> None:
    for run in runs:
        toes = seen(run.sections(_STEP, _LEAST_LEG / view.scale), view.sight)[:, 1:, :2] @ np.array([1, 1j])
        view.path([*toes[:, 0].tolist(), *toes[::-1, 1].tolist(), complex(toes[0, 0])], "hidden")
