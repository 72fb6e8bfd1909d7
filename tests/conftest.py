import pytest

import underframe


@pytest.fixture(scope="session")
def shipped():
    return underframe.check("anti-roll-bar")
