"""underframe new"""

from pathlib import Path
from typing import Annotated

import typer


def new(
    name: Annotated[str, typer.Argument(help="A design, or `custom` for one of your own in Python.")],
    file: Annotated[Path | None, typer.Argument(help="By default NAME.toml.")] = None,
    facts: Annotated[
        bool, typer.Option("--facts", help="Only the facts and the main requirements: a short form to fill in.")
    ] = False,
) -> None:
    """Write a commented design file, with every key or as a short form. Never overwrites."""
    from underframe.export.design_file import command_in_form
    from underframe.run import api

    path = api.new(name, file, facts=facts)
    if facts:
        print(f"Wrote {path}. Fill in what you know, then run: {command_in_form(path.read_text(encoding='utf-8'))}")
        return
    code = f' --code "{name}"' if name.lower().endswith(".py") else ""
    print(f'Wrote {path}. Edit it, then run: underframe build "{path}"{code}')
