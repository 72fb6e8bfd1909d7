"""Arguments that several commands take."""

from typing import Annotated, Any

import typer

DesignArgument = Annotated[str, typer.Argument(metavar="DESIGN", help="A design file, or a shipped design's name.")]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a key, such as bar.diameter=36.")
]
QuickOption = Annotated[bool, typer.Option("--quick", help="Leave out finite elements.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON alone on standard output.")]


def settings_from(given: list[str] | None) -> dict[str, Any]:
    from underframe.readers.design_file import parse_setting

    return dict(map(parse_setting, given or ()))
