"""What is read off the element model: the peak stress, the top's deflection, and each floor bolt's force."""

import math

import underframe as uf
from underframe.assemblies.restraint_column import measurement
from underframe.assemblies.restraint_column.keys import Requirement
from underframe.assemblies.restraint_column.layout import Layout
from underframe.provisional import floors, gauging

_BOTH_HEIGHTS = ("pull", "half-way")  # half way down, the collar presses on a wall that nothing stiffens


def with_gauges(assembly: uf.Assembly, at: Layout, wanted: Requirement) -> uf.Assembly:
    post = at.post
    pull = (*at.near.pull, 0.0)
    shafts = [assembly.components[name] for name in post.sections]
    welded = {name for each in assembly.connections if each.kind == "weld" for name in each.parts}
    stress = gauging.StressGauge(tuple(sorted(welded)), clear=post.sizes.wall, cases=_BOTH_HEIGHTS, limit=wanted.stress)
    tips = tuple(shaft["tip"] for shaft in shafts)
    gauges: dict[str, gauging.AnyGauge] = {
        "stress": stress,
        "deflection": gauging.ShiftGauge(tips, pull, cases=("pull",), limit=wanted.deflection),
        **post.hole_gauges(shafts, like=stress),
    }
    trials = {"half-way": gauging.Trial("slide", pull, shift=-at.travel / 2)}
    bolts = range(1, len(floors.clamping_of(assembly, "floor").group.places) + 1)
    gauges |= {f"bolt_{number}": gauging.BoltGauge("floor", number, cases=("pull",)) for number in bolts}

    # A column for a smaller pull might give way under the measurement's, which is no fault of its own.
    measured = measurement.pull(at.highest)
    if math.hypot(*measured) <= at.near.force:
        trials["measured"] = gauging.Trial("slide", (*measured, 0.0))
        gauges |= {f"measured_{number}": gauging.BoltGauge("floor", number, cases=("measured",)) for number in bolts}
    title = "Column and base on preloaded bolts, free to lift"
    return gauging.gauged(assembly, "column", title=title, gauges=gauges, trials=trials)
