"""The parts in a DXF file of any version, text or binary, with a note of all that was mended or left out."""

import codecs
import io
import logging
import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import ezdxf
import numpy as np
import shapely
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from underframe.model.errors import InputError
from underframe.model.geometry.arc_fitting import FIT
from underframe.model.geometry.chaining import Chains, chained
from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.edges import as_circle
from underframe.model.parts.blank import Blank
from underframe.model.shortening import first_of
from underframe.readers.cad.crowding import fewest_parts
from underframe.readers.cad.dxf_curves import Curves, curves_of
from underframe.readers.cad.repair import FACETS, without_doubles, without_facets
from underframe.readers.files import read_data_file

WIDEST_GAP = 0.05  # mm that is closed unless the user says otherwise
UNITS = {"mm": 1.0, "in": 25.4, "ft": 304.8, "cm": 10.0, "m": 1000.0, "dm": 100.0, "mil": 0.0254, "µm": 0.001}
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 9: "mil", 13: "µm", 14: "dm"}  # by $INSUNITS
_FINE = 0.001  # mm between an arc and its chords
_SLIVER = 0.01  # mm, the mean width below which a contour encloses nothing
_SPECK = 1.0  # mm, the length of an open curve too short to be a part or a hole
_MOST_NAMED = 8  # places in one message
_COUNTERSINK = 20.0, 8.0  # mm: the largest radius, and the widest rim, of two circles that are taken for one

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # or Python prints its warnings raw


@dataclass(frozen=True)
class DxfParts:
    blanks: tuple[Blank, ...]  # largest first
    unit: str  # that the drawing was read in
    notes: tuple[str, ...]


def read_dxf(
    path: Path,
    unit: str | None = None,
    layers: Sequence[str] = (),
    widest_gap: float = WIDEST_GAP,
    skip_open: bool = False,
    on_estimate: Callable[[int], None] = lambda parts: None,
) -> DxfParts:
    """`unit` overrides the file's. An open curve may be a part with a gap, so it is refused unless `skip_open`.

    `on_estimate` is told how many parts there are at least, before the long work, and may raise.
    """
    content = read_data_file(path)
    try:
        unit, curves, notes = _read(content, unit, layers)
        if curves.curves:
            fewest = fewest_parts(np.array(curves.boxes), widest_gap, 2 * _SPECK)
            on_estimate(0 if skip_open else fewest)  # open curves look like parts as yet
        contours = _contours(curves, UNITS[unit], widest_gap, skip_open, notes)
        parts = _parts(contours, UNITS[unit], notes)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    names = [path.stem] if len(parts) == 1 else [f"{path.stem}-{number + 1}" for number in range(len(parts))]
    return DxfParts(tuple(Blank(name, *part) for name, part in zip(names, parts, strict=True)), unit, tuple(notes))


def _read(content: bytes, unit: str | None, layers: Sequence[str]) -> tuple[str, Curves, list[str]]:
    try:
        document = _document(content)
        unit, notes = _unit(document.header.get("$INSUNITS", 0), unit)
        return unit, curves_of(document, UNITS[unit], layers), notes
    except InputError:
        raise
    except Exception as error:  # ezdxf raises many kinds on damaged data
        cause = " ".join(str(error).split()).rstrip(".") or type(error).__name__
        raise InputError(f"the DXF data is damaged or cut short ({cause}). Export it again.") from error


def _document(content: bytes) -> Drawing:
    """Read strictly: ezdxf's recovery would take a coordinate of "1,5" for 1."""
    if content.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(content))
    if re.match(rb"AC10\d\d", content):
        raise InputError("is a DWG file. Save it as DXF.")
    text = re.sub(r"\r{0,3}\n|\r", "\n", _decoded(content)).lstrip().rstrip("\x1a\0 \t\n")
    if not re.search(r"^\s*0\s*\n\s*SECTION", text[:10_000], re.MULTILINE):
        raise InputError("is not a DXF file.")
    # ezdxf takes a padded name for an unknown kind of entity.
    return ezdxf.read(io.StringIO("".join(line.rstrip(" \t") + "\n" for line in text.split("\n"))))


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if b"\0" in content[:2]:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        page = re.search(rb"ANSI_\d+", content, re.IGNORECASE)
        return content.decode(toencoding(page[0].decode()) if page else "cp1252", errors="replace")


def _unit(code: int, given: str | None) -> tuple[str, list[str]]:
    own = _HEADER_UNITS.get(code)
    if given:
        return given, [f"read in {given} as asked, though the file says {own}"] if own not in (None, given) else []
    if code and not own:
        raise InputError(f"its units ($INSUNITS {code}) are not ones that parts are drawn in. Give --units.")
    if not own:
        return "mm", ["the file gives no units: assumed mm. Give --units in if it is in inches"]
    return own, [] if own == "mm" else [f"converted from {own} to mm"]


