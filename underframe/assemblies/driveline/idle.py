"""The keys that another key overrules."""

from collections.abc import Iterator

from underframe.assemblies.driveline.concept import is_progressive
from underframe.assemblies.driveline.parameters import Driveline
from underframe.model.findings.records import Caution
from underframe.model.idle_keys import idle, keys_of


def idle_keys(p: Driveline) -> Iterator[Caution]:
    if p.vehicle.frontal_area:
        yield from idle(p, "vehicle.width", "vehicle.height", when="while vehicle.frontal_area is given")
    for name, table in (("road", p.road), ("climb", p.climb)):
        if table.rolling and table.adhesion:
            yield from idle(p, f"{name}.surface", when=f"while {name}.rolling and {name}.adhesion are given")
    if not p.engine.file:
        yield from idle(p, "engine.sheet", when="without engine.file")
    if p.gearbox.ratios:
        stepping = ("gearbox.gears", "gearbox.stepping", "gearbox.top_ratio", "gearbox.next_ratio")
        yield from idle(p, *stepping, when="while gearbox.ratios is given")
    elif not is_progressive(p.gearbox):
        yield from idle(p, "gearbox.next_ratio", when="without a progressive gearbox.stepping of three gears or more")
    yield from idle(p, *keys_of(p, "trailer"), when="on any check: see the report's tables for what can be towed")
    if not p.tyres.use:
        yield from idle(p, *keys_of(p, "tyres"), when="on power, ratios or speeds without tyres.use")
