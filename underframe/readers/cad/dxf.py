"""The parts in a DXF file, with a note of all that was cut, marked, repaired or left out."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from underframe.model.errors import InputError
from underframe.model.geometry.arc_fitting import FIT
from underframe.model.geometry.contour import Edge, Point2
from underframe.model.parts.blank import Blank
from underframe.model.shortening import first_names
from underframe.readers.cad.account import Account, counted
from underframe.readers.cad.crowding import fewest_parts
from underframe.readers.cad.dxf_curves import Curves, curves_of
from underframe.readers.cad.dxf_document import dxf_document
from underframe.readers.cad.frames import look_round, require_full_size, unframed
from underframe.readers.cad.holes import parts_of, pens_of, without_arrowheads
from underframe.readers.cad.junctions import line_of
from underframe.readers.cad.loops import Loop, outermost
from underframe.readers.cad.open_curves import SPECK, require_closed_outlines, require_plain_holes, settle_open_curves
from underframe.readers.cad.pens import Pen
from underframe.readers.cad.strokes import mark_strokes
from underframe.readers.cad.tracing import WIDEST_GAP, traced
from underframe.readers.cad.views import chosen
from underframe.readers.files import read_data_file

UNITS = {"mm": 1.0, "in": 25.4, "ft": 304.8, "cm": 10.0, "m": 1000.0, "dm": 100.0, "mil": 0.0254, "µm": 0.001}
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 9: "mil", 13: "µm", 14: "dm"}  # by $INSUNITS
_MOST_LAYERS = 20  # named in one note


@dataclass(frozen=True)
class Reading:
    """The user's word on how a drawing is to be read."""

    unit: str | None = None  # overrides the file's
    layers: Sequence[str] = ()  # the only ones to be cut
    widest_gap: float = WIDEST_GAP
    skip_open: bool = False  # an open curve may be a part with a gap, so it is refused unless this is set
    marked: Sequence[str] = ()  # layers and colours to be marked
    frame: bool | None = None  # whether the outermost contour is one
    views: Sequence[int] = ()  # the outermost contours to be taken, counted from the largest
    scale: float | None = None  # the part's size over the drawing's


@dataclass(frozen=True)
class DxfParts:
    blanks: tuple[Blank, ...]  # largest first, each where it is drawn
    unit: str  # that the drawing was read in
    notes: tuple[str, ...]
    drawn: tuple[Edge, ...]  # every curve, whether it was taken or not
    repairs: tuple[Point2, ...]


def read_dxf(
    path: Path, reading: Reading | None = None, on_estimate: Callable[[int], None] = lambda parts: None
) -> DxfParts:
    """`on_estimate` is told how many parts there are at least, before the long work, and may raise."""
    reading = reading or Reading()
    content = read_data_file(path)
    try:
        unit, found, account = _read(content, reading)
        if found.curves:
            fewest = fewest_parts(np.array(found.boxes), reading.widest_gap, 2 * SPECK)
            on_estimate(0 if reading.skip_open or reading.views else fewest)  # open curves look like parts as yet
        parts, marks = _parts(found, reading, account)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    names = [path.stem] if len(parts) == 1 else [f"{path.stem}-{number + 1}" for number in range(len(parts))]
    blanks = tuple(
        Blank(name, part.contour, tuple(hole.contour for hole in part.inner), marks=tuple(marks[part]))
        for name, part in zip(names, parts, strict=True)
    )
    curves = (*found.curves, *found.uncut.values(), *(edges for _, edges in found.marks))
    drawn = tuple(edge for curve in curves for edge in curve)
    return DxfParts(blanks, unit, notes=tuple(account.notes), drawn=drawn, repairs=tuple(account.repairs))


def _read(content: bytes, reading: Reading) -> tuple[str, Curves, Account]:
    try:
        document = dxf_document(content)
        unit, notes = _unit(document.header["$INSUNITS"], reading.unit)
        account = Account(UNITS[unit] * (reading.scale or 1.0), notes)
        return unit, curves_of(document, account.scale, reading.layers, reading.marked), account
    except InputError:
        raise
    except Exception as error:  # ezdxf raises many kinds on damaged data
        cause = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        raise InputError(f"the DXF data is damaged or cut short ({cause}). Export it again.") from error


