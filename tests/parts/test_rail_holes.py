"""The key `frame.holes`, from a design file to the rail and back into the files that are written."""

import json
import tomllib
from pathlib import Path

import jsonschema
import pytest

import underframe as uf
from tests.joining.bolted_rails import DESIGN, rail_with
from underframe.export.design_file import design_file_text
from underframe.export.schema import schema_text
from underframe.model.errors import InputError, ShapeError
from underframe.run.inputs.loading import load, source_of
from underframe.run.sizing.sized_file import sized_text

CODE = Path(__file__).parents[1] / "joining" / "bolted_rails.py"
LISTED = '[frame]\nholes = [[50, 60, 15], ["2 in", 210, "1.5 cm"]]'
GRID = "[frame.holes]\ndiameter = 15\npitch = 50"


def source(tmp_path, text):
    path = tmp_path / "rail.toml"
    path.write_text(f'format = 2\ndesign = "plate-on-rail"\n{text}\n', encoding="utf-8")
    return source_of(path, CODE)


def test_a_list_takes_units(tmp_path):
    job = source(tmp_path, LISTED).job()
    assert uf.frame_rail(job.parameters.frame).existing == ((50, 60, 15), (50.8, 210, 15))
    assert not [key for key in job.assumed if "holes" in key]


def test_what_a_grid_leaves_out_is_assumed_and_told(tmp_path):
    job = source(tmp_path, GRID).job()
    rail = uf.frame_rail(job.parameters.frame, length=155)
    assert rail.existing == tuple((x, z, 15) for x in (50, 100) for z in (60, 110, 160, 210))
    assert {"frame.holes.from_end", "frame.holes.from_underside", "frame.holes.rows"} < set(job.assumed)
    assert "60, 110, 160, 210" in rail.assumed_of_grid


def test_a_measured_grid_is_taken_as_it_is():
    grid = {"diameter": 13, "pitch": 60, "row_pitch": 70, "from_end": 25, "from_underside": 45, "rows": 2, "columns": 2}
    rail = rail_with(grid)
    assert rail.existing == ((25, 45, 13), (25, 115, 13), (85, 45, 13), (85, 115, 13))
    assert not rail.assumed_of_grid


def test_left_out_there_are_none():
    job = load(DESIGN)
    assert not uf.frame_rail(job.parameters.frame).existing
    assert [key for key in job.assumed if "holes" in key] == ["frame.holes.list"]


@pytest.mark.parametrize("text", [LISTED, GRID, '[frame]\nholes = "?"'])
def test_the_written_files_and_the_schema_keep_the_holes(tmp_path, text):
    given = source(tmp_path, text)
    schema = json.loads(schema_text(DESIGN))
    jsonschema.validate(tomllib.loads(given.file.read_text(encoding="utf-8")), schema)
    frame = given.job().parameters.frame.model_dump()
    whole = design_file_text(DESIGN.name, DESIGN.title, given.job().parameters)
    for written in (whole, sized_text(given, {"bolts": 6}, tmp_path, every_key=False)):
        jsonschema.validate(tomllib.loads(written), schema)
        given.file.write_text(written, encoding="utf-8")
        assert source_of(given.file, CODE).job().parameters.frame.model_dump() == frame


def test_a_setting_replaces_a_list_in_the_sized_file(tmp_path):
    written = sized_text(source(tmp_path, LISTED), {"frame.holes": [[70, 80, 15]]}, tmp_path, every_key=False)
    assert tomllib.loads(written)["frame"]["holes"] == {"list": [[70, 80, 15]]}


@pytest.mark.parametrize(
    ("holes", "message"),
    [
        ([50, 60, 15], "list of lists"),
        ([[50, 60, 15], [90, 60, 0]], 'entry 2: "diameter" must be from 3'),
        ([[50, 60, 15]] * 1001, "at most 1000"),
        ({"pitch": 50}, "both diameter and pitch"),
        ({"pitch": 20, "diameter": 21}, "overlap"),
    ],
)
def test_bad_keys_are_named(holes, message):
    with pytest.raises(InputError, match=rf"frame\.holes.*{message}"):
        load(DESIGN, {"frame.holes": holes})


@pytest.mark.parametrize(
    ("holes", "message"),
    [
        ([(50, 260, 15)], r"\[50, 260, 15\] is off the web"),
        ([(50, 60, 15), (60, 60, 15)], "overlap"),
        ({"diameter": 15, "pitch": 50, "list": [(55, 60, 15)]}, "overlap"),
        ({"diameter": 15, "pitch": 50, "from_underside": 60, "rows": 5}, "row 5 of the grid"),
        ([(50, 60)], "`holes` of a frame rail must be a list of lists"),
    ],
)
def test_impossible_holes_are_refused(holes, message):
    with pytest.raises(ShapeError, match=message):
        rail_with(holes)
