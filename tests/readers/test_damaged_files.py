"""Every reader, on seeded damage to a good file: it answers or refuses in one line, and raises nothing else."""

import io
import random
import re
import zipfile

import cadquery as cq
import ezdxf
import numpy as np
import openpyxl
import pytest

import underframe
from tests.any_parameters import seeds
from tests.manual import ROOT
from underframe.model.errors import InputError
from underframe.readers.cad.dxf import read_dxf
from underframe.readers.logs.log import read_log
from underframe.run.inputs import step_files
from underframe.run.inputs.loading import load
from underframe.run.inputs.step_files import bodies_in

TRIES = 40
ODD = [
    b"",
    b"0",
    b"-1",
    b"1e999",
    b"1e-320",
    b"nan",
    b"inf",
    b"9" * 40,
    b"1,5",
    b'"',
    b"\0",
    b"\xff",
    b"[",
    b"#1",
    b"$",
]


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        lines, at = data.split(b"\n"), rng.randrange(len(data) + 1)
        line, tokens = rng.randrange(len(lines)), [*re.finditer(rb"-?\d+\.?\d*", data)] or [re.match(b"", data)]
        start, end = rng.choice(tokens).span()
        data = rng.choice(
            [
                data[:at],
                data[:at] + rng.randbytes(1) + data[at + 1 :],
                data[:at] + data[at + rng.randint(1, 40) :],
                b"\n".join(lines[:line] + lines[line + rng.choice([1, 2]) :]),
                b"\n".join([*lines[:line], rng.choice(lines), *lines[line:]]),
                data[:start] + rng.choice(ODD) + data[end:],
                data[:start] + rng.choice(ODD) + data[end:],
                data[:start] + rng.choice(tokens)[0] + data[end:],
            ]
        )
    return data


def damaged_inside(data, rng):
    """A workbook whose zip is sound."""
    good, packed = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    chosen = rng.choice([*good.namelist(), *["xl/worksheets/sheet1.xml"] * 20])
    with zipfile.ZipFile(packed, "w") as bad:
        for name in good.namelist():
            bad.writestr(name, damaged(good.read(name), rng) if name == chosen else good.read(name))
    return packed.getvalue()


def checked(design, key):
    def read(path):
        result = underframe.check(design, {key: str(path)})
        assert result.values
        assert not any(np.isnan(value.value) for value in result.values.values())

    return read


def design_file(path):
    path.unlink(missing_ok=True)
    underframe.new("anti-roll-bar", path)


def example(name):
    return lambda path: path.write_bytes((ROOT / "examples" / name).read_bytes())


def engine(path):
    rows = [("Speed [rpm]", "Torque [Nm]"), *((1000 + 500 * n, 180 + 30 * n - 4 * n * n) for n in range(8))]
    if path.suffix == ".csv":
        path.write_text("\n".join(f"{a};{b}" for a, b in rows))
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)


