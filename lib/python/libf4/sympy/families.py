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

from ..constants import Constants, is_free, is_radical, stand_in
from ..errors import InvalidInput, Timeout
from ..given import Condition
from ..ideal import Basis, Ideal
from ..options import Options
from ..points import is_sign
from .roots import indexed_roots, radicals

Point = dict[Any, Any]

MOST_ORDERS = 24
SHORT = 60  # terms or operations, which SymPy factors quickly
QUADRATIC, RADICAL_OR_INDEXED, LONG_FORMULA = 0, 1, 2  # and more for degrees above 3


class NoFormula(InvalidInput):
    """There are solutions that SymPy has no expression for."""


class Tower(NamedTuple):
    """Each step is a polynomial in one more unknown."""
    steps: list[Any]
    free: Sequence[Any]

    def cost(self) -> int:
        return max(QUADRATIC if each.degree() <= 2 else
                   RADICAL_OR_INDEXED if each.length() == 2 or not each.domain.is_Composite else
                   LONG_FORMULA + int(each.degree()) - 3 for each in self.steps)

    def poles(self) -> list[Any]:
        """Where its formulas may divide by zero: at a leading coefficient, and for a cubic or a
        quartic at the linear one that is left when the second is shifted away."""
        found = [each.LC() for each in self.steps]
        for _, step in (each.deflate() for each in self.steps):
            if step.degree() in (3, 4) and step.length() > 2:
                first, second, *_ = step.all_coeffs()
                slope = step.diff().as_expr().subs(step.gen, -second / (step.degree() * first))
                found.append(slope.as_numer_denom()[0])
        return [each for each in found if self.free and not each.is_number]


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
        if tower.cost() == QUADRATIC:
            return tower
        tried.append(tower)
    return min(tried, key=Tower.cost)


def formulas(step: Any, is_optional: bool) -> Iterator[list[Any]]:
    """The shorter first. Optional ones are for numbers, where factors would hide what cancels."""
    if step.degree() <= 2 and step.domain.is_Composite and (is_optional or
                                                            step.inject().length() > SHORT):
        c, b, a = (*reversed(step.rep.all_coeffs()), 0)[:3]
        expression = step.domain.to_sympy
        if a:
            content, rest = (b * b - 4 * a * c).primitive()
            root = sympy.sqrt(int(content)) * sympy.sqrt(expression(rest))
        yield ([(each - expression(b)) / expression(2 * a) for each in (-root, root)] if a else
               [-expression(c) / expression(b)])
    yield radicals(step)
    if not is_optional and step.domain.is_Composite and step.degree() > 4:
        # SymPy would expand the formula for a quartic in z^2.
        (power,), smaller = step.deflate()
        inner = radicals(smaller, may_be_long=True) if smaller.degree() in (3, 4) else []
        yield [sympy.root(each, power, k) for each in inner for k in range(power)]
    if not is_optional:
        yield radicals(step, may_be_long=True) if step.domain.is_Composite else indexed_roots(step)


def collected(value: Any) -> Any:
    """As A + B*sqrt(D), if it is short and of that kind."""
    roots = [each for each in value.atoms(sympy.Pow) if is_radical(each)]
    if len(roots) != 1 or value.is_number or sympy.count_ops(value) > SHORT:
        return value
    name = stand_in("r", 0)
    line = value.xreplace({roots[0]: name}).as_poly(name)
    if line is None or line.degree() != 1:
        return value
    return sympy.factor(line.TC()) + sympy.factor(line.LC()) * roots[0]


def are_roots(roots: Sequence[Any], coefficients: Sequence[Any]) -> bool:
    """At one value of the symbols: the formula for a cubic fails if a term happens to vanish."""
    whole = sympy.Tuple(*coefficients)
    symbols = sympy.ordered(filter(is_free, whole.atoms(sympy.Expr)))
    rule = {each: sympy.Integer(-1 if each.is_nonpositive else 1) * (7 * index + 11) / 13
            for index, each in enumerate(symbols)}
    rule |= {each: each.evalf(60) for each in whole.atoms(sympy.CRootOf)}
    values = [each.xreplace(rule).evalf(40) for each in roots]
    factors = [each.xreplace(rule).evalf(40) for each in reversed(coefficients)]
    rows = [[(factor * value**power).expand() for power, factor in enumerate(factors)]
            for value in values]
    return all((abs(sum(row)) * 10**20 <= sum(map(abs, row))) is sympy.true
               for row in rows if all(each.is_finite for each in row)) and (
        all(each.is_finite for each in values))


def extend(found: list[Point], step: Any, is_optional: bool) -> list[Point]:
    """An indexed root has an x of its own, so nothing is substituted into numbers."""
    for roots in filter(None, formulas(step, is_optional)):
        rows = [[each if each.is_number else each.xreplace(point) for each in roots]
                for point in found]
        if step.degree() == 1:
            rows = [row if row == roots else [collected(*row)] for row in rows]
        if step.degree() <= 2 or not step.domain.is_Composite or all(
                are_roots(row, [each.xreplace(point) for each in step.all_coeffs()])
                for row, point in zip(rows, found)):
            return [{**point, step.gen: each} for row, point in zip(rows, found) for each in row]
    raise NoFormula(f"{step.gen} is a root of a polynomial of degree {step.degree()} that no "
                    f"formula solves")


def climb(tower: Tower, constants: Constants, is_optional: bool = False) -> list[Point]:
    found = [constants.values]
    for step in tower.steps:
        found = extend(found, step, is_optional)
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
        special = [each for each in tower.poles() if each not in prime]
        slopes = [each.diff().as_expr() for each in tower.steps if tower.free and each.degree() > 1]
        if not tower.free or has_real_points(prime, constants, unknowns, special + slopes):
            yield from ((prime, each) for each in climb(tower, constants))
            if constants.digits and tower.cost() >= LONG_FORMULA:
                warnings.warn("the formulas for a cubic or a quartic can lose every digit of a "
                              "Float; give the symbols their values before solving")
        else:
            special += slopes
        done.append((prime, special))
        for each in special:
            divisors = unsigned(constants, unknowns).conditions
            waiting += primes_of(constants.ideal([prime, each, *divisors], unknowns))
        waiting.sort(key=lambda each: -each.dimension())
