"""Small files that once took minutes, or lost a row without a word."""

import time

import ezdxf
import pytest

from underframe.model.errors import InputError
from underframe.readers.cad.dxf import read_dxf
from underframe.readers.cad.step import read_step
from underframe.readers.engine_curve import read_engine_curve

MOST_CPU_SECONDS = 5


@pytest.fixture(autouse=True)
def promptly():
    start = time.process_time()
    yield
    assert time.process_time() - start < MOST_CPU_SECONDS


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_engine_curve, "rpm,torque\n1000,200\n2000,250\n3000;400\n4000,260\n", "line 4.*in one cell"),
        (read_engine_curve, "rpm,torque\n#REF!,#REF!\n1000,200\n2000,250\n", "line 2.*#REF!"),
        (read_engine_curve, "rpm,torque\n1000,200\n#REF!,\n2000,250\n", "line 3.*#REF!"),
        (read_engine_curve, "rpm,torque\n1000,200\n2000,250\n3000,2" + 300 * "\0", "its end may be missing"),
        (read_engine_curve, f"rpm,{'a ' * 50_000}\n1000,200\n2000,3\n", 'no column is headed "torque"'),
        (read_step, 60 * "/**/" + "x", "not a STEP file"),
        (read_dxf, f"0\nSECTION\n{300_000 * ' '}x\n", "damaged"),
    ],
    ids=["delimiter", "first row", "lone fault", "cut short", "long heading", "comments", "spaces"],
)
def test_it_is_refused(tmp_path, read, text, message):
    (tmp_path / "file").write_text(text)
    with pytest.raises(InputError, match=message):
        read(tmp_path / "file")


def test_an_ellipse_of_many_kilometres(tmp_path):
    drawing = ezdxf.new(units=4)
    drawing.modelspace().add_ellipse((0, 0), (9e7, 0), 0.5)
    drawing.saveas(tmp_path / "a.dxf")
    with pytest.raises(InputError, match="--units"):
        read_dxf(tmp_path / "a.dxf")


def test_a_heap_of_copies_is_one_part(tmp_path):
    drawing = ezdxf.new(units=4)
    for _ in range(1000):
        drawing.modelspace().add_circle((0, 0), 5)
    drawing.saveas(tmp_path / "a.dxf")
    assert [round(blank.area, 2) for blank in read_dxf(tmp_path / "a.dxf").blanks] == [78.54]
