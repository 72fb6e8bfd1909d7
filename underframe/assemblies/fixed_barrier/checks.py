"""The regulation's findings. The welds, bolts, plates and rails get the general checks, from the statements alone."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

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
    yield from (_packing(shim.name, shim.ruling_size, assembly) for shim, _ in assembly.loose)
    yield from map(uf.Note, _NOTES)


def _packing(name: str, thickness: float, assembly: uf.Assembly) -> uf.Check:
    """A thicker one would bend the bolts, whose checks take none."""
    diameter = min(each.bolt.thread.diameter for each in assembly.connections if hasattr(each, "bolt"))
    method = uf.Method("tp ≤ d/3", [("tp", thickness, "mm"), ("d", diameter, "mm")], "EN 1993-1-8, 3.6.1")
    check = uf.Check.at_most(
        "shim.thickness", "Shim under the bolts", value=thickness, limit=diameter / 3, unit="mm", method=method
    )
    return replace(check, is_detailing=True).covering(name)


def estimate(p: r58.Keys, assembly: uf.Assembly) -> Iterator[r58.Finding]:
    return r58.estimates(p, assembly)
