"""The solutions of a system with algebraic coefficients, or with signs among complex numbers.

The library solves it for every embedding of the coefficients at once, and boxes tell which is ours.
"""

import bisect
import functools
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, Generic, TypeVar

import sympy
from sympy.core.evalf import pure_complex

from .constants import Constants, expressions_in, leaves, stand_in
from .errors import InvalidInput, LimitExceeded
from .given import Condition, symbols_in
from .ideal import Ideal
from .options import by_default
from .ring import Ring
from .solutions import Interval, Solution, Solutions

Value = tuple[Fraction, Fraction]
Item = TypeVar("Item")


class Coarse(Exception):
    """The precision does not tell two numbers apart."""


def refining(attempt: Callable[[int], Item], least: int) -> Item:
    for doublings in range(12):
        try:
            return attempt(least << doublings)
        except Coarse:
            pass
    raise LimitExceeded("two solutions are too close to tell apart")


def middle(box: Sequence[Interval]) -> Value:
    return box[0].middle, box[1].middle if len(box) > 1 else Fraction(0)


@functools.lru_cache(maxsize=256)
def approximate(number: Any, bits: int) -> Value:
    parts = pure_complex(number.evalf(bits // 3 + 3, maxn=bits), or_real=True)
    if not parts or not all(each.is_finite for each in parts):
        raise InvalidInput(f"{number} cannot be evaluated")
    real, imaginary = (Fraction(int(each.p), int(each.q)) for each in map(sympy.Rational, parts))
    return real, imaginary


def tolerance(value: Value, bits: int) -> Fraction:
    """Well above the distance between two approximations of one number."""
    return (abs(value[0]) + abs(value[1])) / (1 << (bits - 8))


def is_near(first: Value, second: Value, bits: int) -> bool:
    return max(abs(first[0] - second[0]), abs(first[1] - second[1])) <= tolerance(second, bits)


class Table(Generic[Item]):
    """Finds the item of a number that is known to be among the distinct ones listed."""

    def __init__(self, entries: Iterable[tuple[Value, Item]], bits: int) -> None:
        self._entries = sorted(entries, key=lambda each: each[0])
        self._bits = bits

    def __getitem__(self, value: Value) -> Item:
        margin = tolerance(value, self._bits)
        low = bisect.bisect_left(self._entries, value[0] - margin, key=lambda each: each[0][0])
        high = bisect.bisect_right(self._entries, value[0] + margin, key=lambda each: each[0][0])
        near = [item for own, item in self._entries[low:high] if is_near(own, value, self._bits)]
        if len(near) != 1:
            raise Coarse
        return near[0]


def assumptions(unknowns: Iterable[Any]) -> list[Condition]:
    """The relation "real" asks no more than that."""
    facts = (("positive", 1, ">"), ("negative", -1, ">"), ("nonnegative", 1, ">="),
             ("nonpositive", -1, ">="), ("real", 1, "real"))
    found = []
    for each in unknowns:
        known = getattr(each, "assumptions0", {})
        found += [Condition(sign * each, relation) for fact, sign, relation in facts
                  if known.get(f"extended_{fact}")][:1]
        found += [Condition(each, "!=")] * (known.get("zero") is False)
    return found


def is_sign(polynomial: Any) -> bool:
    return isinstance(polynomial, Condition) and polynomial.relation != "!="


def eliminant(ideal: Ideal, variable: Any) -> Ideal:
    others = [each for each in ideal.variables if each != variable]
    return ideal.eliminate(others) if others else ideal


def keep_embedding(found: list[Solution], constants: Constants, bits: int) -> list[Solution]:
    values = {each: approximate(constants.values[each], bits) for each in constants.generators}

    def is_ours(solution: Solution, own_bits: int) -> bool:
        return all(is_near(middle(solution.box[each]), values[each], own_bits) for each in values)

    if constants.relations and sum(is_ours(each, bits - 2) for each in
                                   constants.relations._solve(bits, complex=True)) != 1:
        raise Coarse
    return [each for each in found if is_ours(each, bits)]


def keep_sign(found: list[Solution], ideal: Ideal, variable: Any, relation: str,
              bits: int) -> list[Solution]:
    """A box near the real axis decides nothing, but a real root of one polynomial is on it."""
    boxes = [each.box[variable] for each in found]
    if any(any(imaginary) and imaginary.low <= 0 <= imaginary.high for _, imaginary in boxes):
        if ideal.dimension() > 0:
            raise InvalidInput("with complex numbers, signs need finitely many solutions")
        roots = [each.box[variable] for each in eliminant(ideal, variable)._solve(bits, True)]
        table = Table(((middle(each), each) for each in roots), bits)
        boxes = [table[middle(each)] for each in boxes]
    return [each for each, (real, imaginary) in zip(found, boxes) if not any(imaginary) and
            {"real": True, ">": real.middle > 0, ">=": real.middle >= 0}[relation]]


def points(constants: Constants, unknowns: Sequence[Any], bits: int, keys: Sequence[Any],
           complex: bool, **flags: Any) -> Solutions:
    """As Ideal.solve, with these `keys` for the unknowns. It may raise Coarse."""
    polynomials = constants.polynomials
    is_real = not complex and all(each.is_real for each in constants.values.values())
    if flags.get("sample") and not complex and not is_real:
        raise InvalidInput("a sample needs real coefficients")
    if flags.get("parametrization") and constants.generators:
        raise InvalidInput("a parametrization needs rational coefficients")
    if is_real:
        signs = []
        polynomials = [each for each in polynomials if getattr(each, "relation", "") != "real"]
    else:  # what has a sign becomes a coordinate
        signs = [*filter(is_sign, polynomials)]
        signs += [Condition(each, "real") for each in unknowns if not complex]
        polynomials = [each for each in polynomials if not is_sign(each)]
    names = {each: stand_in("s", index) for index, (each, _) in enumerate(signs)
             if each not in unknowns}
    ideal = constants.ideal([*polynomials, *(name - each for each, name in names.items())],
                            [*unknowns, *names.values()])
    solutions = ideal._solve(bits, not is_real, **flags)
    found = keep_embedding(solutions._found, constants, bits) if solutions._found else []
    for each, relation in signs:
        found = keep_sign(found, ideal, names.get(each, each), relation, bits)
    if signs or constants.relations or list(keys) != list(unknowns):
        solutions._keep(found, dict(zip(unknowns, keys)), 2 if complex else 1,
                        constants.relations.degree() if constants.relations else 1)
    return solutions


def as_symbols(unknowns: Sequence[Any], polynomials: list[Any]) -> list[Any]:
    present = set().union(*map(symbols_in, expressions_in(polynomials)))
    return Ring(tuple(unknowns), 0, "", 0).symbols(present)


def is_needed(polynomials: list[Any], unknowns: Sequence[Any]) -> bool:
    symbols = as_symbols(unknowns, polynomials)
    return bool(assumptions(symbols)) or any(
        each.is_number or each.has(sympy.Float)
        for expression in expressions_in(polynomials) for each in leaves(expression, symbols))


def solve(polynomials: list[Any], variables: Sequence[Any], precision: int,
          **flags: Any) -> Solutions:
    if precision < 1:
        raise InvalidInput("the precision must be at least 1 bit")
    unknowns = as_symbols(variables, polynomials)
    with by_default(flags.pop("options")):
        constants = Constants([*polynomials, *assumptions(unknowns)], unknowns)
        if names := [str(constants.values.get(each, each)) for each in constants.parameters]:
            raise InvalidInput(f"{', '.join(names)}: neither among the variables nor algebraic; "
                               f"libf4.sympy.solve keeps such coefficients as symbols")
        return refining(lambda bits: points(constants, unknowns, bits, variables, **flags),
                        max(precision, 64))
