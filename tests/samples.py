"""Real files from other programs. They are kept outside the project, and their tests skip without them."""

from pathlib import Path

import pytest

_FOLDER = Path(__file__).resolve().parents[2] / "shared" / "samples"


def sample(name):
    if not (_FOLDER / name).is_file():
        pytest.skip(f"the sample {name} is not there")
    return _FOLDER / name
