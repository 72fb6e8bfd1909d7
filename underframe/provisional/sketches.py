"""For a figure in the report, drawn to one scale with y upwards. Any unit of length will do."""

from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke

__all__ = ["Arrow", "Label", "Sketch", "Span", "Stroke"]