def log(path):
    time = np.arange(0, 30, 0.2)
    columns = [time, 20 + 8 * np.sin(time / 2), 0.4 * np.cos(time / 2), np.sin(time / 3), time // 12]
    np.savetxt(path, np.transpose(columns), "%.4f", ",", header="Time [s],Speed [m/s],ax [g],ay [g],Lap", comments="")


def vbo(path):
    time = np.arange(0, 30, 0.2)
    angle = time / 2
    columns = [120_000 + time, 3000 + np.sin(angle) / 50, np.cos(angle) / 30, 70 + 20 * np.sin(time), np.degrees(angle)]
    head = "[header]\ntime\nlatitude\nlongitude\nvelocity kmh\nheading\n[laptiming]\nStart 0.033 3000 0.04 3000\n"
    head += "[column names]\ntime lat long velocity heading\n[data]"
    np.savetxt(path, np.transpose(columns), "%.5f", header=head, comments="")


def lap(path):
    found = read_log(path, {})
    assert np.isfinite([found.time, found.speed, found.forward, found.leftward]).all()


def dxf(path):
    drawing = ezdxf.new("R2000", units=4)
    space, block = drawing.modelspace(), drawing.blocks.new("hole")
    block.add_circle((0, 0), 4)
    space.add_lwpolyline([(0, 0, 0), (100, 0, 0.4), (100, 60, 0), (0, 60, 0)], "xyb", close=True)
    space.add_blockref("hole", (20, 20), {"xscale": -1, "rotation": 30})
    space.add_ellipse((50, 30), (10, 0), 0.5)
    space.add_arc((80, 15), 5, 0, 180)
    space.add_line((75, 15), (85, 15))
    space.add_spline([(70, 40), (80, 42), (78, 50), (70, 40)])
    drawing.saveas(path)
    # Nearly all of the rest is tables, which would take nearly all of the damage.
    sections = re.findall(r"(?s)  0\nSECTION\n  2\n(?:BLOCKS|ENTITIES)\n.*?ENDSEC\n", path.read_text())
    head = "  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1015\n  9\n$INSUNITS\n 70\n4\n  0\nENDSEC\n"
    path.write_text(f"{head}{''.join(sections)}  0\nEOF\n")


def drawing(path):
    """With a frame, a title block, an edge view, engraving, and lines to be repaired."""
    document = ezdxf.new("R12")
    space = document.modelspace()
    for left, bottom, right, top in ((-50, -90, 247, 120), (0, -30, 130, -26), (100, 0, 130, 60)):
        space.add_polyline2d([(left, bottom), (right, bottom), (right, top), (left, top)], close=True)
    for line in ((-1, 0, 101, 0), (100, 0, 100, 60), (100, 60, 0, 60), (0, 60, 0, 0), (12, 30, 28, 30)):
        space.add_line(line[:2], line[2:])
    space.add_polyline2d([(150, -90), (150, -60), (247, -60)])
    space.add_text("1:1").set_placement((160, -80))
    space.add_circle((20, 30), 5)
    space.add_circle((60, 30), 5, {"layer": "etch"})
    document.saveas(path)
    path.write_text(re.search(r"(?s)  0\nSECTION\n  2\nENTITIES\n.*", path.read_text())[0])


def step(path):
    cq.Workplane().box(30, 20, 5).faces(">Z").hole(6).val().exportStep(str(path))


def solids(path):
    assert all(body.solid.Volume() > 0 for body in bodies_in(path))


def pullrod(path):
    settings = {"hardpoints.file": str(path), "hardpoints.axes": "rear right up", "travel.steps": 3}
    assert underframe.check("wishbone-kinematics", settings).values


KINDS = {
    "design.toml": (design_file, load),
    "engine.csv": (engine, checked("driveline", "engine.file")),
    "engine.xlsx": (engine, checked("driveline", "engine.file")),
    "tyre.csv": (example("tyre-curves.csv"), checked("tyre-stiffness", "measurement.file")),
    "hardpoints.csv": (
        example("wishbone-pullrod.csv"),
        pullrod,
    ),
    "log.csv": (log, lap),
    "log.vbo": (vbo, lap),
    "plate.dxf": (dxf, read_dxf),
    "drawing.dxf": (drawing, read_dxf),
    "block.step": (step, solids),
}


@pytest.mark.parametrize("seed", seeds(1))
@pytest.mark.parametrize("name", KINDS)
def test_a_damaged_file_is_read_or_refused(name, seed, tmp_path, monkeypatch):
    (write, read), path, rng = KINDS[name], tmp_path / name, random.Random(seed)
    write(path)
    read(path)
    monkeypatch.setattr(step_files, "PATIENCE", 15)  # on some damage the kernel never ends
    good, refused = path.read_bytes(), 0
    for _ in range(TRIES):
        path.write_bytes((damaged_inside if name.endswith("xlsx") and rng.random() < 0.8 else damaged)(good, rng))
        try:
            read(path)
        except InputError as error:
            heading, *problems = str(error).split("\n")
            assert not problems or heading.endswith(f": {len(problems)} problems:")
            refused += 1
    assert refused
