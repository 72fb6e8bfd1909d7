"""The front corner of a published Formula Student car: the race axle's links, on an upright with a hub motor."""

from underframe import provisional
from underframe.assemblies.wishbone_corner.assembly import assemble
from underframe.assemblies.wishbone_corner.checks import analyses, evaluate
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.released import RENAMED, released

DESIGN = provisional.Rebuilt(
    name="wishbone-corner",
    title="Formula Student front corner",
    parameters=WishboneCorner,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    released=released,
    renamed=RENAMED,
    source=(
        "T. Pokladník, Návrh, pevnostní kontrola a optimalizace prvků zavěšení předního kola vozu kategorie "
        "Formula Student, CTU Prague, 2022"
    ),
)
