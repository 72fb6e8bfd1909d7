"""underframe clearance"""

from json import dumps
from pathlib import Path
from typing import Annotated

import typer

from underframe.cli.options import JsonOption


def clearance(
    files: Annotated[list[Path], typer.Argument(metavar="FILE.step...", help="STEP files, in common axes.")],
    minimum: Annotated[float, typer.Option(metavar="MM", help="Pairs closer than this fail. Overlaps always do.")] = 0,
    json: JsonOption = False,
) -> None:
    """Measure distances and overlaps among the bodies of STEP files."""
    from underframe.run.clearance import survey

    found = survey(files, minimum)
    failing = [gap for gap in found.gaps if gap.is_under(minimum)]
    if json:
        bodies = [{"name": name, "volume_mm3": round(volume, 6)} for name, volume in found.volumes.items()]
        pairs = [
            {
                "a": gap.first,
                "b": gap.second,
                "distance_mm": round(gap.distance, 6),
                "overlap_mm3": round(gap.overlap, 6),
            }
            for gap in found.gaps
        ]
        print(dumps({"bodies": bodies, "pairs": pairs}, indent=1))
    else:
        for gap in found.gaps:
            apart = f"are {gap.distance:.3f} mm apart" if gap.distance else "touch"
            print(f"{gap.first} and {gap.second} {f'overlap by {gap.overlap:.2f} mm³' if gap.overlap else apart}")
        wrong = f"overlap or are under {minimum:g} mm" if minimum else "overlap"
        print(f"{'FAIL' if failing else 'PASS'}: bodies {len(found.volumes)}, pairs that {wrong} {len(failing)}")
    raise typer.Exit(1 if failing else 0)
