"""Solutions as formulas, in the parameters and in unknowns that stay free.

Once enough unknowns are free, a prime is maximal, and its lex basis has one polynomial for each
other unknown. Their roots give all its points but those where a leading coefficient vanishes, which
are a smaller system.
"""

import itertools
import warnings
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import sympy

from ..constants import Constants, is_radical, stand_in
from ..errors import InvalidInput, Timeout
from ..given import Condition
from ..ideal import Basis, Ideal
from ..options import Options
from ..points import is_sign
from .roots import indexed_roots, radicals

Point = dict[Any, Any]

MOST_ORDERS = 24
MOST_TERMS_TO_FACTOR = 60  # SymPy's formulas factor their parts, in Python


class NoFormula(InvalidInput):
    """There are solutions that SymPy has no expression for."""


class Tower(NamedTuple):
    """Each step is a polynomial in one more unknown."""
    steps: list[Any]
    free: Sequence[Any]

    def cost(self) -> float:
        """The highest degree; but binomials and numbers have roots in any, and beat a cubic."""
        return float(max(each.degree() if each.length() > 2 and each.domain.is_Composite
                         else min(each.degree(), 2.5) for each in self.steps))


def free_sets(prime: Basis, constants: Constants, unknowns: Sequence[Any], count: int,
              free: tuple[Any, ...] = ()) -> Iterator[tuple[Any, ...]]:
    """Sets of unknowns with no relation among them, the last unknowns first."""
    if len(free) == count:
        yield free
        return
    end = unknowns.index(free[0]) if free else len(unknowns)
    for each in reversed(unknowns[count - len(free) - 1:end]):
        more = (each, *free)
        others = [other for other in unknowns if other not in more]
        if constants.ideal([prime], others, more).dimension() >= 0:
            yield from free_sets(prime, constants, unknowns, count, more)


def towers(prime: Basis, constants: Constants, unknowns: Sequence[Any]) -> Iterator[Tower]:
    for free in free_sets(prime, constants, unknowns, prime.dimension()):
        others = [each for each in unknowns if each not in free]
        for last in reversed(others):
            sequence = [*(each for each in others if each != last), last]
            basis = constants.ideal([prime], sequence, free, "lex").groebner()
            names = basis[0].variables
            steps = []
            for unknown, each in zip(reversed(sequence), basis[len(constants.generators):]):
                whole = sympy.Poly.from_dict(dict(each), *names, domain=sympy.QQ)
                rest = [name for name in names if name != unknown and whole.degree(name)]
                whole = whole.clear_denoms(convert=True)[1].exclude().reorder(unknown, *rest)
                steps.append(whole.eject(*rest) if rest else whole)
            yield Tower(steps, free)


def best_tower(prime: Basis, constants: Constants, unknowns: Sequence[Any]) -> Tower:
    tried = []
    for tower in itertools.islice(towers(prime, constants, unknowns), MOST_ORDERS):
        if tower.cost() <= 2:
            return tower
        tried.append(tower)
    return min(tried, key=Tower.cost)


def formulas(step: Any, is_optional: bool) -> list[Any]:
    """Optional ones are for numbers. They must be short, and factors would hide what cancels."""
    if step.degree() <= 2 and step.domain.is_Composite and (
            is_optional or step.inject().length() > MOST_TERMS_TO_FACTOR):
        *a, b, c = step.all_coeffs()
        if not a:
            return [-c / b]
        root = sympy.sqrt(sympy.factor_terms(sympy.expand(b**2 - 4 * a[0] * c)))
        return [(each - b) / (2 * a[0]) for each in (-root, root)]
    if (short := radicals(step)) or is_optional:
        return short
    return radicals(step, may_be_long=True) if step.domain.is_Composite else indexed_roots(step)


def collected(value: Any) -> Any:
    """As A + B*sqrt(D), if it is short and of that kind."""
    roots = [each for each in value.atoms(sympy.Pow) if is_radical(each)]
    if len(roots) != 1 or value.is_number or sympy.count_ops(value) > MOST_TERMS_TO_FACTOR:
        return value
    name = stand_in("r", 0)
    line = value.xreplace({roots[0]: name}).as_poly(name)
    if line is None or line.degree() != 1:
        return value
    return sympy.factor(line.TC()) + sympy.factor(line.LC()) * roots[0]