def _place(point: Point2, scale: float) -> str:
    """In the drawing's own numbers, where the user will look for it."""
    return "({:.10g}, {:.10g})".format(*(round(each / scale, 3) + 0.0 for each in point))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _contours(found: Curves, scale: float, widest_gap: float, skip_open: bool, notes: list[str]) -> list[Contour]:
    left_out = ", ".join(f"{count} {reason}" for reason, count in sorted(found.left_out.items()))
    nothing = InputError(f"has no closed contour in its model space.{f' Left out: {left_out}.' if left_out else ''}")
    if not found.curves:
        raise nothing
    edges, doubled = without_doubles(found.curves)
    chains = chained(edges, widest_gap)
    notes += _open_curves(chains, scale, skip_open)
    whole = [contour for contour in chains.closed if contour.vertices and 2 * contour.area > _SLIVER * contour.length]
    if not whole:
        raise nothing
    contours, faceted = zip(*map(without_facets, whole), strict=True)
    widest = max((width for _, width in chains.gaps), default=0.0)
    gaps = first_of([_place(point, scale) for point, _ in chains.gaps], _MOST_NAMED)
    mended = (
        (left_out, f"left out: {left_out}"),
        (doubled, f"removed {_counted(doubled, 'doubled line')}"),
        (chains.gaps, f"closed {_counted(len(chains.gaps), 'gap')} of up to {widest:.2g} mm, at {gaps}"),
        (len(chains.closed) - len(whole), f"removed {_counted(len(chains.closed) - len(whole), 'sliver')}"),
        (found.refitted, f"made splines and ellipses into arcs ({found.refitted}), within {FIT * 2:g} mm"),
        (any(faceted), f"made short lines into arcs in {_counted(sum(faceted), 'contour')}, within {FACETS:g} mm"),
    )
    notes += [note for happened, note in mended if happened]
    return list(contours)


def _open_curves(chains: Chains, scale: float, skip_open: bool) -> list[str]:
    lengths = [(sum(edge.length for edge in chain), chain) for chain in chains.open]
    specks = [_place(chain[0].start, scale) for length, chain in lengths if length <= _SPECK]
    ends = sorted(sorted((chain[0].start, chain[-1].end)) for length, chain in lengths if length > _SPECK)
    places = [f"from {_place(start, scale)} to {_place(end, scale)}" for start, end in ends]
    opened = f"{_counted(len(ends), 'open curve')}: {first_of(places, _MOST_NAMED)}"
    faults = []
    if ends and not skip_open:
        faults.append(f"has {opened}. Close each gap, widen --join, or give --skip-open if they are not to be cut.")
    if chains.branches:
        places = [_place(point, scale) for point in sorted(chains.branches)]
        where = first_of(places, _MOST_NAMED)
        faults.append(f"{'Its' if faults else 'its'} contours branch at {where}. Leave one way round each part.")
    if faults:
        raise InputError(" ".join(faults))
    notes = [f"left out {opened}"] if ends else []
    if specks:
        notes.append(
            f"removed {_counted(len(specks), 'stray line')} of up to {_SPECK:g} mm, at {first_of(specks, _MOST_NAMED)}"
        )
    return notes


def _parts(contours: list[Contour], scale: float, notes: list[str]) -> list[tuple[Contour, tuple[Contour, ...]]]:
    """A contour inside an even number of others is a part, and one inside an odd number is a hole."""
    contours.sort(key=lambda contour: (-round(contour.area, 3), contour.bounds))
    polygons = [contour.polygon(_FINE) for contour in contours]
    for polygon in (polygon for polygon in polygons if not polygon.is_valid):
        x, y = map(float, shapely.is_valid_reason(polygon).rstrip("]").partition("[")[2].split()[:2])
        raise InputError(f"a contour crosses itself at {_place((x, y), scale)}.")
    rings = [polygon.exterior for polygon in polygons]
    for first, second in shapely.STRtree(rings).query(rings, "intersects").T.tolist():
        if first != second:
            x, y = shapely.get_coordinates(rings[first].intersection(rings[second]))[0].tolist()
            raise InputError(f"two contours cross or touch at {_place((x, y), scale)}.")
    around = defaultdict(list)
    corners = shapely.STRtree(shapely.points([contour.vertices[0][:2] for contour in contours]))
    for outer, inner in corners.query(polygons, "contains").T.tolist():
        if outer != inner:
            around[inner].append(outer)
    holes: dict[int, list[Contour]] = {index: [] for index in range(len(contours)) if len(around[index]) % 2 == 0}
    for index, contour in enumerate(contours):
        if index not in holes:
            holes[max(around[index])].append(contour)
    islands = [index for index in holes if around[index]]
    for index in islands:
        _refuse_countersink(contours[index], contours[max(around[index])], scale)
    if islands:
        places = first_of([_place(contours[index].vertices[0][:2], scale) for index in islands], _MOST_NAMED)
        notes.append(f"took what lies inside a hole for a part, at {places}. If the drawing has a frame, remove it")
    return [(contours[index], tuple(inner)) for index, inner in holes.items()]


def _refuse_countersink(inner: Contour, outer: Contour, scale: float) -> None:
    small = as_circle(inner)
    large = as_circle(outer)
    largest, widest = _COUNTERSINK
    if small and large and math.dist(small[0], large[0]) < FACETS and large[1] <= min(largest, small[1] + widest):
        raise InputError(
            f"the hole at {_place(small[0], scale)} is drawn as two circles, like a countersink or a thread. "
            "Keep only the one to be cut."
        )
