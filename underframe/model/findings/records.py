"""What a design reports: values, checks, notes, charts and tables. Every output prints these same records."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import Literal

from underframe.model.analyses.outcome import SurfaceField
from underframe.model.errors import require_type
from underframe.model.findings.sketch import Sketch

_EXACTLY = 1e-6  # share of a limit: more than the noise of geometry, and less than any margin that comes by chance

Status = Literal["pass", "fail", "not_run"]
Given = tuple[str, float, str]
"""A number put into a formula: symbol, value, unit."""


def figure(value: float) -> str:
    """Four significant digits and no exponent, as an engineer would write it."""
    if not math.isfinite(value):
        return "unlimited" if value > 0 else "undefined"
    if abs(value) < 1e-9:
        return "0"
    decimals = max(0, 3 - math.floor(math.log10(abs(value))))
    text = f"{value:,.0f}".replace(",", " ") if abs(value) >= 1e4 else f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@dataclass(frozen=True)
class Value:
    """A figure that is reported and not judged. `value` and `hand` are in `unit`."""

    id: str
    title: str
    value: float
    unit: str = ""
    error: float | None = None  # of a finite-element value: its estimated mesh error, as a share
    hand: float | None = None  # and the same thing by hand
    method: "Method | None" = None  # its working

    def __post_init__(self) -> None:
        require_type(f"the value {self.id}", self.value, Real, "12.5")


@dataclass(frozen=True)
class Method:
    """How a figure was found: the formula, the numbers put in as (symbol, value, unit), and the source."""

    formula: str
    inputs: Sequence[Given] = ()
    source: str = ""
    remark: str = ""

    def __post_init__(self) -> None:
        if not all(isinstance(given, tuple | list) and len(given) == 3 for given in self.inputs):
            raise TypeError('a method\'s inputs are a list such as [("F", 800, "N")].')

    def __str__(self) -> str:
        numbers = ", ".join(f"{symbol} = {figure(value)} {unit}".strip() for symbol, value, unit in self.inputs)
        sentences = (f"{self.formula}, with {numbers}" if numbers else self.formula, self.remark, self.source)
        return " ".join(sentence.rstrip(".") + "." for sentence in sentences if sentence)


@dataclass(frozen=True)
class Check:
    """Made by `at_most`, `at_least` or `not_run`."""

    id: str
    title: str
    value: float | None
    limit: float | None
    unit: str
    utilisation: float | None  # above 1 fails
    status: Status
    method: Method
    sense: Literal["≤", "≥"] = "≤"
    left_out: bool = False  # it was not run on request, not through any fault
    covers: tuple[str, ...] = ()  # whose strength it judges
    analysis: str = ""  # the name of the one whose reading it judges
    own_limit: bool = False  # it is judged by a criterion that the user changed
    is_detailing: bool = False  # a rule of shape or size, whose margin does not shrink as the load grows
    restates: str = ""  # the id of the check that it repeats under a released id

    @property
    def severity(self) -> tuple[int, float]:
        """To find the worst by. One that did not run is never outranked by one that passed."""
        return (("pass", "not_run", "fail").index(self.status), self.utilisation or 0.0)

    @property
    def is_met_exactly(self) -> bool:
        """It passes with the very value of its limit, as a size taken from its rule, or a yes-or-no rule, does."""
        if self.status != "pass" or self.value is None or self.limit is None:
            return False
        return math.isclose(self.value, self.limit, rel_tol=_EXACTLY)

    @property
    def is_telling(self) -> bool:
        """Its utilisation says something of what would give way first."""
        says_nothing_new = self.is_detailing or bool(self.restates)
        return not (self.is_met_exactly or (says_nothing_new and self.status == "pass"))

    def covering(self, *names: str) -> "Check":
        """Says whose strength this judges: a part's name, a placed bolt's, or WELDMENT/WELD. * is any letters."""
        return replace(self, covers=(*self.covers, *names))

    @staticmethod
    def at_most(id: str, title: str, value: float, limit: float, unit: str, method: Method) -> "Check":
        """Passes if `value` is within `limit`. Both are in `unit`."""
        return _judged(id, title, value=value, limit=limit, unit=unit, method=method, sense="≤")

    @staticmethod
    def at_least(id: str, title: str, value: float, limit: float, unit: str, method: Method) -> "Check":
        """Passes if `value` reaches `limit`. Both are in `unit`."""
        return _judged(id, title, value=value, limit=limit, unit=unit, method=method, sense="≥")

    @staticmethod
    def not_run(id: str, title: str, reason: str, left_out: bool = False) -> "Check":
        return Check(
            id,
            title,
            value=None,
            limit=None,
            unit="",
            utilisation=None,
            status="not_run",
            method=Method(reason),
            left_out=left_out,
        )


def _judged(
    id: str, title: str, value: float, limit: float, unit: str, method: Method, sense: Literal["≤", "≥"]
) -> Check:
    require_type(f"the method of {id}", method, Method, 'Method("F/A")')
    if math.isnan(value - limit):  # also where both are unlimited
        return Check.not_run(id, title, f"The formula gave no number: {method}")
    demand, capacity = (float(value), float(limit)) if sense == "≤" else (float(limit), float(value))
    passes = demand <= capacity + 1e-9 * abs(capacity)  # a value that equals its limit but for rounding
    utilisation = demand / capacity if capacity > 0 else 0.0 if passes else math.inf
    return Check(
        id,
        title,
        value=float(value),
        limit=float(limit),
        unit=unit,
        utilisation=utilisation,
        status="pass" if passes else "fail",
        method=method,
        sense=sense,
    )


@dataclass(frozen=True)
class Note:
    """An assumption or a caveat that the reader of the report must see."""

    text: str


@dataclass(frozen=True)
class Caution:
    """A warning about the input, shown beside the verdict. It does not change the verdict."""

    text: str


@dataclass(frozen=True)
class Curve:
    """One line of a chart, in the units of its axes."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "dashed", "points"] = "line"

    def __post_init__(self) -> None:
        if len(self.x) != len(self.y):
            raise ValueError(f'the curve "{self.label}" has {len(self.x)} values of x, but {len(self.y)} of y.')


@dataclass(frozen=True)
class Chart:
    """Curves for the report. Put each axis's unit in its label."""

    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    log_x: bool = False
    log_y: bool = False


@dataclass(frozen=True)
class Column:
    """A column of kinematics.csv, with one value for each position of the sweep."""

    name: str
    values: Sequence[float]


@dataclass(frozen=True)
class Heading:
    """Starts a section of the report, which shows the findings after it in their order. No title ends the section."""

    title: str
    text: str = ""


@dataclass(frozen=True)
class Listing:
    """A table of the report. With a `file`, it is written there as CSV too; without a title, only there."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str | float | None]]
    file: str = ""


@dataclass(frozen=True, eq=False)
class SurfacePlot:
    """A field for the report's 3D view. It is shown inside a faint `ghost`, such as the part that it would replace."""

    field: SurfaceField
    ghost: SurfaceField | None = None


@dataclass(frozen=True)
class Attachment:
    path: str  # in the output folder
    content: bytes


Finding = Value | Check | Note | Caution | Chart | Column | Heading | Listing | Sketch | SurfacePlot | Attachment
