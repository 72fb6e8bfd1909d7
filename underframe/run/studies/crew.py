"""The worker processes of one study on one machine. A variant that hangs or crashes costs one of them, and no more."""

from collections.abc import Mapping
from dataclasses import dataclass
from threading import Lock
from typing import Any

from underframe.export.study_rows import Row
from underframe.model.errors import ComputeError
from underframe.run.studies.variant import Plan, get_ready, run_variant
from underframe.run.worker import Crashed, Worker

_TO_START = 600  # s
_MOST_GROWTH = 300e6  # bytes. The kernel gives little back, so a worker that has grown by this much is replaced


@dataclass(eq=False)
class _Hand:
    worker: Worker
    first_memory: int = 0  # after its first variant


class Crew:
    """Any number of threads may call `run`. Each gets a process to itself."""

    def __init__(self, plan: Plan, seconds: float) -> None:
        self._plan = plan
        self._seconds = seconds
        self._lock = Lock()
        self._stopped = False
        self._all: set[_Hand] = set()
        self._idle: list[_Hand] = []

    def run(self, values: Mapping[str, Any]) -> Row:
        hand = self._free_hand()
        sound = False
        try:
            hand.worker.ask(run_variant, self._plan, values)
            row = hand.worker.answer(self._seconds)
            hand.first_memory = hand.first_memory or hand.worker.memory
            sound = hand.worker.memory < hand.first_memory + _MOST_GROWTH
            return row
        except TimeoutError:
            return Row("error", f"it did not finish in {self._seconds:g} s, the limit that --timeout sets")
        except Crashed as crash:
            return Row("error", f"it crashed: {crash}")
        finally:
            with self._lock:
                self._idle.append(hand) if sound else self._all.discard(hand)
            if not sound:
                hand.worker.stop()

    def _free_hand(self) -> _Hand:
        with self._lock:
            if self._stopped:
                raise ComputeError("the study was stopped.")
            if self._idle:
                return self._idle.pop()
            # The variants already fill the cores, so each solves its own analyses one after another.
            self._all.add(hand := _Hand(Worker({"UNDERFRAME_JOBS": "1"})))
        try:
            hand.worker.ask(get_ready, self._plan)
            hand.worker.answer(_TO_START)
        except (TimeoutError, Crashed) as error:
            raise ComputeError(f"a worker could not start: {str(error) or 'it did not answer'}.") from error
        return hand

    def stop(self) -> None:
        with self._lock:
            self._stopped, hands = True, list(self._all)
        for hand in hands:
            hand.worker.stop()
