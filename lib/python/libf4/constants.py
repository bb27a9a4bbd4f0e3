"""The coefficients of SymPy's expressions, as elements of a field that the library computes in.

Symbols, and functions of them that are provably independent, are parameters. What is algebraic over
those becomes a variable, and a prime ideal of relations makes that a field. Floats are read as
fractions. Anything else raises InvalidInput.
"""

import functools
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import sympy
from sympy.core.evalf import prec_to_dps
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.polys.polyerrors import NotAlgebraic

from .errors import InvalidInput
from .given import Condition, bare
from .ideal import Basis, Ideal
from .polynomial import Polynomial

MOST_DEGREE = 96  # of the field; a sine and a cosine of whole degrees reach it
TRANSCENDENTAL = (sympy.log, sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sinh, sympy.cosh,
                  sympy.tanh, sympy.asin, sympy.acos, sympy.atan, sympy.gamma, sympy.erf)


@functools.cache
def stand_in(role: str, index: int) -> Any:
    """The same ones serve every call, so that SymPy's caches do not fill up with them."""
    return sympy.Dummy(f"{role}{index}")


def is_free(leaf: Any) -> bool:
    """Whether it takes infinitely many values, whatever the others are."""
    inner = leaf.expr if isinstance(leaf, sympy.Derivative) else leaf
    return (isinstance(inner, (sympy.Symbol, sympy.Indexed, MatrixElement, AppliedUndef)) and
            leaf.is_commutative and not leaf.is_zero and not leaf.is_infinite)


def is_radical(leaf: Any) -> bool:
    return bool(leaf.is_Pow and leaf.exp.is_Rational and not leaf.exp.is_Integer)


def is_algebraic(leaf: Any) -> bool:
    return bool(leaf.is_number and leaf.is_algebraic) or isinstance(leaf, sympy.CRootOf)


def leaves(expression: Any, unknowns: Collection[Any] = ()) -> set[Any]:
    """What it is a rational function of, besides the unknowns; with those of each radicand."""
    if expression.is_Rational or expression in unknowns:
        return set()
    if expression.is_Add or expression.is_Mul or expression.is_Pow and expression.exp.is_Integer:
        return set().union(*(leaves(each, unknowns) for each in expression.args))
    return {expression} | (leaves(expression.base, unknowns) if is_radical(expression) else set())


def expressions_in(polynomials: Iterable[Any]) -> list[Any]:
    return [each for each in map(bare, polynomials) if isinstance(each, sympy.Basic)]


