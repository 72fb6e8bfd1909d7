"""The dimensions that a design asks for itself: for a welding jig, or for mounting."""

from collections.abc import Sequence

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.view import Sight
from underframe.model.parts.part import Measure


def sight_for(measure: Measure, sights: Sequence[Sight]) -> int | None:
    """The first view that shows it at its true length. One that none shows is left to the table."""
    return next((index for index, sight in enumerate(sights) if sight.shows(measure.direction)), None)


def tolerance_of(measure: Measure) -> str:
    return "" if measure.tolerance is None else f" ±{number(measure.tolerance, 3)}"


def measure_span(measure: Measure, prefix: str = "") -> Span:
    return Span([measure.start], [measure.end], measure.direction, f"{prefix}<>{tolerance_of(measure)}")


def named_spans(measures: Sequence[Measure]) -> dict[Measure, Span]:
    """For those that are not plain from the view, and that `measure_table` explains."""
    return {measure: measure_span(measure, f"L{index} = ") for index, measure in enumerate(measures, 1)}


def measure_table(title: str, measures: Sequence[Measure]) -> list[Panel]:
    """With the sizes too, as one of 0 cannot be drawn."""
    return table(
        title, (), [(f"L{index}", m.title, number(m.value) + tolerance_of(m)) for index, m in enumerate(measures, 1)]
    )
