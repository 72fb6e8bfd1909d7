import re
from pathlib import Path

import pytest

import underframe as uf
from tests.manual import blocks, text_of
from underframe import provisional
from underframe.model.design import Catalogue
from underframe.readers.catalogue import read_rows
from underframe.run.inputs.loading import load
from underframe.run.inputs.own_rows import KINDS
from underframe.run.pipeline import Stages
from underframe.standards import catalogue
from underframe.standards.bearings import BearingSize
from underframe.standards.bushes import BushSize

(BEARINGS,) = blocks("catalogue.md", "csv")
HEADINGS = "name,kind,bore,outside,width,dynamic_rating,static_rating\n"


class Keys(uf.HardwareParameters):
    size: str = uf.text("6204", "of the bearing", role="choice")


DESIGN = uf.Design(
    "one-bearing",
    "One bearing",
    Keys,
    lambda p: uf.Assembly("one-bearing", (uf.Placed("bearing", provisional.rolling_bearing(p.size)),)),
)


def saved(folder, text, encoding="utf-8"):
    path = folder / "mine.csv"
    path.write_bytes(text.encode(encoding))
    return path


def by_hand(**settings):
    return Stages(load(DESIGN, {key.replace("__", "."): str(value) for key, value in settings.items()})).by_hand()


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.table)
def test_a_shipped_table_is_a_pattern_for_ones_own(kind):
    path = Path(catalogue.__file__).with_name(f"{kind.table}.csv")
    assert read_rows(path, kind) == catalogue.shipped(kind)


def test_the_manual_lists_every_column_of_every_table():
    assert [kind.table for kind in KINDS] == list(Catalogue.model_fields)
    for kind in KINDS:
        (line,) = (line for line in text_of("catalogue.md").splitlines() if line.startswith(f"| `{kind.table}` |"))
        needed, optional = (set(re.findall(r"`(\w+)`", cell)) for cell in line.split("|")[2:4])
        assert needed == {column.name for column in catalogue.columns(kind) if column.is_required}
        assert optional == {column.name for column in catalogue.columns(kind) if not column.is_required}


def test_a_european_spreadsheet_with_its_own_units_and_columns(tmp_path):
    text = (
        "Our bearings;;;;;;;\r\n\r\n"
        "Name;Price;Kind;Bore (mm);Outside;Width [cm];Dynamic rating [N];Static rating\r\n"
        "6304;4,20;Deep-groove;20;52;1,5;15 900;7,8\r\n;;;;;;;\r\n"
    )
    assert read_rows(saved(tmp_path, text, "utf-8-sig"), BearingSize) == (
        BearingSize("6304", "deep groove", bore=20, outside=52, width=15, dynamic_rating=15900, static_rating=7800),
    )


def test_a_long_list_does_not_pass_for_columns_parted_by_spaces(tmp_path):
    text = "kind;diameter;outside;static_pressure;moving_pressure;lengths\nPOM;20;23;60;20;10 15 20 25 30 40"
    assert read_rows(saved(tmp_path, text.replace(";", "\t")), BushSize)[0].lengths == (10, 15, 20, 25, 30, 40)


def test_a_list_of_lengths_is_never_guessed_at(tmp_path):
    start = "kind;diameter;outside;static_pressure;moving_pressure;lengths\nPOM;20;23;60;20;"
    assert read_rows(saved(tmp_path, start + "10, 12,5 20"), BushSize)[0].lengths == (10, 12.5, 20)
    with pytest.raises(uf.InputError, match='"10,15" must be numbers with spaces between them'):
        read_rows(saved(tmp_path, start + "10,15"), BushSize)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("6304,deep groove,20,5x2,15,15.9,7.8", r'line 2, column 4 \("outside"\): "5x2" is not a number'),
        ("6304,deep groove,20,52,,15.9,7.8", r'line 2, column 5 \("width"\): the cell is empty'),
        ("6304,deep groove,52,20,15,15.9,7.8", r'column 4 \("outside"\): "20" must be more than bore, which is 52'),
        ("6304,deep groove,20,52,-15,15.9,7.8", '"-15" must be over 0'),
        ("6304,needle,20,52,15,15.9,7.8", '"needle" must be one of deep groove, angular, taper'),
        ("6304,deep groove,20,52,15,15900,7800", r'If it is in N, put "\[N\]" in the heading'),
        ("30304,taper,20,52,16,34,32", 'line 2: a column "e" is needed for a bearing of the kind taper'),
        ("6304,deep groove,20,52,15,16,8\n6304,deep groove,20,52,15,15,7", "line 3: has the same name as line 2"),
    ],
)
def test_a_bad_row_is_refused_by_key_file_line_and_column(tmp_path, rows, message):
    with pytest.raises(uf.InputError, match=rf"catalogue.bearings: \S*mine.csv.*{message}"):
        by_hand(catalogue__bearings=saved(tmp_path, HEADINGS + rows))


def test_a_misspelt_heading_is_pointed_out(tmp_path):
    with pytest.raises(uf.InputError, match=r'no column is headed "width". Is it "widht"\?'):
        read_rows(saved(tmp_path, BEARINGS.replace("width", "widht")), BearingSize)


def test_own_rows_count_only_in_their_own_design(tmp_path):
    path = saved(tmp_path, BEARINGS + "6204,deep groove,20,47,14,13.5,6.6\n")

    def bearing(**settings):
        return by_hand(**settings).assembly["bearing"].part.size

    assert bearing().dynamic_rating == 12800
    assert bearing(catalogue__bearings=path).dynamic_rating == 13500
    assert bearing(catalogue__bearings=path, size="6305-2rs").outside == 62
    assert bearing().dynamic_rating == 12800
    with pytest.raises(uf.InputError, match='"6304" is not a known bearing'):
        bearing(size="6304")


def test_the_fingerprint_follows_the_file_and_is_unchanged_without_one(tmp_path):
    before = by_hand(catalogue__bearings=saved(tmp_path, BEARINGS)).fingerprint
    assert by_hand(catalogue__bearings=saved(tmp_path, BEARINGS.replace("7.8", "7.9"))).fingerprint != before
    assert "catalogue" not in by_hand().settings


def test_a_table_that_the_design_never_looks_in_is_said_to_have_no_effect(tmp_path):
    bushes = tmp_path / "bushes.csv"
    bushes.write_text("kind,diameter,outside,static_pressure,moving_pressure,lengths\nPOM,20,23,60,20,10\n")
    result = by_hand(catalogue__bearings=saved(tmp_path, BEARINGS), catalogue__bushes=bushes)
    assert [text.partition(" has no effect")[0] for text in result.cautions] == ["catalogue.bushes"]
