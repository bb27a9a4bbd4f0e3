"""Gröbner bases with F4, solutions of polynomial systems, and traces that replay a computation."""

from typing import Any

from . import _core
from .errors import Error, InvalidInput, LimitExceeded, OutOfMemory, Timeout, TraceMismatch
from .given import Given, Variables, field_of, listed
from .ideal import Basis, Ideal
from .options import Options, Progress
from .polynomial import Polynomial
from .solutions import Interval, Parametrization, Solution, Solutions
from .trace import Trace

__all__ = ["Basis", "Error", "Ideal", "Interval", "InvalidInput", "LimitExceeded", "Options",
           "OutOfMemory", "Parametrization", "Polynomial", "Progress", "Solution", "Solutions",
           "Timeout", "Trace", "TraceMismatch", "groebner", "learn", "solve"]
__version__ = _core.version


def groebner(polynomials: object, variables: Variables | None = None, *, order: object = "grevlex",
             modulus: int | str | None = None, parameters: Variables = (),
             options: Options | None = None) -> Basis:
    """The reduced Gröbner basis. Ideal describes the arguments."""
    return Ideal(polynomials, variables, order=order, modulus=modulus,
                 parameters=parameters).groebner(options)


def solve(polynomials: object, variables: Variables | None = None, *,
          modulus: int | str | None = None, complex: bool = False, precision: int = 64,
          parametrization: bool = False, isolated: bool = False, sample: bool = False,
          in_field: bool = False, options: Options | None = None) -> Solutions:
    """The real solutions, or those in the finite field. Ideal.solve describes the arguments.

    SymPy's expressions may also have Floats and algebraic numbers as coefficients. That a symbol is
    real, or has a sign, is a condition.
    """
    flags: dict[str, Any] = dict(complex=complex, parametrization=parametrization, sample=sample,
                                 isolated=isolated, in_field=in_field, options=options)
    given = Given(polynomials)
    variables = variables if variables is None else listed(variables)
    if given.has_expressions() and field_of(given.modulus(modulus)) == field_of(0):
        from . import points
        unknowns, parameters = given.names(variables, (), 0)
        if not parameters and points.is_needed(given.polynomials, unknowns):
            return points.solve(given.polynomials, unknowns, precision, **flags)
    return Ideal(given, variables, modulus=modulus).solve(precision=precision, **flags)


def learn(polynomials: object, variables: Variables | None = None, *, order: object = "grevlex",
          modulus: int | str | None = None, options: Options | None = None) -> Trace:
    """A trace of computing the basis, which it holds too."""
    return Trace(Ideal(polynomials, variables, order=order, modulus=modulus), options)
