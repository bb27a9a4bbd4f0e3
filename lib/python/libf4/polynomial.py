"""One polynomial of a result."""

import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .ring import Ring, Terms


def latex_name(variable: Hashable) -> str:
    name = str(variable)
    if match := re.fullmatch(r"([^\W\d_])_?(\d*)", name):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else match[1]
    return "\\text{" + re.sub(r"[^\w\s,()\[\]]|_", "-", name) + "}"


class Polynomial(Mapping[tuple[int, ...], int | Fraction]):
    """Maps tuples of exponents to coefficients, from the leading term down."""

    def __init__(self, ring: Ring, terms: Terms) -> None:
        self._ring = ring
        self._terms = terms

    @property
    def variables(self) -> tuple[Hashable, ...]:
        """One for each exponent, so with the parameters at the end."""
        return self._ring.variables

    def __getitem__(self, monomial: tuple[int, ...]) -> int | Fraction:
        coefficient: int | Fraction = self._terms[monomial]
        return coefficient

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def _spell(self, name: Callable[[Hashable], str], power: str, fraction: str, times: str) -> str:
        """Decimal prints numbers of any length."""
        text: list[str] = []
        for monomial, value in self._terms.items():
            factors = [name(variable) if exponent == 1 else power.format(name(variable), exponent)
                       for variable, exponent in zip(self.variables, monomial) if exponent]
            top = Decimal(abs(value.numerator))
            if value.denominator > 1:
                factors.insert(0, fraction.format(top, Decimal(value.denominator)))
            elif top != 1 or not factors:
                factors.insert(0, str(top))
            sign = (" - " if text else "-") if value < 0 else " + " if text else ""
            text.append(sign + times.join(factors))
        return "".join(text) or "0"

    def __repr__(self) -> str:
        return self._spell(str, "{}^{}", "{}/{}", "*")

    def latex(self) -> str:
        return self._spell(latex_name, "{}^{{{}}}", "\\frac{{{}}}{{{}}}", " ")

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"

    def to_sympy(self) -> Any:
        """As an expression."""
        import sympy
        symbols = self._ring.symbols()
        return sympy.Add(*(sympy.Mul(sympy.Rational(value.numerator, value.denominator),
                                     *map(sympy.Pow, symbols, monomial))
                           for monomial, value in self._terms.items()))
