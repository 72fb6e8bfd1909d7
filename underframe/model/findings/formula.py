"""Formulas that print their own working, so that the text and the arithmetic cannot drift apart."""

import inspect
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import wraps

from underframe.model.findings.records import Check, Given, Method, figure

_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a text binds
_SUPERSCRIPTS = {2: "²", 3: "³", 4: "⁴"}
_ROUNDING = 1e-9  # share by which a value may pass the end of its range


class OutOfRange(ValueError):
    """A formula was asked beyond what its source allows. The message says which value, and the range."""


@dataclass(frozen=True)
class Term:
    """A number that remembers how it was worked out."""

    value: float
    text: str
    binding: int = _ATOM
    operands: "tuple[Term, ...]" = ()
    unit: str | None = None  # a term with a symbol of its own has one, if only ""
    source: str = ""

    def __float__(self) -> float:
        return self.value

    def __add__(self, other: "Number") -> "Term":
        right = _term(other)
        return Term(self.value + right.value, f"{self.text} + {right.text}", _SUM, (self, right))

    def __sub__(self, other: "Number") -> "Term":
        right = _term(other)
        return Term(self.value - right.value, f"{self.text} − {right._inside(_PRODUCT)}", _SUM, (self, right))

    def __mul__(self, other: "Number") -> "Term":
        right = _term(other)
        text = f"{self._inside(_PRODUCT)}·{right._inside(_PRODUCT)}"
        return Term(self.value * right.value, text, _PRODUCT, (self, right))

    def __truediv__(self, other: "Number") -> "Term":
        right = _term(other)
        text = f"{self._inside(_PRODUCT)}/{right._inside(_POWER)}"
        value = self.value / right.value if right.value else self.value * math.inf if self.value else 0.0
        return Term(value, text, _PRODUCT, (self, right))

    def __pow__(self, other: "Number") -> "Term":
        power = _term(other)
        raised = _SUPERSCRIPTS.get(power.value) if isinstance(other, int) else None  # type: ignore[call-overload]
        text = self._inside(_ATOM) + (raised or f"^{power._inside(_ATOM)}")
        return Term(self.value**power.value, text, _POWER, (self, power))

    def __radd__(self, other: float) -> "Term":
        return _term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return _term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return _term(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return _term(other) / self

    def __abs__(self) -> "Term":
        return Term(abs(self.value), f"|{self.text}|", _ATOM, (self,))

    def called(self, symbol: str, unit: str = "", source: str = "") -> "Term":
        """As a step of the working, which is printed on its own."""
        return Term(value=self.value, text=symbol, binding=_ATOM, operands=(self,), unit=unit, source=source)

    def _inside(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"

    def _symbols(self) -> "Iterator[Term]":
        """Each after those that it is made from."""
        for operand in self.operands:
            yield from operand._symbols()
        if self.unit is not None:
            yield self


Number = Term | float
PI = Term(math.pi, "π")


def _term(number: Number) -> Term:
    if isinstance(number, Term):
        return number
    return Term(float(number), f"{number:g}", _ATOM if number >= 0 else _SUM)


def given(symbol: str, value: float, unit: str = "") -> Term:
    """A number that is put into a formula."""
    return Term(float(value), symbol, unit=unit)


def sqrt(number: Number) -> Term:
    term = _term(number)
    return Term(math.sqrt(term.value), f"√{term._inside(_ATOM)}", _POWER, (term,))


def least(*numbers: Number) -> Term:
    return _picked(min, numbers)


def greatest(*numbers: Number) -> Term:
    return _picked(max, numbers)


def _picked(pick: Callable[[Iterable[float]], float], numbers: tuple[Number, ...]) -> Term:
    terms = tuple(map(_term, numbers))
    text = f"{pick.__name__}({', '.join(term.text for term in terms)})"
    return Term(pick(term.value for term in terms), text, _ATOM, terms)


def within(term: Term, low: Number = -math.inf, high: Number = math.inf) -> None:
    """States a formula's range. Outside it, the check is not run."""
    slack = _ROUNDING * abs(term.value)
    if term.value + slack < float(low):
        raise OutOfRange(f"{_with_value(term)}, but the rule needs at least {_with_value(_term(low))}")
    if term.value - slack > float(high):
        raise OutOfRange(f"{_with_value(term)}, but the rule holds only up to {_with_value(_term(high))}")


def _with_value(term: Term) -> str:
    if not term.operands and term.unit is None:
        return term.text
    return f"{term.text} = {figure(term.value)} {term.unit or ''}".strip()


def formula(result: str, source: str, **symbols: str) -> Callable[[Callable[..., Term]], Callable[..., Term]]:
    """`result` and each argument's entry in `symbols` are a symbol and its unit, as "As mm²".

    The function is called with plain numbers or with the results of other formulas. Arguments that have no
    symbol, such as switches, reach it as they are.
    """

    def decorate(function: Callable[..., Term]) -> Callable[..., Term]:
        names = tuple(inspect.signature(function).parameters)
        symbol, _, unit = result.partition(" ")

        @wraps(function)
        def worked(*in_order: object, **by_name: object) -> Term:
            arguments = dict(zip(names, in_order, strict=False)) | by_name
            for name in symbols.keys() & arguments.keys():
                arguments[name] = _as_symbol(symbols[name], arguments[name])
            try:
                return function(**arguments).called(symbol, unit, source)
            except OutOfRange as error:
                raise OutOfRange(str(error) if str(error).endswith(")") else f"{error} ({source})") from None

        return worked

    return decorate


def _as_symbol(declared: str, argument: object) -> object:
    """The result of another formula keeps its own symbol."""
    symbol, _, unit = declared.partition(" ")
    if isinstance(argument, Term):
        return argument if argument.unit is not None else argument.called(symbol, unit)
    return None if argument is None else given(symbol, float(argument), unit)  # type: ignore[arg-type]


def working(*terms: Term, claim: str = "", remark: str = "") -> Method:
    """Every step that leads to the terms, the numbers put in, and the sources."""
    symbols = {(each.text, each.value): each for term in terms for each in term._symbols()}.values()
    steps = [each for each in symbols if each.operands]
    lines = [f"{step.text} = {step.operands[0].text} = {figure(step.value)} {step.unit}".strip() for step in steps]
    inputs: list[Given] = [(each.text, each.value, each.unit or "") for each in symbols if not each.operands]
    sources = dict.fromkeys(each.source for each in symbols if each.source)
    return Method("; ".join(filter(None, [claim, *lines])), inputs, "; ".join(sources), remark)


@dataclass(frozen=True)
class Demand:
    """What is asked of something, and what it can give."""

    asked: Term
    limit: Number
    remark: str = ""  # where and when
    is_least: bool = False  # `asked` is the least that will do, and the check reads "limit, at least asked"

    @property
    def utilisation(self) -> float:
        limit = float(self.limit)
        return self.asked.value / limit if limit > 0 else math.inf if self.asked.value > limit else 0.0


def worst_of(id: str, title: str, demands: Iterable[Demand], remark: str = "") -> Iterator[Check]:
    """The check of the most utilised, or none if there are no demands.

    Give a generator: a formula that is out of its range then leaves the check not run, unless it has failed already.
    """
    worst = None
    try:
        for demand in demands:
            if math.isnan(demand.utilisation):
                raise OutOfRange(f"{demand.asked.text} gave no number")
            if worst is None or demand.utilisation > worst.utilisation:
                worst = demand
    except OutOfRange as error:
        if worst is None or worst.utilisation <= 1:
            yield Check.not_run(id, title, str(error))
            return
    if worst is not None:
        yield _check(id, title, replace(worst, remark=". ".join(filter(None, [worst.remark, remark]))))


def _check(id: str, title: str, demand: Demand) -> Check:
    limit = _term(demand.limit)
    if demand.is_least:
        method = working(limit, demand.asked, claim=f"{limit.text} ≥ {demand.asked.text}", remark=demand.remark)
        return Check.at_least(
            id, title, value=limit.value, limit=demand.asked.value, unit=limit.unit or "", method=method
        )
    method = working(demand.asked, limit, claim=f"{demand.asked.text} ≤ {limit.text}", remark=demand.remark)
    return Check.at_most(
        id,
        title,
        value=demand.asked.value,
        limit=limit.value,
        unit=demand.asked.unit or limit.unit or "",
        method=method,
    )
