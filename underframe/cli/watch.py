"""underframe watch"""

import sys
from contextlib import closing, suppress
from pathlib import Path
from typing import Annotated

import typer

from underframe.cli.options import CodeOption, DesignArgument, QuickOption, SetOption, settings_from


def watch(
    design: DesignArgument,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Also keep this output folder up to date.")
    ] = None,
    set_: SetOption = None,
    quick: QuickOption = False,
    code: CodeOption = None,
    port: Annotated[int, typer.Option(metavar="N", help="By default any that is free.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page, when run from a terminal.")] = True,
) -> None:
    """Show the report in the browser, and bring it up to date at every save. Ctrl-C stops."""
    import threading
    import webbrowser

    from underframe.assemblies import SHIPPED
    from underframe.cache.store import some_cache
    from underframe.model.errors import require
    from underframe.run.watching.rebuild import Order
    from underframe.run.watching.server import Board, serving
    from underframe.run.watching.watcher import updates
    from underframe.system.scratch import scratch_folder

    require(design in SHIPPED or Path(design).is_file(), f"{design}: there is no such file to watch.")
    if design in SHIPPED:
        print(f"A shipped design does not change. For a file to edit, run: underframe new {design}", file=sys.stderr)
    settings = settings_from(set_)
    with scratch_folder() as scratch, some_cache():
        board = Board(output or Path(scratch, "out"))
        order = Order(
            design=design,
            code=str(code) if code else None,
            settings=settings,
            folder=board.folder,
            every_file=bool(output),
            quick=quick,
        )
        with serving(board, port) as address, closing(updates(order)) as news, suppress(KeyboardInterrupt):
            print(f"Watching {design} at {address}", flush=True)
            if browser and sys.stdout.isatty():
                threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
            for update in news:
                board.post(update)
                if update.stage == "error":
                    print(update.message, file=sys.stderr, flush=True)
                elif update.stage in ("quick", "full", "files"):
                    print(f"Wrote {output}" if update.stage == "files" else update.message, flush=True)
