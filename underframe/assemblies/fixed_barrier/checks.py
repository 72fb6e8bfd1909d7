"""The regulation's findings. The welds, bolts, plates and rails get the general checks, from the statements alone."""

from collections.abc import Iterator, Mapping

import underframe as uf
from underframe.provisional import r58

_OF_THE_RAILS = ("frame.shape", "frame.cross_beam")
_NOTES = (
    "The test takes each rail as held against twist by a cross beam at its end, and by the next at frame.cross_beam.",
    "The rails carry only the test's forces here, and not the vehicle's own load. A subframe is not counted.",
    "Not checked: the cross beams and their fixings, fatigue from the road, and the places of lamps (UN R48).",
)


def evaluate(
    p: r58.Keys, assembly: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, r58.Outcome]
) -> Iterator[r58.Finding]:
    yield from r58.findings(p, assembly, outcomes, test_facts=_OF_THE_RAILS)
    yield from map(uf.Note, _NOTES)


def estimate(p: r58.Keys, assembly: uf.Assembly) -> Iterator[r58.Finding]:
    return r58.estimates(p, assembly)
