"""A reading on one mesh, as the extreme over the combinations of the load cases."""

from dataclasses import dataclass, field

import numpy as np

from underframe.model.geometry.placement import Array, Point, as_point

RIVALS = 0.85  # places this near the highest stress are refined too, or the peak would only move there


@dataclass(frozen=True, eq=False)
class Sample:
    """A reading on one mesh."""

    value: float
    combination: int = 0
    where: Point | None = None
    spots: Array = field(default_factory=lambda: np.zeros((0, 3)))  # where a finer mesh would improve it; none is all
    sizes: Array | None = None  # at each spot, the finest elements that help and the coarsest that will do
    least: "Sample | None" = None  # what it is at the least on any mesh, by statics
    remark: str = ""  # as in `Reading`
    unread: tuple[str, float] | None = None  # likewise
    span: tuple[float, float] | None = None  # likewise


def extremes(vectors: Array, combinations: Array) -> tuple[Array, Array]:
    """For `vectors` [case, place, component]: each place's greatest length over the combinations, and in which."""
    products = np.einsum("apk,bpk->pab", vectors, vectors).reshape(vectors.shape[1], -1)
    pairs = np.einsum("ca,cb->abc", combinations, combinations).reshape(-1, len(combinations))
    worst = np.concatenate(
        [(chunk @ pairs).argmax(axis=1) for chunk in np.array_split(products, len(products) // 4096 + 1)]
    )
    return np.sqrt(np.maximum((products * pairs.T[worst]).sum(axis=1), 0)), worst


def highest(vectors: Array, places: Array, combinations: Array) -> Sample:
    lengths, worst = extremes(vectors, combinations)
    order = np.argsort(-lengths, kind="stable")
    top = order[0]
    rivals = order[lengths[order] >= RIVALS * lengths[order[0]]]
    return Sample(float(lengths[top]), int(worst[top]), as_point(places[top]), places[rivals])
