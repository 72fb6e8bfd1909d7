"""underframe draw"""

import json
from pathlib import Path
from typing import Annotated

import typer

from underframe.cli.laser_options import shop_with
from underframe.cli.options import JsonOption
from underframe.model.errors import ComputeError, InputError


def draw(
    files: Annotated[list[Path], typer.Argument(metavar="FILE.step...", help="STEP files from any CAD program.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="Output folder.")] = Path("drawings"),
    material: Annotated[str, typer.Option(metavar="NAME", help="Of all the parts, for title blocks and masses.")] = "",
    k_factor: Annotated[float, typer.Option(help="Your shop's K-factor, up to 0.5; 0 takes DIN 6935's.")] = 0.0,
    projection: Annotated[str, typer.Option(metavar="first|third", help="The angle of projection.")] = "first",
    as_json: JsonOption = False,
) -> None:
    """Draw every part in some STEP files, and list the parts of each assembly."""
    from underframe.readers.files import require_data_file
    from underframe.standards.materials import tabulated
    from underframe.standards.tables import NotInStandard

    shop = shop_with(k_factor=k_factor, projection=projection)
    try:
        made_of = tabulated(material) if material else None
    except NotInStandard as error:
        # The rest of its advice is about design files.
        raise InputError(f"--material: {str(error).partition(' For another')[0]}") from error
    for file in files:
        require_data_file(file)  # before the seconds that the CAD kernel takes to load
    from underframe.run.draw import draw_files

    drawn = draw_files(files, output, shop, made_of)
    if as_json:
        parts = [
            {
                "name": each.name,
                "process": each.listed.found.process,
                "quantity": each.listed.quantity,
                "file": each.file,
                "unstated": each.listed.unstated,
            }
            for each in drawn.parts
        ]
        assemblies = [{"name": name, "file": file} for name, file in drawn.assemblies]
        skipped = [{"name": name, "reason": reason} for name, reason in drawn.skipped]
        typer.echo(json.dumps({"parts": parts, "assemblies": assemblies, "skipped": skipped}, indent=1))
    else:
        for each in drawn.parts:
            found = each.listed.found
            typer.echo(f"{each.listed.quantity}× {each.name}: {found.process}; stock: {found.part.stock}")
            for line in (*(f"not stated: {line}" for line in each.listed.unstated), output / each.file):
                typer.echo(f"    {line}")
        for name, file_name in drawn.assemblies:
            typer.echo(f"Assembly {name}\n    {output / file_name}")
        for name, reason in drawn.skipped:
            typer.echo(f"Skipped {name}: {reason}.")
        remark = "" if made_of else " No material was given: --material puts one on the sheets."
        typer.echo(f"Parts drawn: {len(drawn.parts)}. Bodies skipped: {len(drawn.skipped)}.{remark}")
    if drawn.failures:
        raise typer.Exit(ComputeError.exit_code)
