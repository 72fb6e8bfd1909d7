"""A command of ours, as it must be typed."""

import shlex
import subprocess
import sys

SIZED_FILE = "sized.toml"  # where the commands that we suggest put a sized design


def command_line(*arguments: str) -> str:
    """Each argument is quoted only if this system's shell needs that."""
    words = ["underframe", *arguments]
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)
