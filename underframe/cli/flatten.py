"""underframe flatten"""

import json
from pathlib import Path
from typing import Annotated

import typer

from underframe.cli.laser_options import DxfVersion, shop_with
from underframe.cli.options import JsonOption


def flatten(
    file: Annotated[Path, typer.Argument(metavar="FILE.step", help="A STEP file from any CAD program.")],
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="Output folder.")] = Path(
        "flat-patterns"
    ),
    k_factor: Annotated[float, typer.Option(help="Your shop's K-factor, up to 0.5; 0 takes DIN 6935's.")] = 0.0,
    bend_radius: Annotated[
        float, typer.Option(help="Inside, for corners modelled sharp; 0 takes the thickness.")
    ] = 0.0,
    bend_line_style: Annotated[str, typer.Option(metavar="solid|dashed", help="As your shop wants them.")] = "solid",
    material: Annotated[str, typer.Option(help="To put in the files' names.")] = "",
    dxf_version: DxfVersion = "R2010",
    plain: Annotated[bool, typer.Option("--plain", help="Contours only: no bend lines, names or marks.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Write a cutting file for every flat or bent sheet body in a STEP file."""
    shop = shop_with(
        k_factor=k_factor,
        bend_radius=bend_radius,
        bend_line_style=bend_line_style,
        dxf_version=dxf_version,
        bend_lines=not plain,
        marking=not plain,
    )
    from underframe.readers.files import require_data_file

    require_data_file(file)  # before the seconds that the CAD kernel takes to load
    from underframe.run.flatten import flatten_file

    done = flatten_file(file, output, shop, material)
    if as_json:
        parts = [
            {
                "name": name,
                "thickness_mm": pattern.blank.thickness,
                "area_mm2": round(pattern.blank.area, 3),
                "bends": len(pattern.blank.bends),
                "file": pattern.file,
                "bend_table": [{"angle_deg": bend.angle, "radius_mm": bend.radius} for bend in pattern.blank.bends],
                "notes": pattern.notes,
                "later_operations": pattern.operations,
            }
            for pattern in done.patterns
            for name in pattern.bodies
        ]
        skipped = [{"name": name, "reason": reason} for name, reason in done.skipped]
        typer.echo(json.dumps({"parts": parts, "skipped": skipped}, indent=1))
        return
    for pattern in done.patterns:
        blank = pattern.blank
        typer.echo(f"{blank.quantity}× {blank.name}: {blank.thickness:.4g} mm thick, {blank.area:.0f} mm²")
        for bend in blank.bends:
            typer.echo(f"    bend {'up' if bend.angle > 0 else 'down'} {abs(bend.angle):g}°, inside R{bend.radius:.4g}")
        for line in (*pattern.notes, output / pattern.file):
            typer.echo(f"    {line}")
    for name, reason in done.skipped:
        typer.echo(f"Skipped {name}: {reason}.")
    typer.echo(f"Cutting files: {len(done.patterns)}. Bodies skipped: {len(done.skipped)}.")
