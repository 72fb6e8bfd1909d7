"""A flange that bolts pull on, as half a T-stub for each bolt (EN 1993-1-8:2005, 6.2.4)."""

from dataclasses import dataclass
from functools import cached_property

from underframe.model.findings.formula import PI, Term, formula, given, greatest, least, within

_TABLE = "EN 1993-1-8:2005, table 6.2"
_LENGTHS = "EN 1993-1-8:2005, tables 6.4 and 6.6"
_LONGEST_PRYING_LEVER = 1.25  # times m


@formula("leff,2 mm", _LENGTHS, lever="m mm", edge="e mm", left="s1 mm", right="s2 mm")
def straight_length(lever: Term, edge: Term, left: Term, right: Term) -> Term:
    """Of yield lines that run out to the edge. `left` and `right` are the bolt's room along the support:
    to the flange's end, or half-way to the next bolt."""
    half = 2 * lever + 0.625 * edge
    return least(half, left) + least(half, right)


@formula("leff,1 mm", _LENGTHS, lever="m mm", straight="leff,2 mm", left="s1 mm", right="s2 mm")
def least_length(lever: Term, straight: Term, left: Term, right: Term) -> Term:
    """Of those, or of yield lines that circle the bolt."""
    return least(straight, least(PI * lever, 2 * left) + least(PI * lever, 2 * right))


def plastic_moment(symbol: str, length: Term, thickness: float, proof: float) -> Term:
    moment = length * given("t", thickness, "mm") ** 2 * given("fy", proof, "MPa") / 4
    return moment.called(symbol, "N·mm", _TABLE)


@formula("FT,1 N", _TABLE, moment="Mpl,1 N·mm", lever="m mm", prying="n mm", washer="dw mm")
def flange_yields(moment: Term, lever: Term, prying: Term, washer: Term | None = None) -> Term:
    """Mode 1, for one bolt. With a `washer`, which spreads the bolt's force, it is method 2."""
    if washer is None:
        return 2 * moment / lever
    spread = (washer / 4).called("ew", "mm")
    within(spread, high=least(lever, prying) / 2)
    return (4 * prying - spread) * moment / (2 * lever * prying - spread * (lever + prying))


@formula("FT,1-2 N", _TABLE, moment="Mpl,1 N·mm", lever="m mm")
def cantilever_yields(moment: Term, lever: Term) -> Term:
    """For one bolt, where no second hinge can be counted on."""
    return moment / lever


@formula("FT,2 N", _TABLE, moment="Mpl,2 N·mm", lever="m mm", prying="n mm", bolt="Ft,Rd N")
def both_yield(moment: Term, lever: Term, prying: Term, bolt: Term) -> Term:
    """Mode 2, for one bolt."""
    return (moment + prying * bolt) / (lever + prying)


@formula("Q N", f"{_TABLE}, mode 2", pull="F N", moment="Mpl,2 N·mm", lever="m mm", prying="n mm")
def plastic_prying(pull: Term, moment: Term, lever: Term, prying: Term) -> Term:
    """What the flange's edge must press with once its root can take no more."""
    return greatest((pull * lever - moment) / prying, 0)


@formula(
    "Q/F", "Beam theory, for a clamped strip on the bolt and its edge", lever="m mm", prying="n mm", ratio="EI/c mm³"
)
def elastic_prying(lever: Term, prying: Term, ratio: Term) -> Term:
    """`ratio` is the flange's bending stiffness over the stiffness of the clamped bolt."""
    return greatest((lever**2 * prying / 2 - ratio) / (prying**2 * lever + prying**3 / 3 + ratio), 0)


@dataclass(frozen=True)
class Stub:
    """The piece of a flange that one bolt pulls on. Sizes are in mm."""

    lever: float  # m: from the bolt to the hinge at the support
    edge: float  # e: from the bolt outwards to the flange's edge
    contact: float  # and to where the flange stops bearing on what it is bolted to
    room: tuple[float, float]  # along the support, each way
    thickness: float
    proof: float  # MPa
    washer: float  # or the head, where there is none
    is_one_sided: bool = False  # as an angle's leg: nothing balances a moment at its root

    @cached_property
    def _lever(self) -> Term:
        lever = given("m", self.lever, "mm")
        within(lever, low=1)
        return lever

    @cached_property
    def _prying_lever(self) -> Term:
        return least(given("emin", self.contact, "mm"), _LONGEST_PRYING_LEVER * self._lever).called("n", "mm")

    @cached_property
    def _straight(self) -> Term:
        return straight_length(self._lever, self.edge, *self.room)

    @cached_property
    def _moment(self) -> Term:
        return plastic_moment("Mpl,2", self._straight, self.thickness, self.proof)

    @cached_property
    def mode_1(self) -> Term:
        length = least_length(self._lever, self._straight, *self.room)
        moment = plastic_moment("Mpl,1", length, self.thickness, self.proof)
        if self.is_one_sided:
            return cantilever_yields(moment, self._lever)
        fits = self.washer / 2 <= min(self.lever, self._prying_lever.value)
        return flange_yields(moment, self._lever, self._prying_lever, self.washer if fits else None)

    def mode_2(self, bolt: Term) -> Term:
        return both_yield(self._moment, self._lever, self._prying_lever, bolt)

    def resistance(self, bolt: Term) -> Term:
        """The least of the three modes, where `bolt` is the bolt's own resistance."""
        return least(self.mode_1, self.mode_2(bolt), bolt).called("FT,Rd", "N", _TABLE)

    def prying(self, pull: Term) -> Term:
        return plastic_prying(pull, self._moment, self._lever, self._prying_lever)

    def prying_share(self, modulus: float, stiffness: float) -> Term:
        """While all is elastic. `stiffness`, in N/mm, is that of the bolt and what it clamps."""
        bending = modulus * self._straight.value * self.thickness**3 / 12
        return elastic_prying(self._lever, self._prying_lever, bending / stiffness)
