"""The static checks of a pin, its lugs and its retainer."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from underframe.model.connections.pinned import Lug
from underframe.model.findings.formula import Demand, OutOfRange, Term, given
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.standards.fits import limits
from underframe.strength.connections.judging import NO_FORCE, Judge, acts, peak
from underframe.strength.connections.pins import pin_formulas as en
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.pins.ligaments import REACH, Ligaments
from underframe.strength.connections.pins.statics import Band, Bands, PinLoads

Edges = Mapping[Lug, Ligaments | None]
_TO_THE_EDGE = f"Metal counts up to the edge, less other holes, and to {REACH:g}·d0 at most"
_TO_A_HOLE = "The metal is that up to the next hole"
_TO_A_CORNER = "The metal is that up to the corner, where the next wall holds it"
_IN_SERVICE = "The full load counts as the load in service"


def pin_checks(judge: Judge, loads: PinLoads, edges: Edges) -> Iterator[Check]:
    joint = loads.joint
    checks = PinChecks(judge, loads, edges)
    yield from judge.worst("shear", "Shear in the pin", checks.shear())
    yield from judge.worst("bending", "Bending of the pin", checks.bending(en.moment_resistance))
    yield from judge.worst("combined", "Shear with bending of the pin", checks.combined())
    for side, bands in (("eye", loads.eye), ("cheek", loads.cheeks)):
        yield from judge.worst(
            f"{side}_bearing", f"Bearing in the {side}", checks.bearing(bands, en.bearing_resistance)
        )
        yield from judge.worst(f"{side}_tear_out", f"Metal beyond the hole of the {side}", checks.tear_out(bands))
        yield from judge.worst(f"{side}_net_section", f"Metal beside the hole of the {side}", checks.net_section(bands))
    yield from judge.worst("dishing", "Dishing of a thin lug", checks.dishing((*loads.eye, *loads.cheeks)))
    if joint.bush:
        yield from judge.worst("bush_pressure", "Pressure in the bush", checks.bush_pressure())
    if acts(loads.thrust) or joint.spacer:
        yield from judge.worst("side_pressure", "Pressure on the side of the eye", checks.side_pressure())
    if acts(loads.thrust) and not joint.in_double_shear:
        yield from judge.worst("retainer", "Pull on the pin's retainer", checks.retainer())
    if joint.is_replaceable:
        on_the_pin = loads.cheeks if joint.bush else (*loads.eye, *loads.cheeks)
        for mode, title, demands in (
            ("service_bending", "Bending of a replaceable pin", checks.bending(en.service_moment_resistance)),
            (
                "service_bearing",
                "Bearing of a replaceable pin",
                checks.bearing(on_the_pin, en.service_bearing_resistance),
            ),
            ("contact_pressure", "Contact pressure of a replaceable pin", checks.contact_pressure(on_the_pin)),
        ):
            yield from judge.worst(mode, title, demands, _IN_SERVICE)


class PinChecks:
    """Each method gives the demands of one mode, in the worst state of each place."""

    def __init__(self, judge: Judge, loads: PinLoads, edges: Edges) -> None:
        self._judge = judge
        self._loads = loads
        self._joint = loads.joint
        self._edges = edges
        self._shears = np.abs(loads.shears[0]).max(axis=0)
        self._moments = np.abs(loads.moments[0]).max(axis=0)

    def shear(self) -> Iterator[Demand]:
        (state,) = peak(self._shears)
        yield Demand(given("Fv,Ed", self._shears[state], "N"), self._shear_limit(), self._judge.when(state))

    def bending(self, resistance: Callable[..., Term]) -> Iterator[Demand]:
        (state,) = peak(self._moments)
        yield Demand(self._moment(state), resistance(self._joint.diameter, self._proof()), self._judge.when(state))

    def combined(self) -> Iterator[Demand]:
        shear_limit = self._shear_limit()
        moment_limit = en.moment_resistance(self._joint.diameter, self._proof())
        (state,) = peak(np.hypot(self._moments / moment_limit.value, self._shears / shear_limit.value))
        both = en.shear_with_bending(self._moment(state), moment_limit, self._shears[state], shear_limit)
        yield Demand(both, 1.0, self._judge.when(state))

    def bearing(self, bands: tuple[Band, ...], resistance: Callable[..., Term]) -> Iterator[Demand]:
        for band in bands:
            (state,) = peak(band.as_whole)
            is_bushed = self._joint.bush and band.lug in self._joint.eye
            diameter = band.lug.hole if is_bushed else self._joint.diameter
            limit = resistance(diameter, band.lug.thickness, self._weaker(band.lug))
            yield Demand(given("Fb,Ed", band.as_whole[state], "N"), limit, self._where(state, band))

    def tear_out(self, bands: Bands) -> Iterator[Demand]:
        for band in (each for each in bands if acts(each.force)):
            round_it = self._round(band.lug)
            rule = partial(en.metal_beyond, hole=band.lug.hole)
            yield self._to_an_edge(band, rule, "a", round_it.beyond(band.force))
            for present, how in (
                (round_it.bridge(band.force), _TO_A_HOLE),
                (round_it.shoulder(band.force), _TO_A_CORNER),
            ):
                if np.isfinite(present).any():
                    state, demand = self._metal(band, en.metal_to_a_hole, "a", present)
                    yield replace(demand, remark=f"{self._where(state, band)}. {how}")

    def net_section(self, bands: Bands) -> Iterator[Demand]:
        """A notch has no ring that could break."""
        for band in (each for each in bands if acts(each.force) and not self._round(each.lug).is_notch):
            rule = partial(en.metal_beside, hole=band.lug.hole)
            yield self._to_an_edge(band, rule, "c", self._round(band.lug).beside(band.force))

    def dishing(self, bands: tuple[Band, ...]) -> Iterator[Demand]:
        """Only where it comes before the lug gives way in bearing."""
        for band in (each for each in bands if acts(each.force) and isinstance(each.lug.part, Plate | Tube)):
            lug = band.lug
            limit = en.dishing_resistance(lug.thickness, lug.part.material.tensile_strength(lug.part.ruling_size))
            if limit.value < en.bearing_resistance(lug.hole, lug.thickness, self._weaker(lug)).value:
                (state,) = peak(band.as_whole)
                yield Demand(given("F", band.as_whole[state], "N"), limit, self._where(state, band))

    def bush_pressure(self) -> Iterator[Demand]:
        bush = self._joint.bush
        assert bush is not None
        limit = given("p,lim", bush.moving_pressure if self._joint.turns else bush.static_pressure, "MPa")
        for band in self._loads.eye:
            (state,) = peak(band.as_whole)
            pressure = en.bearing_stress(band.as_whole[state], bush.diameter, band.lug.thickness)
            duty = "while it turns" if self._joint.turns else "at rest"
            yield Demand(pressure, limit, f"{self._judge.when(state)}. The limit is a {bush.kind} bush's {duty}")

    def side_pressure(self) -> Iterator[Demand]:
        joint = self._joint
        lugs = (*joint.eye, *joint.cheeks)
        (state,) = peak(self._loads.thrust)
        rings = [lug.hole + 2 * edge.least for lug in lugs if not (edge := self._round(lug)).is_notch]
        parts = [(lug.part, lug.is_welded) for lug in lugs]
        if joint.spacer:
            rings.append(joint.spacer.ruling_size)
            parts.append((joint.spacer, False))
        inside = max(lug.hole for lug in lugs)
        if min(rings, default=0) <= inside:
            raise OutOfRange("the eye has no whole ring of metal that bears on a cheek or a spacer")
        pressure = en.side_pressure(self._loads.thrust[state], min(rings), inside)
        yield Demand(pressure, min((design_yield(*each) for each in parts), key=float), self._judge.when(state))

    def retainer(self) -> Iterator[Demand]:
        if self._joint.thrust is None:
            retainer = f"a {self._joint.retainer}" if self._joint.retainer else "the design's own retainer"
            raise OutOfRange(f'the load pulls along the pin, and {retainer} has no rating. Add a cheek, or "circlips"')
        (state,) = peak(self._loads.thrust)
        pull = given("Fa", self._loads.thrust[state], "N")
        yield Demand(pull, given("Fa,Rd", self._joint.thrust, "N"), self._judge.when(state))

    def contact_pressure(self, bands: tuple[Band, ...]) -> Iterator[Demand]:
        """At the loosest that the fits allow."""
        joint = self._joint
        for band in bands:
            lug = band.lug
            (state,) = peak(band.as_whole)
            pressure = en.contact_pressure(
                force=band.as_whole[state],
                diameter=joint.diameter + limits(joint.diameter, joint.fit).lower,
                hole=lug.hole + (limits(lug.hole, lug.fit).upper if lug.fit else 0.0),
                thickness=lug.thickness,
                modulus=joint.pin.material.elastic_modulus,
            )
            yield Demand(pressure, en.contact_strength(self._weaker(lug)), self._where(state, band))

    def _moment(self, state: int) -> Term:
        """An uneven load is given as the even one that bends the pin as much."""
        eye = self._loads.eye
        cheeks = self._loads.cheeks
        if not self._joint.in_double_shear:
            lever = self._joint.middle - cheeks[1].middle
            return en.overhung_moment(self._moments[state] / lever, lever)
        moments = (
            en.pin_moment(
                force=2 * abs(cheek.force[state]),
                cheek=cheek.width,
                eye=2 * half.width,
                gap=round(abs(half.middle - cheek.middle) - (half.width + cheek.width) / 2, 9),
            )
            for cheek, half in zip(cheeks, eye, strict=True)
        )
        return max(moments, key=float)

    def _to_an_edge(self, band: Band, rule: Callable[..., Term], symbol: str, rays: Array) -> Demand:
        round_it = self._round(band.lug)
        state, demand = self._metal(band, rule, symbol, round_it.to_an_edge[rays])
        return replace(demand, remark=f"{self._where(state, band)}. {_TO_THE_EDGE}. {round_it.edge_at(rays[state])}")

    def _metal(self, band: Band, rule: Callable[..., Term], symbol: str, present: Array) -> tuple[int, Demand]:
        """In the worst state."""
        lug = band.lug
        sizes = {"thickness": lug.thickness, "yield_strength": design_yield(lug.part, lug.is_welded)}
        forces = band.as_whole
        ends = (0.0, float(forces.max()))
        needed = np.interp(forces, ends, [rule(force, **sizes).value for force in ends])  # each rule is a straight line
        with np.errstate(divide="ignore"):
            (state,) = peak(np.where(forces <= NO_FORCE, 0, needed / present))
        return state, Demand(rule(forces[state], **sizes), given(symbol, present[state], "mm"), is_least=True)

    def _round(self, lug: Lug) -> Ligaments:
        return known_edges(lug, self._edges)

    def _shear_limit(self) -> Term:
        pin = self._joint.pin
        return en.shear_resistance(self._joint.diameter, pin.material.tensile_strength(pin.ruling_size))

    def _proof(self) -> Term:
        return design_yield(self._joint.pin, symbol="fyp")

    def _weaker(self, lug: Lug) -> Term:
        return min(design_yield(lug.part, lug.is_welded), self._proof(), key=float)

    def _where(self, state: int, band: Band) -> str:
        return self._judge.when(state, f"in {band.lug.member or band.lug.component}")


def known_edges(lug: Lug, edges: Edges) -> Ligaments:
    found = edges[lug]
    if found is None:
        raise OutOfRange(f"{lug.part.name} is a given solid, whose edges are not known. Make it a Plate or Milled")
    return found
