"""A pair of involute spur or helical gears."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.gear_pair import elements, gearbox, geometry, meshing, rating
from underframe.assemblies.gear_pair.assembly import assemble
from underframe.assemblies.gear_pair.limits import limit_findings, limits_of
from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.assemblies.gear_pair.released import released
from underframe.assemblies.gear_pair.teeth import pair_of, pinion_torque
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Rebuilt
from underframe.model.findings.records import Finding, Heading, Note
from underframe.model.idle_keys import idle, keys_of
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.gear import Gear
from underframe.strength.machine_elements import gears


def evaluate(p: GearPair, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    pinion = assembly.part("pinion", Gear)
    wheel = assembly.part("wheel", Gear)
    pair = pair_of(assembly)
    limits = limits_of(p.strength, pinion, wheel)
    if p.load.torque:
        yield from idle(p, *keys_of(p, "gearbox"), when="while load.torque is given")
    else:
        yield from gearbox.findings(p, pair, limits)
    yield from geometry.findings(pair, is_shift_given=p.pinion.shift is not None)
    yield from meshing.findings(pair, width=p.gear.width, backlash=p.gear.backlash)

    force = gears.tooth_forces(pair.pinion, pinion_torque(p)).tangential
    yield from rating.tooth_force_findings(p, pair.pinion)
    yield from limit_findings(p.strength, limits, pinion.material)
    yield from rating.roots(pinion, wheel, force=force, limit=limits.root.value, least_safety=p.strength.root_safety)
    yield from rating.flanks(pair, force=force, width=p.gear.width, limits=limits, least_safety=p.strength.flank_safety)
    yield Heading("Hubs")
    yield from rating.rim(pinion)
    yield from rating.rim(wheel)
    yield Note(
        "The simplified method puts the whole torque on one tooth's tip, and has no factors for shock, speed, "
        "misalignment or life. Scuffing, wear and noise are not checked."
    )
    yield from elements.findings(assembly, force, outcomes)
    yield Heading("")


DESIGN = Rebuilt(
    name="gear-pair",
    title="Gear pair",
    parameters=GearPair,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    released=released,
    source=krmela(3),
)
