from functools import cache

from tests.released import format_1
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

PUBLISHED = format_1.design_file("anti-roll-bar")
TORQUE = 8246 * 625  # N·mm: the required force on the longer arm


def by_hand(settings=None, design="anti-roll-bar"):
    return Stages(load(design, settings), marks_limits=False).by_hand()


@cache
def published():
    """With the source's values."""
    return by_hand(design=PUBLISHED)


def given(check):
    return {symbol: number for symbol, number, _ in check.method.inputs}


def failing(result):
    return {id for id, check in result.checks.items() if check.status == "fail"}
