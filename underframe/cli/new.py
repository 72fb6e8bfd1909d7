"""underframe new"""

from pathlib import Path
from typing import Annotated

import typer


def new(
    name: Annotated[str, typer.Argument(help="A shipped design.")],
    file: Annotated[Path | None, typer.Argument(help="By default NAME.toml.")] = None,
) -> None:
    """Write a commented design file with every key. Never overwrites."""
    from underframe.run import api

    path = api.new(name, file)
    print(f'Wrote {path}. Edit it, then run: underframe build "{path}"')
