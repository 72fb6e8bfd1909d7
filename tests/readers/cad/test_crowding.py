"""Drawings of very many curves are refused before the long work, and only if they deserve it."""

import ezdxf
import pytest

from underframe.export.laser.layout import Stock
from underframe.model.errors import InputError
from underframe.model.keys.shop import Shop
from underframe.readers.cad import crowding, dxf
from underframe.readers.cad.dxf_curves import curves_of
from underframe.run.nest import nest_files


def grid(tmp_path, size, framed=False, spacing=(12, 12), **attributes):
    drawing = ezdxf.new(units=4)
    drawing.blocks.new("disc").add_circle((1, 0), 5)
    drawing.modelspace().add_blockref("disc", (3, 4), dxfattribs=attributes).grid(size, spacing)
    corners = [(-20, -20), (200, -20), (200, 200), (-20, 200)] if framed else []
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        drawing.modelspace().add_line(start, end)
    drawing.saveas(tmp_path / "a.dxf")
    return tmp_path / "a.dxf"


def test_too_many_pieces_are_refused_before_any_contour_is_made(tmp_path, monkeypatch):
    monkeypatch.delattr(dxf, "traced")
    with pytest.raises(InputError, match="up to 5000 parts, and this one has at least 5100"):
        nest_files(
            [(grid(tmp_path, (51, 10)), 10)],
            Stock(4000, 2000, 5),
            tmp_path / "out",
            dxf.Reading(),
            Shop(),
        )


@pytest.mark.parametrize(("framed", "parts"), [(True, 1), (False, 25)])
def test_holes_are_not_counted_as_parts(tmp_path, framed, parts):
    estimates = []
    assert len(dxf.read_dxf(grid(tmp_path, (5, 5), framed), on_estimate=estimates.append).blanks) == parts
    assert estimates == [parts]


def test_a_heap_of_curves_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(crowding, "MOST_OVERLAPS", 1000)
    with pytest.raises(InputError, match="over one another"):
        dxf.read_dxf(grid(tmp_path, (10, 10), spacing=(0.001, 0.001)))


def test_a_turned_mirrored_grid_lies_where_ezdxf_puts_it(tmp_path):
    drawing = ezdxf.readfile(grid(tmp_path, (2, 3), rotation=25, xscale=-2, yscale=2, extrusion=(0, 0, -1)))
    copies = drawing.modelspace()[0].multi_insert()
    centres = [copy.matrix44().transform((1, 0, 0)).vec2 for copy in copies]
    for edges, centre in zip(curves_of(drawing, 1).curves, centres, strict=True):
        assert (*edges[0].centre, edges[0].radius) == pytest.approx((*centre, 10))
