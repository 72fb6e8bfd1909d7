"""A column that holds a car on a chassis dynamometer, and the plain one that it replaces."""

from dataclasses import replace

from underframe.assemblies.restraint_column.analyses import analyses
from underframe.assemblies.restraint_column.assembly import assemble
from underframe.assemblies.restraint_column.checks import evaluate
from underframe.assemblies.restraint_column.estimates import estimate
from underframe.assemblies.restraint_column.parameters import OriginalColumn, RestraintColumn
from underframe.model.design import Design

DESIGN = Design(
    name="restraint-column",
    title="Restraint column for a chassis dynamometer",
    parameters=RestraintColumn,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    estimate=estimate,
    source="J. Bajgar, Zádržný systém na dynamometr, VŠB Technical University of Ostrava, 2017",
)
ORIGINAL = replace(DESIGN, name="restraint-column-original", title="Plain restraint column", parameters=OriginalColumn)
