"""An engine's curve from a file. The curves are our own."""

import openpyxl
import pytest

import underframe
from underframe.model.errors import InputError


@pytest.mark.parametrize(
    "text",
    [
        "Měření 3\nOtáčky [1/min];Točivý moment [Nm]\n4000;200\n1 000;150,0\n2500;300\n",
        "Speed (mph),RPM,Torque (lb-ft),T (°C)\n20,1000,110.634,80\n50,2500,221.269,81\n80,4000,147.512,82\n",
        "n\tP\nrpm\tPS\n1000\t21.36\n2500\t106.784\n4000\t113.903\n",
        None,
    ],
)
def test_an_engine_from_a_file(text, tmp_path):
    path = tmp_path / "engine"
    if text:
        path.write_text(text, "cp1250")
    else:
        sheet = (workbook := openpyxl.Workbook()).active
        for row in (["n", "M"], [1000, 150], [2500, 300], [4000, 200]):
            sheet.append(row)
        workbook.save(path)
    values = underframe.check("driveline", {"engine.file": str(path)}).values
    assert [values[f"engine.{id}"].value for id in ("peak_torque", "rated_speed", "power")] == pytest.approx(
        [300, 4000, 83.78], rel=0.005
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rpm,torque\n1000,1\n1000,2\n", "line 3.*twice"),
        ("rpm,torque\n1.5,100\n2.5,120\n", "not an engine speed"),
        ("rpm,torque\n1000,100\n2000,-5\n", "more than 0"),
        ("rpm,force\n1000,100\n2000,5\n", 'headed "torque"'),
        ("rpm,torque [kW],torque [Nm],M [Nm]\n1000,1,1,1\n", "could both be"),
    ],
)
def test_a_bad_engine_file(text, cause, tmp_path):
    (tmp_path / "e.csv").write_text(text)
    with pytest.raises(InputError, match=rf"engine\.file: .*e\.csv.*{cause}"):
        underframe.check("driveline", {"engine.file": str(tmp_path / "e.csv")})
