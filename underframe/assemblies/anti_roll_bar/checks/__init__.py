"""What the general checks do not know: the bar's rate, strength and life, the motion, and the arms' collapse."""

from collections.abc import Iterator, Mapping

import underframe as uf
from underframe import fe
from underframe.assemblies.anti_roll_bar import loads
from underframe.assemblies.anti_roll_bar.checks import arms, bar, bar_elements, bar_life, motion
from underframe.assemblies.anti_roll_bar.checks.loaded import Loaded
from underframe.assemblies.anti_roll_bar.checks.notches import places_of
from underframe.assemblies.anti_roll_bar.keys import AntiRollBar
from underframe.provisional import Finding, Outcome

_THE_VEHICLE = (
    "The vehicle's rails and axle tubes are taken as rigid, and are not checked but for the bolts and the welds on "
    "them. They must carry support.reaction_max and the brackets' loads."
)


def analyses(p: AntiRollBar, assembly: uf.Assembly, sweep: uf.Sweep) -> Iterator[fe.Analysis]:
    loaded = Loaded(assembly, sweep, loads.required_torque(p.requirement, p.arms))
    yield from arms.collapses(loaded)
    yield from bar_elements.wedges(loaded.bar, loaded.required_torque)


def evaluate(
    p: AntiRollBar, assembly: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, Outcome]
) -> Iterator[Finding]:
    loaded = Loaded(assembly, sweep, loads.required_torque(p.requirement, p.arms))
    places = places_of(loaded, is_peened=p.bar.shot_peened)
    solved = bar_elements.stress_concentrations(places, outcomes, loaded.required_torque)
    yield from bar.findings(loaded, places, p.requirement)
    yield from bar_life.in_full_twists(loaded, places, solved, p.requirement)
    yield from bar_life.in_service(loaded, places, solved, p.duty, temperature=p.requirement.temperature)
    yield from bar_elements.findings(loaded, places, outcomes, safety=p.requirement.safety)
    play = (p.bush.inner_length - p.bush.outer_length) / 2
    yield from motion.findings(
        loaded, p.axle, safety=p.requirement.safety, max_swing=p.support.max_swing, bush_play=play
    )
    yield from arms.findings(loaded, outcomes, wanted_throat=p.arms.weld_throat)
    yield uf.Note(_THE_VEHICLE)
    yield uf.Note(
        f"The rubber bushes' rating of ±{p.bush.max_tilt:g}° conical and their stiffness of {p.bush.axial_stiffness:g} "
        "N/mm are requirements on what you buy, not a catalogue's figures. A plain cylindrical bush allows far less; "
        "the source's tore in the race."
    )