def _unit(code: int, given: str | None) -> tuple[str, list[str]]:
    own = _HEADER_UNITS.get(code)
    if given:
        return given, [f"read in {given} as asked, though the file says {own}"] if own not in (None, given) else []
    if code and not own:
        raise InputError(f"its units ($INSUNITS {code}) are not ones that parts are drawn in. Give --units.")
    if not own:
        return "mm", ["the file gives no units: assumed mm. Give --units in if it is in inches"]
    return own, [] if own == "mm" else [f"converted from {own} to mm"]


def _parts(found: Curves, reading: Reading, account: Account) -> tuple[list[Loop], Mapping[Loop, list[Edge]]]:
    """The parts, and the marks on each."""
    mark_strokes(found)
    reasons = found.left_out + Counter(f'to be marked on layer "{layer}"' for layer, _ in found.marks)
    nothing = InputError(f"has no closed contour in its model space.{_tally(reasons, ' Left out: {}.')}")
    if not found.curves:
        raise nothing
    account.notes += filter(None, [_tally(found.left_out, "left out: {}")])
    if found.refitted:
        account.notes.append(f"made splines and ellipses into arcs ({found.refitted}), within {FIT * 2:g} mm")
    tracing = traced(found.curves, reading.widest_gap, account)
    if not tracing.contours:
        settle_open_curves([], tracing.loose, account, is_drawing=False, skip_open=reading.skip_open)
        raise nothing

    sheet = unframed(outermost(tracing.contours), tracing, found, reading.frame, account)
    look_round(sheet, found, not (reading.layers or reading.frame or reading.views), account)
    if reading.scale is None:
        require_full_size(sheet, found, account)
    if sheet.is_drawing:
        without_arrowheads(sheet.loops, tracing.loose, account)
    if not reading.views:
        require_closed_outlines(sheet.loops, tracing.loose, is_drawing=sheet.is_drawing, account=account)
    taken = chosen(
        sheet.loops,
        reading.views,
        is_drawing=sheet.is_drawing,
        is_dimensioned=bool(found.dimension_factors),
        account=account,
    )
    if not taken:
        raise nothing
    pens = pens_of(taken, found)
    parts, counterbores = parts_of(taken, pens, account)
    require_plain_holes(parts, tracing.loose, tracing.pieced, account)
    is_drawing = sheet.is_drawing or len(taken) < len(sheet.loops)
    settle_open_curves(parts, tracing.loose, account, is_drawing=is_drawing, skip_open=reading.skip_open)
    marks = _marks(parts, [*found.marks, *(("", [edge]) for edge in counterbores)], account)
    account.notes.append(_what_is_cut({pen for part in parts for loop in (part, *part.inner) for pen in pens[loop]}))
    return parts, marks


def _tally(counts: Counter[str], words: str) -> str:
    return words.format(", ".join(f"{count} {reason}" for reason, count in sorted(counts.items()))) if counts else ""


def _marks(parts: Sequence[Loop], curves: list[tuple[str, list[Edge]]], account: Account) -> dict[Loop, list[Edge]]:
    """Each curve goes with the smallest part that it lies on."""
    tree = shapely.STRtree([part.polygon.buffer(WIDEST_GAP) for part in parts] if curves else [])
    marks: dict[Loop, list[Edge]] = defaultdict(list)
    layers: Counter[str] = Counter()
    beside = 0
    for layer, edges in curves:
        under = tree.query(shapely.MultiLineString([line_of(edge) for edge in edges]), "within")
        if len(under):
            marks[parts[under.max()]] += edges
            layers.update([f'on layer "{layer}"'] if layer else [])
        else:
            beside += 1
    account.notes += filter(None, [_tally(layers, "marked, and not cut: {}")])
    if beside:
        account.notes.append(f"left out {counted(beside, 'mark')} not wholly on a part")
    return marks


def _what_is_cut(pens: set[Pen]) -> str:
    layers = sorted({f'"{pen.layer}"' for pen in pens})
    colours = sorted({pen.colour for pen in pens})
    note = f"cut {'layer' if len(layers) == 1 else 'layers'} {first_names(layers, _MOST_LAYERS)}"
    if len(colours) > 1:
        note += f", in the colours {first_names(colours, _MOST_LAYERS)}"
    return note + (". If one of them is engraving, name it with --mark" if len(pens) > 1 else "")
