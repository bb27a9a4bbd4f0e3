"""Ideals, by any generators or by their reduced Gröbner basis."""

import operator
import struct
import warnings
from collections.abc import Hashable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _core
from .errors import InvalidInput
from .given import Condition, Given, Variables, field_of, has_sign, listed
from .options import PRECISION, Options, settings
from .polynomial import Polynomial
from .ring import Ring, Terms, conditions_of
from .solutions import Solutions, decides_float

if TYPE_CHECKING:
    from ._core import BasisHandle

Kind = TypeVar("Kind", bound="Ideal")


def wrap(kind: type[Kind], ring: Ring, handle: "BasisHandle") -> Kind:
    ideal = kind.__new__(kind)
    ideal._attach(ring, handle)
    return ideal


def restore(kind: type[Kind], ring: Ring, terms: list[Any], certainty: int) -> Kind:
    ideal = wrap(kind, ring, ring.read(terms))
    ideal._certainty = certainty
    return ideal


def rows_of(flat: list[Polynomial], count: int, width: int) -> list[list[Polynomial]]:
    return [flat[i * width:(i + 1) * width] for i in range(count)]


class Ideal(Sequence[Polynomial]):
    """An ideal, and the list of its generators.

    A polynomial is a string, a SymPy expression, or a dictionary from tuples of exponents to whole
    numbers or fractions. The first variable is the largest; by default they are sorted by name.
    `modulus` is 0 for the rationals, a prime, or an extension such as "GF(256)" or
    "QQ[i]/(i^2+1)". Its generator, or the `parameters`, belong to the field, and their exponents
    come after those of the other variables. Polynomials that have a field, as those of a basis and
    SymPy's Poly do, bring its modulus and its parameters. Strings and SymPy's relations may also be
    conditions, with != < <= > >=, and may divide by polynomials.
    """

    def __init__(self, polynomials: object, variables: Variables | None = None, *,
                 order: object = "grevlex", modulus: int | str | None = None,
                 parameters: Variables = ()) -> None:
        given = polynomials if isinstance(polynomials, Given) else Given(polynomials)
        modulus = given.modulus(modulus)
        field = field_of(modulus)
        variables = variables if variables is None else listed(variables)
        if both := set(field.generator) & set(map(str, variables or ())):
            raise InvalidInput(f"{min(both)} is both a variable and the generator of {field}")
        first, last = given.names(variables, listed(parameters) + field.generator, modulus)
        ring = Ring(first + last, len(last), str(order), modulus)
        if len(set(ring.variables)) < len(ring.variables):
            raise InvalidInput(f"a variable is listed twice in {ring.variables}")
        self._attach(ring, ring.read(given))

    def _attach(self, ring: Ring, handle: "BasisHandle") -> None:
        self._ring = ring
        self._handle = handle
        _, self._modulus, self._field, self._count, self._certainty = _core.describe(handle)

    @property
    def variables(self) -> tuple[Hashable, ...]:
        return self._ring.variables[:len(self._ring.variables) - self._ring.parameter_count]

    @property
    def parameters(self) -> tuple[Hashable, ...]:
        return self._ring.variables[len(self.variables):]

    @property
    def order(self) -> str:
        return self._ring.order

    @property
    def modulus(self) -> int:
        return int(self._modulus)

    @property
    def field(self) -> str:
        """The modulus in decimal, or the name of an extension."""
        return self._field

    @property
    def conditions(self) -> list[Condition]:
        """Pairs of a polynomial and its relation to zero: "!=", ">" or ">="."""
        return [Condition(Polynomial(self._ring, terms), relation)
                for terms, relation in conditions_of(self._handle)]

    def groebner(self, options: Options | None = None) -> "Basis":
        return wrap(Basis, self._ring, _core.compute(settings(options), self._handle))

    def solve(self, *, complex: bool = False, precision: int = 64, parametrization: bool = False,
              isolated: bool = False, sample: bool = False, in_field: bool = False,
              options: Options | None = None) -> Solutions:
        """The real solutions to `precision` bits, or all, or those in the finite field.

        In any dimension: the `isolated` ones; a `sample` with a point in each connected component
        of the real ones, or one in a finite field; or all that lie `in_field`.
        """
        if operator.index(precision) < 1:
            raise InvalidInput("the precision must be at least 1 bit")
        if not self.modulus and any(map(has_sign, self.variables)):
            warnings.warn("Ideal.solve ignores assumptions on symbols, and SymPy drops conditions "
                          "that they imply; libf4.solve reads them", stacklevel=2)
        return self._solve(precision, complex, parametrization, isolated, sample, in_field, options)

    def _solve(self, precision: int, complex: bool = False, parametrization: bool = False,
               isolated: bool = False, sample: bool = False, in_field: bool = False,
               options: Options | None = None) -> Solutions:
        flags = (not complex, complex, parametrization, isolated, sample, in_field)
        wanted = sum(bool(each) << bit for bit, each in enumerate(flags))
        # 64 bits decide the nearest float, unless a coordinate is almost halfway between two.
        for bits in sorted({max(int(precision), least) for least in (64, 2048)}):
            found = Solutions(self._ring, *_core.solve({**settings(options), PRECISION: bits},
                                                       self._handle, wanted))
            if all(decides_float(*box) for each in found._found for box in each.box.values()):
                break
        return found

    def _polynomials(self, handle: "BasisHandle") -> list[Polynomial]:
        return [Polynomial(self._ring, each) for each in _core.to_terms(handle, Fraction)]

    def reduce(self, polynomials: object, options: Options | None = None) -> list[Polynomial]:
        """The normal forms; with parameters, denominators are cleared before and after."""
        return self._polynomials(
            _core.reduce(settings(options), self._handle, self._ring.read(polynomials)))

    def __contains__(self, polynomial: object) -> bool:
        """Membership in the ideal, not in the list."""
        return not any(self.reduce([polynomial]))

    def cofactors(self, polynomials: object,
                  options: Options | None = None) -> list[list[Polynomial]]:
        """For each of the polynomials, a row whose product with the generators gives it."""
        targets = wrap(Ideal, self._ring, self._ring.read(polynomials))
        flat = self._polynomials(_core.cofactors(settings(options), self._handle, targets._handle))
        return rows_of(flat, len(targets), len(self))

    def syzygies(self, options: Options | None = None) -> list[list[Polynomial]]:
        """Rows that generate all those whose product with the generators is zero."""
        flat = self._polynomials(_core.syzygies(settings(options), self._handle))
        return rows_of(flat, len(flat) // (len(self) or 1), len(self))

    def intersect(self, other: object, options: Options | None = None) -> "Basis":
        return wrap(Basis, self._ring,
                    _core.intersect(settings(options), self._handle, self._ring.read(other)))

    def quotient(self, other: object, options: Options | None = None) -> "Basis":
        return wrap(Basis, self._ring,
                    _core.quotient(settings(options), self._handle, self._ring.read(other)))

    def decompose(self, options: Options | None = None) -> list["Basis"]:
        """The minimal primes, by decreasing dimension."""
        return [wrap(Basis, self._ring, each)
                for each in _core.decompose(settings(options), self._handle)]

    def radical(self, options: Options | None = None) -> "Basis":
        return wrap(Basis, self._ring, _core.radical(settings(options), self._handle))

    def saturate(self, polynomials: object, options: Options | None = None) -> "Basis":
        """By their product."""
        return wrap(Basis, self._ring, _core.saturate(settings(options), self._handle,
                                                      self._ring.read(polynomials)))

    def eliminate(self, variables: Variables, options: Options | None = None) -> "Basis":
        indices = tuple(map(self._ring.index, listed(variables)))
        handle = _core.eliminate(settings(options), self._handle,
                                 struct.pack(f"{len(indices)}N", *indices))
        kept = tuple(each for v, each in enumerate(self._ring.variables) if v not in indices)
        order = _core.describe(handle)[0]
        if self._ring.parameter_count > len(self._ring.generator):
            order = "grevlex" if order.startswith("elim:") else order.rpartition("/")[0]
        ring = replace(self._ring, variables=kept, order=order)
        basis = wrap(Basis, ring, handle)
        if ring.has_own_names and self._ring.has_own_names:
            return basis
        return restore(Basis, ring, basis.to_dicts(), basis._certainty)

    def dimension(self, options: Options | None = None) -> int:
        """-1 for the unit ideal."""
        return _core.hilbert(settings(options), self._handle)[0]

    def degree(self, options: Options | None = None) -> int:
        series = _core.hilbert(settings(options), self._handle)[1]
        return int(_core.to_terms(series, Fraction)[1].get((0,), 0))

    def standard_monomials(self, options: Options | None = None) -> list[tuple[int, ...]]:
        """A basis of the quotient, which must be finite."""
        handle = _core.quotient_basis(settings(options), self._handle)
        return [next(iter(each)) for each in _core.to_terms(handle, Fraction)]

    def to_dicts(self) -> list[Terms]:
        return _core.to_terms(self._handle, Fraction)

    def to_sympy(self) -> list[Any]:
        return [each.to_sympy() for each in self]

    def to_text(self) -> str:
        """In the format of the command `f4`."""
        return self._ring.rename(_core.write_text(self._handle))

    @cached_property
    def _items(self) -> list[Polynomial]:
        return self._polynomials(self._handle)

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...

    @overload
    def __getitem__(self, index: slice) -> list[Polynomial]: ...

    def __getitem__(self, index: int | slice) -> Polynomial | list[Polynomial]:
        return self._items[index]

    def __len__(self) -> int:
        return self._count

    def __eq__(self, other: object) -> bool:
        """The same generators, in the same variables and field."""
        return (isinstance(other, Ideal) and self.field == other.field and
                (self.variables, self.parameters) == (other.variables, other.parameters) and
                self._parts() == other._parts())

    def _parts(self) -> list[Any]:
        return [*self.to_dicts(), *conditions_of(self._handle)]

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (type(self), self._ring, self._parts(), self._certainty)

    def _heading(self) -> str:
        field = str(field_of(self.field))
        if self.parameters and not self._ring.generator:
            field += f"({', '.join(map(str, self.parameters))})"
        return (f"{type(self).__name__} of {len(self)} polynomial{'s' * (len(self) != 1)} in "
                f"{field}[{', '.join(map(str, self.variables))}], {self.order}")

    def __repr__(self) -> str:
        """Long bases are cut; to_text gives the whole."""
        most_lines, most_characters = 20, 240
        count = len(self) + len(self.conditions)
        lines = self.to_text().split("\n", most_lines + 2)[2:][:min(count, most_lines)]
        shown = [each.rstrip(",") if len(each) <= most_characters
                 else each[:most_characters] + " ..." for each in lines]
        return "\n  ".join([self._heading(), *shown, *["..."] * (count > most_lines)])

    def _repr_latex_(self) -> str | None:
        most_characters = 4000
        if not self or self.conditions or len(self.to_text()) > most_characters:
            return None
        rows = " \\\\ ".join(each.latex() for each in self)
        return f"$\\left\\langle \\begin{{array}}{{l}} {rows} \\end{{array}} \\right\\rangle$"


class Basis(Ideal):
    """A reduced Gröbner basis, monic and by increasing leading monomial."""

    def __init__(self) -> None:
        raise TypeError("a Basis comes from groebner()")

    @property
    def certainty(self) -> str:
        return ["unknown", "unchecked", "probable", "proved"][self._certainty]
