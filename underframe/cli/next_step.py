"""What to run after a verdict, as a command that can be pasted."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from underframe.model.keys.listing import has_choices
from underframe.model.result import Result
from underframe.system.command_line import SIZED_FILE, command_line


@dataclass(frozen=True)
class Invocation:
    """How the user ran `check` or `build`, but for --quick."""

    command: str
    design: str
    code: Path | None
    settings: Sequence[str]
    options: Sequence[str] = ()  # those that only this command takes

    def as_command(self, command: str, *options: str) -> str:
        code = ["--code", str(self.code)] if self.code else []
        settings = [word for setting in self.settings for word in ("--set", setting)]
        return command_line(command, self.design, *code, *settings, *options)


def next_step(result: Result, asked: Invocation) -> str:
    """Empty if nothing is left to do."""
    if result.status == "fail" and has_choices(type(result.parameters)):
        return f"To find choices that pass, run: {asked.as_command('size', '-o', SIZED_FILE)}"
    if result.status == "fail":
        command = asked.as_command("size", "--vary", "KEY=LOW:HIGH", "-o", SIZED_FILE)
        return f"The design declares no choices to search. Name a key that may change: {command}"
    if any(check.left_out for check in result.checks.values()):
        return f"To run every check: {asked.as_command(asked.command, *asked.options)}"
    return ""
