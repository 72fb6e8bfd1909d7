"""Chassis hardware from one design file. The names here, in `fe` and in `formulas` are public; the rest may change."""

import pyexpat  # before the CAD kernel, which on Linux loads an older expat that breaks conda's Python
from importlib import import_module
from typing import TYPE_CHECKING, Any

from underframe.model.display import render_with as _render_with
from underframe.system import import_time as _import_time  # now, so that the cache can tell a later edit

if TYPE_CHECKING:
    from underframe.joining.assembling import Assembling
    from underframe.model.assembly import Assembly, Contact, Placed
    from underframe.model.design import Calculation, Design, HardwareParameters
    from underframe.model.errors import ComputeError, InputError, UnderframeError, require
    from underframe.model.findings.records import Chart, Check, Curve, Method, Note, Value
    from underframe.model.geometry.contour import circle, rectangle, rounded
    from underframe.model.geometry.frame import Frame
    from underframe.model.geometry.placement import Placement
    from underframe.model.keys.parameters import (
        Parameters,
        Table,
        choice,
        count,
        file_path,
        material_name,
        number,
        switch,
        text,
        triple,
    )
    from underframe.model.motion.linkage import Drive, Link, Linkage, ball, hinge, slider, spring
    from underframe.model.motion.sweep import Sweep
    from underframe.model.parts.bend import Bend
    from underframe.model.parts.milled import Drilling, Milled, Pocket
    from underframe.model.parts.part import Bought, Measure, Shaped
    from underframe.model.parts.plate import Hole, Plate
    from underframe.model.parts.tube import Cope, Mitre, Tube
    from underframe.model.parts.turned import Step, Turned
    from underframe.model.parts.weldment import Member, Weld, Weldment
    from underframe.model.result import Result
    from underframe.parts.features.flanges import Flange, Leg, flanged_plate
    from underframe.parts.frame_rails import frame_rail
    from underframe.parts.plates import gusset, hole_grid
    from underframe.run.api import build, check, designs, new, schema, size, study
    from underframe.run.sizing.sizing import Sizing
    from underframe.run.studies.study import Study
    from underframe.standards.bolts import thread
    from underframe.standards.materials import material
    from underframe.standards.stock import section

_HOMES = {
    "run.api": "build check designs new schema size study",
    "run.sizing.sizing": "Sizing",
    "run.studies.study": "Study",
    "model.result": "Result",
    "model.errors": "ComputeError InputError UnderframeError require",
    "model.design": "Calculation Design HardwareParameters",
    "model.keys.parameters": "Parameters Table choice count file_path material_name number switch text triple",
    "model.geometry.contour": "circle rectangle rounded",
    "model.parts.plate": "Bend Hole Plate",
    "parts.features.flanges": "Flange Leg flanged_plate",
    "parts.frame_rails": "frame_rail",
    "model.parts.turned": "Step Turned",
    "model.parts.tube": "Cope Mitre Tube",
    "model.parts.milled": "Drilling Milled Pocket",
    "model.parts.weldment": "Member Weld Weldment",
    "model.parts.part": "Bought Measure Shaped",
    "standards.bolts": "thread",
    "standards.materials": "material",
    "standards.stock": "section",
    "joining.assembling": "Assembling",
    "model.geometry.frame": "Frame",
    "parts.plates": "gusset hole_grid",
    "model.geometry.placement": "Placement",
    "model.assembly": "Assembly Contact Placed",
    "model.motion.linkage": "Drive Link Linkage ball hinge slider spring",
    "model.motion.sweep": "Sweep",
    "model.findings.records": "Chart Check Curve Method Note Value",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
_MODULES = ("fe", "formulas", "provisional")

__all__ = list(_HOME_OF)

_render_with(lambda thing: import_module(f"{__name__}.export.notebook").html_of(thing))


def __getattr__(name: str) -> Any:
    """Loads a name when it is first used, so that the command line starts at once."""
    if name in _MODULES:
        return import_module(f"{__name__}.{name}")
    if name in _HOME_OF:
        return getattr(import_module(f"{__name__}.{_HOME_OF[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, *_MODULES]