def are_roots(roots: Sequence[Any], coefficients: Sequence[Any]) -> bool:
    """At one value of the symbols: the formula for a cubic fails if a term happens to vanish."""
    symbols = sorted(sympy.Tuple(*coefficients).free_symbols, key=sympy.default_sort_key)
    rule = {each: sympy.Integer(-1 if each.is_nonpositive else 1) * (7 * index + 11) / 13
            for index, each in enumerate(symbols)}
    values = [each.xreplace(rule).evalf(40) for each in roots]
    factors = [each.xreplace(rule).evalf(40) for each in reversed(coefficients)]
    rows = [[(factor * value**power).expand() for power, factor in enumerate(factors)]
            for value in values]
    return all((abs(sum(row)) * 10**20 <= sum(map(abs, row))) is sympy.true
               for row in rows if all(each.is_finite for each in row)) and (
        all(each.is_finite for each in values))


def climb(tower: Tower, constants: Constants, is_optional: bool = False) -> list[Point]:
    found = [constants.values]
    for step in tower.steps:
        roots, extended = formulas(step, is_optional), []
        for point in found:
            # An indexed root has an x of its own.
            values = [each if each.is_number else each.xreplace(point) for each in roots]
            if step.degree() == 1 and values != roots:
                values = [collected(values[0])]
            if not values or step.length() > 2 and step.degree() > 2 and (
                    step.domain.is_Composite and
                    not are_roots(values, [each.xreplace(point) for each in step.all_coeffs()])):
                raise NoFormula(f"{step.gen} is a root of a polynomial of degree {step.degree()} "
                                f"that no formula solves")
            extended += [{**point, step.gen: each} for each in values]
        found = extended
    return [{step.gen: point[step.gen] for step in tower.steps} for point in found]


def has_real_points(prime: Basis, constants: Constants, unknowns: Sequence[Any],
                    regular: list[Any]) -> bool:
    """That meet the conditions, and where no `regular` vanishes. It errs towards keeping them."""
    conditions = [each for each in constants.polynomials if isinstance(each, Condition)]
    real = {abs(each.polynomial) for each in conditions if is_sign(each)}
    if constants.parameters or constants.generators or not real >= set(map(abs, unknowns)):
        return True
    system = Ideal([prime, *(each for each in conditions if each.relation != "real"),
                    *(Condition(each, "!=") for each in regular)], unknowns)
    try:
        return bool(system._solve(64, sample=True, options=Options(timeout=1)))
    except Timeout:
        return True


def unsigned(constants: Constants, unknowns: Sequence[Any]) -> Ideal:
    return constants.ideal([each for each in constants.polynomials if not is_sign(each)], unknowns)


def primes_of(system: Ideal) -> list[Basis]:
    """With parameters, a basis is decomposed far sooner than the equations."""
    return (system.groebner() if system.parameters else system).decompose()


def families(constants: Constants, unknowns: Sequence[Any],
             primes: list[Basis]) -> Iterator[tuple[Basis, Point]]:
    """Each with its prime. Signs are left to the caller."""
    waiting = list(primes)
    done: list[tuple[Basis, list[Any]]] = []
    while waiting:
        prime = waiting.pop(0)
        if any(not any(prime.reduce(larger)) and all(prime.reduce(special))
               for larger, special in done):
            continue
        tower = best_tower(prime, constants, unknowns)
        special = [each.LC() for each in tower.steps if each.LC().has(*tower.free)]
        slopes = [each.diff().as_expr() for each in tower.steps if tower.free and each.degree() > 1]
        if not tower.free or has_real_points(prime, constants, unknowns, special + slopes):
            yield from ((prime, each) for each in climb(tower, constants))
            if constants.digits and tower.cost() > 2.5:
                warnings.warn("the formulas for a cubic or a quartic can lose every digit of a "
                              "Float; give the symbols their values before solving")
        else:
            special += slopes
        done.append((prime, special))
        for each in special:
            divisors = unsigned(constants, unknowns).conditions
            waiting += primes_of(constants.ideal([prime, each, *divisors], unknowns))
        waiting.sort(key=lambda each: -each.dimension())
