"""How a part or a result shows itself in a notebook. Drawing is a higher layer's job, so the package hands it in."""

from collections.abc import Callable

_renderers: list[Callable[[object], str]] = []


def render_with(renderer: Callable[[object], str]) -> None:
    _renderers[:] = [renderer]


def as_html(thing: object) -> str:
    (renderer,) = _renderers
    return renderer(thing)
