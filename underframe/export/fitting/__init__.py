"""What the fitter gets: the fitting instruction, and a template for the holes to drill in a rail."""

from pathlib import Path

from underframe.model.connections.bolted import BoltGroup
from underframe.model.result import Result


def write_fitting(result: Result, folder: Path) -> list[Path]:
    """The instruction, and then the templates. Nothing, unless the assembly is bolted to a part of the vehicle.

    A floor with slots is none.
    """
    assembly = result.assembly
    groups = (each for each in assembly.connections if isinstance(each, BoltGroup) and not each.slot_nut)
    bolted = {name for each in groups for name in each.parts}
    if not any(assembly.components[name].given for name in bolted) or not assembly.fitted:
        return []
    from underframe.export.fitting.instruction import write_instruction
    from underframe.export.fitting.templates import write_templates

    folder.mkdir(parents=True, exist_ok=True)
    return [write_instruction(result, folder), *write_templates(result, folder)]
