"""Parts and results as small pieces of HTML, for Jupyter. Everything that a user can name is escaped."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import cast

from underframe.export.assumed import Assumption, assumptions, in_one_line
from underframe.model.findings.records import Check, figure
from underframe.model.geometry.placement import Placement
from underframe.model.parts.part import Part
from underframe.model.result import Result

_COLOURS = {"pass": "#1a7a42", "fail": "#c02424", "not_run": "#8a6100"}
_VERDICTS = {"pass": "Passes", "fail": "Fails", "not_run": "Not proved"}
_PICTURE = (520, 320)  # px
_WORST_SHOWN = 8


def html_of(thing: object) -> str:
    return result_html(thing) if isinstance(thing, Result) else part_html(cast(Part, thing))


def part_html(part: Part) -> str:
    from underframe.solids.solid import mass_of

    facts = (part.process, part.material.name, part.stock, f"{figure(mass_of(part))} kg")
    return (
        f"<p><b>{escape(part.name)}</b>: {escape(', '.join(filter(None, facts)))}</p>{_picture([(part, Placement())])}"
    )


def result_html(result: Result) -> str:
    in_part = " in part" if result.passed and result.unchecked else ""
    verdict = f'<b style="color:{_COLOURS[result.status]}">{_VERDICTS[result.status]}{in_part}</b>'
    worst = result.worst(_WORST_SHOWN)
    others = [check for check in result.worst_first if check not in worst]
    others.sort(key=lambda check: check.left_out)
    values = _table(
        [escape(v.title), f"{figure(v.value)} {escape(v.unit)}", escape(v.id)] for v in result.values.values()
    )
    return "".join(
        [
            f"<p><b>{escape(result.title)}</b>: {verdict if result.checks else 'calculated'}</p>",
            *(f"<p><b>{label}</b>: {escape(text)}</p>" for label, text in result.provisos()),
            _assumed_html(assumptions(result)),
            _picture([(placed.part, placed.placement) for placed in result.assembly.fitted]),
            checks_html(worst),
            _folded(f"{len(others)} more checks", checks_html(others)) if others else "",
            _folded(f"{len(result.values)} values", values) if result.items else values,
        ]
    )


def _assumed_html(assumed: Sequence[Assumption]) -> str:
    listed = "".join(f"<li>{escape(each.key)}: {escape(each.taken)}</li>" for each in assumed)
    return _folded(f"<b>Assumed</b>: {escape(in_one_line(assumed))}", f"<ul>{listed}</ul>") if assumed else ""


def checks_html(checks: Iterable[Check]) -> str:
    return _table(map(_cells, checks))


def _cells(check: Check) -> list[str]:
    status = f'<b style="color:{_COLOURS[check.status]}">{check.status.replace("_", " ")}</b>'
    if check.value is None or check.limit is None or check.utilisation is None:
        return [status, escape(check.title), escape(str(check.method)), "", escape(check.id)]
    reading = f"{figure(check.value)} {check.sense} {figure(check.limit)} {check.unit}"
    used = f"{100 * check.utilisation:.0f} %" if check.utilisation < 100 else "over"
    return [status, escape(check.title), escape(reading), used, escape(check.id)]


def _table(rows: Iterable[Sequence[str]]) -> str:
    cell = '<td style="text-align:left;padding:1px 14px 1px 0">'
    return f"<table>{''.join('<tr>' + ''.join(f'{cell}{each}</td>' for each in row) + '</tr>' for row in rows)}</table>"


def _folded(summary: str, content: str) -> str:
    return f"<details><summary>{summary}</summary>{content}</details>"


def _picture(parts: Sequence[tuple[Part, Placement]]) -> str:
    """An axonometric line drawing."""
    if not parts:
        return ""
    from underframe.export.drawing.projection import bodies_of, pictorial
    from underframe.export.drawing.sheet.marks import box_of
    from underframe.export.drawing.views.hidden_lines import Scene

    scene = Scene([body.moved(at) for part, at in parts for body in bodies_of(part)], pictorial((1, -0.8, 0.75)))
    left, bottom, right, top = box_of([point for path in scene.outlines for point in path])
    scale = min(_PICTURE[0] / (right - left), _PICTURE[1] / (top - bottom))

    def drawn(paths: Iterable[Sequence[complex]], width: float) -> str:
        lines = (
            " ".join(f"{(p.real - left) * scale:.1f},{(top - p.imag) * scale:.1f}" for p in path) for path in paths
        )
        return f'<path d="{"".join("M" + line for line in lines)}" stroke-width="{width}"/>'

    width = round((right - left) * scale) + 4
    height = round((top - bottom) * scale) + 4
    return (
        f'<svg width="{width}" height="{height}" viewBox="-2 -2 {width} {height}" fill="none" stroke="currentColor" '
        f'stroke-linejoin="round">{drawn(scene.outlines, 1)}{drawn(scene.tangents, 0.3)}</svg>'
    )
