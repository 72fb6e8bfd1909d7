"""A column that holds a car on a chassis dynamometer, and the plain one that it replaces."""

from dataclasses import replace

from underframe.assemblies.restraint_column.assembly import assemble
from underframe.assemblies.restraint_column.checks import evaluate
from underframe.assemblies.restraint_column.estimates import estimate
from underframe.assemblies.restraint_column.keys import OriginalColumn, RestraintColumn
from underframe.assemblies.restraint_column.released import RENAMED, released
from underframe.provisional import Rebuilt

DESIGN = Rebuilt(
    name="restraint-column",
    title="Restraint column for a chassis dynamometer",
    parameters=RestraintColumn,
    assemble=assemble,
    evaluate=evaluate,
    estimate=estimate,
    released=released,
    renamed=RENAMED,
    source="J. Bajgar, Zádržný systém na dynamometr, VŠB Technical University of Ostrava, 2017",
)
ORIGINAL = replace(DESIGN, name="restraint-column-original", title="Plain restraint column", parameters=OriginalColumn)
