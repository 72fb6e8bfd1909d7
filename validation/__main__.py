"""Prints the docs' tables for the topics named, or for all. Fails if any figure is outside its tolerance."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path

_SLOWEST = ("designs", "lorries_fixed", "fixed_barrier", "lorries", "sizing", "elements")  # they go first
_MOST_AT_ONCE = 4  # each may take a few GB


def passes(topic: str) -> bool:
    verdicts = list(import_module(f"validation.{topic}").rows())
    return bool(verdicts) and all(verdicts)


def passes_apart(topic: str) -> bool:
    """In a process of its own, since much of a topic runs on one core."""
    command = [sys.executable, "-X", "utf8", "-m", "validation", topic]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", check=False)
    print(f"\n{topic}\n{done.stdout}", end="", flush=True)
    return done.returncode == 0


topics = [
    path.stem for path in sorted(Path(__file__).parent.glob("[a-z]*.py")) if "\ndef rows(" in path.read_text("utf-8")
]
if unknown := set(sys.argv[1:]) - set(topics):
    sys.exit(f"{', '.join(unknown)}: not known. The topics are {', '.join(topics)}.")
chosen = sys.argv[1:] or list(dict.fromkeys([*_SLOWEST, *topics]))
if len(chosen) == 1:
    verdicts = [passes(chosen[0])]
else:
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_AT_ONCE)) as pool:
        verdicts = list(pool.map(passes_apart, chosen))
failed = [topic for topic, verdict in zip(chosen, verdicts, strict=True) if not verdict]
sys.exit(f"Outside its tolerance, or not run to its end: {', '.join(failed)}." if failed else 0)
