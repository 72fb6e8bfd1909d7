"""Time and memory of a whole process, with those that it starts."""

import subprocess
import sys
import time
from contextlib import suppress

import psutil


def timed(command: list[str], **options) -> tuple[float, float]:
    """Seconds, and the peak of their memory together in GB."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
        with suppress(psutil.TimeoutExpired):
            if process.wait(0.1):
                sys.exit(f"{' '.join(command)} failed")
            return time.perf_counter() - start, peak / 1e9