def fraction(number: Any) -> Any:
    """0.1 is 1/10, and 0.333333333333333 is 1/3."""
    decimal = sympy.Rational(str(number))
    simple = decimal.limit_denominator(10**(prec_to_dps(number._prec) // 3))
    return simple if str(sympy.Float(simple, precision=number._prec)) == str(number) else decimal


def argument_symbols(function: Any) -> set[Any]:
    """Those that a transcendental function of a rational function depends on; none for another."""
    base, exponent = function.as_base_exp()
    if not isinstance(function, TRANSCENDENTAL) and not (
            is_free(base) or base.is_number and (base * (base - 1)).is_zero is False):
        return set()
    argument = function.args[0] if exponent == 1 else exponent
    found = {each for each in leaves(sympy.cancel(argument, extension=True)) if not each.is_number}
    # On the integers, cos(pi*n/3) takes four values.
    return found if all(is_free(each) and not each.is_rational for each in found) else set()


def are_independent(values: Collection[Any]) -> bool:
    """Transcendental functions of algebraically independent arguments are independent over the
    rational functions with complex coefficients. Of numbers, one at a time is known to be."""
    numbers = [each for each in values if each.is_number]
    arguments = [argument_symbols(each) for each in values if not each.is_number]
    while lone := [each for each in arguments
                   if any(sum(symbol in other for other in arguments) == 1 for symbol in each)]:
        arguments.remove(lone[0])
    return not arguments and len(numbers) <= 1 and all(each.is_transcendental for each in numbers)


def power_groups(found: Iterable[Any]) -> Iterator[tuple[Any, Any, dict[Any, int]]]:
    """Writes leaves such as exp(-t) and exp(t/2) as whole powers of one base**exponent."""
    groups: dict[tuple[Any, Any, bool], dict[Any, Any]] = defaultdict(dict)
    for leaf in (each for each in found if not is_free(each)):
        is_number = not is_radical(leaf) and is_algebraic(leaf)
        base, exponent = (leaf, sympy.S.One) if is_number else leaf.as_base_exp()
        multiple, rest = exponent.as_coeff_Mul(rational=True)
        groups[base, rest, is_radical(leaf)][leaf] = multiple
    for (base, rest, _), powers in groups.items():
        degree = math.lcm(*(each.q for each in powers.values()))
        yield base, rest / degree, {leaf: each * degree for leaf, each in powers.items()}


def rounded(number: Any, digits: int) -> Any:
    """A sine and a cosine stay on the circle."""
    if isinstance(number, (sympy.sin, sympy.cos)):
        slope = rounded(sympy.tan(number.args[0] / 2, evaluate=False), digits)
        return (2 * slope if isinstance(number, sympy.sin) else 1 - slope**2) / (1 + slope**2)
    return number.evalf(digits).replace(lambda each: each.is_Float, fraction)


def expanded(leaf: Any) -> Any:
    """With sums and small multiples out of its arguments."""
    multiples = [term.as_coeff_Mul()[0] for each in leaf.atoms(sympy.sin, sympy.cos, sympy.tan)
                 for term in sympy.Add.make_args(each.args[0].expand())]
    return sympy.expand(leaf, trig=all(abs(each) <= 8 for each in multiples)).replace(
        sympy.tan, lambda angle: sympy.sin(angle) / sympy.cos(angle))


def minimal_polynomial(number: Any, name: Any) -> Any:
    try:
        return sympy.minimal_polynomial(number, name)
    except (NotAlgebraic, NotImplementedError):
        raise InvalidInput(f"SymPy finds no minimal polynomial of {number}") from None


class Constants:
    """`polynomials` are the given ones with stand-ins, whose `values` these are.

    The `generators` are algebraic over the `parameters`, by the `relations`. `digits` is the
    precision of the Floats, or 0 if there were none.
    """

    def __init__(self, polynomials: Iterable[Any], unknowns: Collection[Any]) -> None:
        self.polynomials = list(polynomials)
        self.values: dict[Any, Any] = {}
        self.generators: list[Any] = []
        self.parameters: list[Any] = []
        self.relations: Basis | tuple[()] = ()
        self._unknowns = set(unknowns)
        floats = sympy.Tuple(*expressions_in(self.polynomials)).atoms(sympy.Float)
        self.digits: int = max((prec_to_dps(each._prec) for each in floats), default=0)
        if floats:
            self._replace({each: fraction(each) for each in floats})
            self._round(lambda number: not is_algebraic(number))
            # Beside Floats, a large field is not worth its time.
            numbers = [each for each in self._leaves() if each.is_number and each != sympy.I]
            if len(numbers) > 4 or not all(is_radical(each) and each.exp.q < 5 for each in numbers):
                self._round(lambda number: number in numbers)
        if not self._assign():
            self._replace({each: expanded(each) for each in self._leaves()})
            if not self._assign():
                names = ", ".join(sorted(str(each) for each in self._leaves() if not is_free(each)))
                raise InvalidInput(f"{names}: not known to be algebraic or independent")

    def _round(self, is_wanted: Callable[[Any], bool]) -> None:
        self._replace({leaf: rounded(base**exponent, 2 * self.digits)**power
                       for base, exponent, powers in power_groups(self._leaves())
                       for leaf, power in powers.items() if leaf.is_number and is_wanted(leaf)})

    def _replace(self, rule: dict[Any, Any]) -> None:
        def replaced(each: Any) -> Any:
            if isinstance(each, Condition):
                return Condition(replaced(each.polynomial), each.relation)
            return each.xreplace(rule) if rule and isinstance(each, sympy.Basic) else each
        self.polynomials = list(map(replaced, self.polynomials))

    def _leaves(self) -> list[Any]:
        found = set().union(*(leaves(each, self._unknowns)
                              for each in expressions_in(self.polynomials)))
        for each in found:
            if not isinstance(each, sympy.Expr) or each.is_infinite or each.has(sympy.nan) or (
                    not each.is_number and each.has(*self._unknowns)):
                raise InvalidInput(f"{each} is not a rational function of the variables")
        return sorted(found, key=sympy.default_sort_key)

    def _assign(self) -> bool:
        """Gives the leaves their stand-ins, unless they may have relations that it cannot see."""
        found = self._leaves()
        rule: dict[Any, Any] = {}
        values, equations = {}, {}
        for index, (base, exponent, powers) in enumerate(power_groups(found)):
            name = stand_in("c", index)
            value = values[name] = base**exponent
            rule |= {leaf: name**power for leaf, power in powers.items()}
            if isinstance(value, sympy.sin) and (cosine := sympy.cos(*value.args)) in found:
                equations[name] = name**2 + cosine**2 - 1
            elif is_radical(next(iter(powers))):
                equations[name] = name**exponent.q - base
            elif is_algebraic(value):
                equations[name] = minimal_polynomial(value, name)
        if math.prod(sympy.degree(each, name) for name, each in equations.items()) > MOST_DEGREE:
            raise InvalidInput(f"its coefficients may have a degree above {MOST_DEGREE}; beside a "
                               f"Float, numbers are rounded")
        others = [each for each in values if each not in equations]
        if not are_independent([values[each] for each in others]):
            return False
        self._replace(rule)
        self.values, self.parameters = values, [*filter(is_free, found), *others]
        self.generators = sorted(equations, key=lambda each: is_algebraic(values[each]))
        if equations:
            self._relate([each.xreplace(rule) for each in equations.values()])
        return True

    def _relate(self, equations: list[Any]) -> None:
        """One prime holds the values. Among numbers it shows; otherwise it must be the only one."""
        primes = Ideal(equations, self.generators, order="lex",
                       parameters=self.parameters).decompose()
        if len(primes) > 1:
            primes = [each for each in primes if all(map(self._may_vanish, each))]
        if len(primes) != 1:
            names = ", ".join(str(self.values[each]) for each in self.generators)
            raise InvalidInput(f"the relations among {names} depend on their branches")
        self.relations = primes[0]

    def _may_vanish(self, polynomial: Polynomial) -> bool:
        terms = sympy.Add.make_args(polynomial.to_sympy())
        rule = {name: value.evalf(110, maxn=1000) for name, value in self.values.items()}
        values = [each.xreplace(rule).evalf(110) for each in terms]
        return (not all(each.is_number for each in values) or
                bool(abs(sum(values)) * 10**100 <= sum(map(abs, values))))

    def ideal(self, polynomials: Iterable[Any], variables: Iterable[Any],
              free: Iterable[Any] = (), order: str = "grevlex") -> Ideal:
        """With the relations, and the `free` unknowns as further parameters."""
        return Ideal([*polynomials, self.relations or 0], [*variables, *self.generators],
                     order=order, parameters=[*free, *self.parameters])
