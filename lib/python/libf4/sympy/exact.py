"""Every solution of a system of rational functions, as dictionaries of SymPy's expressions."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.assumptions import check_assumptions

from ..constants import Constants, expressions_in
from ..errors import InvalidInput
from ..given import Condition
from ..ideal import Basis
from ..points import (Table, approximate, assumptions, eliminant, is_near, is_sign, middle, points,
                      refining)
from ..solutions import Interval, Solution
from .bases import LONG_NUMBER, tiny_image
from .families import QUADRATIC, NoFormula, Point, best_tower, climb, families, primes_of, unsigned
from .roots import indexed_roots, radicals

LONGEST_RADICAL = 40  # in operations
TOWER_DEGREES = {1, 2, 3, 4, 6, 8, 12, 16, 32}
LARGEST_ESTABLISHED = 12  # in the degrees of all components


class LeftToSympy(InvalidInput):
    """Its own answer is as good, or the question is of another kind."""


def length(root: Any) -> int:
    return LONGEST_RADICAL if root.has(sympy.CRootOf) else int(sympy.count_ops(root))


def roots_of(factor: Basis) -> list[Any]:
    polynomial = sympy.Poly.from_dict(dict(factor[0]), sympy.Symbol("x"), domain=sympy.QQ)
    found = radicals(polynomial.clear_denoms(convert=True)[1])
    if polynomial.degree() <= 2 or found and max(map(length, found)) < LONGEST_RADICAL:
        return found
    return indexed_roots(polynomial)


def nested_radicals(basis: Basis, constants: Constants, unknowns: Sequence[Any]) -> list[Point]:
    """Solving for one unknown after another often gives shorter ones than each alone."""
    found = []
    share = constants.relations.degree() if constants.relations else 1
    for prime in basis.decompose():
        if prime.degree() // share in TOWER_DEGREES:
            try:
                found += climb(best_tower(prime, constants, unknowns), constants, is_optional=True)
            except NoFormula:
                pass
    return found


def rational(box: Sequence[Interval]) -> Any:
    """None if it is not."""
    is_exact = box[0].low == box[0].high and not any(any(each) for each in box[1:])
    return sympy.Rational(box[0].low.numerator, box[0].low.denominator) if is_exact else None


def rounded(box: Sequence[Interval], digits: int) -> Any:
    """A part is dropped if it is too small to show beside the other."""
    parts = (Fraction(0) if each.low <= 0 <= each.high else each.middle for each in box)
    return sum(unit * sympy.Float(sympy.Rational(part.numerator, part.denominator), digits)
               for unit, part in zip((1, sympy.I), parts))


def identify(found: Sequence[Solution], constants: Constants, unknowns: Sequence[Any],
             bits: int) -> list[Point]:
    """Each coordinate is the one root of its eliminant that lies in its box."""
    result = [{each: rational(solution.box[each]) for each in unknowns} for solution in found]
    irrational = [each for each in unknowns if any(point[each] is None for point in result)]
    if not irrational:
        return result
    basis = unsigned(constants, unknowns).groebner()
    factors = {each: eliminant(basis, each).decompose() for each in irrational}
    degrees = {max(factor[0])[0] for each in irrational for factor in factors[each]} - {1}
    is_simple = (degrees == {2} or len(degrees) == 1 and not constants.generators or
                 any(each.has(sympy.CRootOf) for each in constants.values.values()))
    nested = [] if is_simple else nested_radicals(basis, constants, unknowns)
    for unknown in irrational:
        roots = [each for factor in factors[unknown] for each in roots_of(factor)]
        table = Table(((approximate(each, bits), at) for at, each in enumerate(roots)), bits)
        for each in dict.fromkeys(point[unknown] for point in nested):
            if length(each) < 10 * LONGEST_RADICAL and not (short := sympy.expand(each)).is_zero:
                at = table[approximate(each, bits)]
                roots[at] = min(short, each, roots[at], key=length)
        for point, solution in zip(result, found):
            point[unknown] = roots[table[middle(solution.box[unknown])]]
    return result


def numbers(constants: Constants, unknowns: Sequence[Any], digits: int,
            bits: int) -> list[Point] | None:
    """None if there are infinitely many."""
    real = [each.polynomial for each in constants.polynomials if is_sign(each)]
    found = points(constants, unknowns, bits, unknowns,
                   complex=not all(each in real or -each in real for each in unknowns))
    if (found.dimension or 0) > 0:
        return None
    if not digits:
        return identify(found, constants, unknowns, bits)
    return [{unknown: rounded(box, digits) if (exact := rational(box)) is None else exact
             for unknown in unknowns for box in [each.box[unknown]]} for each in found]


def holds(sign: Condition, prime: Basis, point: Point) -> bool | None:
    """Formulas hide that a number is real, so it counts as such if it is to 300 digits."""
    is_zero = sign.polynomial.as_numer_denom()[0] in prime
    value = sympy.S.Zero if is_zero else sign.polynomial.xreplace(point)
    if value.is_number:
        real, imaginary = approximate(value, 1024)
        if not is_near((real, Fraction(0)), (real, imaginary), 1024):
            return False
        value = sympy.Integer((real > 0) - (real < 0))
    answer: bool | None = getattr(value, {"real": "is_real", ">": "is_positive",
                                          ">=": "is_nonnegative"}[sign.relation])
    return answer


def expressions(constants: Constants, unknowns: Sequence[Any], primes: list[Basis],
                assumed: list[Condition]) -> list[Point]:
    """As in SymPy, an assumption drops only what is known to break it. A relation must hold."""
    found = []
    for prime, point in families(constants, unknowns, primes):
        answers = {each: holds(each, prime, constants.values | point)
                   for each in constants.polynomials if is_sign(each)}
        if False in answers.values():
            continue
        if any(answer is None and each not in assumed for each, answer in answers.items()):
            raise InvalidInput("a sign depends on the values of symbols; give those assumptions")
        found.append(point)
    return found


def is_admitted(unknown: Any, value: Any) -> bool:
    """By the assumptions that are not signs."""
    facts = {fact: truth for fact, truth in unknown.assumptions0.items()
             if fact in ("integer", "rational", "even", "odd", "prime", "composite", "imaginary")
             or fact in ("real", "positive", "negative") and not truth}
    if unknown.is_rational and value.is_number and not value.is_Rational:
        return False
    return not facts or check_assumptions(value, **facts) is not False


def is_quicker_by_hand(constants: Constants, unknowns: Sequence[Any]) -> bool:
    """Whether the numbers are long, and SymPy finds every solution in a few steps."""
    numbers = sympy.Tuple(*expressions_in(constants.polynomials)).atoms(sympy.Rational)
    if constants.digits or constants.values or any(map(is_sign, constants.polynomials)) or all(
            max(abs(each.p), each.q).bit_length() <= LONG_NUMBER for each in numbers):
        return False
    ideal = constants.ideal(constants.polynomials, unknowns, order="lex")
    image = not ideal.conditions and tiny_image(ideal._ring, ideal.to_dicts())
    return bool(image) and all(sum(next(iter(each))) <= 2 for each in image or ())


def established_form(constants: Constants, unknowns: Sequence[Any], primes: list[Basis],
                     theirs: Callable[[], list[Point]]) -> list[Point] | None:
    """A family has many forms, and programs rely on SymPy's. So that stands where the system is
    small and square roots solve it, unless it has too few solutions of some dimension."""
    sizes = [(each.dimension(), each.degree()) for each in primes]
    if not sizes or not sizes[0][0] or sum(degree for _, degree in sizes) > LARGEST_ESTABLISHED or (
            any(best_tower(each, constants, unknowns).cost() > QUADRATIC for each in primes)):
        return None
    try:
        found = theirs()
    except NotImplementedError:
        return None
    wanted = Counter(dimension for dimension, degree in sizes
                     for _ in range(1 if dimension else degree))
    given = Counter(sum(point.get(each, each).has(each) for each in unknowns) for point in found)
    return found if wanted <= given else None


def solutions(polynomials: list[Any], unknowns: Sequence[Any], assume: bool = False,
              to_floats: Callable[[Any, int], Any] | None = sympy.nfloat, is_finite: bool = False,
              theirs: Callable[[], list[Point]] | None = None) -> list[Point]:
    """Raises InvalidInput where it cannot serve. `theirs` gives SymPy's own answer."""
    assumed = assumptions(unknowns) if assume else []
    constants = Constants(polynomials + assumed, unknowns)
    if is_quicker_by_hand(constants, unknowns):
        raise LeftToSympy
    digits = max(constants.digits, 15) if constants.digits and to_floats else 0
    found = None if constants.parameters else refining(
        lambda bits: numbers(constants, unknowns, digits, bits), 64 + 4 * digits)
    if found is None:
        primes = primes_of(unsigned(constants, unknowns))
        if is_finite and primes and primes[0].dimension():
            raise LeftToSympy
        if theirs and not (constants.digits or constants.generators) and (
                established := established_form(constants, unknowns, primes, theirs)):
            return established
        found = expressions(constants, unknowns, primes, assumed)
    found = [each for each in found if not assume or all(map(is_admitted, each, each.values()))]
    return [{unknown: to_floats(value, digits) if to_floats and digits and value else value
             for unknown, value in each.items()} for each in found]
