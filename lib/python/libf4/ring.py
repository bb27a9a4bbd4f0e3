"""Variables and a field, and the reading of polynomials in them."""

import functools
import re
import struct
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from numbers import Rational
from typing import TYPE_CHECKING, Any

from . import _core
from .errors import InvalidInput
from .given import RELATIONS, Condition, Given, divisors_in, field_of, joined, symbols_in

if TYPE_CHECKING:
    from ._core import BasisHandle

Terms = dict[tuple[int, ...], Any]


@functools.lru_cache(maxsize=64, typed=True)
def library_names(variables: tuple[Hashable, ...]) -> tuple[str, ...]:
    """The variables' own names if the library takes them all, and otherwise numbered ones."""
    names = tuple(map(str, variables))
    try:
        _core.from_terms((), names, "grevlex", "0")
    except ValueError:
        return tuple(f"libf4_{v}" for v in range(len(variables)))
    return names


def conditions_of(handle: "BasisHandle") -> list[Condition]:
    return [Condition(each, relation) for index, relation in enumerate(RELATIONS)
            for each in _core.to_terms(_core.conditions(handle, index), Fraction)]


@dataclass(frozen=True)
class Ring:
    """The variables are strings or SymPy objects. They end with the parameters, or with the
    generator of an extension, which counts as one."""

    variables: tuple[Hashable, ...]
    parameter_count: int
    order: str
    modulus: int | str

    @property
    def generator(self) -> tuple[str, ...]:
        return field_of(self.modulus).generator

    def over(self, modulus: int | str) -> "Ring":
        """The same unknowns over another field."""
        own, other = self.generator, field_of(modulus).generator
        if own == other:
            return replace(self, modulus=modulus)
        return Ring(self.variables[:len(self.variables) - len(own)] + other,
                    self.parameter_count - len(own) + len(other), self.order, modulus)

    def index(self, variable: Hashable) -> int:
        if variable in self.variables:
            return self.variables.index(variable)
        names = [str(each) for each in self.variables]
        if names.count(str(variable)) != 1:
            raise InvalidInput(f"{variable!r} is not one of the variables {', '.join(names)}")
        return names.index(str(variable))

    @property
    def has_own_names(self) -> bool:
        return library_names(self.variables) == tuple(map(str, self.variables))

    def rename(self, text: str) -> str:
        """Gives a text of the library's the variables' own names."""
        if self.has_own_names:
            return text
        return re.sub(r"libf4_(\d+)", lambda match: str(self.variables[int(match[1])]), text)

    def symbols(self, present: Iterable[Any] = ()) -> list[Any]:
        """A variable that is a string becomes the symbol of that name among those present."""
        import sympy
        named = {str(each): each for each in present if each not in self.variables}
        return [named.get(each, sympy.Symbol(each)) if isinstance(each, str) else each
                for each in self.variables]

    def read(self, given: object) -> "BasisHandle":
        given = given if isinstance(given, Given) else Given(given)
        polynomials, modulus = given.polynomials, str(given.modulus(self.modulus))
        has_parameters = self.parameter_count > len(self.generator)
        if has_parameters and self.generator:
            raise InvalidInput(f"parameters are not possible over the extension {modulus}")
        order = "grevlex" if has_parameters else self.order
        if polynomials and all(isinstance(each, str) for each in polynomials):
            handle = self._read_text(polynomials, order)
        else:
            parts = [part for each in polynomials for part in self._parts(each)]
            names = library_names(self.variables)[:len(self.variables) - len(self.generator)]

            def build(relation: str) -> "BasisHandle":
                terms = tuple(each.polynomial for each in parts if each.relation == relation)
                return _core.from_terms(terms, names + self.generator, order, modulus)

            handle = build("=")
            for relation in {each.relation for each in parts} - {"="}:
                handle = _core.conditions(handle, RELATIONS.index(relation), build(relation))
        if not has_parameters:
            return handle
        count = len(self.variables)
        indices = range(count - self.parameter_count, count)
        return _core.with_parameters(handle, struct.pack(f"{len(indices)}N", *indices), self.order)

    def _read_text(self, polynomials: list[str], order: str) -> "BasisHandle":
        names = tuple(map(str, self.variables[:len(self.variables) - len(self.generator)]))
        _core.from_terms((), names, order, "0")
        body = joined(polynomials)
        try:
            return _core.read_text(f"{','.join(names)}\n0\n{body}", order, str(self.modulus))
        except InvalidInput as error:
            # The caller never saw the two lines of the header.
            message = re.sub(r"^line (\d+)", lambda line: f"line {max(int(line[1]) - 2, 1)}",
                             str(error))
            raise InvalidInput(message) from None

    def _parts(self, given: Any) -> list[Condition]:
        """Terms, each with its relation to zero."""
        polynomial, relation = given if isinstance(given, Condition) else (given, "=")
        if type(polynomial) is dict:
            return [Condition(polynomial, relation)]
        if isinstance(polynomial, str):
            handle = self._read_text([polynomial], "grevlex")
            return [*(Condition(each, relation) for each in _core.to_terms(handle, Fraction)),
                    *conditions_of(handle)]
        if hasattr(polynomial, "free_symbols"):
            return self._parts_from_sympy(polynomial, relation)
        if isinstance(polynomial, Rational):
            return [Condition({(0,) * len(self.variables): polynomial}, relation)]
        if isinstance(polynomial, Mapping):
            return [Condition(self._matched(polynomial), relation)]
        raise TypeError(f"{polynomial!r} is not a string, a dictionary or a SymPy expression")

    def _matched(self, polynomial: Mapping[tuple[int, ...], Any]) -> Terms:
        """A Polynomial may come from a ring with other variables."""
        own = getattr(polynomial, "variables", self.variables)
        if own == self.variables:
            return dict(polynomial)
        places = [self.index(each) for each in own]
        return {tuple(dict(zip(places, monomial)).get(v, 0) for v in range(len(self.variables))):
                value for monomial, value in polynomial.items()}

    def _parts_from_sympy(self, expression: Any, relation: str) -> list[Condition]:
        """What divides is not zero, and a fraction has the sign of its two parts' product."""
        import sympy
        unknowns = self.symbols(symbols_in(expression))[:len(self.variables) - self.parameter_count]
        divisors = [each.as_numer_denom()[0] for each in divisors_in(expression)
                    if each.has(*unknowns)]
        if divisors:
            top, bottom = sympy.together(expression).as_numer_denom()
            expression = top * bottom if ">" in relation else top
        return [Condition(self._terms_from_sympy(expression), relation),
                *(Condition(self._terms_from_sympy(each), "!=") for each in divisors)]

    def _terms_from_sympy(self, expression: Any) -> Terms:
        import sympy
        if not isinstance(expression, sympy.Expr):
            raise InvalidInput(f"{expression} is not a polynomial or an equation")
        if expression.has(sympy.Float):
            raise InvalidInput(f"{expression} has inexact numbers: write them as fractions")
        symbols = self.symbols(symbols_in(expression))
        try:
            cleared, has_parameters = expression, self.parameter_count > len(self.generator)
            if has_parameters and not expression.is_polynomial(*symbols):
                # A denominator in the parameters is a unit, unless the prime divides its content.
                top, bottom = sympy.together(expression).as_numer_denom()
                unit = sympy.Poly(bottom, *symbols[-self.parameter_count:], domain=sympy.QQ)
                cleared = top / unit.content()
            terms = sympy.Poly(cleared, *symbols, domain=sympy.QQ)
        except sympy.BasePolynomialError as cause:
            others = ", ".join(sorted(map(str, symbols_in(expression) - set(symbols))))
            hint = (f": list {others} in `variables` or `parameters`, or" if others else
                    " with rational coefficients: name each function as a new variable, or")
            raise InvalidInput(f"{expression} is not a polynomial in the variables{hint} use "
                               f"libf4.sympy") from cause
        return dict(terms.as_dict(native=True))
